/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "reshape/deform/arap.h"

/* Stiffnesses, in those of an element. SLIGHT only decides what is otherwise free. */
#define HANDLE_STIFFNESS 1e3
#define SLIGHT 1e-7

/* How much an element resists turning, in each step after the first guess. At 1 a step is that of
 * Sorkine and Alexa, which is safe but turns a long limb slowly; at 0 it is Gauss and Newton's. */
static const gdouble DAMPING[] = {1, 1e-2, 1e-3, 2e-4, 2e-4, 2e-3, 1};

/* In radians: a step is shortened so that it turns no element by more. That decides how a limb
 * coils when it is pushed far into itself, and so what stored poses look like. */
#define MOST_TURN 0.6

/* In pixels: a handle that moves less between two keys stays. */
#define STAYING 1.5

/* An element's corners, relative to their mean. */
typedef struct {
    SkelXY rest[4], place[4];
    gdouble size;    /* the sum of the squares of `rest` */
    SkelXY rotation; /* with `scale`, the best similarity from `rest` to `place` */
    gdouble scale;
} Fit;

typedef struct {
    const SkelArap *arap;
    SkelCholesky *solver;
    SkelElement *matrices; /* for each element */
    SkelXY *forces;        /* for each node; after solving, its move */
} System;

static void system_clear(System *system)
{
    skel_cholesky_free(system->solver);
    g_free(system->matrices);
    g_free(system->forces);
}
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(System, system_clear)

static Fit fit_element(const SkelArap *arap, gsize element)
{
    const guint32 *corners = arap->elements[element].nodes;
    SkelXY rest = {0, 0}, place = {0, 0}, sum = {0, 0};
    for (gint k = 0; k < 4; k++) {
        rest = xy_add_scaled(rest, arap->nodes[corners[k]].rest, 0.25);
        place = xy_add_scaled(place, arap->nodes[corners[k]].place, 0.25);
    }
    Fit fit = {.size = SLIGHT};
    for (gint k = 0; k < 4; k++) {
        fit.rest[k] = xy_sub(arap->nodes[corners[k]].rest, rest);
        fit.place[k] = xy_sub(arap->nodes[corners[k]].place, place);
        fit.size += xy_dot(fit.rest[k], fit.rest[k]);
        sum = xy_add(
            sum, (SkelXY){xy_dot(fit.rest[k], fit.place[k]), xy_cross(fit.rest[k], fit.place[k])});
    }
    fit.rotation = xy_is_zero(sum) ? (SkelXY){1, 0} : xy_unit(sum);
    fit.scale = xy_length(sum) / fit.size;
    return fit;
}

static gboolean system_init(System *system, const SkelArap *arap, GError **error)
{
    gsize count = arap->element_count;
    system->arap = arap;
    return (system->solver = skel_cholesky_new(arap->elements, count, arap->node_count, error)) &&
           (system->matrices = skel_new(SkelElement, count, error)) &&
           (system->forces = skel_new(SkelXY, arap->node_count, error));
}

/* Pulls an element's corners towards `goal`. The matrix is the projection that takes out their
 * mean, softened in the two directions that scale and that turn the goal. */
static void add_element(const System *system, gsize element, const Fit *fit, const SkelXY goal[4],
                        gdouble scaling, gdouble turning)
{
    gdouble weight = system->arap->stiffness[element];
    gdouble grow[8], turn[8];
    for (gsize k = 0; k < 4; k++) {
        SkelXY *force = &system->forces[system->arap->elements[element].nodes[k]];
        *force = xy_add_scaled(*force, xy_sub(goal[k], fit->place[k]), weight);
        grow[2 * k] = turn[2 * k + 1] = goal[k].x;
        grow[2 * k + 1] = goal[k].y;
        turn[2 * k] = -goal[k].y;
    }
    gdouble less_scaling = (1 - scaling) / fit->size, less_turning = (1 - turning) / fit->size;
    for (gint i = 0; i < 8; i++)
        for (gint k = 0; k < 8; k++)
            system->matrices[element].at[i][k] =
                weight * ((i == k) - 0.25 * (i % 2 == k % 2) - less_scaling * grow[i] * grow[k] -
                          less_turning * turn[i] * turn[k]);
}

static void push_handle(const System *system, const SkelHandle *handle, SkelXY force)
{
    for (gint k = 0; k < 4; k++) {
        SkelXY *sum = &system->forces[system->arap->elements[handle->element].nodes[k]];
        *sum = xy_add_scaled(*sum, force, handle->shares[k]);
    }
}

