/* SPDX-License-Identifier: GPL-3.0-or-later */
/* For the solver, node n is its nodes 2 n and 2 n + 1, with the unknowns x, y, the turn, and one
 * that is idle. Young's modulus and the height are 1. */
#include "stiffen/fem/frame.h"

#include "stiffen/fem/load-cases.h"

#define LOADS SKEL_MAX_LOADS
#define UNKNOWNS 4
/* The pressure's weight in a gain. It is what finds the long, curved spans of wall. */
#define PRESSURE_SHARE 0.68
/* The loads are in equilibrium, so holding the first node changes no strain. A faint spring holds
 * what is not tied to it. */
#define FAINT_SPRING 1e-11
/* The share of its stiffness that a rib takes with it, so that no joint comes wholly loose. */
#define TAKEN (1 - 1e-6)
/* Young's modulus over the shear modulus, divided by a rectangle's shear coefficient of 5/6. */
#define SHEAR 3.1

SkelChord skel_frame_join(const SkelFrame *frame, guint32 a, guint32 b, gboolean is_in)
{
    SkelXY along = xy_sub(skel_frame_node(frame, b)->at, skel_frame_node(frame, a)->at);
    SkelXY way = xy_is_zero(along) ? (SkelXY){1, 0} : xy_unit(along);
    return (SkelChord){{a, b}, is_in, MAX(xy_length(along), 1), way, 0};
}

/* A Timoshenko beam is three springs: against stretching, against an arc and against an S. */
static void add_member(const SkelFrame *frame, SkelChord on, gdouble width, gboolean bends,
                       SkelVec *cells, SkelVec *elements)
{
    SkelXY sway = xy_scale(xy_normal(on.way), 2 / on.length);
    const gdouble modes[3][8] = {{-on.way.x, -on.way.y, 0, 0, on.way.x, on.way.y, 0, 0},
                                 {0, 0, 1, 0, 0, 0, -1, 0},
                                 {sway.x, sway.y, 1, 0, -sway.x, -sway.y, 1, 0}};
    gdouble inertia = width * width * width / 12;
    const gdouble springs[] = {width / on.length, inertia / on.length,
                               1 / (on.length / (3 * inertia) + 4 * SHEAR / (width * on.length))};
    SkelElement element = {0};
    for (gint mode = 0; mode < (bends ? 3 : 1); mode++)
        for (gint i = 0; i < 64; i++)
            element.at[i / 8][i % 8] += springs[mode] * modes[mode][i / 8] * modes[mode][i % 8];
    SkelXY middle = xy_add_scaled(skel_frame_node(frame, on.ends[0])->at, on.way, on.length / 2);
    skel_vec_push(elements, SkelElement, element);
    skel_vec_push(cells, SkelCell,
                  {{(gint)middle.x, (gint)middle.y},
                   {2 * on.ends[0], 2 * on.ends[0] + 1, 2 * on.ends[1], 2 * on.ends[1] + 1}});
}

static gboolean factor(SkelFrame *frame, gsize walls, GError **error)
{
    g_auto(SkelVec) cells = SKEL_VEC(SkelCell);
    g_auto(SkelVec) elements = SKEL_VEC(SkelElement);
    for (guint32 i = 0; i < walls; i++)
        add_member(frame, skel_frame_join(frame, i, skel_frame_node(frame, i)->next, TRUE),
                   skel_frame_node(frame, i)->wall, TRUE, &cells, &elements);
    for (gsize i = 0; i < frame->chords.count; i++)
        if (skel_frame_chord(frame, i)->is_in)
            add_member(frame, *skel_frame_chord(frame, i), frame->rib, FALSE, &cells, &elements);
    if (!skel_vecs_check(error, &cells, &elements))
        return FALSE;
    frame->solver = skel_cholesky_new(cells.data, cells.count, 2 * frame->nodes.count, error);
    gdouble *springs = frame->moves;
    for (gsize i = 0; i < 2 * frame->nodes.count; i++)
        springs[i] = i < 2 ? 1 : FAINT_SPRING;
    if (frame->solver)
        skel_cholesky_factor(frame->solver,
                             &(SkelGridMatrix){.own = elements.data, .diagonal = springs});
    return frame->solver != NULL;
}

