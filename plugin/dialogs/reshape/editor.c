/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "dialogs/reshape/editor.h"

void editor_init(Editor *editor, GObject *config, SkelCanvas canvas, void (*changed)(gpointer),
                 gpointer data)
{
    *editor = (Editor){.config = config,
                       .canvas = canvas,
                       .changed = changed,
                       .data = data,
                       .edits = g_array_new(FALSE, FALSE, sizeof(SkelEdit)),
                       .joints = g_array_new(FALSE, FALSE, sizeof(guint)),
                       .is_showing = TRUE,
                       .joint = SKEL_NO_BONE,
                       .options = skel_options_new(SKEL_VERB_RESHAPE),
                       .past = g_ptr_array_new_with_free_func(g_free),
                       .future = g_ptr_array_new_with_free_func(g_free)};
}

void editor_clear(Editor *editor)
{
    skel_options_free(editor->options);
    skel_pose_free(editor->pose);
    skel_puppet_unref(editor->puppet);
    g_array_unref(editor->edits);
    g_array_unref(editor->joints);
    g_clear_pointer(&editor->bends, g_array_unref);
    g_ptr_array_unref(editor->past);
    g_ptr_array_unref(editor->future);
    g_free(editor->text);
    g_free(editor->fault);
    g_free(editor->refusal);
    g_free(editor->gesture);
}

static void note_fault(Editor *editor, GError **error)
{
    if (!editor->fault)
        editor->fault = g_strdup((*error)->message);
    g_clear_error(error);
}

static void read_text(Editor *editor)
{
    g_clear_pointer(&editor->fault, g_free);
    GError *error = NULL;
    GArray *edits = skel_edits_parse(editor->text, &editor->canvas, &error);
    if (edits) {
        g_array_unref(editor->edits);
        editor->edits = edits;
    } else {
        note_fault(editor, &error);
    }
    g_autoptr(GArray) possible = g_array_new(FALSE, FALSE, sizeof(SkelEdit));
    editor->key = MIN(editor->key, skel_edits_count_kind(editor->edits, SKEL_EDIT_KEY));
    g_array_set_size(editor->joints, editor->edits->len);
    for (guint i = 0; i < editor->joints->len; i++)
        g_array_index(editor->joints, guint, i) = SKEL_NO_BONE;
    SKEL_EACH_EDIT (i, editor->edits) {
        const SkelEdit *edit = skel_edit_at(editor->edits, i);
        gboolean makes_bones = edit->kind == SKEL_EDIT_CUT || edit->kind == SKEL_EDIT_EVEN;
        guint joint = SKEL_NO_BONE;
        if (editor->puppet &&
            !skel_puppet_check_edit(editor->puppet, editor->edits, i, &joint, &error))
            note_fault(editor, &error);
        else if (editor->tool != TOOL_CUT || makes_bones)
            g_array_append_vals(possible, edit, skel_edits_count_parts(editor->edits, i));
        if (edit->kind != SKEL_EDIT_PIN)
            g_array_index(editor->joints, guint, i) = joint;
    }
    editor->has_pin &= editor_find_pin(editor, editor->pin) >= 0;
    if (!skel_edits_check_frames(editor->edits, editor->options,
                                 (guint)skel_options_get_number(editor->options, "stack"), &error))
        note_fault(editor, &error);
    if (!editor->puppet || !skel_puppet_suits(editor->puppet, possible))
        return;
    g_autoptr(GArray) shown = skel_edits_select_key(possible, editor->key);
    SkelPose *next = skel_pose_new(editor->puppet, shown, editor->options, NULL, &error);
    if (!next) {
        note_fault(editor, &error);
        return;
    }
    skel_pose_free(editor->pose);
    editor->pose = next;
    if (editor->joint != SKEL_NO_BONE && skel_pose_get_bone(next, editor->joint).dropped)
        editor->joint = SKEL_NO_BONE;
}

