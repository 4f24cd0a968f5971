/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "batch/figures.h"

#include <math.h>
#include <string.h>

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

GString *figures_start(void)
{
    GString *table = g_string_new("name,page");
    for (SkelFigure figure = 0; figure < RETURN_CURVE - RETURN_FIGURES; figure++)
        g_string_append_printf(table, ",%s", skel_figure_get_name(figure));
    return g_string_append(table, ",error\n");
}

void figures_add_row(GString *table, const gchar *name, gint page, const Outcome *outcome,
                     const gchar *cause)
{
    put_text(table, name);
    g_string_append_printf(table, ",%d,", page);
    for (gsize i = 0; i < G_N_ELEMENTS(outcome->figures); i++) {
        gchar number[G_ASCII_DTOSTR_BUF_SIZE];
        g_string_append_printf(table, "%s,",
                               cause ? ""
                                     : g_ascii_formatd(number, sizeof number, "%.15g",
                                                       round(outcome->figures[i] * 1e3) / 1e3));
    }
    if (cause)
        put_text(table, cause);
    g_string_append_c(table, '\n');
}
