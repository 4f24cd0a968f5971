/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Recognises the files of versions whose batches kept no ledger, by their form and their times. */
#ifndef PLUGIN_BATCH_UNLISTED_H
#define PLUGIN_BATCH_UNLISTED_H

#include "batch/plan.h"

/* Whether one of an input's files is as such a batch left it. */
gboolean unlisted_is_result(const gchar *path, const Targets *targets);

/* Likewise for figures.csv. */
gboolean unlisted_is_table(const gchar *path);

#endif
