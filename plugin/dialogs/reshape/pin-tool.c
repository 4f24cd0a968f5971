/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "dialogs/reshape/tools.h"

#define GESTURE "pin"

/* In pixels of the screen: what an arrow key moves a pin by, and with Shift. */
#define KEY_STEP 2
#define LONG_KEY_STEP 20

/* What Page Up and Page Down turn it by. */
#define KEY_DEGREES 5

/* Pixels of radius that the trunk may lack for each pixel that it is nearer to the middle. */
#define CENTRALITY 0.35

/* The scale of the pins that Space sets on a figure without any. */
#define KEY_SCALE 50

static void draw(cairo_t *cr, const View *view, G_GNUC_UNUSED const Theme *theme, gpointer data)
{
    const Tools *tools = data;
    overlay_draw_hinges(cr, view, tools->editor, FALSE);
    overlay_draw_knob(cr, view, tools->editor);
    overlay_draw_pins(cr, view, tools->editor, tools->hovered_pin);
}

static gint find_pin_near(const Tools *tools, Position at)
{
    const GArray *edits = tools->editor->edits;
    gdouble least = OVERLAY_GRIP / tools->viewport->view.zoom;
    gint nearest = -1;
    SKEL_EACH_PIN (i, edits, editor_find_end(tools->editor)) {
        gdouble distance = position_distance(pixel_position(skel_edits_get_target(edits, i)), at);
        if (distance < least) {
            least = distance;
            nearest = (gint)i;
        }
    }
    return nearest;
}

/* Where a new pin must be for nothing to jump. Within a pixel of its own, it only holds. */
static SkelPoint locate(const Editor *editor, SkelPoint pixel)
{
    Position at = posed_position(editor, pixel);
    return position_distance(at, pixel_position(pixel)) < 1 ? pixel : position_pixel(at);
}

static void take_pin(Tools *tools, guint index)
{
    const SkelEdit *pin = skel_edit_at(tools->editor->edits, index);
    tools->pixel = pin->joint;
    tools->start = skel_edits_get_target(tools->editor->edits, index);
    tools->flags = (guint)pin->amount;
    tools->aim = skel_edits_get_aim(tools->editor->edits, index);
}

static gboolean press(Tools *tools, Position at)
{
    Editor *editor = tools->editor;
    Handle knob;
    gint index = find_pin_near(tools, at);
    tools->is_turned = index < 0 &&
                       overlay_place_knob(editor, &tools->viewport->view, &knob, &tools->aim) &&
                       tools_measure(tools, knob.at, at) < OVERLAY_GRIP;
    if (tools->is_turned)
        index = editor_find_pin(editor, editor->pin);
    if (index < 0 &&
        !skel_pose_pick_pixel(editor->pose, at.x, at.y, OVERLAY_GRIP / tools->viewport->view.zoom,
                              &tools->pixel))
        return FALSE;
    if (index < 0 && (index = editor_find_pin(editor, tools->pixel)) < 0) {
        editor_put_pin(editor, tools->pixel, locate(editor, tools->pixel), 0, 0, GESTURE);
        index = editor_find_pin(editor, tools->pixel);
    }
    take_pin(tools, index);
    tools->pressed = at;
    tools->moved = FALSE;
    editor_choose_pin(editor, &tools->pixel);
    return TRUE;
}

/* A bone that is both deep and near the middle of the figure: a large head is not the trunk. */
static SkelBone find_trunk(const Editor *editor)
{
    guint count = skel_puppet_count_bones(editor->puppet);
    Position middle = {0, 0};
    gdouble mass = 0, best = -INFINITY;
    for (guint i = 0; i < count; i++) {
        SkelBone bone = skel_pose_get_bone(editor->pose, i);
        mass += bone.radius;
        middle.x += (bone.x - middle.x) * bone.radius / mass;
        middle.y += (bone.y - middle.y) * bone.radius / mass;
    }
    SkelBone trunk = {0};
    for (guint i = 0; i < count; i++) {
        SkelBone bone = skel_pose_get_bone(editor->pose, i);
        gdouble score =
            bone.radius - CENTRALITY * position_distance((Position){bone.x, bone.y}, middle);
        if (score > best && !bone.dropped) {
            best = score;
            trunk = bone;
        }
    }
    return trunk;
}

/* One pin alone would carry the whole figure off. That is meant only if it is on the trunk, or if
 * the user has removed the others. */
static void hold_trunk(Tools *tools)
{
    Editor *editor = tools->editor;
    guint end = editor_find_end(editor), first = skel_edits_next_pin(editor->edits, 0, end);
    if (skel_edits_next_pin(editor->edits, first + 1, end) < end ||
        editor_pin_had_company(editor, tools->pixel))
        return;
    SkelBone trunk = find_trunk(editor);
    if (position_distance(pixel_position(trunk.joint), pixel_position(tools->pixel)) > trunk.radius)
        editor_put_pin(editor, trunk.joint, locate(editor, trunk.joint), SKEL_PIN_FIRM, 0, GESTURE);
}

static void move_by(Tools *tools, gdouble right, gdouble down)
{
    SkelPoint to = {tools->start.x + (gint)lround(right), tools->start.y + (gint)lround(down)};
    editor_put_pin(tools->editor, tools->pixel, to, tools->flags, tools->aim, GESTURE);
}

