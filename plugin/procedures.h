/* The procedures, their arguments and their return values, described once for both GIMPs. */
#ifndef PLUGIN_PROCEDURES_H
#define PLUGIN_PROCEDURES_H

#include "host.h"

#define PLUGIN_AUTHOR "The Skelscale project"
#define PLUGIN_LICENCE "GPL-3.0-or-later"
#define PLUGIN_YEAR "2026"
#define PLUGIN_SUBMENU N_("S_keleton")

typedef enum {
    KIND_BOOLEAN,
    KIND_INTEGER,
    KIND_REAL,
    KIND_TEXT,
    KIND_CHANNEL,
    KIND_LAYER,
    KIND_PATH,
    KIND_IMAGE,
} Kind;

/* An argument or a return value. */
typedef struct {
    const gchar *name;
    Kind kind;
    gdouble minimum, maximum;
    const gchar *initial;
    const gchar *label, *help;    /* untranslated */
    const SkelOptionSpec *option; /* NULL for what only GIMP has */
} Parameter;

typedef struct {
    const gchar *name;
    SkelVerb verb;
    const gchar *menu_label, *title, *blurb, *help; /* untranslated */
    const gchar *arguments; /* their names, in order, after run mode, image and drawable */
} Procedure;

/* NULL past the last verb, or for another name. */
const Procedure *procedure_get(SkelVerb verb);
const Procedure *procedure_find(const gchar *name);

/* An array of Parameter. */
GArray *procedure_list_arguments(const Procedure *procedure);
gboolean procedure_find_argument(const Procedure *procedure, const gchar *name, Parameter *found);

/* The default of a boolean or a number. */
gdouble parameter_initial_number(const Parameter *parameter);

/* The translated help with the values allowed, for the Procedure Browser. */
gchar *parameter_describe(const Parameter *parameter);

/* Every procedure returns these; the figures are in the order of SkelFigure. */
enum {
    RETURN_LAYER,
    RETURN_PATH,
    RETURN_FIGURES,
    RETURN_CURVE = RETURN_FIGURES + SKEL_FIGURE_IGNORED + 1,
    RETURN_ANIMATION,
    RETURN_COUNT,
};
extern const Parameter RETURNS[RETURN_COUNT];

extern const Procedure BATCH;
extern const Parameter BATCH_ARGUMENTS[4];
extern const Parameter BATCH_RETURNS[2];

/* Remembered between runs but no argument: the name of the channel or layer chosen in the dialog.
 * A name means something in another image and another session, which the item does not. */
#define MARKS_NAME "marks-name"

#endif
