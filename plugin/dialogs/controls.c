/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "dialogs/shell.h"

#include "run/layers.h"

#define CHECK_LABEL_WIDTH 290
#define LONGEST_ITEM_NAME 24

static GtkWidget *choose_word(const Shell *shell, const SkelOptionSpec *option)
{
    GtkWidget *list = field_choice(shell->config, option->name);
    for (const SkelChoice *choice = option->choices; choice->name; choice++)
        field_choice_add(list, choice->name, _(choice->label));
    return list;
}

static void add_item(GtkWidget *list, const gchar *value, const gchar *name)
{
    const gboolean is_long = g_utf8_strlen(name, -1) > LONGEST_ITEM_NAME;
    g_autofree gchar *start = is_long ? g_utf8_substring(name, 0, LONGEST_ITEM_NAME - 1) : NULL;
    g_autofree gchar *shortened = is_long ? g_strconcat(start, "\xe2\x80\xa6", NULL) : NULL;
    field_choice_add(list, value, is_long ? shortened : name);
}

static GtkWidget *choose_item(const Shell *shell, Kind kind)
{
    const Source *source = shell->source;
    g_autoptr(GArray) items = kind == KIND_LAYER ? host_list_all_layers(source->image)
                                                 : host_list_channels(source->image);
    HostItem initial = kind == KIND_LAYER ? source_guess_skeleton(source) : HOST_NONE;
    g_autofree gchar *first =
        initial == HOST_NONE ? g_strdup(_("None")) : gimp_item_get_name(initial);
    GtkWidget *list = field_choice(shell->config, MARKS_NAME);
    add_item(list, "", first);
    EACH_ITEM (const HostItem, item, items) {
        g_autofree gchar *name = gimp_item_get_name(*item);
        if (*item != initial)
            add_item(list, name, name);
    }
    return list;
}

static GtkWidget *new_field(const Shell *shell, const Parameter *argument)
{
    if (argument->kind == KIND_INTEGER || argument->kind == KIND_REAL)
        return field_number(shell->config, argument);
    if (argument->kind != KIND_TEXT)
        return choose_item(shell, argument->kind);
    if (argument->option->type == SKEL_OPTION_COLOUR)
        return field_colour(shell->config, argument->name);
    if (g_str_equal(argument->name, "clean"))
        return field_amount(shell->config, argument->name, source_get_canvas(shell->source));
    if (argument->option->type == SKEL_OPTION_LENGTH)
        return field_pixel_size(shell->config, argument->name);
    if (argument->option->choices)
        return choose_word(shell, argument->option);
    return argument->option->type == SKEL_OPTION_FILE
               ? field_file(shell->config, argument->name, shell->source)
               : field_quantity(shell->config, argument->option);
}

static GtkWidget *new_row(const Shell *shell, const Parameter *argument)
{
    if (argument->kind == KIND_BOOLEAN) {
        gboolean part = verb_has_trait(shell->procedure->verb, SKEL_TRAIT_MATERIAL) &&
                        g_str_equal(argument->name, "replace-selection");
        GtkWidget *check =
            field_check(shell->config, argument->name,
                        part ? _("Replace the selection with the part") : _(argument->label));
        ui_align_label(gtk_bin_get_child(GTK_BIN(check)), CHECK_LABEL_WIDTH);
        return check;
    }
    GtkWidget *field = new_field(shell, argument);
    g_autoptr(GList) parts =
        GTK_IS_BOX(field) ? gtk_container_get_children(GTK_CONTAINER(field)) : NULL;
    return ui_labelled(shell->controls.labels, _(argument->label), field,
                       parts ? parts->data : field);
}

/* Adds the procedure's options of that fold, and returns the column. The scale dialog has its
 * cleaning elsewhere. */
static GtkWidget *add_rows(const Shell *shell, GtkWidget *column, SkelFold fold)
{
    const gboolean has_cleaning =
        verb_has_trait(shell->procedure->verb, SKEL_TRAIT_POSES | SKEL_TRAIT_OBJECTS);
    EACH_OPTION (option) {
        /* A pose's frames go with its keys. */
        const gboolean is_up = has_cleaning && g_str_equal(option->name, "stack") &&
                               option->fronts & SKEL_FRONT_ARGUMENT;
        if ((is_up ? SKEL_FOLD_MAIN : option->fold) != fold ||
            !config_find(shell->config, option->name) ||
            (g_str_equal(option->name, "clean") && !has_cleaning))
            continue;
        const Parameter argument = procedure_get_argument(shell->procedure, option->name);
        GtkWidget *row = ui_pack(column, new_row(shell, &argument), FALSE);
        /* That one's help is about how a script spells a colour. */
        gboolean colour = option->type == SKEL_OPTION_COLOUR;
        ui_explain(row, colour ? _("Colour of the main layer") : _(argument.help));
        g_object_set_data(G_OBJECT(row), "config", shell->config);
        g_object_set_data(G_OBJECT(row), "option", (gpointer)argument.option);
        g_hash_table_insert(shell->controls.rows, (gpointer)argument.name, row);
    }
    return column;
}

