/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The mesh that pins bend. */
#include "raster/labelling.h"
#include "reshape/rig/rig.h"

/* The squares grow until the shape touches at most this number. It sets the time of a pose. */
#define MOST_SQUARES 420
#define LEAST_SIDE 2

/* In a square of noise or hatching, all parts from this one on share a cell. */
#define MOST_PARTS 8

/* Two pieces get TIES ties, as one would be a hinge. The n-th cell of one is tied to the cell
 * number n * CROSSING modulo TIES of the other, so that the ties cross like braces. */
#define TIES 16
#define CROSSING 7

static SkelCellRun *get_runs(const SkelPinGrid *grid)
{
    return grid->runs.data;
}

static SkelPoint get_square(const SkelPinGrid *grid, guint32 run)
{
    SkelSpan span = get_runs(grid)[run].span;
    return (SkelPoint){span.from / grid->side, span.y / grid->side};
}

/* `seen` has an element for each column. */
static gsize count_squares(const SkelVec *spans, gint side, guint32 *seen, gint width)
{
    memset(seen, 0, width * sizeof *seen);
    gsize count = 0;
    SKEL_EACH (const SkelSpan, span, spans) {
        guint32 row = span->y / side + 1;
        for (gint column = span->from / side; column <= (span->to - 1) / side; column++) {
            count += seen[column] != row;
            seen[column] = row;
        }
    }
    return count;
}

/* Chooses the side, and splits the mask's runs at the squares. */
static gboolean list_runs(SkelPinGrid *grid, const SkelMask *mask, const SkelProgress *progress,
                          GError **error)
{
    g_auto(SkelRegions) regions = {0};
    g_autofree guint32 *seen = skel_new(guint32, mask->rect.width, error);
    if (!seen || !skel_regions_init(&regions, mask, SKEL_PIECES, progress, error) ||
        !(grid->rows = skel_new(guint32, mask->rect.height + 1, error)))
        return FALSE;
    gint side = MAX(LEAST_SIDE, (gint)sqrt((gdouble)skel_mask_count(mask) / MOST_SQUARES));
    while (count_squares(&regions.runs, side, seen, mask->rect.width) > MOST_SQUARES)
        side += side / 8 + 1;
    grid->side = side;
    SKEL_EACH (const SkelSpan, span, &regions.runs)
        for (gint from = span->from, to = 0; from < span->to; from = to) {
            to = MIN(span->to, (from / side + 1) * side);
            skel_vec_push(&grid->runs, SkelCellRun, {{span->y, from, to}, 0});
            grid->rows[span->y + 1]++;
        }
    for (gint y = 0; y < mask->rect.height; y++)
        grid->rows[y + 1] += grid->rows[y];
    return skel_vec_check(&grid->runs, error);
}

typedef void (*TouchFunc)(SkelPinGrid *grid, guint32 earlier, guint32 later, guint32 *groups);

static void visit_touching_runs(SkelPinGrid *grid, TouchFunc touch, guint32 *groups)
{
    const SkelCellRun *runs = get_runs(grid);
    for (gint y = 0; y < grid->rect.height; y++)
        for (guint32 i = grid->rows[y], above = grid->rows[MAX(y - 1, 0)]; i < grid->rows[y + 1];
             i++) {
            SkelSpan span = runs[i].span;
            if (i > grid->rows[y] && runs[i - 1].span.to == span.from)
                touch(grid, i - 1, i, groups);
            while (above < grid->rows[y] && runs[above].span.to < span.from)
                above++;
            for (guint32 k = above; k < grid->rows[y] && runs[k].span.from <= span.to; k++)
                touch(grid, k, i, groups);
        }
}

static void join_within_square(SkelPinGrid *grid, guint32 earlier, guint32 later, guint32 *groups)
{
    if (skel_points_are_equal(get_square(grid, earlier), get_square(grid, later)))
        skel_union_find_join(groups, earlier, later);
}

/* Replaces each element by the number of its group, and counts those. */
static guint32 number_groups(guint32 *groups, guint32 count)
{
    guint32 numbers = 0;
    for (guint32 i = 0; i < count; i++)
        groups[i] = groups[i] == i ? numbers++ : groups[groups[i]];
    return numbers;
}

static gboolean make_cells(SkelPinGrid *grid, GError **error)
{
    typedef struct {
        guint32 parts, last;
    } Square;
    SkelRect rect =
        skel_rect_reduce((SkelRect){0, 0, grid->rect.width, grid->rect.height}, grid->side);
    g_autofree guint32 *groups = skel_union_find_new(grid->runs.count, error);
    g_autofree Square *squares = groups ? skel_new(Square, skel_rect_area(rect), error) : NULL;
    if (!squares)
        return FALSE;
    visit_touching_runs(grid, join_within_square, groups);
    for (guint32 i = 0; i < grid->runs.count; i++) {
        SkelPoint at = get_square(grid, i);
        Square *square = &squares[skel_rect_index(rect, at.x, at.y)];
        if (groups[i] == i && ++square->parts > MOST_PARTS)
            groups[i] = square->last;
        else if (groups[i] == i)
            square->last = i;
    }
    grid->count = number_groups(groups, grid->runs.count);
    if (!(grid->cells = skel_new(SkelCell, grid->count, error)))
        return FALSE;
    for (guint32 i = 0; i < grid->runs.count; i++) {
        get_runs(grid)[i].cell = groups[i];
        grid->cells[groups[i]].at = get_square(grid, i);
    }
    return TRUE;
}

