/* SPDX-License-Identifier: GPL-3.0-or-later */
/* What is drawn over the picture: bones, the lit limb, joints, handles, pins and cuts. */
#include "dialogs/reshape/tools.h"

/* These lie on a picture of any colours, so they are light with a dark rim in every theme. */
#define RIM 0x14181e
#define BONE 0xffffff
#define CHOSEN 0xff5fa8
#define HOVERED 0x58c4ff
#define PIN 0xffd23f

/* In pixels of the screen. */
#define BONE_WIDTH 1.5
#define BONE_STEP 4
#define MARK_RADIUS 5.5
#define KNOB_DISTANCE 36

static Position away(Position from, Position towards, gdouble distance)
{
    gdouble length = MAX(position_distance(towards, from), 1e-6);
    return (Position){from.x + (towards.x - from.x) * distance / length,
                      from.y + (towards.y - from.y) * distance / length};
}

static guint walk_in(const Editor *editor, guint from, guint stop, guint steps)
{
    for (; steps > 0 && from != stop; steps--) {
        guint parent = skel_pose_get_bone(editor->pose, from).parent;
        if (parent == SKEL_NO_BONE)
            break;
        from = parent;
    }
    return from;
}

/* The handle stands beside the bone, on the outline or clear of the bone if that is thin. */
static Handle place_beside(const Editor *editor, const View *view, guint bone)
{
    SkelBone own = skel_pose_get_bone(editor->pose, bone);
    Position at = {own.x, own.y};
    guint other = skel_puppet_step(
        editor->puppet, bone, own.parent == SKEL_NO_BONE ? SKEL_STEP_OUTWARD : SKEL_STEP_INWARD);
    Position along = bone_position(editor, other);
    Position across = {at.x + along.y - at.y, at.y - along.x + at.x};
    return (Handle){SKEL_EDIT_THICKEN, away(at, across, own.radius + OVERLAY_GRIP / view->zoom),
                    at};
}

guint overlay_place_handles(const Editor *editor, const View *view, Handle handles[2])
{
    guint joint = editor->joint;
    if (joint == SKEL_NO_BONE)
        return 0;
    SkelBone own = skel_pose_get_bone(editor->pose, joint);
    if (own.on_loop) {
        handles[0] = place_beside(editor, view, joint);
        return 1;
    }
    guint tip = own.tip, length = 0;
    while (skel_pose_get_bone(editor->pose, tip).dropped)
        tip = walk_in(editor, tip, joint, 1);
    for (guint bone = tip; bone != joint; bone = walk_in(editor, bone, joint, 1))
        length++;
    if (length == 0)
        return 0;
    Position root = {own.x, own.y}, end = bone_position(editor, tip);
    gdouble reach = position_distance(end, root) + skel_pose_get_bone(editor->pose, tip).radius +
                    OVERLAY_GRIP / view->zoom;
    handles[0] = (Handle){SKEL_EDIT_STRETCH, away(root, end, reach), root};
    handles[1] = place_beside(editor, view, walk_in(editor, tip, joint, length / 2));
    return 2;
}

void overlay_light_limb(cairo_t *cr, const View *view, const Editor *editor, guint bone)
{
    g_autoptr(SkelMask) limb =
        bone == SKEL_NO_BONE ? NULL : skel_pose_draw_limb(editor->pose, bone, NULL);
    if (!limb)
        return;
    SkelRect rect = skel_mask_get_rect(limb);
    cairo_surface_t *stencil = cairo_image_surface_create(CAIRO_FORMAT_A8, rect.width, rect.height);
    guint8 *pixels = cairo_image_surface_get_data(stencil);
    gsize stride = cairo_image_surface_get_stride(stencil);
    for (gint y = 0; pixels && y < rect.height; y++) {
        const guint8 *row = skel_mask_get_row(limb, rect.y + y);
        for (gint x = 0; x < rect.width; x++)
            pixels[y * stride + x] = row[x] * G_MAXUINT8;
    }
    cairo_surface_mark_dirty(stencil);
    gint reduction = skel_puppet_get_reduction(editor->puppet);
    cairo_save(cr);
    view_apply(view, cr);
    cairo_scale(cr, reduction, reduction);
    theme_use(cr, bone == editor->joint ? CHOSEN : HOVERED, bone == editor->joint ? 0.35 : 0.5);
    cairo_mask_surface(cr, stencil, rect.x, rect.y);
    cairo_restore(cr);
    cairo_surface_destroy(stencil);
}

