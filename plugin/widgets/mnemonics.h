/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Gives the labels in a window their Alt keys. Choosing them when the window is made keeps them
 * apart in every language and beside the host's own buttons. */
#ifndef PLUGIN_MNEMONICS_H
#define PLUGIN_MNEMONICS_H

#include "widgets/toolkit.h"

void mnemonics_assign(GtkWidget *window);

/* Marks a button, or the row of a label, as one that can do without a key if the letters run out.
 */
void mnemonics_mark_minor(GtkWidget *button);

#endif
