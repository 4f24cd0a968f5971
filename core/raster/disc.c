/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "raster/disc.h"

#include "base/machine.h"

#define LANES 8
#define CHUNK 64

/* The two ends, four tops and bottoms, and six pairs of crossings. */
#define MAX_LEVELS 22

typedef struct {
    gint32 from, to;
} Range;

static inline Range meet(Range a, Range b)
{
    return (Range){MAX(a.from, b.from), MIN(a.to, b.to)};
}

static inline Range rows_of_disc(SkelDisc disc)
{
    gint32 radius = skel_root(disc.limit);
    return (Range){disc.y - radius, disc.y + radius + 1};
}

/* Rows that hold all of `disc` outside `other`: the segment beyond their common chord. */
static inline Range rows_outside(SkelDisc disc, SkelDisc other)
{
    const gdouble slack = 1e-3;
    gdouble dx = other.x - disc.x, dy = other.y - disc.y;
    gdouble apart = sqrt(dx * dx + dy * dy);
    gdouble radius = sqrt(disc.limit) + slack;
    gdouble chord = (disc.limit - other.limit - 1 + dx * dx + dy * dy) / (2 * apart) + slack;
    if (chord < -radius)
        return (Range){0, 0};
    chord = MIN(chord, radius);
    gdouble spread = sqrt(radius * radius - chord * chord) * fabs(dx) / apart;
    dy /= apart;
    gdouble top = -radius * dy <= chord ? -radius : chord * dy - spread;
    gdouble bottom = radius * dy <= chord ? radius : chord * dy + spread;
    return (Range){(gint32)(disc.y + top), (gint32)(disc.y + bottom + slack) + 1};
}

static inline Range rows_of_rim(const SkelRim *rim)
{
    Range rows = rows_of_disc(rim->within[0]);
    for (gint i = 0; i < 2 && rim->within[i].limit >= 0; i++) {
        if (i > 0)
            rows = meet(rows, rows_of_disc(rim->within[i]));
        for (gint k = 0; k < 2 && rows.to - rows.from > 3 * LANES; k++)
            if (rim->without[k].limit >= 0)
                rows = meet(rows, rows_outside(rim->within[i], rim->without[k]));
    }
    return rows;
}

/* Empty, but not inverted, on a row that the disc misses. */
SKEL_INLINE Range columns_of(SkelDisc disc, gint32 y)
{
    gint32 dy = MIN(ABS(y - disc.y), SKEL_BEYOND_RADIUS);
    gint32 half = skel_root(disc.limit - dy * dy);
    return (Range){disc.x - MAX(half, 0), disc.x + half + 1};
}

/* A disc as a circle that no pixel centre lies near: a little large if the rim is within it, and
 * a little small if not. */
typedef struct {
    gdouble x, y, squared;
    gboolean within;
} Circle;

/* Whether a level line passes through the rim, or all but does. */
static gboolean line_meets(const Circle *circles, gint count, gdouble y)
{
    const gdouble slack = 1e-6;
    gdouble from = -G_MAXDOUBLE, to = G_MAXDOUBLE;
    gdouble cuts[2][2] = {{0}};
    gint cut = 0;
    for (const Circle *circle = circles; circle < circles + count; circle++) {
        gdouble squared = circle->squared - (y - circle->y) * (y - circle->y);
        gdouble half = sqrt(MAX(squared, 0));
        if (circle->within) {
            from = MAX(from, circle->x - half - slack);
            to = MIN(to, circle->x + half + slack);
        } else {
            cuts[cut][0] = circle->x - half;
            cuts[cut++][1] = circle->x + half;
        }
    }
    for (gint i = 0; i < 2 * cut; i++)
        if (cuts[i % cut][0] < from)
            from = MAX(from, cuts[i % cut][1]);
    return from <= to;
}

static void insert_level(gdouble *levels, gint *count, gdouble y)
{
    if (!(y > levels[0] && y < levels[*count - 1]))
        return;
    gint at = (*count)++;
    for (; levels[at - 1] > y; at--)
        levels[at] = levels[at - 1];
    levels[at] = y;
}

/* Where two neighbours take nearly all of a disc, the rim is two specks far apart. Only at a
 * circle's top or bottom, or where two circles cross, can a rim begin or end; so one line between
 * two such levels tells for all the rows there. Returns the number of `parts`. */
