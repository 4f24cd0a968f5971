/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The procedures, their arguments and their return values, described once for both GIMPs. */
#pragma once

#include "host.h"

#define PLUGIN_AUTHOR "The Skelscale project"
#define PLUGIN_LICENCE "GPL-3.0-or-later"
#define PLUGIN_YEAR "2026"
#define PLUGIN_HELP_DOMAIN "skelscale-manual"
#define PLUGIN_SUBMENU N_("S_keleton")

/* The text of "color" for one that stands out. */
#define COLOUR_AUTO "auto"

/* Those before the text are numbers. */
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
    gdouble number;               /* that default, if it is a boolean or a number */
    const gchar *label, *help;    /* untranslated */
    const SkelOptionSpec *option; /* NULL for what is returned or only remembered */
} Parameter;

typedef enum {
    FORM_VERB,       /* on an image, with an argument for each option, and in the menu */
    FORM_TEXT,       /* on an image, with the verb and its options as text */
    FORM_BATCH,      /* on files, without a run mode */
    FORM_BATCH_MENU, /* on files, with a run mode and a dialog */
} Form;

typedef struct {
    const gchar *name;
    Form form;
    SkelVerb verb;                                  /* of FORM_VERB */
    gint place;                                     /* in the menu, from 1 to 9 */
    const gchar *menu_label, *title, *blurb, *help; /* untranslated */
    const gchar *arguments; /* their names, in order, after any run mode, image and drawable */
    const gchar *later; /* more of them, or NULL; the verb's other options follow by themselves */
    const gchar *main_layer; /* its name, untranslated */
} Procedure;

/* The verbs come first, in their order. NULL past the last, or for another name. */
const Procedure *procedure_get(guint index);
const Procedure *procedure_find(const gchar *name);

static inline gboolean procedure_takes_image(const Procedure *procedure)
{
    return procedure->form == FORM_VERB || procedure->form == FORM_TEXT;
}

/* Arrays of Parameter: all arguments, and those that a call in GIMP 2.10 passes. */
GArray *procedure_list_arguments(const Procedure *procedure);
GArray *procedure_list_positional(const Procedure *procedure);

/* Its name is NULL if the procedure has no such argument. */
Parameter procedure_get_argument(const Procedure *procedure, const gchar *name);

/* The translated help with the values allowed, for the Procedure Browser. */
gchar *parameter_describe(const Parameter *parameter);

/* An array of Parameter: what it returns. Its numbers are an Outcome's figures, in their order. */
GArray *procedure_list_returns(const Procedure *procedure);

/* The settings that the dialog of a verb remembers though they are no arguments. */
extern const Parameter REMEMBERED[4];

/* Remembered: the name of the channel or layer chosen in the dialog. A name means something in
 * another image and another session, which the item does not. */
#define MARKS_NAME "marks-name"

/* Remembered: which picture the last run's points and edits belong to. */
#define LAST_PICTURE "last-picture"

/* Remembered switches of the preview. */
#define SHOW_SOURCE "show-source"
#define SHOW_STRESS "show-stress"

/* A `config` is a GObject with a property for each argument: the GimpProcedureConfig in GIMP 3 and
 * a stand-in in GIMP 2.10. Its text is never NULL, and is for g_free(). */
GParamSpec *config_find(GObject *config, const gchar *name);
gchar *config_get_text(GObject *config, const gchar *name);
gdouble config_get_number(GObject *config, const gchar *name); /* a switch as 0 or 1 */
void config_reset(GObject *config, const gchar *name);

/* Only in GIMP 2.10: the stand-in, at the defaults. It is a GimpConfig. */
GObject *config_new(const Procedure *procedure);
