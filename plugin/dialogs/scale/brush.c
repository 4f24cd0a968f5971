/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Stiffen's tool: brushes onto the preview where the part is held, rests and is pushed, and turns
 * the arrow. */
#include "dialogs/scale/tools.h"

#include "widgets/fields.h"

/* In pixels of the screen, so zooming in makes the brush finer. */
#define RADIUS 12.0
#define ARROW_GRIP 14

/* The arrow snaps to these many degrees when it is within the slack. */
#define SNAP 45
#define SNAP_SLACK 4

static const gchar *advise(const Brush *brush, const SkelOptions *options)
{
    gboolean held = load_is_supported(&brush->load);
    if (brush->load.discs[LOAD_PUSHED]->len > 0)
        return held ? _("The ribs follow this load. Drag the arrow's head to turn it.")
                    : _("Now choose \"Held\", and brush where the part is fixed.");
    if (held)
        return _("Now choose \"Pushed\", and brush where the load acts.");
    return load_has_force(options)
               ? _("A force needs marks: brush where the part is held and pushed.")
               : _("For ribs that follow a load, brush where the part is held and pushed.");
}

/* A quick hand leaves gaps between the events. */
static void paint(Brush *brush, Position from, Position to)
{
    const gdouble zoom = brush->viewport->view.zoom;
    gint count = 1 + (gint)(4 * position_distance(from, to) * zoom / RADIUS);
    for (gint i = 1; i <= count; i++) {
        const SkelPlace disc = {from.x + (to.x - from.x) * i / count - 0.5,
                                from.y + (to.y - from.y) * i / count - 0.5, RADIUS / zoom};
        if (brush->mode == BRUSH_ERASE)
            load_erase(&brush->load, LOAD_KINDS, disc);
        else if (brush->mode < LOAD_KINDS)
            load_add(&brush->load, brush->mode, disc, brush->shape);
    }
}

static void turn(Brush *brush)
{
    Position tail, head;
    if (!load_find_arrow(&brush->load, &brush->viewport->view, &tail, &head))
        return;
    Position at = view_to_widget(&brush->viewport->view, brush->at);
    gdouble angle = round(atan2(at.y - tail.y, at.x - tail.x) * 180 / G_PI);
    gdouble snapped = SNAP * round(angle / SNAP);
    brush->load.angle = fmod(360 + (fabs(angle - snapped) <= SNAP_SLACK ? snapped : angle), 360);
}

static gboolean is_on_arrow(const Brush *brush)
{
    Position tail, head;
    Position at = view_to_widget(&brush->viewport->view, brush->at);
    return brush->mode != BRUSH_ERASE &&
           load_find_arrow(&brush->load, &brush->viewport->view, &tail, &head) &&
           position_distance(at, head) <= ARROW_GRIP;
}

static gboolean on_pointer(const Pointer *pointer, gpointer data)
{
    Brush *brush = data;
    if (!brush->shape)
        return FALSE;
    Position from = pointer->kind == POINTER_PRESS ? pointer->at : brush->at;
    brush->at = pointer->at;
    brush->is_pointing = pointer->kind != POINTER_LEAVE;
    if (pointer->kind == POINTER_PRESS && pointer->button == 1) {
        brush->is_turning = is_on_arrow(brush);
        brush->is_painting = !brush->is_turning && brush->mode != BRUSH_MODES;
    }
    if (brush->is_painting)
        paint(brush, from, pointer->at);
    else if (brush->is_turning && pointer->kind == POINTER_DRAG)
        turn(brush);
    if (pointer->kind == POINTER_RELEASE) {
        brush->is_painting = brush->is_turning = FALSE;
        load_write(&brush->load, brush->config);
    }
    if (brush->mode != BRUSH_MODES || brush->load.discs[LOAD_PUSHED]->len > 0)
        viewport_redraw(brush->viewport);
    return brush->is_painting || brush->is_turning;
}

static void draw(cairo_t *cr, const View *view, const Theme *theme, gpointer data)
{
    const Brush *brush = data;
    if (!brush->shape)
        return;
    load_draw(&brush->load, cr, view, theme);
    if (!brush->is_painting)
        load_draw_supports(brush->supports, brush->support_count, cr, view, theme);
    const gdouble *figures = brush->details->current ? brush->details->current->figures : NULL;
    if (!brush->is_painting && figures && figures[SKEL_FIGURE_SAFETY] > 0)
        load_draw_weakest(
            (Position){figures[SKEL_FIGURE_WEAKEST_X], figures[SKEL_FIGURE_WEAKEST_Y]}, cr, view,
            theme);
    Position tail, at = view_to_widget(view, brush->at);
    if (brush->is_turning || (brush->is_pointing && !brush->is_painting && is_on_arrow(brush)))
        load_find_arrow(&brush->load, view, &tail, &at);
    else if (!brush->is_pointing || brush->mode == BRUSH_MODES)
        return;
    cairo_new_path(cr);
    cairo_arc(cr, at.x, at.y, RADIUS, 0, 2 * G_PI);
    theme_stroke_with_halo(cr, theme, theme->text, 1);
}

