/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "base/machine.h"

#define PIXELS_PER_WORKER (1 << 18)
#define MOST_SHARES 512

typedef struct {
    SkelTask task;
    gpointer job;
    gint count, share;
    gint next, helpers; /* atomic */
    gint baton; /* raised and read at each handover, as ThreadSanitizer cannot see GLib's locks */
} Pool;

static guint64 setting(const gchar *name)
{
    const gchar *text = g_getenv(name);
    return text ? g_ascii_strtoull(text, NULL, 10) : 0;
}

#if defined(__GNUC__) && defined(__x86_64__)
gboolean skel_use_avx2(void)
{
    return __builtin_cpu_supports("avx2") && !setting("SKELSCALE_PORTABLE");
}
#endif

guint skel_count_workers(gsize pixels)
{
    guint64 workers = setting("SKELSCALE_THREADS");
    if (!workers && pixels >= 2 * PIXELS_PER_WORKER)
        workers = MIN(g_get_num_processors(), pixels / PIXELS_PER_WORKER);
    return CLAMP(workers, 1, SKEL_MAX_WORKERS);
}

/* Runs the tasks of a share, and returns where they end. */
static gint run_share(const Pool *pool, gint first, guint worker)
{
    const gint end = MIN(first + pool->share, pool->count);
    for (gint index = first; index < end; index++)
        pool->task(pool->job, index, worker);
    return end;
}

static void work(gpointer data, G_GNUC_UNUSED gpointer unused)
{
    Pool *pool = data;
    (void)g_atomic_int_get(&pool->baton);
    const guint worker = g_atomic_int_add(&pool->helpers, 1) + 1;
    for (gint first = 0; (first = g_atomic_int_add(&pool->next, pool->share)) < pool->count;)
        run_share(pool, first, worker);
    g_atomic_int_inc(&pool->baton);
}

gboolean skel_parallel(SkelTask task, gpointer job, guint count, guint workers,
                       const SkelProgress *progress, GError **error)
{
    const gint share = (gint)count / MOST_SHARES + 1;
    Pool pool = {task, job, (gint)count, share, .next = share};
    g_atomic_int_inc(&pool.baton);
    workers = MIN(workers, count);
    /* GLib keeps idle threads, and one that is woken gets a processor sooner than a new one. One
     * that cannot start leaves its share to the rest. */
    GThreadPool *threads =
        workers > 1 ? g_thread_pool_new(work, NULL, (gint)workers - 1, FALSE, NULL) : NULL;
    for (guint i = 1; i < workers; i++)
        g_thread_pool_push(threads, &pool, NULL);
    gboolean going = skel_report(progress, 0, error);
    for (gint first = 0; going && first < pool.count;
         first = threads ? g_atomic_int_add(&pool.next, share) : first + share)
        going = skel_report(progress, (gdouble)run_share(&pool, first, 0) / count, error);
    g_atomic_int_add(&pool.next, pool.count);
    if (threads)
        g_thread_pool_free(threads, TRUE, TRUE);
    (void)g_atomic_int_get(&pool.baton);
    return going;
}

gboolean skel_pass_error(GError *errors[2], GError **error)
{
    GError *first = g_steal_pointer(&errors[errors[0] ? 0 : 1]);
    g_clear_error(&errors[1]);
    if (first)
        g_propagate_error(error, first);
    return !first;
}
