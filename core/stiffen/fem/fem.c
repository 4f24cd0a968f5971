/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "stiffen/fem/fem.h"

#include "base/machine.h"

#define POISSON 0.3
/* Cavities and free bodies get just enough stiffness to keep the matrix regular. */
#define VOID_MODULUS 1e-6
#define FAINT_SPRING 1e-12
#define HOLDING_SPRING 10
#define LEAST_SIDE 2
/* A sparse shape touches more cells than its area would fill, and lies on a larger grid. */
#define MOST_EXCESS 1.5
#define MOST_PLACES 1e6

/* The bilinear square, whose integrals are products of those along x and along y. */
static SkelElement square_element(void)
{
    const gdouble shear = (1 - POISSON) / 2;
    const gdouble scale = 1 / (1 - POISSON * POISSON);
    SkelElement element;
    for (gsize a = 0; a < 4; a++)
        for (gsize b = 0; b < 4; b++) {
            SkelXY p = {a & 1 ? 1 : -1, a & 2 ? 1 : -1};
            SkelXY q = {b & 1 ? 1 : -1, b & 2 ? 1 : -1};
            gdouble xx = p.x * q.x * (3 + p.y * q.y) / 12;
            gdouble yy = p.y * q.y * (3 + p.x * q.x) / 12;
            gdouble xy = p.x * q.y / 4;
            gdouble yx = p.y * q.x / 4;
            element.at[2 * a][2 * b] = scale * (xx + shear * yy);
            element.at[2 * a][2 * b + 1] = scale * (POISSON * xy + shear * yx);
            element.at[2 * a + 1][2 * b] = scale * (POISSON * yx + shear * xy);
            element.at[2 * a + 1][2 * b + 1] = scale * (yy + shear * xx);
        }
    return element;
}

/* Centres a grid on the shape, and counts the shape's pixels at each place of it. */
static gboolean lay_grid(SkelPlate *plate, const SkelMask *shape, gint side, gsize *touched,
                         GError **error)
{
    gint width = shape->rect.width;
    plate->side = side;
    plate->columns = (width + side - 1) / side;
    plate->rows = (shape->rect.height + side - 1) / side;
    plate->margin = (SkelPoint){(plate->columns * side - width) / 2,
                                (plate->rows * side - shape->rect.height) / 2};
    g_free(plate->grid);
    plate->grid = skel_new(guint32, (gsize)plate->columns * plate->rows, error);
    *touched = 0;
    for (gint y = 0; plate->grid && y < shape->rect.height; y++) {
        const guint8 *row = shape->pixels + y * shape->stride;
        guint32 *places = plate->grid + (gsize)((y + plate->margin.y) / side) * plate->columns;
        for (gint x = 0; (x = skel_row_find(row, x, width, 1)) < width;)
            for (gint end = skel_row_find(row, x, width, 0); x < end;) {
                gint column = (x + plate->margin.x) / side;
                gint stop = MIN(end, (column + 1) * side - plate->margin.x);
                *touched += !places[column];
                places[column] += stop - x;
                x = stop;
            }
    }
    return plate->grid != NULL;
}

static gboolean list_cells(SkelPlate *plate, gsize count, GError **error)
{
    gsize across = (gsize)plate->columns + 1;
    g_autofree guint32 *numbers = skel_new(guint32, across * (plate->rows + 1), error);
    plate->room = numbers ? skel_new(gdouble, 4 * count, error) : NULL;
    if (!plate->room)
        return FALSE;
    plate->filled = plate->room + count;
    plate->energy = plate->filled + count;
    plate->moduli = plate->energy + count;
    for (gsize i = 0, cells = 0; i < (gsize)plate->columns * plate->rows; i++) {
        guint32 pixels = plate->grid[i];
        plate->grid[i] = pixels ? (guint32)cells : SKEL_NONE;
        if (!pixels)
            continue;
        SkelCell cell = {.at = {(gint)(i % plate->columns), (gint)(i / plate->columns)}};
        for (gsize corner = 0; corner < 4; corner++) {
            guint32 *number = numbers + (cell.at.y + corner / 2) * across + cell.at.x + corner % 2;
            *number = *number ? *number : (guint32)++plate->nodes;
            cell.nodes[corner] = *number - 1;
        }
        plate->room[cells++] = (gdouble)pixels / plate->side / plate->side;
        skel_vec_push(&plate->cells, SkelCell, cell);
    }
    return skel_vec_check(&plate->cells, error);
}

