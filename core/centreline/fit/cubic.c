/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Fitting one line or cubic to a stretch of points.
 * Least squares on the two handles, in turn with moving each point's time to its nearest place on
 * the curve, as in Schneider (1990). Distance along the curve counts for little, which makes this
 * settle in a few rounds. */
#include "centreline/fit/fitting.h"

#include "base/machine.h"

#define ROUNDS 8
#define SETTLED 0.95      /* the ratio of two rounds' squared errors at which to stop */
#define FAR_MISS 12       /* tolerances of error at which to stop, too */
#define ALONG_WEIGHT 0.02 /* of an error along the curve, where one across it has 1 */

/* The pull of each handle toward its usual place, for stretches too short to decide it. */
#define PULL 0.004

/* A curve that uses all of the tolerance everywhere looks lumpy, so its drift is held to
 * DRIFT_SHARE * tolerance. Drift is the RMS of a running mean, in which stairs cancel out. */
#define DRIFT_SHARE 0.36
#define DRIFT_MEMORY 0.8 /* the running mean's decay from point to point */

/* A curve that misses by no more than this factor is drawn toward the points that it misses, for
 * some more rounds. One stray pixel then costs no anchor. */
#define NEAR_MISS 1.7
#define MORE_ROUNDS 12
#define MISSED 0.9 /* tolerances of error from which a point pulls harder */

/* Smooth points are given up if the first round misses by this factor, and later ones by less. */
#define HOPELESS 6

typedef gdouble Lanes __attribute__((vector_size(4 * sizeof(gdouble)))); /* one an unknown */

/* A handle is its anchor plus a weighted sum of its axes: the tangent, or else x and y. */
typedef struct {
    gint count;
    gint handle[4];
    Lanes x, y, usual;
} Unknowns;

typedef struct {
    SkelXY place, velocity;
} Motion;

SKEL_INLINE Motion motion_at(const SkelXY curve[4], gdouble t)
{
    SkelXY middle = xy_lerp(curve[1], curve[2], t);
    SkelXY early = xy_lerp(xy_lerp(curve[0], curve[1], t), middle, t);
    SkelXY late = xy_lerp(middle, xy_lerp(curve[2], curve[3], t), t);
    return (Motion){xy_lerp(early, late, t), xy_scale(xy_sub(late, early), 3)};
}

/* Also sets `*stray`, the greatest distance of a point from the line; or any of over two
 * tolerances, at which the line is given up. */
SKEL_INLINE SkelCubic fit_line(const SkelStretch *stretch, gdouble tolerance, gdouble *stray)
{
    SkelCubic line = {{stretch->anchors[0], stretch->anchors[1]}, FALSE, 0, 0, stretch->count / 2};
    *stray = 0;
    for (gsize i = 1; i + 1 < stretch->count && *stray <= 2 * tolerance; i++) {
        SkelXY point = stretch->points[i];
        gdouble off =
            xy_distance(point, xy_nearest_on_segment(point, line.handles[0], line.handles[1]));
        line.squares += off * off;
        if (off > *stray) {
            *stray = off;
            line.worst = i;
        }
    }
    line.fits = *stray <= tolerance;
    return line;
}

static gboolean tangents_allow_line(const SkelStretch *stretch)
{
    SkelXY along = xy_direction(stretch->anchors[0], stretch->anchors[1]);
    const SkelXY *tangents = stretch->tangents;
    return (xy_is_zero(tangents[0]) || xy_dot(tangents[0], along) > 1 - 1e-9) &&
           (xy_is_zero(tangents[1]) || xy_dot(tangents[1], along) < 1e-9 - 1);
}

/* Times in proportion to the distance along the polyline, whose length is returned. */
SKEL_INLINE gdouble spread_times(const SkelStretch *stretch)
{
    gdouble *times = stretch->times;
    times[0] = 0;
    for (gsize i = 1; i < stretch->count; i++)
        times[i] = times[i - 1] + xy_distance(stretch->points[i - 1], stretch->points[i]);
    gdouble length = MAX(times[stretch->count - 1], 1e-9);
    for (gsize i = 1; i < stretch->count; i++) {
        times[i] /= length;
        stretch->pulls[i] = 1;
    }
    times[stretch->count - 1] = 1;
    return length;
}

