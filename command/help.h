/* The texts of --help. Free them with g_free(). */
#ifndef COMMAND_HELP_H
#define COMMAND_HELP_H

#include "command.h"

gchar *help_describe_program(void);
gchar *help_describe_verb(SkelVerb verb);

#endif
