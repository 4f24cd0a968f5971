#include "preview.h"

#include <math.h>

static void draw(cairo_t *cr, const View *view, const Inks *inks, gpointer data)
{
    Preview *preview = data;
    paint_frame(cr, preview->analysis, preview->step, view, inks);
    if (preview->changed)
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

void preview_init(Preview *preview, SkelVerb verb)
{
    static const ViewportHooks HOOKS = {.draw = draw};
    *preview = (Preview){0};
    viewport_init(&preview->viewport, &HOOKS, preview);
    GtkWidget *legend = preview->viewport.bar;
    if (verb == SKEL_VERB_STIFFEN) {
        add_legend(legend, offsetof(Inks, kept), _("Material"));
        add_legend(legend, offsetof(Inks, shape), _("Cavity"));
    } else {
        gboolean drops = verb == SKEL_VERB_PRUNE || verb == SKEL_VERB_COMPRESS;
        add_legend(legend, offsetof(Inks, kept), drops ? _("Kept") : _("Skeleton"));
        if (drops)
            add_legend(legend, offsetof(Inks, dropped), _("Dropped"));
        add_legend(legend, offsetof(Inks, lost), _("Area lost"));
    }
}

void preview_show(Preview *preview, const Analysis *analysis, guint step, gint64 since)
{
    preview->analysis = analysis;
    preview->step = step;
    preview->changed = preview->changed ? preview->changed : since;
    viewport_set_content(&preview->viewport, analysis->levels.rect);
}
