/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Closing breaks. Tips that face each other are joined first, the nearest first. A tip that is
 * left runs straight on, if it then meets a line. */
#include "centreline/trace/stages.h"

#include "base/sort.h"
#include "geometry/nearest.h"

/* The cosine of the greatest angle between a tip's direction and the way to its partner. */
#define FACES 0.75

/* A tip whose partner was taken by another gets this many more choices. */
#define ROUNDS 3

#define STEPS_PER_PIXEL 2

typedef struct {
    SkelNet *net;
    gdouble width;
    SkelVec ends; /* guint32: those at tips */
    SkelVec rims; /* SkelXY: where each of those meets the outline */
    guint32 asking;
} Closer;

static void closer_clear(Closer *closer)
{
    skel_vec_clear(&closer->ends);
    skel_vec_clear(&closer->rims);
}
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Closer, closer_clear)

/* A dot may be a crumb of a broken line, so it faces every way; but two dots make no line. */
static gboolean faces_asker(guint32 index, gconstpointer data)
{
    const Closer *closer = data;
    const SkelNet *net = closer->net;
    guint32 own = skel_vec_at(&closer->ends, guint32, closer->asking);
    guint32 other = skel_vec_at(&closer->ends, guint32, index);
    SkelXY way =
        xy_direction(skel_net_knot_at(net, own)->place, skel_net_knot_at(net, other)->place);
    return xy_dot(way, skel_net_end(net, own)->arm.direction) > FACES &&
           (skel_net_run(net, other)->is_dot ||
            -xy_dot(way, skel_net_end(net, other)->arm.direction) > FACES);
}

static gboolean is_open(const Closer *closer, guint32 index)
{
    return skel_net_knot_at(closer->net, skel_vec_at(&closer->ends, guint32, index))->degree == 1;
}

static void join(const Closer *closer, guint32 index, guint32 knot)
{
    guint32 end = skel_vec_at(&closer->ends, guint32, index);
    skel_net_add_run(closer->net, 0, 0, skel_net_end(closer->net, end)->knot, knot);
}

static gboolean join_tips(Closer *closer, const SkelProgress *progress, GError **error)
{
    gsize count = closer->ends.count;
    const SkelXY *rims = closer->rims.data;
    g_autoptr(SkelNearest) open = skel_nearest_new(&closer->rims, error);
    g_autofree guint64 *keys = open ? skel_new(guint64, count, error) : NULL;
    g_autofree guint32 *partners = keys ? skel_new(guint32, count, error) : NULL;
    for (gint round = 0; partners && round < ROUNDS; round++) {
        gsize found = 0;
        for (guint32 i = closer->asking = 0; i < count; i = ++closer->asking) {
            if (!skel_tick(progress, round * count + i, ROUNDS * count, error))
                return FALSE;
            if (!is_open(closer, i))
                continue;
            partners[i] =
                skel_nearest_find(open, rims[i], closer->width + 0.5, faces_asker, closer);
            if (partners[i] != SKEL_NONE)
                keys[found++] =
                    skel_key((guint32)(256 * xy_distance(rims[i], rims[partners[i]])), i);
        }
        if (!skel_sort_keys(keys, found, error))
            return FALSE;
        for (gsize k = 0; k < found; k++) {
            guint32 i = skel_key_tie(keys[k]);
            if (!is_open(closer, i) || !is_open(closer, partners[i]))
                continue;
            join(closer, i,
                 skel_net_end(closer->net, skel_vec_at(&closer->ends, guint32, partners[i]))->knot);
            skel_nearest_remove(open, i);
            skel_nearest_remove(open, partners[i]);
        }
    }
    return partners != NULL;
}

