/* SPDX-License-Identifier: GPL-3.0-or-later */
/* From members to pixels. A pixel's clearance is its distance from the members' edges, blended
 * where two are near so that corners get fillets. It is known before and after a round, and the
 * pixel enters at the moment in between when it reaches zero. So all edges advance together, and
 * are straight at every step. Pixels are visited in tiles, each with the members that come near. */
#include "stiffen/sizing/members.h"

#define TILE SKEL_TILE
#define PIXELS (TILE * TILE)
/* The instants of a round that are told apart, as many as a byte holds. */
#define MOMENTS 256

/* A clearance for each pixel of a tile, and the unit vector along which it grows. */
typedef struct {
    gfloat value[PIXELS], x[PIXELS], y[PIXELS];
} Field;

/* The least clearances of a tile's pixels: from the wall, and from the nearest two ribs. */
typedef struct {
    Field wall, first, second;
} Clearances;

typedef struct {
    SkelPixel pixel;
    guint8 moment;
} Swept;

typedef struct {
    const SkelMembers *members;
    const SkelMask *open;
    const SkelTiles *tiles;
    SkelVec *swept; /* Swept, for each row of tiles */
} Sweep;

/* Sets each pixel's clearance from one member, before and after the round. */
SKEL_INLINE void measure(const SkelMembers *members, const SkelMember *member, SkelXY corner,
                         gint spacing, Field clearances[2])
{
    SkelXY way = xy_direction(member->line.from, member->line.to);
    way = xy_is_zero(way) ? (SkelXY){1, 0} : way;
    SkelXY start = xy_sub(corner, member->line.from);
    const gfloat along = (gfloat)xy_dot(way, start);
    const gfloat across = (gfloat)xy_cross(way, start);
    const gfloat wx = (gfloat)way.x;
    const gfloat wy = (gfloat)way.y;
    const gfloat length = MAX((gfloat)xy_distance(member->line.from, member->line.to), SKEL_TINY);
    gfloat feet[PIXELS];
    gfloat sides[PIXELS];
    gfloat distances[PIXELS];
    for (guint i = 0; i < PIXELS; i++) {
        gfloat x = (gfloat)((gint)(i % TILE) * spacing);
        gfloat y = (gfloat)((gint)(i / TILE) * spacing);
        gfloat u = along + wx * x + wy * y, v = across + wx * y - wy * x;
        /* Sums of magnitudes clamp it to the member without a branch. */
        feet[i] = (fabsf(u) - fabsf(u - length) + length) / 2;
        distances[i] = sqrtf((u - feet[i]) * (u - feet[i]) + v * v);
        sides[i] = v / (distances[i] + SKEL_TINY);
        gfloat ahead = (u - feet[i]) / (distances[i] + SKEL_TINY);
        clearances[0].x[i] = clearances[1].x[i] = wx * ahead - wy * sides[i];
        clearances[0].y[i] = clearances[1].y[i] = wy * ahead + wx * sides[i];
    }
    for (gint when = 0; when < 2; when++) {
        gfloat w[2][2];
        for (gint i = 0; i < 4; i++) {
            const SkelWidth *width = skel_member_width(members, member, i / 2, i % 2);
            w[i / 2][i % 2] = (gfloat)(when ? width->next : width->now) / 2;
        }
        const gfloat mean = w[0][0] + w[1][0];
        const gfloat skew = w[0][0] - w[1][0];
        const gfloat taper = (w[0][1] + w[1][1] - mean) / length;
        const gfloat twist = (w[0][1] - w[1][1] - skew) / length;
        for (guint i = 0; i < PIXELS; i++)
            clearances[when].value[i] =
                distances[i] - mean - taper * feet[i] - sides[i] * (skew + twist * feet[i]);
    }
}

