/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Which files a batch may replace: those that a batch wrote, and that nobody has changed since. A
 * hidden file in the folder of results lists their checksums. */
#ifndef PLUGIN_BATCH_LEDGER_H
#define PLUGIN_BATCH_LEDGER_H

#include "batch/plan.h"

typedef struct Ledger Ledger;

/* The folder need not exist. */
Ledger *ledger_new(const gchar *folder);
void ledger_free(Ledger *ledger);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Ledger, ledger_free)

/* Call it before the file is written: Cancel ends the process at any moment. `checksum` is the
 * content's SHA-256. */
gboolean ledger_add(Ledger *ledger, const gchar *path, const gchar *checksum, GError **error);

/* Those of one input's files that exist and are not a batch's own, as an array that borrows them.
 */
GPtrArray *ledger_list_foreign(const Ledger *ledger, const Targets *targets);

/* The same question for figures.csv. */
gboolean ledger_is_foreign_table(const Ledger *ledger, const gchar *path);

/* Adds text to the end of a file, which is made if it is missing. */
gboolean append_to_file(const gchar *path, const gchar *text, GError **error);

#endif
