/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Options as the command line and Script-Fu both spell them. */
#pragma once

#include "skelscale.h"

#include <glib/gi18n-lib.h>

/* Visits the rows of the table of options. */
#define EACH_OPTION(spec)                                                                          \
    for (const SkelOptionSpec *(spec) = skel_option_spec_get(0); (spec);                           \
         (spec) = skel_option_spec_get((guint)((spec)-skel_option_spec_get(0)) + 1))

/* Points `it` at each element of a GArray, which must not grow meanwhile. */
#define EACH_ITEM(type, it, list)                                                                  \
    for (__typeof__(type) *(it) = (type *)(list)->data;                                            \
         (it) && (it) < (type *)(list)->data + (list)->len; (it)++)

static inline gboolean option_is_for(const SkelOptionSpec *spec, SkelVerb verb, guint fronts)
{
    return spec->verbs & (1U << verb) && spec->fronts & fronts;
}

static inline gboolean option_is_read(const SkelOptionSpec *spec)
{
    return spec->type == SKEL_OPTION_MARKS || spec->type == SKEL_OPTION_LAYER;
}

static inline gboolean option_is_written(const SkelOptionSpec *spec)
{
    return spec->type == SKEL_OPTION_FILE || spec->type == SKEL_OPTION_PNG;
}

static inline gboolean verb_has_trait(SkelVerb verb, guint traits)
{
    return (skel_verb_spec_get(verb)->traits & traits) != 0;
}

static inline gboolean verb_has_option(SkelVerb verb, const gchar *name)
{
    return option_is_for(skel_option_spec_find(name, SKEL_FRONT_ANY), verb, SKEL_FRONT_ANY);
}

/* An option's text, or NULL if that is empty. */
static inline const gchar *command_get_path(const SkelOptions *options, const gchar *name)
{
    const gchar *path = skel_options_get_text(options, name);
    return *path ? path : NULL;
}

gboolean command_find_verb(const gchar *name, SkelVerb *verb, GError **error);

/* Replaces each file name among the options with the new string that `map` makes of it. */
typedef gchar *(*PathFunc)(const gchar *path, gboolean is_written, gconstpointer data);
void command_map_paths(SkelOptions *options, PathFunc map, gconstpointer data);

/* Sets the options that these fronts have from `words`, which ends with NULL. A list that is given
 * twice adds up. The one word that belongs to no option goes to `operand`, unless that is NULL.
 * Every failure is SKEL_ERROR_ARGUMENT. */
gboolean command_parse(SkelOptions *options, const gchar *const *words, guint fronts,
                       const gchar **operand, GError **error);

/* Cuts a text into words at spaces, except within quotes. Free with g_strfreev(). */
gchar **command_split(const gchar *text, GError **error);

/* Sets `error` from a format with one %s, and returns FALSE. `word` may be any bytes. */
gboolean command_refuse(GError **error, const gchar *format, const gchar *word);

/* The texts of --help. Free them with g_free(). */
gchar *help_describe_program(void);
gchar *help_describe_verb(SkelVerb verb);
