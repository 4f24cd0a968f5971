/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "dialogs/reshape/canvas.h"

#include <gdk/gdkkeysyms.h>
#include <math.h>

/* Room around the shape for limbs to swing into, as a share of its longer side. */
#define ROOM 0.1

/* In pixels of the screen: a press that moves no further is a click. */
#define CLICK_SLACK 4

/* What a key adds, and what a drag with Shift snaps to. */
#define KEY_DEGREES 5
#define SNAP_DEGREES 15
#define FACTOR_STEP 0.1

static gdouble distance(Position a, Position b)
{
    return hypot(a.x - b.x, a.y - b.y);
}

static void light(const Canvas *canvas, cairo_t *cr, guint bone)
{
    const Editor *editor = canvas->editor;
    g_autoptr(SkelMask) limb =
        bone == SKEL_NO_BONE ? NULL : skel_pose_draw_limb(editor->pose, bone, NULL);
    if (limb)
        overlay_light_limb(cr, &canvas->viewport.view, editor, limb, bone == editor->joint);
}

/* Comes after the whole frame, so that a test knows where the view has settled. */
static gboolean log_rest(G_GNUC_UNUSED gpointer data)
{
    g_debug("let go");
    return G_SOURCE_REMOVE;
}

static void draw(cairo_t *cr, const View *view, const Theme *theme, gpointer data)
{
    Canvas *canvas = data;
    const Editor *editor = canvas->editor;
    if (!editor->pose)
        return;
    cairo_rectangle(cr, round(view->left), round(view->top),
                    round(editor->canvas.width * view->zoom),
                    round(editor->canvas.height * view->zoom));
    theme_use(cr, theme->shape, 1);
    cairo_fill(cr);
    View reduced = *view;
    reduced.zoom *= canvas->detail ? 1 : skel_puppet_get_reduction(editor->puppet);
    backdrop_paint(&canvas->backdrop, cr,
                   canvas->detail ? canvas->detail : skel_pose_get_picture(editor->pose), &reduced,
                   1);
    /* While a limb is dragged, it shows in its own colours. */
    gboolean dragging = canvas->drag.held && canvas->drag.moved;
    if (!dragging) {
        light(canvas, cr, editor->joint);
        light(canvas, cr, canvas->hovered == editor->joint ? SKEL_NO_BONE : canvas->hovered);
    }
    overlay_draw_bones(cr, view, editor);
    overlay_draw_joints(cr, view, editor, dragging ? SKEL_NO_BONE : canvas->hovered);
    if (canvas->changed)
        g_debug("drew the edits '%s' after %" G_GINT64_FORMAT " us", editor->text,
                g_get_monotonic_time() - canvas->changed);
    canvas->changed = 0;
    if (canvas->drag.ended && editor_is_current(editor)) {
        g_idle_add(log_rest, NULL);
        canvas->drag.ended = FALSE;
    }
}

/* The joint of an edit draws the pointer to itself, so that it can be taken again. */
static guint pick(const Canvas *canvas, Position at)
{
    const Editor *editor = canvas->editor;
    gdouble grip = OVERLAY_GRIP / canvas->viewport.view.zoom;
    for (guint i = 0; i <= editor->joints->len; i++) {
        guint joint = i ? g_array_index(editor->joints, guint, i - 1) : editor->joint;
        if (joint != SKEL_NO_BONE && !skel_pose_get_bone(editor->pose, joint).dropped &&
            distance(bone_position(editor, joint), at) < grip)
            return joint;
    }
    return skel_pose_pick_bone(editor->pose, at.x, at.y, 2 * grip);
}

static gboolean find_handle(const Canvas *canvas, Position at, Handle *found)
{
    Handle handles[2];
    const View *view = &canvas->viewport.view;
    for (guint i = 0, count = overlay_place_handles(canvas->editor, view, handles); i < count; i++)
        if (distance(handles[i].at, at) * view->zoom < OVERLAY_GRIP) {
            *found = handles[i];
            return TRUE;
        }
    return FALSE;
}

static gboolean lies_beyond(const Editor *editor, guint bone, guint joint)
{
    if (joint == SKEL_NO_BONE || bone == joint)
        return FALSE;
    while (bone != SKEL_NO_BONE && bone > joint)
        bone = skel_pose_get_bone(editor->pose, bone).parent;
    return bone == joint;
}

