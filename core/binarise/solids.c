/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Telling wide solid shapes from shadows and stains, which are as wide and may be as dark.
 * Our method splits the closing into even regions at its steps and slopes. A solid is a region on
 * the dark side of sharp steps, whereas a shadow's edges are soft, or it carries ink. */
#include "binarise/scan-stages.h"

#define BORDER_PERCENT 70  /* of the picture's border: a region that has as much is paper */
#define SMALLEST_PAPER 150 /* an enclosed region is paper only with 1/150 of all cells */
#define BARE_PAGE 500      /* a page is bare if under 1/500 of its cells have a clear mark */
#define SHADOW_MARK 0.2    /* the contrast of writing on a shadow, over the height of its outline */
#define SOLID_MARK 0.75    /* the same on any other region */
#define SHADOW_INK 4       /* cells of a shadow's outline for which one cell of writing is enough */
#define SURROUND_PERCENT 80 /* of its outline's length, which a surround has along the border */

typedef struct {
    SkelClosing *closing;
    SkelPlane near_marks; /* the strongest within SKEL_FAR */
    gsize cells, border;  /* how many are valid, and how many of those lie at the border */
    gsize inked;          /* cells with a clear mark */
} Survey;

/* The length of some part of a region's outline, and the squared heights of its steps. */
typedef struct {
    guint64 length, weight;
} Outline;

typedef struct {
    gsize cells, border;
    Outline sharp, soft, rest; /* the first two are where the region is on the dark side */
    guint64 marks[SKEL_LEVELS];
} Region;

static void measure_region(const Survey *survey, const SkelVec *runs, Region *region)
{
    const SkelClosing *closing = survey->closing;
    const SkelPlane *kinds = &closing->kinds;
    SKEL_EACH (const SkelSpan, run, runs) {
        region->cells += run->to - run->from;
        for (gint x = run->from; x < run->to; x++) {
            gsize i = (gsize)run->y * kinds->width + x;
            region->marks[closing->marks.pixels[i]]++;
            region->border += skel_cell_touches(kinds, x, run->y, SKEL_CELL_OUTSIDE);
            gboolean is_sharp = skel_cell_touches(kinds, x, run->y, SKEL_CELL_STEP);
            if (!is_sharp && !skel_cell_touches(kinds, x, run->y, SKEL_CELL_SLOPE))
                continue;
            const gint low = closing->low.pixels[i], high = closing->high.pixels[i],
                       step = high - low;
            Outline *outline = is_sharp ? &region->sharp : &region->soft;
            /* A step under a much stronger line is where a drawing's tint ends. */
            if (2 * closing->level.pixels[i] >= low + high ||
                survey->near_marks.pixels[i] > 2 * step)
                outline = &region->rest;
            outline->length++;
            outline->weight += (guint64)step * step;
        }
    }
}

/* Whether the marks on a region are writing. A shadow falls in from outside, and a little ink
 * gives it away. Elsewhere, marks that are slight beside the outline are an object's texture. */
static gboolean is_written_on(const Region *region)
{
    const gdouble step = sqrt((gdouble)region->sharp.weight / (gdouble)region->sharp.length);
    const gboolean is_open = 2 * region->border >= region->sharp.length;
    guint64 count = 0;
    for (gint mark = (gint)MAX(SKEL_CALM, step * (is_open ? SHADOW_MARK : SOLID_MARK));
         mark < SKEL_LEVELS; mark++)
        count += region->marks[mark];
    return is_open ? count * SHADOW_INK > region->sharp.length : count > region->sharp.length;
}

static gboolean is_paper(const Survey *survey, const Region *region)
{
    if (100 * region->border >= BORDER_PERCENT * survey->border)
        return TRUE;
    /* It may be part of a textured object. If not, the paper is spanned across it well enough. */
    if (region->border == 0 && region->cells * SMALLEST_PAPER < survey->cells)
        return FALSE;
    /* What lies mostly along the border of a written page is the table or the scanner's lid. */
    const gboolean is_surround = 100 * region->border >= SURROUND_PERCENT * region->sharp.length &&
                                 survey->inked > region->sharp.length;
    if (region->sharp.weight > region->soft.weight + region->rest.weight)
        return is_surround || is_written_on(region);
    /* An enclosed soft blob may be a blurred object. */
    return region->border > 0 || region->sharp.weight + region->soft.weight <= region->rest.weight;
}

