#include "preview.h"

#include <gdk/gdkkeysyms.h>
#include <math.h>

#define MARGIN 16
#define MOST_ZOOM 32.0
#define ZOOM_STEP G_SQRT2
#define PAN_STEP 48

static gdouble fitting_zoom(const Preview *preview)
{
    const SkelRect *rect = &preview->analysis->levels.rect;
    gdouble across = MAX(preview->view.width - 2.0 * MARGIN, 1) / rect->width;
    gdouble down = MAX(preview->view.height - 2.0 * MARGIN, 1) / rect->height;
    return MIN(MIN(across, down), MOST_ZOOM);
}

/* Centres what fits, and keeps what does not from leaving the window. */
static gdouble confine(gdouble start, gdouble length, gint window)
{
    if (length + 2 * MARGIN <= window)
        return floor((window - length) / 2);
    return CLAMP(start, window - length - MARGIN, MARGIN);
}

static void settle_view(Preview *preview)
{
    if (!preview->analysis)
        return;
    View *view = &preview->view;
    const SkelRect *rect = &preview->analysis->levels.rect;
    if (preview->fitting)
        view->zoom = fitting_zoom(preview);
    view->left = confine(view->left, rect->width * view->zoom, view->width);
    view->top = confine(view->top, rect->height * view->zoom, view->height);
    g_autofree gchar *text = g_strdup_printf(_("%.0f%%"), 100 * view->zoom);
    if (!g_str_equal(text, gtk_label_get_text(GTK_LABEL(preview->zoom_label))))
        gtk_label_set_text(GTK_LABEL(preview->zoom_label), text);
    gtk_widget_queue_draw(preview->area);
}

static void zoom_at(Preview *preview, gdouble factor, gdouble x, gdouble y)
{
    if (!preview->analysis)
        return;
    View *view = &preview->view;
    gdouble zoom = CLAMP(view->zoom * factor, MIN(fitting_zoom(preview), 1), MOST_ZOOM);
    view->left = x - (x - view->left) * zoom / view->zoom;
    view->top = y - (y - view->top) * zoom / view->zoom;
    view->zoom = zoom;
    preview->fitting = FALSE;
    settle_view(preview);
}

static void zoom_in(Preview *preview)
{
    zoom_at(preview, ZOOM_STEP, preview->view.width / 2.0, preview->view.height / 2.0);
}

static void zoom_out(Preview *preview)
{
    zoom_at(preview, 1 / ZOOM_STEP, preview->view.width / 2.0, preview->view.height / 2.0);
}

static void zoom_to_fit(Preview *preview)
{
    preview->fitting = TRUE;
    settle_view(preview);
}

static gboolean on_scroll(Preview *preview, GdkEventScroll *event)
{
    if (event->direction == GDK_SCROLL_UP || event->direction == GDK_SCROLL_DOWN)
        zoom_at(preview, event->direction == GDK_SCROLL_UP ? ZOOM_STEP : 1 / ZOOM_STEP, event->x,
                event->y);
    return TRUE;
}

static gboolean on_press(Preview *preview, GdkEventButton *event)
{
    preview->grip_x = event->x - preview->view.left;
    preview->grip_y = event->y - preview->view.top;
    gtk_widget_grab_focus(preview->area);
    if (event->type == GDK_2BUTTON_PRESS)
        zoom_to_fit(preview);
    return TRUE;
}

static gboolean on_drag(Preview *preview, GdkEventMotion *event)
{
    preview->view.left = event->x - preview->grip_x;
    preview->view.top = event->y - preview->grip_y;
    settle_view(preview);
    return TRUE;
}