static void hover(Canvas *canvas, guint bone)
{
    if (bone == canvas->hovered)
        return;
    canvas->hovered = bone;
    viewport_redraw(&canvas->viewport);
    if (bone != SKEL_NO_BONE) {
        SkelPoint joint = skel_pose_get_bone(canvas->editor->pose, bone).joint;
        g_debug("lit the limb at %d %d", joint.x, joint.y);
    }
}

/* A press on the chosen limb swings it. Anywhere else on the shape it sets the joint there, and the
 * limb then points at the pointer. */
static gboolean press(Canvas *canvas, Position at)
{
    Editor *editor = canvas->editor;
    Drag drag = {.held = TRUE, .kind = SKEL_EDIT_TURN, .pressed = at, .start = at};
    Handle handle;
    if (find_handle(canvas, at, &handle)) {
        drag.kind = handle.kind;
        drag.centre = handle.from;
        drag.bone = editor->joint;
    } else if ((drag.bone = pick(canvas, at)) == SKEL_NO_BONE) {
        return FALSE;
    } else {
        if (!lies_beyond(editor, drag.bone, editor->joint)) {
            editor_choose(editor, drag.bone);
            drag.start = bone_position(editor, skel_pose_get_bone(editor->pose, drag.bone).tip);
        }
        drag.centre = bone_position(editor, editor->joint);
    }
    drag.amount = editor_get(editor, drag.kind);
    canvas->drag = drag;
    editor_end_gesture(editor);
    return TRUE;
}

static void drag_to(Canvas *canvas, Position at, gboolean snap)
{
    Drag *drag = &canvas->drag;
    gdouble zoom = canvas->viewport.view.zoom;
    drag->moved |= distance(at, drag->pressed) * zoom > CLICK_SLACK;
    if (!drag->held || !drag->moved)
        return;
    Position was = {drag->start.x - drag->centre.x, drag->start.y - drag->centre.y};
    Position now = {at.x - drag->centre.x, at.y - drag->centre.y};
    gdouble along = was.x * now.x + was.y * now.y;
    gdouble amount = 0, step = 0;
    if (drag->kind == SKEL_EDIT_TURN) {
        /* Right at the joint, the pointer has no direction. */
        if (distance(at, drag->centre) * zoom < 2 * OVERLAY_GRIP)
            return;
        amount = drag->amount + atan2(was.x * now.y - was.y * now.x, along) * (180 / G_PI);
        step = snap ? SNAP_DEGREES : 1;
    } else {
        /* The handle stands off the outline by the grip, which is not scaled. */
        gdouble length = MAX(hypot(was.x, was.y), 1e-6);
        gdouble scaled = MAX(length - OVERLAY_GRIP / zoom, OVERLAY_GRIP / zoom);
        amount = drag->amount * (1 + (along / length - length) / scaled);
        step = snap ? FACTOR_STEP : FACTOR_STEP / 10;
    }
    editor_set(canvas->editor, drag->kind, round(amount / step) * step);
}

static gboolean on_pointer(const Pointer *pointer, gpointer data)
{
    Canvas *canvas = data;
    Handle handle;
    if (!canvas->editor->pose)
        return FALSE;
    switch (pointer->kind) {
    case POINTER_HOVER:
        hover(canvas,
              find_handle(canvas, pointer->at, &handle) ? SKEL_NO_BONE : pick(canvas, pointer->at));
        return TRUE;
    case POINTER_PRESS:
        return pointer->button == 1 && press(canvas, pointer->at);
    case POINTER_DRAG:
        drag_to(canvas, pointer->at, (pointer->state & GDK_SHIFT_MASK) != 0);
        return TRUE;
    case POINTER_RELEASE:
        drag_to(canvas, pointer->at, (pointer->state & GDK_SHIFT_MASK) != 0);
        if (canvas->drag.held && !canvas->drag.moved && canvas->drag.bone != canvas->editor->joint)
            editor_choose(canvas->editor, canvas->drag.bone);
        canvas->drag.held = FALSE;
        editor_end_gesture(canvas->editor);
        hover(canvas, SKEL_NO_BONE);
        canvas_show(canvas);
        canvas->drag.ended = TRUE;
        return TRUE;
    case POINTER_CLICK:
        editor_choose(canvas->editor, SKEL_NO_BONE);
        return FALSE;
    default:
        hover(canvas, SKEL_NO_BONE);
        return TRUE;
    }
}

gboolean canvas_cancel_drag(Canvas *canvas)
{
    if (!canvas->drag.held)
        return FALSE;
    canvas->drag.held = FALSE;
    editor_set(canvas->editor, canvas->drag.kind, canvas->drag.amount);
    return TRUE;
}