/* Exchanges the pixels at which `other` is less, so that `lesser` keeps the lesser. */
SKEL_INLINE void keep_lesser(Field *restrict lesser, Field *restrict other)
{
    for (guint i = 0; i < PIXELS; i++) {
        gfloat turn = (gfloat)(other->value[i] < lesser->value[i]);
        gfloat value = lesser->value[i];
        gfloat x = turn * (other->x[i] - lesser->x[i]);
        gfloat y = turn * (other->y[i] - lesser->y[i]);
        lesser->value[i] = MIN(value, other->value[i]);
        other->value[i] = MAX(value, other->value[i]);
        lesser->x[i] += x;
        lesser->y[i] += y;
        other->x[i] -= x;
        other->y[i] -= y;
    }
}

SKEL_INLINE void blend(Field *restrict a, const Field *restrict b, gfloat fillet)
{
    for (guint i = 0; i < PIXELS; i++)
        a->value[i] =
            skel_blend(a->value[i], b->value[i], a->x[i] * b->x[i] + a->y[i] * b->y[i], fillet);
}

/* Appends the open pixels of a tile that the edges pass, from its samples' clearances. */
SKEL_INLINE void list_swept(const Sweep *sweep, SkelPoint corner, const Clearances near[2],
                            gint spacing, SkelVec *swept)
{
    const SkelMask *open = sweep->open;
    gint width = MIN(sweep->tiles->side, open->rect.width - corner.x);
    for (gint y = 0; y < MIN(sweep->tiles->side, open->rect.height - corner.y); y++) {
        const guint8 *pixels = open->pixels + (corner.y + y) * open->stride + corner.x;
        if (!memchr(pixels, 1, width))
            continue;
        gfloat rows[2][TILE + 1] = {0};
        for (gint when = 0; when < 2; when++) {
            const gfloat *above = near[when].first.value + (gssize)(y / spacing) * TILE;
            const gfloat *below = y % spacing ? above + TILE : above;
            for (gint i = 0; i < TILE; i++)
                rows[when][i] =
                    above[i] + (below[i] - above[i]) * ((gfloat)(y % spacing) / (gfloat)spacing);
        }
        for (gint i = 0; i * spacing < width; i++) {
            if (MIN(rows[1][i], rows[1][i + 1]) >= 0)
                continue;
            for (gint k = 0, x = i * spacing; k < spacing && x < width; k++, x++) {
                if (!pixels[x])
                    continue;
                gfloat share = (gfloat)k / (gfloat)spacing;
                gfloat after = rows[1][i] + (rows[1][i + 1] - rows[1][i]) * share;
                gfloat before = MAX(rows[0][i] + (rows[0][i + 1] - rows[0][i]) * share, 0);
                if (after < 0)
                    skel_vec_push(swept, Swept,
                                  {{corner.x + x, corner.y + y},
                                   (guint8)((MOMENTS - 1) * before / (before - after))});
            }
        }
    }
}

SKEL_INLINE void sweep_tile(const Sweep *sweep, gint column, gint row)
{
    Clearances near[2] = {0};
    Field own[2];
    for (gint when = 0; when < 2; when++)
        for (guint i = 0; i < PIXELS; i++)
            near[when].wall.value[i] = near[when].first.value[i] = near[when].second.value[i] =
                SKEL_FAR_AWAY;
    SkelPoint corner = {column * sweep->tiles->side, row * sweep->tiles->side};
    for (guint32 at = sweep->tiles->firsts[(gsize)row * sweep->tiles->columns + column]; at;) {
        SkelTileLink link = skel_vec_at(&sweep->tiles->links, SkelTileLink, at - 1);
        const SkelMember *member = &skel_vec_at(&sweep->members->members, SkelMember, link.member);
        measure(sweep->members, member, (SkelXY){corner.x + 0.5, corner.y + 0.5},
                sweep->tiles->spacing, own);
        for (gint when = 0; when < 2; when++) {
            keep_lesser(member->span == SKEL_NONE ? &near[when].first : &near[when].wall,
                        own + when);
            if (member->span == SKEL_NONE)
                keep_lesser(&near[when].second, own + when);
        }
        at = link.next;
    }
    for (gint when = 0; when < 2; when++) {
        blend(&near[when].first, &near[when].second, (gfloat)sweep->members->fillet[when]);
        blend(&near[when].first, &near[when].wall, (gfloat)sweep->members->fillet[when]);
    }
    /* A constant spacing spares the divisions. */
    if (sweep->tiles->spacing == 1)
        list_swept(sweep, corner, near, 1, sweep->swept + row);
    else if (sweep->tiles->spacing == 2)
        list_swept(sweep, corner, near, 2, sweep->swept + row);
    else
        list_swept(sweep, corner, near, 4, sweep->swept + row);
}

