#include "reshape/reshape.h"

#include "space/result.h"

gboolean skel_reshape(G_GNUC_UNUSED SkelSpace *space, G_GNUC_UNUSED const SkelOptions *options,
                      const SkelProgress *progress, GError **error)
{
    return skel_report(progress, 1, error);
}

SkelPicture *skel_result_draw_picture(const SkelResult *result,
                                      G_GNUC_UNUSED const SkelProgress *progress,
                                      G_GNUC_UNUSED GError **error)
{
    return skel_picture_ref(result->space->picture);
}
