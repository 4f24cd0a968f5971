/* The search for the boundaries that face some pixels, against a look at all boundaries. */
#include "oracle.h"
#include "part/contour.h"

typedef struct {
    const SkelMask *faced; /* NULL to keep every boundary */
    GArray *sides;
} Collector;

static gboolean collect(const SkelSide *sides, gsize count, gpointer data,
                        G_GNUC_UNUSED GError **error)
{
    const Collector *collector = data;
    gboolean wanted = !collector->faced;
    for (gsize i = 0; i < count && !wanted; i++) {
        SkelPoint out = skel_side_outward(sides[i]);
        wanted = skel_mask_contains(collector->faced, sides[i].pixel.x + out.x,
                                    sides[i].pixel.y + out.y);
    }
    if (wanted)
        g_array_append_vals(collector->sides, sides, count);
    return TRUE;
}

static void test_facing(void)
{
    g_autoptr(GRand) rand = g_rand_new_with_seed(1);
    gsize compared = 0;
    for (guint seed = 0; seed < 40; seed++) {
        g_autoptr(SkelMask) mask = shapes_random(seed, 90);
        g_autoptr(SkelMask) faced = shapes_blank(mask->rect.width, mask->rect.height);
        ORACLE_EACH (mask, x, y)
            shapes_put(faced, x, y, !skel_mask_contains(mask, x, y) && g_rand_double(rand) < 0.05);
        g_auto(SkelVec) spots = SKEL_VEC(SkelSpot);
        skel_mask_list(faced, &spots);
        g_autoptr(GArray) right = g_array_new(FALSE, FALSE, sizeof(SkelSide));
        g_autoptr(GArray) found = g_array_new(FALSE, FALSE, sizeof(SkelSide));
        g_assert_true(skel_contours_visit(mask, collect, &(Collector){faced, right}, NULL, NULL));
        g_assert_true(skel_contours_visit_facing(mask, spots.data, spots.count, collect,
                                                 &(Collector){NULL, found}, NULL, NULL));
        g_assert_cmpmem(found->data, found->len * sizeof(SkelSide), right->data,
                        right->len * sizeof(SkelSide));
        compared += right->len;
    }
    g_assert_cmpuint(compared, >, 5000);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/contour/facing", test_facing);
    return g_test_run();
}
