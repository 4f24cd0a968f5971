/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Each front is a dense matrix, of which only the upper triangle is used. Its pivots' rows become
 * part of the factor, and the rest waits on a stack for the front that takes it in. No sum is
 * reordered, so vector instructions change no bit. */
#include "numeric/cholesky.h"

#include "base/machine.h"

/* Rounding must not make the pivot of a nearly free body negative. */
#define LEAST_PIVOT 1e-14

struct SkelCholesky {
    SkelDissection plan;
    gdouble *factor; /* the pivots' rows of each front in turn; the diagonal is inverted */
    gsize factor_size;
    gdouble *front, *stack;
};

static gsize waiting_size(const SkelFront *front)
{
    gsize side = 2 * (gsize)(front->size - front->pivots);
    return side * side;
}

SkelCholesky *skel_cholesky_new(const SkelCell *cells, gsize count, gsize nodes, GError **error)
{
    g_autoptr(SkelCholesky) solver = skel_new(SkelCholesky, 1, error);
    if (!solver || !skel_dissect(&solver->plan, cells, count, nodes, error))
        return NULL;
    const SkelFront *fronts = solver->plan.fronts.data;
    gsize largest = 0;
    gsize highest = 0;
    for (gsize i = 0, height = 0; i < solver->plan.fronts.count; i++) {
        const SkelFront *front = fronts + i;
        for (gint half = 0; half < 2 && !front->cells; half++)
            height -= waiting_size(fronts + front->halves[half]);
        height += waiting_size(front);
        highest = MAX(highest, height);
        largest = MAX(largest, 4 * (gsize)front->size * front->size);
        solver->factor_size += 4 * (gsize)front->pivots * front->size;
    }
    solver->factor = skel_new(gdouble, solver->factor_size + largest + highest, error);
    if (!solver->factor)
        return NULL;
    solver->front = solver->factor + solver->factor_size;
    solver->stack = solver->front + largest;
    return g_steal_pointer(&solver);
}

void skel_cholesky_free(SkelCholesky *solver)
{
    if (!solver)
        return;
    skel_dissection_clear(&solver->plan);
    g_free(solver->factor);
    g_free(solver);
}

/* Adds `times` the matrix of `count` entries to the front, whose side is `side`. */
static void extend_add(gdouble *front, gsize side, const gdouble *matrix, const SkelEntry *entries,
                       gsize count, gdouble times)
{
    for (gsize i = 0; i < count; i++) {
        const gdouble *upper = matrix + 4 * i * count;
        const gdouble *lower = upper + 2 * count;
        gsize row = 2 * (gsize)entries[i].slot;
        for (gsize j = i; j < count; j++) {
            gsize column = 2 * (gsize)entries[j].slot;
            gboolean turned = column < row;
            gdouble *to = front + (turned ? column * side + row : row * side + column);
            to[0] += times * upper[2 * j];
            to[turned ? side : 1] += times * upper[2 * j + 1];
            to[turned ? 1 : side] += times * lower[2 * j];
            to[side + 1] += times * lower[2 * j + 1];
        }
    }
}

SKEL_INLINE void eliminate(gdouble *front, gsize side, gsize pivots)
{
    for (gsize i = 0; i < side; i++) {
        gdouble *restrict row = front + i * side;
        gsize above = MIN(i, pivots);
        gsize k = 0;
        for (; k + 4 <= above; k += 4) {
            const gdouble *restrict a = front + k * side;
            const gdouble *restrict b = a + side;
            const gdouble *restrict c = b + side;
            const gdouble *restrict d = c + side;
            for (gsize j = i; j < side; j++)
                row[j] -= (a[i] * a[j] + b[i] * b[j]) + (c[i] * c[j] + d[i] * d[j]);
        }
        for (; k < above; k++) {
            const gdouble *restrict a = front + k * side;
            for (gsize j = i; j < side; j++)
                row[j] -= a[i] * a[j];
        }
        if (i >= pivots)
            continue;
        gdouble inverse = 1 / sqrt(MAX(row[i], LEAST_PIVOT));
        for (gsize j = i + 1; j < side; j++)
            row[j] *= inverse;
        row[i] = inverse;
    }
}
SKEL_KERNEL(eliminate, (gdouble * front, gsize side, gsize pivots), (front, side, pivots))

