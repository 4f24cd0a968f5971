/* Entry points that are not built yet. */
#include "lines.h"

#pragma GCC diagnostic ignored "-Wunused-parameter"

gboolean skel_lines_measure(SkelResult *result, const SkelProgress *progress, GError **error)
{
    return TRUE;
}

SkelPath *skel_lines_trace(const SkelResult *result, const SkelProgress *progress, GError **error)
{
    g_set_error_literal(error, SKEL_ERROR, SKEL_ERROR_ARGUMENT, "Not available yet");
    return 0;
}

GBytes *skel_lines_export_svg(const SkelResult *result, const SkelProgress *progress,
                              GError **error)
{
    g_set_error_literal(error, SKEL_ERROR, SKEL_ERROR_ARGUMENT, "Not available yet");
    return 0;
}

GBytes *skel_lines_export_branches(const SkelResult *result, const SkelProgress *progress,
                                   GError **error)
{
    g_set_error_literal(error, SKEL_ERROR, SKEL_ERROR_ARGUMENT, "Not available yet");
    return 0;
}
