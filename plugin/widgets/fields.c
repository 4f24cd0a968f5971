/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "widgets/fields.h"

#define ADVICE_WIDTH 290
#define LONGEST_REAL_SIZE 1e6

/* The slider of an amount ends at the picture's side / SIDE_PER_RANGE, or at LEAST_RANGE pixels. */
#define SIDE_PER_RANGE 40
#define LEAST_RANGE 20

#define BOTH_WAYS (G_BINDING_BIDIRECTIONAL | G_BINDING_SYNC_CREATE)

/* A text property and the widgets that stand for it. */
typedef struct Field Field;
struct Field {
    GObject *config;
    const gchar *name;
    void (*show)(const Field *field, const gchar *text);
    gchar *(*read)(const Field *field, const gchar *old_text);
    GtkWidget *first, *second, *third;
    Output output;
    GPtrArray *values;
    const SkelOptionSpec *option;
    const Source *source;
    gboolean busy;
};

static void on_config(Field *field)
{
    if (field->busy)
        return;
    g_autofree gchar *text = config_get_text(field->config, field->name);
    field->busy = TRUE;
    field->show(field, text);
    field->busy = FALSE;
}

static void on_widget(Field *field)
{
    if (field->busy)
        return;
    g_autofree gchar *old_text = config_get_text(field->config, field->name);
    field->busy = TRUE;
    g_autofree gchar *text = field->read(field, old_text);
    g_object_set(field->config, field->name, text, NULL);
    field->busy = FALSE;
}

static void free_field(Field *field)
{
    g_signal_handlers_disconnect_by_data(field->config, field);
    g_signal_handlers_disconnect_by_data(field->first, field);
    g_clear_pointer(&field->values, g_ptr_array_unref);
    g_free(field);
}

/* The field lives as long as its first widget. */
static Field *connect_field(Field description, const gchar *first_signal,
                            const gchar *second_signal)
{
    Field *field = g_new(Field, 1);
    *field = description;
    field->values = g_ptr_array_new_with_free_func(g_free);
    g_object_set_data(G_OBJECT(field->first), "field", field);
    g_signal_connect_swapped(field->first, "destroy", G_CALLBACK(free_field), field);
    g_autofree gchar *notify = g_strconcat("notify::", field->name, NULL);
    g_signal_connect_swapped(field->config, notify, G_CALLBACK(on_config), field);
    g_signal_connect_swapped(field->first, first_signal, G_CALLBACK(on_widget), field);
    if (second_signal)
        g_signal_connect_swapped(field->second, second_signal, G_CALLBACK(on_widget), field);
    on_config(field);
    return field;
}

static GtkWidget *pair(const Field *field)
{
    GtkWidget *row = ui_row(4);
    ui_pack(row, field->first, TRUE);
    ui_pack(row, field->second, FALSE);
    return row;
}

GtkWidget *field_check(GObject *config, const gchar *name, const gchar *label)
{
    GtkWidget *check = gtk_check_button_new_with_mnemonic(label);
    g_object_bind_property(config, name, check, "active", BOTH_WAYS);
    return check;
}

static GtkWidget *spin_new(gdouble minimum, gdouble maximum, gdouble step, guint digits)
{
    GtkAdjustment *range =
        GTK_ADJUSTMENT(gtk_adjustment_new(minimum, minimum, maximum, step, 10 * step, 0));
    GtkWidget *spin = gtk_spin_button_new(range, step, digits);
    gtk_spin_button_set_numeric(GTK_SPIN_BUTTON(spin), TRUE);
    gtk_entry_set_width_chars(GTK_ENTRY(spin), 5);
    return spin;
}

static gboolean show_zero_as_automatic(GtkSpinButton *spin)
{
    if (gtk_spin_button_get_value(spin) != 0)
        return FALSE;
    gtk_entry_set_text(GTK_ENTRY(spin), _("Automatic"));
    return TRUE;
}

GtkWidget *field_number(GObject *config, const Parameter *argument)
{
    gboolean fine = argument->minimum > 0 && argument->minimum < 1;
    GtkWidget *spin = spin_new(argument->minimum, argument->maximum, fine ? 0.1 : 1,
                               argument->kind != KIND_REAL           ? 0
                               : argument->option->is_zero_automatic ? 2
                                                                     : 1);
    g_object_bind_property(config, argument->name,
                           gtk_spin_button_get_adjustment(GTK_SPIN_BUTTON(spin)), "value",
                           BOTH_WAYS);
    if (argument->option->is_zero_automatic) {
        gtk_spin_button_set_numeric(GTK_SPIN_BUTTON(spin), FALSE);
        g_signal_connect(spin, "output", G_CALLBACK(show_zero_as_automatic), NULL);
    }
    return spin;
}

