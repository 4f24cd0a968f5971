/* Counting the discs over each pixel would cost a disc's area for every removal.
 *
 * Instead the points form a forest, and a pixel counts the discs that cover it while their parent's
 * does not. That count is zero exactly where no disc covers the pixel. Neighbours' discs are nearly
 * equal, so a removal changes it only on thin rims. Small discs stay out of the forest: all of
 * one is quicker counted than its rim is found. */
#include "cover.h"

#include "counts.h"
#include "sort.h"

#define FAR_PARENT 48

typedef struct {
    guint32 parent, child, next, previous;
} Kin;

typedef struct {
    guint32 *field;
    guint32 value;
} Change;

struct SkelCover {
    const SkelShape *shape;
    SkelRimFunc list_rim;
    SkelDisc *discs;
    Kin *kin;
    SkelCounts counts;
    guint32 lost, settled_lost;
    SkelVec raised, lowered; /* SkelSpan, since the last settling */
    SkelVec small;           /* SkelDisc, likewise */
    SkelVec changes;         /* Change, likewise */
};

static SkelDisc disc_of(const SkelCover *cover, guint32 point)
{
    return point == SKEL_NONE ? SKEL_NO_DISC : cover->discs[point];
}

static gboolean is_small(SkelDisc disc)
{
    return disc.limit >= 0 && disc.limit < SKEL_SMALL_LIMIT;
}

static void set(SkelCover *cover, guint32 *field, guint32 value)
{
    skel_vec_push(&cover->changes, Change, {field, *field});
    *field = value;
}

static void detach(SkelCover *cover, guint32 point)
{
    Kin *kin = cover->kin;
    Kin own = kin[point];
    if (own.parent == SKEL_NONE)
        return;
    set(cover, own.previous == SKEL_NONE ? &kin[own.parent].child : &kin[own.previous].next,
        own.next);
    if (own.next != SKEL_NONE)
        set(cover, &kin[own.next].previous, own.previous);
}

static void attach(SkelCover *cover, guint32 point, guint32 parent)
{
    Kin *kin = cover->kin;
    set(cover, &kin[point].parent, parent);
    if (parent == SKEL_NONE)
        return;
    set(cover, &kin[point].previous, SKEL_NONE);
    set(cover, &kin[point].next, kin[parent].child);
    if (kin[parent].child != SKEL_NONE)
        set(cover, &kin[kin[parent].child].previous, point);
    set(cover, &kin[parent].child, point);
}

static void uproot(SkelCover *cover, guint32 point)
{
    /* The children go to the parent or, from a root, to the first of them. The counts are the
     * forest's points less its links, so they do not depend on which end of a link is the parent.
     */
    guint32 heir = cover->kin[point].parent;
    guint32 child = cover->kin[point].child;
    detach(cover, point);
    if (heir == SKEL_NONE && child != SKEL_NONE) {
        heir = child;
        child = cover->kin[heir].next;
        attach(cover, heir, SKEL_NONE);
    }
    gsize raised = cover->raised.count;
    gsize lowered = cover->lowered.count;
    SkelDisc own = cover->discs[point];
    SkelDisc heirs = disc_of(cover, heir);
    SkelRim rim = skel_rim(own, heirs, disc_of(cover, child));
    cover->list_rim(&rim, &cover->lowered);
    for (gboolean first = TRUE; child != SKEL_NONE; first = FALSE) {
        SkelDisc childs = cover->discs[child];
        cover->list_rim(&(SkelRim){{childs, heirs}, {own, SKEL_NO_DISC}}, &cover->lowered);
        /* What the first child takes over was left out of the rim above. */
        if (!first)
            cover->list_rim(&(SkelRim){{childs, own}, {heirs, SKEL_NO_DISC}}, &cover->raised);
        guint32 next = cover->kin[child].next;
        attach(cover, child, heir);
        child = next;
    }
    skel_counts_add_spans(&cover->counts, &cover->raised, raised, 1);
    cover->lost += skel_counts_add_spans(&cover->counts, &cover->lowered, lowered, -1);
}

void skel_cover_remove(SkelCover *cover, guint32 point)
{
    SkelDisc disc = cover->discs[point];
    if (is_small(disc)) {
        cover->lost += skel_counts_add_small(&cover->counts, disc, -1);
        skel_vec_push(&cover->small, SkelDisc, disc);
    } else if (disc.limit >= 0) {
        uproot(cover, point);
    }
}

void skel_cover_settle(SkelCover *cover, gboolean final)
{
    if (!final) {
        for (gsize i = 0; i < cover->small.count; i++)
            skel_counts_add_small(&cover->counts, skel_vec_at(&cover->small, SkelDisc, i), 1);
        skel_counts_add_spans(&cover->counts, &cover->lowered, 0, 1);
        skel_counts_add_spans(&cover->counts, &cover->raised, 0, -1);
        for (gsize i = cover->changes.count; i-- > 0;) {
            Change change = skel_vec_at(&cover->changes, Change, i);
            *change.field = change.value;
        }
        cover->lost = cover->settled_lost;
    }
    cover->settled_lost = cover->lost;
    cover->raised.count = cover->lowered.count = cover->small.count = cover->changes.count = 0;
}

static void plant(SkelCover *cover, guint32 point, guint32 parent)
{
    cover->kin[point].child = SKEL_NONE;
    attach(cover, point, parent);
    SkelRim rim = skel_rim(cover->discs[point], disc_of(cover, parent), SKEL_NO_DISC);
    cover->list_rim(&rim, &cover->raised);
    cover->lost -= skel_counts_add_spans(&cover->counts, &cover->raised, 0, 1);
    skel_cover_settle(cover, TRUE);
}