static gint split_rows(const SkelRim *rim, Range rows, Range parts[MAX_LEVELS])
{
    Circle circles[4];
    gint count = 0;
    for (gint i = 0; i < 4; i++) {
        SkelDisc disc = i < 2 ? rim->within[i] : rim->without[i - 2];
        if (disc.limit >= 0)
            circles[count++] = (Circle){disc.x, disc.y, disc.limit + (i < 2 ? 0.25 : 0.75), i < 2};
    }
    gdouble levels[MAX_LEVELS] = {rows.from - 1, rows.to};
    gint found = 2;
    for (const Circle *a = circles; count > 2 && a < circles + count; a++) {
        insert_level(levels, &found, a->y - sqrt(a->squared));
        insert_level(levels, &found, a->y + sqrt(a->squared));
        for (const Circle *b = circles; b < a; b++) {
            gdouble dx = b->x - a->x, dy = b->y - a->y;
            gdouble apart = dx * dx + dy * dy;
            gdouble along = (a->squared - b->squared + apart) / (2 * apart);
            gdouble across = a->squared / apart - along * along;
            for (gint side = -1; across >= 0 && side <= 1; side += 2)
                insert_level(levels, &found, a->y + along * dy + side * sqrt(across) * dx);
        }
    }
    gint part = 0;
    for (gint i = 1; count > 2 && i < found; i++)
        if (levels[i] - levels[i - 1] > 2 * LANES &&
            !line_meets(circles, count, (levels[i - 1] + levels[i]) / 2)) {
            parts[part++] = (Range){rows.from, (gint32)(levels[i - 1] + 1.5)};
            rows.from = (gint32)(levels[i] + 0.5);
        }
    parts[part] = rows;
    return part + 1;
}

/* Two cuts leave up to three pieces of a row. */
typedef struct {
    gint32 from[3][CHUNK], to[3][CHUNK];
} Pieces;

SKEL_INLINE void cut_rows(const SkelRim *rim, gboolean two_within, gboolean two_without, gint top,
                          gint count, Pieces *restrict pieces)
{
    const SkelRim discs = *rim;
    for (gint i = 0; i < count; i++) {
        Range row = columns_of(discs.within[0], top + i);
        if (two_within)
            row = meet(row, columns_of(discs.within[1], top + i));
        Range a = columns_of(discs.without[0], top + i);
        Range b = two_without ? columns_of(discs.without[1], top + i) : a;
        Range left = meet(row, (Range){0, MIN(a.from, b.from)});
        Range middle = meet(row, (Range){MIN(a.to, b.to), MAX(a.from, b.from)});
        Range right = meet(row, (Range){MAX(a.to, b.to), G_MAXINT32});
        pieces->from[0][i] = left.from;
        pieces->to[0][i] = left.to;
        pieces->from[1][i] = middle.from;
        pieces->to[1][i] = middle.to;
        pieces->from[2][i] = right.from;
        pieces->to[2][i] = right.to;
    }
}

SKEL_INLINE SkelSpan *list_rows(const SkelRim *rim, gint top, gint count, SkelSpan *out)
{
    Pieces pieces;
    /* Whole vectors cost less than a remainder. */
    gint whole = (count + LANES - 1) & -LANES;
    if (rim->within[1].limit >= 0)
        cut_rows(rim, TRUE, TRUE, top, whole, &pieces);
    else if (rim->without[1].limit >= 0)
        cut_rows(rim, FALSE, TRUE, top, whole, &pieces);
    else
        cut_rows(rim, FALSE, FALSE, top, whole, &pieces);
    for (gint k = 0; k < 3; k++) {
        gint32 longest = 0;
        for (gint i = 0; i < whole; i++)
            longest = MAX(longest, pieces.to[k][i] - pieces.from[k][i]);
        for (gint i = 0; longest > 0 && i < MIN(count, whole); i++) {
            *out = (SkelSpan){top + i, pieces.from[k][i], pieces.to[k][i]};
            out += pieces.from[k][i] < pieces.to[k][i];
        }
    }
    return out;
}

SKEL_INLINE void list_rim(const SkelRim *rim, SkelVec *spans)
{
    Range rows = rows_of_rim(rim);
    if (rows.from >= rows.to || !skel_vec_reserve(spans, 3 * (gsize)(rows.to - rows.from)))
        return;
    Range parts[MAX_LEVELS];
    parts[0] = rows;
    gint count = rows.to - rows.from > 2 * CHUNK ? split_rows(rim, rows, parts) : 1;
    SkelSpan *out = (SkelSpan *)spans->data + spans->count;
    for (gint i = 0; i < count; i++)
        for (gint top = parts[i].from; top < parts[i].to; top += CHUNK)
            out = list_rows(rim, top, MIN(CHUNK, parts[i].to - top), out);
    spans->count = out - (SkelSpan *)spans->data;
}
SKEL_KERNEL(list_rim, (const SkelRim *rim, SkelVec *spans), (rim, spans))

SkelRimFunc skel_pick_rim_func(void)
{
    return SKEL_PICK(list_rim);
}
