#include "disc.h"

#include "machine.h"

#define LANES 8
#define CHUNK 64

/* Beyond any radius, and small enough to square. */
#define FAR 20000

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
    gdouble dx = other.x - disc.x;
    gdouble dy = other.y - disc.y;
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
        for (gint k = 0; k < 2 && rows.to - rows.from > LANES; k++)
            if (rim->without[k].limit >= 0)
                rows = meet(rows, rows_outside(rim->within[i], rim->without[k]));
    }
    return rows;
}

/* Empty, but not inverted, on a row that the disc misses. */
SKEL_INLINE Range columns_of(SkelDisc disc, gint32 y)
{
    gint32 dy = MIN(ABS(y - disc.y), FAR);
    gint32 half = skel_root(disc.limit - dy * dy);
    return (Range){disc.x - MAX(half, 0), disc.x + half + 1};
}

/* Two cuts leave up to three pieces of a row. */
typedef struct {
    gint32 from[3][CHUNK], to[3][CHUNK];
} Pieces;

SKEL_INLINE void cut_rows(const SkelRim *rim, gboolean two_within, gboolean two_without, gint top,
                          gint count, Pieces *restrict pieces)
{
    const SkelRim discs = *rim;
    for (gint group = 0; group < count; group += LANES)
#pragma GCC unroll 1
        for (gint i = group; i < group + LANES; i++) {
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

SKEL_INLINE void list_rim(const SkelRim *rim, SkelVec *spans)
{
    Range rows = rows_of_rim(rim);
    if (rows.from >= rows.to || !skel_vec_reserve(spans, 3 * (gsize)(rows.to - rows.from)))
        return;
    SkelSpan *out = (SkelSpan *)spans->data + spans->count;
    for (gint top = rows.from; top < rows.to; top += CHUNK) {
        gint count = MIN(CHUNK, rows.to - top);
        Pieces pieces;
        if (rim->within[1].limit >= 0)
            cut_rows(rim, TRUE, TRUE, top, count, &pieces);
        else if (rim->without[1].limit >= 0)
            cut_rows(rim, FALSE, TRUE, top, count, &pieces);
        else
            cut_rows(rim, FALSE, FALSE, top, count, &pieces);
        for (gint k = 0; k < 3; k++) {
            gint32 longest = 0;
            for (gint i = 0; i < count; i++)
                longest = MAX(longest, pieces.to[k][i] - pieces.from[k][i]);
            for (gint i = 0; longest > 0 && i < count; i++) {
                *out = (SkelSpan){top + i, pieces.from[k][i], pieces.to[k][i]};
                out += pieces.from[k][i] < pieces.to[k][i];
            }
        }
    }
    spans->count = out - (SkelSpan *)spans->data;
}
SKEL_KERNEL(list_rim, (const SkelRim *rim, SkelVec *spans), (rim, spans))

SkelRimFunc skel_pick_rim_func(void)
{
    return SKEL_PICK(list_rim);
}
