/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Work on another thread that can be dropped at any moment without waiting for it. */
#pragma once

#include "skelscale.h"

typedef struct Task Task;

typedef struct {
    /* Fills in the job on the other thread, and must not call GIMP or GTK. */
    gboolean (*work)(gpointer job, const SkelProgress *progress, GError **error);
    GDestroyNotify free_job;
    /* Runs on the main thread, unless it was dropped. It takes `job`, or gets NULL and why. */
    void (*done)(gpointer job, const GError *error, gpointer user_data);
} TaskKind;

/* Drops the task in `*slot`, if any, and puts a new one there until it is done. Takes `job`. */
void task_start(Task **slot, const TaskKind *kind, gpointer job, gpointer user_data);
void task_drop(Task **slot);

gdouble task_get_fraction(const Task *task);
