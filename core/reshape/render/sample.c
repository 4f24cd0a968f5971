/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "reshape/render/drawing.h"

/* A pixel that covers more than this length of the source is the mean of several samples. */
#define SQUEEZED 1.25F
#define MOST_SAMPLES 6

/* An edge is crisp if alpha changes by more than CRISP within four pixels. Undoing all of its blur
 * from enlargement would show the source's stairs, so the fraction STEEPENING is undone. */
#define CRISP 0.8F
#define STEEPENING 0.5F

/* Pixel art has at most this side, in pixels, and this number of colours. */
#define PIXEL_ART_SIDE 128
#define PIXEL_ART_COLOURS 32

static inline SkelTexel fetch(const SkelMesh *mesh, gint x, gint y)
{
    const SkelRig *rig = mesh->rig;
    if (!skel_rect_contains(rig->rect, x, y))
        return (SkelTexel){SKEL_CLEAR, 0};
    SkelTexel texel = {colour_get(rig->matte.figure, x, y), 0};
    /* Alpha places the outline between pixels, if it agrees with the shape. */
    gboolean shown = (rig->flags[skel_rect_index(rig->rect, x, y)] & SKEL_SHOWN) != 0;
    gfloat alpha = texel.colour[SKEL_ALPHA];
    texel.inside = (alpha >= 0.5F) == shown ? alpha : (gfloat)shown;
    guint8 gone = mesh->gone[skel_rect_index(rig->rect, x, y)];
    gfloat left = 1 - gone / (gfloat)G_MAXUINT8;
    return gone ? (SkelTexel){texel.colour * left, texel.inside * left} : texel;
}

static inline SkelTexel mix(SkelTexel a, SkelTexel b, gfloat share_of_b)
{
    return (SkelTexel){colour_mix(a.colour, b.colour, share_of_b),
                       a.inside + (b.inside - a.inside) * share_of_b};
}

static inline SkelTexel bilinear(const SkelMesh *mesh, gint x, gint y, gfloat u, gfloat v)
{
    return mix(mix(fetch(mesh, x, y), fetch(mesh, x + 1, y), u),
               mix(fetch(mesh, x, y + 1), fetch(mesh, x + 1, y + 1), u), v);
}

/* Catmull and Rom's weights for four pixels, at `t` between the middle two. */
static inline SkelColour cubic_weights(gfloat t)
{
    return (((SkelColour){-0.5F, 1.5F, -1.5F, 0.5F} * t + (SkelColour){1, -2.5F, 2, -0.5F}) * t +
            (SkelColour){-0.5F, 0, 0.5F, 0}) *
               t +
           (SkelColour){0, 1, 0, 0};
}

/* Whether the four by four pixels around a cell are all in the shape, and none is dropped. */
static inline gboolean lies_deep(const SkelMesh *mesh, gint x, gint y)
{
    const SkelRig *rig = mesh->rig;
    if (!skel_rect_contains(rig->rect, x - 1, y - 1) ||
        !skel_rect_contains(rig->rect, x + 2, y + 2))
        return FALSE;
    const guint32 all_shown = SKEL_SHOWN * 0x01010101U;
    for (gint row = y - 1; row <= y + 2; row++) {
        guint32 flags = 0, gone = 0;
        memcpy(&flags, rig->flags + skel_rect_index(rig->rect, x - 1, row), sizeof flags);
        memcpy(&gone, mesh->gone + skel_rect_index(rig->rect, x - 1, row), sizeof gone);
        if ((flags & all_shown) != all_shown || gone)
            return FALSE;
    }
    return TRUE;
}

/* It keeps a texture sharp, but would ring at the outline. */
static SkelColour bicubic(const SkelPicture *figure, const SkelFootprint *at)
{
    SkelColour across = cubic_weights(at->u), down = cubic_weights(at->v), sum = SKEL_CLEAR;
    for (gint row = 0; row < 4; row++) {
        SkelColour line = SKEL_CLEAR;
        for (gint column = 0; column < 4; column++)
            line += colour_get(figure, at->x + column - 1, at->y + row - 1) * across[column];
        sum += line * down[row];
    }
    return sum[SKEL_ALPHA] > 1 ? sum / sum[SKEL_ALPHA] : sum;
}

/* How many times the pose enlarges a slope of the source. */
static gfloat enlargement(const SkelFootprint *at, gfloat slope_x, gfloat slope_y)
{
    gfloat right = slope_x * at->right[0] + slope_y * at->right[1];
    gfloat down = slope_x * at->down[0] + slope_y * at->down[1];
    gfloat posed = right * right + down * down;
    return posed > 0 ? sqrtf((slope_x * slope_x + slope_y * slope_y) / posed) : 1;
}

/* The alpha near the outline: cubic but without overshoot, and at a crisp edge that is enlarged,
 * steepened again. */
