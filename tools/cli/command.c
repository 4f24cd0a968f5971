/* GOption is not used: it would need a second copy of the core's option table, and it cannot say
 * that an option belongs to another verb. */
#include "command.h"

#include <string.h>

#define EVERY_VERB G_MAXUINT
#define HELP_WIDTH 79
#define HELP_INDENT "      "
#define LEAST_DPI 0.01
#define MOST_DPI 1e6

/* The options that only this program has. */
typedef struct {
    const gchar *name, *value, *help;
    guint verbs;
    gssize field; /* of a file name in Command, or -1 for the resolution */
} OwnOption;

static const OwnOption OWN_OPTIONS[] = {
    {"from", "FILE", "The edited skeleton, a PNG of the input's size", 1 << SKEL_VERB_REBUILD,
     G_STRUCT_OFFSET(Command, from)},
    {"protect", "FILE", "Never prune a branch that touches the light pixels of this PNG",
     1 << SKEL_VERB_PRUNE, G_STRUCT_OFFSET(Command, protect)},
    {"hold", "FILE", "The part is fixed at the light pixels of this PNG", 1 << SKEL_VERB_STIFFEN,
     G_STRUCT_OFFSET(Command, hold)},
    {"load", "FILE", "The part is pushed at the light pixels of this PNG", 1 << SKEL_VERB_STIFFEN,
     G_STRUCT_OFFSET(Command, load)},
    {"within", "FILE", "Look for the shape only at the light pixels of this PNG", EVERY_VERB,
     G_STRUCT_OFFSET(Command, within)},
    {"picture", "FILE", "Write the input's own pixels as PNG, edited or cut to the rebuilt shape",
     1 << SKEL_VERB_PRUNE | 1 << SKEL_VERB_COMPRESS | 1 << SKEL_VERB_REBUILD |
         1 << SKEL_VERB_RESHAPE,
     G_STRUCT_OFFSET(Command, picture)},
    {"out", "FILE", "Write the set at the chosen scale as PNG, white on black", EVERY_VERB,
     G_STRUCT_OFFSET(Command, out)},
    {"rebuilt", "FILE", "Write what the set's discs cover as PNG, white on black", EVERY_VERB,
     G_STRUCT_OFFSET(Command, rebuilt)},
    {"dpi", "NUMBER",
     "Pixels per inch, for millimetres [the PNG's, else " G_STRINGIFY(COMMAND_DEFAULT_DPI) "]",
     EVERY_VERB, -1},
};

static const gchar OVERVIEW[] =
    "Usage: skelscale VERB IN.png [OPTION...]\n"
    "\n"
    "  skeleton  the medial axis of the shape\n"
    "  prune     the skeleton with fewer branches\n"
    "  compress  the few discs that best cover the shape\n"
    "  stiffen   a wall and ribs, for 3-D printing\n"
    "  rebuild   the shape that an edited skeleton stands for\n"
    "  trace     the lines that a pen drew\n"
    "  reshape   the picture with limbs dropped, bent, stretched or thickened\n"
    "\n"
    "Each prints its figures as one line of JSON.\n"
    "'skelscale VERB --help' lists a verb's options.\n";

static void describe(GString *text, const gchar *flag, const gchar *value, const gchar *help)
{
    g_string_append_printf(text, "  --%s%s%s", flag, *value ? " " : "", value);
    g_auto(GStrv) words = g_strsplit(help, " ", -1);
    gsize column = HELP_WIDTH;
    for (gchar **word = words; *word; word++) {
        gboolean wraps = column + 1 + strlen(*word) > HELP_WIDTH;
        column = (wraps ? strlen(HELP_INDENT) : column + 1) + strlen(*word);
        g_string_append_printf(text, "%s%s", wraps ? "\n" HELP_INDENT : " ", *word);
    }
    g_string_append_c(text, '\n');
}

static void describe_spec(GString *text, const SkelOptionSpec *spec)
{
    static const gchar *const VALUES[] = {
        [SKEL_OPTION_BOOLEAN] = "",      [SKEL_OPTION_INTEGER] = "N",
        [SKEL_OPTION_REAL] = "NUMBER",   [SKEL_OPTION_CHOICE] = "",
        [SKEL_OPTION_WIDTH] = "WIDTH",   [SKEL_OPTION_FILE] = "FILE",
        [SKEL_OPTION_POINTS] = "POINTS", [SKEL_OPTION_TEXT] = "TEXT"};
    g_autoptr(GString) value = g_string_new(VALUES[spec->type]);
    for (const SkelChoice *choice = spec->choices; choice && choice->name; choice++)
        g_string_append_printf(value, "%s%s", value->len ? "|" : "", choice->name);
    g_autofree gchar *flag =
        g_strconcat(spec->type == SKEL_OPTION_BOOLEAN ? "[no-]" : "", spec->name, NULL);
    g_autofree gchar *help = spec->is_scale || !*spec->initial
                                 ? g_strdup(spec->help)
                                 : g_strdup_printf("%s [%s]", spec->help, spec->initial);
    describe(text, flag, value->str, help);
}

