/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "stiffen/truss/truss.h"

/* A joint looks for the wall within MOST_DEPTHS times its depth, which allows for a bar that meets
 * the wall at 15 degrees. Moving along its bars costs COST_ALONG times as much as moving across. */
#define MOST_DEPTHS 4
#define COST_ALONG 0.03

gboolean skel_truss_check(const SkelTruss *truss, GError **error)
{
    return skel_vecs_check(error, &truss->joints, &truss->bars);
}

void skel_truss_swap(SkelTruss *a, SkelTruss *b)
{
    SkelTruss first = *a;
    *a = *b;
    *b = first;
}

gsize skel_truss_find_bars(const SkelTruss *truss, guint32 joint, gsize found[2])
{
    const SkelBar *bars = truss->bars.data;
    gsize degree = 0;
    for (gsize i = 0; i < truss->bars.count && degree <= 2; i++)
        if (bars[i].ends[0] == joint || bars[i].ends[1] == joint)
            found[degree++ % 2] = i;
    return degree;
}

void skel_truss_add_bar(SkelTruss *truss, SkelJoint from, SkelJoint to, gdouble width)
{
    guint32 first = (guint32)truss->joints.count;
    skel_vec_push(&truss->joints, SkelJoint, from);
    skel_vec_push(&truss->joints, SkelJoint, to);
    skel_vec_push(&truss->bars, SkelBar, {{first, first + 1}, width});
}

/* What becomes of a joint: its distance from the mirror, and its numbers on both sides. */
typedef struct {
    gdouble side;
    guint32 own, image;
} Twins;

static void mirror_bar(SkelTruss *to, const SkelTruss *from, const Twins *twins, SkelBar bar)
{
    gboolean turned = twins[bar.ends[0]].side < twins[bar.ends[1]].side;
    Twins near = twins[bar.ends[turned]];
    Twins far = twins[bar.ends[!turned]];
    if (near.side <= 0 && far.side < 0)
        return;
    if (far.side < 0) {
        far.own = far.image = (guint32)to->joints.count;
        skel_vec_push(&to->joints, SkelJoint,
                      {xy_lerp(skel_truss_joint(from, bar.ends[turned])->at,
                               skel_truss_joint(from, bar.ends[!turned])->at,
                               near.side / (near.side - far.side)),
                       FALSE, bar.width / 2});
    }
    skel_vec_push(&to->bars, SkelBar, {{near.own, far.own}, bar.width});
    if (near.side > 0)
        skel_vec_push(&to->bars, SkelBar, {{near.image, far.image}, bar.width});
}

static gboolean mirror_once(SkelTruss *truss, const SkelSymmetry *symmetry, guint mirror,
                            GError **error)
{
    g_auto(SkelTruss) from = *truss;
    *truss = SKEL_EMPTY_TRUSS;
    g_autofree Twins *twins = skel_new(Twins, from.joints.count, error);
    if (!twins)
        return FALSE;
    for (gsize i = 0; i < from.joints.count; i++) {
        SkelJoint joint = *skel_truss_joint(&from, i);
        gdouble side = skel_symmetry_side(symmetry, mirror, joint.at);
        if (fabs(side) <= joint.radius) {
            joint.at = xy_add_scaled(joint.at, symmetry->normals[mirror], -side);
            side = 0;
        }
        guint32 own = (guint32)truss->joints.count;
        twins[i] = (Twins){side, own, own + (side > 0)};
        if (side >= 0)
            skel_vec_push(&truss->joints, SkelJoint, joint);
        joint.at = skel_symmetry_image(symmetry, 1U << mirror, joint.at);
        if (side > 0)
            skel_vec_push(&truss->joints, SkelJoint, joint);
    }
    SKEL_EACH (const SkelBar, bar, &from.bars)
        mirror_bar(truss, &from, twins, *bar);
    return skel_truss_check(truss, error);
}

gboolean skel_truss_mirror(SkelTruss *truss, const SkelSymmetry *symmetry, GError **error)
{
    gboolean ok = skel_truss_check(truss, error);
    for (guint i = 0; ok && i < symmetry->mirrors; i++)
        ok = mirror_once(truss, symmetry, i, error);
    return ok;
}

gboolean skel_bar_leaves_wall(const SkelPartRaster *part, SkelRib bar, gdouble rise)
{
    return skel_deepest(part->shape, bar.from, bar.to) > part->wall + MAX(part->gap, rise);
}

gboolean skel_is_in_sight(const SkelShape *shape, SkelXY a, SkelXY b, gdouble blind)
{
    SkelXY way = xy_direction(a, b);
    gdouble length = xy_distance(a, b) - 2 * blind;
    return skel_shape_cast(shape, xy_add_scaled(a, way, blind), way, 0, length) >= length;
}

static gboolean is_wall(const SkelPartRaster *part, SkelXY at)
{
    gdouble depth = skel_depth(part->shape, at);
    return depth > 0 && depth <= part->wall;
}

void skel_truss_snap_to_wall(SkelTruss *truss, const SkelPartRaster *part, gdouble slack)
{
    for (guint32 i = 0; i < truss->joints.count; i++) {
        SkelJoint *joint = skel_truss_joint(truss, i);
        if (!joint->on_wall || is_wall(part, joint->at))
            continue;
        SkelXY from = joint->at;
        /* A move by (x, y) costs xx x^2 + 2 xy x y + yy y^2. Along a bar it is cheap, as the bar's
         * line stays where it was planned. */
        gdouble xx = 0, xy = 0, yy = 0;
        SKEL_EACH (const SkelBar, bar, &truss->bars) {
            if (bar->ends[0] != i && bar->ends[1] != i)
                continue;
            SkelRib rib = skel_truss_rib(truss, *bar);
            SkelXY way = xy_direction(rib.from, rib.to);
            xx += bar->width * (way.y * way.y + COST_ALONG);
            xy -= bar->width * way.x * way.y;
            yy += bar->width * (way.x * way.x + COST_ALONG);
        }
        if (xx == 0)
            xx = yy = 1;
        gdouble depth = skel_depth(part->shape, from);

        gint reach = (gint)(MOST_DEPTHS * depth + slack) + 1;
        gdouble least = G_MAXDOUBLE;
        for (gint y = -reach; y <= reach; y++)
            for (gint x = -reach; x <= reach; x++) {
                gdouble price = xx * x * x + 2 * xy * x * y + yy * y * y;
                if (price < least && is_wall(part, xy_add(from, (SkelXY){x, y}))) {
                    least = price;
                    joint->at = xy_add(from, (SkelXY){x, y});
                }
            }
        joint->on_wall = least < G_MAXDOUBLE;
    }
}
