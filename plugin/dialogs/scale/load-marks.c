/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "dialogs/scale/tools.h"

/* A disc this close to another of its size, in radii, adds nothing worth keeping. */
#define LEAST_SPACING 0.3

#define ARROW_HEAD 13
#define ARROW_SPREAD 0.45

/* In pixels of the screen: a roller's radius, and the gap between a sign and its word. */
#define ROLLER 4.0
#define WORD_GAP 16
/* With more supports than this, their words would hide the part. */
#define MOST_WORDS 12

static const gchar *const OPTION_NAMES[LOAD_KINDS] = {"hold-at", "rest-at", "load-at"};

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
    g_autofree gchar *resting = to_text(load->discs[LOAD_RESTING]);
    g_autofree gchar *pushed = to_text(load->discs[LOAD_PUSHED]);
    g_object_set(config, OPTION_NAMES[LOAD_HELD], held, OPTION_NAMES[LOAD_RESTING], resting,
                 OPTION_NAMES[LOAD_PUSHED], pushed, "load-angle", load->angle, NULL);
    g_debug("load: held '%s', pushed '%s', angle %.0f, resting '%s'", held, pushed, load->angle,
            resting);
}

void load_clear(Load *load)
{
    for (LoadKind kind = 0; kind < LOAD_KINDS; kind++)
        g_clear_pointer(&load->discs[kind], g_array_unref);
}

gboolean load_is_supported(const Load *load)
{
    return load->discs[LOAD_HELD]->len > 0 || load->discs[LOAD_RESTING]->len > 0;
}

static gboolean is_marked(const SkelOptions *options, LoadKind kind)
{
    return *skel_options_get_text(options, OPTION_NAMES[kind]) != '\0';
}

gboolean load_has_force(const SkelOptions *options)
{
    return skel_options_get_number(options, "force") > 0 ||
           skel_options_get_number(options, "safety") != SKEL_UNSET;
}