static guint parse_outputs(const Field *field, const gchar *text)
{
    GParamSpec *spec = config_find(field->config, field->name);
    guint outputs = 0;
    outputs_parse(text, g_value_get_string(g_param_spec_get_default_value(spec)), &outputs, NULL);
    return outputs;
}

static void show_output(const Field *field, const gchar *text)
{
    guint outputs = parse_outputs(field, text);
    gtk_toggle_button_set_active(GTK_TOGGLE_BUTTON(field->first), outputs >> field->output & 1);
}

static gchar *read_output(const Field *field, const gchar *old_text)
{
    guint outputs = parse_outputs(field, old_text);
    guint bit = 1U << field->output;
    gboolean active = gtk_toggle_button_get_active(GTK_TOGGLE_BUTTON(field->first));
    return outputs_to_text(active ? outputs | bit : outputs & ~bit);
}

GtkWidget *field_output(GObject *config, Output output, const gchar *label)
{
    GtkWidget *check = gtk_check_button_new_with_mnemonic(label);
    Field field = {config, "outputs", show_output, read_output, check, .output = output};
    return connect_field(field, "toggled", NULL)->first;
}

/* The property "active" is the index of a list, and 0 or 1 for a box. */
static void show_choice(const Field *field, const gchar *text)
{
    guint index = 0;
    gboolean found = g_ptr_array_find_with_equal_func(field->values, text, g_str_equal, &index);
    g_object_set(field->first, "active", found ? (gint)index : 0, NULL);
}

static gchar *read_choice(const Field *field, const gchar *old_text)
{
    gint index = 0;
    g_object_get(field->first, "active", &index, NULL);
    return g_strdup(index < 0 ? old_text : field->values->pdata[index]);
}

GtkWidget *field_choice(GObject *config, const gchar *name)
{
    Field field = {config, name, show_choice, read_choice, .first = gtk_combo_box_text_new()};
    return connect_field(field, "changed", NULL)->first;
}

void field_choice_add(GtkWidget *choice, const gchar *value, const gchar *label)
{
    Field *field = g_object_get_data(G_OBJECT(choice), "field");
    g_ptr_array_add(field->values, g_strdup(value));
    if (label)
        gtk_combo_box_text_append_text(GTK_COMBO_BOX_TEXT(choice), label);
    on_config(field);
}

GtkWidget *field_either(GObject *config, const gchar *name, const gchar *off, const gchar *on,
                        const gchar *label)
{
    GtkWidget *check = gtk_check_button_new_with_mnemonic(label);
    connect_field((Field){config, name, show_choice, read_choice, .first = check}, "toggled", NULL);
    field_choice_add(check, off, NULL);
    field_choice_add(check, on, NULL);
    return check;
}

/* Those that have a name. "auto" comes after them in the list. */
static gint count_units(const SkelOptionSpec *option)
{
    gint count = 0;
    while (option->units[count].name && *option->units[count].name)
        count++;
    return count;
}

static void show_quantity(const Field *field, const gchar *text)
{
    const SkelUnit *units = field->option->units;
    SkelQuantity quantity = {0};
    if (!skel_quantity_parse(text, units, &quantity))
        quantity = (SkelQuantity){0, units};
    /* A bare number is in the unit of the same size. */
    for (const SkelUnit *unit = units; unit->name && !*quantity.unit->name; unit++)
        if (unit->factor == quantity.unit->factor)
            quantity.unit = unit;
    if (g_str_equal(text, "auto"))
        quantity.unit = units + count_units(field->option);
    gtk_combo_box_set_active(GTK_COMBO_BOX(field->second), (gint)(quantity.unit - units));
    gtk_spin_button_set_value(GTK_SPIN_BUTTON(field->first), quantity.number);
}

/* A number that is not given shows as none. */
static gboolean hide_zero(GtkSpinButton *spin, const Field *field)
{
    gboolean hides =
        gtk_spin_button_get_value(spin) == 0 &&
        (!*field->option->initial ||
         gtk_combo_box_get_active(GTK_COMBO_BOX(field->second)) == count_units(field->option));
    if (hides)
        gtk_entry_set_text(GTK_ENTRY(spin), "");
    return hides;
}

static gchar *read_quantity(const Field *field, const gchar *old_text)
{
    /* Typing a number ends "auto". */
    GtkComboBox *units = GTK_COMBO_BOX(field->second);
    if (gtk_combo_box_get_active(units) == count_units(field->option)) {
        if (!g_str_equal(old_text, "auto")) {
            show_quantity(field, "auto");
            return g_strdup("auto");
        }
        gtk_combo_box_set_active(units, 0);
    }
    const gdouble value = gtk_spin_button_get_value(GTK_SPIN_BUTTON(field->first));
    if (value == 0 && !*field->option->initial)
        return g_strdup("");
    gchar number[G_ASCII_DTOSTR_BUF_SIZE];
    return g_strconcat(
        g_ascii_formatd(number, sizeof number, "%g", value),
        field->option->units[gtk_combo_box_get_active(GTK_COMBO_BOX(field->second))].name, NULL);
}