static gchar *describe_verb(SkelVerb verb)
{
    GString *text = g_string_new(NULL);
    g_string_printf(text, "Usage: skelscale %s IN.png [OPTION...]\n\n", skel_verb_get_name(verb));
    const SkelOptionSpec *spec = NULL;
    for (guint i = 0; (spec = skel_option_spec_get(i)) != NULL; i++)
        if (spec->verbs & 1U << verb)
            describe_spec(text, spec);
    for (gsize i = 0; i < G_N_ELEMENTS(OWN_OPTIONS); i++)
        if (OWN_OPTIONS[i].verbs & 1U << verb)
            describe(text, OWN_OPTIONS[i].name, OWN_OPTIONS[i].value, OWN_OPTIONS[i].help);
    return g_string_free(text, FALSE);
}

static gboolean refuse(GError **error, const gchar *before, const gchar *word, const gchar *after)
{
    g_autofree gchar *shown = g_utf8_make_valid(word, -1);
    g_set_error(error, SKEL_ERROR, SKEL_ERROR_ARGUMENT, "%s'%s'%s", before, shown, after);
    return FALSE;
}

static gboolean set_own(Command *command, const OwnOption *own, const gchar *value, GError **error)
{
    if (own->field >= 0) {
        G_STRUCT_MEMBER(const gchar *, command, own->field) = value;
        return TRUE;
    }
    gchar *end = NULL;
    command->dpi = g_ascii_strtod(value, &end);
    return (!*end && command->dpi >= LEAST_DPI && command->dpi <= MOST_DPI) ||
           refuse(error, "'dpi' must be a number from 0.01 to 1000000, not ", value, "");
}

static gboolean is_boolean(const gchar *name)
{
    const SkelOptionSpec *spec = skel_option_spec_find(name);
    return spec && spec->type == SKEL_OPTION_BOOLEAN;
}

/* Reads the option at `**words`, and its value if that is the next word. */
static gboolean read_option(Command *command, const gchar *const **words, GError **error)
{
    const gchar *word = **words;
    const gchar *value = strchr(word, '=');
    g_autofree gchar *name = value ? g_strndup(word + 2, value - word - 2) : g_strdup(word + 2);
    if (!value && is_boolean(name))
        return skel_options_set_text(command->options, name, "true", error);
    if (!value && g_str_has_prefix(name, "no-") && is_boolean(name + 3))
        return skel_options_set_text(command->options, name + 3, "false", error);

    guint verb = 1U << skel_options_get_verb(command->options);
    const OwnOption *own = NULL;
    for (gsize i = 0; i < G_N_ELEMENTS(OWN_OPTIONS); i++)
        if (g_str_equal(name, OWN_OPTIONS[i].name) && OWN_OPTIONS[i].verbs & verb)
            own = &OWN_OPTIONS[i];
    const SkelOptionSpec *spec = skel_option_spec_find(name);
    if (!own && !(spec && spec->verbs & verb))
        return skel_options_set_text(command->options, name, "", error);

    if (value)
        value++;
    else if ((*words)[1] && !g_str_has_prefix((*words)[1], "--"))
        value = *++*words;
    if (!value || (!*value && (own || spec->type < SKEL_OPTION_POINTS)))
        return refuse(error, "", name, " needs a value");
    if (own)
        return set_own(command, own, value, error);
    if (!skel_options_set_text(command->options, name, value, error))
        return FALSE;
    /* Here a scale is left out, not unset, so -1 is a mistake like any negative number. */
    return !spec->is_scale || skel_options_get_number(command->options, name) != SKEL_UNSET ||
           refuse(error, "", name, " cannot be negative");
}

static gboolean asks_for_help(const gchar *word)
{
    return g_str_equal(word, "--help") || g_str_equal(word, "-h");
}

static gboolean read_arguments(Command *command, const gchar *const *words, GError **error)
{
    SkelVerb verb = skel_options_get_verb(command->options);
    for (gboolean options = TRUE; *words; words++) {
        if (options && asks_for_help(*words)) {
            command->text = describe_verb(verb);
            return TRUE;
        }
        if (options && g_str_equal(*words, "--")) {
            options = FALSE;
        } else if (options && g_str_has_prefix(*words, "--")) {
            if (!read_option(command, &words, error))
                return FALSE;
        } else if (options && **words == '-') {
            return refuse(error, "There is no option ", *words, "");
        } else if (command->input) {
            return refuse(error, "Give one input file; ", *words, " is a second");
        } else {
            command->input = *words;
        }
    }
    if (!command->input)
        return refuse(error, "", skel_verb_get_name(verb), " needs an input file");
    if (verb == SKEL_VERB_REBUILD && !command->from)
        return refuse(error, "", "rebuild", " needs --from SKELETON.png");
    return skel_options_check(command->options, error);
}

gboolean command_parse(Command *command, const gchar *const *words, GError **error)
{
    *command = (Command){0};
    if (!*words) {
        g_set_error_literal(error, SKEL_ERROR, SKEL_ERROR_ARGUMENT, "Give a verb and a PNG file");
        return FALSE;
    }
    if (asks_for_help(*words) || g_str_equal(*words, "--version")) {
        command->text =
            g_strdup(asks_for_help(*words) ? OVERVIEW : "skelscale " SKELSCALE_VERSION "\n");
        return TRUE;
    }
    for (SkelVerb verb = 0; skel_verb_get_name(verb); verb++)
        if (g_str_equal(*words, skel_verb_get_name(verb))) {
            command->options = skel_options_new(verb);
            return read_arguments(command, words + 1, error);
        }
    return refuse(error, "There is no verb ", *words, "");
}

void command_clear(Command *command)
{
    g_clear_pointer(&command->text, g_free);
    g_clear_pointer(&command->options, skel_options_free);
}