static gboolean on_key(Preview *preview, GdkEventKey *event)
{
    guint key = event->keyval;
    gint across = (key == GDK_KEY_Left) - (key == GDK_KEY_Right);
    gint down = (key == GDK_KEY_Up) - (key == GDK_KEY_Down);
    preview->view.left += across * PAN_STEP;
    preview->view.top += down * PAN_STEP;
    if (across || down)
        settle_view(preview);
    else if (key == GDK_KEY_plus || key == GDK_KEY_equal || key == GDK_KEY_KP_Add)
        zoom_in(preview);
    else if (key == GDK_KEY_minus || key == GDK_KEY_KP_Subtract)
        zoom_out(preview);
    else
        return FALSE;
    return TRUE;
}

static void on_resize(Preview *preview, GtkAllocation *size)
{
    preview->view.width = size->width;
    preview->view.height = size->height;
    settle_view(preview);
}

static void draw_message(const Preview *preview, cairo_t *cr, const Inks *inks)
{
    const View *view = &preview->view;
    ink_use(cr, inks->paper, preview->fraction < 0 ? 1 : 0.7);
    cairo_paint(cr);

    g_autoptr(GObject) owner =
        G_OBJECT(gtk_widget_create_pango_layout(preview->area, preview->message));
    PangoLayout *layout = PANGO_LAYOUT(owner);
    pango_layout_set_width(layout, view->width * 2 / 3 * PANGO_SCALE);
    pango_layout_set_alignment(layout, PANGO_ALIGN_CENTER);
    gint height = 0;
    pango_layout_get_pixel_size(layout, NULL, &height);
    gint top = (view->height - height) / 2;
    ink_use(cr, inks->text, 1);
    cairo_move_to(cr, view->width / 6.0, top);
    pango_cairo_show_layout(cr, layout);

    for (gint done = 0; preview->fraction >= 0 && done < 2; done++) {
        ink_use(cr, done ? inks->kept : inks->text, done ? 1 : 0.2);
        cairo_rectangle(cr, round(view->width / 3.0), top + height + 10,
                        view->width / 3.0 * (done ? preview->fraction : 1), 4);
        cairo_fill(cr);
    }
}

static void draw(GtkWidget *area, cairo_t *window, gint width, gint height, gpointer data)
{
    Preview *preview = data;
    const Inks *inks = inks_for(area);
    /* Composed here, so that only the finished frame travels to the display. */
    cairo_surface_t *frame = cairo_image_surface_create(CAIRO_FORMAT_RGB24, width, height);
    cairo_t *cr = cairo_create(frame);
    ink_use(cr, inks->paper, 1);
    cairo_paint(cr);
    if (preview->analysis)
        paint_frame(cr, preview->analysis, preview->step, &preview->view, inks);
    cairo_destroy(cr);
    cairo_set_source_surface(window, frame, 0, 0);
    cairo_paint(window);
    cairo_surface_destroy(frame);

    if (preview->message)
        draw_message(preview, window, inks);
    ink_use(window, inks->text, gtk_widget_has_focus(area) ? 0.6 : 0.2);
    cairo_set_line_width(window, 1);
    cairo_rectangle(window, 0.5, 0.5, width - 1, height - 1);
    cairo_stroke(window);
    if (preview->changed && preview->analysis)
        g_debug("drew step %u of %u after %" G_GINT64_FORMAT " us", preview->step,
                preview->analysis->steps, g_get_monotonic_time() - preview->changed);
    preview->changed = 0;
}

static void draw_swatch(GtkWidget *area, cairo_t *cr, gint width, gint height, gpointer offset)
{
    const Inks *inks = inks_for(area);
    gsize member = GPOINTER_TO_SIZE(offset);
    gdouble top = floor(height / 2.0) - 6;
    ink_use(cr, member == offsetof(Inks, lost) ? inks->lost : inks->shape, 1);
    cairo_rectangle(cr, 0, top, width, 12);
    cairo_fill(cr);
    ink_use(cr, G_STRUCT_MEMBER(guint32, inks, member), 1);
    cairo_rectangle(cr, 0, top + 5, width, 2);
    cairo_fill(cr);
    ink_use(cr, inks->text, 0.35);
    cairo_set_line_width(cr, 1);
    cairo_rectangle(cr, 0.5, top + 0.5, width - 1, 11);
    cairo_stroke(cr);
}

