/* Counting the discs over each pixel would cost a disc's area for every removal.
 *
 * Instead the points form a forest, and a pixel counts the discs that cover it while their parent's
 * does not. That count is zero exactly where no disc covers the pixel. Neighbours' discs are nearly
 * equal, so a removal changes it only on thin rims. */
#include "cover.h"

#define FAR_PARENT 48
#define ROOT G_MAXUINT8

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
    guint16 *counts; /* a plane */
    gboolean overflowed;
    guint32 lost, settled_lost;
    SkelVec raised, lowered; /* SkelSpan, since the last settling */
    SkelVec changes;         /* Change, likewise */
};

static SkelDisc disc_of(const SkelCover *cover, guint32 point)
{
    return point == SKEL_NONE ? SKEL_NO_DISC : cover->discs[point];
}

/* Adds `delta` on the spans from `first` on; returns how many counts were or became zero. */
static inline guint32 add_to_spans(SkelCover *cover, const SkelVec *spans, gsize first, gint delta)
{
    const gssize stride = cover->shape->mask->stride;
    const guint16 crossing = delta < 0;
    guint32 crossed = 0;
    guint32 high = 0;
    for (gsize i = first; i < spans->count; i++) {
        SkelSpan span = skel_vec_at(spans, SkelSpan, i);
        guint16 *counts = cover->counts + span.y * stride + span.from;
        gint length = span.to - span.from;
        /* Most spans are a pixel or two long. This way their length is no branch to predict. */
        for (gint x = 0; x < 2; x++) {
            crossed += (x < length) & (counts[x] == crossing);
            high |= counts[x] += (x < length) * delta;
        }
        for (gint x = 2; x < length; x++) {
            crossed += counts[x] == crossing;
            high |= counts[x] += delta;
        }
    }
    cover->overflowed |= delta > 0 && high > G_MAXINT16;
    return crossed;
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

void skel_cover_remove(SkelCover *cover, guint32 point)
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
    add_to_spans(cover, &cover->raised, raised, 1);
    cover->lost += add_to_spans(cover, &cover->lowered, lowered, -1);
}

void skel_cover_settle(SkelCover *cover, gboolean final)
{
    if (!final) {
        add_to_spans(cover, &cover->lowered, 0, 1);
        add_to_spans(cover, &cover->raised, 0, -1);
        for (gsize i = cover->changes.count; i-- > 0;) {
            Change change = skel_vec_at(&cover->changes, Change, i);
            *change.field = change.value;
        }
        cover->lost = cover->settled_lost;
    }
    cover->settled_lost = cover->lost;
    cover->raised.count = cover->lowered.count = cover->changes.count = 0;
}

static void plant(SkelCover *cover, guint32 point, guint32 parent)
{
    cover->kin[point].child = SKEL_NONE;
    attach(cover, point, parent);
    SkelRim rim = skel_rim(cover->discs[point], disc_of(cover, parent), SKEL_NO_DISC);
    cover->list_rim(&rim, &cover->raised);
    cover->lost -= add_to_spans(cover, &cover->raised, 0, 1);
    skel_cover_settle(cover, TRUE);
}

/* On a spur, the step to a neighbour strays from the direction in which the discs grow, which
 * leaves a long rim; some disc further on hugs this one far better. `back` holds, for each planted
 * point, 1 + the way to the point that it was reached from. */
static guint32 choose_parent(const SkelCover *cover, const SkelLinks *links, const guint8 *back,
                             guint32 point)
{
    SkelDisc disc = cover->discs[point];
    gfloat radius = sqrtf((gfloat)disc.limit);
    guint32 best = SKEL_NONE;
    gfloat least = G_MAXFLOAT;
    for (gint left = 1 + MIN((gint)radius / 8, FAR_PARENT); left > 0 && back[point] != ROOT;
         left--) {
        point = skel_links_follow(links, point, back[point] - 1);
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

/* Each tree grows from its piece's largest disc, so that most rims are on the near side of a
 * shrinking disc, and short. */
static gboolean plant_forest(SkelCover *cover, const SkelLinks *links, const SkelProgress *progress,
                             GError **error)
{
    g_autofree guint32 *by_radius = skel_shape_sort_by_radius(cover->shape, error);
    g_autofree guint8 *planted = by_radius ? skel_new(guint8, links->count, error) : NULL;
    if (!planted)
        return FALSE;
    g_auto(SkelVec) stack = SKEL_VEC(guint32);
    gsize done = 0;
    for (guint32 i = links->count; i-- > 0;) {
        if (planted[by_radius[i]])
            continue;
        planted[by_radius[i]] = ROOT;
        plant(cover, by_radius[i], SKEL_NONE);
        skel_vec_push(&stack, guint32, by_radius[i]);
        while (stack.count) {
            guint32 point = skel_vec_at(&stack, guint32, --stack.count);
            SKEL_EACH_WAY (way, links->rings[point]) {
                guint32 next = skel_links_follow(links, point, way);
                if (planted[next])
                    continue;
                planted[next] = 1 + skel_ring_opposite(way);
                plant(cover, next, choose_parent(cover, links, planted, next));
                skel_vec_push(&stack, guint32, next);
            }
            if (!skel_tick(progress, done++, links->count, error))
                return FALSE;
        }
    }
    return skel_vec_check(&stack, error) && skel_cover_check(cover, error);
}

SkelCover *skel_cover_new(const SkelShape *shape, const SkelLinks *links,
                          const SkelProgress *progress, GError **error)
{
    g_autoptr(SkelCover) cover = skel_new(SkelCover, 1, error);
    if (!cover)
        return NULL;
    cover->shape = shape;
    cover->list_rim = skel_pick_rim_func();
    cover->lost = cover->settled_lost = shape->area;
    cover->raised = cover->lowered = SKEL_VEC(SkelSpan);
    cover->changes = SKEL_VEC(Change);
    cover->discs = skel_new(SkelDisc, shape->points, error);
    for (gsize i = 0; cover->discs && i < shape->points; i++)
        cover->discs[i] = skel_shape_disc(shape, shape->skeleton[i]);
    cover->kin = cover->discs ? skel_new(Kin, shape->points, error) : NULL;
    cover->counts = cover->kin ? skel_plane_new(shape->mask, sizeof(guint16), error) : NULL;
    if (!cover->counts || !plant_forest(cover, links, progress, error))
        return NULL;
    return g_steal_pointer(&cover);
}

void skel_cover_free(SkelCover *cover)
{
    if (!cover)
        return;
    skel_plane_free(cover->shape->mask, cover->counts, sizeof(guint16));
    skel_vec_clear(&cover->raised);
    skel_vec_clear(&cover->lowered);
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
    if (cover->overflowed) {
        g_set_error_literal(error, SKEL_ERROR, SKEL_ERROR_TOO_LARGE,
                            _("The shape's outline is too intricate; smooth it or scale it down"));
        return FALSE;
    }
    return skel_vec_check(&cover->raised, error) && skel_vec_check(&cover->lowered, error) &&
           skel_vec_check(&cover->changes, error);
}
