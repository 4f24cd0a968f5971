/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Posing by pins: the grid's cells, as the limb edits have left them, are the rest shape of an
 * as-rigid-as-possible deformation, which then carries every pixel. */
#include "base/machine.h"
#include "reshape/deform/deform.h"

/* Stiffnesses, in that of a full cell. A cell has its cover's, but at least LEAST_STIFFNESS. */
#define LEAST_STIFFNESS 0.05
#define TIE_STIFFNESS 0.001

/* Cells within GRIP_SQUARES of a pin are GRIP_STIFFENING times as stiff, so that it pulls at a
 * patch and draws out no spike. */
#define GRIP_SQUARES 1.5
#define GRIP_STIFFENING 8.0

/* A firm pin also holds four points around it, FIRM_SHARE of the way to the outline. */
#define FIRM_SHARE 0.6

/* A joint on a loop is no hinge. Instead the cells within SOFT_RADII of it give more easily. */
#define SOFT_RADII 1.5
#define SOFTENING 0.1

/* In pixels: a pin that is nearer to its target is in its place. */
#define IN_PLACE 1e-3

typedef struct {
    guint32 pins;   /* in the piece; a firm one counts twice */
    guint32 beyond; /* likewise, with those of the pieces that are tied to it */
    gboolean is_cut;
    gboolean is_judged, is_parted; /* from the piece that it is tied to */
} Piece;

typedef struct {
    SkelArap *arap;
    const SkelPinGrid *grid;
    const SkelMesh *mesh;
    Piece *pieces;
} Job;

static SkelHandle make_handle(const Job *job, SkelPoint pixel)
{
    SkelHandle handle = {.pixel = pixel,
                         .element = skel_pin_grid_find(job->grid, pixel),
                         .rest = skel_mesh_follow(job->mesh, pixel, xy_centre_of(pixel))};
    skel_pin_grid_get_shares(job->grid, handle.element, xy_centre_of(pixel), handle.shares);
    return handle;
}

static void add_firm_hold(const Job *job, SkelPoint pin, const SkelHandle *own, gdouble degrees)
{
    const SkelShape *solid = job->mesh->rig->bones->solid;
    SkelRect rect = solid->mask->rect;
    guint32 square = skel_rect_contains(rect, pin.x, pin.y)
                         ? skel_shape_radius(solid, (SkelPixel){pin.x - rect.x, pin.y - rect.y})
                         : 0;
    gint reach = MAX((gint)(FIRM_SHARE * sqrt(square)), 1);
    const SkelPoint around[] = {{reach, 0}, {0, reach}, {-reach, 0}, {0, -reach}};
    for (gsize i = 0; i < G_N_ELEMENTS(around); i++) {
        SkelPoint pixel = {pin.x + around[i].x, pin.y + around[i].y};
        SkelHandle handle = make_handle(job, pixel);
        handle.to = xy_add(own->to, xy_rotate(xy_sub(handle.rest, own->rest),
                                              xy_heading(remainder(degrees, 360))));
        handle.height = own->height;
        handle.holds = own->holds;
        skel_vec_push(&job->arap->handles, SkelHandle, handle);
    }
}

gboolean skel_pins_add_handles(SkelArap *arap, const SkelPinGrid *grid, const SkelMesh *mesh,
                               const GArray *edits)
{
    *arap = (SkelArap){.handles = SKEL_VEC(SkelHandle)};
    const Job job = {arap, grid, mesh, NULL};
    SKEL_EACH_PIN (i, edits, edits->len) {
        const SkelEdit *edit = skel_edit_at(edits, i);
        SkelHandle handle = make_handle(&job, edit->joint);
        handle.to = xy_centre_of(skel_edits_get_target(edits, i));
        handle.holds = skel_edits_is_holding_pin(edits, i);
        handle.height = (guint)edit->amount & SKEL_PIN_BEHIND ? -(i + 1.0)
                        : handle.holds                        ? 0
                                                              : i + 1.0;
        skel_vec_push(&arap->handles, SkelHandle, handle);
        if (skel_edits_is_firm_pin(edits, i))
            add_firm_hold(&job, edit->joint, &handle, skel_edits_get_aim(edits, i));
    }
    const SkelHandle *handles = arap->handles.data;
    for (gsize h = 0; h < arap->handles.count; h++)
        if (xy_distance(handles[h].rest, handles[h].to) > IN_PLACE)
            return TRUE;
    return FALSE;
}

