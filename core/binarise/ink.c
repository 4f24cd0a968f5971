/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Telling ink from noise, stains and what shows through from the back of the page.
 * Our method thresholds each stroke at half of its own peak contrast, and then keeps or drops each
 * connected piece whole. It runs twice: for pieces like the page's usual ink, and for paler ones,
 * which must be well clear of the noise and as crisp as that ink, as show-through is not.
 * It closes the gaps and holes that this leaves in the ink. */
#include "binarise/scan-stages.h"
#include "raster/labelling.h"

#define HALF 0.5

/* A least contrast: MAX(sigmas * noise, levels, share * usual ink). The ripples of JPEG grow with
 * the last. */
typedef struct {
    gdouble sigmas, levels, share;
} Least;

static const Least ANY_PIXEL = {SKEL_PIXEL_SIGMAS, 6, 0};
/* The shorter a piece is, the likelier it is an accident of the paper. */
static const Least USUAL_PIECE = {SKEL_LINE_SIGMAS, 12, 0};
static const Least USUAL_DOT = {SKEL_MARK_SIGMAS, 12, 0};
static const Least PALE_LINE = {7, 16, 0.12};
static const Least PALE_PIECE = {10, 16, 0.12};
static const Least PALE_DOT = {14, 32, 0.3};
static const Least DOT_BY_STEM = {7, 16, 0.2};

/* Fractions of the usual ink's contrast. */
#define USUAL_LOWEST 0.25 /* each of its pixels has more */
#define USUAL_PEAK 0.5    /* each of its pieces has more somewhere */
#define PALE_HIGHEST 0.7  /* pale ink has less */
#define HIGHLIGHT 0.15    /* a hole in a solid that has more shows no paper */

/* Least fractions of the usual slope, and of the usual crispness, which is slope / contrast. */
#define USUAL_SLOPE 0.4
#define PALE_CRISPNESS 0.9
#define DOT_CRISPNESS 0.7
#define SOLID_CRISPNESS 0.5
#define CRISPEST 0.45 /* per pixel; more tells only how an edge lies on the grid */

/* Lengths in reaches, and areas in square reaches. */
#define SPECK 0.5       /* a smaller piece is dropped */
#define PINHOLE 0.5     /* a smaller hole is filled */
#define DOT_OUTLINE 6   /* a dot's outline is shorter */
#define LINE_OUTLINE 40 /* a line's is longer */
#define DOT_DISTANCE 6  /* from a dot to its stem */

#define DOT_LIKENESS 0.25   /* the fraction by which a dot's contrast may differ from its stem's */
#define SOLID_THICKNESS 2.5 /* widths of its own edge, which no blurred line has */
#define BRIDGE 0.7          /* the fraction of a pale stroke's contrast through which it goes on */

/* A piece was left out if it has LEFT_OUT_PIECE square reaches, of which under LEFT_OUT_KEPT were
 * kept. Such pieces are noted if they add up to MUCH_LEFT_OUT times the ink. */
#define PALE_THRESHOLD 20 /* percent */
#define LEFT_OUT_PIECE 4
#define LEFT_OUT_KEPT 0.1
#define MUCH_LEFT_OUT 0.3

typedef struct {
    gdouble area, outline;
    gdouble peak, slope; /* means along the outline */
    gdouble highest, gain;
} Piece;

typedef struct {
    gint x, y;
    gdouble peak;
} Dot;

static gdouble in_levels(const SkelScan *scan, Least least)
{
    return MAX(MAX(least.sigmas * scan->noise, least.levels), least.share * scan->ink);
}

static Piece measure_piece(const SkelScan *scan, const SkelVec *runs)
{
    const SkelPlane *marks = scan->marks;
    const SkelSpan middle = skel_vec_at(runs, SkelSpan, runs->count / 2);
    Piece piece = {.gain = skel_contrast_gain_at(scan, middle.from, middle.y)};
    SKEL_EACH (const SkelSpan, run, runs) {
        const guint8 *above = skel_plane_row(marks, MAX(run->y - 1, 0));
        const guint8 *below = skel_plane_row(marks, MIN(run->y + 1, marks->height - 1));
        const guint8 *peak = skel_plane_row(&scan->peak, run->y);
        /* The picture's border is no outline. */
        const gint first = run->from > 0 ? run->from : -1;
        const gint last = run->to < marks->width ? run->to - 1 : -1;
        piece.area += run->to - run->from;
        for (gint x = run->from; x < run->to; x++) {
            if (above[x] && below[x] && x != first && x != last)
                continue;
            piece.outline++;
            piece.peak += peak[x];
            piece.highest = MAX(piece.highest, peak[x]);
            piece.slope += skel_contrast_slope_at(scan, x, run->y);
        }
    }
    piece.peak /= MAX(piece.outline, 1);
    piece.slope /= MAX(piece.outline, 1);
    return piece;
}