/* `values` has `loads` numbers for each unknown, and points to the first of one load. */
static void push(gdouble *values, gsize loads, gsize node, SkelXY force)
{
    values[UNKNOWNS * loads * node] += force.x;
    values[UNKNOWNS * loads * node + loads] += force.y;
}

static void pull_apart(gdouble *values, gsize loads, const SkelChord *chord)
{
    push(values, loads, chord->ends[0], xy_scale(chord->way, -1));
    push(values, loads, chord->ends[1], chord->way);
}

static inline gdouble stretch(const gdouble *values, gsize loads, const SkelChord *chord)
{
    const gdouble *a = values + UNKNOWNS * loads * chord->ends[0];
    const gdouble *b = values + UNKNOWNS * loads * chord->ends[1];
    return chord->way.x * (b[0] - a[0]) + chord->way.y * (b[loads] - a[loads]);
}

/* A chord's give is linear in the moves under forces at its ends. Those under a unit force along x
 * and along y are found for LOADS / 2 nodes at a time. */
static gboolean find_gives(SkelFrame *frame, gdouble *room, const SkelProgress *progress,
                           GError **error)
{
    gsize count = frame->nodes.count;
    for (gsize first = 0; first < count; first += LOADS / 2) {
        memset(room, 0, UNKNOWNS * LOADS * count * sizeof *room);
        for (gsize i = 0; i < LOADS && first + i / 2 < count; i++)
            push(room + i, LOADS, first + i / 2, i % 2 ? (SkelXY){0, 1} : (SkelXY){1, 0});
        skel_cholesky_solve(frame->solver, room, LOADS);
        for (gsize i = 0; i < 2 * frame->chords.count; i++) {
            SkelChord *chord = skel_frame_chord(frame, i / 2);
            gsize place = chord->ends[i % 2] - first;
            if (place < LOADS / 2)
                chord->give +=
                    (i % 2 ? 1 : -1) *
                    xy_dot(chord->way, (SkelXY){stretch(room + 2 * place, LOADS, chord),
                                                stretch(room + 2 * place + 1, LOADS, chord)});
        }
        if (!skel_report(progress, (gdouble)first / (gdouble)count, error))
            return FALSE;
    }
    return TRUE;
}

gboolean skel_frame_solve(SkelFrame *frame, const SkelProgress *progress, GError **error)
{
    gsize size = UNKNOWNS * LOADS * frame->nodes.count;
    guint32 walls = 0;
    while (walls < frame->nodes.count && skel_frame_node(frame, walls)->wall > 0)
        walls++;
    frame->moves = skel_new(gdouble, 2 * size, error);
    if (!frame->moves || !factor(frame, walls, error))
        return FALSE;
    gdouble *forces = frame->moves + size;
    for (guint32 i = 0; i < walls; i++) {
        guint32 next = skel_frame_node(frame, i)->next;
        SkelXY along = xy_sub(skel_frame_node(frame, next)->at, skel_frame_node(frame, i)->at);
        push(forces, LOADS, i, xy_scale(xy_normal(along), 0.5));
        push(forces, LOADS, next, xy_scale(xy_normal(along), 0.5));
        gsize other = 0;
        gsize load = skel_pinch_find(i, walls, &other);
        SkelChord pinch = skel_frame_join(frame, i, (guint32)other, TRUE);
        pull_apart(forces + load, LOADS, &pinch);
    }
    memcpy(frame->moves, forces, size * sizeof *forces);
    skel_cholesky_solve(frame->solver, frame->moves, LOADS);
    for (gsize i = 0; i < size; i++)
        frame->compliance[i % LOADS] += forces[i] * frame->moves[i];
    return find_gives(frame, forces, progress, error);
}

/* A change takes this times the square of a chord's stretch off a compliance. */
static gdouble weight_of(const SkelFrame *frame, const SkelChord *chord)
{
    gdouble own = chord->length / frame->rib;
    return chord->is_in ? 1 / MIN(chord->give - own / TAKEN, own - own / TAKEN)
                        : 1 / (MAX(chord->give, 0) + own);
}

