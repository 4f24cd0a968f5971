/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Counting the discs over each pixel would cost a disc's area for every removal.
 *
 * Instead the points form a forest, and a pixel counts the discs that cover it while their parent's
 * does not. That count is zero exactly where no disc covers the pixel. Neighbours' discs are nearly
 * equal, so a removal changes it only on thin rims. Small discs stay out of the forest: all of
 * one is quicker counted than its rim is found. */
#include "scale-space/orders/coverage/coverage.h"

#include "base/sort.h"

#define FAR_PARENT 48

typedef struct {
    guint32 parent, child, next, previous;
} Kin;

typedef struct {
    guint32 *field;
    guint32 value;
} Change;

struct SkelImpacts {
    SkelRimFunc list_rim;
    SkelDisc *discs;
    Kin *kin;
    SkelAccumulator counts;
    guint32 lost, settled_lost;
    SkelVec raised, lowered; /* SkelSpan, since the last settling */
    SkelVec small;           /* SkelDisc, likewise */
    SkelVec changes;         /* Change, likewise */
};

static SkelDisc disc_of(const SkelImpacts *impacts, guint32 point)
{
    return point == SKEL_NONE ? SKEL_NO_DISC : impacts->discs[point];
}

static gboolean is_small(SkelDisc disc)
{
    return disc.limit >= 0 && disc.limit < SKEL_SMALL_LIMIT;
}

static void set(SkelImpacts *impacts, guint32 *field, guint32 value)
{
    skel_vec_push(&impacts->changes, Change, {field, *field});
    *field = value;
}

static void detach(SkelImpacts *impacts, guint32 point)
{
    Kin *kin = impacts->kin;
    Kin own = kin[point];
    if (own.parent == SKEL_NONE)
        return;
    set(impacts, own.previous == SKEL_NONE ? &kin[own.parent].child : &kin[own.previous].next,
        own.next);
    if (own.next != SKEL_NONE)
        set(impacts, &kin[own.next].previous, own.previous);
}

static void attach(SkelImpacts *impacts, guint32 point, guint32 parent)
{
    Kin *kin = impacts->kin;
    set(impacts, &kin[point].parent, parent);
    if (parent == SKEL_NONE)
        return;
    set(impacts, &kin[point].previous, SKEL_NONE);
    set(impacts, &kin[point].next, kin[parent].child);
    if (kin[parent].child != SKEL_NONE)
        set(impacts, &kin[kin[parent].child].previous, point);
    set(impacts, &kin[parent].child, point);
}

static void uproot(SkelImpacts *impacts, guint32 point)
{
    /* The children go to the parent or, from a root, to the first of them. The counts are the
     * forest's points less its links, so they do not depend on which way a link points. */
    guint32 heir = impacts->kin[point].parent;
    guint32 child = impacts->kin[point].child;
    detach(impacts, point);
    if (heir == SKEL_NONE && child != SKEL_NONE) {
        heir = child;
        child = impacts->kin[heir].next;
        attach(impacts, heir, SKEL_NONE);
    }
    gsize raised = impacts->raised.count;
    gsize lowered = impacts->lowered.count;
    SkelDisc own = impacts->discs[point];
    SkelDisc heirs = disc_of(impacts, heir);
    SkelRim rim = skel_rim(own, heirs, disc_of(impacts, child));
    impacts->list_rim(&rim, &impacts->lowered);
    for (gboolean first = TRUE; child != SKEL_NONE; first = FALSE) {
        SkelDisc childs = impacts->discs[child];
        impacts->list_rim(&(SkelRim){{childs, heirs}, {own, SKEL_NO_DISC}}, &impacts->lowered);
        /* What the first child takes over was left out of the rim above. */
        if (!first)
            impacts->list_rim(&(SkelRim){{childs, own}, {heirs, SKEL_NO_DISC}}, &impacts->raised);
        guint32 next = impacts->kin[child].next;
        attach(impacts, child, heir);
        child = next;
    }
    skel_accumulator_add_spans(&impacts->counts, &impacts->raised, raised, 1);
    impacts->lost += skel_accumulator_add_spans(&impacts->counts, &impacts->lowered, lowered, -1);
}