/* A slope may be shading on an object, or where nothing is written, a blurred object's edge. */
static gboolean may_be_solid(const SkelClosing *closing, const SkelVec *runs)
{
    return !skel_piece_touches(&closing->kinds, runs,
                               closing->is_bare ? SKEL_CELL_OUTSIDE : SKEL_CELL_PAPER);
}

/* Slopes that may belong to a solid, or lie beside one, count as steps. The rest are paper. */
static gboolean sort_slopes(SkelClosing *closing, SkelPlane *flags, SkelPlane *near, GError **error)
{
    guint8 *kinds = closing->kinds.pixels;
    const gsize area = skel_plane_area(flags);
    const guint8 *marks = closing->marks.pixels;
    gsize inked = 0;
    for (gsize i = 0; i < area; i++)
        inked +=
            (kinds[i] == SKEL_CELL_PAPER || kinds[i] == SKEL_CELL_SLOPE) && marks[i] >= SKEL_CALM;
    closing->is_bare = inked * BARE_PAGE < area;
    if (!skel_change_cells(closing, SKEL_CELL_SLOPE, may_be_solid, SKEL_CELL_STEP, error))
        return FALSE;
    for (gsize i = 0; i < area; i++)
        flags->pixels[i] = kinds[i] == SKEL_CELL_STEP || kinds[i] == SKEL_CELL_COVERED;
    if (!skel_plane_filter(flags, SKEL_FILTER_MAXIMUM, 2 * SKEL_NEAR, near, NULL, error))
        return FALSE;
    for (gsize i = 0; i < area; i++)
        if (kinds[i] == SKEL_CELL_SLOPE)
            kinds[i] = near->pixels[i] ? SKEL_CELL_STEP : SKEL_CELL_PAPER;
    return TRUE;
}

/* A step is paper if paper lies at its foot, and otherwise the rim of a solid. */
static gboolean sort_steps(SkelClosing *closing, SkelPlane *paper, SkelPlane *darkest,
                           GError **error)
{
    guint8 *kinds = closing->kinds.pixels;
    const gsize area = skel_plane_area(paper);
    for (gsize i = 0; i < area; i++)
        paper->pixels[i] = kinds[i] == SKEL_CELL_PAPER ? closing->level.pixels[i] : SKEL_FULL;
    if (!skel_plane_filter(paper, SKEL_FILTER_MINIMUM, SKEL_FAR + SKEL_NEAR, darkest, NULL, error))
        return FALSE;
    for (gsize i = 0; i < area; i++) {
        if (kinds[i] != SKEL_CELL_STEP)
            continue;
        gboolean has_foot =
            2 * darkest->pixels[i] < closing->low.pixels[i] + closing->high.pixels[i];
        kinds[i] = has_foot ? SKEL_CELL_PAPER : SKEL_CELL_COVERED;
    }
    return TRUE;
}

gboolean skel_find_solids(SkelClosing *closing, const SkelProgress *progress, GError **error)
{
    g_auto(SkelPlane) near = {0};
    g_auto(SkelPlane) scratch = {0};
    if (!skel_plane_filter(&closing->marks, SKEL_FILTER_MAXIMUM, SKEL_FAR, &near, NULL, error) ||
        !skel_plane_init(&scratch, near.width, near.height, error))
        return FALSE;
    Survey survey = {.closing = closing, .near_marks = near};
    const SkelPlane *kinds = &closing->kinds;
    for (gint y = 0; y < kinds->height; y++)
        for (gint x = 0; x < kinds->width; x++) {
            if (skel_plane_row(kinds, y)[x] == SKEL_CELL_OUTSIDE)
                continue;
            survey.inked += skel_plane_row(&closing->marks, y)[x] >= SKEL_CALM;
            survey.cells++;
            survey.border += skel_cell_touches(kinds, x, y, SKEL_CELL_OUTSIDE);
        }
    g_auto(SkelSweep) sweep =
        skel_sweep(skel_plane_view(kinds), SKEL_CELL_EVEN, SKEL_4_CONNECTED, SKEL_CELL_COVERED);
    while (skel_sweep_next(&sweep, progress, error)) {
        Region region = {0};
        measure_region(&survey, &sweep.runs, &region);
        if (is_paper(&survey, &region))
            skel_runs_paint(&sweep.runs, kinds->pixels, kinds->width, SKEL_CELL_PAPER);
    }
    return sweep.is_done && sort_slopes(closing, &scratch, &near, error) &&
           sort_steps(closing, &scratch, &near, error);
}
