/* SPDX-License-Identifier: GPL-3.0-or-later */
/* A batch's arguments, checked as far as they can be before any file is opened. */
#ifndef PLUGIN_BATCH_PLAN_H
#define PLUGIN_BATCH_PLAN_H

#include "run/request.h"

#define NAME_FIELD "{name}"

typedef struct {
    gchar *verb, *options, *folder;
    GPtrArray *inputs; /* paths, sorted */
    gboolean lists_figures;
} Plan;

/* Fills a zeroed plan. Clear it also after a failure. */
gboolean plan_init(Plan *plan, const Procedure *procedure, GObject *config, GError **error);
void plan_clear(Plan *plan);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Plan, plan_clear)

/* The request for the page called `name`, with the paths of all its files filled in. */
Request *plan_make_request(const Plan *plan, const gchar *name, GError **error);

#endif
