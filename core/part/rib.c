/* Straight ribs, drawn as columns of pixels across their longer axis. */
#include "work.h"

/* A gusset widens by this much on each side for each column that it is high. */
#define GUSSET_FLARE 0.7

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

/* Widens column `u` of a gusset outwards from the middle, but not through material. */
static void widen(SkelWork *work, const Strip *strip, gint u, gdouble half, gint way)
{
    gint middle = (gint)floor(strip->origin + strip->slope * u);
    gboolean begun = FALSE;
    for (gint i = way < 0; i <= half; i++) {
        gint v = middle + way * i;
        gboolean open = is_open(work, strip, u, v);
        if (begun && !open)
            return;
        begun |= open;
        skel_work_fill(work, strip->steep ? v : u, strip->steep ? u : v);
        skel_work_close(work, MAX(work->coarse / 4, 1));
    }
}

/* Grows the gusset that stands on column `foot`, and points along `way`, to `height` columns. */
static void grow_gusset(SkelWork *work, const Strip *strip, gint foot, gint way, gint height)
{
    for (gint i = -(gint)work->rib; i < height; i++) {
        gdouble half = GUSSET_FLARE * (height - i);
        if (i < 0)
            half = MIN(half, GUSSET_FLARE * height);
        widen(work, strip, foot + way * i, half, 1);
        widen(work, strip, foot + way * i, half, -1);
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
        if (skel_work_pending(work) <= work->coarse || 2 * height > far - near)
            break;
        skel_work_undo(work, before);
        if (!pending) {
            height++;
            grow_gusset(work, strip, near, 1, height);
            grow_gusset(work, strip, far, -1, height);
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
    SkelXY along = {rib.to.x - rib.from.x, rib.to.y - rib.from.y};
    gdouble share = length / MAX(hypot(along.x, along.y), 1);
    return (SkelRib){{rib.from.x - share * along.x, rib.from.y - share * along.y},
                     {rib.to.x + share * along.x, rib.to.y + share * along.y}};
}
