#include "shape/picture.h"

SkelPicture *skel_picture_new(const SkelRect *rect, gint channels, SkelSample sample,
                              GError **error)
{
    g_return_val_if_fail(channels >= 1 && channels <= 4 && sample <= SKEL_SAMPLE_FLOAT, NULL);
    if (!skel_check_size(rect->width, rect->height, error))
        return NULL;
    g_autoptr(SkelPicture) picture = skel_new(SkelPicture, 1, error);
    if (!picture)
        return NULL;
    gsize stride = (gsize)rect->width * channels * skel_sample_size(sample);
    *picture = (SkelPicture){1,      *rect,  channels,
                             sample, stride, skel_alloc_block(rect->height, stride, error)};
    return picture->pixels ? g_steal_pointer(&picture) : NULL;
}

SkelPicture *skel_picture_ref(SkelPicture *picture)
{
    g_atomic_int_inc(&picture->references);
    return picture;
}

void skel_picture_unref(SkelPicture *picture)
{
    if (!picture || !g_atomic_int_dec_and_test(&picture->references))
        return;
    skel_free_block(picture->pixels);
    g_free(picture);
}

SkelRect skel_picture_get_rect(const SkelPicture *picture)
{
    return picture->rect;
}

gint skel_picture_get_channels(const SkelPicture *picture)
{
    return picture->channels;
}

SkelSample skel_picture_get_sample(const SkelPicture *picture)
{
    return picture->sample;
}

gpointer skel_picture_get_row(const SkelPicture *picture, gint y)
{
    return picture->pixels + (gsize)(y - picture->rect.y) * picture->stride;
}
