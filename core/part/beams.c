#include "part/beams.h"

#include "base/machine.h"
#include "base/xy.h"
#include "part/work.h"

/* Pressure's weight among the loads; the pinches share the rest. */
#define PRESSURE_WEIGHT 0.65
/* Every load is in equilibrium, so a faint spring at each node stands in for supports. */
#define GROUND 1e-9
/* A node moves along x and y, and turns. Folded flat, a ring's matrix has this half bandwidth. */
#define FREEDOMS 3
#define BAND (3 * FREEDOMS)
#define LANES 4

struct SkelBeams {
    const SkelXY *nodes;
    gsize count, loads;
    gdouble rib;
    gdouble *flexibility;                       /* 2 count by 2 count */
    gdouble *moves;                             /* 2 count by loads; load 0 is the pressure */
    gdouble *compliances, *weights, *stretches; /* for each load */
    gdouble *response;                          /* 2 count */
    void (*sum_changes)(const SkelBeams *, SkelChord, SkelXY, gdouble *);
    void (*correct)(SkelBeams *, gdouble);
};

typedef gdouble BandRow[BAND]; /* entry k of row i is in column i - k */

/* Node 0, the last, node 1, the last but one...: neighbours on the ring stay near each other. */
static gsize fold(gsize node, gsize count)
{
    return FREEDOMS * (2 * node < count ? 2 * node : 2 * (count - node) - 1);
}

static gdouble direction(SkelXY from, SkelXY to, SkelXY *unit)
{
    gdouble length = xy_distance(from, to);
    *unit = length > 0 ? xy_scale(xy_sub(to, from), 1 / length) : (SkelXY){1, 0};
    return MAX(length, 1);
}

/* A Timoshenko beam, as the sum of its three ways to deform: stretch, bend and shear. */
static void add_beam(BandRow *matrix, const gsize rows[2], SkelXY from, SkelXY to, gdouble wall)
{
    SkelXY e;
    gdouble length = direction(from, to, &e);
    gdouble inertia = wall * wall * wall / 12;
    const gdouble modes[3][2 * FREEDOMS] = {{-e.x, -e.y, 0, e.x, e.y, 0},
                                            {0, 0, -1, 0, 0, 1},
                                            {e.y, -e.x, -length / 2, -e.y, e.x, -length / 2}};
    const gdouble stiffness[3] = {wall / length, inertia / length,
                                  1 / (pow(length, 3) / (12 * inertia) + 3 * length / wall)};
    for (gsize i = 0; i < 2 * FREEDOMS; i++)
        for (gsize j = 0; j < 2 * FREEDOMS; j++) {
            gsize row = rows[i / FREEDOMS] + i % FREEDOMS;
            gsize column = rows[j / FREEDOMS] + j % FREEDOMS;
            for (gint mode = 0; mode < 3 && column <= row; mode++)
                matrix[row][row - column] += stiffness[mode] * modes[mode][i] * modes[mode][j];
        }
}

/* Cholesky's factor, in place, with the reciprocals of its diagonal. */
static void factor(BandRow *matrix, gsize size, gdouble ground)
{
    for (gsize i = 0; i < size; i++)
        for (gsize k = MIN(i + 1, BAND); k-- > 0;) {
            gdouble sum = matrix[i][k];
            for (gsize m = k + 1; m < MIN(i + 1, BAND); m++)
                sum -= matrix[i][m] * matrix[i - k][m - k];
            matrix[i][k] = k ? sum * matrix[i - k][0] : 1 / sqrt(MAX(sum, 0) + ground);
        }
}

static void solve(BandRow *matrix, gsize size, gdouble *vector)
{
    for (gsize i = 0; i < size; i++) {
        for (gsize k = 1; k < MIN(i + 1, BAND); k++)
            vector[i] -= matrix[i][k] * vector[i - k];
        vector[i] *= matrix[i][0];
    }
    for (gsize i = size; i-- > 0;) {
        vector[i] *= matrix[i][0];
        for (gsize k = 1; k < MIN(i + 1, BAND); k++)
            vector[i - k] -= matrix[i][k] * vector[i];
    }
}

