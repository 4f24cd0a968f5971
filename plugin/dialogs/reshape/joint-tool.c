/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "dialogs/reshape/tools.h"

static void draw(cairo_t *cr, const View *view, G_GNUC_UNUSED const Theme *theme, gpointer data)
{
    const Editor *editor = ((const Tools *)data)->editor;
    overlay_draw_bones(cr, view, editor);
    overlay_draw_hinges(cr, view, editor, TRUE);
}

static gboolean is_near(const Tools *tools, SkelPoint pixel, Position at)
{
    return tools_measure(tools, posed_position(tools->editor, pixel), at) < OVERLAY_GRIP;
}

static gint find_joint(const Tools *tools, Position at)
{
    const GArray *edits = tools->editor->edits;
    SKEL_EACH_EDIT (i, edits)
        if (skel_edit_at(edits, i)->kind == SKEL_EDIT_JOINT &&
            is_near(tools, skel_edit_at(edits, i)->joint, at))
            return (gint)i;
    return -1;
}

static gboolean on_pointer(const Pointer *pointer, gpointer data)
{
    const Tools *tools = data;
    Editor *editor = tools->editor;
    if (pointer->kind != POINTER_CLICK || pointer->button != 1)
        return FALSE;
    if (find_joint(tools, pointer->at) >= 0) {
        editor_remove(editor, find_joint(tools, pointer->at), NULL);
        return TRUE;
    }
    guint bone = skel_pose_pick_bone(editor->pose, pointer->at.x, pointer->at.y,
                                     OVERLAY_GRIP / tools->viewport->view.zoom);
    if (bone == SKEL_NO_BONE)
        return FALSE;
    SkelEdit joint = {SKEL_EDIT_JOINT, skel_pose_get_bone(editor->pose, bone).joint, 0};
    EACH_ITEM (const SkelPoint, pixel, editor->bends)
        if (is_near(tools, *pixel, pointer->at))
            joint.joint = *pixel;
    editor_append(editor, &joint, 1, NULL);
    return TRUE;
}

const ViewportHooks JOINT_TOOL = {draw, on_pointer, NULL};

void joint_tool_take_bends(const Tools *tools)
{
    Editor *editor = tools->editor;
    for (guint i = 0; editor->pose && i < editor->bends->len; i++) {
        SkelEdit joint = {SKEL_EDIT_JOINT, g_array_index(editor->bends, SkelPoint, i), 0};
        if (find_joint(tools, posed_position(editor, joint.joint)) < 0)
            editor_append(editor, &joint, 1, "bends");
    }
}
