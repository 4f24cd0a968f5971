#include "slider.h"

#include <math.h>

static const Parameter *argument_at(const Slider *slider, guint index)
{
    return &g_array_index(slider->arguments, Parameter, index);
}

static const Parameter *chosen_unit(const Slider *slider)
{
    return argument_at(slider, MAX(gtk_combo_box_get_active(GTK_COMBO_BOX(slider->units)), 0));
}

/* The value of a scale argument that stands for a step. Shares of the area get half a pixel more,
 * to be safe from rounding. */
static gdouble value_at(const Analysis *analysis, const gchar *name, guint step)
{
    gdouble slack = 50.0 / skel_shape_get_area(analysis->shape);
    gdouble percent = analysis_get_percent(analysis, step);
    if (g_str_equal(name, "max-loss"))
        return MIN(percent - analysis_get_percent(analysis, 0) + slack, 100);
    if (g_str_equal(name, "fill"))
        return MIN(percent + slack, 100);
    if (g_str_equal(name, "scale"))
        return 100.0 * step / MAX(analysis->steps, 1);
    if (g_str_equal(name, "tips"))
        return skel_curve_get_row(analysis->curve, step)->tips;
    if (g_str_equal(name, "points"))
        return skel_space_count_points(analysis->space, step);
    return step;
}

static gboolean picks_step(const Analysis *analysis, const gchar *name, guint step)
{
    g_autoptr(SkelOptions) options = skel_options_new(analysis->verb);
    guint picked = 0;
    return skel_options_set_number(options, name, value_at(analysis, name, step), NULL) &&
           skel_space_choose_step(analysis->space, options, &picked, NULL) && picked == step;
}

static void store_value(Slider *slider, const gchar *name, gdouble value)
{
    for (guint i = 0; i < slider->arguments->len; i++) {
        const Parameter *argument = argument_at(slider, i);
        gdouble given = g_str_equal(argument->name, name) ? value : SKEL_UNSET;
        if (argument->kind == KIND_INTEGER)
            g_object_set(slider->config, argument->name, (gint)given, NULL);
        else
            g_object_set(slider->config, argument->name, given, NULL);
    }
    slider->stored = TRUE;
}

/* In the chosen unit, which carries over to another shape, unless several steps share its value. */
static void store_step(Slider *slider, guint step)
{
    const gchar *name = chosen_unit(slider)->name;
    if (!picks_step(slider->analysis, name, step))
        name = "scale";
    slider->step = step;
    store_value(slider, name, value_at(slider->analysis, name, step));
}

static void move_to(Slider *slider, gdouble position)
{
    gtk_range_set_value(GTK_RANGE(slider->scale), position);
}

static void on_slide(Slider *slider)
{
    if (slider->showing || !slider->analysis)
        return;
    guint step =
        track_nearest_step(slider->analysis, gtk_range_get_value(GTK_RANGE(slider->scale)));
    if (step != slider->step)
        store_step(slider, step);
}

/* A key moves the knob onto a step, and always to another, however far off that is. */
static gboolean on_nudge(Slider *slider, GtkScrollType scroll, gdouble position)
{
    const Analysis *analysis = slider->analysis;
    if (!analysis || scroll == GTK_SCROLL_JUMP)
        return !analysis;
    gdouble now = gtk_range_get_value(GTK_RANGE(slider->scale));
    guint step = track_nearest_step(analysis, position);
    if (step == slider->step && position > now && step < analysis->steps)
        step++;
    else if (step == slider->step && position < now && step > 0)
        step--;
    move_to(slider, track_position(analysis, step));
    return TRUE;
}

/* How far the knob's centre stays from the slider's ends. */
static gdouble knob_inset(const Slider *slider)
{
    GdkRectangle trough;
    gtk_range_get_range_rect(GTK_RANGE(slider->scale), &trough);
    gint start = 0, end = 0;
    gtk_range_get_slider_range(GTK_RANGE(slider->scale), &start, &end);
    return trough.x + (end - start) / 2.0;
}

static void draw_plot(GtkWidget *area, cairo_t *cr, gint width, gint height, gpointer data)
{
    const Slider *slider = data;
    track_draw_plot(area, cr, width, height, knob_inset(slider), slider->analysis, slider->step);
}

static gboolean on_plot_pointer(Slider *slider, GdkEvent *event)
{
    gdouble x = 0;
    gdk_event_get_coords(event, &x, NULL);
    GtkAllocation size;
    gtk_widget_get_allocation(slider->plot, &size);
    gdouble inset = knob_inset(slider);
    gtk_widget_grab_focus(slider->scale);
    if (slider->analysis)
        move_to(slider, (x - inset) / (size.width - 2 * inset));
    return TRUE;
}

static void on_unit(Slider *slider)
{
    if (!slider->showing && slider->analysis)
        store_step(slider, slider->step);
}

/* Leaving the field reports its rounded text as a change, which must not move the scale. */
static void on_number(Slider *slider)
{
    gdouble value = gtk_spin_button_get_value(GTK_SPIN_BUTTON(slider->number));
    if (!slider->showing && fabs(value - slider->shown) > 1e-6)
        store_value(slider, chosen_unit(slider)->name, value);
}

