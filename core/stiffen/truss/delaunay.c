/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The constrained Delaunay triangulation (Lee and Lin, 1986, "Generalized Delaunay triangulation
 * for planar graphs"), bar by bar. A bar is in it if the widest angles under which joints on its
 * two sides see it add up to no more than 180 degrees. Testing each bar alone needs no order, so a
 * symmetric set of joints gets symmetric bars: four joints on a circle get both diagonals. */
#include "stiffen/truss/truss.h"

#include <stdlib.h>

/* The longest bar that is tried, in spacings of the joints at its deeper end, for speed. */
#define LONGEST 3.4
/* Cotangents: sums within TIE of 0 are ties, and NO_WITNESS stands for an angle of nearly 0. */
#define TIE 1e-6
#define NO_WITNESS 1e3
/* A bar must rise from the wall by LEAST_RISE * its length, or it would only cut off a sliver. */
#define LEAST_RISE 0.12
/* Pixels at each end where sight is not tested, as mirrored joints may lie just outside. */
#define BLIND_END 3

typedef struct {
    SkelXY at;
    guint32 joint;
    gboolean seen; /* from the joint whose neighbour it is */
} Neighbour;

/* The squares of a grid that lie within `reach` of a point along both axes. */
static SkelRect bins_around(SkelRect grid, gdouble side, SkelXY at, gdouble reach)
{
    gint left = (gint)CLAMP((at.x - reach) / side, 0, grid.width - 1);
    gint top = (gint)CLAMP((at.y - reach) / side, 0, grid.height - 1);
    gint right = (gint)CLAMP((at.x + reach) / side, 0, grid.width - 1);
    gint bottom = (gint)CLAMP((at.y + reach) / side, 0, grid.height - 1);
    return (SkelRect){left, top, right + 1 - left, bottom + 1 - top};
}

/* The angles are compared by their cotangents. Joints that `from` cannot see count only if the
 * bar's middle can, which is slower to find out, so they come last. */
static gboolean is_delaunay(const SkelShape *shape, SkelXY from, const Neighbour *to,
                            const SkelVec *near)
{
    gdouble least[2] = {NO_WITNESS, NO_WITNESS};
    for (gint seen = TRUE; seen >= FALSE; seen--)
        SKEL_EACH (const Neighbour, witness, near) {
            if (witness == to || witness->seen != seen)
                continue;
            SkelXY a = xy_sub(from, witness->at);
            SkelXY b = xy_sub(to->at, witness->at);
            gdouble cross = xy_cross(a, b);
            gdouble cotangent = xy_dot(a, b) / MAX(fabs(cross), TIE);
            if (cotangent >= least[cross > 0] ||
                (!seen &&
                 !skel_is_in_sight(shape, xy_lerp(from, to->at, 0.5), witness->at, BLIND_END)))
                continue;
            least[cross > 0] = cotangent;
            if (least[0] + least[1] < -TIE)
                return FALSE;
        }
    return TRUE;
}

static gint by_joint(gconstpointer a, gconstpointer b)
{
    return ((const Neighbour *)a)->joint < ((const Neighbour *)b)->joint ? -1 : 1;
}

static gdouble depth_of(const SkelTruss *truss, const SkelPartRaster *part, guint32 number)
{
    const SkelJoint *joint = skel_truss_joint(truss, number);
    return joint->on_wall ? 0 : skel_depth(part->shape, joint->at);
}

gboolean skel_truss_triangulate(SkelTruss *truss, const SkelPartRaster *part, gdouble pitch,
                                const SkelProgress *progress, GError **error)
{
    const SkelRect *rect = &part->shape->mask->rect;
    const gdouble side = 2 * pitch;
    const SkelRect grid = {0, 0, (gint)(rect->width / side) + 1, (gint)(rect->height / side) + 1};
    guint32 count = (guint32)truss->joints.count;
    /* The joints in each square of the grid, as linked lists that hold 1 + a joint's number. */
    g_autofree guint32 *nexts = skel_new(guint32, count + skel_rect_area(grid), error);
    if (!nexts)
        return FALSE;
    guint32 *firsts = nexts + count;
    for (guint32 i = 0; i < count; i++) {
        SkelRect bin = bins_around(grid, side, skel_truss_joint(truss, i)->at, 0);
        nexts[i] = firsts[skel_rect_index(grid, bin.x, bin.y)];
        firsts[skel_rect_index(grid, bin.x, bin.y)] = i + 1;
    }
    g_auto(SkelVec) near = SKEL_VEC(Neighbour);
    truss->bars.count = 0;
    for (guint32 i = 0; i < count; i++) {
        SkelXY at = skel_truss_joint(truss, i)->at;
        gdouble depth = depth_of(truss, part, i);
        gdouble reach = LONGEST * skel_joint_spacing(pitch, depth);
        SkelRect bins = bins_around(grid, side, at, reach);
        near.count = 0;
        SKEL_EACH_PIXEL (x, y, bins)
            for (guint32 k = firsts[skel_rect_index(grid, x, y)]; k; k = nexts[k - 1]) {
                SkelXY other = skel_truss_joint(truss, k - 1)->at;
                if (xy_distance(at, other) >= 1 && xy_distance(at, other) <= reach)
                    skel_vec_push(
                        &near, Neighbour,
                        {other, k - 1, skel_is_in_sight(part->shape, at, other, BLIND_END)});
            }
        /* The order of the bars must not depend on where a piece lies in the bins. */
        if (near.count)
            qsort(near.data, near.count, sizeof(Neighbour), by_joint);
        SKEL_EACH (const Neighbour, to, &near) {
            gdouble other = depth_of(truss, part, to->joint);
            if (to->seen && (other < depth || (other == depth && to->joint < i)) &&
                is_delaunay(part->shape, at, to, &near) &&
                skel_bar_leaves_wall(part, (SkelRib){at, to->at},
                                     LEAST_RISE * xy_distance(at, to->at)))
                skel_vec_push(&truss->bars, SkelBar, {{i, to->joint}, 0});
        }
        if (!skel_tick(progress, i + 1, count, error))
            return FALSE;
    }
    return skel_vec_check(&near, error) && skel_truss_check(truss, error);
}