/* Adds the handles, of which those that move have the stiffness `moving`, and solves. */
static void solve_with_handles(const System *system, gdouble moving)
{
    const SkelArap *arap = system->arap;
    SKEL_EACH (const SkelHandle, handle, &arap->handles) {
        gdouble weight = handle->holds ? HANDLE_STIFFNESS : moving;
        SkelXY now = skel_arap_follow(arap, handle->element, handle->shares, handle->rest);
        push_handle(system, handle, xy_scale(xy_sub(handle->to, now), weight));
        for (gint i = 0; i < 8; i++)
            for (gint k = i % 2; k < 8; k += 2)
                system->matrices[handle->element].at[i][k] +=
                    weight * handle->shares[i / 2] * handle->shares[k / 2];
    }
    skel_cholesky_factor(system->solver, &(SkelGridMatrix){.own = system->matrices});
    skel_cholesky_solve(system->solver, &system->forces->x, 1);
}

/* Also gives them their rotations. */
static void move_nodes(const System *system, gdouble share)
{
    const SkelArap *arap = system->arap;
    for (gsize i = 0; i < arap->node_count; i++) {
        arap->nodes[i].place = xy_add_scaled(arap->nodes[i].place, system->forces[i], share);
        arap->nodes[i].rotation = system->forces[i] = (SkelXY){0, 0};
    }
    for (gsize element = 0; element < arap->element_count; element++) {
        SkelXY rotation = fit_element(arap, element).rotation;
        for (gint k = 0; k < 4; k++) {
            SkelXY *sum = &arap->nodes[arap->elements[element].nodes[k]].rotation;
            *sum = xy_add_scaled(*sum, rotation, arap->stiffness[element]);
        }
    }
    for (gsize i = 0; i < arap->node_count; i++)
        arap->nodes[i].rotation = xy_unit(arap->nodes[i].rotation);
}

/* The greatest angle by which the solved moves turn an element, in radians. */
static gdouble measure_turn(const System *system)
{
    gdouble most = 0;
    for (gsize element = 0; element < system->arap->element_count; element++) {
        Fit fit = fit_element(system->arap, element);
        gdouble moment = 0;
        for (gint k = 0; k < 4; k++)
            moment += xy_cross(xy_rotate(fit.rest[k], fit.rotation),
                               system->forces[system->arap->elements[element].nodes[k]]);
        most = MAX(most, fabs(moment) / fit.size);
    }
    return most;
}

/* A stretched element resists turning by 1 - 1 / scale, as a taut string does. */
static void take_step(const System *system, gdouble scaling, gdouble damping)
{
    for (gsize element = 0; element < system->arap->element_count; element++) {
        Fit fit = fit_element(system->arap, element);
        SkelXY goal[4];
        for (gint k = 0; k < 4; k++)
            goal[k] = xy_rotate(fit.rest[k], fit.rotation);
        add_element(system, element, &fit, goal, scaling, MAX(damping, 1 - 1 / MAX(fit.scale, 1)));
    }
    solve_with_handles(system, HANDLE_STIFFNESS);
    gboolean is_newton = scaling == 1 && damping < 1;
    move_nodes(system, is_newton ? MOST_TURN / MAX(measure_turn(system), MOST_TURN) : 1);
}

gboolean skel_arap_solve(const SkelArap *arap, const SkelProgress *progress, GError **error)
{
    g_auto(System) system = {0};
    if (!system_init(&system, arap, error))
        return FALSE;
    take_step(&system, SLIGHT, SLIGHT);
    const gsize steps = G_N_ELEMENTS(DAMPING);
    for (gsize step = 0; step < steps; step++) {
        take_step(&system, 1, DAMPING[step]);
        if (!skel_report(progress, (gdouble)step / (gdouble)steps, error))
            return FALSE;
    }
    /* The last step's matrix is the mesh's Laplacian, so its factor gives harmonic heights. */
    const SkelHandle *handles = arap->handles.data;
    for (gsize h = 0; h < arap->handles.count; h++)
        push_handle(&system, handles + h, (SkelXY){HANDLE_STIFFNESS * handles[h].height, 0});
    skel_cholesky_solve(system.solver, &system.forces->x, 1);
    for (gsize i = 0; i < arap->node_count; i++)
        arap->nodes[i].height = system.forces[i].x;
    return TRUE;
}

/* Each element's turn in degrees, counted on past a half turn as a tail curls. `at_nodes` has room
 * for the nodes. */