SKEL_INLINE void list_unknowns(const SkelStretch *stretch, gdouble length, Unknowns *unknowns)
{
    for (gint end = 0; end < 2; end++) {
        gboolean is_free = xy_is_zero(stretch->tangents[end]);
        SkelXY chord = xy_sub(stretch->anchors[1 - end], stretch->anchors[end]);
        for (gint i = 0; i < (is_free ? 2 : 1); i++) {
            const gint k = unknowns->count++;
            const SkelXY axis = is_free ? (SkelXY){1 - i, i} : stretch->tangents[end];
            unknowns->handle[k] = end;
            unknowns->x[k] = axis.x;
            unknowns->y[k] = axis.y;
            unknowns->usual[k] = (is_free ? xy_dot(chord, axis) : length) / 3;
        }
    }
}

/* The matrix is positive definite, so it needs no pivoting. Column 4 ends as the solution. */
SKEL_INLINE void eliminate(Lanes columns[5], gint count)
{
#pragma GCC unroll 4
    for (gint k = 0; k < count; k++)
#pragma GCC unroll 4
        for (gint next = k + 1; next <= count; next++) {
            Lanes *column = columns + (next < count ? next : 4);
            // NOLINTNEXTLINE(clang-analyzer-core.Undefined*): it loses track of vectors.
            const gdouble share = (*column)[k] / columns[k][k];
            *column -= columns[k] * share;
            (*column)[k] = share;
        }
}

/* Adds up the normal equations, of which `sums` has the columns, and solves them. */
SKEL_INLINE void solve(const SkelStretch *stretch, const Unknowns *unknowns, gint count,
                       Lanes sums[5])
{
    const SkelXY from = stretch->anchors[0], to = stretch->anchors[1];
    const gint *ends = unknowns->handle;
    const Lanes late = {ends[0], ends[1], ends[2], ends[3]}, early = 1 - late;
    for (gsize i = 1; i + 1 < stretch->count; i++) {
        const gdouble t = stretch->times[i], second = 3 * t * t * (1 - t);
        const Lanes weights = early * (3 * t * (1 - t) * (1 - t)) + late * second;
        const SkelXY rest = xy_sub(stretch->points[i], xy_lerp(from, to, t * t * t + second));
        const SkelXY along = stretch->ways[i];
        Lanes x = unknowns->x * weights, y = unknowns->y * weights;
        const Lanes spared = (ALONG_WEIGHT - 1) * (x * along.x + y * along.y);
        x = (x + along.x * spared) * stretch->pulls[i];
        y = (y + along.y * spared) * stretch->pulls[i];
        for (gint j = 0; j < count; j++)
            sums[j] += (x * unknowns->x[j] + y * unknowns->y[j]) * weights[j];
        sums[4] += x * rest.x + y * rest.y;
    }
    eliminate(sums, count);
}

/* In the first round there is no curve yet to tell along from across. */
SKEL_INLINE void place_handles(const SkelStretch *stretch, const Unknowns *unknowns,
                               gboolean is_first, SkelXY handles[2])
{
    const SkelXY curve[] = {stretch->anchors[0], handles[0], handles[1], stretch->anchors[1]};
    const gdouble *restrict times = stretch->times;
    SkelXY *restrict ways = stretch->ways;
    const gsize count = stretch->count;
    if (is_first)
        memset(ways, 0, count * sizeof *ways);
    for (gsize i = 0; !is_first && i < count; i++)
        ways[i] = xy_unit(motion_at(curve, times[i]).velocity);
    Lanes sums[5] = {{PULL}, {0, PULL}, {0, 0, PULL}, {0, 0, 0, PULL}, PULL * unknowns->usual};
    /* With a constant count, the sums stay in registers. */
    if (unknowns->count == 2)
        solve(stretch, unknowns, 2, sums);
    else if (unknowns->count == 3)
        solve(stretch, unknowns, 3, sums);
    else
        solve(stretch, unknowns, 4, sums);
    handles[0] = stretch->anchors[0];
    handles[1] = stretch->anchors[1];
    for (gint k = 0; k < unknowns->count; k++) {
        gint end = unknowns->handle[k];
        gdouble amount = sums[4][k];
        /* A handle that points backward or shrinks to nothing would make a kink. */
        if (!xy_is_zero(stretch->tangents[end]))
            amount = MAX(amount, unknowns->usual[k] / 4);
        handles[end] =
            xy_add_scaled(handles[end], (SkelXY){unknowns->x[k], unknowns->y[k]}, amount);
    }
}

/* Improves the times, sets `squares`, `drift` and `worst`, and returns a bound on the distance
 * between curve and polyline: from one time to the next, the curve leaves its own chord by at most
 * an eighth of its acceleration times the square of the interval. */