/* The maps are for studying a shape, and few jobs need them. */
static void add_outputs(Shell *shell, GtkWidget *column, gboolean maps)
{
    static const Output USUAL[] = {OUTPUT_PICTURE, OUTPUT_MAIN,    OUTPUT_NUMBERS, OUTPUT_THICKNESS,
                                   OUTPUT_PATH,    OUTPUT_OUTLINE, OUTPUT_REBUILT};
    static const Output MAPS[] = {OUTPUT_LOST, OUTPUT_NODES, OUTPUT_DISTANCE, OUTPUT_OVERLAP};
    SkelVerb verb = shell->procedure->verb;
    GtkWidget *table = ui_pack(column, ui_row(8), FALSE);
    GtkWidget *halves[] = {ui_pack(table, ui_column(2), TRUE), ui_pack(table, ui_column(2), TRUE)};
    for (gsize i = 0, count = 0; i < (maps ? G_N_ELEMENTS(MAPS) : G_N_ELEMENTS(USUAL)); i++) {
        Output output = maps ? MAPS[i] : USUAL[i];
        if (!verb_makes_output(verb, output) ||
            (verb_has_trait(verb, SKEL_TRAIT_REBUILDS) && output == OUTPUT_REBUILT) ||
            (output == OUTPUT_OUTLINE && !verb_has_option(verb, "picture")))
            continue;
        const gchar *label = output == OUTPUT_PATH ? _("Pa_th")
                             : output == OUTPUT_PICTURE && !verb_has_trait(verb, SKEL_TRAIT_POSES)
                                 ? _("Pict_ure")
                                 : layers_get_name(verb, output);
        GtkWidget *check = field_output(shell->config, output, label);
        ui_explain(ui_pack(halves[count++ % 2], check, FALSE), _(OUTPUTS[output].help));
        if (output == OUTPUT_PICTURE)
            shell->controls.picture = check;
    }
}

void controls_init(Shell *shell)
{
    Controls *controls = &shell->controls;
    const Procedure *procedure = shell->procedure;
    GObject *config = shell->config;
    controls->rows = g_hash_table_new(g_str_hash, g_str_equal);
    controls->labels = gtk_size_group_new(GTK_SIZE_GROUP_HORIZONTAL);
    GtkWidget *column = ui_column(10);
    gtk_container_set_border_width(GTK_CONTAINER(column), 4);

    controls->own = add_rows(shell, ui_pack(column, ui_column(4), FALSE), SKEL_FOLD_MAIN);

    const gboolean poses = verb_has_trait(procedure->verb, SKEL_TRAIT_POSES);
    GtkWidget *output = ui_column(6);
    if (!poses)
        ui_pack(ui_pack(column, output, FALSE), ui_heading(_("Output")), FALSE);
    add_outputs(shell, output, FALSE);
    /* Stiffen needs the room for its load, and Reshape for its tools. */
    gboolean hides_look = verb_has_trait(procedure->verb, SKEL_TRAIT_MATERIAL | SKEL_TRAIT_POSES);
    if (!hides_look)
        add_rows(shell, output, SKEL_FOLD_LOOK);

    GtkWidget *folds = ui_pack(column, ui_column(6), FALSE);
    if (poses) {
        g_object_set_data(G_OBJECT(controls->picture), "usual", controls);
        fold_add(folds, _("Output"), output, config);
    }
    fold_add(folds, _("Sha_pe"), add_rows(shell, ui_column(4), SKEL_FOLD_SHAPE), config);
    fold_add(folds, _("E_xport"), add_rows(shell, ui_column(4), SKEL_FOLD_EXPORT), config);
    fold_add(folds, _("Tracin_g"), add_rows(shell, ui_column(4), SKEL_FOLD_TRACING), config);
    GtkWidget *more = add_rows(shell, ui_column(4), SKEL_FOLD_MORE);
    if (hides_look)
        add_rows(shell, more, SKEL_FOLD_LOOK);
    add_outputs(shell, more, TRUE);
    if (verb_makes_output(procedure->verb, OUTPUT_LOST))
        fold_add(folds, _("_More"), more, config);
    else
        gtk_widget_destroy(more);
    g_clear_object(&controls->labels);
    GtkWidget *hide = g_hash_table_lookup(controls->rows, "hide-source");
    if (hide)
        ui_show_while(hide, controls->picture, "active");

    controls->widget = ui_scroller(column);
    gtk_container_set_focus_vadjustment(
        GTK_CONTAINER(column),
        gtk_scrolled_window_get_vadjustment(GTK_SCROLLED_WINDOW(controls->widget)));
}

static void enable(const Controls *controls, const gchar *name, gboolean enabled)
{
    GtkWidget *row = g_hash_table_lookup(controls->rows, name);
    if (row)
        gtk_widget_set_sensitive(row, enabled);
}

void controls_update(const Controls *controls, const SkelOptions *options, gboolean from_selection)
{
    gboolean braced = g_str_equal(skel_options_get_text(options, "style"), "braced");
    enable(controls, "wall", braced);
    enable(controls, "rib", braced);
    enable(controls, "floor", braced);
    enable(controls, "seed", g_str_equal(skel_options_get_text(options, "method"), "random"));
    enable(controls, "source",
           !from_selection || skel_options_get_number(options, "source") >= SKEL_SOURCE_INK);
}
