/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "widgets/theme.h"

const Theme *theme_for(GtkWidget *widget)
{
    static const Theme LIGHT = {0xffffff, 0xd9dee4, 0x0a54a6, 0xc2491d, 0xffd08a,
                                0x30343a, 0x22262b, 0x00785a, 0x7fc4ff};
    static const Theme DARK = {0x1f2124, 0x464c55, 0x8fd6ff, 0xff8a4c, 0x80571a,
                               0xdde1e6, 0xffffff, 0x3ddba4, 0x0f5cc0};
    return ui_has_light_text(widget) ? &DARK : &LIGHT;
}

void theme_use(cairo_t *cr, guint32 ink, gdouble alpha)
{
    cairo_set_source_rgba(cr, (ink >> 16 & 255) / 255.0, (ink >> 8 & 255) / 255.0,
                          (ink & 255) / 255.0, alpha);
}

void theme_fill(cairo_t *cr, guint32 ink, gdouble alpha)
{
    theme_use(cr, ink, alpha);
    cairo_fill(cr);
}

void theme_stroke(cairo_t *cr, guint32 ink, gdouble alpha, gdouble width)
{
    theme_use(cr, ink, alpha);
    cairo_set_line_width(cr, width);
    cairo_stroke(cr);
}

void theme_stroke_with_halo(cairo_t *cr, const Theme *theme, guint32 ink, gdouble width)
{
    cairo_save(cr);
    cairo_set_line_cap(cr, CAIRO_LINE_CAP_ROUND);
    theme_use(cr, theme->paper, 0.9);
    cairo_set_line_width(cr, width + 2.5);
    cairo_stroke_preserve(cr);
    theme_stroke(cr, ink, 1, width);
    cairo_restore(cr);
}

guint32 theme_stress_colour(gdouble stress)
{
    static const guint32 STOPS[] = {0x2f62d8, 0x9a4fc4, 0xee5a55, 0xfb9a2a, 0xffd91f};
    const gint last = G_N_ELEMENTS(STOPS) - 1;
    gdouble place = stress > 0 ? MIN(stress, 1) * last : 0;
    gint stop = MIN((gint)place, last - 1);
    guint32 ink = 0;
    for (gint shift = 0; shift < 24; shift += 8) {
        gdouble from = STOPS[stop] >> shift & 255, to = STOPS[stop + 1] >> shift & 255;
        ink |= (guint32)(from + (to - from) * (place - stop)) << shift;
    }
    return ink;
}
