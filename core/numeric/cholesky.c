/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Each front is a dense matrix, of which only the upper triangle is used. Its pivots' rows are part
 * of the factor, and the rest waits for the front that takes it in. No sum is reordered, so vector
 * instructions and threads change no bit. */
#include "numeric/solver.h"

#include "base/machine.h"

/* Rounding must not make the pivot of a nearly free body negative. */
#define LEAST_PIVOT 1e-14

/* Where the two parts of a front's matrix start. */
typedef struct {
    gsize factor, waiting;
} Place;

struct SkelCholesky {
    SkelDissection plan;
    Place *places;
    gdouble *factor; /* the pivots' rows of each front in turn; the diagonal is inverted */
    gdouble *waiting;
    guint threads;
};

static const SkelFront *front_of(const SkelCholesky *solver, gsize front)
{
    return &skel_vec_at(&solver->plan.fronts, SkelFront, front);
}

/* Returns the end of the room that a front and those under it need. The second half may use the
 * room under the first, unless they are on threads of their own. */
// NOLINTNEXTLINE(misc-no-recursion): as deep as the dissection.
static gsize place_waiting(SkelCholesky *solver, gsize number, gsize at, guint threads)
{
    const SkelFront *front = front_of(solver, number);
    gsize side = 2 * (gsize)(front->size - front->pivots);
    solver->places[number].waiting = at;
    at += side * side;
    if (front->cells)
        return at;
    gsize end = place_waiting(solver, front->halves[0], at, threads / 2);
    const SkelFront *first = front_of(solver, front->halves[0]);
    side = 2 * (gsize)(first->size - first->pivots);
    at = place_waiting(solver, front->halves[1], threads > 1 ? end : at + side * side, threads / 2);
    return MAX(at, end);
}

SkelCholesky *skel_cholesky_new(const SkelCell *cells, gsize count, gsize nodes, GError **error)
{
    g_autoptr(SkelCholesky) solver = skel_new(SkelCholesky, 1, error);
    if (!solver || !skel_dissect(&solver->plan, cells, count, nodes, error))
        return NULL;
    gsize fronts = solver->plan.fronts.count;
    solver->places = skel_new(Place, fronts, error);
    if (!solver->places)
        return NULL;
    gsize size = 0;
    for (gsize i = 0; i < fronts; i++) {
        solver->places[i].factor = size;
        size += 4 * (gsize)front_of(solver, i)->pivots * front_of(solver, i)->size;
    }
    solver->threads = skel_count_workers(2 * size);
    gsize waiting = fronts ? place_waiting(solver, fronts - 1, 0, solver->threads) : 0;
    solver->factor = skel_new(gdouble, size + waiting, error);
    if (!solver->factor)
        return NULL;
    solver->waiting = solver->factor + size;
    return g_steal_pointer(&solver);
}

void skel_cholesky_free(SkelCholesky *solver)
{
    if (!solver)
        return;
    skel_vecs_clear(&solver->plan.fronts, &solver->plan.entries);
    g_free(solver->plan.order);
    g_free(solver->places);
    g_free(solver->factor);
    g_free(solver);
}

/* A front's matrix. A node has two rows and two columns, and the kernels take them together. */
typedef struct {
    gdouble *factor, *waiting;
    gsize side, pivots;
} Dense;

/* The place at which a row meets a column that is not before it, and how far the next row is. */
SKEL_INLINE gdouble *entry_of(Dense dense, gsize row, gsize column, gsize *stride)
{
    gsize skipped = row < dense.pivots ? 0 : dense.pivots;
    *stride = dense.side - skipped;
    return (row < dense.pivots ? dense.factor : dense.waiting) + (row - skipped) * *stride +
           (column - skipped);
}

/* Adds `times` the matrix of `count` entries to the front. */
SKEL_INLINE void extend_add(Dense dense, const gdouble *matrix, const SkelEntry *entries,
                            gsize count, gdouble times)
{
    for (gsize i = 0; i < count; i++) {
        const gdouble *upper = matrix + 4 * i * count;
        const gdouble *lower = upper + 2 * count;
        gsize row = 2 * (gsize)entries[i].slot;
        gsize stride = 0;
        gdouble *diagonal = entry_of(dense, row, row, &stride);
        for (gsize j = i; j < count; j++) {
            gsize column = 2 * (gsize)entries[j].slot;
            const gdouble block[] = {times * upper[2 * j], times * upper[2 * j + 1],
                                     times * lower[2 * j], times * lower[2 * j + 1]};
            gboolean turned = column < row;
            gsize next = stride;
            gdouble *to = turned ? entry_of(dense, column, row, &next) : diagonal + (column - row);
            to[0] += block[0];
            to[1] += turned ? block[2] : block[1];
            to[next] += turned ? block[1] : block[2];
            to[next + 1] += block[3];
        }
    }
}

