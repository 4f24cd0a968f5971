/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Threads and vector instructions. Neither may change a result by one bit.
 *
 * SKELSCALE_THREADS=N and SKELSCALE_PORTABLE=1 in the environment override what is detected. */
#pragma once

#include "base/base.h"

#define SKEL_MAX_WORKERS 16

/* How many threads are worth starting for a pass over `pixels` pixels. */
guint skel_count_workers(gsize pixels);

/* The same for a pass over a skeleton's points, each of which takes as long as 16 pixels. */
static inline guint skel_count_workers_for_points(gsize points)
{
    return skel_count_workers(MIN(points, G_MAXINT / 16) * 16);
}

typedef void (*SkelTask)(gpointer job, guint index, guint worker);

/* Runs task(job, i, worker) for each i below `count`, with `worker` below `workers`. Worker 0 is
 * the caller, and runs task 0. Many tasks are handed out in runs, so each may be small. */
gboolean skel_parallel(SkelTask task, gpointer job, guint count, guint workers,
                       const SkelProgress *progress, GError **error);

/* TRUE if neither of two tasks has set its error. Else the first is passed on, and both are
 * cleared. */
gboolean skel_pass_error(GError *errors[2], GError **error);

/* SKEL_KERNEL(name, (parameters), (arguments)) compiles the inline function `name` once for any
 * processor and once for AVX2; SKEL_PICK(name) is the one to call here. */
#if defined(__GNUC__) && defined(__x86_64__)
gboolean skel_use_avx2(void);
#define SKEL_INLINE static inline __attribute__((always_inline))
#define SKEL_KERNEL(name, parameters, arguments)                                                   \
    static void name##_portable parameters                                                         \
    {                                                                                              \
        name arguments;                                                                            \
    }                                                                                              \
    __attribute__((target("avx2,popcnt"))) static void name##_avx2 parameters                      \
    {                                                                                              \
        name arguments;                                                                            \
    }
#define SKEL_PICK(name) (skel_use_avx2() ? name##_avx2 : name##_portable)
#else
#define SKEL_INLINE static inline
#define SKEL_KERNEL(name, parameters, arguments)
#define SKEL_PICK(name) (name)
#endif

#define SKEL_TASK_KERNEL(name)                                                                     \
    SKEL_KERNEL(name, (gpointer job, guint index, guint worker), (job, index, worker))