SkelPlate *skel_plate_new(const SkelMask *shape, gsize area, gsize cells, gsize loads,
                          GError **error)
{
    g_autoptr(SkelPlate) plate = skel_new(SkelPlate, 1, error);
    if (!plate)
        return NULL;
    *plate = (SkelPlate){.cells = SKEL_VEC(SkelCell), .loads = loads, .element = square_element()};
    gdouble box = (gdouble)shape->rect.width * shape->rect.height;
    gint side = (gint)(sqrt(MAX((gdouble)area / (gdouble)cells, box / MOST_PLACES)) + 0.75);
    gsize touched = 0;
    for (side = MAX(side, LEAST_SIDE);; side += 1 + side / 3) {
        if (!lay_grid(plate, shape, side, &touched, error))
            return NULL;
        if ((gdouble)touched <= MOST_EXCESS * (gdouble)cells)
            break;
    }
    if (!list_cells(plate, touched, error))
        return NULL;
    plate->springs = skel_new(gdouble, plate->nodes * (1 + 4 * loads), error);
    if (!plate->springs)
        return NULL;
    plate->forces = plate->springs + plate->nodes;
    plate->moves = plate->forces + 2 * plate->nodes * loads;
    for (gsize i = 0; i < plate->nodes; i++)
        plate->springs[i] = FAINT_SPRING;
    plate->solver = skel_cholesky_new(plate->cells.data, touched, plate->nodes, error);
    return plate->solver ? g_steal_pointer(&plate) : NULL;
}

void skel_plate_free(SkelPlate *plate)
{
    if (!plate)
        return;
    skel_cholesky_free(plate->solver);
    skel_vec_clear(&plate->cells);
    g_free(plate->grid);
    g_free(plate->room);
    g_free(plate->springs);
    g_free(plate);
}

/* In cells, from the grid's corner. */
static SkelXY on_grid(const SkelPlate *plate, SkelXY at)
{
    return (SkelXY){(at.x + plate->margin.x) / plate->side, (at.y + plate->margin.y) / plate->side};
}

guint32 skel_plate_find(const SkelPlate *plate, SkelXY at)
{
    static const gint NEAR[] = {0, -1, 1};
    at = on_grid(plate, at);
    guint32 cell = SKEL_NONE;
    for (gint i = 0; i < 9 && cell == SKEL_NONE; i++)
        cell = skel_plate_cell(plate, (gint)floor(at.x) + NEAR[i % 3],
                               (gint)floor(at.y) + NEAR[i / 3]);
    return cell;
}

SkelXY skel_plate_centre(const SkelPlate *plate, gsize cell)
{
    SkelPoint at = skel_vec_at(&plate->cells, SkelCell, cell).at;
    return (SkelXY){(at.x + 0.5) * plate->side - plate->margin.x,
                    (at.y + 0.5) * plate->side - plate->margin.y};
}

void skel_plate_tally(const SkelPlate *plate, const SkelPixel *pixels, gsize count, gdouble *shares)
{
    gdouble share = 1.0 / plate->side / plate->side;
    for (gsize i = 0; i < count; i++)
        shares[skel_plate_cell(plate, (pixels[i].x + plate->margin.x) / plate->side,
                               (pixels[i].y + plate->margin.y) / plate->side)] += share;
}

static gdouble corner_share(SkelXY within, gint corner)
{
    return (corner & 1 ? within.x : 1 - within.x) * (corner & 2 ? within.y : 1 - within.y);
}

/* The nodes around a point, or NULL, and how much of the point each stands for. */
static const guint32 *spread(const SkelPlate *plate, SkelXY at, gdouble shares[4])
{
    guint32 found = skel_plate_find(plate, at);
    if (found == SKEL_NONE)
        return NULL;
    const SkelCell *cell = &skel_vec_at(&plate->cells, SkelCell, found);
    for (gint corner = 0; corner < 4; corner++)
        shares[corner] =
            corner_share(xy_sub(on_grid(plate, at), (SkelXY){cell->at.x, cell->at.y}), corner);
    return cell->nodes;
}

