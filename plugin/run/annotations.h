/* SPDX-License-Identifier: GPL-3.0-or-later */
/* How measured objects are shown: their unit, their numbers, and their thickness. */
#pragma once

#include "run/source.h"

/* The unit in which a space's objects are shown. Files have pixels and millimetres. */
typedef struct {
    const gchar *name; /* translated */
    gdouble per_mm;    /* 0 for pixels */
} RealUnit;

/* Whether the size of a pixel is known. `is_assumed` is from source_assumes_resolution(). */
static inline gboolean real_size_is_known(const Request *request, gboolean is_assumed)
{
    return !(request->assumes_dpi || (is_assumed && request->file_dpi == 0)) ||
           skel_options_get_number(request->options, "dpi") > 0 ||
           skel_options_get_number(request->options, "pixel-size") > 0;
}

/* The largest unit of which the longest object has one. */
static inline RealUnit real_unit_choose(const SkelResult *result, gboolean is_known)
{
    static const RealUnit UNITS[] = {
        {"km", 1e-6}, {"m", 1e-3}, {"mm", 1}, {"µm", 1e3}, {"nm", 1e6}};
    const gdouble longest = skel_result_get_figure(result, SKEL_FIGURE_LONGEST_MM);
    const RealUnit *unit = UNITS;
    while (unit + 1 < UNITS + G_N_ELEMENTS(UNITS) && longest * unit->per_mm < 1)
        unit++;
    return is_known && longest > 0 ? *unit : (RealUnit){_("px"), 0};
}

static inline gdouble real_unit_length(RealUnit unit, gdouble pixels, gdouble mm)
{
    return unit.per_mm > 0 ? mm * unit.per_mm : pixels;
}

/* The step, of 1, 2 or 5 times a power of ten, that cuts a range into at most `parts`. */
static inline gdouble real_unit_step(gdouble range, gdouble parts)
{
    const gdouble least = range / parts, power = pow(10, floor(log10(least)));
    return power * (least <= power ? 1 : least <= 2 * power ? 2 : least <= 5 * power ? 5 : 10);
}

/* Adds a text to the context's path. (x, y) is its middle or, by `across` from 0 to 1, an end. */
void annotations_add_text(cairo_t *cr, const gchar *text, gdouble x, gdouble y, gdouble across);

/* White in a black rim, `size` high and around (x, y). */
void annotations_draw_number(cairo_t *cr, const SkelObject *object, gdouble x, gdouble y,
                             gdouble size);

/* These are like skel_result_paint(). The numbers cover the canvas. */
guint8 *annotations_paint_numbers(const SkelResult *result, SkelRect canvas,
                                  const SkelProgress *progress, GError **error);

/* `*most` gets the thickness at the top of the colours, in pixels, which the legend needs. */
guint8 *annotations_paint_thickness(const SkelResult *result, gdouble *most, SkelRect *rect,
                                    const SkelProgress *progress, GError **error);
guint8 *annotations_paint_legend(const SkelResult *result, gdouble most, RealUnit unit,
                                 SkelRect canvas, SkelRect *rect, GError **error);
