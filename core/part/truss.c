/* The truss: straight ribs from wall to wall.
 *
 * As in the paper's densification, each level draws on the skeleton of the cavities that the last
 * level left, and the first on the shape's own. A curved skeleton carries little load, so a level
 * offers straight chords through the skeleton's points, and takes those that stiffen most for their
 * weight. Early choices are made blind to later ones, so the order comes from taking the finished
 * truss apart again, the least needed rib first. */
#include "base/xy.h"
#include "part/body.h"

#include <stdlib.h>

/* The ribs' cost after each level, as a share of the piece's area; crossings count twice. */
static const gdouble LEVELS[] = {0.04, 0.1, 0.2, 0.35, 0.6, 1};
/* The truss of this many levels comes first, whole: one that is thinned from a dense truss is
 * weaker. */
#define SPARSE_LEVELS 4
/* Candidates that are carried to the next level, and ribs in all. */
#define KEPT_PER_NODE 16
#define MOST_RIBS_PER_NODE 2
/* Between two ratings of all candidates, at least this many choices are made among the best few. */
#define BATCH 8
#define SHORTLIST 400
/* Thickening everything by 1% gains 1%. A rib that gains less than this for 1% is not taken. */
#define LEAST_RETURN 0.2

typedef struct {
    SkelRib rib;
    gdouble share; /* of its piece's area, taken by the ribs before it and half of itself */
} Ranked;

static void move_to(SkelBody *body, SkelCandidate *candidate, SkelTier tier)
{
    gboolean removing = tier == SKEL_UNCHOSEN;
    skel_beams_toggle(body->beams, candidate->chord, removing);
    body->spent += removing ? -candidate->cost : candidate->cost;
    body->ribs = removing ? body->ribs - 1 : body->ribs + 1;
    candidate->tier = tier;
}

/* Rates those of the first `count` candidates that are in a tier. Returns the best to add or, if
 * they are chosen, to remove. */
static SkelCandidate *pick(const SkelBody *body, gsize count, SkelTier tier)
{
    gboolean chosen = tier != SKEL_UNCHOSEN;
    SkelCandidate *best = NULL;
    for (gsize i = 0; i < MIN(count, body->candidates.count); i++) {
        SkelCandidate *candidate = &skel_vec_at(&body->candidates, SkelCandidate, i);
        if (candidate->tier != tier)
            continue;
        candidate->worth = skel_beams_rate(body->beams, candidate->chord, chosen) / candidate->cost;
        if (!best || (candidate->worth > best->worth) != chosen)
            best = candidate;
    }
    return best;
}

static int compare_candidates(const void *one, const void *other)
{
    const SkelCandidate *a = one;
    const SkelCandidate *b = other;
    if (a->worth != b->worth)
        return a->worth > b->worth ? -1 : 1;
    return a->chord.from != b->chord.from ? a->chord.from - b->chord.from
                                          : a->chord.to - b->chord.to;
}

/* Drops the candidates that came last at the last rating. They may be offered again. */
static void thin_out(SkelBody *body)
{
    SkelCandidate *candidates = body->candidates.data;
    gsize kept = 0;
    for (gsize i = 0; i < body->candidates.count; i++) {
        SkelChord chord = candidates[i].chord;
        if (candidates[i].tier != SKEL_UNCHOSEN || i < KEPT_PER_NODE * body->nodes.count)
            candidates[kept++] = candidates[i];
        else
            body->offered[chord.from * body->nodes.count + chord.to] = 0;
    }
    body->candidates.count = kept;
}

/* A bare ring hardly gains from its first few ribs, so those are taken on trust. */
static gboolean pays(const SkelWork *work, const SkelBody *body, const SkelCandidate *candidate)
{
    gdouble wall = body->perimeter * work->wall;
    return body->spent < 2 * wall || candidate->worth * (body->spent + wall) >= LEAST_RETURN;
}

/* A rib wider than the wall must run on, or a slanting foot would leave a notch. */
static SkelRib footed(const SkelWork *work, SkelRib rib)
{
    return skel_rib_extend(rib, MAX(work->rib - work->wall, 0) / 2 + 0.5);
}

/* Chooses a level's ribs, and draws them for the next level to see. */
static gboolean grow(SkelWork *work, SkelBody *body, gsize level, const SkelProgress *progress,
                     GError **error)
{
    gdouble budget = LEVELS[level] * body->area;
    for (gsize due = 0;
         body->spent < budget && body->ribs < MOST_RIBS_PER_NODE * body->nodes.count;) {
        gboolean fresh = body->ribs >= due;
        SkelCandidate *best = pick(body, fresh ? G_MAXSIZE : SHORTLIST, SKEL_UNCHOSEN);
        if (!best || (fresh && !pays(work, body, best)))
            break;
        move_to(body, best, level < SPARSE_LEVELS ? SKEL_SPARSE : SKEL_DENSE);
        best->worth = 0;
        if (level + 1 < G_N_ELEMENTS(LEVELS))
            skel_rib_draw(work, footed(work, skel_body_rib(body, best->chord)));
        if (!fresh)
            continue;
        due = body->ribs + BATCH + body->ribs / 32;
        qsort(body->candidates.data, body->candidates.count, sizeof *best, compare_candidates);
        if (!skel_report(progress, 0, error))
            return FALSE;
    }
    thin_out(body);
    return skel_vec_check(&body->candidates, error);
}

