/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The public header in a C++ program, with each of its macros that take arguments. */
#include <skelscale.h>

#if !SKEL_CHECK_VERSION(1, 0, 0) ||                                                                \
    SKEL_CHECK_VERSION(SKEL_MAJOR_VERSION, SKEL_MINOR_VERSION + 1, 0)
#error SKEL_CHECK_VERSION is wrong
#endif

static gboolean note(gdouble fraction, gpointer last)
{
    *static_cast<gdouble *>(last) = fraction;
    return TRUE;
}

int main()
{
    g_autofree gchar *version =
        g_strdup_printf("%d.%d.%d", SKEL_MAJOR_VERSION, SKEL_MINOR_VERSION, SKEL_MICRO_VERSION);
    g_assert_cmpstr(version, ==, SKELSCALE_VERSION);

    const SkelRect rect = {0, 0, 1, 1};
    const SkelCanvas canvas = {1, 1, 96, 96};
    g_autoptr(SkelMask) mask = skel_mask_new(&rect, nullptr);
    *skel_mask_get_row(mask, 0) = 1;
    g_autoptr(SkelOptions) options = skel_options_new(SKEL_VERB_SKELETON);
    gdouble last = 0;
    const SkelProgress progress = {note, &last};
    g_autoptr(SkelResult) result = skel_result_new_with_inputs(
        mask, nullptr, &canvas, options, SKEL_STAGE(&progress, 0, 0.5), nullptr);
    g_assert_cmpfloat(skel_result_get_figure(result, SKEL_FIGURE_POINTS), ==, 1);
    g_assert_cmpfloat(last, >, 0.4);
    g_assert_cmpfloat(last, <=, 0.5);
    return 0;
}