static void step_to(Canvas *canvas, SkelJointStep step)
{
    Editor *editor = canvas->editor;
    guint bone = skel_puppet_step(editor->puppet, editor->joint, step);
    /* Dropped limbs are passed over. The root is never dropped, so the second walk ends. */
    for (gsize left = skel_puppet_count_bones(editor->puppet);
         left > 0 && step >= SKEL_STEP_NEXT_LIMB && skel_pose_get_bone(editor->pose, bone).dropped;
         left--)
        bone = skel_puppet_step(editor->puppet, bone, step);
    while (skel_pose_get_bone(editor->pose, bone).dropped)
        bone = skel_pose_get_bone(editor->pose, bone).parent;
    editor_choose(editor, bone);
    viewport_reveal(&canvas->viewport, bone_position(editor, bone));
}

static void nudge(Editor *editor, SkelEditKind kind, gdouble by)
{
    editor_set(editor, kind, editor_get(editor, kind) + by);
}

static gboolean on_key(const GdkEventKey *event, gpointer data)
{
    Canvas *canvas = data;
    Editor *editor = canvas->editor;
    guint key = event->keyval;
    gboolean shift = (event->state & GDK_SHIFT_MASK) != 0;
    gint right = (key == GDK_KEY_Right) - (key == GDK_KEY_Left);
    gint up = (key == GDK_KEY_Up) - (key == GDK_KEY_Down);
    if (!editor->pose || canvas->drag.held || event->state & GDK_CONTROL_MASK)
        return FALSE;
    if (editor->joint == SKEL_NO_BONE && key != GDK_KEY_space)
        return FALSE;
    if (key == GDK_KEY_space)
        step_to(canvas, shift ? SKEL_STEP_PREVIOUS_LIMB : SKEL_STEP_NEXT_LIMB);
    else if (key == GDK_KEY_Delete || key == GDK_KEY_KP_Delete || key == GDK_KEY_BackSpace)
        editor_set(editor, SKEL_EDIT_DROP, 1);
    else if (shift && (right || up))
        nudge(editor, right ? SKEL_EDIT_THICKEN : SKEL_EDIT_STRETCH, (right + up) * FACTOR_STEP);
    else if (right)
        nudge(editor, SKEL_EDIT_TURN, right * KEY_DEGREES);
    else if (up)
        step_to(canvas, up > 0 ? SKEL_STEP_OUTWARD : SKEL_STEP_INWARD);
    else
        return FALSE;
    return TRUE;
}

void canvas_init(Canvas *canvas, Editor *editor)
{
    static const ViewportHooks HOOKS = {draw, on_pointer, on_key};
    *canvas = (Canvas){.editor = editor, .hovered = SKEL_NO_BONE};
    viewport_init(&canvas->viewport, &HOOKS, canvas);
}

void canvas_clear(Canvas *canvas)
{
    viewport_clear(&canvas->viewport);
    backdrop_clear(&canvas->backdrop);
}

static void make_room(Canvas *canvas, GdkRectangle rect)
{
    gint room = (gint)(ROOM * MAX(rect.width, rect.height)) + 1;
    canvas->content =
        (SkelRect){rect.x - room, rect.y - room, rect.width + 2 * room, rect.height + 2 * room};
    viewport_set_content(&canvas->viewport, canvas->content);
}

void canvas_reset(Canvas *canvas, SkelRect rect)
{
    canvas->hovered = SKEL_NO_BONE;
    canvas->drag.held = FALSE;
    make_room(canvas, (GdkRectangle){rect.x, rect.y, rect.width, rect.height});
}

/* The view gives way only when a limb has left it, and never under a drag. */
void canvas_show(Canvas *canvas)
{
    const Editor *editor = canvas->editor;
    viewport_redraw(&canvas->viewport);
    if (!editor->pose || canvas->drag.held)
        return;
    GdkRectangle posed = {0};
    for (guint i = 0; i < skel_puppet_count_bones(editor->puppet); i++) {
        SkelBone bone = skel_pose_get_bone(editor->pose, i);
        GdkRectangle disc = {(gint)(bone.x - bone.radius), (gint)(bone.y - bone.radius),
                             (gint)(2 * bone.radius), (gint)(2 * bone.radius)};
        if (!bone.dropped)
            gdk_rectangle_union(i ? &posed : &disc, &disc, &posed);
    }
    const SkelRect *content = &canvas->content;
    if (posed.x < content->x || posed.x + posed.width > content->x + content->width ||
        posed.y < content->y || posed.y + posed.height > content->y + content->height)
        make_room(canvas, posed);
}
