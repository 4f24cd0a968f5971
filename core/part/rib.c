/* Straight ribs, drawn as columns of pixels across their longer axis. */
#include "base/xy.h"
#include "part/contour.h"
#include "part/work.h"

/* A gusset widens by this much on each side for each pixel that it is high. */
#define GUSSET_FLARE 0.5

typedef struct {
    gboolean steep; /* columns are rows of the picture */
    gint first, last;
    gdouble origin, slope; /* the middle of column u is at origin + slope * u */
    gdouble half;          /* of a column's length */
} Strip;

static SkelXY oriented(SkelXY point, gboolean steep)
{
    return steep ? (SkelXY){point.y, point.x} : point;
}

static Strip strip_of(const SkelWork *work, SkelRib rib)
{
    gboolean steep = fabs(rib.to.y - rib.from.y) > fabs(rib.to.x - rib.from.x);
    SkelXY a = oriented(rib.from, steep);
    SkelXY b = oriented(rib.to, steep);
    gdouble slope = a.x == b.x ? 0 : (b.y - a.y) / (b.x - a.x);
    /* Neighbouring columns must share an edge. */
    gdouble length = MAX(work->rib * sqrt(1 + slope * slope), 1.001 + fabs(slope));
    /* Near a diagonal, the shorter columns come in long stretches, which would be too thin. */
    if (fabs(slope) > 0.9)
        length = ceil(length);
    return (Strip){steep,
                   (gint)floor(MIN(a.x, b.x)),
                   (gint)floor(MAX(a.x, b.x)),
                   a.y + slope * (0.5 - a.x),
                   slope,
                   length / 2};
}

static gboolean middle_is_open(const SkelWork *work, const Strip *strip, gint u)
{
    gint v = (gint)floor(strip->origin + strip->slope * u);
    return skel_work_is_open(work, strip->steep ? v : u, strip->steep ? u : v);
}

static void draw_columns(SkelWork *work, const Strip *strip, gint first, gint last)
{
    const SkelMask *open = work->open;
    const gboolean steep = strip->steep;
    const gint columns = steep ? open->rect.height : open->rect.width;
    const gint length = steep ? open->rect.width : open->rect.height;
    const gssize along = steep ? open->stride : 1;
    const gssize across = steep ? 1 : open->stride;
    SkelVec *spots = &work->order->spots;
    for (gint u = MAX(first, 0); u <= MIN(last, columns - 1); u++) {
        gdouble middle = strip->origin + strip->slope * u;
        /* Below zero it does not matter which way they round. */
        gint v = MAX((gint)(middle - strip->half + 0.5), 0);
        gint end = MIN((gint)(middle + strip->half + 0.5), length);
        if (v >= end || (spots->capacity - spots->count < (gsize)(end - v) &&
                         !skel_vec_reserve(spots, end - v)))
            continue;
        SkelSpot *out = &skel_vec_at(spots, SkelSpot, spots->count);
        for (guint8 *pixel = open->pixels + u * along + v * across; v < end; v++, pixel += across) {
            *out = steep ? (SkelSpot){v, u} : (SkelSpot){u, v};
            out += *pixel != 0;
            *pixel = 0;
        }
        spots->count = out - (SkelSpot *)spots->data;
    }
}

void skel_rib_draw(SkelWork *work, SkelRib rib)
{
    Strip strip = strip_of(work, rib);
    draw_columns(work, &strip, strip.first, strip.last);
}

/* A rhombus on the rib's line, widest at the foot. Its rear half meets a slanting wall. */
typedef struct {
    SkelXY foot, along;
    gdouble height;
} Gusset;

/* Fills the pixel if it is in the gusset and rests on material. */
static void fill_in_gusset(SkelWork *work, const Gusset *gusset, gint x, gint y)
{
    SkelXY at = xy_sub((SkelXY){x + 0.5, y + 0.5}, gusset->foot);
    gdouble half = GUSSET_FLARE * (gusset->height - fabs(xy_dot(gusset->along, at)));
    if (half >= 1 && fabs(xy_cross(gusset->along, at)) < half &&
        !(skel_work_is_open(work, x - 1, y) && skel_work_is_open(work, x + 1, y) &&
          skel_work_is_open(work, x, y - 1) && skel_work_is_open(work, x, y + 1)))
        skel_work_fill(work, x, y);
}

/* Grows a gusset on column `u`, which is material, to `height` columns. */
static void draw_gusset(SkelWork *work, const Strip *strip, gint u, gint height)
{
    SkelXY foot = {u + 0.5, strip->origin + strip->slope * u};
    SkelXY along = {1, strip->slope};
    Gusset gusset = {oriented(foot, strip->steep), xy_unit(oriented(along, strip->steep)),
                     (height + 1) * xy_length(along)};
    const SkelVec *spots = &work->order->spots;
    gsize next = spots->count;
    gint reach = (gint)gusset.height + 1;
    for (gint y = -reach; y <= reach; y++)
        for (gint x = -reach; x <= reach; x++)
            fill_in_gusset(work, &gusset, (gint)gusset.foot.x + x, (gint)gusset.foot.y + y);
    for (; next < spots->count; next++) {
        SkelSpot spot = skel_vec_at(spots, SkelSpot, next);
        for (guint side = 0; side < 4; side++)
            fill_in_gusset(work, &gusset, spot.x + skel_heading(side).x,
                           spot.y + skel_heading(side).y);
    }
}

/* Lays the columns from `first` to `last`, of which `near` to `far` cross one cavity. In a small
 * shape that can be too much for a step. Half a rib would hang loose, so gussets grow from both
 * sides until the rest is short enough. */
static void lay_span(SkelWork *work, const Strip *strip, gint first, gint near, gint far, gint last)
{
    for (gint height = 0;;) {
        draw_columns(work, strip, first, last);
        gsize before = skel_work_settle(work);
        if (skel_work_pending(work) <= work->coarse || 2 * height > far - near ||
            work->order->sizes.failed)
            break;
        skel_work_undo(work, before);
        if (!skel_work_pending(work)) {
            height += 1 + (gint)work->rib / 4;
            draw_gusset(work, strip, near - 1, height);
            skel_work_close(work, 1);
            draw_gusset(work, strip, far + 1, height);
        }
        skel_work_close(work, 1);
    }
    skel_work_close(work, work->fine);
}

void skel_rib_lay(SkelWork *work, SkelRib rib)
{
    Strip strip = strip_of(work, rib);
    for (gint u = strip.first; u <= strip.last;) {
        gint first = u;
        while (u <= strip.last && !middle_is_open(work, &strip, u))
            u++;
        gint near = u;
        while (u <= strip.last && middle_is_open(work, &strip, u))
            u++;
        gint far = u - 1;
        while (u <= strip.last && !middle_is_open(work, &strip, u))
            u++;
        lay_span(work, &strip, first, near, far, u - 1);
    }
}

SkelRib skel_rib_extend(SkelRib rib, gdouble length)
{
    SkelXY way = xy_direction(rib.from, rib.to);
    return (SkelRib){xy_step(rib.from, way, -length), xy_step(rib.to, way, length)};
}
