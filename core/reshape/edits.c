/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Edits from text and back. */
#include "base/width.h"

#define MOST_WORDS 4
#define LONGEST_QUOTE 60
#define FARTHEST_JOINT 1e6

typedef struct {
    const gchar *name, *usage;
    gboolean has_joint;
    gdouble least, most; /* of the amount; both 0 if there is none */
} Form;

static const Form FORMS[] = {
    [SKEL_EDIT_DROP] = {"drop", "drop X Y", TRUE, 0, 0},
    [SKEL_EDIT_TURN] = {"turn", "turn X Y DEGREES", TRUE, -SKEL_MAX_DEGREES, SKEL_MAX_DEGREES},
    [SKEL_EDIT_STRETCH] = {"stretch", "stretch X Y FACTOR", TRUE, 1.0 / SKEL_MAX_FACTOR,
                           SKEL_MAX_FACTOR},
    [SKEL_EDIT_THICKEN] = {"thicken", "thicken X Y FACTOR", TRUE, 1.0 / SKEL_MAX_FACTOR,
                           SKEL_MAX_FACTOR},
    [SKEL_EDIT_THICKEN_ALL] = {"thicken all", "thicken all FACTOR", FALSE, 1.0 / SKEL_MAX_FACTOR,
                               SKEL_MAX_FACTOR},
    [SKEL_EDIT_EVEN] = {"even", "even WIDTH", FALSE, 1, SKEL_MAX_EVEN_WIDTH},
};

/* Takes `reason`. */
static gboolean refuse(const gchar *text, gchar *reason, GError **error)
{
    g_autofree gchar *valid = g_utf8_make_valid(text, -1);
    gboolean is_long = g_utf8_strlen(valid, -1) > LONGEST_QUOTE;
    if (is_long)
        *g_utf8_offset_to_pointer(valid, LONGEST_QUOTE) = '\0';
    g_set_error(error, SKEL_ERROR, SKEL_ERROR_ARGUMENT, _("Cannot read the edit '%s%s': %s"), valid,
                is_long ? "..." : "", reason);
    g_free(reason);
    return FALSE;
}

static gboolean read_number(const gchar *word, gdouble *number)
{
    gchar *end = NULL;
    *number = g_ascii_strtod(word, &end);
    return end != word && !*end && isfinite(*number);
}

static gboolean read_coordinate(const gchar *word, gint *coordinate)
{
    gdouble number = 0;
    if (!read_number(word, &number) || fabs(number) > FARTHEST_JOINT)
        return FALSE;
    *coordinate = (gint)floor(number);
    return TRUE;
}

/* Splits `text` in place, and stops at one word more than any edit has. */
static guint split_words(gchar *text, const gchar *words[MOST_WORDS + 1])
{
    guint count = 0;
    for (gchar *at = text; *at; at++)
        if (g_ascii_isspace(*at))
            *at = '\0';
        else if ((at == text || !at[-1]) && count <= MOST_WORDS)
            words[count++] = at;
    return count;
}

static gboolean read_edit(const gchar *text, const SkelCanvas *canvas, SkelEdit *edit,
                          GError **error)
{
    g_autofree gchar *lower = g_ascii_strdown(text, -1);
    const gchar *words[MOST_WORDS + 1] = {"", "", "", "", ""};
    guint count = split_words(lower, words);
    guint kind = 0;
    while (kind < G_N_ELEMENTS(FORMS) && !g_str_equal(words[0], FORMS[kind].name))
        kind++;
    if (kind == G_N_ELEMENTS(FORMS))
        return refuse(text, g_strdup(_("it must start with drop, turn, stretch, thicken or even")),
                      error);
    gboolean for_all = kind == SKEL_EDIT_THICKEN && g_str_equal(words[1], "all");
    *edit = (SkelEdit){.kind = for_all ? SKEL_EDIT_THICKEN_ALL : kind};
    const Form *form = &FORMS[edit->kind];
    gboolean has_amount = form->most > 0;
    guint last = form->has_joint ? (has_amount ? 3 : 2) : (for_all ? 2 : 1);
    gboolean is_read = count == last + 1 &&
                       (!form->has_joint || (read_coordinate(words[1], &edit->joint.x) &&
                                             read_coordinate(words[2], &edit->joint.y))) &&
                       (!has_amount || read_number(words[last], &edit->amount));
    /* A width is all the rest of the text, as its unit may be a word of its own. */
    if (kind == SKEL_EDIT_EVEN)
        is_read = count > 1 && skel_width_parse(text + (words[1] - lower), canvas, &edit->amount);
    if (!is_read)
        return refuse(text, g_strdup_printf(_("write it as '%s'"), form->usage), error);
    if (edit->amount < form->least || edit->amount > form->most)
        return refuse(
            text, g_strdup_printf(_("the amount must be from %g to %g"), form->least, form->most),
            error);
    return TRUE;
}

GArray *skel_edits_parse(const gchar *text, const SkelCanvas *canvas, GError **error)
{
    g_autoptr(GArray) edits = g_array_new(FALSE, FALSE, sizeof(SkelEdit));
    for (const gchar *at = text; *at;) {
        gsize length = strcspn(at, ";\r\n");
        g_autofree gchar *one = g_strstrip(g_strndup(at, length));
        at += length + (at[length] != '\0');
        if (!*one)
            continue;
        SkelEdit edit;
        if (!read_edit(one, canvas, &edit, error))
            return NULL;
        if (edits->len == SKEL_MAX_EDITS) {
            refuse(one, g_strdup_printf(_("there may be only %d edits"), SKEL_MAX_EDITS), error);
            return NULL;
        }
        g_array_append_val(edits, edit);
    }
    return g_steal_pointer(&edits);
}

gchar *skel_edits_to_text(const SkelEdit *edits, gsize count)
{
    GString *text = g_string_new(NULL);
    for (gsize i = 0; i < count; i++) {
        const Form *form = &FORMS[edits[i].kind];
        g_string_append_printf(text, "%s%s", i ? "; " : "", form->name);
        if (form->has_joint)
            g_string_append_printf(text, " %d %d", edits[i].joint.x, edits[i].joint.y);
        /* Adding zero turns a negative zero into a plain one. */
        gchar amount[G_ASCII_DTOSTR_BUF_SIZE];
        g_ascii_formatd(amount, sizeof amount, "%.10g", round(edits[i].amount * 1e3) / 1e3 + 0.0);
        if (form->most > 0)
            g_string_append_printf(text, " %s", amount);
    }
    return g_string_free(text, FALSE);
}
