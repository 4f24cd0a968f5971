/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "dialogs/scale/preview.h"

static GtkWidget *bar_new(void)
{
    GtkWidget *bar = ui_row(8);
    ui_pack(bar, gtk_image_new_from_icon_name("dialog-information", GTK_ICON_SIZE_MENU), FALSE);
    GtkWidget *label = ui_pack(bar, ui_align_label(gtk_label_new(NULL), 500), TRUE);
    g_object_set_data(G_OBJECT(bar), "label", label);
    return ui_hide(bar);
}

void summary_hint(GtkWidget *bar, const gchar *text)
{
    if (!ui_set_text(g_object_get_data(G_OBJECT(bar), "label"), text))
        return;
    gtk_widget_set_visible(bar, text != NULL);
    g_debug("hint: %s", text ? text : "none");
}

Summary summary_new(void)
{
    return (Summary){ui_line("\n"), ui_line(NULL), bar_new(), bar_new(), bar_new()};
}

/* For two significant digits. */
static gint count_decimals(gdouble figure)
{
    return figure > 0 ? (gint)CLAMP(1 - floor(log10(figure)), 0, 4) : 0;
}

/* These give a headline, and lines to go under it. */
static gchar *describe_part(const Analysis *analysis, guint step, const Detail *detail,
                            GString *lines)
{
    const gdouble mass = detail && detail->step == step ? detail->figures[SKEL_FIGURE_MASS_G] : 0;
    const SkelQuantity force = detail && mass > 0
                                   ? skel_options_get_quantity(detail->options, "force")
                                   : (SkelQuantity){0};
    const gboolean is_loaded = detail && force.unit && force.number > 0;
    gdouble stiffness = skel_space_get_measure(analysis->space, step);
    if (is_loaded)
        g_string_append_printf(lines, _("Safety %.*f, in a simulation"),
                               count_decimals(detail->figures[SKEL_FIGURE_SAFETY]),
                               detail->figures[SKEL_FIGURE_SAFETY]);
    else if (stiffness != SKEL_UNSET)
        g_string_append_printf(lines, _("%.1f%% as stiff as the solid shape"), 100 * stiffness);
    if (lines->len)
        g_string_append_c(lines, '\n');
    const SkelRect *rect = &analysis->levels.rect;
    g_string_append_printf(lines, _("The part is %.1f by %.1f mm"),
                           rect->width * SKEL_MM_PER_INCH / analysis->canvas.x_resolution,
                           rect->height * SKEL_MM_PER_INCH / analysis->canvas.y_resolution);
    if (is_loaded) {
        const gdouble sag = detail->figures[SKEL_FIGURE_SAG_MM];
        return g_strdup_printf(_("%.*f g, sags %.*f mm under %g %s"), count_decimals(mass), mass,
                               count_decimals(sag), sag, force.number,
                               *force.unit->name ? force.unit->name : "N");
    }
    if (mass > 0)
        g_string_append_printf(lines, ", %.*f g", count_decimals(mass), mass);
    return g_strdup_printf(_("%.1f%% of the shape filled"), analysis_get_percent(analysis, step));
}

static gchar *count_branches(guint count)
{
    return g_strdup_printf(g_dngettext(GETTEXT_PACKAGE, "%u branch", "%u branches", count), count);
}

/* "Greatest loss" counts from step 0, where some area is lost already. The shares add up to 100. */
static void describe_area(const Analysis *analysis, guint step, GString *lines)
{
    gdouble first = analysis_get_percent(analysis, 0);
    /* Rounded up, so that 100 kept means all of it. */
    gdouble always = ceil(10 * first) / 10;
    gdouble by_scale =
        MIN(round(10 * (analysis_get_percent(analysis, step) - first)) / 10, 100 - always);
    g_string_append_printf(lines, _("%.1f%% of the area kept"), 100 - always - by_scale);
    if (!verb_has_option(analysis->verb, "max-loss"))
        return;
    g_string_append_c(lines, '\n');
    g_string_append_printf(lines, _("The slider takes %.1f%%, fine edges %.1f%%"), by_scale,
                           always);
}

