#include "mnemonics.h"

typedef struct {
    gboolean taken[128];
    GPtrArray *shown, *folded; /* labels that want a key */
} Census;

static gboolean names_a_control(GtkWidget *label)
{
    GtkWidget *parent = gtk_widget_get_parent(label);
    return gtk_label_get_mnemonic_widget(GTK_LABEL(label)) || GTK_IS_BUTTON(parent) ||
           GTK_IS_EXPANDER(parent);
}

static gboolean is_folded(GtkWidget *label)
{
    GtkWidget *fold = gtk_widget_get_ancestor(label, GTK_TYPE_EXPANDER);
    return fold && gtk_expander_get_label_widget(GTK_EXPANDER(fold)) != label;
}

static void visit(GtkWidget *widget, gpointer data)
{
    Census *census = data;
    if (GTK_IS_CONTAINER(widget))
        gtk_container_forall(GTK_CONTAINER(widget), visit, census);
    if (!GTK_IS_LABEL(widget))
        return;
    guint key = gtk_label_get_mnemonic_keyval(GTK_LABEL(widget));
    if (key < G_N_ELEMENTS(census->taken))
        census->taken[key] = TRUE;
    else if (!gtk_label_get_use_underline(GTK_LABEL(widget)) && names_a_control(widget))
        g_ptr_array_add(is_folded(widget) ? census->folded : census->shown, widget);
}

/* A word's first letter if one is free, else any free letter, else the first letter, which GTK
 * then gives to its owners in turn. */
static const gchar *choose_letter(const Census *census, const gchar *text)
{
    for (gint round = 0; round < 3; round++)
        for (const gchar *at = text; *at; at++)
            if (g_ascii_isalpha(*at) && (round > 0 || at == text || at[-1] == ' ') &&
                (round > 1 || !census->taken[(guchar)g_ascii_tolower(*at)]))
                return at;
    return NULL;
}

static void assign(gpointer label, gpointer data)
{
    Census *census = data;
    const gchar *text = gtk_label_get_text(label);
    const gchar *letter = choose_letter(census, text);
    if (!letter)
        return;
    census->taken[(guchar)g_ascii_tolower(*letter)] = TRUE;
    g_autofree gchar *marked = g_strdup_printf("%.*s_%s", (gint)(letter - text), text, letter);
    gtk_label_set_text_with_mnemonic(label, marked);
    g_debug("mnemonic: %s", marked);
}

void mnemonics_assign(GtkWidget *window)
{
    g_autoptr(GPtrArray) shown = g_ptr_array_new();
    g_autoptr(GPtrArray) folded = g_ptr_array_new();
    Census census = {.shown = shown, .folded = folded};
    visit(window, &census);
    g_ptr_array_foreach(shown, assign, &census);
    g_ptr_array_foreach(folded, assign, &census);
}
