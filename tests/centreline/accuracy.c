/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Prints the figures of docs/paths.md, from strokes and rings of known size. */
#include "read-back.h"

static const gdouble WIDTHS[] = {1.5, 2, 2.5, 3, 4, 5, 6, 7, 8, 9, 13, 17, 24};

static void measure_strokes(void)
{
    gdouble length = 0;
    gdouble extended = 0;
    gdouble mean = 0;
    gdouble extreme = 0;
    guint two_nodes = 0;
    guint count = 180 * G_N_ELEMENTS(WIDTHS);
    for (guint i = 0; i < count; i++) {
        gdouble width = WIDTHS[i / 180];
        g_autoptr(SkelMask) mask = shapes_blank(260, 260);
        drawing_line(mask, 130.2, 129.9, i % 180, 100, width);
        g_autoptr(SkelResult) plain = shapes_run(mask, SKEL_VERB_PRUNE, "scale=100");
        g_autoptr(SkelResult) full =
            shapes_run(mask, SKEL_VERB_PRUNE, "scale=100 extend-tips=true");
        g_autoptr(GPtrArray) table = reading_table(plain);
        g_autoptr(SkelPath) path = reading_trace(plain);
        two_nodes += reading_stroke(path, 0).count == 2;
        length = fmax(length,
                      reading_number(table, 1, "length") / reading_number(table, 1, "chord") - 1);
        extended = fmax(extended,
                        fabs(skel_result_get_figure(full, SKEL_FIGURE_LENGTH) / (200 + width) - 1));
        /* Along the grid and its diagonals, the pixels round the width that was asked for. */
        if (i % 45 == 0)
            continue;
        mean = fmax(mean, fabs(reading_number(table, 1, "mean_width") - width));
        extreme = fmax(extreme, fmax(width - reading_number(table, 1, "min_width"),
                                     reading_number(table, 1, "max_width") - width));
    }
    g_print("strokes: %u of %u have two nodes; length off by %.2f%%, extended %.2f%%; "
            "mean width off by %.2f, least and greatest by %.2f\n",
            two_nodes, count, 100 * length, 100 * extended, mean, extreme);
}

static void measure_rings(gdouble smallest, gdouble largest)
{
    g_autoptr(GRand) rand = g_rand_new_with_seed(1);
    gdouble mean = 0;
    gdouble worst = 0;
    for (gint i = 0; i < 200; i++) {
        gdouble radius = g_rand_double_range(rand, smallest, largest);
        g_autoptr(SkelMask) mask =
            drawing_ring(radius, g_rand_double_range(rand, 2, MIN(radius, 9)));
        g_autoptr(SkelResult) result = shapes_run(mask, SKEL_VERB_PRUNE, "scale=100");
        gdouble off = skel_result_get_figure(result, SKEL_FIGURE_LENGTH) / (2 * G_PI * radius) - 1;
        mean += off / 200;
        worst = fmax(worst, fabs(off));
    }
    g_print("rings of radius %g to %g: length off by %.2f%%, %+.2f%% on average\n", smallest,
            largest, 100 * worst, 100 * mean);
}

static void merge_crossings(void)
{
    guint merged = 0;
    guint count = G_N_ELEMENTS(WIDTHS) * 8 * 8;
    for (guint i = 0; i < count; i++) {
        guint degrees = i % 8 * 11;
        guint angle = 10 + i / 8 % 8 * 10;
        g_autoptr(SkelMask) mask = shapes_blank(500, 500);
        drawing_line(mask, 250, 250, degrees, 230, WIDTHS[i / 64]);
        drawing_line(mask, 250, 250, degrees + angle, 230, WIDTHS[i / 64]);
        g_autoptr(SkelResult) result =
            shapes_run(mask, SKEL_VERB_PRUNE, "min-hole=30 tips=4 merge-crossings=true");
        merged += skel_result_get_figure(result, SKEL_FIGURE_JUNCTIONS) == 1;
    }
    g_print("crossings: %u of %u have one junction\n", merged, count);
}

int main(void)
{
    measure_strokes();
    measure_rings(3, 5);
    measure_rings(5, 8);
    measure_rings(8, 12);
    measure_rings(12, 120);
    merge_crossings();
    return 0;
}
