/* SPDX-License-Identifier: GPL-3.0-or-later */
/* A program of someone else's, built against the installed library through pkg-config. */
#include <skelscale.h>
#include <string.h>

int main(void)
{
    g_autoptr(SkelMask) mask = skel_mask_new(&(SkelRect){0, 0, 40, 9}, NULL);
    for (gint y = 0; y < 9; y++)
        memset(skel_mask_get_row(mask, y), 1, 40);
    g_autoptr(SkelOptions) options = skel_options_new(SKEL_VERB_PRUNE);
    skel_options_set_number(options, "tips", 2, NULL);
    g_autoptr(SkelResult) result =
        skel_result_new_from_mask(mask, NULL, &(SkelCanvas){40, 9, 96, 96}, options, NULL, NULL);
    g_assert_cmpfloat(skel_result_get_figure(result, SKEL_FIGURE_BRANCHES), ==, 1);
    return 0;
}