static gboolean add_ring(SkelBeams *beams, gsize first, gsize count, gdouble wall, GError **error)
{
    gsize size = FREEDOMS * count;
    g_autofree BandRow *matrix = skel_new(BandRow, size, error);
    g_autofree gdouble *vector = matrix ? skel_new(gdouble, size, error) : NULL;
    if (!vector)
        return FALSE;
    for (gsize i = 0; i < count; i++) {
        gsize next = (i + 1) % count;
        add_beam(matrix, (gsize[]){fold(i, count), fold(next, count)}, beams->nodes[first + i],
                 beams->nodes[first + next], wall);
    }
    factor(matrix, size, GROUND);
    for (gsize i = 0; i < 2 * count; i++) {
        memset(vector, 0, size * sizeof *vector);
        vector[fold(i / 2, count) + i % 2] = 1;
        solve(matrix, size, vector);
        gdouble *row = beams->flexibility + (2 * first + i) * 2 * beams->count + 2 * first;
        for (gsize j = 0; j < 2 * count; j++)
            row[j] = vector[fold(j / 2, count) + j % 2];
    }
    return TRUE;
}

/* How far a field of displacements, `pitch` apart, stretches the chord. */
SKEL_INLINE gdouble stretch(const gdouble *field, gsize pitch, SkelChord chord, SkelXY unit)
{
    const gdouble *from = field + 2 * pitch * chord.from;
    const gdouble *to = field + 2 * pitch * chord.to;
    return unit.x * (to[0] - from[0]) + unit.y * (to[pitch] - from[pitch]);
}

/* Adds to `response` the displacements under a force at a node. */
static void push(SkelBeams *beams, gsize node, SkelXY force)
{
    gsize size = 2 * beams->count;
    const gdouble *rows = beams->flexibility + 2 * node * size;
    for (gsize i = 0; i < size; i++)
        beams->response[i] += force.x * rows[i] + force.y * rows[size + i];
}

/* Sets `response` for unit forces that pull the chord's ends apart. Returns its length. */
static gdouble pull(SkelBeams *beams, SkelChord chord, SkelXY *unit)
{
    gdouble length = direction(beams->nodes[chord.from], beams->nodes[chord.to], unit);
    memset(beams->response, 0, 2 * beams->count * sizeof(gdouble));
    push(beams, chord.to, *unit);
    push(beams, chord.from, xy_scale(*unit, -1));
    return length;
}

static void keep_response(SkelBeams *beams, gsize load)
{
    for (gsize i = 0; i < 2 * beams->count; i++)
        beams->moves[i * beams->loads + load] = beams->response[i];
}

static SkelXY pressure_at(const SkelXY *nodes, gsize first, gsize end, gsize node)
{
    SkelXY before = nodes[node > first ? node - 1 : end - 1];
    SkelXY after = nodes[node + 1 < end ? node + 1 : first];
    return (SkelXY){(before.y - after.y) / 2, (after.x - before.x) / 2};
}

/* Each compliance includes the wall's sag between two nodes, which no rib here can prevent. */
static void apply_loads(SkelBeams *beams, const guint32 *ends, gsize rings, gdouble wall)
{
    gdouble inertia = wall * wall * wall / 12;
    gdouble pinch_sag = 0;
    for (gsize ring = 0, first = 0; ring < rings; first = ends[ring++])
        for (gsize i = first; i < ends[ring]; i++)
            push(beams, i, pressure_at(beams->nodes, first, ends[ring], i));
    keep_response(beams, 0);
    for (gsize ring = 0, first = 0; ring < rings; first = ends[ring++])
        for (gsize i = first; i < ends[ring]; i++) {
            SkelXY force = pressure_at(beams->nodes, first, ends[ring], i);
            gdouble span = xy_length(force);
            beams->compliances[0] += force.x * beams->response[2 * i] +
                                     force.y * beams->response[2 * i + 1] +
                                     pow(span, 5) / (720 * inertia);
            pinch_sag += pow(span, 3) / (192 * inertia) / (gdouble)beams->count;
        }
    for (gsize load = 1; load < beams->loads; load++) {
        gsize from = load % beams->count;
        gsize skip = 1 + skel_scramble((guint32)load) % (beams->count - 1);
        SkelChord chord = {from, (from + skip) % beams->count};
        SkelXY unit;
        pull(beams, chord, &unit);
        keep_response(beams, load);
        beams->compliances[load] = stretch(beams->response, 1, chord, unit) + pinch_sag;
    }
}

static void weigh_loads(SkelBeams *beams)
{
    for (gsize load = 0; load < beams->loads; load++)
        beams->weights[load] =
            (load ? (1 - PRESSURE_WEIGHT) / (gdouble)(beams->loads - 1) : PRESSURE_WEIGHT) /
            MAX(beams->compliances[load], GROUND);
}