/* From a tip to the bone at which its limb branches off, in steps that the screen can show. */
static void trace_limb(cairo_t *cr, const View *view, const Editor *editor, guint tip)
{
    Position last = {0, 0};
    gboolean drawing = FALSE;
    for (guint bone = tip; bone != SKEL_NO_BONE;) {
        SkelBone own = skel_pose_get_bone(editor->pose, bone);
        Position at = view_to_widget(view, (Position){own.x, own.y});
        bone = own.tip == tip ? own.parent : SKEL_NO_BONE;
        if (own.dropped || (drawing && bone != SKEL_NO_BONE &&
                            fabs(at.x - last.x) + fabs(at.y - last.y) < BONE_STEP))
            continue;
        (drawing ? cairo_line_to : cairo_move_to)(cr, at.x, at.y);
        drawing = TRUE;
        last = at;
    }
}

static void stroke_with_rim(cairo_t *cr, guint32 ink)
{
    cairo_set_line_join(cr, CAIRO_LINE_JOIN_BEVEL);
    cairo_set_line_width(cr, BONE_WIDTH + 2);
    theme_use(cr, RIM, 0.55);
    cairo_stroke_preserve(cr);
    theme_stroke(cr, ink, 0.95, BONE_WIDTH);
}

void overlay_draw_bones(cairo_t *cr, const View *view, const Editor *editor)
{
    for (guint i = 0; i < skel_puppet_count_bones(editor->puppet); i++)
        if (skel_pose_get_bone(editor->pose, i).tip == i)
            trace_limb(cr, view, editor, i);
    stroke_with_rim(cr, BONE);
}

static void fill_mark(cairo_t *cr, guint32 ink)
{
    cairo_set_line_width(cr, 3);
    theme_use(cr, RIM, 0.85);
    cairo_stroke_preserve(cr);
    theme_fill(cr, ink, 1);
}

static void draw_joint(cairo_t *cr, const View *view, const Editor *editor, guint bone,
                       gdouble radius, guint32 ink)
{
    if (bone == SKEL_NO_BONE || skel_pose_get_bone(editor->pose, bone).dropped)
        return;
    Position at = view_to_widget(view, bone_position(editor, bone));
    cairo_new_sub_path(cr);
    cairo_arc(cr, at.x, at.y, radius, 0, 2 * G_PI);
    fill_mark(cr, ink);
}

/* A double arrow along the way in which the handle is dragged. */
static void draw_handle(cairo_t *cr, const View *view, const Handle *handle)
{
    static const Position HALF[] = {{9, 0}, {3, 5}, {3, 1.5}, {-3, 1.5}, {-3, 5}};
    Position at = view_to_widget(view, handle->at);
    cairo_save(cr);
    cairo_translate(cr, at.x, at.y);
    cairo_rotate(cr, atan2(handle->at.y - handle->from.y, handle->at.x - handle->from.x));
    for (gint side = 1; side >= -1; side -= 2)
        for (gsize i = 0; i < G_N_ELEMENTS(HALF); i++)
            cairo_line_to(cr, side * HALF[i].x, side * HALF[i].y);
    cairo_close_path(cr);
    fill_mark(cr, CHOSEN);
    cairo_restore(cr);
}

void overlay_draw_joints(cairo_t *cr, const View *view, const Editor *editor, guint hovered)
{
    EACH_ITEM (const guint, joint, editor->joints)
        draw_joint(cr, view, editor, *joint, MARK_RADIUS - 2, BONE);
    draw_joint(cr, view, editor, hovered, MARK_RADIUS - 1, HOVERED);
    draw_joint(cr, view, editor, editor->joint, MARK_RADIUS, CHOSEN);
    Handle handles[2];
    for (guint i = 0, count = overlay_place_handles(editor, view, handles); i < count; i++)
        draw_handle(cr, view, &handles[i]);
}