static void add_element(SkelArap *arap, SkelCell element, gdouble stiffness)
{
    arap->elements[arap->element_count] = element;
    arap->stiffness[arap->element_count++] = stiffness;
}

/* Gives the cells near a place this factor on their own stiffness. */
static void set_stiffness(const Job *job, SkelXY place, gdouble reach, gdouble factor)
{
    for (guint32 cell = 0; cell < job->grid->count; cell++) {
        const SkelCellContent *content = &job->grid->contents[cell];
        if (xy_distance(place, xy_centre_of(content->pixel)) < reach)
            job->arap->stiffness[cell] = factor * MAX(content->cover, LEAST_STIFFNESS);
    }
}

/* An element of a diagonal of each cell. It leaves out a corner that they share. */
static void add_link(const Job *job, SkelCellLink link, gdouble stiffness)
{
    const SkelCell *from = &job->grid->cells[link.from], *to = &job->grid->cells[link.to];
    gint first = (to->at.x > from->at.x) == (to->at.y > from->at.y);
    add_element(job->arap,
                (SkelCell){from->at,
                           {from->nodes[first], from->nodes[3 - first], to->nodes[first],
                            to->nodes[3 - first]}},
                stiffness);
}

static gboolean find_cut_pieces(const Job *job, GError **error)
{
    const SkelPinGrid *grid = job->grid;
    g_auto(SkelVec) pixels = SKEL_VEC(SkelPoint);
    const SkelBones *bones = job->mesh->rig->bones;
    if (grid->piece_count > 1 && !skel_cuts_list_pixels(bones->cuts, 1, grid->rect, &pixels, error))
        return FALSE;
    SKEL_EACH (const SkelPoint, on_cut, &pixels) {
        SkelRect near = skel_rect_around(on_cut->x, on_cut->y, 1);
        SKEL_EACH_PIXEL (x, y, near)
            if (skel_mask_contains(bones->solid->mask, x, y))
                job->pieces[grid->contents[skel_pin_grid_find(grid, (SkelPoint){x, y})].piece]
                    .is_cut = TRUE;
    }
    return TRUE;
}

/* Ties make loose pieces follow their neighbours. One is left out if there are pins at both of its
 * sides, and either a cut has parted its pieces or each has the pins to be posed alone. */
static void add_ties(const Job *job)
{
    const SkelPinGrid *grid = job->grid;
    guint32 total = 0;
    for (guint32 piece = 0; piece < grid->piece_count; piece++)
        total += job->pieces[piece].beyond = job->pieces[piece].pins;
    for (gsize i = grid->ties.count; i-- > 0;) {
        SkelCellLink tie = skel_vec_at(&grid->ties, SkelCellLink, i);
        Piece *from = &job->pieces[grid->contents[tie.from].piece];
        Piece *to = &job->pieces[grid->contents[tie.to].piece];
        if (!to->is_judged) {
            to->is_judged = TRUE;
            to->is_parted = to->beyond > 0 && to->beyond < total &&
                            ((from->is_cut && to->is_cut) || (from->pins > 1 && to->pins > 1));
            if (to->is_parted)
                total -= to->beyond;
            else
                from->beyond += to->beyond;
        }
        if (!to->is_parted)
            add_link(job, tie, TIE_STIFFNESS);
    }
}