static gboolean reaches(const SkelScan *scan, const Piece *piece, Least least)
{
    return piece->peak >= piece->gain * in_levels(scan, least);
}

static gboolean is_crisp(const SkelScan *scan, const Piece *piece, gdouble share)
{
    const gdouble usual = MIN(scan->slope, CRISPEST * scan->ink);
    return piece->slope * scan->ink >= share * usual * piece->peak;
}

static gboolean is_dot_sized(const SkelScan *scan, const Piece *piece)
{
    return piece->outline < 2 * DOT_OUTLINE * scan->reach;
}

static gboolean is_ink(const SkelScan *scan, const Piece *piece, gboolean as_pale)
{
    const gdouble reach = scan->reach;
    if (piece->area < SPECK * reach * reach)
        return FALSE;
    if (2 * piece->area * piece->slope >= SOLID_THICKNESS * piece->peak * piece->outline &&
        reaches(scan, piece, PALE_LINE) && is_crisp(scan, piece, SOLID_CRISPNESS))
        return TRUE;
    const Least needed = piece->outline < DOT_OUTLINE * reach    ? PALE_DOT
                         : piece->outline < LINE_OUTLINE * reach ? PALE_PIECE
                                                                 : PALE_LINE;
    if (as_pale)
        return reaches(scan, piece, needed) && is_crisp(scan, piece, PALE_CRISPNESS);
    const gboolean is_lone = scan->is_bare || is_dot_sized(scan, piece);
    return reaches(scan, piece, is_lone ? USUAL_DOT : USUAL_PIECE) &&
           piece->slope >= USUAL_SLOPE * scan->slope && piece->highest >= USUAL_PEAK * scan->ink;
}

static gboolean may_be_dot(const SkelScan *scan, const Piece *piece)
{
    const gdouble reach = scan->reach;
    return piece->area >= SPECK * reach * reach && is_dot_sized(scan, piece) &&
           reaches(scan, piece, DOT_BY_STEM) && is_crisp(scan, piece, DOT_CRISPNESS);
}

/* Whether ink of the dot's own contrast lies near it. */
static gboolean has_stem(const SkelScan *scan, Dot dot)
{
    const gint far = DOT_DISTANCE * scan->reach;
    for (gint y = MAX(dot.y - far, 0); y <= MIN(dot.y + far, scan->marks->height - 1); y++)
        for (gint x = MAX(dot.x - far, 0); x <= MIN(dot.x + far, scan->marks->width - 1); x++)
            if (scan->mask->pixels[y * scan->mask->stride + x] &&
                skel_plane_row(scan->marks, y)[x] == SKEL_SEEN &&
                fabs(skel_plane_row(&scan->peak, y)[x] - dot.peak) <= DOT_LIKENESS * dot.peak)
                return TRUE;
    return FALSE;
}

/* A pale stroke is cut off where it nears a strong one. This grows the piece in `runs`, which it
 * uses up, over that distance into pixels of more contrast than `level`. */
static gboolean bridge_gaps(const SkelScan *scan, SkelVec *runs, gdouble level, GError **error)
{
    gsize next = 0;
    for (gint step = 0; step <= scan->reach; step++)
        for (gsize end = runs->count; next < end; next++) {
            const SkelSpan run = skel_vec_at(runs, SkelSpan, next);
            for (gint y = MAX(run.y - 1, 0); y <= MIN(run.y + 1, scan->map.height - 1); y++)
                for (gint x = MAX(run.from - 1, 0); x < MIN(run.to + 1, scan->map.width); x++) {
                    guint8 *ink = scan->mask->pixels + y * scan->mask->stride + x;
                    if (!*ink && skel_plane_row(&scan->map, y)[x] > level) {
                        *ink = 1;
                        skel_vec_push(runs, SkelSpan, {y, x, x + 1});
                    }
                }
        }
    return skel_vec_check(runs, error);
}

