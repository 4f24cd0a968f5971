/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The outline is read in its curvature scale-space (Mokhtarian and Mackworth, 1992, "A theory of
 * multiscale, curvature-based shape representation for planar curves"): it is smoothed along its
 * length, more at each level, and cut into arcs where its curvature changes sign. Corners and
 * curves are long arcs, or stand alone. Grain is short arcs in a row, which bend by more than a
 * pixel's stair and are not all alike, as the teeth of a gear are. Its width is the scale at which
 * such arcs have become rare.
 *
 * All sums are integers, so it does not matter where a contour starts or which way it runs. */
#include "raster/grain.h"

#include "base/machine.h"
#include "raster/contour.h"

/* The scale of a level is the number of pixel sides that each of three box filters spans. */
#define FINEST_SCALE 2
#define COARSEST_SCALE 256

/* A bump is at most BUMP_LENGTH scales long. It bends by over BUMP_BEND radians, and by over
 * STAIR_BEND / scale, which is a little more than one stair of a straight edge does. */
#define BUMP_LENGTH 8
#define BUMP_BEND 0.4
#define STAIR_BEND 0.86
#define BEND_UNIT 1024 /* to a radian */

/* Grain is at least LEAST_GRAIN pixels wide, and ends at the scale where under SMOOTH of the
 * outline is in bumps. Crossing strokes make bumps too, so unless it is flecked, the outline must
 * be ROUGH at a finer scale than that, or LUMPY at one under its thickness / LUMPY_THICKNESS. */
#define LEAST_GRAIN 4
#define SMOOTH 0.08
#define ROUGH 0.25
#define LUMPY 0.5
#define LUMPY_THICKNESS 32

/* Pixels. A thinner piece has no grain, as small type is all bumps. A shape that is not THICK may
 * be writing. */
#define LEAST_THICKNESS 6
#define THICK 16

/* An outline is flecked if SOME_FLECKS of its contours have no more than FLECK sides. Writing also
 * needs one for every FLECK_SPACING sides. */
#define SOME_FLECKS 10
#define FLECK_SPACING 200
#define FLECK 12

/* Bumps are teeth if each bends by this share of what the next but one does. */
#define ALIKE 0.85

/* Grain is at most the shape's thickness / EXTENT wide, or with SOME_SPECKS / SPECKLED_EXTENT. */
#define EXTENT 14
#define SPECKLED_EXTENT 3
#define SOME_SPECKS 3

/* The upper and the lower half of a large mask each have a thread. */
#define HALVES 2

/* Of the thick pieces and the holes that begin in one half. */
typedef struct {
    SkelVec headings; /* guint8 for each side of each contour */
    SkelVec contours; /* guint32: the number of each one's sides */
    gsize longest;
    gint64 area;
    SkelVec thin; /* guint32: likewise for the other pieces */
    gint64 thin_area;
    gsize flecks, sides; /* of all */
    gboolean has_holes;
} Outline;

typedef struct {
    gint64 bend; /* without its sign; 0 if it is no bump */
    gint64 sides;
    gint64 gap; /* the straight sides between it and the next */
} Arc;

typedef struct {
    gint scale;
    gint64 sides, rough_sides;
    gint64 length;         /* after smoothing, in city blocks times the scale's cube */
    gint64 lesser, larger; /* bends of the pairs of bumps */
} Level;

typedef struct {
    const SkelMask *mask;
    guint count; /* of the halves, or 1 */
    const SkelProgress *progress;
    Outline halves[HALVES];
    Level levels[HALVES];
    GError *errors[HALVES];
} Job;

/* Twice the area over the length. A curve is 4 / pi times as long in city blocks. */
static gdouble thickness_of(gint64 area, gdouble blocks)
{
    return 8 / G_PI * (gdouble)area / MAX(blocks, 1);
}

static gboolean add_contour(const SkelSide *sides, gsize count, gpointer data, GError **error)
{
    Outline *outline = data;
    gint64 area = 0; /* negative for a hole */
    for (gsize i = 0; i < count; i++)
        area +=
            (gint64)sides[i].pixel.x * skel_heading(sides[i].heading).y + (sides[i].heading == 1);
    outline->has_holes |= area < 0;
    outline->flecks += count <= FLECK;
    outline->sides += count;
    if (area > 0 && thickness_of(area, (gdouble)count) < LEAST_THICKNESS) {
        outline->thin_area += area;
        skel_vec_push(&outline->thin, guint32, count);
        return skel_vec_check(&outline->thin, error);
    }
    outline->area += area;
    outline->longest = MAX(outline->longest, count);
    skel_vec_push(&outline->contours, guint32, count);
    for (gsize i = 0; i < count; i++)
        skel_vec_push(&outline->headings, guint8, sides[i].heading);
    return skel_vecs_check(error, &outline->headings, &outline->contours);
}

/* Gives `count` + `scale` directions, once round and a bit, each as long as the scale's cube at
 * most. `steps` has room for `count` + 4 * `scale`. */
static void smooth_steps(const guint8 *headings, gsize count, gsize scale, SkelPoint *steps)
{
    gsize length = count + 4 * scale;
    for (gsize i = 0; i < length; i++)
        steps[i] = i < count ? skel_heading(headings[i]) : steps[i - count];
    for (gint pass = 0; pass < 3; pass++) {
        SkelPoint sum = {0, 0};
        for (gsize i = 0; i < scale; i++)
            sum = (SkelPoint){sum.x + steps[i].x, sum.y + steps[i].y};
        length -= scale;
        for (gsize i = 0; i < length; i++) {
            const SkelPoint leaving = steps[i], entering = steps[i + scale];
            steps[i] = sum;
            sum = (SkelPoint){sum.x + entering.x - leaving.x, sum.y + entering.y - leaving.y};
        }
    }
}

static gint64 turn_at(const SkelPoint *steps, gsize i, gsize scale)
{
    return (gint64)steps[i].x * steps[i + scale].y - (gint64)steps[i].y * steps[i + scale].x;
}

static Arc judge_arc(Arc arc, gdouble scale)
{
    const gdouble cube = scale * scale * scale, bend = (gdouble)arc.bend / (cube * cube * scale);
    gboolean is_bump =
        (gdouble)arc.sides < BUMP_LENGTH * scale && bend > MAX(BUMP_BEND, STAIR_BEND / scale);
    return (Arc){is_bump ? (gint64)(bend * BEND_UNIT) : 0, arc.sides, arc.gap};
}

/* Where an arc begins, or `count` if the contour turns only one way. */
static gsize find_inflection(const SkelPoint *steps, gsize count, gint scale)
{
    gint64 first = 0;
    for (gsize i = 0; i < count; i++) {
        const gint64 turn = turn_at(steps, i, scale);
        if (first && turn && (turn > 0) != (first > 0))
            return i;
        first = first ? first : turn;
    }
    return count;
}

/* Lists a contour's arcs, and returns their number. */
static gsize list_arcs(const SkelPoint *steps, gsize count, gint scale, Arc *arcs)
{
    const gsize start = find_inflection(steps, count, scale);
    Arc *arc = NULL;
    gboolean turns_right = FALSE;
    for (gsize i = start; start < count && i < start + count; i++) {
        const gint64 turn = turn_at(steps, i < count ? i : i - count, scale);
        if (!arc || (turn && (turn > 0) != turns_right)) {
            arc = arc ? arc + 1 : arcs;
            *arc = (Arc){0};
            turns_right = turn > 0;
        }
        arc->sides += turn ? arc->gap + 1 : 0;
        arc->gap = turn ? 0 : arc->gap + 1;
        /* What is too long for a bump is not added up, as that could overflow. */
        if (arc->sides <= (gint64)BUMP_LENGTH * scale)
            arc->bend += ABS(turn);
    }
    const gsize found = arc ? (gsize)(arc - arcs) + 1 : 0;
    for (gsize i = 0; i < found; i++)
        arcs[i] = judge_arc(arcs[i], scale);
    return found;
}

/* Corners with a straight edge between them are not in a row. */
static gboolean are_in_a_row(const Arc *first, const Arc *second, gint scale)
{
    return (first->bend != 0) & (second->bend != 0) & (first->gap <= scale);
}

static void count_bumps(const Arc *arcs, gsize count, Level *level)
{
    if (count <= 2)
        return;
    const Arc *before = arcs + count - 3, *own = before + 1, *next = own + 1;
    for (const Arc *last = arcs; last < arcs + count; before = own, own = next, next = last++) {
        const gboolean goes_on = are_in_a_row(own, next, level->scale);
        if (goes_on || are_in_a_row(before, own, level->scale))
            level->rough_sides += own->sides;
        if (goes_on && are_in_a_row(next, last, level->scale)) {
            level->lesser += MIN(own->bend, last->bend);
            level->larger += MAX(own->bend, last->bend);
        }
    }
}

static void measure_level(gpointer data, guint half, G_GNUC_UNUSED guint worker)
{
    Job *job = data;
    const Outline *outline = job->halves + half;
    Level own = job->levels[half], *level = &own;
    GError **error = job->errors + half;
    const gsize scale = level->scale;
    g_autofree SkelPoint *steps = skel_new(SkelPoint, outline->longest + 4 * scale, error);
    g_autofree Arc *arcs = steps ? skel_new(Arc, outline->longest, error) : NULL;
    const guint8 *headings = outline->headings.data;
    for (gsize c = 0, count = 0; arcs && c < outline->contours.count; c++, headings += count) {
        count = skel_vec_at(&outline->contours, guint32, c);
        if (count < BUMP_LENGTH * scale)
            continue;
        smooth_steps(headings, count, scale, steps);
        level->sides += (gint64)count;
        for (gsize i = 0; i < count; i++)
            level->length += ABS(steps[i].x) + ABS(steps[i].y);
        count_bumps(arcs, list_arcs(steps, count, level->scale, arcs), level);
    }
    job->levels[half] = own;
}

/* A frog's toes are bumps too, so the outline alone shows no grain that is coarse beside the
 * shape. Specks and pinholes do: it may be as wide as those are long around. */
static gdouble find_limit(const Outline halves[HALVES], gdouble thickness)
{
    gsize count = 0, sides = 0;
    const SkelVec *const lists[] = {&halves[0].contours, &halves[0].thin, &halves[1].contours,
                                    &halves[1].thin};
    for (gsize list = 0; list < G_N_ELEMENTS(lists); list++)
        SKEL_EACH (const guint32, length, lists[list]) {
            count += *length < thickness / 2;
            sides += *length < thickness / 2 ? *length : 0;
        }
    const gdouble shown = count >= SOME_SPECKS ? (gdouble)sides / (gdouble)count : 0;
    return MIN(MAX(MAX(shown, LEAST_GRAIN), thickness / EXTENT), thickness / SPECKLED_EXTENT);
}

static gboolean sets_in(const Outline *outline, gint scale, gdouble share, gdouble thickness)
{
    const gboolean is_thick = thickness >= THICK;
    if (scale < LEAST_GRAIN && outline->flecks >= SOME_FLECKS &&
        (is_thick || outline->flecks >= outline->sides / FLECK_SPACING))
        return share >= (is_thick ? SMOOTH / 2 : SMOOTH);
    return is_thick && share >= (scale < LEAST_GRAIN ? ROUGH : LUMPY);
}

/* 2, 3, 4, 6, 8, 12, ... */
static gint next_scale(gint scale)
{
    return scale + (scale % 3 ? scale / 2 : scale / 3);
}

static gboolean find_width(Job *job, const Outline *outline, gdouble *found,
                           const SkelProgress *progress, GError **error)
{
    gdouble last_share = 0;
    for (gint scale = FINEST_SCALE, last = 0; scale <= COARSEST_SCALE;
         last = scale, scale = next_scale(scale)) {
        job->levels[0] = job->levels[1] = (Level){.scale = scale};
        if (!skel_report(progress, 1 - (gdouble)FINEST_SCALE / scale, error) ||
            !skel_parallel(measure_level, job, job->count, job->count, NULL, error) ||
            !skel_pass_error(job->errors, error))
            return FALSE;
        const Level *a = job->levels, *b = a + 1;
        const Level level = {scale,
                             a->sides + b->sides,
                             a->rough_sides + b->rough_sides,
                             a->length + b->length,
                             a->lesser + b->lesser,
                             a->larger + b->larger};
        const gdouble thickness =
            thickness_of(outline->area, (gdouble)level.length / scale / scale / scale);
        const gdouble share = (gdouble)level.rough_sides / (gdouble)MAX(level.sides, 1);
        const gdouble most = find_limit(job->halves, thickness);
        if (thickness < LEAST_THICKNESS)
            break;
        if (share >= LUMPY && (gdouble)level.lesser >= ALIKE * (gdouble)level.larger) {
            *found = 0;
            break;
        }
        if (*found > 0 && share < SMOOTH && scale > LEAST_GRAIN) {
            gdouble reached =
                last_share > SMOOTH ? (last_share - SMOOTH) / (last_share - share) : 0;
            *found = MAX(*found, MIN(last + (scale - last) * reached, most));
            break;
        }
        if (*found > 0 || sets_in(outline, scale, share, thickness))
            *found = MIN(MAX(scale, LEAST_GRAIN), most);
        if (scale >= (*found > 0 ? most : MAX(LEAST_GRAIN - 1, thickness / LUMPY_THICKNESS)))
            break;
        last_share = share;
    }
    return TRUE;
}

static void trace_half(gpointer data, guint half, G_GNUC_UNUSED guint worker)
{
    Job *job = data;
    const guint height = job->mask->rect.height;
    Outline outline = {SKEL_VEC(guint8), SKEL_VEC(guint32), .thin = SKEL_VEC(guint32)};
    skel_contours_visit(job->mask, (gint)(half * height / job->count),
                        (gint)((half + 1) * height / job->count), add_contour, &outline,
                        half ? NULL : job->progress, job->errors + half);
    job->halves[half] = outline;
}

gboolean skel_measure_grain(const SkelMask *mask, gdouble *width, gboolean *has_holes,
                            const SkelProgress *progress, GError **error)
{
    Job job = {mask, MIN(skel_count_workers(skel_rect_area(mask->rect)), HALVES),
               .progress = SKEL_STAGE(progress, 0, 0.5)};
    skel_parallel(trace_half, &job, job.count, job.count, NULL, NULL);
    const Outline *a = job.halves, *b = a + 1;
    const Outline sums = {
        .area = a->area + b->area, .flecks = a->flecks + b->flecks, .sides = a->sides + b->sides};
    *width = 0;
    *has_holes = a->has_holes || b->has_holes;
    /* On a page of writing, a blot's grain is not the page's. */
    const gboolean ok = skel_pass_error(job.errors, error) &&
                        (sums.area < a->thin_area + b->thin_area ||
                         find_width(&job, &sums, width, SKEL_STAGE(progress, 0.5, 1), error));
    for (Outline *half = job.halves; half < job.halves + HALVES; half++) {
        skel_vecs_clear(&half->headings, &half->contours, &half->thin);
    }
    return ok;
}
