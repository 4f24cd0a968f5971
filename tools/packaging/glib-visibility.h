/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Declares only GLib's variables as imported from its DLL. Its functions are then called by their
 * plain names, which the tests have the linker wrap. */
#include_next <glib/glib-visibility.h>

#undef _GLIB_EXTERN
#undef GLIB_VAR
#define _GLIB_EXTERN extern
#define GLIB_VAR __declspec(dllimport) extern