SKEL_INLINE void sweep_row(gpointer job, guint row, G_GNUC_UNUSED guint worker)
{
    const Sweep *sweep = job;
    sweep->swept[row] = SKEL_VEC(Swept);
    for (gint column = 0; column < sweep->tiles->columns; column++)
        if (sweep->tiles->firsts[(gsize)row * sweep->tiles->columns + column])
            sweep_tile(sweep, column, (gint)row);
}
SKEL_TASK_KERNEL(sweep_row)

/* Fills those of the pixels that rest on material. The others are appended to `waiting`. */
static void fill_touching(SkelPartRaster *part, const SkelPixel *pixels, gsize count,
                          SkelVec *waiting)
{
    for (gsize i = 0; i < count; i++) {
        SkelPixel pixel = pixels[i];
        if (!skel_holds(part->open, pixel.x, pixel.y))
            continue;
        if (!skel_part_touches_material(part, pixel)) {
            skel_vec_push(waiting, SkelPixel, pixel);
            continue;
        }
        skel_part_fill(part, pixel.x, pixel.y);
        if (skel_part_pending(part) > part->most_step / 2)
            skel_part_close_step(part, 1);
    }
}

/* Steps end between moments where they can, so that no edge is left half drawn. */
static gboolean fill_in_turn(SkelPartRaster *part, const SkelVec *swept, gint rows, GError **error)
{
    gsize ends[MOMENTS + 1] = {0};
    for (const SkelVec *row = swept; row < swept + rows; row++) {
        if (!skel_vec_check(row, error))
            return FALSE;
        for (gsize i = 0; i < row->count; i++)
            ends[skel_vec_at(row, Swept, i).moment + 1]++;
    }
    for (gsize i = 0; i < MOMENTS; i++)
        ends[i + 1] += ends[i];
    g_autofree SkelPixel *sorted = skel_new(SkelPixel, ends[MOMENTS], error);
    if (!sorted)
        return FALSE;
    for (const SkelVec *row = swept; row < swept + rows; row++)
        for (gsize i = 0; i < row->count; i++)
            sorted[ends[skel_vec_at(row, Swept, i).moment]++] = skel_vec_at(row, Swept, i).pixel;
    g_auto(SkelVec) waiting = SKEL_VEC(SkelPixel);
    for (gsize moment = 0, first = 0; moment < MOMENTS; first = ends[moment++]) {
        fill_touching(part, sorted + first, ends[moment] - first, &waiting);
        /* Those that wait again are no more than were read, so the list can be its own source. */
        gsize count = waiting.count;
        waiting.count = 0;
        fill_touching(part, waiting.data, count, &waiting);
        if (skel_part_pending(part) >= part->least_step)
            skel_part_close_step(part, part->least_step);
    }
    return skel_vec_check(&waiting, error);
}

gboolean skel_members_rasterise(const SkelMembers *members, SkelPartRaster *part,
                                const SkelProgress *progress, GError **error)
{
    g_auto(SkelTiles) tiles = {0};
    if (!skel_tiles_init(&tiles, members, part->open, SKEL_STAGE(progress, 0, 0.3), error))
        return FALSE;
    g_autofree SkelVec *swept = skel_new(SkelVec, tiles.rows, error);
    gboolean ok = swept &&
                  skel_parallel(SKEL_PICK(sweep_row), &(Sweep){members, part->open, &tiles, swept},
                                tiles.rows, skel_count_workers(tiles.links.count * PIXELS),
                                SKEL_STAGE(progress, 0.3, 1), error) &&
                  fill_in_turn(part, swept, tiles.rows, error) &&
                  skel_part_report(part, progress, 1, error);
    for (gint row = 0; swept && row < tiles.rows; row++)
        skel_vec_clear(swept + row);
    return ok;
}