void skel_impacts_remove(SkelImpacts *impacts, guint32 point)
{
    SkelDisc disc = impacts->discs[point];
    if (is_small(disc)) {
        impacts->lost += skel_accumulator_add_small(&impacts->counts, disc, -1);
        skel_vec_push(&impacts->small, SkelDisc, disc);
    } else if (disc.limit >= 0) {
        uproot(impacts, point);
    }
}

void skel_impacts_settle(SkelImpacts *impacts, gboolean final)
{
    if (!final) {
        SKEL_EACH (const SkelDisc, disc, &impacts->small)
            skel_accumulator_add_small(&impacts->counts, *disc, 1);
        skel_accumulator_add_spans(&impacts->counts, &impacts->lowered, 0, 1);
        skel_accumulator_add_spans(&impacts->counts, &impacts->raised, 0, -1);
        for (gsize i = impacts->changes.count; i-- > 0;) {
            Change change = skel_vec_at(&impacts->changes, Change, i);
            *change.field = change.value;
        }
        impacts->lost = impacts->settled_lost;
    }
    impacts->settled_lost = impacts->lost;
    impacts->raised.count = impacts->lowered.count = impacts->small.count = impacts->changes.count =
        0;
}

static void plant(SkelImpacts *impacts, guint32 point, guint32 parent)
{
    impacts->kin[point].child = SKEL_NONE;
    attach(impacts, point, parent);
    SkelRim rim = skel_rim(impacts->discs[point], disc_of(impacts, parent), SKEL_NO_DISC);
    impacts->list_rim(&rim, &impacts->raised);
    impacts->lost -= skel_accumulator_add_spans(&impacts->counts, &impacts->raised, 0, 1);
    skel_impacts_settle(impacts, TRUE);
}

/* On a spur, the step to a neighbour strays from the direction in which the discs grow, which
 * leaves a long rim; some disc further on hugs this one far better. `back` holds, for each point
 * that has been reached, 1 + the last planted point on the way there; for a root, SKEL_NONE. */
static guint32 choose_parent(const SkelImpacts *impacts, const guint32 *back, guint32 point)
{
    SkelDisc disc = impacts->discs[point];
    gfloat radius = sqrtf((gfloat)disc.limit);
    guint32 best = SKEL_NONE;
    gfloat least = G_MAXFLOAT;
    for (gint left = 1 + MIN((gint)radius / 8, FAR_PARENT); left > 0 && back[point] != SKEL_NONE;
         left--) {
        point = back[point] - 1;
        gfloat dx = (gfloat)(disc.x - impacts->discs[point].x);
        gfloat dy = (gfloat)(disc.y - impacts->discs[point].y);
        gfloat apart = sqrtf(dx * dx + dy * dy);
        gfloat thickness = apart + radius - sqrtf((gfloat)impacts->discs[point].limit);
        /* The square of the rim's cost, which is its angle times a row's pixels and overhead. */
        gfloat cost = thickness / apart * (thickness + 4) * (thickness + 4);
        if (cost < least) {
            least = cost;
            best = point;
        }
        if (thickness <= 0 || thickness > 4)
            break;
    }
    return best;
}

/* Each tree grows from its largest disc, so that most rims are on the near side of a shrinking
 * disc, and short. `large` holds the keys of the discs to plant. */
