/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "binarise/grey.h"

#include "base/machine.h"

typedef struct {
    const SkelRoi *roi;
    SkelPlane *grey;
    guint8 flip;
    gint16 tint[3]; /* how far each channel of the flipped paper lies above its luma */
} Job;

/* Half luma, which has the least noise, and half the channel that is darkest for this paper, in
 * which yellow on white and red on green show. */
SKEL_INLINE void convert_pixels(const Job *job, const guint8 *restrict in, gint channels,
                                guint8 *restrict out)
{
    const guint8 flip = job->flip;
    const gint16 red_tint = job->tint[0], green_tint = job->tint[1], blue_tint = job->tint[2];
    const gint width = job->grey->width;
    for (gint x = 0; x < width; x++, in += channels) {
        if (channels < 3) {
            out[x] = in[0] ^ flip;
            continue;
        }
        guint8 red = in[0] ^ flip, green = in[1] ^ flip, blue = in[2] ^ flip;
        gint16 least = MIN((gint16)(red - red_tint), (gint16)(green - green_tint));
        least = MIN(least, (gint16)(blue - blue_tint));
        gint16 sum = (gint16)(least + skel_luma(red, green, blue));
        out[x] = CLAMP(sum, 0, 2 * SKEL_FULL) >> 1;
    }
}

SKEL_INLINE void convert_row(gpointer data, guint y, G_GNUC_UNUSED guint worker)
{
    const Job *job = data;
    const guint8 *in = skel_roi_pixel(job->roi, 0, (gint)y);
    guint8 *out = skel_plane_row(job->grey, (gint)y);
    const gint channels = job->roi->picture->channels;
    if (channels == 1)
        convert_pixels(job, in, 1, out);
    else if (channels == 2)
        convert_pixels(job, in, 2, out);
    else if (channels == 3)
        convert_pixels(job, in, 3, out);
    else
        convert_pixels(job, in, 4, out);
}
SKEL_TASK_KERNEL(convert_row)

gboolean skel_make_grey(const SkelRoi *roi, SkelPolarity polarity, SkelPlane *grey,
                        const SkelProgress *progress, GError **error)
{
    if (!skel_plane_init(grey, roi->rect.width, roi->rect.height, error))
        return FALSE;
    const SkelRgb8 paper = polarity.paper;
    Job job = {roi, grey, polarity.is_light ? SKEL_FULL : 0, {0}};
    for (gint c = 0; c < 3; c++)
        job.tint[c] = (gint16)((paper.rgb[c] ^ job.flip) - (skel_colour_luma(paper) ^ job.flip));
    return skel_parallel(SKEL_PICK(convert_row), &job, grey->height,
                         skel_count_workers(skel_plane_area(grey)), progress, error);
}
