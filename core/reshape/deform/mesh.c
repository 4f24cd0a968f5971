/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "reshape/deform/mesh.h"

#include "base/machine.h"

/* A cell is torn when its corners are further apart than one of these, times the greatest scale, in
 * pixels. Within the shape only a reduced cell can tear, and pins may stretch one a long way. */
#define TEAR_AT_CUT 2.0
#define TEAR_AT_GAP 3.0
#define TEAR_WITHIN 12.0
#define TEAR_UNDER_PINS 64.0

/* Fainter pixels than this do not make the picture grow. */
#define FAINT (0.5F / G_MAXUINT8)

typedef struct {
    gint32 left, top, right, bottom;
} Box;

#define NO_BOX ((Box){G_MAXINT32, G_MAXINT32, G_MININT32, G_MININT32})

static inline void box_add(Box *box, const SkelMesh *mesh, gint x, gint y)
{
    const SkelShift *shift = &mesh->shifts[skel_rect_index(mesh->rig->rect, x, y)];
    x = x * SKEL_MESH_UNIT + shift->x;
    y = y * SKEL_MESH_UNIT + shift->y;
    *box = (Box){MIN(box->left, x), MIN(box->top, y), MAX(box->right, x), MAX(box->bottom, y)};
}

static SkelRect box_cover(Box box, gint32 margin)
{
    if (box.left > box.right)
        return (SkelRect){0};
    return skel_mesh_cover(box.left - margin, box.top - margin, box.right + margin,
                           box.bottom + margin);
}

gboolean skel_mesh_init(SkelMesh *mesh, const SkelRig *rig, GError **error)
{
    gsize area = skel_rect_area(rig->rect);
    *mesh = (SkelMesh){.rig = rig, .most_scale = 1};
    return (mesh->shifts = skel_new(SkelShift, area, error)) &&
           (mesh->gone = skel_new(guint8, area, error)) &&
           (mesh->states = skel_new(guint8, area, error));
}

void skel_mesh_get_axes(const SkelMesh *mesh, gint x, gint y, SkelXY axes[2])
{
    SkelXY place = skel_mesh_get_place(mesh, x, y);
    gboolean found[2] = {FALSE, FALSE};
    for (gint axis = 0; axis < 2; axis++) {
        gdouble least = TEAR_AT_CUT * mesh->most_scale;
        for (gint sign = -1; sign <= 1; sign += 2) {
            gint next_x = x + sign * (axis == 0), next_y = y + sign * (axis == 1);
            if (!skel_rig_get_bone_index(mesh->rig, next_x, next_y))
                continue;
            SkelXY step = xy_scale(xy_sub(skel_mesh_get_place(mesh, next_x, next_y), place), sign);
            if (fabs(xy_length(step) - 1) < least - 1) {
                least = fabs(xy_length(step) - 1) + 1;
                axes[axis] = step;
                found[axis] = TRUE;
            }
        }
    }
    if (!found[0])
        axes[0] = found[1] ? xy_scale(xy_normal(axes[1]), -1) : (SkelXY){1, 0};
    if (!found[1])
        axes[1] = xy_normal(axes[0]);
}

SkelXY skel_mesh_follow(const SkelMesh *mesh, SkelPoint pixel, SkelXY place)
{
    const SkelRig *rig = mesh->rig;
    gint x = skel_floor_divide(pixel.x, rig->reduction),
         y = skel_floor_divide(pixel.y, rig->reduction);
    if (!skel_rect_contains(mesh->changed, x, y) || !skel_rig_get_bone_index(rig, x, y))
        return place;
    SkelXY axes[2], offset = xy_sub(skel_rig_from_canvas(rig, place), (SkelXY){x, y});
    skel_mesh_get_axes(mesh, x, y, axes);
    place = xy_add_scaled(skel_mesh_get_place(mesh, x, y), axes[0], offset.x);
    return skel_rig_to_canvas(rig, xy_add_scaled(place, axes[1], offset.y));
}