/* The number of the line's middle that an open tip points at, or SKEL_NONE. */
static guint32 aim(const Closer *closer, guint32 index, const SkelNearest *lines,
                   const SkelXY *middles)
{
    const SkelPolylines *ink = closer->net->ink;
    SkelXY direction =
        skel_net_end(closer->net, skel_vec_at(&closer->ends, guint32, index))->arm.direction;
    gdouble most = MIN(closer->width + 0.5, ink->mask->rect.width + ink->mask->rect.height);
    gboolean has_left = FALSE;
    for (gint step = 1; !xy_is_zero(direction) && step <= STEPS_PER_PIXEL * most; step++) {
        SkelXY point = xy_add_scaled(skel_vec_at(&closer->rims, SkelXY, index), direction,
                                     (gdouble)step / STEPS_PER_PIXEL);
        gboolean is_ink = skel_polylines_radius(ink, point) > 0;
        if (is_ink && has_left) {
            guint32 found = skel_nearest_find(lines, point, HUGE_VAL, NULL, NULL);
            if (found == SKEL_NONE)
                break;
            gdouble radius = skel_polylines_radius(ink, middles[found]);
            return skel_nearest_find(lines, xy_add_scaled(point, direction, radius - 0.5),
                                     3 * radius + 2, NULL, NULL);
        }
        has_left |= !is_ink;
    }
    return SKEL_NONE;
}

static gboolean join_lines(Closer *closer, const SkelProgress *progress, GError **error)
{
    SkelNet *net = closer->net;
    g_auto(SkelVec) middles = SKEL_VEC(SkelXY);
    g_auto(SkelVec) owners = SKEL_VEC(guint64); /* run and section */
    for (guint32 i = 0; i < net->runs.count; i++) {
        const SkelRun *run = skel_net_run(net, 2 * i);
        for (gsize k = 1; !run->is_gone && k + 1 < skel_run_count_clean(run); k++) {
            skel_vec_push(&middles, SkelXY,
                          skel_net_section(net, 2 * i, run->ends[0].skip + k)->middle);
            skel_vec_push(&owners, guint64, skel_key(i, run->ends[0].skip + k));
        }
    }
    g_autoptr(SkelNearest) lines =
        skel_vec_check(&owners, error) ? skel_nearest_new(&middles, error) : NULL;
    g_autofree guint64 *hits = lines ? skel_new(guint64, closer->ends.count, error) : NULL;
    gsize found = 0;
    for (guint32 i = 0; hits && i < closer->ends.count; i++) {
        guint32 hit = is_open(closer, i) ? aim(closer, i, lines, middles.data) : SKEL_NONE;
        if (hit != SKEL_NONE)
            hits[found++] = skel_key(hit, i);
        if (!skel_tick(progress, i, closer->ends.count, error))
            return FALSE;
    }
    if (!hits || !skel_sort_keys(hits, found, error))
        return FALSE;
    /* Splitting renumbers a run's last end, but not the knot there. */
    for (guint32 i = 0; i < closer->ends.count; i++)
        skel_vec_at(&closer->ends, guint32, i) =
            skel_net_end(net, skel_vec_at(&closer->ends, guint32, i))->knot;
    /* From the last, as splitting leaves a run its start. Tips that aim at one pixel share a knot.
     */
    guint64 last = SKEL_NO_KEY;
    for (guint32 knot = 0; found-- > 0;) {
        guint64 owner = skel_vec_at(&owners, guint64, skel_key_weight(hits[found]));
        if (last == SKEL_NO_KEY || last - owner > 2) {
            knot = skel_net_split(net, skel_key_weight(owner), skel_key_tie(owner));
            last = owner;
        }
        skel_net_add_run(net, 0, 0, skel_vec_at(&closer->ends, guint32, skel_key_tie(hits[found])),
                         knot);
    }
    return TRUE;
}

gboolean skel_net_close_gaps(SkelNet *net, gdouble width, const SkelProgress *progress,
                             GError **error)
{
    if (width <= 0)
        return TRUE;
    g_auto(Closer) closer = {net, width, SKEL_VEC(guint32), SKEL_VEC(SkelXY), 0};
    for (guint32 knot = 0; knot < net->knots.count; knot++) {
        const SkelKnot *tip = skel_net_knot(net, knot);
        if (tip->degree != 1)
            continue;
        skel_vec_push(&closer.ends, guint32, tip->first);
        skel_vec_push(
            &closer.rims, SkelXY,
            xy_add_scaled(tip->place, skel_net_end(net, tip->first)->arm.direction, tip->beyond));
    }
    return skel_vec_check(&closer.ends, error) &&
           skel_net_reserve(net, closer.ends.count, 2 * closer.ends.count, error) &&
           join_tips(&closer, SKEL_STAGE(progress, 0, 0.5), error) &&
           join_lines(&closer, SKEL_STAGE(progress, 0.5, 1), error);
}
