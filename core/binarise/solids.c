/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Steps and slopes part the ground into even regions. A solid is a region on the dark side of
 * sharp steps. A shadow's edges are soft, or it carries ink, as a tinted panel also does. */
#include "binarise/solids.h"

/* A region that has this percentage of the picture's border is what the rest lies on. */
#define BORDER_PERCENT 70
/* An enclosed region counts as paper only if it has one cell in this many. */
#define SMALLEST_PAPER 150
/* A page is bare if under one cell in this many has a clear mark. */
#define BARE_PAGE 500
/* Writing is this share of the outline's height, on what may be a shadow and on anything else. */
#define SHADOW_MARK 0.2
#define SOLID_MARK 0.75
/* On a shadow, a mark for every so many cells of its outline is enough. */
#define SHADOW_INK 4
/* What surrounds a page has this percentage of its outline's length along the border. */
#define SURROUND_PERCENT 80

typedef struct {
    SkelGround *ground;
    SkelPlane near_marks; /* the deepest within SKEL_FAR */
    gsize cells, border;  /* how many are judged, and how many of those lie at the border */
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

static void count_cells(Survey *survey)
{
    const SkelPlane *kinds = &survey->ground->kinds;
    for (gint y = 0; y < kinds->height; y++)
        for (gint x = 0; x < kinds->width; x++) {
            if (skel_plane_row(kinds, y)[x] == SKEL_CELL_OUTSIDE)
                continue;
            survey->inked += skel_plane_row(&survey->ground->marks, y)[x] >= SKEL_CLEAR_MARK;
            survey->cells++;
            survey->border += skel_cell_touches(kinds, x, y, SKEL_CELL_OUTSIDE);
        }
}

static void add_to_outline(const Survey *survey, gsize i, gboolean is_sharp, Region *region)
{
    const SkelGround *ground = survey->ground;
    const gint low = ground->low.pixels[i], high = ground->high.pixels[i], step = high - low;
    Outline *outline = is_sharp ? &region->sharp : &region->soft;
    /* A step under a much stronger line is where a drawing's tint ends. */
    if (2 * ground->level.pixels[i] >= low + high || survey->near_marks.pixels[i] > 2 * step)
        outline = &region->rest;
    outline->length++;
    outline->weight += (guint64)step * step;
}

static void measure_region(const Survey *survey, const SkelVec *runs, Region *region)
{
    const SkelPlane *kinds = &survey->ground->kinds;
    for (gsize r = 0; r < runs->count; r++) {
        SkelSpan run = skel_vec_at(runs, SkelSpan, r);
        region->cells += run.to - run.from;
        for (gint x = run.from; x < run.to; x++) {
            gsize i = (gsize)run.y * kinds->width + x;
            region->marks[survey->ground->marks.pixels[i]]++;
            region->border += skel_cell_touches(kinds, x, run.y, SKEL_CELL_OUTSIDE);
            gboolean is_sharp = skel_cell_touches(kinds, x, run.y, SKEL_CELL_STEP);
            if (is_sharp || skel_cell_touches(kinds, x, run.y, SKEL_CELL_SLOPE))
                add_to_outline(survey, i, is_sharp, region);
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
    for (gint depth = (gint)MAX(SKEL_CLEAR_MARK, step * (is_open ? SHADOW_MARK : SOLID_MARK));
         depth < SKEL_LEVELS; depth++)
        count += region->marks[depth];
    return is_open ? count * SHADOW_INK > region->sharp.length : count > region->sharp.length;
}

/* What lies mostly along the border of a written page is the table or the scanner's lid. */
static gboolean is_surround(const Survey *survey, const Region *region)
{
    return 100 * region->border >= SURROUND_PERCENT * region->sharp.length &&
           survey->inked > region->sharp.length;
}

static gboolean is_paper(const Survey *survey, const Region *region)
{
    if (100 * region->border >= BORDER_PERCENT * survey->border)
        return TRUE;
    /* It may be part of a textured object. If not, the paper is spanned across it well enough. */
    if (region->border == 0 && region->cells * SMALLEST_PAPER < survey->cells)
        return FALSE;
    if (region->sharp.weight > region->soft.weight + region->rest.weight)
        return is_written_on(region) || is_surround(survey, region);
    /* An enclosed soft blob may be a blurred object. */
    return region->border > 0 || region->sharp.weight + region->soft.weight <= region->rest.weight;
}

static gboolean sort_regions(const Survey *survey, const SkelProgress *progress, GError **error)
{
    SkelPlane *kinds = &survey->ground->kinds;
    g_auto(SkelVec) runs = SKEL_VEC(SkelSpan);
    for (gint y = 0; y < kinds->height; y++) {
        const guint8 *row = skel_plane_row(kinds, y);
        for (gint x = 0;
             (x = skel_row_find(row, x, kinds->width, SKEL_CELL_EVEN)) < kinds->width;) {
            if (!skel_plane_flood(kinds, x, y, 0, SKEL_CELL_COVERED, &runs, error))
                return FALSE;
            Region region = {0};
            measure_region(survey, &runs, &region);
            if (is_paper(survey, &region))
                skel_paint_runs(&runs, kinds->pixels, kinds->width, SKEL_CELL_PAPER);
        }
        if (!skel_tick(progress, y, kinds->height, error))
            return FALSE;
    }
    return TRUE;
}

static gboolean is_bare(const SkelGround *ground)
{
    const guint8 *kinds = ground->kinds.pixels, *marks = ground->marks.pixels;
    const gsize area = skel_plane_area(&ground->kinds);
    gsize inked = 0;
    for (gsize i = 0; i < area; i++)
        inked += (kinds[i] == SKEL_CELL_PAPER || kinds[i] == SKEL_CELL_SLOPE) &&
                 marks[i] >= SKEL_CLEAR_MARK;
    return inked * BARE_PAGE < area;
}

/* A slope may be shading on an object, or where nothing is written, a blurred object's edge. */
static gboolean may_be_solid(const SkelVec *runs, gconstpointer data)
{
    const SkelGround *ground = data;
    return !skel_piece_touches(&ground->kinds, runs,
                               ground->is_bare ? SKEL_CELL_OUTSIDE : SKEL_CELL_PAPER);
}

/* Slopes that may belong to a solid, or lie beside one, count as steps. The rest are paper. */
static gboolean sort_slopes(SkelGround *ground, SkelPlane *flags, SkelPlane *near, GError **error)
{
    guint8 *kinds = ground->kinds.pixels;
    const gsize area = skel_plane_area(flags);
    ground->is_bare = is_bare(ground);
    if (!skel_change_cells(&ground->kinds, SKEL_CELL_SLOPE, may_be_solid, ground, SKEL_CELL_STEP,
                           error))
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
static gboolean sort_steps(SkelGround *ground, SkelPlane *paper, SkelPlane *darkest, GError **error)
{
    guint8 *kinds = ground->kinds.pixels;
    const gsize area = skel_plane_area(paper);
    for (gsize i = 0; i < area; i++)
        paper->pixels[i] = kinds[i] == SKEL_CELL_PAPER ? ground->level.pixels[i] : SKEL_FULL;
    if (!skel_plane_filter(paper, SKEL_FILTER_MINIMUM, SKEL_FAR + SKEL_NEAR, darkest, NULL, error))
        return FALSE;
    for (gsize i = 0; i < area; i++) {
        if (kinds[i] != SKEL_CELL_STEP)
            continue;
        gboolean has_foot = 2 * darkest->pixels[i] < ground->low.pixels[i] + ground->high.pixels[i];
        kinds[i] = has_foot ? SKEL_CELL_PAPER : SKEL_CELL_COVERED;
    }
    return TRUE;
}

/* Paper that is enclosed and small is a part of the solid around it, or a hole in that. */
static gboolean is_island(const SkelVec *runs, gconstpointer data)
{
    const Survey *survey = data;
    gsize cells = 0;
    for (gsize r = 0; r < runs->count; r++)
        cells += skel_vec_at(runs, SkelSpan, r).to - skel_vec_at(runs, SkelSpan, r).from;
    return cells * SMALLEST_PAPER < survey->cells &&
           !skel_piece_touches(&survey->ground->kinds, runs, SKEL_CELL_OUTSIDE);
}

gboolean skel_find_solids(SkelGround *ground, const SkelProgress *progress, GError **error)
{
    g_auto(SkelPlane) near = {0};
    g_auto(SkelPlane) scratch = {0};
    if (!skel_plane_filter(&ground->marks, SKEL_FILTER_MAXIMUM, SKEL_FAR, &near, NULL, error) ||
        !skel_plane_init(&scratch, near.width, near.height, error))
        return FALSE;
    Survey survey = {.ground = ground, .near_marks = near};
    count_cells(&survey);
    return sort_regions(&survey, progress, error) && sort_slopes(ground, &scratch, &near, error) &&
           sort_steps(ground, &scratch, &near, error) &&
           skel_change_cells(&ground->kinds, SKEL_CELL_PAPER, is_island, &survey, SKEL_CELL_COVERED,
                             error);
}