static void unwrap_turns(const SkelArap *arap, gdouble *turns, gdouble *at_nodes)
{
    for (gsize i = 0; i < arap->node_count; i++)
        at_nodes[i] = NAN;
    for (gsize element = 0; element < arap->element_count; element++)
        turns[element] = NAN;
    /* Counting starts from 0 at the handles, first at those that hold. */
    for (gsize h = 0, count = arap->handles.count; h < 2 * count; h++) {
        const SkelHandle *handle =
            &skel_vec_at(&arap->handles, SkelHandle, h < count ? h : h - count);
        gboolean spreads = isnan(turns[handle->element]) && (handle->holds || h >= count);
        if (spreads)
            at_nodes[arap->elements[handle->element].nodes[0]] = 0;
        while (spreads) {
            spreads = FALSE;
            for (gsize i = 0; i < 4 * arap->element_count; i++) {
                const guint32 *corners = arap->elements[i / 4].nodes;
                gdouble known = at_nodes[corners[i % 4]];
                if (!isnan(turns[i / 4]) || isnan(known))
                    continue;
                SkelXY rotation = fit_element(arap, i / 4).rotation;
                /* Rounded, so that the last bits of atan2() make no difference. */
                gdouble turn = round(atan2(rotation.y, rotation.x) * (180e3 / G_PI)) / 1e3;
                turns[i / 4] = known + remainder(turn - known, 360);
                for (gint k = 0; k < 4; k++)
                    at_nodes[corners[k]] = turns[i / 4];
                spreads = TRUE;
            }
        }
    }
}

/* A handle's point of its element, at rest. */
static SkelXY find_rest(const SkelArap *arap, const SkelHandle *handle)
{
    SkelXY rest = {0, 0};
    for (gint k = 0; k < 4; k++)
        rest = xy_add_scaled(rest, arap->nodes[arap->elements[handle->element].nodes[k]].rest,
                             handle->shares[k]);
    return rest;
}

/* `turns` has the elements of each key in turn. */
static void blend_element(const System *system, const SkelArap keys[SKEL_BLENDED],
                          const gdouble weights[SKEL_BLENDED], const gdouble *turns, gsize element)
{
    Fit fit = fit_element(system->arap, element);
    SkelXY goal[4] = {fit.rest[0], fit.rest[1], fit.rest[2], fit.rest[3]};
    gdouble degrees = 0;
    for (gint i = 0; i < SKEL_BLENDED; i++) {
        Fit key = fit_element(&keys[i], element);
        SkelXY back = {key.rotation.x, -key.rotation.y};
        degrees += weights[i] * turns[i * system->arap->element_count + element];
        for (gint k = 0; k < 4; k++)
            goal[k] = xy_add_scaled(goal[k], xy_sub(xy_rotate(key.place[k], back), key.rest[k]),
                                    weights[i]);
    }
    SkelXY turn = xy_heading(remainder(degrees, 360));
    for (gint k = 0; k < 4; k++)
        goal[k] = xy_rotate(goal[k], turn);
    add_element(system, element, &fit, goal, 1, 1);
}

gboolean skel_arap_interpolate(const SkelArap *arap, SkelArapNode *const nodes[SKEL_BLENDED],
                               const gdouble weights[SKEL_BLENDED], GError **error)
{
    gsize count = arap->element_count;
    g_auto(System) system = {0};
    g_autofree gdouble *turns = skel_new(gdouble, SKEL_BLENDED * count + arap->node_count, error);
    if (!turns || !system_init(&system, arap, error))
        return FALSE;
    SkelArap keys[SKEL_BLENDED];
    for (gint i = 0; i < SKEL_BLENDED; i++) {
        keys[i] = *arap;
        keys[i].nodes = nodes[i];
        for (gsize n = 0; n < arap->node_count; n++)
            arap->nodes[n].height += weights[i] * nodes[i][n].height;
    }
    SKEL_EACH (SkelHandle, handle, &arap->handles) {
        SkelXY places[SKEL_BLENDED];
        handle->rest = find_rest(arap, handle);
        handle->to = (SkelXY){0, 0};
        for (gint i = 0; i < SKEL_BLENDED; i++) {
            places[i] = skel_arap_follow(&keys[i], handle->element, handle->shares,
                                         find_rest(&keys[i], handle));
            handle->to = xy_add_scaled(handle->to, places[i], weights[i]);
        }
        /* One that stays from one key to the next holds, as a planted foot must. */
        handle->holds = xy_distance(places[1], places[2]) < STAYING;
        if (handle->holds)
            handle->to = xy_lerp(places[1], places[2], CLAMP(weights[2] + weights[3], 0, 1));
    }
    /* From key to key the figure turns the short way round, also past a half turn. */
    for (gsize i = 0, first = skel_vec_at(&arap->handles, SkelHandle, 0).element; i < SKEL_BLENDED;
         i++) {
        gdouble *own = turns + i * count;
        unwrap_turns(&keys[i], own, turns + SKEL_BLENDED * count);
        gdouble whole = i == 0 ? 0 : 360 * rint((own[first] - (own - count)[first]) / 360);
        for (gsize element = 0; element < count; element++)
            own[element] -= whole;
    }
    /* The second round corrects the handles for the rotations that the first has found. */
    for (gint round = 0; round < 2; round++) {
        for (gsize element = 0; element < count; element++)
            blend_element(&system, keys, weights, turns, element);
        solve_with_handles(&system, SLIGHT);
        move_nodes(&system, 1);
    }
    return TRUE;
}
