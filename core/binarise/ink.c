/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Each stroke is cut at half of its own depth, and the pieces that this gives are judged whole.
 * That is done twice: for pieces like the page's usual ink, and for paler ones, which must be well
 * clear of the grain and as crisp as that ink. What shows through the page is blurred. */
#include "binarise/ink.h"

#include "binarise/local-threshold.h"
#include "binarise/mend.h"
#include "raster/despeckle.h"

#define HALF 0.5

/* How deep something must be: so many grains, so many grey levels, and such a share of the usual
 * ink, as the ripples of JPEG grow with that. */
typedef struct {
    gdouble grains, levels, share;
} Depth;

static const Depth ANY_PIXEL = {3, 6, 0};
static const Depth USUAL_PIECE = {6, 12, 0};
/* The shorter a pale piece is, the likelier it is an accident of the paper. */
static const Depth PALE_LINE = {7, 16, 0.12};
static const Depth PALE_PIECE = {10, 16, 0.12};
static const Depth PALE_DOT = {14, 32, 0.3};
static const Depth DOT_BY_STEM = {7, 16, 0.2};

/* Shares of the usual ink's depth. Its pixels are deeper than the first, and its pieces somewhere
 * deeper than the second. Pale ink stays below the third. Deeper ink than the last is rare, and
 * must not cut off the usual ink that touches it. */
#define USUAL_LOWEST 0.25
#define USUAL_DEEPEST 0.5
#define PALE_HIGHEST 0.7
#define CAP 1.3
/* The least share of the usual slope, and for pale strokes, dots and solids, of the usual
 * crispness. */
#define USUAL_SLOPE 0.4
#define PALE_CRISPNESS 0.9
#define DOT_CRISPNESS 0.7
#define SOLID_CRISPNESS 0.5
/* A slope beyond this share of the depth tells only how an edge lies on the grid. */
#define CRISPEST 0.45
/* In squares of the reach, specks and pinholes are smaller than these. */
#define SPECK 0.5
#define PINHOLE 0.5
/* In reaches, a dot's outline is shorter than the first, and a line's longer than the second. */
#define DOT_OUTLINE 6
#define LINE_OUTLINE 40
/* A dot lies within this many reaches of its stem, and within this share of its depth. */
#define DOT_DISTANCE 6
#define DOT_LIKENESS 0.25
/* A solid is this many times as thick as its edge is wide, which no blurred line is. */
#define SOLID_THICKNESS 2.5
/* A hole in a solid that is deeper than this share of the usual ink shows no paper. */
#define HIGHLIGHT 0.15
/* A pale stroke goes on through pixels that have this share of its depth. */
#define BRIDGE 0.7

enum {
    BARE,
    CANDIDATE,
    SEEN,
};

typedef struct {
    gdouble area, outline;
    gdouble peak, slope; /* means along the outline */
    gdouble deepest, gain;
} Piece;

typedef struct {
    gint x, y;
    gdouble peak;
} Dot;

typedef struct {
    const SkelContrast *contrast;
    SkelPlane *marks;
    SkelMask *mask;
} Page;

static gdouble in_levels(const SkelContrast *contrast, Depth depth)
{
    return MAX(MAX(depth.grains * contrast->grain, depth.levels), depth.share * contrast->ink);
}

static Piece measure_piece(const Page *page, const SkelVec *runs)
{
    const SkelPlane *marks = page->marks;
    const SkelSpan middle = skel_vec_at(runs, SkelSpan, runs->count / 2);
    Piece piece = {.gain = skel_contrast_gain_at(page->contrast, middle.from, middle.y)};
    for (gsize r = 0; r < runs->count; r++) {
        const SkelSpan run = skel_vec_at(runs, SkelSpan, r);
        const guint8 *above = skel_plane_row(marks, MAX(run.y - 1, 0));
        const guint8 *below = skel_plane_row(marks, MIN(run.y + 1, marks->height - 1));
        const guint8 *peak = skel_plane_row(&page->contrast->peak, run.y);
        /* The picture's border is no outline. */
        const gint first = run.from > 0 ? run.from : -1;
        const gint last = run.to < marks->width ? run.to - 1 : -1;
        piece.area += run.to - run.from;
        for (gint x = run.from; x < run.to; x++) {
            if (above[x] && below[x] && x != first && x != last)
                continue;
            piece.outline++;
            piece.peak += peak[x];
            piece.deepest = MAX(piece.deepest, peak[x]);
            piece.slope += skel_contrast_slope_at(page->contrast, x, run.y);
        }
    }
    piece.peak /= MAX(piece.outline, 1);
    piece.slope /= MAX(piece.outline, 1);
    return piece;
}