gboolean skel_pins_set_up(SkelArap *arap, const SkelPinGrid *grid, const SkelMesh *mesh,
                          const GArray *edits, GError **error)
{
    const SkelBones *bones = mesh->rig->bones;
    g_autofree Piece *pieces = skel_new(Piece, grid->piece_count, error);
    const Job job = {arap, grid, mesh, pieces};
    g_autofree gdouble *sums = pieces ? skel_new(gdouble, grid->node_count, error) : NULL;
    gsize most = grid->count + grid->corners.count + grid->ties.count;
    if (!sums || !(arap->elements = skel_new(SkelCell, most, error)) ||
        !(arap->stiffness = skel_new(gdouble, most, error)) ||
        !(arap->nodes = skel_new(SkelArapNode, grid->node_count, error)) ||
        !find_cut_pieces(&job, error))
        return FALSE;
    arap->node_count = grid->node_count;
    for (guint32 cell = 0; cell < grid->count; cell++) {
        const SkelCellContent *content = &grid->contents[cell];
        add_element(arap, grid->cells[cell], MAX(content->cover, LEAST_STIFFNESS));
        /* A node rests at the mean of where its cells' pixels would carry it. */
        for (gint k = 0; k < 4; k++) {
            guint32 node = grid->cells[cell].nodes[k];
            SkelXY rest =
                skel_mesh_follow(mesh, content->pixel, skel_pin_grid_get_corner(grid, cell, k));
            sums[node] += content->cover;
            rest = xy_lerp(arap->nodes[node].rest, rest, content->cover / sums[node]);
            arap->nodes[node] = (SkelArapNode){rest, rest, {1, 0}, 0};
        }
    }
    SKEL_EACH (SkelHandle, handle, &arap->handles)
        handle->rest = skel_mesh_follow(mesh, handle->pixel, xy_centre_of(handle->pixel));
    SKEL_EACH_EDIT (i, edits) {
        const SkelEdit *edit = skel_edit_at(edits, i);
        const SkelTreeBone *bone =
            edit->kind == SKEL_EDIT_JOINT ? &bones->at[skel_bones_find(bones, edit->joint)] : NULL;
        if (bone && bone->loop)
            set_stiffness(&job, bone->centre, fmax(SOFT_RADII * bone->radius, grid->side),
                          SOFTENING);
    }
    SKEL_EACH_PIN (i, edits, edits->len) {
        SkelPoint pixel = skel_edit_at(edits, i)->joint;
        pieces[grid->contents[skel_pin_grid_find(grid, pixel)].piece].pins +=
            1 + skel_edits_is_firm_pin(edits, i);
        set_stiffness(&job, xy_centre_of(pixel), GRIP_SQUARES * grid->side, GRIP_STIFFENING);
    }
    for (gsize i = 0; i < grid->corners.count; i++)
        add_link(&job, skel_vec_at(&grid->corners, SkelCellLink, i), LEAST_STIFFNESS);
    add_ties(&job);
    return skel_vec_check(&arap->handles, error);
}

static void carry_row(gpointer data, guint index, G_GNUC_UNUSED guint worker)
{
    const Job *job = data;
    const SkelRig *rig = job->mesh->rig;
    SkelRect row = skel_rect_rows(rig->rect, rig->rect.y + (gint)index, 1);
    SKEL_EACH_PIXEL (x, y, row) {
        gsize at = skel_rect_index(rig->rect, x, y);
        if (!rig->bone_indices[at] || !rig->cells[at])
            continue;
        guint32 cell = rig->cells[at] - 1;
        gdouble shares[4], height = 0;
        skel_pin_grid_get_shares(job->grid, cell, skel_rig_to_canvas(rig, (SkelXY){x, y}), shares);
        for (gint k = 0; k < 4; k++)
            height += shares[k] * job->arap->nodes[job->grid->cells[cell].nodes[k]].height;
        SkelXY rest = skel_rig_to_canvas(rig, skel_mesh_get_place(job->mesh, x, y));
        skel_mesh_set_place(
            job->mesh, x, y,
            skel_rig_from_canvas(rig, skel_arap_follow(job->arap, cell, shares, rest)));
        job->mesh->shifts[at].height += (gfloat)height;
    }
}

gboolean skel_pins_apply(SkelArap *arap, const SkelPinGrid *grid, SkelMesh *mesh,
                         const SkelProgress *progress, GError **error)
{
    SkelRect rect = mesh->changed = mesh->rig->rect;
    mesh->moves_all = TRUE;
    return skel_parallel(carry_row, &(Job){arap, grid, mesh, NULL}, rect.height,
                         skel_count_workers(4 * skel_rect_area(rect)), progress, error);
}
