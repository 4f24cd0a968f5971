/* The short cuts that only large discs take, against pixel counting. */
#include "disc.h"
#include "oracle.h"

#define SIDE 900

static gboolean holds(SkelDisc disc, gint x, gint y)
{
    return (x - disc.x) * (x - disc.x) + (y - disc.y) * (y - disc.y) <= disc.limit;
}

/* A disc much like `like`, as its neighbours on a skeleton are. */
static SkelDisc similar_disc(GRand *rand, SkelDisc like, gint reach, SkelDisc unlike)
{
    gint dx = 0;
    gint dy = 0;
    while ((dx == 0 && dy == 0) || (like.x + dx == unlike.x && like.y + dy == unlike.y)) {
        dx = g_rand_int_range(rand, -reach, reach + 1);
        dy = g_rand_int_range(rand, -reach, reach + 1);
    }
    gdouble radius = sqrt(like.limit) + g_rand_double_range(rand, -1.05, 1.05) * hypot(dx, dy);
    return (SkelDisc){like.x + dx, like.y + dy, (gint32)(radius * radius)};
}

static void test_rims(void)
{
    g_autoptr(GRand) rand = g_rand_new_with_seed(1);
    for (gint round = 0; round < 600; round++) {
        gint reach = round % 5 == 0 ? 60 : 1 + round % 4;
        SkelDisc disc = {SIDE / 2, SIDE / 2, g_rand_int_range(rand, 0, round % 7 ? 60000 : 200)};
        SkelRim rim = skel_rim(disc, similar_disc(rand, disc, reach, disc), SKEL_NO_DISC);
        if (round % 3)
            *(round % 3 == 1 ? &rim.within[1] : &rim.without[1]) =
                similar_disc(rand, disc, reach, rim.without[0]);
        g_auto(SkelVec) spans = SKEL_VEC(SkelSpan);
        skel_pick_rim_func()(&rim, &spans);
        g_autofree guint8 *listed = g_new0(guint8, (gsize)SIDE * SIDE);
        for (gsize i = 0; i < spans.count; i++) {
            SkelSpan span = skel_vec_at(&spans, SkelSpan, i);
            for (gint x = span.from; x < span.to; x++)
                listed[span.y * SIDE + x]++;
        }
        gint wrong = 0;
        for (gint y = 0; y < SIDE; y++)
            for (gint x = 0; x < SIDE; x++)
                wrong +=
                    listed[y * SIDE + x] !=
                    (holds(disc, x, y) && (rim.within[1].limit < 0 || holds(rim.within[1], x, y)) &&
                     !holds(rim.without[0], x, y) && !holds(rim.without[1], x, y));
        g_assert_cmpint(wrong, ==, 0);
    }
}

static gsize lost_at(SkelSpace *space, guint step)
{
    g_autoptr(SkelOptions) options = skel_options_new(SKEL_VERB_SKELETON);
    g_autoptr(SkelResult) result = skel_result_new(space, step, options, NULL, NULL);
    g_autoptr(SkelMask) lost = skel_result_draw_mask(result, SKEL_LAYER_LOST, NULL, NULL);
    g_assert_cmpuint(skel_mask_count(lost), ==, shapes_figure(result, SKEL_FIGURE_LOST));
    return skel_mask_count(lost);
}

/* Three methods count the loss: the order's own, the curve's and the picture's. */
static void test_losses_agree(void)
{
    static const gchar *const WORDS[] = {"keep-topology=false", "method=remove", "method=grow"};
    for (guint seed = 0; seed < 21; seed++) {
        g_autoptr(SkelMask) mask = shapes_random(seed / 3, 600);
        SkelVerb verb = seed % 3 ? SKEL_VERB_COMPRESS : SKEL_VERB_PRUNE;
        g_autoptr(SkelSpace) space = shapes_space(mask, verb, WORDS[seed % 3]);
        g_autoptr(SkelCurve) curve = skel_curve_new(space, NULL, NULL);
        guint steps = skel_space_get_steps(space);
        for (guint left = 0; left <= steps; left += 1 + left / 2)
            g_assert_cmpuint(skel_curve_get_row(curve, steps - left)->lost, ==,
                             lost_at(space, steps - left));
        /* A wrong bound in either lazy queue would take a point out of turn. */
        for (guint step = 2; verb == SKEL_VERB_COMPRESS && step <= steps; step++)
            g_assert_cmpuint(2 * skel_curve_get_row(curve, step - 1)->lost, <=,
                             skel_curve_get_row(curve, step)->lost +
                                 skel_curve_get_row(curve, step - 2)->lost);
    }
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/large-discs/rims", test_rims);
    g_test_add_func("/large-discs/losses-agree", test_losses_agree);
    return g_test_run();
}