static SkelSweep sweep_candidates(const SkelScan *scan)
{
    return skel_sweep(skel_plane_view(scan->marks), SKEL_CANDIDATE, SKEL_8_CONNECTED, SKEL_SEEN);
}

static gboolean keep_pieces(const SkelScan *scan, const SkelLocalThreshold *rule, gboolean as_pale,
                            const SkelProgress *progress, GError **error)
{
    g_auto(SkelSweep) sweep = sweep_candidates(scan);
    g_auto(SkelVec) dots = SKEL_VEC(Dot);
    if (!skel_local_threshold(scan, rule, SKEL_STAGE(progress, 0, 0.3), error))
        return FALSE;
    while (skel_sweep_next(&sweep, SKEL_STAGE(progress, 0.3, 1), error)) {
        const Piece piece = measure_piece(scan, &sweep.runs);
        if (is_ink(scan, &piece, as_pale)) {
            skel_runs_paint(&sweep.runs, scan->mask->pixels, scan->mask->stride, 1);
            if (as_pale && !bridge_gaps(scan, &sweep.runs, BRIDGE * piece.peak, error))
                return FALSE;
        } else if (as_pale && may_be_dot(scan, &piece)) {
            skel_vec_push(&dots, Dot, {sweep.x, sweep.y, piece.peak});
        }
    }
    /* The dot of a pale i is too slight to be told from a fleck, except by its stem. */
    for (gsize i = 0; sweep.is_done && i < dots.count; i++) {
        const Dot dot = skel_vec_at(&dots, Dot, i);
        if (!has_stem(scan, dot))
            continue;
        if (!skel_flood_fill(skel_plane_view(scan->marks), dot.x, dot.y, SKEL_8_CONNECTED,
                             SKEL_BARE, &sweep.runs, error))
            return FALSE;
        skel_runs_paint(&sweep.runs, scan->mask->pixels, scan->mask->stride, 1);
    }
    return sweep.is_done && skel_vec_check(&dots, error);
}

static gboolean is_open(const SkelScan *scan, gint x, gint y)
{
    return !scan->mask->pixels[y * scan->mask->stride + x] &&
           skel_plane_at(scan->marks, x, y) == SKEL_BARE;
}

static gboolean is_enclosed(const SkelScan *scan, const SkelVec *runs)
{
    SKEL_EACH (const SkelSpan, run, runs) {
        if (is_open(scan, run->from - 1, run->y) || is_open(scan, run->to, run->y))
            return FALSE;
        for (gint x = run->from; x < run->to; x++)
            if (is_open(scan, x, run->y - 1) || is_open(scan, x, run->y + 1))
                return FALSE;
    }
    return TRUE;
}

/* Fills the holes in solids whose contrast is above `level` throughout: no paper shows there,
 * only a lighter part of the object. */
static gboolean fill_highlights(const SkelScan *scan, gdouble level, const SkelProgress *progress,
                                GError **error)
{
    const guint8 least = (guint8)MIN(level, SKEL_FULL);
    for (gint y = 0; y < scan->map.height; y++) {
        guint8 *marks = skel_plane_row(scan->marks, y);
        const gint cell = scan->closing.cell, cells = scan->closing.kinds.width;
        const guint8 *kinds = skel_plane_row(&scan->closing.kinds, y / cell);
        const guint8 *map = skel_plane_row(&scan->map, y);
        const guint8 *ink = scan->mask->pixels + y * scan->mask->stride;
        memset(marks, SKEL_BARE, scan->map.width);
        for (gint c = 0; (c = skel_row_find(kinds, c, cells, SKEL_CELL_COVERED)) < cells; c++)
            for (gint x = c * cell, end = MIN(x + cell, scan->map.width); x < end; x++)
                marks[x] = !ink[x] && map[x] > least ? SKEL_CANDIDATE : SKEL_BARE;
    }
    g_auto(SkelSweep) sweep =
        skel_sweep(skel_plane_view(scan->marks), SKEL_CANDIDATE, SKEL_4_CONNECTED, SKEL_SEEN);
    while (skel_sweep_next(&sweep, progress, error))
        if (is_enclosed(scan, &sweep.runs))
            skel_runs_paint(&sweep.runs, scan->mask->pixels, scan->mask->stride, 1);
    return sweep.is_done;
}