/* Takes the pivots' rows above off `width` columns of a node's rows, in registers. */
SKEL_INLINE void update(Dense dense, gsize row, gsize column, gsize width)
{
    typedef gdouble Lanes __attribute__((vector_size(4 * sizeof(gdouble))));
    const gsize bytes = MIN(width, 4) * sizeof(gdouble);
    gsize stride = 0;
    gdouble *to = entry_of(dense, row, column, &stride);
    Lanes sums[2][2] = {0};
    const gdouble *end = dense.factor + MIN(row, dense.pivots) * dense.side;
    for (const gdouble *above = dense.factor; above < end; above += dense.side)
        for (gsize j = 0; 4 * j < width; j++) {
            Lanes own = {above[column + 4 * j], above[column + 4 * j + 1]};
            if (width > 2)
                memcpy(&own, above + column + 4 * j, bytes);
            sums[0][j] += above[row] * own;
            sums[1][j] += above[row + 1] * own;
        }
    for (gsize j = 0; j < width; j++) {
        to[j] -= sums[0][j / 4][j % 4];
        to[stride + j] -= sums[1][j / 4][j % 4];
    }
}

SKEL_INLINE void eliminate(Dense dense)
{
    for (gsize i = 0; i < dense.side && dense.pivots; i += 2) {
        gsize j = i;
        for (; j + 8 <= dense.side; j += 8)
            update(dense, i, j, 8);
        if ((dense.side - j) & 4)
            update(dense, i, j, 4);
        if ((dense.side - j) & 2)
            update(dense, i, dense.side - 2, 2);
        if (i >= dense.pivots)
            continue;
        gdouble *restrict x = dense.factor + i * dense.side;
        gdouble *restrict y = x + dense.side;
        gdouble first = x[i] = 1 / sqrt(MAX(x[i], LEAST_PIVOT));
        gdouble coupling = x[i + 1] *= first;
        gdouble second = y[i + 1] = 1 / sqrt(MAX(y[i + 1] - coupling * coupling, LEAST_PIVOT));
        for (j = i + 2; j < dense.side; j++) {
            x[j] *= first;
            y[j] = (y[j] - coupling * x[j]) * second;
        }
    }
}

SKEL_INLINE void factor_front(const SkelCholesky *solver, const SkelGridMatrix *terms, gsize number)
{
    const SkelFront *front = front_of(solver, number);
    const SkelEntry *entries = solver->plan.entries.data;
    const Dense dense = {solver->factor + solver->places[number].factor,
                         solver->waiting + solver->places[number].waiting, 2 * (gsize)front->size,
                         2 * (gsize)front->pivots};
    gsize rest = dense.side - dense.pivots;
    memset(dense.factor, 0, dense.pivots * dense.side * sizeof(gdouble));
    memset(dense.waiting, 0, rest * rest * sizeof(gdouble));
    for (guint32 i = 0; i < front->cells; i++) {
        gsize cell = solver->plan.order[front->first_cell + i];
        if (terms->shared && terms->weights)
            extend_add(dense, (const gdouble *)terms->shared, entries + 4 * cell, 4,
                       terms->weights[cell]);
        if (terms->own)
            extend_add(dense, (const gdouble *)(terms->own + cell), entries + 4 * cell, 4, 1);
    }
    for (gint i = 0; i < 2 && !front->cells; i++) {
        const SkelFront *half = front_of(solver, front->halves[i]);
        extend_add(dense, solver->waiting + solver->places[front->halves[i]].waiting,
                   entries + half->first + half->pivots, half->size - half->pivots, 1);
    }
    for (gsize i = 0; i < dense.pivots && terms->diagonal; i++)
        dense.factor[i * dense.side + i] += terms->diagonal[entries[front->first + i / 2].node];
    eliminate(dense);
}
SKEL_KERNEL(factor_front, (const SkelCholesky *solver, const SkelGridMatrix *terms, gsize number),
            (solver, terms, number))

