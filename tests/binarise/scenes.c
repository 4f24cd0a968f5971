/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "scenes.h"

#include "oracle.h"

#include <math.h>

SkelPicture *scenes_paper(gint width, gint height, Paint paint)
{
    SkelPicture *picture =
        skel_picture_new(&(SkelRect){0, 0, width, height}, 3, SKEL_SAMPLE_U8, NULL);
    for (gint y = 0; y < height; y++)
        for (gint x = 0; x < width; x++)
            ((Paint *)skel_picture_get_row(picture, y))[x] = paint;
    return picture;
}

void scenes_paint(SkelPicture *picture, const SkelMask *mask, Paint paint)
{
    ORACLE_EACH (mask, x, y)
        if (skel_mask_contains(mask, x, y))
            ((Paint *)skel_picture_get_row(picture, y))[x] = paint;
}

/* `x` and `y` run from -1 to 1. */
static gdouble find_light(Light light, gdouble x, gdouble y)
{
    switch (light) {
    case LIGHT_SLOPE:
        return 0.7 + 0.3 * x;
    case LIGHT_VIGNETTE:
        return 1 - (x * x + y * y) / 4;
    case LIGHT_BAND:
        return 1 - 0.5 * exp(-pow((x + y / 4) / 0.4, 2));
    case LIGHT_HARD:
        return x > 1.0 / 3 ? 0.5 : 1;
    default:
        return 1;
    }
}

void scenes_photograph(SkelPicture *picture, Light light, gdouble noise)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(light);
    const SkelRect rect = skel_picture_get_rect(picture);
    for (gint y = 0; y < rect.height; y++)
        for (gint x = 0; x < rect.width; x++) {
            gdouble lit = find_light(light, 2.0 * x / rect.width - 1, 2.0 * y / rect.height - 1);
            gdouble grain = 0;
            for (gint k = 0; k < 3; k++)
                grain += noise * g_rand_double_range(random, -1, 1);
            guint8 *rgb = ((Paint *)skel_picture_get_row(picture, y))[x].rgb;
            for (gint c = 0; c < 3; c++)
                rgb[c] = (guint8)CLAMP(rgb[c] * lit + grain + 0.5, 0, 255);
        }
}

SkelPicture *scenes_scan(const SkelMask *mask, Paint ink, Paint paper, Light light, gdouble noise)
{
    const SkelRect rect = skel_mask_get_rect(mask);
    SkelPicture *picture = scenes_paper(rect.width, rect.height, paper);
    scenes_paint(picture, mask, ink);
    scenes_photograph(picture, light, noise);
    return picture;
}

SkelPicture *scenes_convert(const SkelPicture *picture, gint channels, SkelSample sample,
                            gdouble top)
{
    const SkelRect rect = skel_picture_get_rect(picture);
    SkelPicture *copy = skel_picture_new(&rect, channels, sample, NULL);
    for (gint y = 0; y < rect.height; y++)
        for (gint i = 0; i < rect.width * channels; i++) {
            const Paint *in = skel_picture_get_row(picture, y);
            gpointer out = skel_picture_get_row(copy, y);
            gboolean is_alpha = channels % 2 == 0 && i % channels == channels - 1;
            const Paint paint = in[i / channels];
            gdouble value = is_alpha ? 1 : paint.rgb[i % channels] * top / 255;
            if (sample == SKEL_SAMPLE_U8)
                ((guint8 *)out)[i] = (guint8)lround(255 * value);
            else if (sample == SKEL_SAMPLE_U16)
                ((guint16 *)out)[i] = (guint16)lround(65535 * value);
            else
                ((gfloat *)out)[i] = (gfloat)value;
        }
    return copy;
}

SkelMask *scenes_writing(void)
{
    SkelMask *mask = shapes_blank(SCENE_WIDTH, SCENE_HEIGHT);
    for (gint i = 0; i < 5; i++) {
        gint x = 40 + 48 * i;
        shapes_disc(mask, x, 30, 2.5, 1);
        shapes_stroke(mask, x, 42, x - 3, 75, 2, 1);
        shapes_stroke(mask, x - 10, i % 2 ? 90 : 115, x + 38, i % 2 ? 115 : 90, 2, 1);
    }
    shapes_disc(mask, 110, 155, 22, 1);
    shapes_disc(mask, 110, 155, 17, 0);
    return mask;
}

