/* The command line's words, as a command. */
#ifndef CLI_COMMAND_H
#define CLI_COMMAND_H

#include "skelscale.h"

/* Assumed for a PNG that states no resolution, as in CSS and Inkscape. */
#define COMMAND_DEFAULT_DPI 96

typedef struct {
    gchar *text; /* help or the version: if set, print it and do nothing else */
    SkelOptions *options;
    /* These point into the words, or are NULL. */
    const gchar *input, *out, *rebuilt, *picture, *protect, *from, *hold, *load, *within;
    gdouble dpi; /* 0 if not given */
} Command;

/* `words` ends with NULL and lacks the program's name. Every failure is one of usage. */
gboolean command_parse(Command *command, const gchar *const *words, GError **error);
void command_clear(Command *command);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Command, command_clear)

#endif
