/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "dialogs/scale/analysis.h"

#include "widgets/theme.h"

/* While the slider outruns the work, the next job waits until it has rested for REST_MS. */
#define REST_MS 100

/* The last detail stays for EXPIRY_MS, so that the preview does not flicker when the next is
 * quick. */
#define EXPIRY_MS 250

static void detail_clear(gpointer data)
{
    Detail *detail = data;
    skel_space_unref(detail->space);
    skel_options_free(detail->options);
    g_free(detail->notice);
    skel_path_free(detail->path);
    skel_picture_unref(detail->stress);
}

void detail_unref(gpointer detail)
{
    g_atomic_rc_box_release_full(detail, detail_clear);
}

static gchar *find_notice(const SkelResult *result)
{
    guint ignored = (guint)skel_result_get_figure(result, SKEL_FIGURE_IGNORED);
    if (ignored == 0)
        return g_strdup(skel_result_get_notice(result));
    return g_strdup_printf(g_dngettext(GETTEXT_PACKAGE,
                                       "%u point lies outside the shape and is ignored.",
                                       "%u points lie outside the shape and are ignored.", ignored),
                           ignored);
}

static gboolean read_result(Detail *detail, const SkelProgress *progress, GError **error)
{
    g_autoptr(SkelResult) result =
        skel_result_new(detail->space, detail->step, detail->options, progress, error);
    if (!result)
        return FALSE;
    detail->notice = find_notice(result);
    for (gsize i = 0; i < G_N_ELEMENTS(detail->figures); i++)
        detail->figures[i] = skel_result_get_figure(result, (SkelFigure)i);
    return (!(detail->wanted & DETAIL_LINES) ||
            (detail->path = skel_result_trace(result, progress, error)));
}

static SkelPicture *colour_stress(const Detail *detail, const SkelProgress *progress,
                                  GError **error)
{
    SkelRect rect = skel_mask_get_rect(skel_shape_get_mask(skel_space_get_shape(detail->space)));
    g_autofree gfloat *map = skel_space_map_stress(detail->space, detail->step, progress, error);
    SkelPicture *picture = map ? skel_picture_new(&rect, 4, SKEL_SAMPLE_U8, error) : NULL;
    gsize count = picture ? skel_space_count_points(detail->space, detail->step) : 0;
    for (gsize number = 0; number < count; number++) {
        SkelPoint point = skel_space_get_point(detail->space, number);
        guint32 ink = theme_stress_colour(map[skel_rect_index(rect, point.x, point.y)]);
        guint32 *row = skel_picture_get_row(picture, point.y);
        row[point.x - rect.x] = GUINT32_TO_BE(ink << 8 | G_MAXUINT8);
    }
    return picture;
}

static gboolean work(gpointer job, const SkelProgress *progress, GError **error)
{
    Detail *detail = job;
    gboolean done = read_result(detail, progress, error);
    if (done && detail->wanted & DETAIL_STRESS)
        done = (detail->stress = colour_stress(detail, progress, error)) != NULL;
    g_clear_pointer(&detail->space, skel_space_unref);
    return done;
}

static void publish(Details *details, Detail *detail)
{
    g_clear_handle_id(&details->expiry_source, g_source_remove);
    g_clear_pointer(&details->current, detail_unref);
    details->current = detail;
    details->changed(details->data);
}

static void on_done(gpointer output, const GError *error, gpointer details)
{
    Detail *detail = output;
    if (!detail) {
        detail = g_atomic_rc_box_new0(Detail);
        detail->notice = g_strdup(error->message);
    }
    publish(details, detail);
}

static gboolean expire(gpointer data)
{
    Details *details = data;
    details->expiry_source = 0;
    publish(details, NULL);
    return G_SOURCE_REMOVE;
}

static gboolean start(gpointer data)
{
    static const TaskKind KIND = {work, detail_unref, on_done};
    Details *details = data;
    details->start_source = 0;
    task_start(&details->task, &KIND, g_steal_pointer(&details->waiting), details);
    return G_SOURCE_REMOVE;
}

static void stop(Details *details)
{
    task_drop(&details->task);
    g_clear_handle_id(&details->start_source, g_source_remove);
    g_clear_pointer(&details->waiting, detail_unref);
    g_clear_pointer(&details->options, skel_options_free);
}

void details_ask(Details *details, guint wanted, SkelSpace *space, guint step,
                 const SkelOptions *options)
{
    if (details->options && wanted == details->wanted &&
        skel_options_find_change(details->options, options) > SKEL_PIPELINE_RESULT)
        return;
    gboolean was_busy = details->task || details->waiting;
    stop(details);
    if (!wanted) {
        publish(details, NULL);
        return;
    }
    details->wanted = wanted;
    details->options = skel_options_copy(options);
    details->waiting = g_atomic_rc_box_new0(Detail);
    *details->waiting =
        (Detail){wanted, step, skel_space_ref(space), .options = skel_options_copy(options)};
    details->start_source = g_timeout_add(was_busy ? REST_MS : 0, start, details);
    if (details->current && !details->expiry_source)
        details->expiry_source = g_timeout_add(EXPIRY_MS, expire, details);
}

void details_clear(Details *details)
{
    stop(details);
    g_clear_handle_id(&details->expiry_source, g_source_remove);
    g_clear_pointer(&details->current, detail_unref);
}