/* The weighted squares of what each load stretches the chord by. */
SKEL_INLINE void sum_changes(const SkelBeams *beams, SkelChord chord, SkelXY unit, gdouble *sum)
{
    /* Separate sums let the compiler use vectors without changing the result. */
    gdouble sums[LANES] = {0};
    for (gsize load = 0; load < beams->loads; load += LANES)
#pragma GCC unroll 1
        for (gsize lane = 0; lane < LANES; lane++) {
            gdouble change = stretch(beams->moves + load + lane, beams->loads, chord, unit);
            sums[lane] += beams->weights[load + lane] * change * change;
        }
    *sum = sums[0] + sums[1] + sums[2] + sums[3];
}
SKEL_KERNEL(sum_changes, (const SkelBeams *beams, SkelChord chord, SkelXY unit, gdouble *sum),
            (beams, chord, unit, sum))

SKEL_INLINE void subtract(gdouble *restrict row, const gdouble *restrict other, gdouble times,
                          gsize size)
{
    for (gsize i = 0; i < size; i++)
        row[i] -= times * other[i];
}

/* The change of rank one that a spring makes, given its `response` and `stretches`. */
SKEL_INLINE void correct(SkelBeams *beams, gdouble series)
{
    gsize size = 2 * beams->count;
    for (gsize i = 0; i < size; i++) {
        gdouble times = beams->response[i] / series;
        subtract(beams->flexibility + i * size, beams->response, times, size);
        subtract(beams->moves + i * beams->loads, beams->stretches, times, beams->loads);
    }
}
SKEL_KERNEL(correct, (SkelBeams * beams, gdouble series), (beams, series))

SkelBeams *skel_beams_new(const SkelXY *nodes, const guint32 *ends, gsize rings, gdouble wall,
                          gdouble rib, GError **error)
{
    gsize count = ends[rings - 1];
    gsize size = 2 * count;
    /* Every node is pinched from at least one other. */
    gsize loads = (count / LANES + 1) * LANES;
    g_autoptr(SkelBeams) beams = skel_new(SkelBeams, 1, error);
    gdouble *numbers = beams ? skel_new(gdouble, size * (size + loads + 1) + 3 * loads, error) : 0;
    if (!numbers)
        return NULL;
    *beams = (SkelBeams){nodes, count, loads, rib, .flexibility = numbers};
    beams->sum_changes = SKEL_PICK(sum_changes);
    beams->correct = SKEL_PICK(correct);
    beams->moves = beams->flexibility + size * size;
    beams->compliances = beams->moves + size * loads;
    beams->weights = beams->compliances + loads;
    beams->stretches = beams->weights + loads;
    beams->response = beams->stretches + loads;
    for (gsize ring = 0, first = 0; ring < rings; first = ends[ring++])
        if (!add_ring(beams, first, ends[ring] - first, wall, error))
            return NULL;
    apply_loads(beams, ends, rings, wall);
    weigh_loads(beams);
    return g_steal_pointer(&beams);
}

void skel_beams_free(SkelBeams *beams)
{
    if (beams)
        g_free(beams->flexibility);
    g_free(beams);
}

/* The flexibility of the chord and of the rest between its ends, in series. Removing a spring is
 * adding one of negative stiffness, and makes this negative. */
static gdouble in_series(const SkelBeams *beams, SkelChord chord, gboolean present)
{
    SkelXY unit;
    gdouble own = direction(beams->nodes[chord.from], beams->nodes[chord.to], &unit) / beams->rib;
    gsize size = 2 * beams->count;
    gdouble rest = 0;
    for (gsize axis = 0; axis < 2; axis++)
        rest += (axis ? unit.y : unit.x) *
                (stretch(beams->flexibility + (2 * chord.to + axis) * size, 1, chord, unit) -
                 stretch(beams->flexibility + (2 * chord.from + axis) * size, 1, chord, unit));
    /* Rounding must not change the sign where the chord is all that holds two rings together. */
    return present ? MIN(rest - own, -own * GROUND) : MAX(rest, 0) + own;
}

gdouble skel_beams_rate(const SkelBeams *beams, SkelChord chord, gboolean present)
{
    SkelXY unit;
    direction(beams->nodes[chord.from], beams->nodes[chord.to], &unit);
    gdouble sum = 0;
    beams->sum_changes(beams, chord, unit, &sum);
    return sum / fabs(in_series(beams, chord, present));
}

void skel_beams_toggle(SkelBeams *beams, SkelChord chord, gboolean present)
{
    gdouble series = in_series(beams, chord, present);
    SkelXY unit;
    pull(beams, chord, &unit);
    for (gsize load = 0; load < beams->loads; load++) {
        gdouble change = stretch(beams->moves + load, beams->loads, chord, unit);
        beams->stretches[load] = change;
        beams->compliances[load] -= change * change / series;
    }
    beams->correct(beams, series);
    weigh_loads(beams);
}
