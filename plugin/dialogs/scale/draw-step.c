/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "dialogs/scale/preview.h"

/* Up to these many, the points of a compressed shape get dots, and their discs outlines. */
#define MOST_DOTS 1000
#define MOST_CIRCLES 100

/* As cairo has its pixels. */
static guint32 premultiply(guint32 ink, gdouble alpha)
{
    guint32 pixel = (guint32)(255 * alpha) << 24;
    for (gint shift = 0; shift < 24; shift += 8)
        pixel |= (guint32)((ink >> shift & 255) * alpha) << shift;
    return pixel;
}

/* The colours, with alpha, of what a cell can be. */
typedef struct {
    guint32 kept, dropped, covered, lost;
} Key;

static void colour_row(guint32 *pixels, const Cell *cells, gint width, guint32 count, Key key)
{
    for (gint x = 0; x < width; x++) {
        Cell cell = cells[x];
        guint32 area = cell.cover < count ? key.covered : key.lost;
        guint32 line = cell.point < count ? key.kept : key.dropped;
        pixels[x] = cell.point != SKEL_NEVER ? line : cell.cover != SKEL_NEVER ? area : 0;
    }
}

static void paint_level(cairo_t *cr, const Levels *levels, gint number, const View *view,
                        guint32 count, Key key)
{
    const Level *level = &levels->level[number];
    gdouble size = ldexp(view->zoom, number);
    Position corner = view_to_widget(view, (Position){levels->rect.x, levels->rect.y});
    gint left = (gint)MAX(floor(-corner.x / size) - 1, 0);
    gint top = (gint)MAX(floor(-corner.y / size) - 1, 0);
    gint width = (gint)MIN(ceil((view->width - corner.x) / size) + 1, level->width) - left;
    gint height = (gint)MIN(ceil((view->height - corner.y) / size) + 1, level->height) - top;
    if (width <= 0 || height <= 0)
        return;

    cairo_surface_t *surface = cairo_image_surface_create(CAIRO_FORMAT_ARGB32, width, height);
    guint8 *pixels = cairo_image_surface_get_data(surface);
    gsize stride = cairo_image_surface_get_stride(surface);
    for (gint y = 0; pixels && y < height; y++)
        colour_row((guint32 *)(gpointer)(pixels + y * stride),
                   level->cells + (gsize)(top + y) * level->width + left, width, count, key);
    cairo_surface_mark_dirty(surface);

    cairo_save(cr);
    cairo_translate(cr, corner.x + left * size, corner.y + top * size);
    cairo_scale(cr, size, size);
    cairo_set_source_surface(cr, surface, 0, 0);
    cairo_pattern_set_filter(cairo_get_source(cr),
                             size >= 3 ? CAIRO_FILTER_NEAREST : CAIRO_FILTER_BILINEAR);
    cairo_paint(cr);
    cairo_restore(cr);
    cairo_surface_destroy(surface);
}

/* The finest level whose cells are at least `size` on the screen. */
static gint choose_level(const Levels *levels, gdouble zoom, gdouble size)
{
    gint number = 0;
    while (ldexp(zoom, number) < size && number + 1 < levels->count)
        number++;
    return number;
}

static void paint_discs(cairo_t *cr, const Analysis *analysis, gsize count, const View *view,
                        const Theme *theme)
{
    for (gsize number = 0; number < count; number++) {
        SkelPoint point = skel_space_get_point(analysis->space, number);
        const Position at = view_place_pixel(view, point.x, point.y);
        if (count <= MOST_CIRCLES) {
            gdouble radius = sqrt(skel_shape_get_squared_radius(analysis->shape, point.x, point.y));
            cairo_arc(cr, at.x, at.y, (radius - 0.5) * view->zoom, 0, 2 * G_PI);
            theme_stroke(cr, theme->kept, 0.35, 1);
        }
        cairo_arc(cr, at.x, at.y, count <= MOST_CIRCLES ? 2.5 : 1.5, 0, 2 * G_PI);
        theme_fill(cr, theme->kept, 1);
    }
}

/* A source shows through the shape, and an overlay takes the place of the step's own points. */
void paint_frame(cairo_t *cr, const Preview *preview, const View *view, const Theme *theme)
{
    const Analysis *analysis = preview->analysis;
    const Levels *levels = &analysis->levels;
    guint32 count = skel_space_count_points(analysis->space, preview->step);
    guint32 shape = preview->source ? premultiply(theme->tint, 0.5) : premultiply(theme->shape, 1);
    guint32 kept = preview->overlay.surface ? shape : premultiply(theme->kept, 1);
    gint fine = choose_level(levels, view->zoom, 0.5);
    if (verb_has_trait(analysis->verb, SKEL_TRAIT_MATERIAL)) {
        paint_level(cr, levels, fine, view, count, (Key){kept, shape, shape, shape});
        return;
    }
    /* A pen's line does not stand for discs, so trace loses no area. */
    gboolean is_trace = verb_has_trait(analysis->verb, SKEL_TRAIT_STROKES);
    guint32 lost = is_trace ? shape : premultiply(theme->lost, preview->source ? 0.7 : 1);
    paint_level(cr, levels, fine, view, count,
                (Key){kept, premultiply(theme->dropped, 1), shape, lost});
    /* The lines again, from cells of a whole screen pixel; the dropped ones half transparent. */
    gint coarse = choose_level(levels, view->zoom, 1);
    if (coarse != fine)
        paint_level(cr, levels, coarse, view, count,
                    (Key){.kept = preview->overlay.surface ? 0 : kept,
                          .dropped = premultiply(theme->dropped, 0.5)});
    if (verb_has_trait(analysis->verb, SKEL_TRAIT_DISCS) && count <= MOST_DOTS)
        paint_discs(cr, analysis, count, view, theme);
}