/* Whether a run goes on in the next square, to its right if `way` is 1 and else to its left. */
static gboolean goes_on(const SkelPinGrid *grid, guint32 run, gint way)
{
    SkelSpan own = get_runs(grid)[run].span;
    if (run + way < grid->rows[own.y] || run + way >= grid->rows[own.y + 1])
        return FALSE;
    SkelSpan next = get_runs(grid)[run + way].span;
    return way > 0 ? next.from == own.to : next.to == own.from;
}

/* Corner k of cell c is element 4 c + k of `groups`. */
static void share_nodes(SkelPinGrid *grid, guint32 earlier, guint32 later, guint32 *groups)
{
    guint32 a = get_runs(grid)[earlier].cell, b = get_runs(grid)[later].cell;
    if (a == b)
        return;
    SkelPoint from = grid->cells[a].at, to = grid->cells[b].at;
    for (gint corner = 0; corner < 4; corner++) {
        gint column = from.x + corner % 2 - to.x, row = from.y + corner / 2 - to.y;
        if ((column == 0 || column == 1) && (row == 0 || row == 1))
            skel_union_find_join(groups, 4 * a + corner, 4 * b + 2 * row + column);
    }
    gint way = to.x - from.x;
    if (way && from.y != to.y && !goes_on(grid, earlier, way) && !goes_on(grid, later, -way))
        skel_vec_push(&grid->corners, SkelCellLink, {a, b});
}

static gboolean make_nodes(SkelPinGrid *grid, GError **error)
{
    g_autofree guint32 *groups = skel_union_find_new(4 * (gsize)grid->count, error);
    if (!groups)
        return FALSE;
    visit_touching_runs(grid, share_nodes, groups);
    grid->node_count = number_groups(groups, 4 * grid->count);
    g_autofree guint32 *pieces = skel_union_find_new(grid->node_count, error);
    if (!pieces || !(grid->contents = skel_new(SkelCellContent, grid->count, error)))
        return FALSE;
    for (gsize i = 0; i < 4 * (gsize)grid->count; i++) {
        grid->cells[i / 4].nodes[i % 4] = groups[i];
        skel_union_find_join(pieces, groups[i], groups[i - i % 4]);
    }
    grid->piece_count = number_groups(pieces, grid->node_count);
    for (guint32 cell = 0; cell < grid->count; cell++)
        grid->contents[cell].piece = pieces[grid->cells[cell].nodes[0]];
    return skel_vec_check(&grid->corners, error);
}

static gboolean describe_cells(const SkelPinGrid *grid, GError **error)
{
    typedef struct {
        SkelXY sum;
        gdouble area, least;
    } Moments;
    g_autofree Moments *moments = skel_new(Moments, grid->count, error);
    for (gint pass = 0; moments && pass < 2; pass++)
        for (gsize i = 0; i < grid->runs.count; i++) {
            SkelCellRun run = get_runs(grid)[i];
            Moments *own = &moments[run.cell];
            SkelPoint middle = {grid->rect.x + (run.span.from + run.span.to - 1) / 2,
                                grid->rect.y + run.span.y};
            if (pass == 0) {
                own->sum =
                    xy_add_scaled(own->sum, xy_centre_of(middle), run.span.to - run.span.from);
                own->area += run.span.to - run.span.from;
                own->least = INFINITY;
                continue;
            }
            gdouble distance = xy_distance(xy_centre_of(middle), xy_scale(own->sum, 1 / own->area));
            if (distance >= own->least)
                continue;
            own->least = distance;
            grid->contents[run.cell].pixel = middle;
            grid->contents[run.cell].cover = own->area / ((gdouble)grid->side * grid->side);
        }
    return moments != NULL;
}

static gdouble measure_apart(const SkelPinGrid *grid, guint32 a, guint32 b)
{
    return xy_distance(xy_centre_of(grid->contents[a].pixel),
                       xy_centre_of(grid->contents[b].pixel));
}

/* In pixels: how far the piece of `cell` reaches from it. */
static gdouble measure_piece(const SkelPinGrid *grid, guint32 cell)
{
    gdouble reach = 0;
    for (guint32 i = 0; i < grid->count; i++)
        if (grid->contents[i].piece == grid->contents[cell].piece)
            reach = fmax(reach, measure_apart(grid, i, cell));
    return reach;
}

/* Of the cells in the piece of `cell` and within `reach` of it, the one that lies `share` of the
 * way through them. */
