/* SPDX-License-Identifier: GPL-3.0-or-later */
/* How the canvas has been cropped, flipped, turned, scaled or resized since a run. GIMP tells no
 * plug-in of that, but it moves every path along, exactly and without clipping. So an image gets
 * one hidden path, its anchor: a lone node, which draws nothing. The node and its two handles are
 * three points, and where they were and are gives the affine map. */
#include "run/following.h"

#include "run/parasites.h"

#define ANCHOR_PARASITE "skelscale-anchor"
#define GROUP "anchor"

/* X and Y of the first handle, the node and the second handle. */
#define NUMBERS 6

/* The node is there twice. GIMP saves a hidden path of one open stroke in an old form, which has no
 * room for parasites. */
#define STROKES 2

/* XCF files hold paths in single precision. A shift in pixels, or a factor, that is this near to a
 * whole number is that number, so that a crop, flip or quarter turn is exact. */
#define SHIFT_NOISE 0.02
#define FACTOR_NOISE 2e-6

/* The map that takes (1, 0), (0, 0) and (0, 1) to the three points. */
static cairo_matrix_t span(const gdouble p[NUMBERS])
{
    return (cairo_matrix_t){p[0] - p[2], p[1] - p[3], p[4] - p[2], p[5] - p[3], p[2], p[3]};
}

/* FALSE unless the path is still a node whose handles span an area. */
static gboolean read_points(HostItem path, gdouble points[NUMBERS])
{
    HostCount strokes = 0, count = 0;
    g_autofree gint *ids = gimp_path_get_strokes(path, &strokes);
    g_autofree gdouble *numbers = NULL;
    gboolean closed = FALSE;
    if (strokes == STROKES)
        gimp_path_stroke_get_points(path, ids[0], &count, &numbers, &closed);
    if (count != NUMBERS)
        return FALSE;
    memcpy(points, numbers, NUMBERS * sizeof *points);
    cairo_matrix_t inverse = span(points);
    return cairo_matrix_invert(&inverse) == CAIRO_STATUS_SUCCESS;
}

static HostItem find_anchor(HostImage image, gdouble points[NUMBERS])
{
    g_autoptr(GArray) paths = host_list_paths(image);
    for (guint i = paths->len; i-- > 0;) {
        HostItem path = g_array_index(paths, HostItem, i);
        if (parasite_exists(path, ANCHOR_PARASITE) && read_points(path, points))
            return path;
    }
    return HOST_NONE;
}

static void add_anchor(HostImage image)
{
    const gdouble corners[NUMBERS] = {gimp_image_get_width(image), 0, 0, 0, 0,
                                      gimp_image_get_height(image)};
    HostItem path = gimp_path_new(image, _("Skelscale anchor"));
    for (gint i = 0; i < STROKES; i++)
        gimp_path_stroke_new_from_points(path, GIMP_PATH_STROKE_TYPE_BEZIER, NUMBERS, corners,
                                         FALSE);
    parasite_write_text(path, ANCHOR_PARASITE, "1");
    gimp_item_set_visible(path, FALSE);
    gimp_item_set_lock_content(path, TRUE);
    host_append_path(image, path);
}

void anchor_write(GKeyFile *record, HostImage image)
{
    gdouble points[NUMBERS];
    if (find_anchor(image, points) == HOST_NONE)
        add_anchor(image);
    HostItem path = find_anchor(image, points);
    if (path == HOST_NONE)
        return;
    item_link_write(record, GROUP, path);
    g_key_file_set_double_list(record, GROUP, "points", points, NUMBERS);
}

static gdouble snap(gdouble number, gdouble noise)
{
    return fabs(number - round(number)) < noise ? round(number) : number;
}

gboolean anchor_read_map(GKeyFile *record, HostImage image, cairo_matrix_t *map)
{
    gsize count = 0;
    g_autofree gdouble *then = g_key_file_get_double_list(record, GROUP, "points", &count, NULL);
    HostItem path = count == NUMBERS ? item_link_find(record, GROUP, image, NULL) : HOST_NONE;
    gdouble now[NUMBERS];
    if (path == HOST_NONE || !parasite_exists(path, ANCHOR_PARASITE) || !read_points(path, now))
        return FALSE;
    cairo_matrix_t back = span(then), forth = span(now), exact;
    if (cairo_matrix_invert(&back) != CAIRO_STATUS_SUCCESS)
        return FALSE;
    cairo_matrix_multiply(&exact, &back, &forth);
    *map = (cairo_matrix_t){snap(exact.xx, FACTOR_NOISE), snap(exact.yx, FACTOR_NOISE),
                            snap(exact.xy, FACTOR_NOISE), snap(exact.yy, FACTOR_NOISE),
                            snap(exact.x0, SHIFT_NOISE),  snap(exact.y0, SHIFT_NOISE)};
    return TRUE;
}

SkelRect anchor_map_rect(const cairo_matrix_t *map, SkelRect rect)
{
    const gdouble limit = GIMP_MAX_IMAGE_SIZE;
    gdouble left = limit, top = limit, right = -limit, bottom = -limit;
    for (gint corner = 0; corner < 4; corner++) {
        gdouble x = (gdouble)rect.x + (corner & 1 ? rect.width : 0);
        gdouble y = (gdouble)rect.y + (corner & 2 ? rect.height : 0);
        cairo_matrix_transform_point(map, &x, &y);
        x = fmin(fmax(x, -limit), limit);
        y = fmin(fmax(y, -limit), limit);
        left = MIN(left, floor(x));
        top = MIN(top, floor(y));
        right = MAX(right, ceil(x));
        bottom = MAX(bottom, ceil(y));
    }
    return (SkelRect){(gint)left, (gint)top, (gint)(right - left), (gint)(bottom - top)};
}
