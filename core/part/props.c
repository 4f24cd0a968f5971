/* Props under the wall's longest free spans.
 *
 * A span sags as the fifth power of its length, so these matter most wherever the truss's model was
 * too coarse to see them, or the shape too intricate to model. A prop crosses the skeleton to the
 * opposite wall, and leans left or right so that props make triangles. */
#include "base/sort.h"
#include "base/xy.h"
#include "part/contour.h"
#include "part/work.h"

/* The spans that each round allows, in wall widths. */
static const gint SPANS[] = {48, 24, 16, 11, 8};
/* The tangent of the angle by which a prop leans. */
#define LEAN 0.35
/* A prop longer than this many spans is not worth its weight. */
#define LONGEST 12
/* A foot needs this share of a span free on each side. Parts of a span are longer than a half. */
#define CLEAR 0.4

typedef struct {
    const SkelWork *work;
    gsize span;
    SkelVec rim;  /* SkelSide: the sides of cavities along spans that are too long */
    SkelVec feet; /* guint64: keys of a lot and an index in `rim` */
} Round;

static gboolean is_wall(const SkelWork *work, gint x, gint y)
{
    return work->shape->radii[skel_frame_offset(&work->shape->frame, x, y)] <=
           skel_wall_limit(work->wall);
}

static gboolean faces_wall(const SkelWork *work, SkelSide side)
{
    SkelPoint out = skel_side_outward(side);
    return is_wall(work, side.pixel.x + out.x, side.pixel.y + out.y);
}

/* Divides the sides of `rim` from `first` on evenly, or forgets them if they are few. */
static void end_span(Round *round, gsize first)
{
    gsize length = round->rim.count - first;
    gsize parts = (length + round->span - 1) / round->span;
    if (parts < 2)
        round->rim.count = first;
    for (gsize i = 1; i < parts; i++) {
        guint32 index = (guint32)(first + (guint64)i * length / parts);
        skel_vec_push(&round->feet, guint64, skel_key(skel_scramble(index), index));
    }
}

static gboolean find_spans(const SkelSide *sides, gsize count, gpointer data, GError **error)
{
    Round *round = data;
    gsize start = 0;
    while (start < count && faces_wall(round->work, sides[start]))
        start++;
    gsize first = round->rim.count;
    for (gsize i = start; i < start + count; i++) {
        SkelSide side = sides[i < count ? i : i - count];
        if (faces_wall(round->work, side)) {
            skel_vec_push(&round->rim, SkelSide, side);
        } else if (round->rim.count > first) {
            end_span(round, first);
            first = round->rim.count;
        }
    }
    end_span(round, first);
    return skel_vec_check(&round->rim, error) && skel_vec_check(&round->feet, error);
}

/* Sets a prop on `foot`, unless another has landed near it meanwhile. */
static void prop(SkelWork *work, const SkelSide *foot, gsize span, gboolean leans_left)
{
    SkelXY inward = {0, 0};
    for (gssize reach = (gssize)(CLEAR * (gdouble)span), i = -reach; i <= reach; i++) {
        if (!skel_work_is_open(work, foot[i].pixel.x, foot[i].pixel.y))
            return;
        SkelPoint out = skel_side_outward(foot[i]);
        inward = xy_sub(inward, (SkelXY){out.x, out.y});
    }
    SkelXY way = xy_unit(xy_step(inward, (SkelXY){-inward.y, inward.x}, leans_left ? -LEAN : LEAN));
    SkelXY from = {foot->pixel.x + 0.5, foot->pixel.y + 0.5};
    /* Strides of one pixel cannot pass through a wall, so they stay on the mask. */
    for (gsize length = 1; length < LONGEST * span; length++) {
        SkelXY to = xy_step(from, way, (gdouble)length);
        if (!is_wall(work, (gint)to.x, (gint)to.y))
            continue;
        if (length > (gsize)work->gap)
            skel_rib_lay(work, skel_rib_extend((SkelRib){from, to}, 1 + work->rib / 2));
        return;
    }
}

static gboolean run_round(SkelWork *work, Round *round, const SkelProgress *progress,
                          GError **error)
{
    round->rim.count = round->feet.count = 0;
    if (!skel_contours_visit_facing(work->open, work->order->spots.data, work->walls, find_spans,
                                    round, SKEL_STAGE(progress, 0, 0.5), error) ||
        !skel_sort_keys(round->feet.data, round->feet.count, error))
        return FALSE;
    for (gsize i = 0; i < round->feet.count; i++) {
        guint64 key = skel_vec_at(&round->feet, guint64, i);
        prop(work, &skel_vec_at(&round->rim, SkelSide, skel_key_tie(key)), round->span,
             skel_key_weight(key) % 2 == 1);
        if (!skel_tick(SKEL_STAGE(progress, 0.5, 1), i, round->feet.count, error))
            return FALSE;
    }
    return TRUE;
}

gboolean skel_work_prop(SkelWork *work, const SkelProgress *progress, GError **error)
{
    const gint rounds = G_N_ELEMENTS(SPANS);
    Round round = {work, 0, SKEL_VEC(SkelSide), SKEL_VEC(guint64)};
    gboolean ok = TRUE;
    for (gint i = 0; ok && i < rounds && work->order->spots.count < work->shape->area; i++) {
        round.span = (gsize)(SPANS[i] * MAX(work->wall, work->rib / 2));
        ok = run_round(work, &round, SKEL_STAGE(progress, (gdouble)i / rounds, (i + 1.0) / rounds),
                       error);
    }
    skel_vec_clear(&round.rim);
    skel_vec_clear(&round.feet);
    return ok;
}
