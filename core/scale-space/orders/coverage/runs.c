#include "scale-space/orders/coverage/runs.h"

typedef struct {
    const SkelShape *shape;
    const SkelAdjacency *links;
    guint8 *seen;
    SkelVec *run;
} Walk;

static gboolean is_in_chain(const Walk *walk, guint32 point)
{
    return skel_ring_count(walk->links->rings[point]) == 2;
}

/* Appends the point if its disc is large and in no run yet. */
static inline gboolean take(const Walk *walk, guint32 point)
{
    if (walk->seen[point])
        return FALSE;
    SkelDisc disc = skel_shape_laid_disc(walk->shape, walk->shape->skeleton[point]);
    if (disc.limit < SKEL_LARGE_LIMIT)
        return FALSE;
    walk->seen[point] = TRUE;
    skel_vec_push(walk->run, SkelMember, {disc, point});
    return TRUE;
}

static void go_on(const Walk *walk, guint32 point, guint way)
{
    for (;;) {
        point = skel_adjacency_follow(walk->links, point, way);
        if (!is_in_chain(walk, point) || !take(walk, point))
            return;
        way = skel_adjacency_onward(walk->links, point, way);
    }
}

gboolean skel_runs_visit(const SkelShape *shape, const SkelAdjacency *links, SkelRunFunc visit,
                         gpointer data, const SkelProgress *progress, GError **error)
{
    g_autofree guint8 *seen = skel_new(guint8, shape->points, error);
    g_auto(SkelVec) run = SKEL_VEC(SkelMember);
    const Walk walk = {shape, links, seen, &run};
    for (guint32 point = 0; seen && point < shape->points; point++) {
        if (!skel_tick(progress, point, shape->points, error))
            return FALSE;
        run.count = 0;
        if (!take(&walk, point))
            continue;
        SKEL_EACH_WAY (way, is_in_chain(&walk, point) ? links->rings[point] : 0) {
            skel_vec_reverse(&run);
            go_on(&walk, point, way);
        }
        if (!skel_vec_check(&run, error) || !visit(run.data, run.count, data, error))
            return FALSE;
    }
    return seen != NULL;
}
