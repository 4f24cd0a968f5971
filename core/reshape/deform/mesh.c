/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "reshape/deform/mesh.h"

#include "base/machine.h"

/* In pixels: beyond any picture, and within the range of the mesh's fixed-point numbers. */
#define FARTHEST 2e6

/* A cell that spans the gap between two limbs is torn when they part: its side is then longer than
 * TEAR_AT_GAP * the greatest scale, in pixels. Within the shape, only a reduced one can tear. */
#define TEAR_AT_GAP 3.0
#define TEAR_WITHIN 12.0

/* Fainter pixels than this do not make the picture grow. */
#define FAINT (0.5F / G_MAXUINT8)

typedef struct {
    SkelMesh *mesh;
    const SkelDeformation *deformation;
    SkelDeformed *lines; /* a row for each worker */
} Building;

static gint32 to_units(gdouble pixels)
{
    return (gint32)lrint((pixels < FARTHEST ? MAX(pixels, -FARTHEST) : FARTHEST) * SKEL_MESH_UNIT);
}

static void place_row(gpointer data, guint index, guint worker)
{
    const Building *job = data;
    const SkelMesh *mesh = job->mesh;
    SkelRect line = rect_rows(mesh->rect, mesh->rect.y + (gint)index, 1);
    const guint32 *bone_indices =
        mesh->rig->bone_indices + rect_index(mesh->rig->rect, line.x, line.y);
    SkelDeformed *pixels = job->lines + (gsize)worker * line.width;
    skel_deformation_apply(job->deformation, line, pixels);
    for (gint i = 0; i < line.width; i++) {
        if (!bone_indices[i])
            continue;
        gsize at = (gsize)index * line.width + i;
        SkelVertex vertex = {to_units(pixels[i].place.x), to_units(pixels[i].place.y),
                             pixels[i].height};
        gboolean moved =
            vertex.x != (line.x + i) * SKEL_MESH_UNIT || vertex.y != line.y * SKEL_MESH_UNIT;
        mesh->vertices[at] = vertex;
        mesh->states[at] = SKEL_VERTEX_BOUND | (moved ? SKEL_VERTEX_MOVED : 0);
        mesh->gone[at] = (guint8)(pixels[i].gone * G_MAXUINT8 + 0.5F);
    }
}

typedef struct {
    gint32 left, top, right, bottom;
} Box;

#define NO_BOX ((Box){G_MAXINT32, G_MAXINT32, G_MININT32, G_MININT32})

static inline void box_add(Box *box, gint32 x, gint32 y)
{
    *box = (Box){MIN(box->left, x), MIN(box->top, y), MAX(box->right, x), MAX(box->bottom, y)};
}

static SkelRect box_cover(Box box, gint32 margin)
{
    if (box.left > box.right)
        return (SkelRect){0};
    return skel_mesh_cover(box.left - margin, box.top - margin, box.right + margin,
                           box.bottom + margin);
}

static gboolean shows(const SkelMesh *mesh, gint x, gint y)
{
    const SkelRig *rig = mesh->rig;
    if (mesh->gone[rect_index(mesh->rect, x, y)] == G_MAXUINT8)
        return FALSE;
    return rig->flags[rect_index(rig->rect, x, y)] & SKEL_SHOWN ||
           (!rig->matte.paper.colours && colour_get(rig->matte.figure, x, y)[SKEL_ALPHA] > FAINT);
}

/* Whether a cell with a moved corner is drawn; if so, adds it to `reach`. */
static gboolean judge_cell(const Building *job, gint x, gint y, Box *reach)
{
    const SkelMesh *mesh = job->mesh;
    const SkelRig *rig = mesh->rig;
    guint all = G_MAXUINT, solid = SKEL_SOLID, gone = G_MAXUINT8;
    Box box = NO_BOX;
    for (gint k = 0; k < 4; k++) {
        gsize at = rect_index(mesh->rect, x + k % 2, y + k / 2);
        all &= mesh->states[at];

        gone &= mesh->gone[at];
        solid &= rig->flags[rect_index(rig->rect, x + k % 2, y + k / 2)];
        box_add(&box, mesh->vertices[at].x, mesh->vertices[at].y);
    }
    gdouble longest =
        (solid ? TEAR_WITHIN : TEAR_AT_GAP) * job->deformation->most_scale * SKEL_MESH_UNIT;
    if (!(all & SKEL_VERTEX_BOUND) || gone == G_MAXUINT8 ||
        MAX(box.right - box.left, box.bottom - box.top) > longest)
        return FALSE;
    box_add(reach, box.left, box.top);
    box_add(reach, box.right, box.bottom);
    return TRUE;
}