guint skel_mesh_find_shred(const SkelMesh *mesh, gint x, gint y, gint corner)
{
    SkelXY own = skel_mesh_get_place(mesh, x + corner % 2, y + corner / 2);
    guint shred = 0;
    for (gint k = 0; k < 4; k++)
        if (xy_distance(own, skel_mesh_get_place(mesh, x + k % 2, y + k / 2)) <
            TEAR_AT_CUT * mesh->most_scale)
            shred |= 1U << k;
    return shred;
}

/* Whether a pixel near one beside a cut has left it. */
static gboolean is_parted(const SkelMesh *mesh, gint x, gint y)
{
    SkelRect near = skel_rect_around(x, y, 2);
    SKEL_EACH_PIXEL (u, v, near)
        if (skel_rig_get_bone_index(mesh->rig, u, v) &&
            xy_distance(skel_mesh_get_place(mesh, x, y), skel_mesh_get_place(mesh, u, v)) >
                (TEAR_AT_CUT + xy_length((SkelXY){u - x, v - y})) * mesh->most_scale)
            return TRUE;
    return FALSE;
}

/* The fading takes half a pixel off the part, so its last two pixels are drawn out by that. */
static void smooth_cut_pixel(SkelMesh *mesh, gint x, gint y, SkelXY to_cut)
{
    gdouble distance = xy_length(to_cut);
    SkelXY out = xy_unit(to_cut), axes[2];
    SkelPoint deep = {x - (gint)lrint(4 * out.x), y - (gint)lrint(4 * out.y)};
    guint8 *gone = &mesh->gone[skel_rect_index(mesh->rig->rect, x, y)];
    *gone = MAX(*gone, (guint8)lrint(fmax(1 - distance, 0) * G_MAXUINT8));
    mesh->changed = skel_rect_union(mesh->changed, skel_rect_around(x, y, 0));
    if (!skel_rig_get_bone_index(mesh->rig, deep.x, deep.y))
        return;
    skel_mesh_get_axes(mesh, deep.x, deep.y, axes);
    out = xy_add_scaled(xy_scale(axes[0], out.x), axes[1], out.y);
    skel_mesh_set_place(mesh, x, y, xy_add_scaled(skel_mesh_get_place(mesh, x, y), out, 0.5));
}

void skel_mesh_smooth_cuts(SkelMesh *mesh)
{
    const SkelRig *rig = mesh->rig;
    SkelRect changed = skel_rect_intersect(skel_rect_grow(mesh->changed, 2), rig->rect);
    SKEL_EACH (const SkelCut, cut, rig->bones->cuts) {
        SkelXY a = skel_cuts_reduce(cut->from, rig->reduction),
               b = skel_cuts_reduce(cut->to, rig->reduction);
        SkelRect box =
            skel_rect_intersect(skel_rect_union(skel_rect_around((gint)a.x, (gint)a.y, 3),
                                                skel_rect_around((gint)b.x, (gint)b.y, 3)),
                                changed);
        SKEL_EACH_PIXEL (x, y, box) {
            SkelXY centre = xy_centre_of((SkelPoint){x, y});
            SkelXY to_cut = xy_sub(xy_nearest_on_segment(centre, a, b), centre);
            if (xy_length(to_cut) < 2 && xy_dot(xy_sub(centre, a), xy_sub(b, a)) >= 0 &&
                xy_dot(xy_sub(centre, b), xy_sub(a, b)) > 0 && skel_rig_get_bone_index(rig, x, y) &&
                is_parted(mesh, x, y))
                smooth_cut_pixel(mesh, x, y, to_cut);
        }
    }
}

static gboolean shows(const SkelMesh *mesh, gint x, gint y)
{
    const SkelRig *rig = mesh->rig;
    gsize at = skel_rect_index(rig->rect, x, y);
    return mesh->gone[at] < G_MAXUINT8 &&
           (rig->flags[at] & SKEL_SHOWN ||
            (!rig->matte.paper.colours && colour_get(rig->matte.figure, x, y)[SKEL_ALPHA] > FAINT));
}