static gfloat sample_alpha(const SkelMesh *mesh, const SkelFootprint *at)
{
    SkelColour across = cubic_weights(at->u), down = cubic_weights(at->v);
    gfloat alphas[4][4], alpha = 0, least = 1, most = 0;
    for (gint row = 0; row < 4; row++)
        for (gint column = 0; column < 4; column++) {
            gfloat own = fetch(mesh, at->x + column - 1, at->y + row - 1).colour[SKEL_ALPHA];
            alphas[row][column] = own;
            alpha += own * across[column] * down[row];
            least = MIN(least, own);
            most = MAX(most, own);
        }
    gfloat a = alphas[1][1], b = alphas[1][2], c = alphas[2][1], d = alphas[2][2];
    alpha = CLAMP(alpha, MIN(MIN(a, b), MIN(c, d)), MAX(MAX(a, b), MAX(c, d)));
    gfloat crispness = skel_saturate((most - least - CRISP) / (1 - CRISP));
    gfloat gain = CLAMP(enlargement(at, b + d - a - c, c + d - a - b), 1, SKEL_MAX_FACTOR);
    alpha += (alpha - 0.5F) * (gain - 1) * crispness * STEEPENING;
    return CLAMP(alpha, least, most);
}

static inline gint count_samples(const gfloat step[2])
{
    gfloat square = step[0] * step[0] + step[1] * step[1];
    return square <= SQUEEZED * SQUEEZED ? 1 : (gint)MIN(sqrtf(square) + 1, MOST_SAMPLES);
}

/* A step that is no longer than MOST_SAMPLES, as beside a fold it can have any length. */
static inline gfloat limit(gfloat step)
{
    return CLAMP(step, -MOST_SAMPLES, MOST_SAMPLES);
}

static SkelTexel average(const SkelMesh *mesh, const SkelFootprint *at, gint columns, gint rows)
{
    SkelTexel mean = {SKEL_CLEAR, 0};
    for (gint i = 0; i < columns * rows; i++) {
        gint column = i % columns, row = i / columns;
        gfloat right = (column + 0.5F) / columns - 0.5F, down = (row + 0.5F) / rows - 0.5F;
        gfloat u = at->u + right * limit(at->right[0]) + down * limit(at->down[0]);
        gfloat v = at->v + right * limit(at->right[1]) + down * limit(at->down[1]);
        gfloat left = floorf(u), top = floorf(v);
        mean = mix(mean, bilinear(mesh, at->x + (gint)left, at->y + (gint)top, u - left, v - top),
                   1.0F / (i + 1));
    }
    return mean;
}

static inline SkelTexel fetch_corner(const SkelMesh *mesh, const SkelFootprint *at, gint corner)
{
    return at->corners >> corner & 1 ? fetch(mesh, at->x + corner % 2, at->y + corner / 2)
                                     : (SkelTexel){SKEL_CLEAR, 0};
}

SkelTexel skel_sample(const SkelMesh *mesh, const SkelFootprint *footprint,
                      SkelInterpolation interpolation)
{
    const gfloat u = footprint->u, v = footprint->v;
    if (interpolation == SKEL_INTERPOLATE_NONE)
        return fetch_corner(mesh, footprint, 2 * (v >= 0.5F) + (u >= 0.5F));
    /* The part of a torn cell that goes with some of its corners has a smooth edge. */
    if (footprint->corners != SKEL_WHOLE_CELL)
        return mix(mix(fetch_corner(mesh, footprint, 0), fetch_corner(mesh, footprint, 1), u),
                   mix(fetch_corner(mesh, footprint, 2), fetch_corner(mesh, footprint, 3), u), v);
    if (interpolation == SKEL_INTERPOLATE_LINEAR)
        return bilinear(mesh, footprint->x, footprint->y, u, v);
    gint columns = count_samples(footprint->right), rows = count_samples(footprint->down);
    if (columns * rows > 1)
        return average(mesh, footprint, columns, rows);
    if (lies_deep(mesh, footprint->x, footprint->y))
        return (SkelTexel){bicubic(mesh->rig->matte.figure, footprint), 1};
    SkelTexel texel = bilinear(mesh, footprint->x, footprint->y, u, v);
    if (texel.colour[SKEL_ALPHA] > 0)
        texel.colour = texel.colour / texel.colour[SKEL_ALPHA] * sample_alpha(mesh, footprint);
    return texel;
}

static gboolean colours_are_equal(SkelColour a, SkelColour b)
{
    return a[0] == b[0] && a[1] == b[1] && a[2] == b[2] && a[SKEL_ALPHA] == b[SKEL_ALPHA];
}

gboolean skel_is_pixel_art(const SkelPicture *picture, SkelRect rect)
{
    if (MAX(rect.width, rect.height) > PIXEL_ART_SIDE)
        return FALSE;
    SkelColour palette[PIXEL_ART_COLOURS];
    gsize count = 0;
    SKEL_EACH_PIXEL (x, y, rect) {
        SkelColour colour = colour_get(picture, x, y);
        gsize known = 0;
        while (known < count && !colours_are_equal(palette[known], colour))
            known++;
        gint alpha = (gint)lrintf(colour[SKEL_ALPHA] * G_MAXUINT8);
        if (known == PIXEL_ART_COLOURS || (alpha > 0 && alpha < G_MAXUINT8))
            return FALSE;
        if (known == count)
            palette[count++] = colour;
    }
    return TRUE;
}