/* Marks what passes the rule at another threshold. */
static gboolean mark_at(const SkelScan *scan, SkelLocalThreshold rule, gdouble threshold,
                        const SkelProgress *progress, GError **error)
{
    const gdouble ratio = threshold / SKEL_NEUTRAL_THRESHOLD, ink = scan->ink;
    rule.share *= ratio;
    if (ratio < 1) {
        rule.lowest = ratio * MAX(HALF * ink, in_levels(scan, PALE_PIECE));
        rule.floor *= ratio;
    } else {
        rule.lowest = (ratio - 1) * ink;
        rule.lean *= 2 - ratio;
    }
    return skel_local_threshold(scan, &rule, progress, error);
}

/* Other thresholds only add to the neutral shape or take from it, so the shapes are nested. Faint
 * marks are the first to come and the first to go. */
static gboolean move_threshold(const SkelScan *scan, SkelLocalThreshold rule,
                               const SkelProgress *progress, GError **error)
{
    const gdouble ratio = scan->threshold / SKEL_NEUTRAL_THRESHOLD;
    if (!mark_at(scan, rule, scan->threshold, progress, error))
        return FALSE;
    for (gint y = 0, width = scan->marks->width; y < scan->marks->height; y++) {
        const guint8 *marks = skel_plane_row(scan->marks, y);
        guint8 *row = scan->mask->pixels + y * scan->mask->stride;
        for (gint x = 0; x < width; x++)
            row[x] = ratio < 1 ? row[x] | marks[x] : row[x] & marks[x];
    }
    return TRUE;
}

/* Notes the marks that PALE_THRESHOLD would add, as opposed to the strokes that it widens. */
static gboolean note_left_out(const SkelScan *scan, SkelLocalThreshold rule, SkelMask **noted,
                              const SkelProgress *progress, GError **error)
{
    const gsize least = (gsize)LEFT_OUT_PIECE * scan->reach * scan->reach;
    gsize total = 0, inked = 0;
    g_auto(SkelSweep) sweep = sweep_candidates(scan);
    g_auto(SkelVec) left = SKEL_VEC(SkelSpan);
    if (!mark_at(scan, rule, PALE_THRESHOLD, progress, error))
        return FALSE;
    while (skel_sweep_next(&sweep, SKEL_STAGE(progress, 1, 1), error)) {
        const SkelOverlap piece = skel_runs_overlap(&sweep.runs, scan->mask);
        inked += piece.shared;
        if (piece.area >= least && (gdouble)piece.shared < LEFT_OUT_KEPT * (gdouble)piece.area) {
            total += piece.area;
            skel_vec_append(&left, sweep.runs.data, sweep.runs.count);
        }
    }
    if (!sweep.is_done || (gdouble)total <= MUCH_LEFT_OUT * (gdouble)inked || inked == 0)
        return sweep.is_done;
    SkelMask *left_out = *noted = skel_mask_new(&scan->mask->rect, error);
    if (left_out)
        skel_runs_paint(&left, left_out->pixels, left_out->stride, 1);
    return left_out && skel_vec_check(&left, error);
}

gboolean skel_find_ink(const SkelScan *scan, gdouble lean, SkelMask **left_out,
                       const SkelProgress *progress, GError **error)
{
    const gdouble floor = in_levels(scan, ANY_PIXEL), ink = MAX(scan->ink, floor);
    /* Rare strong ink must not cut off the usual ink that touches it. */
    const SkelLocalThreshold usual = {HALF,     lean, floor, USUAL_LOWEST * ink, SKEL_INK_CAP * ink,
                                      SKEL_FULL};
    const SkelLocalThreshold pale = {HALF, lean, floor, 0, SKEL_FULL, PALE_HIGHEST * ink};
    const gsize pinhole = (gsize)(PINHOLE * scan->reach * scan->reach);
    return keep_pieces(scan, &usual, FALSE, SKEL_STAGE(progress, 0, 0.4), error) &&
           keep_pieces(scan, &pale, TRUE, SKEL_STAGE(progress, 0.4, 0.7), error) &&
           fill_highlights(scan, MAX(floor, HIGHLIGHT * ink), SKEL_STAGE(progress, 0.7, 0.8),
                           error) &&
           skel_fill_holes(scan->mask, pinhole, SKEL_STAGE(progress, 0.8, 0.9), error) &&
           (scan->threshold == SKEL_NEUTRAL_THRESHOLD
                ? note_left_out(scan, usual, left_out, SKEL_STAGE(progress, 0.9, 1), error)
                : move_threshold(scan, usual, SKEL_STAGE(progress, 0.9, 1), error));
}