static gboolean plant_forest(SkelImpacts *impacts, const SkelAdjacency *links, SkelVec *large,
                             const SkelProgress *progress, GError **error)
{
    if (!skel_vec_check(large, error) || !skel_sort_keys(large->data, large->count, error))
        return FALSE;
    gsize count = large->count ? links->count : 0;
    impacts->kin = skel_new(Kin, count, error);
    g_autofree guint32 *back = impacts->kin ? skel_new(guint32, count, error) : NULL;
    if (!back)
        return FALSE;
    g_auto(SkelVec) stack = SKEL_VEC(guint32);
    gsize done = 0;
    for (gsize i = large->count; i-- > 0;) {
        guint32 root = skel_key_tie(skel_vec_at(large, guint64, i));
        if (back[root])
            continue;
        back[root] = SKEL_NONE;
        plant(impacts, root, SKEL_NONE);
        skel_vec_push(&stack, guint32, root);
        while (stack.count) {
            guint32 point = skel_vec_at(&stack, guint32, --stack.count);
            SKEL_EACH_DIRECTION (direction, links->neighbours[point]) {
                guint32 next = skel_adjacency_follow(links, point, direction);
                if (back[next] || is_small(impacts->discs[next]))
                    continue;
                back[next] = impacts->discs[point].limit < 0 ? back[point] : 1 + point;
                if (impacts->discs[next].limit >= 0)
                    plant(impacts, next, choose_parent(impacts, back, next));
                skel_vec_push(&stack, guint32, next);
            }
            if (!skel_tick(progress, done++, links->count, error))
                return FALSE;
        }
    }
    return skel_vec_check(&stack, error) && skel_impacts_check(impacts, error);
}

SkelImpacts *skel_impacts_new(const SkelShape *shape, const SkelAdjacency *links,
                              const guint8 *hidden, const SkelProgress *progress, GError **error)
{
    g_autoptr(SkelImpacts) impacts = skel_new(SkelImpacts, 1, error);
    if (!impacts)
        return NULL;
    impacts->list_rim = skel_pick_rim_func();
    impacts->lost = impacts->settled_lost = shape->area;
    impacts->raised = impacts->lowered = SKEL_VEC(SkelSpan);
    impacts->small = SKEL_VEC(SkelDisc);
    impacts->changes = SKEL_VEC(Change);
    impacts->discs = skel_new(SkelDisc, shape->points, error);
    if (!impacts->discs ||
        !skel_accumulator_init(&impacts->counts, &shape->orientation.canonical.rect, error))
        return NULL;
    g_auto(SkelVec) large = SKEL_VEC(guint64);
    for (guint32 i = 0; i < shape->points; i++)
        impacts->discs[i] =
            hidden[i] ? SKEL_NO_DISC : skel_shape_canonical_disc(shape, shape->skeleton[i]);
    for (guint32 i = 0; i < shape->points; i++) {
        SkelDisc disc = impacts->discs[i];
        if (is_small(disc))
            impacts->lost -= skel_accumulator_add_small(&impacts->counts, disc, 1);
        else if (disc.limit >= 0)
            skel_vec_push(&large, guint64, skel_key(disc.limit, i));
        if (!skel_tick(SKEL_STAGE(progress, 0, 0.3), i, shape->points, error))
            return NULL;
    }
    skel_impacts_settle(impacts, TRUE);
    if (!plant_forest(impacts, links, &large, SKEL_STAGE(progress, 0.3, 1), error))
        return NULL;
    return g_steal_pointer(&impacts);
}

void skel_impacts_free(SkelImpacts *impacts)
{
    if (!impacts)
        return;
    skel_free_block(impacts->counts.cells);
    skel_vecs_clear(&impacts->raised, &impacts->lowered, &impacts->small, &impacts->changes);
    g_free(impacts->discs);
    g_free(impacts->kin);
    g_free(impacts);
}

guint32 skel_impacts_get_lost(const SkelImpacts *impacts)
{
    return impacts->lost;
}

gboolean skel_impacts_check(const SkelImpacts *impacts, GError **error)
{
    /* The discs over a pixel form few separate groups; no shape is known that comes near this. */
    if (impacts->counts.overflowed) {
        g_set_error_literal(error, SKEL_ERROR, SKEL_ERROR_TOO_LARGE,
                            _("The shape's outline is too intricate; smooth it or scale it down"));
        return FALSE;
    }
    return skel_vecs_check(error, &impacts->raised, &impacts->lowered, &impacts->small,
                           &impacts->changes);
}