/* Removes all ribs, the least needed first, and lists them. */
static gboolean take_apart(SkelBody *body, SkelVec *ranked, const SkelProgress *progress,
                           GError **error)
{
    while (body->ribs) {
        SkelCandidate *worst = pick(body, G_MAXSIZE, SKEL_DENSE);
        worst = worst ? worst : pick(body, G_MAXSIZE, SKEL_SPARSE);
        move_to(body, worst, SKEL_UNCHOSEN);
        skel_vec_push(
            ranked, Ranked,
            {skel_body_rib(body, worst->chord), (body->spent + worst->cost / 2) / body->area});
        if (!skel_report(progress, 0, error))
            return FALSE;
    }
    return TRUE;
}

/* The skeleton of the cavities that the chosen ribs leave. */
static gboolean skeletonise_cavities(const SkelWork *work, const SkelVec *bodies, SkelVec *skeleton,
                                     const SkelProgress *progress, GError **error)
{
    gint factor = MIN(work->open->rect.width, work->open->rect.height);
    for (gsize i = 0; i < bodies->count; i++) {
        const SkelBody *body = &skel_vec_at(bodies, SkelBody, i);
        /* Chords move to the nodes anyway, so a much finer skeleton would be wasted. */
        factor = CLAMP((gint)(body->spacing / 6), 1, factor);
    }
    g_autoptr(SkelMask) cavities = skel_work_reduce(work, factor, error);
    if (!cavities)
        return FALSE;
    SkelFrame frame = skel_frame_choose(cavities);
    if (!skel_skeletonise(cavities, &frame, skeleton, progress, error))
        return FALSE;
    SkelSpot *points = skeleton->data;
    for (gsize i = 0; i < skeleton->count; i++)
        points[i] = skel_spot_enlarge(points[i], factor);
    return TRUE;
}

static gboolean choose_level(SkelWork *work, const guint32 *pieces, SkelVec *bodies, gsize level,
                             const SkelProgress *progress, GError **error)
{
    const SkelShape *shape = work->shape;
    g_auto(SkelVec) skeleton = SKEL_VEC(SkelSpot);
    if (level == 0)
        skel_vec_append(&skeleton, shape->skeleton, shape->points);
    else if (!skeletonise_cavities(work, bodies, &skeleton, SKEL_STAGE(progress, 0, 0.5), error))
        return FALSE;
    if (!skel_bodies_offer(work, pieces, bodies, &skeleton, level, error))
        return FALSE;
    for (gsize i = 0; i < bodies->count; i++) {
        SkelBody *body = &skel_vec_at(bodies, SkelBody, i);
        gdouble done = 0.5 + 0.5 * (gdouble)i / (gdouble)bodies->count;
        const SkelProgress *stage = SKEL_STAGE(progress, done, done);
        if (!grow(work, body, level, stage, error))
            return FALSE;
    }
    return skel_vec_check(&skeleton, error);
}

static int compare_ranked(const void *one, const void *other)
{
    const Ranked *a = one;
    const Ranked *b = other;
    if (a->share != b->share)
        return a->share < b->share ? -1 : 1;
    if (a->rib.from.y != b->rib.from.y)
        return a->rib.from.y < b->rib.from.y ? -1 : 1;
    return (a->rib.from.x > b->rib.from.x) - (a->rib.from.x < b->rib.from.x);
}

/* Lists the ribs of all pieces in an order that fills them at the same pace. */
static gboolean design(SkelWork *work, const guint32 *pieces, SkelVec *bodies, SkelVec *ranked,
                       const SkelProgress *progress, GError **error)
{
    const gsize levels = G_N_ELEMENTS(LEVELS);
    const gdouble parts = (gdouble)levels + 1;
    gsize before = work->order->spots.count;
    for (gsize level = 0; level < levels && bodies->count; level++)
        if (!choose_level(work, pieces, bodies, level,
                          SKEL_STAGE(progress, level / parts, (level + 1) / parts), error))
            return FALSE;
    skel_work_undo(work, before);
    for (gsize i = 0; i < bodies->count; i++)
        if (!take_apart(&skel_vec_at(bodies, SkelBody, i), ranked,
                        SKEL_STAGE(progress, 1 - 1 / parts, 1), error))
            return FALSE;
    if (ranked->count)
        qsort(ranked->data, ranked->count, sizeof(Ranked), compare_ranked);
    return skel_vec_check(ranked, error);
}

gboolean skel_work_truss(SkelWork *work, const guint32 *pieces, const SkelProgress *progress,
                         GError **error)
{
    if (work->order->spots.count == work->shape->area)
        return TRUE;
    SkelVec bodies = SKEL_VEC(SkelBody);
    g_auto(SkelVec) ranked = SKEL_VEC(Ranked);
    gboolean ok = skel_bodies_find(work, pieces, &bodies, SKEL_STAGE(progress, 0, 0.1), error) &&
                  design(work, pieces, &bodies, &ranked, SKEL_STAGE(progress, 0.1, 0.9), error);
    skel_bodies_clear(&bodies);
    for (gsize i = 0; ok && i < ranked.count; i++) {
        skel_rib_lay(work, footed(work, skel_vec_at(&ranked, Ranked, i).rib));
        ok =
            skel_work_report(work, progress, 0.9 + 0.1 * (gdouble)i / (gdouble)ranked.count, error);
    }
    return ok;
}
