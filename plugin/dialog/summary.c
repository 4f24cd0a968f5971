#include "summary.h"

#include <math.h>

#define MM_PER_INCH 25.4

static GtkWidget *bar_new(void)
{
    GtkWidget *bar = ui_row(8);
    ui_pack(bar, gtk_image_new_from_icon_name("dialog-information", GTK_ICON_SIZE_MENU), FALSE);
    GtkWidget *label = ui_pack(bar, gtk_label_new(NULL), TRUE);
    ui_align_label(label, 500);
    g_object_set_data(G_OBJECT(bar), "label", label);
    gtk_widget_show_all(bar);
    gtk_widget_set_no_show_all(bar, TRUE);
    gtk_widget_hide(bar);
    return bar;
}

static void bar_set(GtkWidget *bar, const gchar *text)
{
    GtkLabel *label = g_object_get_data(G_OBJECT(bar), "label");
    if (g_strcmp0(text ? text : "", gtk_label_get_text(label)) == 0)
        return;
    gtk_label_set_text(label, text ? text : "");
    gtk_widget_set_visible(bar, text != NULL);
    g_debug("hint: %s", text ? text : "none");
}

void summary_init(Summary *summary)
{
    *summary = (Summary){.figures = gtk_label_new("\n"), .holes = bar_new(), .notice = bar_new()};
    ui_align_label(summary->figures, 0);
    gtk_label_set_ellipsize(GTK_LABEL(summary->figures), PANGO_ELLIPSIZE_END);
    summary->fill_button =
        ui_pack(summary->holes, gtk_button_new_with_label(_("Fill Holes")), FALSE);
    gtk_widget_set_tooltip_text(summary->fill_button, _("Set the smallest hole to fill these"));
    gtk_widget_show(summary->fill_button);
}

void summary_clear(Summary *summary)
{
    task_drop(&summary->task);
}

static gchar *two_lines(const gchar *headline, const gchar *detail)
{
    return g_markup_printf_escaped("<b>%s</b>\n%s", headline, detail);
}

static gchar *describe_part(const Analysis *analysis, guint step)
{
    const SkelRect *rect = &analysis->levels.rect;
    g_autofree gchar *fill =
        g_strdup_printf(_("%.1f%% of the shape filled"), analysis_get_percent(analysis, step));
    g_autofree gchar *size = g_strdup_printf(
        _("The part is %.1f by %.1f mm"), rect->width * MM_PER_INCH / analysis->canvas.x_resolution,
        rect->height * MM_PER_INCH / analysis->canvas.y_resolution);
    return two_lines(fill, size);
}

static gchar *describe_skeleton(const Analysis *analysis, guint step)
{
    const SkelCurveRow *row = skel_curve_get_row(analysis->curve, step);
    guint branches = row->branches;
    guint points = row->points;
    g_autoptr(GString) counts = g_string_new(NULL);
    if (analysis->verb == SKEL_VERB_SKELETON || analysis->verb == SKEL_VERB_PRUNE) {
        g_string_append_printf(
            counts, g_dngettext(GETTEXT_PACKAGE, "%u branch", "%u branches", branches), branches);
        g_string_append(counts, ", ");
    }
    g_string_append_printf(counts, g_dngettext(GETTEXT_PACKAGE, "%u point", "%u points", points),
                           points);
    /* Rounded down, so that 100 means all of it. */
    gdouble percent = floor(10 * (100 - analysis_get_percent(analysis, step))) / 10;
    g_autofree gchar *kept = g_strdup_printf(_("%.1f%% of the area kept"), percent);
    return two_lines(counts->str, kept);
}

static gchar *describe_holes(guint count)
{
    return g_strdup_printf(g_dngettext(GETTEXT_PACKAGE,
                                       "The skeleton loops around %u tiny hole. \"Smallest hole\" "
                                       "under \"Shape\" can fill it.",
                                       "The skeleton loops around %u tiny holes. \"Smallest hole\" "
                                       "under \"Shape\" can fill them.",
                                       count),
                           count);
}

typedef struct {
    SkelSpace *space;
    guint step;
    SkelOptions *options;
} NoticeInput;

static void free_notice_input(gpointer data)
{
    NoticeInput *input = data;
    skel_space_unref(input->space);
    skel_options_free(input->options);
    g_free(input);
}

static gpointer find_notice(gpointer data, const SkelProgress *progress, GError **error)
{
    const NoticeInput *input = data;
    g_autoptr(SkelResult) result =
        skel_result_new(input->space, input->step, input->options, progress, error);
    if (!result)
        return NULL;
    guint ignored = (guint)skel_result_get_figure(result, SKEL_FIGURE_IGNORED);
    if (ignored > 0)
        return g_strdup_printf(
            g_dngettext(GETTEXT_PACKAGE, "%u point lies outside the shape and is ignored.",
                        "%u points lie outside the shape and are ignored.", ignored),
            ignored);
    const gchar *notice = skel_result_get_notice(result);
    return g_strdup(notice ? notice : "");
}

static void show_notice(gpointer output, G_GNUC_UNUSED const GError *error, gpointer summary)
{
    g_autofree gchar *text = output;
    bar_set(((Summary *)summary)->notice, text && *text ? text : NULL);
}

void summary_show(Summary *summary, const Analysis *analysis, const SkelOptions *options,
                  guint step)
{
    static const TaskKind NOTICE = {find_notice, free_notice_input, g_free, show_notice};
    task_drop(&summary->task);
    gtk_widget_set_sensitive(summary->figures, analysis != NULL);
    gtk_widget_set_sensitive(summary->holes, analysis != NULL);
    if (!analysis)
        return;
    g_autofree gchar *figures =
        analysis->curve ? describe_skeleton(analysis, step) : describe_part(analysis, step);
    gtk_label_set_markup(GTK_LABEL(summary->figures), figures);
    g_autofree gchar *holes = analysis->tiny_holes ? describe_holes(analysis->tiny_holes) : NULL;
    bar_set(summary->holes, holes);

    /* A scale that cannot be met gives a step at one of the ends. */
    if (analysis->verb == SKEL_VERB_SKELETON || (step > 0 && step < analysis->steps)) {
        bar_set(summary->notice, NULL);
        return;
    }
    NoticeInput *input = g_new(NoticeInput, 1);
    *input = (NoticeInput){skel_space_ref(analysis->space), step, skel_options_copy(options)};
    task_start(&summary->task, &NOTICE, input, summary);
}