gboolean load_settle_options(SkelOptions *options)
{
    gboolean braced = g_str_equal(skel_options_get_text(options, "style"), "braced");
    gboolean supported =
        braced && (is_marked(options, LOAD_HELD) || is_marked(options, LOAD_RESTING));
    gboolean pushed = braced && is_marked(options, LOAD_PUSHED);
    if (supported && pushed)
        return TRUE;
    for (LoadKind kind = 0; kind < LOAD_KINDS; kind++)
        skel_options_set_text(options, OPTION_NAMES[kind], "", NULL);
    skel_options_set_text(options, "load-angle",
                          skel_option_spec_find("load-angle", SKEL_FRONT_ARGUMENT)->initial, NULL);
    gboolean forced = load_has_force(options);
    skel_options_set_text(options, "force", "", NULL);
    skel_options_set_number(options, "safety", SKEL_UNSET, NULL);
    return !supported && !pushed && !forced;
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

/* Whether the shape is equally far from the disc's centre in all four directions, roughly. A dab in
 * the middle of a hole touches nothing, and still marks it. */
static gboolean is_in_screw_hole(SkelPlace disc, const SkelMask *shape)
{
    SkelRect rect = skel_mask_get_rect(shape);
    gint most = MIN(rect.width, rect.height) / 2;
    gint nearest = most;
    gint furthest = 0;
    for (gint side = 0; side < 4; side++) {
        gint far = 1;
        while (far < most &&
               !skel_mask_contains(shape, (gint)disc.x + far * ((side == 0) - (side == 1)),
                                   (gint)disc.y + far * ((side == 2) - (side == 3))))
            far++;
        nearest = MIN(nearest, far);
        furthest = MAX(furthest, far);
    }
    return furthest < most && furthest - nearest <= disc.radius;
}

void load_erase(Load *load, LoadKind spared, SkelPlace rubber)
{
    for (LoadKind kind = 0; kind < LOAD_KINDS; kind++)
        for (guint i = load->discs[kind]->len; kind != spared && i-- > 0;) {
            SkelPlace disc = g_array_index(load->discs[kind], SkelPlace, i);
            if (distance(disc, rubber) <= MAX(disc.radius, rubber.radius))
                g_array_remove_index(load->discs[kind], i);
        }
}

void load_add(Load *load, LoadKind kind, SkelPlace disc, const SkelMask *shape)
{
    disc = (SkelPlace){round(disc.x), round(disc.y), MAX(round(disc.radius), 1)};
    GArray *discs = load->discs[kind];
    EACH_ITEM (const SkelPlace, old, discs)
        if (distance(*old, disc) + (1 - LEAST_SPACING) * disc.radius <= old->radius)
            return;
    if (!touches(disc, shape) && (kind == LOAD_RESTING || !is_in_screw_hole(disc, shape)))
        return;
    load_erase(load, kind, disc);
    g_array_append_val(discs, disc);
}

/* It starts at the disc nearest to the middle of them all, so on a mark however they lie. */
gboolean load_find_arrow(const Load *load, const View *view, Position *tail, Position *head)
{
    const GArray *pushed = load->discs[LOAD_PUSHED];
    if (pushed->len == 0)
        return FALSE;
    SkelPlace middle = {0};
    EACH_ITEM (const SkelPlace, place, pushed) {
        middle.x += place->x / pushed->len;
        middle.y += place->y / pushed->len;
    }
    SkelPlace start = g_array_index(pushed, SkelPlace, 0);
    for (guint i = 1; i < pushed->len; i++)
        if (distance(g_array_index(pushed, SkelPlace, i), middle) < distance(start, middle))
            start = g_array_index(pushed, SkelPlace, i);
    *tail = view_place_pixel(view, start.x, start.y);
    gdouble radians = load->angle * G_PI / 180;
    *head = (Position){tail->x + LOAD_ARROW_LENGTH * cos(radians),
                       tail->y + LOAD_ARROW_LENGTH * sin(radians)};
    return TRUE;
}

void load_draw(const Load *load, cairo_t *cr, const View *view, const Theme *theme)
{
    const guint32 inks[LOAD_KINDS] = {theme->held, theme->resting, theme->dropped};
    for (LoadKind kind = 0; kind < LOAD_KINDS; kind++) {
        EACH_ITEM (const SkelPlace, disc, load->discs[kind]) {
            Position at = view_place_pixel(view, disc->x, disc->y);
            cairo_new_sub_path(cr);
            cairo_arc(cr, at.x, at.y, MAX(disc->radius * view->zoom, 2), 0, 2 * G_PI);
        }
        theme_fill(cr, inks[kind], 0.65);
    }
    Position tail, head;
    if (!load_find_arrow(load, view, &tail, &head))
        return;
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

/* Two rollers on the ground, as in a textbook of statics. */
static void trace_rollers(cairo_t *cr, Position at, SkelSupport rest)
{
    cairo_save(cr);
    cairo_translate(cr, at.x, at.y);
    cairo_rotate(cr, atan2(rest.out_y, rest.out_x));
    for (gint side = -1; side <= 1; side += 2) {
        cairo_new_sub_path(cr);
        cairo_arc(cr, ROLLER, side * 1.5 * ROLLER, ROLLER, 0, 2 * G_PI);
    }
    cairo_move_to(cr, 2 * ROLLER + 1, -4 * ROLLER);
    cairo_line_to(cr, 2 * ROLLER + 1, 4 * ROLLER);
    cairo_restore(cr);
}

/* Centred above `at`, or below it if `way` is 1, and kept within the view. */
static void draw_word(cairo_t *cr, const gchar *word, Position at, gint way, const View *view,
                      const Theme *theme)
{
    PangoLayout *layout = pango_cairo_create_layout(cr);
    PangoFontDescription *font = pango_font_description_from_string("Sans 9");
    pango_layout_set_font_description(layout, font);
    pango_layout_set_text(layout, word, -1);
    gint width, height;
    pango_layout_get_pixel_size(layout, &width, &height);
    gdouble left = round(MAX(MIN(at.x - width / 2.0, view->width - width - 2), 2));
    gdouble top = round(way > 0 ? at.y : at.y - height);
    cairo_rectangle(cr, left - 2, top, width + 4, height);
    theme_fill(cr, theme->paper, 0.85);
    theme_use(cr, theme->text, 1);
    cairo_move_to(cr, left, top);
    pango_cairo_show_layout(cr, layout);
    pango_font_description_free(font);
    g_object_unref(layout);
}

void load_draw_supports(const SkelSupport *supports, gsize count, cairo_t *cr, const View *view,
                        const Theme *theme)
{
    static const gchar *const WORDS[] = {[SKEL_SUPPORT_CLAMP] = N_("clamped"),
                                         [SKEL_SUPPORT_SCREW] = N_("screw, can turn"),
                                         [SKEL_SUPPORT_TIGHT_SCREW] = N_("tight screw"),
                                         [SKEL_SUPPORT_REST] = N_("slides")};
    for (gsize i = 0; i < count; i++) {
        SkelSupport support = supports[i];
        Position at = view_to_widget(view, (Position){support.x, support.y});
        if (at.x < 0 || at.x > view->width)
            continue;
        gboolean rests = support.kind == SKEL_SUPPORT_REST;
        gdouble radius = rests ? 0 : support.radius * view->zoom;
        cairo_new_path(cr);
        if (rests)
            trace_rollers(cr, at, support);
        else if (radius > 0)
            cairo_arc(cr, at.x, at.y, radius, 0, 2 * G_PI);
        theme_stroke_with_halo(cr, theme, rests ? theme->resting : theme->held, 1.5);
        gint way = support.out_y < 0 ? -1 : 1;
        at.y += way * MAX(radius + ROLLER, WORD_GAP);
        if (count <= MOST_WORDS)
            draw_word(cr, _(WORDS[support.kind]), at, way, view, theme);
    }
}

void load_draw_weakest(Position place, cairo_t *cr, const View *view, const Theme *theme)
{
    Position at = view_to_widget(view, place);
    cairo_new_path(cr);
    cairo_arc(cr, at.x, at.y, 2 * ROLLER, 0, 2 * G_PI);
    theme_stroke_with_halo(cr, theme, theme->text, 2);
    draw_word(cr, _("weakest"), (Position){at.x, at.y - 3 * ROLLER}, -1, view, theme);
    g_debug("drew the weakest place");
}
