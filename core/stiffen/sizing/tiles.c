/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The members that can matter in each tile. */
#include "stiffen/sizing/members.h"

/* Samples are 2 pixels apart in a mask of this many pixels, and 4 once the fillets are as wide. */
#define LARGE_MASK 2e6

static SkelXY tile_centre(const SkelTiles *tiles, gint column, gint row)
{
    return (SkelXY){(column + 0.5) * tiles->side, (row + 0.5) * tiles->side};
}

static void link_member(SkelTiles *tiles, const SkelMembers *members, guint32 number)
{
    const SkelMember *member = &skel_vec_at(&members->members, SkelMember, number);
    gdouble reach = 0;
    for (gint i = 0; i < 4; i++)
        reach = MAX(reach, skel_member_width(members, member, i / 2, i % 2)->next);
    reach += SKEL_FILLET_REACH * members->fillet[1];
    SkelXY a = member->line.from;
    SkelXY b = member->line.to;
    gint left = (gint)MAX((MIN(a.x, b.x) - reach) / tiles->side, 0);
    gint right = (gint)MIN((MAX(a.x, b.x) + reach) / tiles->side, tiles->columns - 1);
    gint bottom = (gint)MIN((MAX(a.y, b.y) + reach) / tiles->side, tiles->rows - 1);
    for (gint y = (gint)MAX((MIN(a.y, b.y) - reach) / tiles->side, 0); y <= bottom; y++)
        for (gint x = left; x <= right; x++) {
            SkelXY centre = tile_centre(tiles, x, y);
            guint32 *tile = tiles->firsts + (gsize)y * tiles->columns + x;
            if (*tile == SKEL_NONE ||
                xy_distance(centre, xy_nearest_on_segment(centre, a, b)) > reach + tiles->radius)
                continue;
            skel_vec_push(&tiles->links, SkelTileLink, {number, *tile});
            *tile = (guint32)tiles->links.count;
        }
}

/* The least and the greatest that a member's clearance can be in a tile. */
typedef struct {
    gdouble low, high;
} Range;

static void find_ranges(const SkelTiles *tiles, const SkelMembers *members,
                        const SkelMember *member, SkelXY centre, Range ranges[2])
{
    SkelXY foot = xy_nearest_on_segment(centre, member->line.from, member->line.to);
    gdouble distance = xy_distance(centre, foot);
    gdouble along = xy_distance(member->line.from, foot);
    gdouble length = MAX(xy_distance(member->line.from, member->line.to), SKEL_TINY);
    const gdouble shares[] = {MAX(along - tiles->radius, 0) / length,
                              MIN((along + tiles->radius) / length, 1)};
    ranges[0] = ranges[1] = (Range){SKEL_FAR_AWAY, -SKEL_FAR_AWAY};
    for (gint i = 0; i < 8; i++) {
        const SkelWidth *from = skel_member_width(members, member, i / 4, 0);
        const SkelWidth *to = skel_member_width(members, member, i / 4, 1);
        gint when = i % 2;
        gdouble first = when ? from->next : from->now;
        gdouble width = first + shares[i / 2 % 2] * ((when ? to->next : to->now) - first);
        ranges[when].low = MIN(ranges[when].low, distance - tiles->radius - width);
        ranges[when].high = MAX(ranges[when].high, distance + tiles->radius - width);
    }
}

/* Keeps the least two of the values that it is given, in rising order. */
static void note_least(gdouble two[2], gdouble value)
{
    two[1] = MIN(two[1], MAX(two[0], value));
    two[0] = MIN(two[0], value);
}

/* The least two ends of the ranges of one kind of member in a tile. */
typedef struct {
    gdouble lows[2];     /* after the round */
    gdouble highs[2][2]; /* before and after it */
} Bounds;

/* Wide fillets reach far, so many members come near a tile. This unlinks those that cannot be
 * nearest, and all of them if no edge gets to the tile. */