static gchar *describe_skeleton(const Analysis *analysis, guint step, const Detail *detail,
                                GString *lines)
{
    describe_area(analysis, step, lines);
    const SkelCurveRow *row = skel_curve_get_row(analysis->curve, step);
    if (!verb_has_trait(analysis->verb, SKEL_TRAIT_DISCS | SKEL_TRAIT_REBUILDS))
        return count_branches(detail && detail->path ? (guint)detail->figures[SKEL_FIGURE_BRANCHES]
                                                     : row->branches);
    guint count = row->points;
    return g_strdup_printf(g_dngettext(GETTEXT_PACKAGE, "%u disc", "%u discs", count), count);
}

static gchar *describe_lines(const Detail *detail, GString *lines)
{
    guint count = skel_path_count_strokes(detail->path);
    guint tips = (guint)detail->figures[SKEL_FIGURE_TIPS];
    g_autofree gchar *branches = count_branches((guint)detail->figures[SKEL_FIGURE_BRANCHES]);
    g_string_append_printf(lines, "%s, ", branches);
    g_string_append_printf(lines, g_dngettext(GETTEXT_PACKAGE, "%u tip", "%u tips", tips), tips);
    g_string_append_c(lines, '\n');
    g_string_append_printf(lines, _("%.0f pixels long in all"),
                           detail->figures[SKEL_FIGURE_LENGTH]);
    return g_strdup_printf(g_dngettext(GETTEXT_PACKAGE, "%u stroke", "%u strokes", count), count);
}

static void show_figures(GtkLabel *label, const Analysis *analysis, guint step,
                         const Detail *detail)
{
    g_autoptr(GString) lines = g_string_new(NULL);
    g_autofree gchar *headline =
        verb_has_trait(analysis->verb, SKEL_TRAIT_STROKES) ? describe_lines(detail, lines)
        : analysis->curve ? describe_skeleton(analysis, step, detail, lines)
                          : describe_part(analysis, step, detail, lines);
    g_autofree gchar *markup = g_markup_printf_escaped("<b>%s</b>\n%s", headline, lines->str);
    if (g_str_equal(markup, gtk_label_get_label(label)))
        return;
    gtk_label_set_markup(label, markup);
    g_debug("figures: %s; %s", headline, g_strdelimit(lines->str, "\n", ';'));
}

/* The square is the key to the preview's colour. */
static void show_cleaning(GtkLabel *label, const Cleaning *cleaning)
{
    g_autofree gchar *markup =
        g_markup_printf_escaped("<span foreground='#%06x'>%s</span>%s", CLEANED_COLOUR,
                                cleaning->changes ? "\xe2\x96\xa0 " : "", cleaning->report);
    if (g_str_equal(markup, gtk_label_get_label(label)))
        return;
    gtk_label_set_markup(label, markup);
    g_debug("cleaning: %s", cleaning->report);
}

void summary_show(const Summary *summary, const Analysis *analysis, guint step,
                  const Detail *detail)
{
    /* Trace's figures are those of the fitted lines, so the old ones stay, greyed, until then. */
    gboolean known = analysis && (!verb_has_trait(analysis->verb, SKEL_TRAIT_STROKES) ||
                                  (detail && detail->path));
    gtk_widget_set_sensitive(summary->figures, known);
    gtk_widget_set_sensitive(summary->areas, analysis != NULL);
    if (known)
        show_figures(GTK_LABEL(summary->figures), analysis, step, detail);
    if (!analysis)
        return;
    show_cleaning(GTK_LABEL(summary->cleaned), &analysis->cleaning);
    summary_hint(summary->areas,
                 analysis->widest_line
                     ? _("The drawing has filled areas beside its lines. \"Widest line\" "
                         "gives them their outlines.")
                     : NULL);
    g_autofree gchar *notice =
        detail && detail->notice
            ? g_strjoin(" ", detail->notice,
                        analysis->cleaning.left_out ? _("What was left out is shown in pink.")
                                                    : NULL,
                        NULL)
            : NULL;
    summary_hint(summary->notice, notice);
}