static SkelMask *draw_figure(Figure figure, const gint *at)
{
    SkelMask *mask = figure == WRITING ? scenes_writing() : shapes_blank(SCENE_WIDTH, SCENE_HEIGHT);
    if (figure == BOX)
        shapes_box(mask, at[0], at[1], at[2], at[3], 1);
    else if (figure == DISC)
        shapes_disc(mask, at[0], at[1], at[2], 1);
    else if (figure == LINE)
        shapes_stroke(mask, at[0], at[1], at[2], at[3], at[4] / 2.0, 1);
    return mask;
}

/* Averages each row (`step` is 1) or column over `radius` pixels to each side. */
static void blur_lines(gdouble *plane, gint lines, gint spacing, gint count, gint step, gint radius)
{
    gdouble copy[MAX(SCENE_WIDTH, SCENE_HEIGHT)];
    for (gint line = 0; line < lines; line++) {
        for (gint i = 0; i < count; i++)
            copy[i] = plane[line * spacing + i * step];
        for (gint i = 0; i < count; i++) {
            gdouble sum = 0;
            for (gint k = i - radius; k <= i + radius; k++)
                sum += copy[CLAMP(k, 0, count - 1)];
            plane[line * spacing + i * step] = sum / (2 * radius + 1);
        }
    }
}

SkelPicture *scenes_draw(const Scene *scene, SkelMask *truth)
{
    SkelPicture *picture = scenes_paper(SCENE_WIDTH, SCENE_HEIGHT, GREY(scene->paper));
    static gdouble cover[SCENE_WIDTH * SCENE_HEIGHT];
    for (gint i = 0; i < SCENE_LAYERS && scene->layers[i].figure; i++) {
        const Layer *layer = &scene->layers[i];
        g_autoptr(SkelMask) mask = draw_figure(layer->figure, layer->at);
        ORACLE_EACH (mask, x, y) {
            cover[y * SCENE_WIDTH + x] = skel_mask_contains(mask, x, y);
            if (layer->role == INK && skel_mask_contains(mask, x, y))
                shapes_put(truth, x, y, 1);
        }
        blur_lines(cover, SCENE_HEIGHT, SCENE_WIDTH, SCENE_WIDTH, 1, layer->blur);
        blur_lines(cover, SCENE_WIDTH, 1, SCENE_HEIGHT, SCENE_WIDTH, layer->blur);
        ORACLE_EACH (mask, x, y) {
            Paint *pixel = (Paint *)skel_picture_get_row(picture, y) + x;
            gdouble under = pixel->rgb[0];
            gdouble over = layer->role == SHADOW ? under * layer->grey / 255 : layer->grey;
            guint8 mixed = (guint8)lround(under + (over - under) * cover[y * SCENE_WIDTH + x]);
            *pixel = GREY(mixed);
        }
    }
    scenes_photograph(picture, scene->light, scene->noise);
    return picture;
}

SkelMask *scenes_read(const SkelPicture *picture, const SkelMask *within, SkelSource source,
                      gdouble threshold)
{
    g_autoptr(GError) error = NULL;
    g_autoptr(SkelMask) found =
        skel_mask_new_from_picture(picture, within, source, threshold, NULL, NULL, &error);
    g_assert_no_error(error);
    const SkelRect rect = skel_picture_get_rect(picture);
    SkelMask *mask = shapes_blank(rect.width, rect.height);
    ORACLE_EACH (mask, x, y)
        shapes_put(mask, x, y, skel_mask_contains(found, x, y));
    return mask;
}

void scenes_assert_like(const SkelMask *found, const SkelMask *truth)
{
    ORACLE_EACH (truth, x, y) {
        gboolean is_near = FALSE;
        for (gint k = 0; k < 9; k++)
            is_near |= skel_mask_contains(truth, x + k % 3 - 1, y + k / 3 - 1) ==
                       skel_mask_contains(found, x, y);
        if (!is_near)
            g_error("pixel (%d, %d) is wrong", x, y);
    }
    g_assert_cmpint(oracle_pieces(found), ==, oracle_pieces(truth));
    g_assert_cmpint(oracle_holes(found), ==, oracle_holes(truth));
}

void scenes_assert_reads(const SkelPicture *picture, const SkelMask *truth)
{
    g_autoptr(SkelMask) found = scenes_read(picture, NULL, SKEL_SOURCE_AUTO, 50);
    scenes_assert_like(found, truth);
}

gsize scenes_area(const SkelMask *mask)
{
    gsize area = 0;
    ORACLE_EACH (mask, x, y)
        area += skel_mask_contains(mask, x, y);
    return area;
}
