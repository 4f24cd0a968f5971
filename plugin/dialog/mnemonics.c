/* There are about as many controls as letters, so this is a matching: a label that finds all its
 * letters taken asks their owners to move on to others. */
#include "mnemonics.h"

#include <string.h>

#define KEYS 128

/* Who chooses first. What is folded away gets the letters that are left. */
enum {
    RANK_HEADING,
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

void mnemonics_assign(GtkWidget *window)
{
    Census census = {0};
    for (gint i = 0; i < RANKS; i++)
        census.waiting[i] = g_ptr_array_new();
    visit(window, &census);
    for (gint i = 0; i < RANKS; i++) {
        for (guint k = 0; k < census.waiting[i]->len; k++) {
            memset(census.asked, 0, sizeof census.asked);
            find_key(&census, census.waiting[i]->pdata[k]);
        }
        g_ptr_array_unref(census.waiting[i]);
    }
    for (gint key = 0; key < KEYS; key++)
        if (census.owner[key])
            underline(census.owner[key], (gchar)key);
}
