/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Runs a fuzz target without libFuzzer: on the files given, or else on ROUNDS texts of seeded
 * random bytes. */
#include "fuzz.h"

int main(int argc, char **argv)
{
    for (int i = 1; i < argc; i++) {
        g_autofree gchar *data = NULL;
        gsize size = 0;
        g_assert_true(g_file_get_contents(argv[i], &data, &size, NULL));
        LLVMFuzzerTestOneInput((guint8 *)data, size);
    }
    g_autoptr(GRand) rand = g_rand_new_with_seed(1);
    for (gint round = 0; argc == 1 && round < ROUNDS; round++) {
        guint8 data[96];
        gsize size = g_rand_int_range(rand, 0, sizeof data);
        for (gsize i = 0; i < size; i++)
            data[i] = (guint8)g_rand_int(rand);
        LLVMFuzzerTestOneInput(data, size);
    }
    return 0;
}
