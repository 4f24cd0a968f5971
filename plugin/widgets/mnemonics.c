/* SPDX-License-Identifier: GPL-3.0-or-later */
/* There are about as many controls as letters, so this is a matching: a label that finds all its
 * letters taken asks their owners to move on to others. A label that still has none shares one,
 * unless it is minor. GTK passes over what is folded away, and goes round the rest with each press.
 */
#include "widgets/mnemonics.h"

#include <string.h>

#define KEYS 128

/* Who chooses first. What is folded away gets the letters that are left. */
enum {
    RANK_HEADING,
    RANK_TOOL,
    RANK_FIELD,
    RANK_BUTTON,
    RANK_MINOR,
    RANK_FOLDED,
    RANKS,
};

typedef struct {
    gboolean reserved[KEYS]; /* by the host's own buttons */
    gboolean asked[KEYS];
    GtkLabel *owner[KEYS];
    GPtrArray *waiting[RANKS];
} Census;

void mnemonics_mark_minor(GtkWidget *button)
{
    g_object_set_data(G_OBJECT(button), "minor", button);
}

/* RANKS for a label that names no control. */
static gint rank(GtkWidget *label)
{
    GtkWidget *parent = gtk_widget_get_parent(label);
    if (GTK_IS_EXPANDER(parent))
        return RANK_HEADING;
    if (!GTK_IS_BUTTON(parent) && !gtk_label_get_mnemonic_widget(GTK_LABEL(label)))
        return RANKS;
    if (gtk_widget_get_ancestor(label, GTK_TYPE_EXPANDER))
        return RANK_FOLDED;
    if (g_object_get_data(G_OBJECT(parent), "minor"))
        return RANK_MINOR;
    if (GTK_IS_TOGGLE_BUTTON(parent) && !GTK_IS_CHECK_BUTTON(parent))
        return RANK_TOOL;
    return GTK_IS_BUTTON(parent) ? RANK_BUTTON : RANK_FIELD;
}

static void visit(GtkWidget *widget, gpointer data)
{
    Census *census = data;
    if (GTK_IS_CONTAINER(widget))
        gtk_container_forall(GTK_CONTAINER(widget), visit, census);
    if (!GTK_IS_LABEL(widget))
        return;
    guint key = gtk_label_get_mnemonic_keyval(GTK_LABEL(widget));
    if (key < KEYS)
        census->reserved[key] = TRUE;
    else if (!gtk_label_get_use_underline(GTK_LABEL(widget)) && rank(widget) < RANKS)
        g_ptr_array_add(census->waiting[rank(widget)], widget);
}

static gboolean starts_word(const gchar *text, const gchar *at)
{
    return at == text || at[-1] == ' ';
}

/* Tries the free initials, then the other free letters, then those of others. */
/* NOLINTNEXTLINE(misc-no-recursion): at most once for each letter. */
static gboolean find_key(Census *census, GtkLabel *label)
{
    const gchar *text = gtk_label_get_text(label);
    for (gint round = 0; round < 3; round++)
        for (const gchar *at = text; *at; at++) {
            guchar key = g_ascii_tolower(*at);
            if (!g_ascii_isalpha(key) || census->reserved[key] || census->asked[key] ||
                (round == 0 && !starts_word(text, at)) || (round < 2 && census->owner[key]))
                continue;
            census->asked[key] = TRUE;
            if (!census->owner[key] || find_key(census, census->owner[key])) {
                census->owner[key] = label;
                return TRUE;
            }
        }
    return FALSE;
}

static void underline(GtkLabel *label, gchar key)
{
    const gchar *text = gtk_label_get_text(label);
    const gchar *letter = NULL;
    for (const gchar *at = text; *at; at++)
        if (g_ascii_tolower(*at) == key &&
            (!letter || (starts_word(text, at) && !starts_word(text, letter))))
            letter = at;
    g_autofree gchar *marked = g_strdup_printf("%.*s_%s", (gint)(letter - text), text, letter);
    gtk_label_set_text_with_mnemonic(label, marked);
    g_debug("mnemonic: %s", marked);
}

/* Sharing within a fold, or with what is always shown, makes a key go round more often than sharing
 * with another fold. The key of a fold or a tool must always act at once. */
static gint cost_of_sharing(const Census *census, GtkLabel *label, guchar key)
{
    static const gint COSTS[RANKS] = {[RANK_HEADING] = 100, [RANK_TOOL] = 100, [RANK_FIELD] = 10,
                                      [RANK_BUTTON] = 10,   [RANK_MINOR] = 5,  [RANK_FOLDED] = 1};
    GtkWidget *fold = gtk_widget_get_ancestor(GTK_WIDGET(label), GTK_TYPE_EXPANDER);
    gint cost = 0;
    for (gint i = 0; i < RANKS; i++)
        for (guint k = 0; k < census->waiting[i]->len; k++) {
            gpointer other = census->waiting[i]->pdata[k];
            gboolean is_beside = i == RANK_FOLDED && fold && gtk_widget_is_ancestor(other, fold);
            if (gtk_label_get_mnemonic_keyval(other) == key)
                cost += COSTS[is_beside ? RANK_FIELD : i];
        }
    return cost;
}

static void share_key(const Census *census, GtkLabel *label)
{
    const gchar *text = gtk_label_get_text(label);
    guchar best = 0;
    gint least = G_MAXINT;
    for (const gchar *at = text; *at; at++) {
        guchar key = g_ascii_tolower(*at);
        if (!g_ascii_isalpha(key) || census->reserved[key])
            continue;
        gint cost = 2 * cost_of_sharing(census, label, key) + !starts_word(text, at);
        if (cost < least) {
            least = cost;
            best = key;
        }
    }
    if (best)
        underline(label, (gchar)best);
}

void mnemonics_assign(GtkWidget *window)
{
    Census census = {0};
    for (gint i = 0; i < RANKS; i++)
        census.waiting[i] = g_ptr_array_new();
    visit(window, &census);
    for (gint i = 0; i < RANKS; i++)
        for (guint k = 0; k < census.waiting[i]->len; k++) {
            memset(census.asked, 0, sizeof census.asked);
            find_key(&census, census.waiting[i]->pdata[k]);
        }
    for (gint key = 0; key < KEYS; key++)
        if (census.owner[key])
            underline(census.owner[key], (gchar)key);
    for (gint i = 0; i < RANKS; i++)
        for (guint k = 0; k < census.waiting[i]->len; k++) {
            GtkLabel *label = census.waiting[i]->pdata[k];
            if (i != RANK_MINOR && !gtk_label_get_use_underline(label))
                share_key(&census, label);
            if (!gtk_label_get_use_underline(label))
                g_debug("keyless: %s", gtk_label_get_text(label));
        }
    for (gint i = 0; i < RANKS; i++)
        g_ptr_array_unref(census.waiting[i]);
}