static gboolean reaches(const SkelContrast *contrast, const Piece *piece, Depth depth)
{
    return piece->peak >= piece->gain * in_levels(contrast, depth);
}

static gboolean is_crisp(const SkelContrast *contrast, const Piece *piece, gdouble share)
{
    const gdouble usual = MIN(contrast->slope, CRISPEST * contrast->ink);
    return piece->slope * contrast->ink >= share * usual * piece->peak;
}

static gboolean is_ink(const SkelContrast *contrast, const Piece *piece, gboolean as_pale)
{
    const gdouble reach = contrast->reach;
    if (piece->area < SPECK * reach * reach)
        return FALSE;
    if (2 * piece->area * piece->slope >= SOLID_THICKNESS * piece->peak * piece->outline &&
        reaches(contrast, piece, PALE_LINE) && is_crisp(contrast, piece, SOLID_CRISPNESS))
        return TRUE;
    const Depth needed = piece->outline < DOT_OUTLINE * reach    ? PALE_DOT
                         : piece->outline < LINE_OUTLINE * reach ? PALE_PIECE
                                                                 : PALE_LINE;
    if (as_pale)
        return reaches(contrast, piece, needed) && is_crisp(contrast, piece, PALE_CRISPNESS);
    return reaches(contrast, piece, USUAL_PIECE) && piece->slope >= USUAL_SLOPE * contrast->slope &&
           piece->deepest >= USUAL_DEEPEST * contrast->ink;
}

static gboolean may_be_dot(const SkelContrast *contrast, const Piece *piece)
{
    const gdouble reach = contrast->reach;
    return piece->area >= SPECK * reach * reach && piece->outline < 2 * DOT_OUTLINE * reach &&
           reaches(contrast, piece, DOT_BY_STEM) && is_crisp(contrast, piece, DOT_CRISPNESS);
}

/* Whether ink of the dot's own depth lies near it. */
static gboolean has_stem(const Page *page, Dot dot)
{
    const SkelContrast *contrast = page->contrast;
    const gint far = DOT_DISTANCE * contrast->reach;
    for (gint y = MAX(dot.y - far, 0); y <= MIN(dot.y + far, page->marks->height - 1); y++)
        for (gint x = MAX(dot.x - far, 0); x <= MIN(dot.x + far, page->marks->width - 1); x++)
            if (page->mask->pixels[y * page->mask->stride + x] &&
                skel_plane_row(page->marks, y)[x] == SEEN &&
                fabs(skel_plane_row(&contrast->peak, y)[x] - dot.peak) <= DOT_LIKENESS * dot.peak)
                return TRUE;
    return FALSE;
}

/* The dot of a pale i is too slight to be told from a fleck, except by its stem. */
static gboolean keep_dots(const Page *page, const SkelVec *dots, SkelVec *runs, GError **error)
{
    for (gsize i = 0; i < dots->count; i++) {
        const Dot dot = skel_vec_at(dots, Dot, i);
        if (!has_stem(page, dot))
            continue;
        if (!skel_plane_flood(page->marks, dot.x, dot.y, 1, BARE, runs, error))
            return FALSE;
        skel_paint_runs(runs, page->mask->pixels, page->mask->stride, 1);
    }
    return skel_vec_check(dots, error);
}

