/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Tying a picture to bones: each pixel of a shape, and of the fringe around it, is bound to one. */
#pragma once

#include "numeric/solver.h"
#include "reshape/render/matte.h"
#include "reshape/rig/anatomy.h"

/* A bone in the rig's pixels, where the centre of pixel (0, 0) is (0, 0). */
typedef struct {
    gfloat x, y, radius;
} SkelBoneDisc;

/* A pixel beyond the shape, and the neighbour nearer to the shape that it goes with. */
typedef struct {
    SkelPoint pixel, leader;
    guint16 steps, clear_steps; /* from the shape, and from the last pixel that shows */
} SkelFollower;

enum {
    SKEL_SOLID = 1,     /* in the shape or in one of its small holes, and not on a cut */
    SKEL_SHOWN = 2,     /* in the shape */
    SKEL_CONNECTED = 4, /* bound to a bone, and no bridge over a gap: diffusion may pass it */
    SKEL_ON_CUT = 8,
};

typedef struct {
    const SkelBones *bones;
    gint reduction;
    SkelMatte matte;
    SkelRect rect;         /* of the planes; its outermost pixels have no bone */
    guint8 *flags;         /* a plane */
    guint32 *bone_indices; /* a plane: the bone's number plus one, or 0 */
    SkelVec fringe;        /* SkelFollower, each after its leader */
    SkelBoneDisc *discs;   /* for each bone */
    SkelRect *bounds;      /* for each bone, around its pixels */
    gfloat *anchors[2]; /* planes, or NULL: x and y of a place on the bones that varies smoothly */
    gfloat *centres[2]; /* likewise, of the place in the middle of the pixel's own stroke */
    guint32 *cells;     /* a plane, or NULL: the pixel's cell in the pins' grid, plus one */
} SkelRig;

static inline void skel_rig_clear(SkelRig *rig)
{
    skel_matte_clear(&rig->matte);
    skel_vec_clear(&rig->fringe);
    g_free(rig->flags);
    g_free(rig->bone_indices);
    g_free(rig->cells);
    g_free(rig->discs);
    g_free(rig->bounds);
    g_free(rig->anchors[0]);
    g_free(rig->anchors[1]);
    g_free(rig->centres[0]);
    g_free(rig->centres[1]);
}
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(SkelRig, skel_rig_clear)

/* The rig's pixel that holds a bone. */
static inline SkelPoint skel_rig_locate(const SkelRig *rig, guint32 bone)
{
    SkelPoint pixel = rig->bones->at[bone].pixel;
    return (SkelPoint){skel_floor_divide(pixel.x, rig->reduction),
                       skel_floor_divide(pixel.y, rig->reduction)};
}

/* Between the rig's coordinates and the canvas's. */
static inline SkelXY skel_rig_to_canvas(const SkelRig *rig, SkelXY place)
{
    return xy_scale((SkelXY){place.x + 0.5, place.y + 0.5}, rig->reduction);
}

static inline SkelXY skel_rig_from_canvas(const SkelRig *rig, SkelXY place)
{
    return xy_add_scaled((SkelXY){-0.5, -0.5}, place, 1.0 / rig->reduction);
}

/* Where a pixel is in the planes. */
static inline gsize skel_rig_index(const SkelRig *rig, SkelPoint pixel)
{
    return skel_rect_index(rig->rect, pixel.x, pixel.y);
}

/* The bone index of any pixel. */
static inline guint32 skel_rig_get_bone_index(const SkelRig *rig, gint x, gint y)
{
    return skel_rect_contains(rig->rect, x, y) ? rig->bone_indices[skel_rect_index(rig->rect, x, y)]
                                               : 0;
}

/* `picture` may be NULL. `bones` must outlive the rig. */
gboolean skel_rig_init(SkelRig *rig, const SkelBones *bones, SkelMask *mask, SkelPicture *picture,
                       gint reduction, const SkelProgress *progress, GError **error);

/* Only stretching and thickening a limb need the anchors. */
gboolean skel_rig_add_anchors(SkelRig *rig, const SkelProgress *progress, GError **error);

/* Only "thicken all" needs the centres. `shape` is the one that the bones were made of. */
gboolean skel_rig_add_centres(SkelRig *rig, SkelShape *shape, const SkelProgress *progress,
                              GError **error);

/* In a plane over `rect`, gives each pixel that is not connected its leader's value. */
void skel_rig_extend(const SkelRig *rig, gfloat *values, SkelRect rect);

/* ---- pin-grid.c ----
 * The mesh that pins bend: a grid of squares over the shape, with one cell for each part of the
 * shape within a square. Cells share nodes only where their pixels touch, so the mesh bridges no
 * gap that is narrower than a square (the virtual nodes of Molino, Bao and Fedkiw 2004). It has
 * squares, not triangles, because the sparse solver takes those. */

typedef struct {
    SkelPoint pixel; /* one of its own, near their middle */
    gdouble cover;   /* the share of its square that it fills */
    guint32 piece;
} SkelCellContent;

/* Ties two cells that share no side. */
typedef struct {
    guint32 from, to;
} SkelCellLink;

/* Pixels of one row and one cell. Coordinates count from the mask's corner. */
typedef struct {
    SkelSpan span;
    guint32 cell;
} SkelCellRun;

typedef struct {
    SkelRect rect; /* the mask's; its corner is that of square (0, 0) */
    gint side;     /* of a square, in pixels */
    SkelVec runs;  /* SkelCellRun, in reading order */
    guint32 *rows; /* the first run of each row, and one entry more */
    SkelCell *cells;
    SkelCellContent *contents; /* for each cell */
    guint32 count, node_count, piece_count;
    SkelVec corners; /* SkelCellLink: cells of one piece that touch only at a corner */
    SkelVec ties; /* SkelCellLink: for each edge of a tree over the pieces, from root to leaves */
} SkelPinGrid;

static inline void skel_pin_grid_clear(SkelPinGrid *grid)
{
    skel_vecs_clear(&grid->runs, &grid->corners, &grid->ties);
    g_free(grid->rows);
    g_free(grid->cells);
    g_free(grid->contents);
}

gboolean skel_pin_grid_init(SkelPinGrid *grid, const SkelMask *mask, const SkelProgress *progress,
                            GError **error);

/* The cell with the pixel that is nearest to one of the canvas. There must be a cell. */
guint32 skel_pin_grid_find(const SkelPinGrid *grid, SkelPoint pixel);

/* Gives the rig its plane of cells. */
gboolean skel_pin_grid_bind(const SkelPinGrid *grid, SkelRig *rig, GError **error);

/* On the canvas; corners are in reading order. */
static inline SkelXY skel_pin_grid_get_corner(const SkelPinGrid *grid, guint32 cell, gint corner)
{
    SkelPoint at = grid->cells[cell].at;
    gint column = at.x + corner % 2, row = at.y + corner / 2;
    return (SkelXY){grid->rect.x + column * grid->side, grid->rect.y + row * grid->side};
}

/* The bilinear weights of a cell's corners at a place on the canvas, or at the nearest in its
 * square. */
static inline void skel_pin_grid_get_shares(const SkelPinGrid *grid, guint32 cell, SkelXY place,
                                            gdouble shares[4])
{
    SkelXY at = xy_scale(xy_sub(place, skel_pin_grid_get_corner(grid, cell, 0)), 1.0 / grid->side);
    gdouble u = CLAMP(at.x, 0, 1), v = CLAMP(at.y, 0, 1);
    shares[0] = (1 - u) * (1 - v);
    shares[1] = u * (1 - v);
    shares[2] = (1 - u) * v;
    shares[3] = u * v;
}