gboolean editor_read(Editor *editor, const SkelOptions *options)
{
    g_autofree gchar *old = editor->text;
    editor->text = config_get_text(editor->config, "edits");
    gboolean is_other =
        options && skel_options_find_change(editor->options, options) != SKEL_PIPELINE_END;
    if (g_strcmp0(old, editor->text) == 0 && !is_other && !editor->is_stale)
        return FALSE;
    if (is_other) {
        skel_options_free(editor->options);
        editor->options = skel_options_copy(options);
    }
    editor->is_stale = FALSE;
    read_text(editor);
    return TRUE;
}

void editor_set_puppet(Editor *editor, SkelPuppet *puppet, SkelRect figure)
{
    g_clear_pointer(&editor->bends, g_array_unref);
    editor->bends = skel_puppet_list_bends(puppet);
    editor->figure = figure;
    g_clear_pointer(&editor->pose, skel_pose_free);
    skel_puppet_unref(editor->puppet);
    editor->puppet = skel_puppet_ref(puppet);
    editor->joint = SKEL_NO_BONE;
    read_text(editor);
}

void editor_choose(Editor *editor, guint bone)
{
    editor->joint = editor->pose ? bone : SKEL_NO_BONE;
    g_clear_pointer(&editor->refusal, g_free);
    if (editor->joint != SKEL_NO_BONE) {
        SkelPoint joint = skel_pose_get_bone(editor->pose, bone).joint;
        g_debug("chose the joint at %d %d", joint.x, joint.y);
    }
    editor->changed(editor->data);
}

void editor_set_tool(Editor *editor, Tool tool)
{
    if (tool == editor->tool)
        return;
    editor->tool = tool;
    editor->joint = SKEL_NO_BONE;
    editor->has_pin = FALSE;
    g_clear_pointer(&editor->refusal, g_free);
    read_text(editor);
    g_debug("took tool %d", tool);
    editor->changed(editor->data);
}

void editor_show_key(Editor *editor, guint key)
{
    editor->key = key;
    editor_end_gesture(editor);
    editor->is_stale = TRUE;
    g_debug("showed key %u", key + 1);
    editor->changed(editor->data);
}

void editor_choose_pin(Editor *editor, const SkelPoint *pin)
{
    editor->has_pin = pin != NULL;
    if (pin) {
        editor->pin = *pin;
        g_debug("chose the pin at %d %d", pin->x, pin->y);
    }
    editor->changed(editor->data);
}

static gint find_pin(const GArray *edits, guint end, SkelPoint pixel)
{
    SKEL_EACH_PIN (i, edits, end)
        if (skel_points_are_equal(skel_edit_at(edits, i)->joint, pixel))
            return (gint)i;
    return -1;
}

gint editor_find_pin(const Editor *editor, SkelPoint pixel)
{
    return find_pin(editor->edits, editor_find_end(editor), pixel);
}

gint editor_find_chosen_pin(const Editor *editor)
{
    return editor->has_pin ? editor_find_pin(editor, editor->pin) : -1;
}

gboolean editor_pin_had_company(const Editor *editor, SkelPoint pixel)
{
    for (guint i = 0; i < editor->past->len; i++) {
        g_autoptr(GArray) edits = skel_edits_parse(editor->past->pdata[i], &editor->canvas, NULL);
        if (edits && find_pin(edits, edits->len, pixel) >= 0 &&
            skel_edits_count_kind(edits, SKEL_EDIT_PIN) > 1)
            return TRUE;
    }
    return FALSE;
}

static gboolean takes_joint(SkelEditKind kind)
{
    return kind != SKEL_EDIT_THICKEN_ALL && kind != SKEL_EDIT_EVEN;
}

static gdouble get_neutral(SkelEditKind kind)
{
    return kind == SKEL_EDIT_DROP || kind == SKEL_EDIT_TURN || kind == SKEL_EDIT_EVEN ? 0 : 1;
}