static void show_number(Slider *slider, const SkelOptions *options)
{
    /* Settings from elsewhere, such as the last run, bring their unit. */
    for (guint i = 0; !slider->stored && i < slider->arguments->len; i++)
        if (skel_options_get_number(options, argument_at(slider, i)->name) != SKEL_UNSET)
            gtk_combo_box_set_active(GTK_COMBO_BOX(slider->units), (gint)i);
    const Parameter *unit = chosen_unit(slider);
    gdouble value = skel_options_get_number(options, unit->name);
    if (value == SKEL_UNSET)
        value = slider->analysis ? value_at(slider->analysis, unit->name, slider->step) : 0;
    gboolean whole = unit->kind == KIND_INTEGER;
    slider->shown = round(value * 100) / 100;

    GtkSpinButton *number = GTK_SPIN_BUTTON(slider->number);
    if (gtk_adjustment_get_upper(gtk_spin_button_get_adjustment(number)) != unit->maximum) {
        gtk_spin_button_set_digits(number, whole ? 0 : 2);
        gtk_spin_button_set_increments(number, g_str_equal(unit->name, "max-loss") ? 0.1 : 1, 10);
        gtk_spin_button_set_range(number, 0, unit->maximum);
    }
    gtk_spin_button_set_value(number, slider->shown);
    gtk_widget_set_tooltip_text(slider->number, _(unit->help));
}

void slider_show(Slider *slider, const Analysis *analysis, const SkelOptions *options, guint step)
{
    if (!slider->widget)
        return;
    slider->analysis = analysis;
    slider->step = step;
    slider->showing = TRUE;
    /* A knob that is being dragged stays under the pointer. */
    gdouble position = gtk_range_get_value(GTK_RANGE(slider->scale));
    if (analysis && (!slider->stored || track_nearest_step(analysis, position) != step))
        move_to(slider, track_position(analysis, step));
    if (options)
        show_number(slider, options);
    slider->showing = FALSE;
    slider->stored = FALSE;
    gtk_widget_queue_draw(slider->plot);
}

static void list_units(Slider *slider, const Procedure *procedure)
{
    /* The first that a verb has is its default: it means the same on a shape of any size. */
    static const gchar *const UNITS[] = {"max-loss", "fill", "tips", "points",
                                         "scale",    "step", "level"};
    slider->arguments = g_array_new(FALSE, FALSE, sizeof(Parameter));
    Parameter argument;
    for (gsize i = 0; i < G_N_ELEMENTS(UNITS); i++)
        if (procedure_find_argument(procedure, UNITS[i], &argument))
            g_array_append_val(slider->arguments, argument);
}

static void add_number(Slider *slider)
{
    slider->entry = ui_column(4);
    GtkWidget *heading = ui_pack(slider->entry, ui_heading(_("Scale")), FALSE);
    GtkWidget *row = ui_pack(slider->entry, ui_row(6), FALSE);
    slider->units = ui_pack(row, gtk_combo_box_text_new(), TRUE);
    gtk_widget_set_tooltip_text(slider->units, _("The unit in which the scale is given, and in "
                                                 "which it carries over to the next shape"));
    slider->number = ui_pack(row, gtk_spin_button_new_with_range(0, 1, 1), FALSE);
    gtk_entry_set_width_chars(GTK_ENTRY(slider->number), 6);
    gtk_label_set_mnemonic_widget(GTK_LABEL(heading), slider->number);
    for (guint i = 0; i < slider->arguments->len; i++) {
        const Parameter *unit = argument_at(slider, i);
        g_autofree gchar *label =
            g_strconcat(_(unit->label), unit->kind == KIND_REAL ? " (%)" : "", NULL);
        gtk_combo_box_text_append_text(GTK_COMBO_BOX_TEXT(slider->units), label);
    }
    gtk_combo_box_set_active(GTK_COMBO_BOX(slider->units), 0);
    g_signal_connect_swapped(slider->units, "changed", G_CALLBACK(on_unit), slider);
    g_signal_connect_swapped(slider->number, "value-changed", G_CALLBACK(on_number), slider);
}

gboolean slider_init(Slider *slider, const Procedure *procedure, GObject *config)
{
    *slider = (Slider){.config = config};
    list_units(slider, procedure);
    if (slider->arguments->len == 0)
        return FALSE;
    slider->widget = ui_column(2);

    slider->plot = ui_pack(slider->widget, ui_drawing_area(draw_plot, slider), FALSE);
    gtk_widget_set_size_request(slider->plot, -1, 56);
    gtk_widget_add_events(slider->plot, GDK_BUTTON_PRESS_MASK | GDK_BUTTON_RELEASE_MASK |
                                            GDK_BUTTON1_MOTION_MASK);
    g_signal_connect_swapped(slider->plot, "button-press-event", G_CALLBACK(on_plot_pointer),
                             slider);
    g_signal_connect_swapped(slider->plot, "motion-notify-event", G_CALLBACK(on_plot_pointer),
                             slider);

    GtkAdjustment *range = GTK_ADJUSTMENT(gtk_adjustment_new(0, 0, 1, 0.004, 0.1, 0));
    slider->scale = ui_pack(slider->widget, ui_slider(range), FALSE);
    gtk_scale_set_draw_value(GTK_SCALE(slider->scale), FALSE);
    gtk_range_set_round_digits(GTK_RANGE(slider->scale), -1);
    gtk_range_set_flippable(GTK_RANGE(slider->scale), FALSE);
    gtk_widget_set_tooltip_text(slider->scale, procedure->verb == SKEL_VERB_STIFFEN
                                                   ? _("Slide to the right for more ribs")
                                                   : _("Slide to the right for a simpler result"));
    g_signal_connect_swapped(slider->scale, "value-changed", G_CALLBACK(on_slide), slider);
    g_signal_connect_swapped(slider->scale, "change-value", G_CALLBACK(on_nudge), slider);
    add_number(slider);
    return TRUE;
}

void slider_clear(Slider *slider)
{
    g_clear_pointer(&slider->arguments, g_array_unref);
}