void skel_cholesky_factor(SkelCholesky *solver, const SkelGridMatrix *terms)
{
    const SkelFront *fronts = solver->plan.fronts.data;
    const SkelEntry *entries = solver->plan.entries.data;
    void (*kernel)(gdouble *, gsize, gsize) = SKEL_PICK(eliminate);
    gdouble *matrix = solver->front;
    gdouble *factor = solver->factor;
    gdouble *top = solver->stack;
    for (gsize f = 0; f < solver->plan.fronts.count; f++) {
        const SkelFront *front = fronts + f;
        gsize side = 2 * (gsize)front->size;
        gsize pivots = 2 * (gsize)front->pivots;
        memset(matrix, 0, side * side * sizeof *matrix);
        for (guint32 i = 0; i < front->cells; i++) {
            gsize cell = solver->plan.order[front->first_cell + i];
            if (terms->shared && terms->weights)
                extend_add(matrix, side, (const gdouble *)terms->shared, entries + 4 * cell, 4,
                           terms->weights[cell]);
            if (terms->own)
                extend_add(matrix, side, (const gdouble *)(terms->own + cell), entries + 4 * cell,
                           4, 1);
        }
        for (gint i = 1; i >= 0 && !front->cells; i--) {
            const SkelFront *half = fronts + front->halves[i];
            top -= waiting_size(half);
            extend_add(matrix, side, top, entries + half->first + half->pivots,
                       half->size - half->pivots, 1);
        }
        for (gsize i = 0; i < pivots && terms->diagonal; i++)
            matrix[i * side + i] += terms->diagonal[entries[front->first + i / 2].node];
        kernel(matrix, side, pivots);
        memcpy(factor, matrix, pivots * side * sizeof *matrix);
        factor += pivots * side;
        for (gsize i = pivots; i < side; i++, top += side - pivots)
            memcpy(top, matrix + i * side + pivots, (side - pivots) * sizeof *matrix);
    }
}

SKEL_INLINE gdouble *unknown(gdouble *values, const SkelEntry *entries, gsize i, gsize loads)
{
    return values + (2 * (gsize)entries[i / 2].node + i % 2) * loads;
}

SKEL_INLINE void substitute(const SkelCholesky *solver, gdouble *values, gsize loads)
{
    const SkelFront *fronts = solver->plan.fronts.data;
    const gdouble *row = solver->factor;
    gdouble own[SKEL_MAX_LOADS];
    for (gsize f = 0; f < solver->plan.fronts.count; f++) {
        const SkelEntry *entries = &skel_vec_at(&solver->plan.entries, SkelEntry, fronts[f].first);
        gsize side = 2 * (gsize)fronts[f].size;
        for (gsize i = 0; i < 2 * (gsize)fronts[f].pivots; i++, row += side) {
            gdouble *pivot = unknown(values, entries, i, loads);
            for (gsize k = 0; k < loads; k++)
                own[k] = pivot[k] *= row[i];
            for (gsize j = i + 1; j < side; j++) {
                gdouble *other = unknown(values, entries, j, loads);
                gdouble times = row[j];
                for (gsize k = 0; k < loads; k++)
                    other[k] -= times * own[k];
            }
        }
    }
    for (gsize f = solver->plan.fronts.count; f-- > 0;) {
        const SkelEntry *entries = &skel_vec_at(&solver->plan.entries, SkelEntry, fronts[f].first);
        gsize side = 2 * (gsize)fronts[f].size;
        for (gsize i = 2 * (gsize)fronts[f].pivots; i-- > 0;) {
            gdouble *pivot = unknown(values, entries, i, loads);
            row -= side;
            memcpy(own, pivot, loads * sizeof *own);
            for (gsize j = i + 1; j < side; j++) {
                const gdouble *other = unknown(values, entries, j, loads);
                for (gsize k = 0; k < loads; k++)
                    own[k] -= row[j] * other[k];
            }
            for (gsize k = 0; k < loads; k++)
                pivot[k] = own[k] * row[i];
        }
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