void skel_plate_push(SkelPlate *plate, gsize load, SkelXY at, SkelXY force)
{
    gdouble shares[4];
    const guint32 *nodes = spread(plate, at, shares);
    for (gint corner = 0; nodes && corner < 4; corner++) {
        gdouble *forces = plate->forces + 2 * plate->loads * nodes[corner] + load;
        forces[0] += shares[corner] * force.x;
        forces[plate->loads] += shares[corner] * force.y;
    }
}

void skel_plate_hold(SkelPlate *plate, SkelXY at)
{
    gdouble shares[4];
    const guint32 *nodes = spread(plate, at, shares);
    for (gint corner = 0; nodes && corner < 4; corner++)
        plate->springs[nodes[corner]] += HOLDING_SPRING * shares[corner] * shares[corner];
}

void skel_plate_solve(SkelPlate *plate, const gdouble *shares)
{
    for (gsize i = 0; i < plate->cells.count; i++)
        plate->moduli[i] = MAX(shares[i], VOID_MODULUS);
    skel_cholesky_factor(plate->solver,
                         &(SkelGridMatrix){&plate->element, plate->moduli, NULL, plate->springs});
    gsize count = 2 * plate->nodes * plate->loads;
    memcpy(plate->moves, plate->forces, count * sizeof *plate->moves);
    skel_cholesky_solve(plate->solver, plate->moves, plate->loads);
    memset(plate->work, 0, sizeof plate->work);
    for (gsize i = 0; i < count; i += plate->loads)
        for (gsize load = 0; load < plate->loads; load++)
            plate->work[load] += plate->forces[i + load] * plate->moves[i + load];
}

/* A square deforms in five ways that share no energy: it swells, stretches along x or along a
 * diagonal, or bends about x or y. */
SKEL_INLINE void weigh(SkelPlate *plate, const gdouble *weights)
{
    const gdouble swelling = 1 / (8 * (1 - POISSON));
    const gdouble stretching = 1 / (8 * (1 + POISSON));
    const gdouble bending = (3 - POISSON) / (24 * (1 - POISSON * POISSON));
    const gsize loads = plate->loads;
    for (gsize i = 0; i < plate->cells.count; i++) {
        const guint32 *nodes = skel_vec_at(&plate->cells, SkelCell, i).nodes;
        const gdouble *a = plate->moves + 2 * loads * nodes[0];
        const gdouble *b = plate->moves + 2 * loads * nodes[1];
        const gdouble *c = plate->moves + 2 * loads * nodes[2];
        const gdouble *d = plate->moves + 2 * loads * nodes[3];
        gdouble sum = 0;
        for (gsize x = 0, y = loads; x < loads; x++, y++) {
            SkelXY down = {d[x] - a[x], d[y] - a[y]};
            SkelXY up = {b[x] - c[x], b[y] - c[y]};
            SkelXY bend = {a[x] + d[x] - b[x] - c[x], a[y] + d[y] - b[y] - c[y]};
            gdouble swell = down.x + up.x + down.y - up.y;
            SkelXY stretch = {down.x + up.x - down.y + up.y, down.x - up.x + down.y + up.y};
            sum += weights[x] * (swelling * swell * swell + stretching * xy_dot(stretch, stretch) +
                                 bending * xy_dot(bend, bend));
        }
        plate->energy[i] = sum / plate->side / plate->side;
    }
}
SKEL_KERNEL(weigh, (SkelPlate * plate, const gdouble *weights), (plate, weights))

void skel_plate_weigh(SkelPlate *plate, const gdouble *weights)
{
    SKEL_PICK(weigh)(plate, weights);
}

gdouble skel_plate_sample(const SkelPlate *plate, const gdouble *values, const gdouble *weights,
                          SkelXY at)
{
    at = xy_sub(on_grid(plate, at), (SkelXY){0.5, 0.5});
    SkelXY first = {floor(at.x), floor(at.y)};
    gdouble sum = 0;
    gdouble total = 0;
    for (gint corner = 0; corner < 4; corner++) {
        guint32 cell =
            skel_plate_cell(plate, (gint)first.x + corner % 2, (gint)first.y + corner / 2);
        if (cell == SKEL_NONE)
            continue;
        gdouble weight = weights[cell] * corner_share(xy_sub(at, first), corner);
        sum += weight * values[cell];
        total += weight;
    }
    return total > 0 ? sum / total : 0;
}
