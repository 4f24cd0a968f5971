/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Files are the same in a locale with a decimal comma. The argument is a folder to build it in. */
#include "read-back.h"

#include <locale.h>

static void test_decimal_point(gconstpointer folder)
{
    g_autofree gchar *place = g_build_filename(folder, "de_DE.UTF-8", NULL);
    gchar *command[] = {"localedef", "-i", "de_DE", "-f", "UTF-8", place, NULL};
    gint status = -1;
    g_assert_true(g_spawn_sync(NULL, command, NULL, G_SPAWN_SEARCH_PATH, NULL, NULL, NULL, NULL,
                               &status, NULL));
    g_assert_cmpint(status, ==, 0);
    g_assert_true(g_setenv("LOCPATH", folder, TRUE));

    g_autoptr(SkelMask) mask = drawing_ring(20, 5.5);
    g_autoptr(SkelResult) result = shapes_run(mask, SKEL_VERB_PRUNE, "stroke-widths=true");
    for (gint i = 0; i < 2; i++) {
        const gchar *name = i ? "svg" : "branches";
        g_assert_nonnull(setlocale(LC_NUMERIC, "C"));
        g_autoptr(GBytes) plain = skel_result_export(result, name, NULL, NULL);
        g_assert_nonnull(setlocale(LC_NUMERIC, "de_DE.UTF-8"));
        g_assert_cmpstr(localeconv()->decimal_point, ==, ",");
        g_autoptr(GBytes) local = skel_result_export(result, name, NULL, NULL);
        g_assert_true(g_bytes_equal(plain, local));
    }
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_assert_cmpint(argc, ==, 2);
    g_test_add_data_func("/locale/decimal-point", argv[1], test_decimal_point);
    return g_test_run();
}