typedef struct {
    const SkelCholesky *solver;
    const SkelGridMatrix *terms;
    void (*kernel)(const SkelCholesky *, const SkelGridMatrix *, gsize);
    const guint32 *fronts;
    guint threads;
} Branches;

static void factor_branch(gpointer data, guint index, G_GNUC_UNUSED guint worker)
{
    const Branches *own = data;
    const SkelFront *front = front_of(own->solver, own->fronts[index]);
    Branches halves = {own->solver, own->terms, own->kernel, front->halves, own->threads / 2};
    if (!front->cells)
        skel_parallel(factor_branch, &halves, 2, MAX(own->threads, 1), NULL, NULL);
    own->kernel(own->solver, own->terms, own->fronts[index]);
}

void skel_cholesky_factor(SkelCholesky *solver, const SkelGridMatrix *terms)
{
    guint32 root = (guint32)solver->plan.fronts.count - 1;
    if (solver->plan.fronts.count)
        factor_branch(&(Branches){solver, terms, SKEL_PICK(factor_front), &root, solver->threads},
                      0, 0);
}

/* Solves for one node of a front, forwards or back. `x` and `y` are its rows. */
SKEL_INLINE void substitute_node(const SkelFront *front, const SkelEntry *entries, const gdouble *x,
                                 gsize node, gdouble *values, gsize loads, gboolean back)
{
    const gdouble *y = x + 2 * (gsize)front->size;
    const gdouble coupling = x[2 * node + 1];
    gdouble *pivot = values + 2 * loads * entries[node].node;
    gdouble own[2 * SKEL_MAX_LOADS];
    for (gsize k = 0; k < loads; k++) {
        own[k] = back ? pivot[k] : pivot[k] * x[2 * node];
        own[loads + k] =
            back ? pivot[loads + k] : (pivot[loads + k] - coupling * own[k]) * y[2 * node + 1];
    }
    for (gsize j = node + 1; j < front->size; j++) {
        gdouble *other = values + 2 * loads * entries[j].node;
        const gdouble block[] = {x[2 * j], x[2 * j + 1], y[2 * j], y[2 * j + 1]};
        gdouble *restrict to = back ? own : other;
        const gdouble *restrict from = back ? other : own;
        for (gsize k = 0; k < loads; k++) {
            to[k] -= block[0] * from[k] + block[back ? 1 : 2] * from[loads + k];
            to[loads + k] -= block[back ? 2 : 1] * from[k] + block[3] * from[loads + k];
        }
    }
    for (gsize k = 0; k < loads; k++) {
        pivot[loads + k] = back ? own[loads + k] * y[2 * node + 1] : own[loads + k];
        pivot[k] = back ? (own[k] - coupling * pivot[loads + k]) * x[2 * node] : own[k];
    }
}

SKEL_INLINE void substitute(const SkelCholesky *solver, gdouble *values, gsize loads)
{
    const SkelFront *fronts = solver->plan.fronts.data;
    const SkelEntry *entries = solver->plan.entries.data;
    const gdouble *row = solver->factor;
    for (gsize f = 0; f < solver->plan.fronts.count; f++)
        for (gsize i = 0; i < fronts[f].pivots; i++, row += 4 * (gsize)fronts[f].size)
            substitute_node(fronts + f, entries + fronts[f].first, row, i, values, loads, FALSE);
    for (gsize f = solver->plan.fronts.count; f-- > 0;)
        for (gsize i = fronts[f].pivots; i-- > 0;) {
            row -= 4 * (gsize)fronts[f].size;
            substitute_node(fronts + f, entries + fronts[f].first, row, i, values, loads, TRUE);
        }
}

SKEL_INLINE void substitute_many(const SkelCholesky *solver, gdouble *values)
{
    substitute(solver, values, SKEL_MAX_LOADS);
}
SKEL_KERNEL(substitute_many, (const SkelCholesky *solver, gdouble *values), (solver, values))

void skel_cholesky_solve(const SkelCholesky *solver, gdouble *values, gsize loads)
{
    g_assert(loads <= SKEL_MAX_LOADS);
    /* A constant count lets the compiler unroll or vectorise the innermost loops. */
    if (loads == 1)
        substitute(solver, values, 1);
    else if (loads == 2)
        substitute(solver, values, 2);
    else if (loads == SKEL_MAX_LOADS)
        SKEL_PICK(substitute_many)(solver, values);
    else
        substitute(solver, values, loads);
}
