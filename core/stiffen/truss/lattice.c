/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The truss for a part whose load is not known: the finest triangulation that is light enough. */
#include "stiffen/truss/truss.h"

/* With the wall, the truss fills this share of the shape. Beside a heavy wall it gets the same
 * share of what the wall encloses as the wall has of the shape, within these limits. So it is whole
 * at the default fill. */
#define FILL 0.22
#define LEAST_SHARE_OF_CAVITY 0.12
#define MOST_SHARE_OF_CAVITY 0.18
/* The pitch is at least so many rib widths. In a large shape, where thin ribs could be a fine
 * lace, it is also at least the lesser of these shares of its size and of its limbs' width. */
#define LEAST_RIBS_PER_PITCH 7
#define LEAST_SHARE_OF_SIZE (1.0 / 14)
#define LEAST_SHARE_OF_WIDTH 0.5
/* A coarser pitch than this many widths, or this share of the size, would be no truss any more. */
#define MOST_SHARE_OF_SIZE 0.42
#define MOST_WIDTHS 4
/* These bound the time on a long outline. */
#define MOST_WALL_JOINTS 20000
#define JOINTS_TO_TRY 30000
#define PITCH_STEP 1.03
#define SMOOTHINGS 4
#define DAMPING 0.7
/* Smoothing must leave a joint this share of its depth. */
#define KEPT_DEPTH 0.6

/* Moves each inner joint towards its neighbours, of which far ones pull harder. Otherwise a
 * cluster of joints at some detail of the outline would draw it away from the middle. */
static gboolean smooth(SkelTruss *truss, const SkelShape *shape, GError **error)
{
    typedef struct {
        SkelXY sum;
        gdouble length;
        guint count;
    } Pull;
    g_autofree Pull *pulls = skel_new(Pull, truss->joints.count, error);
    for (gsize i = 0; pulls && i < truss->bars.count; i++) {
        const guint32 *ends = skel_vec_at(&truss->bars, SkelBar, i).ends;
        for (gint end = 0; end < 2; end++) {
            Pull *pull = pulls + ends[end];
            SkelXY other = skel_truss_joint(truss, ends[!end])->at;
            gdouble length = xy_distance(other, skel_truss_joint(truss, ends[end])->at);
            pull->sum = xy_add_scaled(pull->sum, other, length);
            pull->length += length;
            pull->count++;
        }
    }
    for (gsize i = 0; pulls && i < truss->joints.count; i++) {
        SkelJoint *joint = skel_truss_joint(truss, i);
        if (joint->on_wall || pulls[i].count < 3)
            continue;
        SkelXY mean = xy_scale(pulls[i].sum, 1 / pulls[i].length);
        if (skel_depth(shape, mean) > KEPT_DEPTH * skel_depth(shape, joint->at))
            joint->at = xy_lerp(joint->at, mean, DAMPING);
    }
    return pulls != NULL;
}

/* About how many pixels the bars add. Their ends lie in the wall or overlap. */
static gdouble weigh(const SkelTruss *truss, const SkelPartRaster *part)
{
    gdouble length = 0;
    for (gsize i = 0; i < truss->bars.count; i++) {
        SkelRib rib = skel_truss_rib(truss, skel_vec_at(&truss->bars, SkelBar, i));
        length += MAX(xy_distance(rib.from, rib.to) - part->wall / 2 - 1.5 * part->rib, 0);
    }
    return length * part->rib;
}

static gboolean plan(SkelTruss *truss, const SkelPartRaster *part, const SkelLoadCases *cases,
                     gdouble pitch, const SkelProgress *progress, GError **error)
{
    truss->joints.count = truss->bars.count = 0;
    gboolean ok = skel_truss_place_joints(truss, part, cases, pitch, error) &&
                  skel_truss_triangulate(truss, part, pitch, progress, error);
    gboolean has_inner = FALSE;
    for (gsize i = 0; i < truss->joints.count; i++)
        has_inner |= !skel_truss_joint(truss, i)->on_wall;
    gsize smoothings = has_inner ? MIN(SMOOTHINGS, JOINTS_TO_TRY / 2 / truss->joints.count) : 0;
    for (gsize i = 0; ok && i < smoothings; i++)
        ok = smooth(truss, part->shape, error) &&
             skel_truss_triangulate(truss, part, pitch, progress, error);
    return ok;
}

gboolean skel_truss_plan_lattice(SkelTruss *truss, const SkelPartRaster *part,
                                 const SkelLoadCases *cases, const SkelProgress *progress,
                                 GError **error)
{
    gdouble area = (gdouble)part->shape->area;
    gdouble taken = (gdouble)part->order->pixels.count;
    gdouble share = CLAMP(taken / area, LEAST_SHARE_OF_CAVITY, MOST_SHARE_OF_CAVITY);
    gdouble budget = MAX(FILL * area - taken, share * (area - taken));
    gdouble width = 2 * area / MAX(cases->border.length, 1);
    gdouble pitch = MIN(LEAST_SHARE_OF_SIZE * sqrt(area), LEAST_SHARE_OF_WIDTH * width);
    pitch = MAX(pitch, MAX(LEAST_RIBS_PER_PITCH * part->rib, 2 * part->wall));
    pitch = MAX(pitch, cases->border.length / MOST_WALL_JOINTS);
    for (gsize tried = 0;;) {
        if (!plan(truss, part, cases, pitch, SKEL_STAGE(progress, 0, 0), error))
            return FALSE;
        gdouble excess = weigh(truss, part) / budget;
        tried += truss->joints.count;
        if (excess <= 1 || pitch > MIN(MOST_WIDTHS * width, MOST_SHARE_OF_SIZE * sqrt(area)) ||
            tried > JOINTS_TO_TRY)
            break;
        pitch *= MAX(sqrt(sqrt(excess)), PITCH_STEP);
    }
    skel_truss_snap_to_wall(truss, part, cases->symmetry.slack);
    return TRUE;
}
