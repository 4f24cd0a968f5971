/* Entry points that are not built yet. */
#include "part.h"

#pragma GCC diagnostic ignored "-Wunused-parameter"

gboolean skel_part_brace(const SkelShape *shape, gdouble wall, gdouble rib, SkelOrder *order,
                         const SkelProgress *progress, GError **error)
{
    g_set_error_literal(error, SKEL_ERROR, SKEL_ERROR_ARGUMENT, "Not available yet");
    return 0;
}

SkelPath *skel_part_trace(const SkelResult *result, const SkelProgress *progress, GError **error)
{
    g_set_error_literal(error, SKEL_ERROR, SKEL_ERROR_ARGUMENT, "Not available yet");
    return 0;
}

GBytes *skel_part_export_svg(const SkelResult *result, const SkelProgress *progress,
                             GError **error)
{
    g_set_error_literal(error, SKEL_ERROR, SKEL_ERROR_ARGUMENT, "Not available yet");
    return 0;
}

GBytes *skel_part_export_stl(const SkelResult *result, const SkelProgress *progress,
                             GError **error)
{
    g_set_error_literal(error, SKEL_ERROR, SKEL_ERROR_ARGUMENT, "Not available yet");
    return 0;
}