static void cull_tile(const SkelTiles *tiles, const SkelMembers *members, guint32 *tile,
                      SkelXY centre)
{
    const gdouble away = SKEL_FAR_AWAY;
    const Bounds none = {{away, away}, {{away, away}, {away, away}}};
    Bounds bounds[2] = {none, none}; /* of the wall and of the ribs */
    for (guint32 at = *tile; at;) {
        SkelTileLink link = skel_vec_at(&tiles->links, SkelTileLink, at - 1);
        const SkelMember *member = &skel_vec_at(&members->members, SkelMember, link.member);
        Bounds *own = &bounds[member->span == SKEL_NONE];
        Range ranges[2];
        find_ranges(tiles, members, member, centre, ranges);
        note_least(own->lows, ranges[1].low);
        note_least(own->highs[0], ranges[0].high);
        note_least(own->highs[1], ranges[1].high);
        at = link.next;
    }
    const gfloat fillet = (gfloat)members->fillet[1];
    const gfloat ribs = skel_blend((gfloat)bounds[1].lows[0], (gfloat)bounds[1].lows[1], 0, fillet);
    if (skel_blend(ribs, (gfloat)bounds[0].lows[0], 0, fillet) > 0)
        *tile = 0;
    for (guint32 *at = tile; *at;) {
        SkelTileLink *link = &skel_vec_at(&tiles->links, SkelTileLink, *at - 1);
        const SkelMember *member = &skel_vec_at(&members->members, SkelMember, link->member);
        const gint is_rib = member->span == SKEL_NONE;
        Range ranges[2];
        find_ranges(tiles, members, member, centre, ranges);
        /* It can be the nearest wall or one of the nearest two ribs, at either time. */
        if (ranges[0].low <= bounds[is_rib].highs[0][is_rib] ||
            ranges[1].low <= bounds[is_rib].highs[1][is_rib])
            at = &link->next;
        else
            *at = link->next;
    }
}

gboolean skel_tiles_init(SkelTiles *tiles, const SkelMembers *members, const SkelMask *open,
                         const SkelProgress *progress, GError **error)
{
    gint spacing = (gdouble)open->rect.width * open->rect.height < LARGE_MASK ? 1
                   : members->fillet[0] < 4                                   ? 2
                                                                              : 4;
    gint side = spacing > 1 ? spacing * (SKEL_TILE - 1) : SKEL_TILE;
    *tiles = (SkelTiles){spacing,
                         side,
                         (side + spacing - 1) * G_SQRT2 / 2,
                         skel_count_blocks(open->rect.width, side),
                         skel_count_blocks(open->rect.height, side),
                         .links = SKEL_VEC(SkelTileLink)};
    gsize count = (gsize)tiles->columns * tiles->rows;
    tiles->firsts = skel_new(guint32, count, error);
    if (!tiles->firsts)
        return FALSE;
    /* Tiles that have no open pixel keep SKEL_NONE, and get no links. */
    memset(tiles->firsts, 0xff, count * sizeof *tiles->firsts);
    for (gint y = 0, width = open->rect.width; y < open->rect.height; y++) {
        const guint8 *row = open->pixels + y * open->stride;
        guint32 *firsts = tiles->firsts + (gsize)(y / side) * tiles->columns;
        for (gint x = 0, column = 0; x < width; x += side, column++)
            if (firsts[column] && memchr(row + x, 1, MIN(side, width - x)))
                firsts[column] = 0;
    }
    for (guint32 i = 0; i < members->members.count; i++)
        link_member(tiles, members, i);
    if (!skel_vec_check(&tiles->links, error))
        return FALSE;
    for (gsize i = 0; i < count; i++) {
        if (tiles->firsts[i] == SKEL_NONE)
            tiles->firsts[i] = 0;
        cull_tile(tiles, members, tiles->firsts + i,
                  tile_centre(tiles, (gint)(i % tiles->columns), (gint)(i / tiles->columns)));
        if (!skel_tick(progress, i, count, error))
            return FALSE;
    }
    return TRUE;
}
