/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "dialogs/scale/preview.h"

/* The source fades towards the paper, so that the inks stand out from any picture. */
#define SOURCE_OPACITY 0.6

/* Of the cursor, in pixels of the screen. */
#define STEP 12
#define FINE_STEP 2
#define ARM 9

static void draw_cursor(cairo_t *cr, Position at, const Theme *theme)
{
    cairo_move_to(cr, floor(at.x) - ARM, floor(at.y) + 0.5);
    cairo_rel_line_to(cr, 2 * ARM + 1, 0);
    cairo_move_to(cr, floor(at.x) + 0.5, floor(at.y) - ARM);
    cairo_rel_line_to(cr, 0, 2 * ARM + 1);
    theme_stroke_with_halo(cr, theme, theme->text, 1);
}

static void draw(cairo_t *cr, const View *view, const Theme *theme, gpointer data)
{
    Preview *preview = data;
    Backdrop *backdrops = preview->viewport.backdrops;
    backdrop_paint(&backdrops[0], cr, preview->source, view, SOURCE_OPACITY);
    if (!preview->analysis)
        return;
    backdrop_paint(&backdrops[1], cr, preview->analysis->cleaning.left_out, view, 1);
    paint_frame(cr, preview, view, theme);
    backdrop_paint(&backdrops[2], cr, preview->analysis->cleaning.changes, view, 1);
    overlay_paint(&preview->overlay, cr, view, theme);
    if (preview->tool)
        preview->tool->draw(cr, view, theme, preview->tool_data);
    if (preview->has_cursor)
        draw_cursor(cr, view_to_widget(view, preview->cursor), theme);
    if (preview->changed)
        g_debug("drew step %u of %u after %" G_GINT64_FORMAT " us", preview->step,
                preview->analysis->steps, g_get_monotonic_time() - preview->changed);
    preview->changed = 0;
}

static gboolean on_pointer(const Pointer *pointer, gpointer data)
{
    Preview *preview = data;
    if (preview->has_cursor)
        viewport_redraw(&preview->viewport);
    preview->has_cursor = FALSE;
    return preview->tool && preview->tool->pointer(pointer, preview->tool_data);
}

static gboolean on_key(const GdkEventKey *event, gpointer data)
{
    Preview *preview = data;
    const ViewportHooks *tool = preview->tool;
    guint key = event->keyval;
    gint across = (key == GDK_KEY_Right) - (key == GDK_KEY_Left);
    gint down = (key == GDK_KEY_Down) - (key == GDK_KEY_Up);
    gboolean clicks = key == GDK_KEY_space;
    if (!tool || !preview->analysis || event->state & GDK_CONTROL_MASK ||
        !(across || down || clicks))
        return FALSE;
    const View *view = &preview->viewport.view;
    if (!preview->has_cursor) {
        /* The first key only shows where the next will act. */
        preview->has_cursor = TRUE;
        preview->cursor = view_to_canvas(view, (Position){view->width / 2.0, view->height / 2.0});
    } else if (clicks) {
        Pointer pointer = {POINTER_PRESS, preview->cursor, 1, 0};
        pointer.kind =
            tool->pointer(&pointer, preview->tool_data) ? POINTER_RELEASE : POINTER_CLICK;
        tool->pointer(&pointer, preview->tool_data);
    } else {
        gdouble step = (event->state & GDK_SHIFT_MASK ? FINE_STEP : STEP) / view->zoom;
        Position next = {preview->cursor.x + across * step, preview->cursor.y + down * step};
        if (viewport_reveal(&preview->viewport, next))
            preview->cursor = next;
    }
    tool->pointer(&(Pointer){POINTER_HOVER, preview->cursor, 0, 0}, preview->tool_data);
    viewport_redraw(&preview->viewport);
    return TRUE;
}

void preview_init(Preview *preview)
{
    static const ViewportHooks HOOKS = {draw, on_pointer, on_key};
    *preview = (Preview){.overlay.viewport = &preview->viewport};
    viewport_init(&preview->viewport, &HOOKS, preview);
}

/* With the source goes all of it, as ink that was missed lies outside the shape's box. */
void preview_show(Preview *preview, gint64 since)
{
    preview->changed = preview->changed ? preview->changed : since;
    SkelRect rect = preview->analysis ? preview->analysis->levels.rect : (SkelRect){0};
    const SkelPicture *left_out = preview->analysis ? preview->analysis->cleaning.left_out : NULL;
    if (preview->source || left_out)
        rect = skel_rect_union(rect,
                               skel_picture_get_rect(preview->source ? preview->source : left_out));
    viewport_set_content(&preview->viewport, rect);
    viewport_redraw(&preview->viewport);
}
