/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "dialogs/reshape/canvas.h"

#include <gdk/gdkkeysyms.h>
#include <math.h>

/* Room around the shape for limbs to swing into, as a share of its longer side. */
#define ROOM 0.1

/* A press is a click until it has moved this many pixels of the screen. */
#define CLICK_SLACK 4

/* What a key adds, and what a drag with Shift snaps to. */
#define KEY_DEGREES 5
#define SNAP_DEGREES 15
#define FACTOR_STEP 0.1

static gdouble distance(Spot a, Spot b)
{
    return hypot(a.x - b.x, a.y - b.y);
}

static void light(const Stage *stage, cairo_t *cr, guint bone)
{
    const Editor *editor = stage->editor;
    g_autoptr(SkelMask) limb =
        bone == SKEL_NO_BONE ? NULL : skel_pose_draw_limb(editor->pose, bone, NULL);
    if (limb)
        overlay_light_limb(cr, &stage->viewport.view, editor, limb, bone == editor->joint);
}

/* Comes after the whole frame, so that a test knows where the view has settled. */
static gboolean log_rest(G_GNUC_UNUSED gpointer data)
{
    g_debug("let go");
    return G_SOURCE_REMOVE;
}

static void draw(cairo_t *cr, const View *view, const Inks *inks, gpointer data)
{
    Stage *stage = data;
    const Editor *editor = stage->editor;
    if (!editor->pose)
        return;
    cairo_rectangle(cr, round(view->left), round(view->top),
                    round(editor->canvas.width * view->zoom),
                    round(editor->canvas.height * view->zoom));
    ink_use(cr, inks->shape, 1);
    cairo_fill(cr);
    View reduced = *view;
    reduced.zoom *= stage->detail ? 1 : skel_puppet_get_reduction(editor->puppet);
    backdrop_paint(&stage->backdrop, cr,
                   stage->detail ? stage->detail : skel_pose_get_picture(editor->pose), &reduced,
                   1);
    /* While a limb is dragged, it shows in its own colours. */
    gboolean dragging = stage->drag.held && stage->drag.moved;
    if (!dragging) {
        light(stage, cr, editor->joint);
        light(stage, cr, stage->hovered == editor->joint ? SKEL_NO_BONE : stage->hovered);
    }
    overlay_draw_bones(cr, view, editor);
    overlay_draw_joints(cr, view, editor, dragging ? SKEL_NO_BONE : stage->hovered);
    if (stage->changed)
        g_debug("drew the edits '%s' after %" G_GINT64_FORMAT " us", editor->text,
                g_get_monotonic_time() - stage->changed);
    stage->changed = 0;
    if (stage->drag.ended && editor_is_current(editor)) {
        g_idle_add(log_rest, NULL);
        stage->drag.ended = FALSE;
    }
}

/* The joint of an edit draws the pointer to itself, so that it can be taken again. */
static guint pick(const Stage *stage, Spot at)
{
    const Editor *editor = stage->editor;
    gdouble grip = OVERLAY_GRIP / stage->viewport.view.zoom;
    for (guint i = 0; i <= editor->joints->len; i++) {
        guint joint = i ? g_array_index(editor->joints, guint, i - 1) : editor->joint;
        if (joint != SKEL_NO_BONE && !skel_pose_get_bone(editor->pose, joint).dropped &&
            distance(bone_pixel(editor, joint), at) < grip)
            return joint;
    }
    return skel_pose_pick_bone(editor->pose, at.x, at.y, 2 * grip);
}