gboolean editor_allows(Editor *editor, SkelEditKind kind, gboolean explain)
{
    if (!takes_joint(kind))
        return TRUE;
    if (editor->joint == SKEL_NO_BONE)
        return FALSE;
    SkelEdit edit = {kind, skel_pose_get_bone(editor->pose, editor->joint).joint,
                     get_neutral(kind)};
    g_autoptr(GError) error = NULL;
    guint bone = SKEL_NO_BONE;
    g_autoptr(GArray) alone = g_array_append_val(g_array_new(FALSE, FALSE, sizeof edit), edit);
    if (skel_puppet_check_edit(editor->puppet, alone, 0, &bone, &error))
        return TRUE;
    if (explain) {
        g_free(editor->refusal);
        editor->refusal = g_strdup(error->message);
        editor->changed(editor->data);
    }
    return FALSE;
}

static guint find_start(const Editor *editor)
{
    return editor->key ? skel_edits_find_key_end(editor->edits, editor->key - 1) + 1 : 0;
}

/* The index of the edit that editor_get() reads, or -1. */
static gint find_edit(const Editor *editor, SkelEditKind kind)
{
    gboolean is_shared = skel_edit_kind_is_for_all_keys(kind);
    gint start = is_shared ? 0 : (gint)find_start(editor);
    for (gint i = (gint)(is_shared ? editor->edits->len : editor_find_end(editor)); i-- > start;)
        if (g_array_index(editor->edits, SkelEdit, i).kind == kind &&
            (!takes_joint(kind) || (editor->joint != SKEL_NO_BONE &&
                                    g_array_index(editor->joints, guint, i) == editor->joint)))
            return i;
    return -1;
}

gdouble editor_get(const Editor *editor, SkelEditKind kind)
{
    gint index = find_edit(editor, kind);
    if (index < 0)
        return get_neutral(kind);
    return kind == SKEL_EDIT_DROP ? 1 : g_array_index(editor->edits, SkelEdit, index).amount;
}

void editor_set_text(Editor *editor, const gchar *text, const gchar *gesture)
{
    g_autofree gchar *old = config_get_text(editor->config, "edits");
    if (g_str_equal(old, text))
        return;
    if (!gesture || g_strcmp0(gesture, editor->gesture) != 0)
        g_ptr_array_add(editor->past, g_steal_pointer(&old));
    g_ptr_array_set_size(editor->future, 0);
    g_clear_pointer(&editor->refusal, g_free);
    g_free(editor->gesture);
    editor->gesture = g_strdup(gesture);
    g_object_set(editor->config, "edits", text, NULL);
}

static void write_edits(Editor *editor, const gchar *gesture)
{
    g_autofree gchar *text =
        skel_edits_to_text((const SkelEdit *)(gpointer)editor->edits->data, editor->edits->len);
    editor_set_text(editor, text, gesture);
}

/* The lists change at once, as more input may come before the config is read back. */
static void remove_edit(Editor *editor, guint index)
{
    guint parts = skel_edits_count_parts(editor->edits, index);
    g_array_remove_range(editor->edits, index, parts);
    g_array_remove_range(editor->joints, index, parts);
}

static void append_edit(Editor *editor, const SkelEdit *parts, guint count, guint joint)
{
    guint end = editor_find_end(editor);
    g_array_insert_vals(editor->edits, end, parts, count);
    while (editor->joints->len < editor->edits->len)
        g_array_insert_val(editor->joints, end, joint);
}

void editor_append(Editor *editor, const SkelEdit *parts, guint count, const gchar *gesture)
{
    append_edit(editor, parts, count, SKEL_NO_BONE);
    write_edits(editor, gesture);
}

void editor_add_key(Editor *editor)
{
    editor_append(editor, &(SkelEdit){.kind = SKEL_EDIT_KEY}, 1, NULL);
    editor_show_key(editor, editor->key + 1);
}

