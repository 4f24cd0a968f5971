/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "dialogs/scale/load-marks.h"

#include <math.h>

/* A disc this close to another of its size, in radii, adds nothing worth keeping. */
#define LEAST_SPACING 0.3

#define ARROW_HEAD 13
#define ARROW_SPREAD 0.45

static const gchar *const OPTION_NAMES[LOAD_KINDS] = {"hold-at", "load-at"};

void load_read(Load *load, const SkelOptions *options)
{
    load_clear(load);
    for (LoadKind kind = 0; kind < LOAD_KINDS; kind++)
        load->discs[kind] = skel_options_get_places(options, OPTION_NAMES[kind]);
    load->angle = skel_options_get_number(options, "load-angle");
}

static gchar *to_text(const GArray *discs)
{
    GString *text = g_string_new(NULL);
    for (guint i = 0; i < discs->len; i++) {
        SkelPlace disc = g_array_index(discs, SkelPlace, i);
        g_string_append_printf(text, "%s%.0f %.0f %.0f", i ? "; " : "", disc.x, disc.y,
                               disc.radius);
    }
    return g_string_free(text, FALSE);
}

void load_write(const Load *load, GObject *config)
{
    g_autofree gchar *held = to_text(load->discs[LOAD_HELD]);
    g_autofree gchar *pushed = to_text(load->discs[LOAD_PUSHED]);
    g_object_set(config, OPTION_NAMES[LOAD_HELD], held, OPTION_NAMES[LOAD_PUSHED], pushed,
                 "load-angle", load->angle, NULL);
    g_debug("load: held '%s', pushed '%s', angle %.0f", held, pushed, load->angle);
}

void load_clear(Load *load)
{
    for (LoadKind kind = 0; kind < LOAD_KINDS; kind++)
        g_clear_pointer(&load->discs[kind], g_array_unref);
}

gboolean load_settle_options(SkelOptions *options)
{
    gboolean braced = g_str_equal(skel_options_get_text(options, "style"), "braced");
    gint kinds = 0;
    for (LoadKind kind = 0; braced && kind < LOAD_KINDS; kind++)
        kinds += *skel_options_get_text(options, OPTION_NAMES[kind]) != '\0';
    for (LoadKind kind = 0; kinds < LOAD_KINDS && kind < LOAD_KINDS; kind++)
        skel_options_set_text(options, OPTION_NAMES[kind], "", NULL);
    if (kinds < LOAD_KINDS)
        skel_options_set_text(options, "load-angle", skel_option_spec_find("load-angle")->initial,
                              NULL);
    return kinds != 1;
}

static gdouble distance(SkelPlace a, SkelPlace b)
{
    return hypot(a.x - b.x, a.y - b.y);
}

static gboolean touches(SkelPlace disc, const SkelMask *shape)
{
    /* Only the shape's box is searched, as a disc is huge in a view that is much reduced. */
    SkelRect rect = skel_mask_get_rect(shape);
    gint right = (gint)MIN(disc.x + disc.radius, rect.x + rect.width - 1);
    gint bottom = (gint)MIN(disc.y + disc.radius, rect.y + rect.height - 1);
    for (gint y = (gint)MAX(disc.y - disc.radius, rect.y); y <= bottom; y++)
        for (gint x = (gint)MAX(disc.x - disc.radius, rect.x); x <= right; x++)
            if (skel_mask_contains(shape, x, y) &&
                distance(disc, (SkelPlace){x, y, 0}) < disc.radius)
                return TRUE;
    return FALSE;
}

static void erase(GArray *discs, SkelPlace rubber)
{
    for (guint i = discs->len; i-- > 0;) {
        SkelPlace disc = g_array_index(discs, SkelPlace, i);
        if (distance(disc, rubber) <= MAX(disc.radius, rubber.radius))
            g_array_remove_index(discs, i);
    }
}

void load_add(Load *load, LoadKind kind, SkelPlace disc, const SkelMask *shape)
{
    disc = (SkelPlace){round(disc.x), round(disc.y), MAX(round(disc.radius), 1)};
    GArray *discs = load->discs[kind];
    for (guint i = 0; i < discs->len; i++) {
        SkelPlace old = g_array_index(discs, SkelPlace, i);
        if (distance(old, disc) + (1 - LEAST_SPACING) * disc.radius <= old.radius)
            return;
    }
    if (!touches(disc, shape))
        return;
    erase(load->discs[kind == LOAD_HELD ? LOAD_PUSHED : LOAD_HELD], disc);
    g_array_append_val(discs, disc);
}

void load_erase(Load *load, SkelPlace disc)
{
    for (LoadKind kind = 0; kind < LOAD_KINDS; kind++)
        erase(load->discs[kind], disc);
}

/* It starts at the disc nearest to the middle of them all, so on a mark however they lie. */
gboolean load_find_arrow(const Load *load, const View *view, Position *tail, Position *head)
{
    const GArray *pushed = load->discs[LOAD_PUSHED];
    if (pushed->len == 0)
        return FALSE;
    SkelPlace middle = {0};
    for (guint i = 0; i < pushed->len; i++) {
        middle.x += g_array_index(pushed, SkelPlace, i).x / pushed->len;
        middle.y += g_array_index(pushed, SkelPlace, i).y / pushed->len;
    }
    SkelPlace start = g_array_index(pushed, SkelPlace, 0);
    for (guint i = 1; i < pushed->len; i++)
        if (distance(g_array_index(pushed, SkelPlace, i), middle) < distance(start, middle))
            start = g_array_index(pushed, SkelPlace, i);
    *tail = view_to_widget(view, (Position){start.x + 0.5, start.y + 0.5});
    gdouble radians = load->angle * G_PI / 180;
    *head = (Position){tail->x + LOAD_ARROW_LENGTH * cos(radians),
                       tail->y + LOAD_ARROW_LENGTH * sin(radians)};
    return TRUE;
}

static void draw_arrow(cairo_t *cr, Position tail, Position head, const Theme *theme)
{
    gdouble radians = atan2(head.y - tail.y, head.x - tail.x);
    cairo_move_to(cr, tail.x, tail.y);
    cairo_line_to(cr, head.x, head.y);
    for (gint side = -1; side <= 1; side += 2) {
        cairo_move_to(cr, head.x, head.y);
        cairo_rel_line_to(cr, -ARROW_HEAD * cos(radians + side * ARROW_SPREAD),
                          -ARROW_HEAD * sin(radians + side * ARROW_SPREAD));
    }
    theme_stroke_with_halo(cr, theme, theme->text, 3);
}

void load_draw(const Load *load, cairo_t *cr, const View *view, const Theme *theme)
{
    for (LoadKind kind = 0; kind < LOAD_KINDS; kind++) {
        for (guint i = 0; i < load->discs[kind]->len; i++) {
            SkelPlace disc = g_array_index(load->discs[kind], SkelPlace, i);
            Position at = view_to_widget(view, (Position){disc.x + 0.5, disc.y + 0.5});
            cairo_new_sub_path(cr);
            cairo_arc(cr, at.x, at.y, MAX(disc.radius * view->zoom, 2), 0, 2 * G_PI);
        }
        theme_use(cr, kind == LOAD_HELD ? theme->held : theme->dropped, 0.65);
        cairo_fill(cr);
    }
    Position tail, head;
    if (load_find_arrow(load, view, &tail, &head))
        draw_arrow(cr, tail, head, theme);
}