static guint32 pick_near(const SkelPinGrid *grid, guint32 cell, gdouble reach, gdouble share)
{
    guint32 count = 0, wanted = SKEL_NONE;
    for (gint pass = 0; pass < 2; pass++, wanted = (guint32)(share * count), count = 0)
        for (guint32 i = 0; i < grid->count; i++)
            if (grid->contents[i].piece == grid->contents[cell].piece &&
                measure_apart(grid, i, cell) <= reach && count++ == wanted)
                return i;
    return cell;
}

/* Prim's algorithm (1957, "Shortest connection networks and some generalizations"), in which the
 * cells of a piece enter the tree together. */
static gboolean tie_pieces(SkelPinGrid *grid, GError **error)
{
    typedef struct {
        gdouble distance; /* to the tree, or -1 within it */
        guint32 nearest;
    } Reach;
    const SkelCellContent *contents = grid->contents;
    g_autofree Reach *reaches = skel_new(Reach, grid->count, error);
    for (guint32 i = 0; reaches && i < grid->count; i++)
        reaches[i].distance = INFINITY;
    for (guint32 next = 0, tied = 1; reaches && tied < grid->piece_count; tied++) {
        for (guint32 i = 0; i < grid->count; i++) {
            if (contents[i].piece != contents[next].piece)
                continue;
            reaches[i].distance = -1;
            for (guint32 k = 0; k < grid->count; k++) {
                gdouble distance = measure_apart(grid, i, k);
                if (distance < reaches[k].distance)
                    reaches[k] = (Reach){distance, i};
            }
        }
        for (guint32 k = 0; k < grid->count; k++)
            if (reaches[k].distance >= 0 &&
                (reaches[next].distance < 0 || reaches[k].distance < reaches[next].distance))
                next = k;
        const guint32 from = reaches[next].nearest;
        /* The ties spread over the smaller piece, and over as much of the larger one. */
        gdouble reach = fmin(measure_piece(grid, from), measure_piece(grid, next));
        for (gint n = 0, count = reach > 0 ? TIES : 1; n < count; n++)
            skel_vec_push(&grid->ties, SkelCellLink,
                          {pick_near(grid, from, reach, (n + 0.5) / TIES),
                           pick_near(grid, next, reach, (n * CROSSING % TIES + 0.5) / TIES)});
    }
    return reaches && skel_vec_check(&grid->ties, error);
}

gboolean skel_pin_grid_init(SkelPinGrid *grid, const SkelMask *mask, const SkelProgress *progress,
                            GError **error)
{
    *grid = (SkelPinGrid){.rect = mask->rect,
                          .runs = SKEL_VEC(SkelCellRun),
                          .corners = SKEL_VEC(SkelCellLink),
                          .ties = SKEL_VEC(SkelCellLink)};
    return list_runs(grid, mask, progress, error) && make_cells(grid, error) &&
           make_nodes(grid, error) && describe_cells(grid, error) && tie_pieces(grid, error);
}

guint32 skel_pin_grid_find(const SkelPinGrid *grid, SkelPoint pixel)
{
    gint x = pixel.x - grid->rect.x, y = pixel.y - grid->rect.y;
    gdouble least = INFINITY;
    guint32 cell = 0;
    /* Rows 0, 1, -1, 2, -2 and so on from the pixel's, until none can be nearer. */
    for (gint down = 0; ABS(down) < least; down = down > 0 ? -down : 1 - down) {
        if (y + down < 0 || y + down >= grid->rect.height)
            continue;
        for (guint32 i = grid->rows[y + down]; i < grid->rows[y + down + 1]; i++) {
            SkelCellRun run = get_runs(grid)[i];
            gdouble distance =
                xy_length((SkelXY){x - CLAMP(x, run.span.from, run.span.to - 1), down});
            if (distance < least) {
                least = distance;
                cell = run.cell;
            }
        }
    }
    return cell;
}

gboolean skel_pin_grid_bind(const SkelPinGrid *grid, SkelRig *rig, GError **error)
{
    if (!(rig->cells = skel_new(guint32, skel_rect_area(rig->rect), error)))
        return FALSE;
    for (gsize i = 0; i < grid->runs.count; i++) {
        SkelCellRun run = get_runs(grid)[i];
        SkelRect pixels = {grid->rect.x + run.span.from, grid->rect.y + run.span.y,
                           run.span.to - run.span.from, 1};
        pixels = skel_rect_intersect(skel_rect_reduce(pixels, rig->reduction), rig->rect);
        SKEL_EACH_PIXEL (x, y, pixels)
            rig->cells[skel_rect_index(rig->rect, x, y)] = run.cell + 1;
    }
    SKEL_EACH (const SkelFollower, follower, &rig->fringe)
        if (follower->steps > 0)
            rig->cells[skel_rig_index(rig, follower->pixel)] =
                rig->cells[skel_rig_index(rig, follower->leader)];
    return TRUE;
}