SKEL_INLINE gdouble judge(const SkelStretch *stretch, SkelCubic *cubic)
{
    const SkelXY *handles = cubic->handles;
    gdouble acceleration =
        12 * MAX(xy_distance(handles[0], xy_lerp(stretch->anchors[0], handles[1], 0.5)),
                 xy_distance(handles[1], xy_lerp(stretch->anchors[1], handles[0], 0.5)));
    gdouble before = xy_distance(stretch->anchors[0], stretch->points[0]);
    gdouble bound = 0;
    gdouble worst = -1;
    const SkelXY curve[] = {stretch->anchors[0], handles[0], handles[1], stretch->anchors[1]};
    const SkelXY *restrict points = stretch->points;
    gdouble *restrict times = stretch->times;
    SkelXY *restrict misses = stretch->ways;
    const gsize last = stretch->count - 1;
    for (gsize i = 1; i < last; i++) {
        const Motion motion = motion_at(curve, times[i]);
        const gdouble t = times[i] + xy_dot(xy_sub(points[i], motion.place), motion.velocity) /
                                         (xy_dot(motion.velocity, motion.velocity) + 1e-9);
        times[i] = CLAMP(t, 0, 1);
        misses[i] = xy_sub(points[i], motion_at(curve, times[i]).place);
    }
    misses[last] = xy_sub(points[last], motion_at(curve, times[last]).place);
    SkelXY drift = {0, 0};
    gdouble drifts = 0, squares = 0;
    gsize furthest = cubic->worst;
    for (gsize i = 1; i <= last; i++) {
        const gdouble off = xy_length(misses[i]), interval = times[i] - times[i - 1];
        drift = xy_lerp(misses[i], drift, DRIFT_MEMORY);
        drifts += xy_dot(drift, drift);
        bound = MAX(bound, MAX(before, off) + acceleration * interval * interval / 8);
        before = off;
        if (i == last)
            break;
        squares += off * off;
        furthest = off > worst ? i : furthest;
        worst = MAX(off, worst);
    }
    *cubic = (SkelCubic){
        {handles[0], handles[1]}, FALSE, squares, sqrt(drifts / (gdouble)stretch->count), furthest};
    return bound;
}

SKEL_INLINE void fit(const SkelStretch *stretch, gdouble tolerance, SkelCubic *fitted)
{
    gdouble stray;
    const SkelCubic line = *fitted = fit_line(stretch, tolerance, &stray);
    if (line.fits && tangents_allow_line(stretch))
        return;

    /* What is all but straight from corner to corner is not worth another anchor. */
    gboolean is_straight = stray <= 2 * tolerance && xy_is_zero(stretch->tangents[0]) &&
                           xy_is_zero(stretch->tangents[1]);
    gdouble drift = is_straight ? tolerance : DRIFT_SHARE * tolerance;
    Unknowns unknowns = {0};
    list_unknowns(stretch, spread_times(stretch), &unknowns);
    SkelCubic cubic = line;
    SkelCubic best = {.fits = FALSE};
    gdouble bound = 0;
    for (gint round = 0; round < ROUNDS; round++) {
        gdouble before = cubic.squares;
        place_handles(stretch, &unknowns, round == 0, cubic.handles);
        bound = judge(stretch, &cubic);
        cubic.fits = bound <= tolerance && cubic.drift <= drift;
        if (cubic.fits && (!best.fits || cubic.squares < best.squares))
            best = cubic;
        if (stretch->is_smooth && ((round > 0 && cubic.fits) ||
                                   bound > HOPELESS * tolerance / (1 + 2 * round) + tolerance))
            break;
        if (round > 0 && (cubic.squares > SETTLED * before || bound > FAR_MISS * tolerance))
            break;
    }
    SkelCubic pulled = cubic;
    for (gint round = 0; round < MORE_ROUNDS && !stretch->is_smooth && !best.fits; round++) {
        if (bound > NEAR_MISS * tolerance || pulled.drift > drift)
            break;
        for (gsize i = 1; i + 1 < stretch->count; i++) {
            gdouble share = xy_length(stretch->ways[i]) / tolerance;
            if (share > MISSED)
                stretch->pulls[i] *= 2 * share;
        }
        place_handles(stretch, &unknowns, FALSE, pulled.handles);
        bound = judge(stretch, &pulled);
        best = pulled;
        best.fits = bound <= tolerance && pulled.drift <= drift;
    }
    *fitted = best.fits ? best : stretch->count == 2 ? line : cubic;
}
SKEL_KERNEL(fit, (const SkelStretch *stretch, gdouble tolerance, SkelCubic *cubic),
            (stretch, tolerance, cubic))

SkelCubicFunc skel_pick_cubic_func(void)
{
    return SKEL_PICK(fit);
}