const ViewportHooks BRUSH_TOOL = {.draw = draw, .pointer = on_pointer};

/* At most one button is down. The keyboard goes on in the preview. */
static void on_toggle(GtkWidget *button, Brush *brush)
{
    gboolean is_down = gtk_toggle_button_get_active(GTK_TOGGLE_BUTTON(button));
    for (gint mode = 0; is_down && mode < BRUSH_MODES; mode++)
        if (brush->buttons[mode] != button)
            gtk_toggle_button_set_active(GTK_TOGGLE_BUTTON(brush->buttons[mode]), FALSE);
    brush->mode = 0;
    while (brush->mode < BRUSH_MODES &&
           !gtk_toggle_button_get_active(GTK_TOGGLE_BUTTON(brush->buttons[brush->mode])))
        brush->mode++;
    if (is_down) {
        gtk_widget_grab_focus(brush->viewport->area);
        g_debug("took brush %d", brush->mode);
    }
    viewport_redraw(brush->viewport);
}

static void erase_all(GObject *config)
{
    g_object_set(config, "hold-at", "", "rest-at", "", "load-at", "", NULL);
}

static void add_buttons(Brush *brush)
{
    static const struct {
        const gchar *label, *help;
    } MODES[BRUSH_MODES] = {
        {N_("Hel_d"), N_("Brush where the part is fixed; zoom in for a finer brush")},
        {N_("Rest_ing"), N_("Brush where the part stands on something, and can slide along it")},
        {N_("P_ushed"), N_("Brush where the load acts; zoom in for a finer brush")},
        {N_("Er_ase"), N_("Brush marks away")},
    };
    GtkWidget *row = ui_pack(brush->widget, ui_row(4), FALSE);
    for (gint mode = 0; mode < BRUSH_MODES; mode++) {
        GtkWidget *button = gtk_toggle_button_new_with_mnemonic(_(MODES[mode].label));
        brush->buttons[mode] = ui_pack(row, ui_explain(button, _(MODES[mode].help)), TRUE);
        g_signal_connect(button, "toggled", G_CALLBACK(on_toggle), brush);
    }
    brush->clear =
        ui_button(row, _("Clear"), _("Take all marks away"), G_CALLBACK(erase_all), brush->config);
    gtk_container_child_set(GTK_CONTAINER(row), brush->clear, "expand", TRUE, "fill", TRUE, NULL);
}

void brush_init(Brush *brush, const Procedure *procedure, Viewport *viewport, GObject *config)
{
    *brush = (Brush){
        .widget = ui_column(4), .viewport = viewport, .config = config, .mode = BRUSH_MODES};
    viewport->margin += LOAD_ARROW_LENGTH - RADIUS;
    ui_pack(brush->widget, ui_heading(_("Load")), FALSE);
    add_buttons(brush);
    brush->advice = advice_add(brush->widget);

    const Parameter angle = procedure_get_argument(procedure, "load-angle");
    GtkWidget *row = ui_pack(brush->widget, ui_row(8), FALSE);
    GtkWidget *number = field_number(config, &angle);
    brush->angle = ui_pack(row, ui_labelled(NULL, _("Angle"), number, number), FALSE);
    ui_explain(brush->angle, _(angle.help));
    ui_explain(ui_pack(row, field_check(config, SHOW_STRESS, _("Colour b_y stress")), FALSE),
               _("Colour the part in the preview by how hard it works"));
}

void brush_show(Brush *brush, const SkelShape *shape, const SkelOptions *options)
{
    gboolean braced = g_str_equal(skel_options_get_text(options, "style"), "braced");
    brush->shape = shape && braced ? skel_shape_get_mask(shape) : NULL;
    if (!brush->is_painting && !brush->is_turning)
        load_read(&brush->load, options);
    guint pushed = brush->load.discs[LOAD_PUSHED]->len;
    gtk_widget_set_sensitive(brush->widget, braced);
    gtk_widget_set_sensitive(brush->clear, pushed || load_is_supported(&brush->load));
    gtk_widget_set_sensitive(brush->angle, pushed > 0);
    advice_set(brush->advice, advise(brush, options));
    viewport_redraw(brush->viewport);
}

void brush_show_supports(Brush *brush, const SkelSpace *space)
{
    brush->support_count = 0;
    brush->supports = space ? skel_space_get_supports(space, &brush->support_count) : NULL;
    for (gsize i = 0; i < brush->support_count; i++)
        g_debug("support %d", brush->supports[i].kind);
    viewport_redraw(brush->viewport);
}