static void judge_tiles(gpointer data, guint index, G_GNUC_UNUSED guint worker)
{
    const Building *job = data;
    const SkelMesh *mesh = job->mesh;
    SkelRect cells = {mesh->rect.x, mesh->rect.y, mesh->rect.width - 1, mesh->rect.height - 1};
    gint columns = (mesh->rect.width + SKEL_MESH_TILE - 1) / SKEL_MESH_TILE;
    for (gint column = 0; column < columns; column++) {
        SkelRect square = {cells.x + column * SKEL_MESH_TILE,
                           cells.y + (gint)index * SKEL_MESH_TILE, SKEL_MESH_TILE, SKEL_MESH_TILE};
        square = rect_intersect(square, cells);
        Box reach = NO_BOX, shown = NO_BOX;
        guint changes = FALSE;
        SKEL_EACH_PIXEL (x, y, square) {
            gsize at = rect_index(mesh->rect, x, y);
            const guint8 *state = mesh->states + at, *below = state + mesh->rect.width;
            if (!*state)
                continue;
            changes |= mesh->gone[at];
            if (!((state[0] | state[1] | below[0] | below[1]) & SKEL_VERTEX_MOVED))
                continue;
            changes = TRUE;
            mesh->drawn[at] = judge_cell(job, x, y, &reach);
            if (mesh->states[at] & SKEL_VERTEX_MOVED && shows(mesh, x, y))
                box_add(&shown, mesh->vertices[at].x, mesh->vertices[at].y);
        }
        mesh->tiles[(gsize)index * columns + column] = (SkelTile){
            changes ? square : (SkelRect){0}, box_cover(reach, 0),
            box_cover(shown, to_units(MIN(job->deformation->most_scale, SKEL_MAX_FACTOR) / 2))};
    }
}

gboolean skel_mesh_init(SkelMesh *mesh, const SkelDeformation *deformation,
                        const SkelProgress *progress, GError **error)
{
    SkelRect rect = rect_intersect(rect_grow(deformation->rect, 1), deformation->rig->rect);
    gsize area = rect_area(rect);
    guint rows = (rect.height + SKEL_MESH_TILE - 1) / SKEL_MESH_TILE;
    guint workers = skel_count_workers(4 * area);
    *mesh = (SkelMesh){.rig = deformation->rig,
                       .rect = rect,
                       .tile_count =
                           (gsize)rows * ((rect.width + SKEL_MESH_TILE - 1) / SKEL_MESH_TILE)};
    g_autofree SkelDeformed *lines = skel_new(SkelDeformed, (gsize)rect.width * workers, error);
    Building job = {mesh, deformation, lines};
    return lines && (mesh->vertices = skel_new(SkelVertex, area, error)) &&
           (mesh->states = skel_new(guint8, area, error)) &&
           (mesh->gone = skel_new(guint8, area, error)) &&
           (mesh->drawn = skel_new(guint8, area, error)) &&
           (mesh->tiles = skel_new(SkelTile, mesh->tile_count, error)) &&
           skel_parallel(place_row, &job, rect.height, workers, SKEL_STAGE(progress, 0, 0.6),
                         error) &&
           skel_parallel(judge_tiles, &job, rows, workers, SKEL_STAGE(progress, 0.6, 1), error);
}

void skel_mesh_clear(SkelMesh *mesh)
{
    g_free(mesh->vertices);
    g_free(mesh->states);
    g_free(mesh->gone);
    g_free(mesh->drawn);
    g_free(mesh->tiles);
}