static gboolean keep_pieces(const Page *page, const SkelCut *cut, gboolean as_pale,
                            const SkelProgress *progress, GError **error)
{
    SkelPlane *marks = page->marks;
    g_auto(SkelVec) runs = SKEL_VEC(SkelSpan);
    g_auto(SkelVec) dots = SKEL_VEC(Dot);
    if (!skel_cut(page->contrast, cut, marks, SKEL_STAGE(progress, 0, 0.3), error))
        return FALSE;
    for (gint y = 0; y < marks->height; y++) {
        const guint8 *row = skel_plane_row(marks, y);
        for (gint x = 0; (x = skel_row_find(row, x, marks->width, CANDIDATE)) < marks->width;) {
            if (!skel_plane_flood(marks, x, y, 1, SEEN, &runs, error))
                return FALSE;
            Piece piece = measure_piece(page, &runs);
            if (!is_ink(page->contrast, &piece, as_pale)) {
                if (as_pale && may_be_dot(page->contrast, &piece))
                    skel_vec_push(&dots, Dot, {x, y, piece.peak});
                continue;
            }
            skel_paint_runs(&runs, page->mask->pixels, page->mask->stride, 1);
            if (as_pale &&
                !skel_bridge_gaps(page->contrast, &runs, BRIDGE * piece.peak, page->mask, error))
                return FALSE;
        }
        if (!skel_tick(SKEL_STAGE(progress, 0.3, 1), y, marks->height, error))
            return FALSE;
    }
    return keep_dots(page, &dots, &runs, error);
}

/* Other thresholds only add to the neutral shape or take from it, so the shapes are nested. Faint
 * marks are the first to come and the first to go. */
static gboolean move_cut(const Page *page, SkelCut cut, gdouble threshold,
                         const SkelProgress *progress, GError **error)
{
    const gdouble ratio = threshold / SKEL_NEUTRAL_THRESHOLD, ink = page->contrast->ink;
    cut.share *= ratio;
    if (ratio < 1) {
        cut.lowest = ratio * MAX(HALF * ink, in_levels(page->contrast, PALE_PIECE));
        cut.floor *= ratio;
    } else {
        cut.lowest = (ratio - 1) * ink;
        cut.lean *= 2 - ratio;
    }
    if (!skel_cut(page->contrast, &cut, page->marks, progress, error))
        return FALSE;
    for (gint y = 0, width = page->marks->width; y < page->marks->height; y++) {
        const guint8 *marks = skel_plane_row(page->marks, y);
        guint8 *row = page->mask->pixels + y * page->mask->stride;
        for (gint x = 0; x < width; x++)
            row[x] = ratio < 1 ? row[x] | marks[x] : row[x] & marks[x];
    }
    return TRUE;
}

gboolean skel_find_ink(const SkelContrast *contrast, gdouble lean, gdouble threshold,
                       SkelPlane *marks, SkelMask *mask, const SkelProgress *progress,
                       GError **error)
{
    const Page page = {contrast, marks, mask};
    const gdouble floor = in_levels(contrast, ANY_PIXEL), ink = MAX(contrast->ink, floor);
    const SkelCut usual = {HALF, lean, floor, USUAL_LOWEST * ink, CAP * ink, SKEL_FULL};
    const SkelCut pale = {HALF, lean, floor, 0, SKEL_FULL, PALE_HIGHEST * ink};
    const gsize pinhole = (gsize)(PINHOLE * contrast->reach * contrast->reach);
    return keep_pieces(&page, &usual, FALSE, SKEL_STAGE(progress, 0, 0.4), error) &&
           keep_pieces(&page, &pale, TRUE, SKEL_STAGE(progress, 0.4, 0.7), error) &&
           skel_fill_highlights(contrast, MAX(floor, HIGHLIGHT * ink), marks, mask,
                                SKEL_STAGE(progress, 0.7, 0.8), error) &&
           skel_fill_holes(mask, pinhole, SKEL_STAGE(progress, 0.8, 0.9), error) &&
           (threshold == SKEL_NEUTRAL_THRESHOLD ||
            move_cut(&page, usual, threshold, SKEL_STAGE(progress, 0.9, 1), error));
}