static gboolean find_handle(const Stage *stage, Spot at, Handle *found)
{
    Handle handles[2];
    const View *view = &stage->viewport.view;
    for (guint i = 0, count = overlay_place_handles(stage->editor, view, handles); i < count; i++)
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

static void hover(Stage *stage, guint bone)
{
    if (bone == stage->hovered)
        return;
    stage->hovered = bone;
    viewport_redraw(&stage->viewport);
    if (bone != SKEL_NO_BONE) {
        SkelPoint joint = skel_pose_get_bone(stage->editor->pose, bone).joint;
        g_debug("lit the limb at %d %d", joint.x, joint.y);
    }
}

/* A press on the chosen limb swings it. Anywhere else on the shape it sets the joint there, and the
 * limb then points at the pointer. */
static gboolean press(Stage *stage, Spot at)
{
    Editor *editor = stage->editor;
    Drag drag = {.held = TRUE, .kind = SKEL_EDIT_TURN, .pressed = at, .start = at};
    Handle handle;
    if (find_handle(stage, at, &handle)) {
        drag.kind = handle.kind;
        drag.centre = handle.from;
        drag.bone = editor->joint;
    } else if ((drag.bone = pick(stage, at)) == SKEL_NO_BONE) {
        return FALSE;
    } else {
        if (!lies_beyond(editor, drag.bone, editor->joint)) {
            editor_choose(editor, drag.bone);
            drag.start = bone_pixel(editor, skel_pose_get_bone(editor->pose, drag.bone).tip);
        }
        drag.centre = bone_pixel(editor, editor->joint);
    }
    drag.amount = editor_get(editor, drag.kind);
    stage->drag = drag;
    editor_end_gesture(editor);
    return TRUE;
}

static void drag_to(Stage *stage, Spot at, gboolean snap)
{
    Drag *drag = &stage->drag;
    gdouble zoom = stage->viewport.view.zoom;
    drag->moved |= distance(at, drag->pressed) * zoom > CLICK_SLACK;
    if (!drag->held || !drag->moved)
        return;
    Spot was = {drag->start.x - drag->centre.x, drag->start.y - drag->centre.y};
    Spot now = {at.x - drag->centre.x, at.y - drag->centre.y};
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
    editor_set(stage->editor, drag->kind, round(amount / step) * step);
}

static gboolean on_pointer(const Pointer *pointer, gpointer data)
{
    Stage *stage = data;
    Handle handle;
    if (!stage->editor->pose)
        return FALSE;
    switch (pointer->kind) {
    case POINTER_HOVER:
        hover(stage,
              find_handle(stage, pointer->at, &handle) ? SKEL_NO_BONE : pick(stage, pointer->at));
        return TRUE;
    case POINTER_PRESS:
        return pointer->button == 1 && press(stage, pointer->at);
    case POINTER_DRAG:
        drag_to(stage, pointer->at, (pointer->state & GDK_SHIFT_MASK) != 0);
        return TRUE;
    case POINTER_RELEASE:
        drag_to(stage, pointer->at, (pointer->state & GDK_SHIFT_MASK) != 0);
        if (stage->drag.held && !stage->drag.moved && stage->drag.bone != stage->editor->joint)
            editor_choose(stage->editor, stage->drag.bone);
        stage->drag.held = FALSE;
        editor_end_gesture(stage->editor);
        hover(stage, SKEL_NO_BONE);
        stage_show(stage);
        stage->drag.ended = TRUE;
        return TRUE;
    case POINTER_CLICK:
        editor_choose(stage->editor, SKEL_NO_BONE);
        return FALSE;
    default:
        hover(stage, SKEL_NO_BONE);
        return TRUE;
    }
}

gboolean stage_cancel_drag(Stage *stage)
{
    if (!stage->drag.held)
        return FALSE;
    stage->drag.held = FALSE;
    editor_set(stage->editor, stage->drag.kind, stage->drag.amount);
    return TRUE;
}

static void step_to(Stage *stage, SkelJointStep step)
{
    Editor *editor = stage->editor;
    guint bone = skel_puppet_step(editor->puppet, editor->joint, step);
    /* Dropped limbs are passed over. The root is never dropped, so the second walk ends. */
    for (gsize left = skel_puppet_count_bones(editor->puppet);
         left > 0 && step >= SKEL_STEP_NEXT_LIMB && skel_pose_get_bone(editor->pose, bone).dropped;
         left--)
        bone = skel_puppet_step(editor->puppet, bone, step);
    while (skel_pose_get_bone(editor->pose, bone).dropped)
        bone = skel_pose_get_bone(editor->pose, bone).parent;
    editor_choose(editor, bone);
    viewport_reveal(&stage->viewport, bone_pixel(editor, bone));
}

static void nudge(Editor *editor, SkelEditKind kind, gdouble by)
{
    editor_set(editor, kind, editor_get(editor, kind) + by);
}

static gboolean on_key(const GdkEventKey *event, gpointer data)
{
    Stage *stage = data;
    Editor *editor = stage->editor;
    guint key = event->keyval;
    gboolean shift = (event->state & GDK_SHIFT_MASK) != 0;
    gint right = (key == GDK_KEY_Right) - (key == GDK_KEY_Left);
    gint up = (key == GDK_KEY_Up) - (key == GDK_KEY_Down);
    if (!editor->pose || stage->drag.held || event->state & GDK_CONTROL_MASK)
        return FALSE;
    if (editor->joint == SKEL_NO_BONE && key != GDK_KEY_space)
        return FALSE;
    if (key == GDK_KEY_space)
        step_to(stage, shift ? SKEL_STEP_PREVIOUS_LIMB : SKEL_STEP_NEXT_LIMB);
    else if (key == GDK_KEY_Delete || key == GDK_KEY_KP_Delete || key == GDK_KEY_BackSpace)
        editor_set(editor, SKEL_EDIT_DROP, 1);
    else if (shift && (right || up))
        nudge(editor, right ? SKEL_EDIT_THICKEN : SKEL_EDIT_STRETCH, (right + up) * FACTOR_STEP);
    else if (right)
        nudge(editor, SKEL_EDIT_TURN, right * KEY_DEGREES);
    else if (up)
        step_to(stage, up > 0 ? SKEL_STEP_OUTWARD : SKEL_STEP_INWARD);
    else
        return FALSE;
    return TRUE;
}

void stage_init(Stage *stage, Editor *editor)
{
    static const ViewportHooks HOOKS = {draw, on_pointer, on_key};
    *stage = (Stage){.editor = editor, .hovered = SKEL_NO_BONE};
    viewport_init(&stage->viewport, &HOOKS, stage);
}

void stage_clear(Stage *stage)
{
    viewport_clear(&stage->viewport);
    backdrop_clear(&stage->backdrop);
}

static void make_room(Stage *stage, GdkRectangle rect)
{
    gint room = (gint)(ROOM * MAX(rect.width, rect.height)) + 1;
    stage->content =
        (SkelRect){rect.x - room, rect.y - room, rect.width + 2 * room, rect.height + 2 * room};
    viewport_set_content(&stage->viewport, stage->content);
}

void stage_reset(Stage *stage, SkelRect rect)
{
    stage->hovered = SKEL_NO_BONE;
    stage->drag.held = FALSE;
    make_room(stage, (GdkRectangle){rect.x, rect.y, rect.width, rect.height});
}

/* The view gives way only when a limb has left it, and never under a drag. */
void stage_show(Stage *stage)
{
    const Editor *editor = stage->editor;
    viewport_redraw(&stage->viewport);
    if (!editor->pose || stage->drag.held)
        return;
    GdkRectangle posed = {0};
    for (guint i = 0; i < skel_puppet_count_bones(editor->puppet); i++) {
        SkelBone bone = skel_pose_get_bone(editor->pose, i);
        GdkRectangle disc = {(gint)(bone.x - bone.radius), (gint)(bone.y - bone.radius),
                             (gint)(2 * bone.radius), (gint)(2 * bone.radius)};
        if (!bone.dropped)
            gdk_rectangle_union(i ? &posed : &disc, &disc, &posed);
    }
    const SkelRect *content = &stage->content;
    if (posed.x < content->x || posed.x + posed.width > content->x + content->width ||
        posed.y < content->y || posed.y + posed.height > content->y + content->height)
        make_room(stage, posed);
}