GtkWidget *field_quantity(GObject *config, const SkelOptionSpec *option)
{
    const gboolean is_optional = option->minimum == 0 || !*option->initial;
    const gboolean is_fine =
        g_str_has_suffix(option->initial, "mm") || option->type != SKEL_OPTION_WIDTH;
    GtkWidget *units = gtk_combo_box_text_new();
    for (const SkelUnit *unit = option->units; unit->name && *unit->name; unit++)
        gtk_combo_box_text_append_text(GTK_COMBO_BOX_TEXT(units), _(unit->name));
    if (option->type == SKEL_OPTION_AUTO_WIDTH)
        gtk_combo_box_text_append_text(GTK_COMBO_BOX_TEXT(units), _("auto"));
    GtkWidget *spin = spin_new(is_optional ? 0 : 0.1, option->maximum,
                               is_fine && *option->initial ? 0.1 : 1, is_fine ? 2 : 1);
    Field field = {config, option->name, show_quantity,   read_quantity,
                   spin,   units,        .option = option};
    Field *connected = connect_field(field, "value-changed", "changed");
    g_signal_connect(field.first, "output", G_CALLBACK(hide_zero), connected);
    on_config(connected);
    return pair(connected);
}

static void show_amount(const Field *field, const gchar *text)
{
    gboolean is_automatic = g_str_equal(text, "auto");
    gtk_toggle_button_set_active(GTK_TOGGLE_BUTTON(field->second), is_automatic);
    if (!is_automatic)
        gtk_range_set_value(GTK_RANGE(field->first), g_ascii_strtod(text, NULL));
}

/* Sliding unticks the box, and unticking it keeps the amount that was found. */
static gchar *read_amount(const Field *field, const gchar *old_text)
{
    GtkToggleButton *automatic = GTK_TOGGLE_BUTTON(field->second);
    if (gtk_toggle_button_get_active(automatic) && !g_str_equal(old_text, "auto"))
        return g_strdup("auto");
    gtk_toggle_button_set_active(automatic, FALSE);
    const gdouble amount = gtk_range_get_value(GTK_RANGE(field->first));
    gchar number[G_ASCII_DTOSTR_BUF_SIZE];
    g_ascii_formatd(number, sizeof number, "%.1f", amount);
    return g_strdup(amount > 0 ? number : "none");
}

GtkWidget *field_amount(GObject *config, const gchar *name, SkelCanvas canvas)
{
    const gdouble most = MAX(LEAST_RANGE, MAX(canvas.width, canvas.height) / SIDE_PER_RANGE);
    GtkWidget *slider = ui_slider(GTK_ADJUSTMENT(gtk_adjustment_new(0, 0, most, 0.5, 2, 0)));
    gtk_range_set_round_digits(GTK_RANGE(slider), 1);
    Field description = {config, name, show_amount, read_amount, .first = slider};
    description.second = gtk_check_button_new_with_mnemonic(_("Automatic"));
    Field *field = connect_field(description, "value-changed", "toggled");
    GtkWidget *row = pair(field);
    g_object_set_data(G_OBJECT(row), "field", field);
    return row;
}

void field_amount_show(GtkWidget *row, gdouble found)
{
    Field *field = g_object_get_data(G_OBJECT(row), "field");
    field->busy = TRUE;
    if (gtk_toggle_button_get_active(GTK_TOGGLE_BUTTON(field->second)))
        gtk_range_set_value(GTK_RANGE(field->first), found);
    field->busy = FALSE;
}

static void show_colour(const Field *field, const gchar *text)
{
    guint8 rgb[3];
    gboolean is_automatic = g_str_equal(text, COLOUR_AUTO);
    if (colour_parse(is_automatic ? "foreground" : text, rgb, NULL))
        ui_colour_button_set(field->first, rgb);
    gtk_widget_set_sensitive(field->first, !is_automatic);
    gtk_toggle_button_set_active(GTK_TOGGLE_BUTTON(field->second), is_automatic);
}

static gchar *read_colour(const Field *field, G_GNUC_UNUSED const gchar *old_text)
{
    guint8 rgb[3];
    ui_colour_button_get(field->first, rgb);
    gboolean ticked = gtk_toggle_button_get_active(GTK_TOGGLE_BUTTON(field->second));
    gchar *text =
        ticked ? g_strdup(COLOUR_AUTO) : g_strdup_printf("#%02x%02x%02x", rgb[0], rgb[1], rgb[2]);
    show_colour(field, text);
    return text;
}