/* Adds the corners of a cell that is drawn to `reach`. */
static inline SkelCellState judge_cell(const SkelMesh *mesh, gint x, gint y, Box *reach)
{
    const SkelRig *rig = mesh->rig;
    guint all = G_MAXUINT, any = 0, gone = G_MAXUINT8, moved = FALSE;
    Box box = NO_BOX;
    for (gint k = 0; k < 4; k++) {
        gsize at = skel_rect_index(rig->rect, x + k % 2, y + k / 2);
        if (!rig->bone_indices[at])
            return SKEL_CELL_STAYS;
        moved |= skel_mesh_has_moved(mesh, at);
        gone &= mesh->gone[at];
        all &= rig->flags[at];
        any |= rig->flags[at];
        box_add(&box, mesh, x + k % 2, y + k / 2);
    }
    if (!moved || gone == G_MAXUINT8)
        return SKEL_CELL_STAYS;
    *reach = (Box){MIN(reach->left, box.left), MIN(reach->top, box.top),
                   MAX(reach->right, box.right), MAX(reach->bottom, box.bottom)};
    gdouble longest = any & SKEL_ON_CUT                         ? TEAR_AT_CUT
                      : mesh->moves_all && all & SKEL_CONNECTED ? TEAR_UNDER_PINS
                      : all & SKEL_SOLID                        ? TEAR_WITHIN
                                                                : TEAR_AT_GAP;
    if (rig->reduction > 1)
        longest = MIN(longest, TEAR_WITHIN);
    return MAX(box.right - box.left, box.bottom - box.top) >
                   longest * mesh->most_scale * SKEL_MESH_UNIT
               ? SKEL_CELL_TORN
               : SKEL_CELL_MOVES;
}

static void judge_tiles(gpointer data, guint index, G_GNUC_UNUSED guint worker)
{
    const SkelMesh own = *(const SkelMesh *)data, *mesh = &own;
    SkelRect cells = skel_rect_intersect(mesh->changed, skel_rect_grow(mesh->rig->rect, -1));
    gint columns = skel_count_blocks(mesh->changed.width, SKEL_MESH_TILE);
    gint32 scale = skel_mesh_to_units(MIN(mesh->most_scale, SKEL_MAX_FACTOR));
    for (gint column = 0; column < columns; column++) {
        SkelRect square = {cells.x + column * SKEL_MESH_TILE,
                           cells.y + (gint)index * SKEL_MESH_TILE, SKEL_MESH_TILE, SKEL_MESH_TILE};
        square = skel_rect_intersect(square, cells);
        Box reach = NO_BOX, shown = NO_BOX;
        guint changes = FALSE, is_torn = FALSE;
        SKEL_EACH_PIXEL (x, y, square) {
            gsize at = skel_rect_index(mesh->rig->rect, x, y);
            if (!mesh->rig->bone_indices[at])
                continue;
            SkelCellState state = mesh->states[at] = judge_cell(mesh, x, y, &reach);
            gboolean has_moved = skel_mesh_has_moved(mesh, at);
            changes |= mesh->gone[at] | state | has_moved;
            is_torn |= state == SKEL_CELL_TORN;
            if (has_moved && shows(mesh, x, y))
                box_add(&shown, mesh, x, y);
        }
        /* The shreds of a torn cell reach past its corners, by two axes at most. */
        mesh->tiles[(gsize)index * columns + column] =
            (SkelTile){changes ? square : (SkelRect){0},
                       box_cover(reach, is_torn ? (gint32)(2 * TEAR_AT_CUT) * scale : 0),
                       box_cover(shown, scale / 2)};
    }
}

gboolean skel_mesh_finish(SkelMesh *mesh, const SkelProgress *progress, GError **error)
{
    SkelRect rect = mesh->changed =
        skel_rect_intersect(skel_rect_grow(mesh->changed, 1), mesh->rig->rect);
    gint rows = skel_count_blocks(rect.height, SKEL_MESH_TILE);
    mesh->tile_count = (gsize)skel_count_blocks(rect.width, SKEL_MESH_TILE) * rows;
    return (mesh->tiles = skel_new(SkelTile, mesh->tile_count, error)) &&
           skel_parallel(judge_tiles, mesh, rows, skel_count_workers(4 * skel_rect_area(rect)),
                         progress, error);
}
