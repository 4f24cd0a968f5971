/* Straight ribs, drawn as columns of pixels across their longer axis. */
#include "lines/xy.h"
#include "work.h"

/* A gusset widens by this much on each side for each pixel that it is high. */
#define GUSSET_FLARE 0.5

typedef struct {
    gboolean steep; /* columns are rows of the picture */
    gint first, last;
    gdouble origin, slope; /* the middle of column u is at origin + slope * u */
    gdouble half;          /* of a column's length */
} Strip;

static Strip strip_of(const SkelWork *work, SkelRib rib)
{
    gboolean steep = fabs(rib.to.y - rib.from.y) > fabs(rib.to.x - rib.from.x);
    SkelXY a = steep ? (SkelXY){rib.from.y, rib.from.x} : rib.from;
    SkelXY b = steep ? (SkelXY){rib.to.y, rib.to.x} : rib.to;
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

static gboolean is_open(const SkelWork *work, const Strip *strip, gint u, gint v)
{
    return skel_work_is_open(work, strip->steep ? v : u, strip->steep ? u : v);
}

static gboolean middle_is_open(const SkelWork *work, const Strip *strip, gint u)
{
    return is_open(work, strip, u, (gint)floor(strip->origin + strip->slope * u));
}

static void draw_column(SkelWork *work, const Strip *strip, gint u, gdouble half)
{
    gdouble middle = strip->origin + strip->slope * u;
    gint end = (gint)floor(middle + half + 0.5);
    for (gint v = (gint)floor(middle - half + 0.5); v < end; v++)
        skel_work_fill(work, strip->steep ? v : u, strip->steep ? u : v);
}

static void draw_columns(SkelWork *work, const Strip *strip, gint first, gint last)
{
    for (gint u = first; u <= last; u++)
        draw_column(work, strip, u, strip->half);
}

void skel_rib_draw(SkelWork *work, SkelRib rib)
{
    Strip strip = strip_of(work, rib);
    draw_columns(work, &strip, strip.first, strip.last);
}

/* Makes a wedge on the strip whose tip is `height` columns from `foot`, along `way`. */
static void draw_gusset(SkelWork *work, const Strip *strip, gint foot, gint way, gint height)
{
    gdouble norm = sqrt(1 + strip->slope * strip->slope);
    SkelXY back = {-way / norm, -way * strip->slope / norm};
    gint u = foot + way * height;
    SkelXY tip = {u, strip->origin + strip->slope * u - 0.5};
    /* Behind the foot it narrows again, so that it meets a slanting wall but goes little further.
     */
    gdouble depth = height * norm + MIN(work->wall, work->rib) / 2;
    gint reach = (gint)(2 * depth);
    for (gint x = u - reach; x <= u + reach; x++)
        for (gint y = (gint)tip.y - reach; y <= (gint)tip.y + reach; y++) {
            SkelXY from_tip = xy_sub((SkelXY){x, y}, tip);
            gdouble behind = xy_dot(back, from_tip);
            gdouble half = GUSSET_FLARE * MIN(behind, 2 * depth - behind);
            if (half >= 1 && fabs(xy_cross(back, from_tip)) < half)
                skel_work_fill(work, strip->steep ? y : x, strip->steep ? x : y);
        }
}

/* Lays the columns from `first` to `last`, of which `near` to `far` cross one cavity. In a small
 * shape that can be too much for a step. Half a rib would hang loose, so gussets grow from both
 * sides until the rest is short enough. */
static void lay_span(SkelWork *work, const Strip *strip, gint first, gint near, gint far, gint last)
{
    for (gint height = 0;;) {
        gsize before = work->order->spots.count;
        gsize pending = skel_work_pending(work);
        draw_columns(work, strip, first, last);
        skel_work_settle(work);
        if (skel_work_pending(work) <= work->coarse || 2 * height > far - near ||
            work->order->sizes.failed)
            break;
        skel_work_undo(work, before);
        if (!pending) {
            height += 1 + (gint)work->rib / 4;
            draw_gusset(work, strip, near, 1, height);
            skel_work_close(work, 1);
            draw_gusset(work, strip, far, -1, height);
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