GtkWidget *field_colour(GObject *config, const gchar *name)
{
    Field field = {config, name, show_colour, read_colour, .first = ui_colour_button(_("Colour"))};
    field.second = gtk_check_button_new_with_mnemonic(_("Automatic"));
    return pair(connect_field(field, UI_COLOUR_CHANGED, "toggled"));
}

static void show_file(const Field *field, const gchar *text)
{
    gtk_entry_set_text(GTK_ENTRY(field->first), text);
    gtk_editable_set_position(GTK_EDITABLE(field->first), -1);
}

static gchar *read_file(const Field *field, G_GNUC_UNUSED const gchar *old_text)
{
    return g_strdup(gtk_entry_get_text(GTK_ENTRY(field->first)));
}

static void browse(const Field *field)
{
    destinations_browse(field->first, field->source, field->config, field->name);
}

GtkWidget *field_file(GObject *config, const gchar *name, const Source *source)
{
    Field description = {config, name, show_file, read_file, gtk_entry_new(), .source = source};
    Field *field = connect_field(description, "changed", NULL);
    gtk_entry_set_width_chars(GTK_ENTRY(field->first), 8);
    GtkWidget *row = ui_row(4);
    ui_pack(row, field->first, TRUE);
    ui_icon_button(row, "document-open", _("Choose the file"), G_CALLBACK(browse), field);
    return row;
}

static const gchar *const REAL_UNITS[] = {"nm", "\xc2\xb5m", "mm", "cm", "m", "km", "in"};
#define FIRST_REAL_UNIT 2

/* The widgets are the pixels, their length and its unit. */
static void show_pixel_size(const Field *field, const gchar *text)
{
    gchar *rest = NULL;
    gtk_spin_button_set_value(GTK_SPIN_BUTTON(field->second), g_ascii_strtod(text, &rest));
    const gchar *pixels = strchr(text, '/');
    gtk_spin_button_set_value(GTK_SPIN_BUTTON(field->first),
                              pixels ? g_ascii_strtod(pixels + 1, NULL) : 1);
    g_autofree gchar *unit = g_strndup(rest, strcspn(rest, "/"));
    for (gint i = 0; i < (gint)G_N_ELEMENTS(REAL_UNITS); i++)
        if (g_str_equal(unit, REAL_UNITS[i]))
            gtk_combo_box_set_active(GTK_COMBO_BOX(field->third), i);
}

static gchar *read_pixel_size(const Field *field, G_GNUC_UNUSED const gchar *old_text)
{
    const gdouble pixels = gtk_spin_button_get_value(GTK_SPIN_BUTTON(field->first));
    const gdouble length = gtk_spin_button_get_value(GTK_SPIN_BUTTON(field->second));
    if (length <= 0)
        return g_strdup("");
    gchar numbers[2][G_ASCII_DTOSTR_BUF_SIZE];
    return g_strconcat(g_ascii_formatd(numbers[0], sizeof numbers[0], "%.12g", length),
                       REAL_UNITS[gtk_combo_box_get_active(GTK_COMBO_BOX(field->third))], "/",
                       g_ascii_formatd(numbers[1], sizeof numbers[1], "%.12g", pixels), NULL);
}

GtkWidget *field_pixel_size(GObject *config, const gchar *name)
{
    GtkWidget *box = ui_column(2), *row = ui_row(4);
    Field field = {config, name, show_pixel_size, read_pixel_size, .first = NULL};
    field.first = ui_pack(box, spin_new(1, LONGEST_REAL_SIZE, 1, 1), TRUE);
    ui_pack(box, ui_align_label(gtk_label_new(_("pixels are this long:")), 0), FALSE);
    ui_pack(box, row, FALSE);
    field.second = ui_pack(row, spin_new(0, LONGEST_REAL_SIZE, 1, 3), TRUE);
    field.third = ui_pack(row, gtk_combo_box_text_new(), FALSE);
    for (gsize i = 0; i < G_N_ELEMENTS(REAL_UNITS); i++)
        gtk_combo_box_text_append_text(GTK_COMBO_BOX_TEXT(field.third), REAL_UNITS[i]);
    gtk_combo_box_set_active(GTK_COMBO_BOX(field.third), FIRST_REAL_UNIT);
    g_signal_connect_swapped(field.third, "changed", G_CALLBACK(on_widget),
                             connect_field(field, "value-changed", "value-changed"));
    return box;
}

GtkWidget *advice_add(GtkWidget *column)
{
    GtkWidget *row = ui_pack(column, ui_row(0), FALSE);
    GtkWidget *label = ui_pack(row, ui_align_label(gtk_label_new(NULL), ADVICE_WIDTH), TRUE);
    ui_pack(row, gtk_label_new("\n"), FALSE);
    return label;
}

void advice_set(GtkWidget *advice, const gchar *text)
{
    if (ui_set_text(advice, text))
        g_debug("advice: %s", text);
}
