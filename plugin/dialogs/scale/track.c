/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Where each step lies on the slider, and the plot along it of what is lost or gained. */
#include "dialogs/scale/slider.h"

/* How far pruning has got by a step, from 0 to 1: half by the skeleton that is left, in
 * proportion, and half by the area that is lost. */
static gdouble share_pruned(const Analysis *analysis, guint step)
{
    const SkelCurveRow *first = skel_curve_get_row(analysis->curve, 0);
    const SkelCurveRow *now = skel_curve_get_row(analysis->curve, step);
    const SkelCurveRow *last = skel_curve_get_row(analysis->curve, analysis->steps);
    const gdouble whole = log1p(first->points);
    const gdouble thinned = (whole - log1p(now->points)) / (whole - log1p(last->points));
    if (last->lost == first->lost)
        return thinned;
    return (thinned +
            sqrt((gdouble)(now->lost - first->lost) / (gdouble)(last->lost - first->lost))) /
           2;
}

/* The slider's travel goes where the picture changes. What shows most is the last few of a thousand
 * discs to go, and the first few ribs to come, so there it is mostly logarithmic. */
gdouble track_position(const Analysis *analysis, guint step)
{
    if (analysis->steps == 0)
        return 0;
    gdouble steps = analysis->steps;
    if (verb_has_trait(analysis->verb, SKEL_TRAIT_STROKES))
        return 0.3 * step / steps +
               0.7 * log1p(skel_space_get_measure(analysis->space, step)) /
                   MAX(log1p(skel_space_get_measure(analysis->space, analysis->steps)), 1e-9);
    if (analysis->picker)
        return 0.1 * step / steps + 0.9 * share_pruned(analysis, step);
    if (!verb_has_trait(analysis->verb, SKEL_TRAIT_MATERIAL))
        return 0.15 * step / steps + 0.85 * (1 - log1p(steps - step) / log1p(steps));
    gdouble least = analysis_get_percent(analysis, 0);
    gdouble fill = (analysis_get_percent(analysis, step) - least) / MAX(100 - least, 1e-9);
    return 0.6 * fill + 0.4 * log1p(step) / log1p(steps);
}

guint track_nearest_step(const Analysis *analysis, gdouble position)
{
    guint low = 0, high = analysis->steps;
    while (high - low > 1) {
        guint middle = low + (high - low) / 2;
        if (track_position(analysis, middle) <= position)
            low = middle;
        else
            high = middle;
    }
    gdouble between = (track_position(analysis, low) + track_position(analysis, high)) / 2;
    return position < between ? low : high;
}

typedef struct {
    const gchar *caption; /* untranslated, with a place for the greatest value */
    gdouble (*value_at)(const Analysis *analysis, guint step);
} Quantity;

static gdouble count_dropped(const Analysis *analysis, guint step)
{
    return (gdouble)skel_curve_get_row(analysis->curve, 0)->tips -
           (gdouble)skel_curve_get_row(analysis->curve, step)->tips;
}

static gdouble stiffness_at(const Analysis *analysis, guint step)
{
    return 100 * skel_space_get_measure(analysis->space, step);
}

static Quantity choose_quantity(const Analysis *analysis)
{
    if (verb_has_trait(analysis->verb, SKEL_TRAIT_STROKES))
        return (Quantity){N_("Tips dropped, from 0 to %.0f"), count_dropped};
    if (analysis->curve)
        return (Quantity){N_("Area lost, from 0 to %.0f%%"), analysis_get_percent};
    if (skel_space_get_measure(analysis->space, analysis->steps) != SKEL_UNSET)
        return (Quantity){N_("Stiffness beside the solid shape, from 0 to %.0f%%"), stiffness_at};
    return (Quantity){N_("Material used, from 0 to %.0f%%"), analysis_get_percent};
}

typedef struct {
    const Analysis *analysis;
    Quantity quantity;
    gdouble left, span, bottom, rise;
    gdouble most;
    guint first; /* the first step whose value is known */
} Axes;

static gdouble x_of(const Axes *axes, guint step)
{
    return axes->left + axes->span * track_position(axes->analysis, step);
}

static gdouble y_of(const Axes *axes, guint step)
{
    return axes->bottom - axes->rise * axes->quantity.value_at(axes->analysis, step) / axes->most;
}

/* Through the steps up to `last`, no more of them than there are pixels. */
static void trace_curve(cairo_t *cr, const Axes *axes, guint last)
{
    cairo_move_to(cr, x_of(axes, axes->first), y_of(axes, axes->first));
    guint drawn = axes->first;
    for (gint x = 2; x < axes->span && drawn < last; x += 2) {
        guint step = MIN(track_nearest_step(axes->analysis, x / axes->span), last);
        if (step > drawn)
            cairo_line_to(cr, x_of(axes, step), y_of(axes, step));
        drawn = MAX(drawn, step);
    }
    cairo_line_to(cr, x_of(axes, last), y_of(axes, last));
}

static void fill_under(cairo_t *cr, const Axes *axes, guint last, guint32 ink, gdouble alpha)
{
    if (last < axes->first)
        return;
    trace_curve(cr, axes, last);
    cairo_line_to(cr, x_of(axes, last), axes->bottom);
    cairo_line_to(cr, x_of(axes, axes->first), axes->bottom);
    theme_fill(cr, ink, alpha);
}

static void draw_caption(GtkWidget *area, cairo_t *cr, const Axes *axes)
{
    g_autofree gchar *text = g_strdup_printf(_(axes->quantity.caption), axes->most);
    PangoLayout *layout = gtk_widget_create_pango_layout(area, text);
    PangoAttrList *small = pango_attr_list_new();
    pango_attr_list_insert(small, pango_attr_scale_new(0.9));
    pango_layout_set_attributes(layout, small);
    cairo_move_to(cr, axes->left, 4);
    pango_cairo_show_layout(cr, layout);
    pango_attr_list_unref(small);
    g_object_unref(layout);
}

void track_draw_plot(GtkWidget *area, cairo_t *cr, gint width, gint height, gdouble inset,
                     const Analysis *analysis, guint step)
{
    const Theme *theme = theme_for(area);
    theme_use(cr, theme->paper, 1);
    cairo_paint(cr);
    if (!analysis)
        return;
    Quantity quantity = choose_quantity(analysis);
    gdouble most = ceil(quantity.value_at(analysis, analysis->steps) - 1e-6);
    Axes axes = {analysis,   quantity,    inset,        width - 2 * inset,
                 height - 6, height - 13, MAX(most, 1), 0};
    while (quantity.value_at == stiffness_at && stiffness_at(analysis, axes.first) < 0)
        axes.first++;
    guint32 line = analysis->curve ? theme->dropped : theme->kept;
    fill_under(cr, &axes, analysis->steps, theme->shape, 0.6);
    fill_under(cr, &axes, step, line, 0.35);
    cairo_set_line_join(cr, CAIRO_LINE_JOIN_ROUND);
    trace_curve(cr, &axes, analysis->steps);
    theme_stroke(cr, line, 1, 1.5);

    theme_use(cr, theme->text, 0.7);
    draw_caption(area, cr, &axes);
    gdouble x = x_of(&axes, step);
    gdouble y = step < axes.first ? axes.bottom : y_of(&axes, step);
    cairo_new_path(cr);
    cairo_rectangle(cr, x - 0.5, y, 1, height - y);
    if (step >= axes.first)
        cairo_arc(cr, x, y, 3.5, 0, 2 * G_PI);
    theme_fill(cr, theme->text, 1);
}