void editor_remove_key(Editor *editor)
{
    guint start = find_start(editor), at = start;
    while (at < editor_find_end(editor))
        if (skel_edit_kind_is_for_all_keys(skel_edit_at(editor->edits, at)->kind))
            at += skel_edits_count_parts(editor->edits, at);
        else
            remove_edit(editor, at);
    editor_remove(editor, start > 0 ? start - 1 : at, NULL);
}

void editor_remove_all(Editor *editor)
{
    editor_set_text(editor, "", NULL);
}

void editor_put_pin(Editor *editor, SkelPoint pixel, SkelPoint to, guint flags, gdouble aim,
                    const gchar *gesture)
{
    if (editor_find_pin(editor, pixel) >= (gint)find_start(editor))
        remove_edit(editor, editor_find_pin(editor, pixel));
    const SkelEdit parts[] = {{SKEL_EDIT_PIN, pixel, flags}, {SKEL_EDIT_POINT, to, aim}};
    editor_append(editor, parts, skel_points_are_equal(pixel, to) && aim == 0 ? 1 : 2, gesture);
}

/* To what a hand can mean, so that the text stays short. */
static gdouble tidy(SkelEditKind kind, gdouble amount)
{
    if (kind == SKEL_EDIT_TURN)
        return round(remainder(amount, SKEL_MAX_DEGREES) * 10) / 10;
    if (kind == SKEL_EDIT_DROP || kind == SKEL_EDIT_EVEN)
        return amount;
    return round(CLAMP(amount, 1.0 / SKEL_MAX_FACTOR, SKEL_MAX_FACTOR) * 100) / 100;
}

void editor_set(Editor *editor, SkelEditKind kind, gdouble amount)
{
    amount = tidy(kind, amount);
    if (!editor_allows(editor, kind, TRUE) || amount == editor_get(editor, kind))
        return;
    gint index = find_edit(editor, kind);
    guint joint = takes_joint(kind) ? editor->joint : SKEL_NO_BONE;
    if (index < 0) {
        SkelEdit edit = {kind, {0, 0}, amount};
        if (joint != SKEL_NO_BONE)
            edit.joint = skel_pose_get_bone(editor->pose, joint).joint;
        append_edit(editor, &edit, 1, joint);
    } else if (amount == get_neutral(kind)) {
        remove_edit(editor, index);
    } else {
        g_array_index(editor->edits, SkelEdit, index).amount = amount;
    }
    g_autofree gchar *gesture = g_strdup_printf("%d %u", kind, joint);
    write_edits(editor, kind == SKEL_EDIT_DROP ? NULL : gesture);
}

void editor_remove(Editor *editor, guint index, const gchar *gesture)
{
    if (index >= editor->edits->len)
        return;
    remove_edit(editor, index);
    write_edits(editor, gesture);
}

void editor_end_gesture(Editor *editor)
{
    g_clear_pointer(&editor->gesture, g_free);
}

static void travel(Editor *editor, GPtrArray *from, GPtrArray *to)
{
    if (from->len == 0)
        return;
    g_ptr_array_add(to, config_get_text(editor->config, "edits"));
    g_autofree gchar *text = g_ptr_array_steal_index(from, from->len - 1);
    editor_end_gesture(editor);
    g_clear_pointer(&editor->refusal, g_free);
    g_object_set(editor->config, "edits", text, NULL);
    editor->changed(editor->data);
}

/* Edits from the last run have no past, and are undone from the end. */
void editor_undo(Editor *editor)
{
    guint last = 0;
    SKEL_EACH_EDIT (i, editor->edits)
        last = i;
    if (editor->past->len == 0 && editor->edits->len > 0)
        g_ptr_array_add(editor->past,
                        skel_edits_to_text((const SkelEdit *)(gpointer)editor->edits->data, last));
    travel(editor, editor->past, editor->future);
}

void editor_abandon_gesture(Editor *editor)
{
    if (!editor->gesture)
        return;
    travel(editor, editor->past, editor->future);
    g_ptr_array_set_size(editor->future, 0);
}

void editor_redo(Editor *editor)
{
    travel(editor, editor->future, editor->past);
}