static void turn_to(Tools *tools, gdouble degrees)
{
    tools->aim = round(remainder(degrees, SKEL_MAX_DEGREES));
    tools->flags |= SKEL_PIN_FIRM;
    move_by(tools, 0, 0);
}

static gboolean on_pointer(const Pointer *pointer, gpointer data)
{
    Tools *tools = data;
    gint hovered = pointer->kind == POINTER_HOVER ? find_pin_near(tools, pointer->at) : -1;
    if (hovered != tools->hovered_pin)
        viewport_redraw(tools->viewport);
    tools->hovered_pin = hovered;
    if (pointer->kind == POINTER_PRESS)
        return pointer->button == 1 && press(tools, pointer->at);
    if (pointer->kind == POINTER_CLICK)
        editor_choose_pin(tools->editor, NULL);
    if (pointer->kind != POINTER_DRAG && pointer->kind != POINTER_RELEASE)
        return FALSE;
    if (!tools->moved && tools_measure(tools, pointer->at, tools->pressed) > VIEWPORT_CLICK_SLACK) {
        tools->moved = TRUE;
        hold_trunk(tools);
    }
    Position pin = pixel_position(tools->start);
    if (tools->moved && tools->is_turned)
        turn_to(tools, atan2(pointer->at.x - pin.x, pin.y - pointer->at.y) * (180 / G_PI));
    else if (tools->moved)
        move_by(tools, pointer->at.x - tools->pressed.x, pointer->at.y - tools->pressed.y);
    return TRUE;
}

static gboolean comes_before(SkelPoint a, SkelPoint b)
{
    return a.y != b.y ? a.y < b.y : a.x < b.x;
}

/* In the reading order of their pixels, as moving a pin changes its place in the list. */
static void choose_next(Tools *tools)
{
    Editor *editor = tools->editor;
    if (!skel_edits_count_kind(editor->edits, SKEL_EDIT_PIN))
        pin_tool_pin_landmarks(tools, KEY_SCALE);
    const SkelPoint *first = NULL, *next = NULL;
    SKEL_EACH_PIN (i, editor->edits, editor_find_end(editor)) {
        const SkelEdit *pin = skel_edit_at(editor->edits, i);
        if (!first || comes_before(pin->joint, *first))
            first = &pin->joint;
        if (editor->has_pin && comes_before(editor->pin, pin->joint) &&
            (!next || comes_before(pin->joint, *next)))
            next = &pin->joint;
    }
    editor_end_gesture(editor);
    editor_choose_pin(editor, next ? next : first);
}

static gboolean on_key(const GdkEventKey *event, gpointer data)
{
    Tools *tools = data;
    Editor *editor = tools->editor;
    guint key = event->keyval;
    gint right = (key == GDK_KEY_Right) - (key == GDK_KEY_Left);
    gint down = (key == GDK_KEY_Down) - (key == GDK_KEY_Up);
    gint index = editor_find_chosen_pin(editor);
    if (key == GDK_KEY_space) {
        choose_next(tools);
    } else if (index >= 0 && (right || down)) {
        gdouble step = fmax((event->state & GDK_SHIFT_MASK ? LONG_KEY_STEP : KEY_STEP) /
                                tools->viewport->view.zoom,
                            1);
        take_pin(tools, index);
        hold_trunk(tools);
        move_by(tools, right * step, down * step);
    } else if (index >= 0 && (key == GDK_KEY_Page_Up || key == GDK_KEY_Page_Down)) {
        take_pin(tools, index);
        overlay_place_knob(editor, &tools->viewport->view, &(Handle){0}, &tools->aim);
        hold_trunk(tools);
        turn_to(tools, tools->aim + (key == GDK_KEY_Page_Up ? -KEY_DEGREES : KEY_DEGREES));
    } else if (index >= 0 && editor_is_delete_key(key)) {
        editor_remove(editor, index, NULL);
    } else {
        return FALSE;
    }
    return TRUE;
}

const ViewportHooks PIN_TOOL = {draw, on_pointer, on_key};

void pin_tool_pin_landmarks(Tools *tools, gdouble scale)
{
    Editor *editor = tools->editor;
    if (!editor->pose)
        return;
    for (guint i = 0; i < tools->landmarks->len; i += 2) {
        gint index = editor_find_pin(editor, g_array_index(tools->landmarks, SkelPoint, i));
        if (index >= 0 && skel_points_are_equal(skel_edits_get_target(editor->edits, index),
                                                g_array_index(tools->landmarks, SkelPoint, i + 1)))
            editor_remove(editor, index, "landmarks");
    }
    g_array_set_size(tools->landmarks, 0);
    g_autoptr(GArray) pixels = skel_puppet_list_landmarks(editor->puppet, scale);
    EACH_ITEM (const SkelPoint, landmark, pixels) {
        SkelPoint pixel = *landmark, to = locate(editor, pixel);
        if (find_pin_near(tools, pixel_position(to)) >= 0 || editor_find_pin(editor, pixel) >= 0)
            continue;
        editor_put_pin(editor, pixel, to, 0, 0, "landmarks");
        g_array_append_vals(tools->landmarks, (SkelPoint[]){pixel, to}, 2);
    }
}
