/* SPDX-License-Identifier: GPL-3.0-or-later */
/* figures.csv: a row for each page of a batch. */
#ifndef PLUGIN_BATCH_FIGURES_H
#define PLUGIN_BATCH_FIGURES_H

#include "run/apply-result.h"

GString *figures_start(void);

/* With the outcome's figures or, if `cause` is not NULL, with that. */
void figures_add_row(GString *table, const gchar *name, gint page, const Outcome *outcome,
                     const gchar *cause);

#endif
