/* SPDX-License-Identifier: GPL-3.0-or-later */
/* A batch's tables: figures.csv has a row for each page, and objects.csv for each object. */
#include "batch/folder.h"

/* Excel reads a file as UTF-8 only if it begins with this. A table in ASCII goes without, as
 * scripts take the mark for a part of the first column's name. */
#define BYTE_ORDER_MARK "\xef\xbb\xbf"

/* A spreadsheet would take a text that starts like a formula for one, and one without a word for a
 * number or a date. An apostrophe before it is the usual way to say that it is text. */
static gboolean could_be_misread(const gchar *text)
{
    gchar *end = NULL;
    g_ascii_strtod(text, &end);
    return *text && (strchr("=+-@'\t\r\n ", *text) || !*end ||
                     strspn(text, "0123456789 .,:/-%") == strlen(text));
}

static void put_text(GString *table, const gchar *text)
{
    g_string_append(table, could_be_misread(text) ? "\"'" : "\"");
    for (const gchar *at = text; *at; at++)
        g_string_append_len(table, *at == '"' ? "\"\"" : at, *at == '"' ? 2 : 1);
    g_string_append_c(table, '"');
}

/* What is not known stays empty. */
static void put_figures(GString *table, const gdouble *figures, gsize count, gboolean are_known)
{
    gchar number[G_ASCII_DTOSTR_BUF_SIZE];
    for (gsize i = 0; i < count; i++)
        g_string_append_printf(
            table, "%s,",
            are_known && figures[i] != SKEL_UNSET ? skel_format_figure(number, figures[i]) : "");
}

static void put_row(GString *table, const Row *row)
{
    put_text(table, row->name);
    g_string_append_printf(table, ",%u,", row->page);
    put_figures(table, row->outcome->figures, G_N_ELEMENTS(row->outcome->figures), !row->cause);
    put_figures(table, row->resolution->figures, RESOLUTION_FIGURES, !row->cause);
    if (row->cause)
        put_text(table, row->cause);
    g_string_append_c(table, '\n');
}

static void put_objects(GString *table, const Row *row)
{
    gsize size = 0;
    const gchar *csv = g_bytes_get_data(row->outcome->objects, &size);
    for (const gchar *line = csv + sizeof SKEL_OBJECT_COLUMNS, *next = NULL; line < csv + size;
         line = next) {
        next = (const gchar *)memchr(line, '\n', csv + size - line) + 1;
        put_text(table, row->name);
        g_string_append_printf(table, ",%u,%.*s", row->page, (gint)(next - line), line);
    }
}

void table_clear(Table *table)
{
    g_clear_pointer(&table->checksum, g_checksum_free);
    if (table->text)
        g_string_free(table->text, TRUE);
}

/* Tells the ledger what the file will hold once it has the text from `start` too. */
static gboolean announce(Table *table, gsize start, GError **error)
{
    const GString *text = table->text;
    g_checksum_update(table->checksum, (const guchar *)text->str + start,
                      (gssize)(text->len - start));
    g_autoptr(GChecksum) so_far = g_checksum_copy(table->checksum);
    return ledger_add(table->ledger, table->path, g_checksum_get_string(so_far), error);
}

static gboolean replace_file(Table *table, GError **error)
{
    g_checksum_reset(table->checksum);
    g_autoptr(GBytes) content = g_bytes_new(table->text->str, table->text->len);
    g_autoptr(SkelFiles) files = scratch_new_files(table->scratch);
    return skel_files_add(files, table->path, content, error) && announce(table, 0, error) &&
           skel_files_commit(files, error);
}

gboolean table_start(Table *table, GError **error)
{
    table->checksum = g_checksum_new(G_CHECKSUM_SHA256);
    GString *head = table->text = g_string_new("name,page");
    for (SkelFigure figure = 0; !table->of_objects && skel_figure_get_name(figure); figure++)
        g_string_append_printf(head, ",%s", skel_figure_get_name(figure));
    for (gsize i = 0; !table->of_objects && i < RESOLUTION_FIGURES; i++)
        g_string_append_printf(head, ",%s", RESOLUTION_NAMES[i]);
    g_string_append(head, table->of_objects ? "," SKEL_OBJECT_COLUMNS "\n" : ",error\n");
    return replace_file(table, error);
}

gboolean table_add(Table *table, const Row *row, GError **error)
{
    if (!table->path || (table->of_objects && row->cause))
        return TRUE;
    const gsize start = table->text->len;
    (table->of_objects ? put_objects : put_row)(table->text, row);
    const gchar *added = table->text->str + start;
    if (g_str_is_ascii(added) || g_str_has_prefix(table->text->str, BYTE_ORDER_MARK))
        return announce(table, start, error) && append_to_file(table->path, added, error);
    g_string_prepend(table->text, BYTE_ORDER_MARK);
    return replace_file(table, error);
}