/* On a spur, the step to a neighbour strays from the direction in which the discs grow, which
 * leaves a long rim; some disc further on hugs this one far better. `back` holds, for each point
 * that has been reached, 1 + the last planted point on the way there; for a root, SKEL_NONE. */
static guint32 choose_parent(const SkelCover *cover, const guint32 *back, guint32 point)
{
    SkelDisc disc = cover->discs[point];
    gfloat radius = sqrtf((gfloat)disc.limit);
    guint32 best = SKEL_NONE;
    gfloat least = G_MAXFLOAT;
    for (gint left = 1 + MIN((gint)radius / 8, FAR_PARENT); left > 0 && back[point] != SKEL_NONE;
         left--) {
        point = back[point] - 1;
        gfloat dx = (gfloat)(disc.x - cover->discs[point].x);
        gfloat dy = (gfloat)(disc.y - cover->discs[point].y);
        gfloat apart = sqrtf(dx * dx + dy * dy);
        gfloat thickness = apart + radius - sqrtf((gfloat)cover->discs[point].limit);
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
static gboolean plant_forest(SkelCover *cover, const SkelLinks *links, SkelVec *large,
                             const SkelProgress *progress, GError **error)
{
    if (!skel_vec_check(large, error) || !skel_sort_keys(large->data, large->count, error))
        return FALSE;
    cover->kin = skel_new(Kin, large->count ? links->count : 0, error);
    g_autofree guint32 *back =
        cover->kin ? skel_new(guint32, large->count ? links->count : 0, error) : NULL;
    if (!back)
        return FALSE;
    g_auto(SkelVec) stack = SKEL_VEC(guint32);
    gsize done = 0;
    for (gsize i = large->count; i-- > 0;) {
        guint32 root = skel_key_tie(skel_vec_at(large, guint64, i));
        if (back[root])
            continue;
        back[root] = SKEL_NONE;
        plant(cover, root, SKEL_NONE);
        skel_vec_push(&stack, guint32, root);
        while (stack.count) {
            guint32 point = skel_vec_at(&stack, guint32, --stack.count);
            SKEL_EACH_WAY (way, links->rings[point]) {
                guint32 next = skel_links_follow(links, point, way);
                if (back[next] || is_small(cover->discs[next]))
                    continue;
                back[next] = cover->discs[point].limit < 0 ? back[point] : 1 + point;
                if (cover->discs[next].limit >= 0)
                    plant(cover, next, choose_parent(cover, back, next));
                skel_vec_push(&stack, guint32, next);
            }
            if (!skel_tick(progress, done++, links->count, error))
                return FALSE;
        }
    }
    return skel_vec_check(&stack, error) && skel_cover_check(cover, error);
}

static gboolean add_discs(SkelCover *cover, const SkelLinks *links, const guint8 *idle,
                          const SkelProgress *progress, GError **error)
{
    const SkelShape *shape = cover->shape;
    g_auto(SkelVec) large = SKEL_VEC(guint64);
    for (guint32 i = 0; i < shape->points; i++)
        cover->discs[i] = idle[i] ? SKEL_NO_DISC : skel_shape_laid_disc(shape, shape->skeleton[i]);
    for (guint32 i = 0; i < shape->points; i++) {
        SkelDisc disc = cover->discs[i];
        if (is_small(disc))
            cover->lost -= skel_counts_add_small(&cover->counts, disc, 1);
        else if (disc.limit >= 0)
            skel_vec_push(&large, guint64, skel_key(disc.limit, i));
        if (!skel_tick(SKEL_STAGE(progress, 0, 0.3), i, shape->points, error))
            return FALSE;
    }
    skel_cover_settle(cover, TRUE);
    return plant_forest(cover, links, &large, SKEL_STAGE(progress, 0.3, 1), error);
}

SkelCover *skel_cover_new(const SkelShape *shape, const SkelLinks *links, const guint8 *idle,
                          const SkelProgress *progress, GError **error)
{
    g_autoptr(SkelCover) cover = skel_new(SkelCover, 1, error);
    if (!cover)
        return NULL;
    cover->shape = shape;
    cover->list_rim = skel_pick_rim_func();
    cover->lost = cover->settled_lost = shape->area;
    cover->raised = cover->lowered = SKEL_VEC(SkelSpan);
    cover->small = SKEL_VEC(SkelDisc);
    cover->changes = SKEL_VEC(Change);
    cover->discs = skel_new(SkelDisc, shape->points, error);
    if (!cover->discs || !skel_counts_init(&cover->counts, &shape->frame.laid.rect, error) ||
        !add_discs(cover, links, idle, progress, error))
        return NULL;
    return g_steal_pointer(&cover);
}

void skel_cover_free(SkelCover *cover)
{
    if (!cover)
        return;
    skel_counts_clear(&cover->counts);
    skel_vec_clear(&cover->raised);
    skel_vec_clear(&cover->lowered);
    skel_vec_clear(&cover->small);
    skel_vec_clear(&cover->changes);
    g_free(cover->discs);
    g_free(cover->kin);
    g_free(cover);
}

guint32 skel_cover_get_lost(const SkelCover *cover)
{
    return cover->lost;
}

gboolean skel_cover_check(const SkelCover *cover, GError **error)
{
    /* The discs over a pixel form few separate groups; no shape is known that comes near this. */
    if (cover->counts.overflowed) {
        g_set_error_literal(error, SKEL_ERROR, SKEL_ERROR_TOO_LARGE,
                            _("The shape's outline is too intricate; smooth it or scale it down"));
        return FALSE;
    }
    return skel_vec_check(&cover->raised, error) && skel_vec_check(&cover->lowered, error) &&
           skel_vec_check(&cover->small, error) && skel_vec_check(&cover->changes, error);
}
