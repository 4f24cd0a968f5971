/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "oracle.h"

#include <math.h>

guint32 oracle_radius(const SkelMask *mask, gint x, gint y)
{
    gint best = G_MAXINT;
    for (gint reach = 0; reach * reach < best; reach++)
        for (gint dy = -reach; dy <= reach; dy++)
            for (gint dx = -reach; dx <= reach; dx += ABS(dy) == reach ? 1 : 2 * reach)
                if (!skel_mask_contains(mask, x + dx, y + dy))
                    best = MIN(best, dx * dx + dy * dy);
    return best;
}

OracleCover oracle_cover(const SkelMask *mask)
{
    SkelRect rect = skel_mask_get_rect(mask);
    gsize size = (gsize)rect.width * rect.height + 1;
    OracleCover cover = {mask, rect.width, rect.height, g_new(guint32, size), g_new0(gint, size),
                         0,    0};
    ORACLE_EACH (mask, x, y) {
        cover.radii[y * rect.width + x] = oracle_radius(mask, x, y);
        cover.area += skel_mask_contains(mask, x, y);
    }
    return cover;
}

void oracle_cover_clear(OracleCover *cover)
{
    g_free(cover->radii);
    g_free(cover->counts);
}

gsize oracle_cover_change(OracleCover *cover, SkelPoint centre, gint change)
{
    gint radius = (gint)cover->radii[centre.y * cover->width + centre.x];
    gint reach = (gint)sqrt(radius);
    gsize changed = 0;
    for (gint dy = -reach; dy <= reach; dy++)
        for (gint dx = -reach; dx <= reach; dx++) {
            if (dx * dx + dy * dy >= radius)
                continue;
            gint *count = &cover->counts[(centre.y + dy) * cover->width + centre.x + dx];
            changed += *count == 0 || *count + change == 0;
            *count += change;
        }
    cover->covered = change > 0 ? cover->covered + changed : cover->covered - changed;
    return changed;
}

gsize oracle_cover_try(OracleCover *cover, const SkelPoint *centres, gsize count, gint change)
{
    gsize changed = 0;
    for (gsize i = 0; i < count; i++)
        changed += oracle_cover_change(cover, centres[i], change);
    for (gsize i = 0; i < count; i++)
        oracle_cover_change(cover, centres[i], -change);
    return changed;
}

gint oracle_neighbours(const SkelMask *mask, gint x, gint y)
{
    gint count = 0;
    for (gint i = 0; i < 9; i++)
        count += i != 4 && skel_mask_contains(mask, x + i % 3 - 1, y + i / 3 - 1);
    return count;
}

/* Counts the regions of `value` in the mask with a margin of background around it. */
static gint count_regions(const SkelMask *mask, gboolean value)
{
    SkelRect rect = skel_mask_get_rect(mask);
    gint width = rect.width + 2;
    gint size = width * (rect.height + 2);
    gboolean *open = g_new(gboolean, size);
    gint *stack = g_new(gint, size);
    for (gint i = 0; i < size; i++)
        open[i] = skel_mask_contains(mask, rect.x + i % width - 1, rect.y + i / width - 1) == value;
    gint regions = 0;
    for (gint start = 0; start < size; start++) {
        gint depth = open[start];
        regions += depth;
        open[start] = FALSE;
        for (stack[0] = start; depth > 0;) {
            gint at = stack[--depth];
            for (gint i = !value; i < 9; i += value ? 1 : 2) {
                gint next = at + (i / 3 - 1) * width + i % 3 - 1;
                if (next >= 0 && next < size && open[next]) {
                    open[next] = FALSE;
                    stack[depth++] = next;
                }
            }
        }
    }
    g_free(open);
    g_free(stack);
    return regions;
}

gint oracle_pieces(const SkelMask *mask)
{
    return count_regions(mask, TRUE);
}

gint oracle_holes(const SkelMask *mask)
{
    return count_regions(mask, FALSE) - 1;
}

gboolean oracle_is_simple(const SkelMask *mask, gint x, gint y)
{
    /* Each of the 256 windows is worked out once: 0 not yet, 1 no, 2 yes. */
    static guint8 known[512];
    guint bits = 0;
    for (gint i = 0; i < 9; i++)
        bits |= (guint)(i != 4 && skel_mask_contains(mask, x + i % 3 - 1, y + i / 3 - 1)) << i;
    if (!known[bits]) {
        g_autoptr(SkelMask) window = shapes_blank(3, 3);
        for (gint i = 0; i < 9; i++)
            shapes_put(window, i % 3, i / 3, bits >> i & 1);
        gint pieces = oracle_pieces(window);
        gint holes = oracle_holes(window);
        shapes_put(window, 1, 1, 1);
        known[bits] = 1 + (pieces == oracle_pieces(window) && holes == oracle_holes(window));
    }
    return known[bits] == 2;
}

SkelMask *oracle_set(const SkelMask *shape, const SkelSpace *space, guint step)
{
    SkelRect rect = skel_mask_get_rect(shape);
    SkelMask *set = shapes_blank(rect.width, rect.height);
    for (gsize i = 0; i < skel_space_count_points(space, step); i++) {
        SkelPoint point = skel_space_get_point(space, i);
        g_assert_true(skel_mask_contains(shape, point.x, point.y));
        g_assert_false(skel_mask_contains(set, point.x, point.y));
        shapes_put(set, point.x, point.y, 1);
    }
    return set;
}

static gboolean holds(const SkelMask *whole, const SkelMask *part)
{
    SkelRect rect = skel_mask_get_rect(part);
    ORACLE_EACH (part, x, y)
        if (skel_mask_contains(part, rect.x + x, rect.y + y) >
            skel_mask_contains(whole, rect.x + x, rect.y + y))
            return FALSE;
    return TRUE;
}

gboolean oracle_same(const SkelMask *a, const SkelMask *b)
{
    return holds(a, b) && holds(b, a);
}

void oracle_assert_thin(const SkelMask *shape, const SkelMask *set, gboolean same_topology)
{
    g_assert_true(holds(shape, set));
    ORACLE_EACH (set, x, y)
        if (skel_mask_contains(set, x, y) && oracle_neighbours(set, x, y) > 1)
            g_assert_false(oracle_is_simple(set, x, y));
    if (same_topology) {
        g_assert_cmpint(oracle_pieces(set), ==, oracle_pieces(shape));
        g_assert_cmpint(oracle_holes(set), ==, oracle_holes(shape));
    }
}
