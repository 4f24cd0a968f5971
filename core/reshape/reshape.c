/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "reshape/reshape.h"

#include "reshape/deform/uniform-width.h"
#include "reshape/puppet.h"
#include "reshape/render/render.h"
#include "reshape/rig/holes.h"

static guint count_kind(const GArray *edits, SkelEditKind kind)
{
    guint count = 0;
    for (guint i = 0; i < edits->len; i++)
        count += g_array_index(edits, SkelEdit, i).kind == kind;
    return count;
}

static gboolean render(const SkelSpace *space, const GArray *edits, SkelRendering *rendering,
                       const SkelProgress *progress, GError **error)
{
    gboolean scalable = count_kind(edits, SKEL_EDIT_STRETCH) ||
                        count_kind(edits, SKEL_EDIT_THICKEN) ||
                        count_kind(edits, SKEL_EDIT_THICKEN_ALL);
    g_autoptr(SkelPuppet) puppet = skel_puppet_make(space->shape, space->picture, edits, G_MAXINT,
                                                    scalable, SKEL_STAGE(progress, 0, 0.5), error);
    g_auto(SkelDeformation) deformation = {0};
    g_auto(SkelMesh) mesh = {0};
    return puppet &&
           skel_puppet_deform(puppet, edits, &deformation, &mesh, SKEL_STAGE(progress, 0.5, 0.7),
                              error) &&
           skel_render(rendering, &mesh, TRUE, SKEL_STAGE(progress, 0.7, 1), error);
}

gboolean skel_reshape(SkelSpace *space, const SkelOptions *options, const SkelProgress *progress,
                      GError **error)
{
    g_autoptr(GArray) edits =
        skel_edits_parse(skel_options_get_text(options, "edits"), &space->shape->canvas, error);
    if (!edits || edits->len == 0)
        return edits != NULL;
    if (count_kind(edits, SKEL_EDIT_EVEN) == edits->len)
        return skel_uniform_width(&space->shape, &space->picture, skel_edits_get_even_width(edits),
                                  progress, error);
    g_auto(SkelRendering) rendering = {0};
    if (!render(space, edits, &rendering, SKEL_STAGE(progress, 0, 0.85), error))
        return FALSE;
    SkelShape *shape =
        skel_shape_new_like(space->shape, rendering.mask, SKEL_STAGE(progress, 0.85, 1), error);
    if (!shape)
        return FALSE;
    skel_shape_unref(space->shape);
    space->shape = shape;
    if (space->picture) {
        skel_picture_unref(space->picture);
        space->picture = g_steal_pointer(&rendering.picture);
    }
    return TRUE;
}