/* A firm pin is a square, and one that sends its part behind has a hole. */
void overlay_draw_pins(cairo_t *cr, const View *view, const Editor *editor, gint hovered)
{
    SKEL_EACH_PIN (i, editor->edits, editor_find_end(editor)) {
        const SkelEdit *pin = skel_edit_at(editor->edits, i);
        Position at = view_to_widget(view, pixel_position(skel_edits_get_target(editor->edits, i)));
        gboolean is_chosen = editor->has_pin && skel_points_are_equal(pin->joint, editor->pin);
        cairo_new_sub_path(cr);
        if ((guint)pin->amount & SKEL_PIN_FIRM)
            cairo_rectangle(cr, at.x - MARK_RADIUS, at.y - MARK_RADIUS, 2 * MARK_RADIUS,
                            2 * MARK_RADIUS);
        else
            cairo_arc(cr, at.x, at.y, MARK_RADIUS, 0, 2 * G_PI);
        fill_mark(cr, is_chosen ? CHOSEN : (gint)i == hovered ? HOVERED : PIN);
        if ((guint)pin->amount & SKEL_PIN_BEHIND) {
            cairo_arc(cr, at.x, at.y, MARK_RADIUS / 4, 0, 2 * G_PI);
            fill_mark(cr, RIM);
        }
    }
}

static void trace_diamond(cairo_t *cr, const View *view, const Editor *editor, SkelPoint pixel)
{
    const Position at = view_to_widget(view, posed_position(editor, pixel));
    cairo_move_to(cr, at.x - MARK_RADIUS, at.y);
    cairo_line_to(cr, at.x, at.y - MARK_RADIUS);
    cairo_line_to(cr, at.x + MARK_RADIUS, at.y);
    cairo_line_to(cr, at.x, at.y + MARK_RADIUS);
    cairo_close_path(cr);
}

void overlay_draw_hinges(cairo_t *cr, const View *view, const Editor *editor, gboolean offers)
{
    for (guint i = 0; offers && i < editor->bends->len; i++)
        trace_diamond(cr, view, editor, g_array_index(editor->bends, SkelPoint, i));
    stroke_with_rim(cr, HOVERED);
    SKEL_EACH_EDIT (i, editor->edits)
        if (skel_edit_at(editor->edits, i)->kind == SKEL_EDIT_JOINT)
            trace_diamond(cr, view, editor, skel_edit_at(editor->edits, i)->joint);
    fill_mark(cr, HOVERED);
}

gboolean overlay_place_knob(const Editor *editor, const View *view, Handle *knob, gdouble *aim)
{
    gint index = editor_find_chosen_pin(editor);
    if (index < 0)
        return FALSE;
    Position own = posed_position(editor, editor->pin);
    Position above = posed_position(editor, (SkelPoint){editor->pin.x, editor->pin.y - 1});
    *aim = skel_edits_get_aim(editor->edits, index);
    if (*aim == 0 && !((guint)skel_edit_at(editor->edits, index)->amount & SKEL_PIN_FIRM))
        *aim = round(atan2(above.x - own.x, own.y - above.y) * (180 / G_PI));
    Position at = pixel_position(skel_edits_get_target(editor->edits, index));
    gdouble angle = *aim * (G_PI / 180), reach = KNOB_DISTANCE / view->zoom;
    *knob = (Handle){SKEL_EDIT_TURN, {at.x + reach * sin(angle), at.y - reach * cos(angle)}, at};
    return TRUE;
}

void overlay_draw_knob(cairo_t *cr, const View *view, const Editor *editor)
{
    Handle knob;
    if (!overlay_place_knob(editor, view, &knob, &(gdouble){0}))
        return;
    Position from = view_to_widget(view, knob.from), at = view_to_widget(view, knob.at);
    cairo_move_to(cr, from.x, from.y);
    cairo_line_to(cr, at.x, at.y);
    stroke_with_rim(cr, CHOSEN);
    /* Its arrow points round the pin. */
    knob.from = (Position){knob.at.x + at.y - from.y, knob.at.y - at.x + from.x};
    draw_handle(cr, view, &knob);
}

void overlay_draw_cuts(cairo_t *cr, const View *view, const GArray *edits)
{
    SKEL_EACH_EDIT (first, edits) {
        if (skel_edit_at(edits, first)->kind != SKEL_EDIT_CUT)
            continue;
        cairo_new_sub_path(cr);
        for (guint i = 0, count = skel_edits_count_parts(edits, first); i < count; i++) {
            Position at =
                view_to_widget(view, pixel_position(skel_edit_at(edits, first + i)->joint));
            cairo_line_to(cr, at.x, at.y);
        }
    }
    stroke_with_rim(cr, CHOSEN);
}
