/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "dialogs/scale/tools.h"

#include "widgets/fields.h"

/* In pixels of the screen. */
#define REACH 12
#define HIGHLIGHT_WIDTH 4
#define MARKER_RADIUS 4.5

static const gchar *const ADVICE[] = {
    [SKEL_PICK_NOTHING] = N_("Click a branch in the preview to keep or drop it at every scale."),
    [SKEL_PICK_KEEP] = N_("Click to keep this branch at every scale."),
    [SKEL_PICK_DROP] = N_("Click to drop this branch at every scale."),
    [SKEL_PICK_RELEASE] = N_("Click to leave this branch to the slider again."),
    [SKEL_PICK_LOOP] = N_("This branch is part of a loop, so it cannot be dropped."),
};

static void update(Picks *picks)
{
    gboolean was_lit = picks->pick && picks->pick->count > 0;
    g_clear_pointer(&picks->pick, skel_pick_free);
    if (picks->analysis && picks->is_pointing) {
        SkelPlace place = {picks->at.x - 0.5, picks->at.y - 0.5,
                           MAX(REACH / picks->viewport->view.zoom, 1)};
        picks->pick = skel_pick_new(picks->analysis->picker, picks->step, place, NULL);
    }
    advice_set(picks->advice, _(ADVICE[picks->pick ? picks->pick->action : SKEL_PICK_NOTHING]));
    if (was_lit || (picks->pick && picks->pick->count > 0))
        viewport_redraw(picks->viewport);
}

static gboolean on_pointer(const Pointer *pointer, gpointer data)
{
    Picks *picks = data;
    picks->is_pointing = pointer->kind != POINTER_LEAVE;
    picks->at = pointer->at;
    update(picks);
    const SkelPick *pick = picks->pick;
    if (pointer->kind != POINTER_CLICK || pointer->button != 1 || !pick ||
        pick->action == SKEL_PICK_NOTHING)
        return FALSE;
    if (pick->action != SKEL_PICK_LOOP)
        g_object_set(picks->config, "keep", pick->keep, "drop", pick->drop, NULL);
    return TRUE;
}

/* Stamped by hand, as cairo would take long over the squares of a large limb. */
static void highlight(cairo_t *cr, const SkelPick *pick, const View *view)
{
    cairo_surface_t *mask = cairo_image_surface_create(CAIRO_FORMAT_A8, view->width, view->height);
    guint8 *pixels = cairo_image_surface_get_data(mask);
    gsize stride = cairo_image_surface_get_stride(mask);
    gdouble half = MAX(HIGHLIGHT_WIDTH, view->zoom + 2) / 2;
    for (gsize i = 0; pixels && i < pick->count; i++) {
        Position at = view_place_pixel(view, pick->points[i].x, pick->points[i].y);
        glong left = MAX(lround(at.x - half), 0);
        glong right = MIN(lround(at.x + half), view->width);
        glong bottom = MIN(lround(at.y + half), view->height);
        for (glong y = MAX(lround(at.y - half), 0); left < right && y < bottom; y++)
            memset(pixels + y * stride + left, G_MAXUINT8, right - left);
    }
    cairo_surface_mark_dirty(mask);
    cairo_mask_surface(cr, mask, 0, 0);
    cairo_surface_destroy(mask);
}

/* A ring on a branch that is kept, and a cross on one that is dropped. */
static void draw_markers(cairo_t *cr, const GArray *places, gboolean crosses, const View *view,
                         const Theme *theme)
{
    for (guint i = 0; places && i < places->len; i++) {
        SkelPlace place = g_array_index(places, SkelPlace, i);
        Position at = view_place_pixel(view, place.x, place.y);
        cairo_new_path(cr);
        for (gint side = -1; crosses && side <= 1; side += 2) {
            cairo_move_to(cr, at.x - MARKER_RADIUS, at.y - side * MARKER_RADIUS);
            cairo_line_to(cr, at.x + MARKER_RADIUS, at.y + side * MARKER_RADIUS);
        }
        if (!crosses)
            cairo_arc(cr, at.x, at.y, MARKER_RADIUS, 0, 2 * G_PI);
        theme_stroke_with_halo(cr, theme, crosses ? theme->dropped : theme->kept, 2);
    }
}

static void draw(cairo_t *cr, const View *view, const Theme *theme, gpointer data)
{
    const Picks *picks = data;
    const SkelPick *pick = picks->pick;
    if (pick && pick->count > 0) {
        theme_use(cr,
                  pick->action == SKEL_PICK_KEEP   ? theme->kept
                  : pick->action == SKEL_PICK_DROP ? theme->dropped
                                                   : theme->text,
                  pick->action == SKEL_PICK_LOOP ? 0.4 : 0.85);
        highlight(cr, pick, view);
    }
    draw_markers(cr, picks->kept, FALSE, view, theme);
    draw_markers(cr, picks->dropped, TRUE, view, theme);
}

const ViewportHooks PICKS_TOOL = {.draw = draw, .pointer = on_pointer};

static void release_all(GObject *config)
{
    g_object_set(config, "keep", "", "drop", "", NULL);
}

void picks_init(Picks *picks, Viewport *viewport, GObject *config)
{
    *picks = (Picks){.widget = ui_column(2), .viewport = viewport, .config = config};
    GtkWidget *row = ui_pack(picks->widget, ui_row(8), FALSE);
    GtkWidget *heading = ui_pack(row, ui_heading(_("P_ick branches")), TRUE);
    gtk_label_set_mnemonic_widget(GTK_LABEL(heading), viewport->area);
    picks->clear = ui_button(row, _("Cle_ar Picks"), _("Leave every branch to the slider again"),
                             G_CALLBACK(release_all), config);
    picks->advice = advice_add(picks->widget);
}

void picks_clear(Picks *picks)
{
    g_clear_pointer(&picks->kept, g_array_unref);
    g_clear_pointer(&picks->dropped, g_array_unref);
    g_clear_pointer(&picks->pick, skel_pick_free);
}

void picks_show(Picks *picks, const Analysis *analysis, const SkelOptions *options, guint step)
{
    picks_clear(picks);
    picks->analysis = analysis;
    picks->step = step;
    if (options) {
        picks->kept = skel_options_get_places(options, "keep");
        picks->dropped = skel_options_get_places(options, "drop");
    }
    gtk_widget_set_sensitive(picks->clear, !options || picks->kept->len || picks->dropped->len);
    update(picks);
    viewport_redraw(picks->viewport);
}
