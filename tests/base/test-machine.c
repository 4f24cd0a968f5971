/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Sharing tasks out among threads. */
#include "base/machine.h"

typedef struct {
    GThread *caller;
    guint workers;
    guint8 runs[5000];
} Job;

static void note_run(gpointer data, guint index, guint worker)
{
    Job *job = data;
    job->runs[index]++;
    g_assert_cmpuint(worker, <, index ? job->workers : 1);
    g_assert_cmpint(worker == 0, ==, g_thread_self() == job->caller);
}

static void test_each_task_once(void)
{
    static const guint COUNTS[] = {0, 1, 2, 511, 512, 513, 4999};
    for (guint workers = 1; workers <= SKEL_MAX_WORKERS; workers += 3)
        for (gsize i = 0; i < G_N_ELEMENTS(COUNTS); i++) {
            Job job = {g_thread_self(), .workers = workers};
            g_assert_true(skel_parallel(note_run, &job, COUNTS[i], workers, NULL, NULL));
            for (guint task = 0; task < G_N_ELEMENTS(job.runs); task++)
                g_assert_cmpint(job.runs[task], ==, task < COUNTS[i]);
        }
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/machine/each-task-once", test_each_task_once);
    return g_test_run();
}