/* From the ratio of the compliance after a change to that before. The root stands in for a
 * logarithm, whose last bits differ between machines. */
static gdouble gain_of(const SkelChord *chord, gdouble ratio)
{
    gdouble root = sqrt(sqrt(ratio)) + FAINT_SPRING;
    return 4 * ((chord->is_in ? root : 1 / root) - 1);
}

gdouble skel_frame_gain(const SkelFrame *frame, const SkelChord *chord)
{
    gdouble weight = weight_of(frame, chord);
    gdouble ratios[LOADS];
    for (gsize i = 0; i < LOADS; i++) {
        gdouble by = stretch(frame->moves + i, LOADS, chord);
        ratios[i] = fabs(1 - weight * by * by / (fabs(frame->compliance[i]) + FAINT_SPRING));
    }
    /* Five square roots make the geometric mean of 32 numbers: the pinches, one twice. */
    G_STATIC_ASSERT(LOADS == 32);
    gdouble pressure = ratios[0];
    ratios[0] = ratios[1];
    for (gsize half = LOADS / 2; half > 0; half /= 2)
        for (gsize i = 0; i < half; i++)
            ratios[i] *= ratios[i + half];
    gdouble pinch = sqrt(sqrt(sqrt(sqrt(sqrt(ratios[0])))));
    return PRESSURE_SHARE * gain_of(chord, pressure) + (1 - PRESSURE_SHARE) * gain_of(chord, pinch);
}

static gdouble stretch_of_moves(const SkelXY *moves, const SkelChord *chord)
{
    return xy_dot(chord->way, xy_sub(moves[chord->ends[1]], moves[chord->ends[0]]));
}

/* The factor stays that of the first frame, and the earlier changes correct its solution. */
void skel_frame_toggle(SkelFrame *frame, SkelChord *chord)
{
    gsize count = frame->nodes.count;
    if (!skel_vec_reserve(&frame->changes, count + 1)) {
        chord->is_in = !chord->is_in;
        return;
    }
    gdouble *room = frame->moves + UNKNOWNS * LOADS * count;
    memset(room, 0, UNKNOWNS * count * sizeof *room);
    pull_apart(room, 1, chord);
    skel_cholesky_solve(frame->solver, room, 1);
    SkelXY *restrict own = &skel_vec_at(&frame->changes, SkelXY, frame->changes.count);
    for (gsize i = 0; i < count; i++)
        own[i] = (SkelXY){room[UNKNOWNS * i], room[UNKNOWNS * i + 1]};
    for (gsize at = 0; at < frame->changes.count; at += count + 1) {
        const SkelXY *restrict earlier = &skel_vec_at(&frame->changes, SkelXY, at);
        gdouble times = -earlier[count].x * stretch_of_moves(earlier, chord);
        for (gsize i = 0; i < count; i++)
            own[i] = xy_add_scaled(own[i], earlier[i], times);
    }
    chord->give = stretch_of_moves(own, chord);
    gdouble weight = weight_of(frame, chord);
    chord->is_in = !chord->is_in;
    own[count] = (SkelXY){weight, 0};
    frame->changes.count += count + 1;
    /* A change that undoes the last leaves nothing to correct. */
    frame->changes.count -= chord == frame->last ? 2 * (count + 1) : 0;
    frame->last = chord == frame->last ? NULL : chord;
    gdouble by[LOADS];
    for (gsize load = 0; load < LOADS; load++) {
        by[load] = stretch(frame->moves + load, LOADS, chord);
        frame->compliance[load] -= weight * by[load] * by[load];
    }
    for (gsize i = 0; i < count; i++)
        for (gsize load = 0; load < LOADS; load++)
            push(frame->moves + load, LOADS, i, xy_scale(own[i], -weight * by[load]));
    for (gsize i = 0; i < frame->chords.count; i++) {
        gdouble coupling = stretch_of_moves(own, skel_frame_chord(frame, i));
        skel_frame_chord(frame, i)->give -= weight * coupling * coupling;
    }
}