static void add_legend(GtkWidget *row, gsize ink, const gchar *text)
{
    GtkWidget *entry = ui_pack(row, ui_row(5), FALSE);
    gtk_widget_set_size_request(
        ui_pack(entry, ui_drawing_area(draw_swatch, GSIZE_TO_POINTER(ink)), FALSE), 20, 12);
    ui_pack(entry, gtk_label_new(text), FALSE);
}

static void add_button(Preview *preview, GtkWidget *row, const gchar *icon, const gchar *tooltip,
                       void (*action)(Preview *))
{
    g_signal_connect_swapped(ui_pack(row, ui_icon_button(icon, tooltip), FALSE), "clicked",
                             G_CALLBACK(action), preview);
}

static void add_toolbar(Preview *preview)
{
    GtkWidget *row = ui_pack(preview->widget, ui_row(0), FALSE);
    GtkWidget *legend = ui_pack(row, ui_row(14), TRUE);
    if (preview->verb == SKEL_VERB_STIFFEN) {
        add_legend(legend, offsetof(Inks, kept), _("Material"));
        add_legend(legend, offsetof(Inks, shape), _("Cavity"));
    } else {
        gboolean drops = preview->verb == SKEL_VERB_PRUNE || preview->verb == SKEL_VERB_COMPRESS;
        add_legend(legend, offsetof(Inks, kept), drops ? _("Kept") : _("Skeleton"));
        if (drops)
            add_legend(legend, offsetof(Inks, dropped), _("Dropped"));
        add_legend(legend, offsetof(Inks, lost), _("Area lost"));
    }
    add_button(preview, row, "zoom-out", _("Zoom out"), zoom_out);
    preview->zoom_label = ui_pack(row, gtk_label_new(NULL), FALSE);
    gtk_label_set_width_chars(GTK_LABEL(preview->zoom_label), 6);
    add_button(preview, row, "zoom-in", _("Zoom in, also with the mouse wheel; drag to pan"),
               zoom_in);
    add_button(preview, row, "zoom-fit-best", _("Show the whole shape"), zoom_to_fit);
}

void preview_init(Preview *preview, SkelVerb verb)
{
    *preview = (Preview){.widget = ui_column(2), .verb = verb, .fitting = TRUE};
    GtkWidget *area = ui_pack(preview->widget, ui_drawing_area(draw, preview), TRUE);
    preview->area = area;
    gtk_widget_set_size_request(area, 420, 240);
    gtk_widget_set_can_focus(area, TRUE);
    gtk_widget_add_events(area, GDK_SCROLL_MASK | GDK_BUTTON_PRESS_MASK | GDK_BUTTON_RELEASE_MASK |
                                    GDK_BUTTON_MOTION_MASK | GDK_KEY_PRESS_MASK);
    g_signal_connect_swapped(area, "scroll-event", G_CALLBACK(on_scroll), preview);
    g_signal_connect_swapped(area, "button-press-event", G_CALLBACK(on_press), preview);
    g_signal_connect_swapped(area, "motion-notify-event", G_CALLBACK(on_drag), preview);
    g_signal_connect_swapped(area, "key-press-event", G_CALLBACK(on_key), preview);
    g_signal_connect_swapped(area, "size-allocate", G_CALLBACK(on_resize), preview);
    add_toolbar(preview);
}

void preview_clear(Preview *preview)
{
    g_clear_pointer(&preview->message, g_free);
}

void preview_show(Preview *preview, const Analysis *analysis, guint step, gint64 since)
{
    preview->analysis = analysis;
    preview->step = step;
    preview->changed = preview->changed ? preview->changed : since;
    settle_view(preview);
}

void preview_set_message(Preview *preview, const gchar *message, gdouble fraction)
{
    g_free(preview->message);
    preview->message = g_strdup(message);
    preview->fraction = fraction;
    gtk_widget_queue_draw(preview->area);
}
