/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "procedures.h"

/* GIMP 2.10 passes arguments by position and wants them all, so these lists can never change.
 * That is why the outputs are one text, which can learn new words. GIMP 3 can be called by position
 * too, so `later` keeps the order of the arguments that a release has added. */
#define LOOK "outputs color line-width replace-selection "
#define SHAPE "source threshold min-piece min-hole tolerance "
#define LINES "extend-tips merge-crossings stroke-widths "
#define FILES "svg branches discs curve"

#define BATCH_HELP                                                                                 \
    N_("For each file that matches the pattern, writes NAME.xcf, NAME.png and the files that the " \
       "options name, in which {name} stands for NAME. figures.csv gets a row for each.")

/* The verbs are in the order of SkelVerb. */
static const Procedure PROCEDURES[] = {
    {"plug-in-skelscale-skeleton", FORM_VERB, SKEL_VERB_SKELETON, 8, N_("E_xact Medial Axis..."),
     N_("Exact Medial Axis"),
     N_("Draw the skeleton of the selection with every branch, however small"),
     N_("Thins the shape to lines one pixel wide that keep its pieces and holes. The shape is the "
        "selection or, without one, the layer's opaque pixels or its ink. The results are new "
        "layers in one group."),
     LOOK SHAPE LINES FILES, NULL, N_("Skeleton")},
    {"plug-in-skelscale-prune", FORM_VERB, SKEL_VERB_PRUNE, 1, N_("Skeleton and _Pruning..."),
     N_("Skeleton and Pruning"),
     N_("Draw the skeleton of the selection, with as many branches as you like"),
     N_("Takes branches off the shape's skeleton, first those that the shape needs least. Give at "
        "most one of scale, step, max-loss and tips. The results are new layers in one group."),
     "scale step max-loss tips keep-topology protect stack " LOOK SHAPE LINES FILES,
     "keep drop hide-source", N_("Skeleton")},
    {"plug-in-skelscale-compress", FORM_VERB, SKEL_VERB_COMPRESS, 7, N_("_Compress to Discs..."),
     N_("Compress to Discs"), N_("Describe the selection with few discs"),
     N_("Keeps those points of the shape's skeleton whose discs cover the most. Give at most one "
        "of scale, step, max-loss and points. The results are new layers in one group."),
     "scale step max-loss points method batch seed stack " LOOK SHAPE FILES, "hide-source",
     N_("Disc centres")},
    {"plug-in-skelscale-stiffen", FORM_VERB, SKEL_VERB_STIFFEN, 2, N_("Stiffen with _Ribs..."),
     N_("Stiffen with Ribs"), N_("Fill the selection with ribs for 3-D printing"),
     N_("Gives the shape a wall and a truss of ribs, which follows the load if one is marked. Give "
        "at most one of scale, level and fill. The results are new layers in one group."),
     "scale level fill style wall rib stack " LOOK SHAPE FILES " stl height",
     "hold load hold-at load-at load-angle rest rest-at boss boss-all floor", N_("Ribs")},
    {"plug-in-skelscale-rebuild", FORM_VERB, SKEL_VERB_REBUILD, 6, N_("Re_build from Skeleton..."),
     N_("Rebuild from Skeleton"), N_("Draw the shape that an edited skeleton stands for"),
     N_("Gives each point of a skeleton layer the largest disc that fits in the shape, and draws "
        "what the discs cover. Points outside the shape are ignored and counted. The results are "
        "new layers in one group."),
     "from " LOOK SHAPE FILES, "hide-source", N_("Rebuilt shape")},
    {"plug-in-skelscale-trace", FORM_VERB, SKEL_VERB_TRACE, 3, N_("_Trace Centre Lines..."),
     N_("Trace Centre Lines"), N_("Find the lines that a pen drew"),
     N_("Fits smooth strokes to lettering, drawings, roots, cracks and fibres. Give at most one of "
        "scale, step, tips, reach and min-length. The results are a path and a new layer."),
     "scale step tips reach min-length close-gaps open-edges stack " LOOK SHAPE LINES
     "stroke-colors " FILES,
     "smooth max-width hatch", N_("Centre lines")},
    {"plug-in-skelscale-reshape", FORM_VERB, SKEL_VERB_RESHAPE, 4, N_("R_eshape..."), N_("Reshape"),
     N_("Puppet warp: pose a figure by dragging pins, or bend, stretch and drop its limbs"),
     N_("Poses the shape like a puppet. Pins hold and move its points, cuts part it, and an edit "
        "at a joint acts on the limb beyond. The result is a new layer with the edited picture."),
     "edits hide-source " LOOK SHAPE FILES, "inside interpolation grow-canvas stack",
     N_("Skeleton")},
    {"plug-in-skelscale-measure", FORM_VERB, SKEL_VERB_MEASURE, 5, N_("Measure _Objects..."),
     N_("Measure Objects"),
     N_("Measure the length and width of each seed, leaf, worm, cell or river"),
     N_("Gives each piece of the shape, or each value of a label image, one axis from end to end "
        "and one row in a table. The results are new layers in one group."),
     "skip-edge skip-under skip-at objects profile thickness svg outputs color line-width " SHAPE
     "clean pixel-size",
     NULL, N_("Axes")},

    {.name = "plug-in-skelscale-run",
     .form = FORM_TEXT,
     .blurb = N_("Run any Skelscale verb with options as text"),
     .help = N_("Takes every option in the command line's spelling, and GIMP's own such as "
                "--outputs too. Layers and channels are given by name or ID."),
     .arguments = "verb options"},
    {.name = "skelscale-batch",
     .form = FORM_BATCH,
     .blurb = N_("Run Skelscale on many files"),
     .help = N_("As skelscale-batch-run, with the scale as its only option, and no table."),
     .arguments = "verb pattern folder scale"},
    {.name = "skelscale-batch-run",
     .form = FORM_BATCH,
     .blurb = N_("Run Skelscale on many files, with any options"),
     .help = BATCH_HELP,
     .arguments = "verb pattern folder options"},
    {.name = "plug-in-skelscale-batch",
     .form = FORM_BATCH_MENU,
     .place = 9,
     .menu_label = N_("_Many Files..."),
     .title = N_("Many Files"),
     .blurb = N_("Run Skelscale on many files, with any options"),
     .help = BATCH_HELP,
     .arguments = "verb pattern folder options"},
};

const Parameter REMEMBERED[] = {
    {.name = MARKS_NAME, .kind = KIND_TEXT, .initial = ""},
    {.name = LAST_PICTURE, .kind = KIND_TEXT, .initial = ""},
    {.name = SHOW_SOURCE, .kind = KIND_BOOLEAN},
    {.name = SHOW_STRESS, .kind = KIND_BOOLEAN},
};

/* Of a procedure on an image. The numbers are in the order of SkelFigure. */
static const Parameter RETURNS[] = {
    {"layer", KIND_LAYER, .help = N_("The main layer, or else the top new layer, if there is one")},
    {"path", KIND_PATH, .help = N_("The path, if it is among the outputs")},
    {"area", KIND_INTEGER, .help = N_("Pixels in the shape")},
    {"points", KIND_INTEGER, .help = N_("Pixels in the result")},
    {"lost", KIND_INTEGER, .help = N_("Pixels of the shape that no disc of the result covers")},
    {"tips", KIND_INTEGER, .help = N_("Number of tips")},
    {"junctions", KIND_INTEGER, .help = N_("Number of junctions")},
    {"branches", KIND_INTEGER, .help = N_("Number of branches")},
    {"pieces", KIND_INTEGER, .help = N_("Number of pieces")},
    {"loops", KIND_INTEGER, .help = N_("Number of loops")},
    {"length", KIND_REAL, .help = N_("Length of all branches, in pixels")},
    {"step", KIND_INTEGER, .help = N_("The step that was taken")},
    {"steps", KIND_INTEGER, .help = N_("The last step there is")},
    {"longest", KIND_REAL, .help = N_("Longest way from tip to tip, in pixels")},
    {"length-mm", KIND_REAL, .help = N_("Length of all branches, in millimetres")},
    {"longest-mm", KIND_REAL, .help = N_("Longest way from tip to tip, in millimetres")},
    {"fill", KIND_REAL, .help = N_("Pixels in the result, in percent of the shape")},
    {"ignored", KIND_INTEGER,
     .help = N_("Points of an edited skeleton that lie outside the shape")},
    {"curve", KIND_TEXT, .help = N_("The figures of every step as CSV, if among the outputs")},
    {"animation", KIND_IMAGE, .help = N_("The image with the scale stack, if one was asked for")},
};

static const Parameter BATCH_RETURNS[] = {
    {"done", KIND_INTEGER, .help = N_("Number of files that were done")},
    {"failed", KIND_INTEGER, .help = N_("Number of files that failed")},
};

const Procedure *procedure_get(guint index)
{
    return index < G_N_ELEMENTS(PROCEDURES) ? &PROCEDURES[index] : NULL;
}

const Procedure *procedure_find(const gchar *name)
{
    for (gsize i = 0; i < G_N_ELEMENTS(PROCEDURES); i++)
        if (g_str_equal(PROCEDURES[i].name, name))
            return &PROCEDURES[i];
    return NULL;
}

/* A choice is a plain text: given a GimpChoice, GIMP 3 would run with the default in place of a
 * misspelt word. */
static Kind kind_of(SkelOptionType type)
{
    return type == SKEL_OPTION_BOOLEAN   ? KIND_BOOLEAN
           : type == SKEL_OPTION_INTEGER ? KIND_INTEGER
           : type == SKEL_OPTION_REAL    ? KIND_REAL
           : type == SKEL_OPTION_MARKS   ? KIND_CHANNEL
           : type == SKEL_OPTION_LAYER   ? KIND_LAYER
                                         : KIND_TEXT;
}

/* Unless it is among them. */
static void append_option(GArray *arguments, const Procedure *procedure,
                          const SkelOptionSpec *option)
{
    EACH_ITEM (const Parameter, each, arguments)
        if (each->option == option)
            return;
    const gchar *initial =
        option_is_read(option) ? NULL : skel_option_spec_get_initial(option, procedure->verb);
    const Parameter argument = {
        .name = option->name,
        .kind = kind_of(option->type),
        .minimum = option->is_scale ? SKEL_UNSET : option->minimum,
        .maximum = option->maximum,
        .initial = initial,
        .number = !initial                       ? 0
                  : g_str_equal(initial, "true") ? 1
                                                 : g_ascii_strtod(initial, NULL),
        .label = option->label,
        .help = option->help,
        .option = option,
    };
    g_array_append_val(arguments, argument);
}

static GArray *append_named(GArray *arguments, const Procedure *procedure, const gchar *list)
{
    g_auto(GStrv) names = g_strsplit(list ? list : "", " ", -1);
    for (gchar **name = names; *name; name++)
        append_option(arguments, procedure, skel_option_spec_find(*name, SKEL_FRONT_ARGUMENT));
    return arguments;
}

GArray *procedure_list_positional(const Procedure *procedure)
{
    return append_named(g_array_new(FALSE, FALSE, sizeof(Parameter)), procedure,
                        procedure->arguments);
}

GArray *procedure_list_arguments(const Procedure *procedure)
{
    GArray *arguments =
        append_named(procedure_list_positional(procedure), procedure, procedure->later);
    EACH_OPTION (option)
        if (procedure->form == FORM_VERB &&
            option_is_for(option, procedure->verb, SKEL_FRONT_ARGUMENT))
            append_option(arguments, procedure, option);
    return arguments;
}

GArray *procedure_list_returns(const Procedure *procedure)
{
    GArray *returns = g_array_new(FALSE, FALSE, sizeof(Parameter));
    return procedure_takes_image(procedure)
               ? g_array_append_vals(returns, RETURNS, G_N_ELEMENTS(RETURNS))
               : g_array_append_vals(returns, BATCH_RETURNS, G_N_ELEMENTS(BATCH_RETURNS));
}

Parameter procedure_get_argument(const Procedure *procedure, const gchar *name)
{
    g_autoptr(GArray) arguments = procedure_list_arguments(procedure);
    EACH_ITEM (const Parameter, argument, arguments)
        if (g_str_equal(argument->name, name))
            return *argument;
    return (Parameter){0};
}

gchar *parameter_describe(const Parameter *parameter)
{
    GString *text = g_string_new(_(parameter->help));
    const SkelOptionSpec *option = parameter->option;
    if (option && option->choices) {
        for (const SkelChoice *choice = option->choices; choice->name; choice++)
            g_string_append_printf(text, "%s\"%s\"", choice == option->choices ? " { " : ", ",
                                   choice->name);
        g_string_append(text, " }");
    }
    if (option && option->is_scale)
        g_string_append_printf(text, " (%s)", _("-1 if not given"));
    else if (option && option->type == SKEL_OPTION_FILE)
        g_string_append_printf(text, " (%s)", _("a file name, or empty for none"));
    return g_string_free(text, FALSE);
}

GParamSpec *config_find(GObject *config, const gchar *name)
{
    return g_object_class_find_property(G_OBJECT_GET_CLASS(config), name);
}

gchar *config_get_text(GObject *config, const gchar *name)
{
    gchar *text = NULL;
    g_object_get(config, name, &text, NULL);
    return text ? text : g_strdup("");
}

gdouble config_get_number(GObject *config, const gchar *name)
{
    gdouble real = 0;
    gint whole = 0;
    const gboolean is_real = config_find(config, name)->value_type == G_TYPE_DOUBLE;
    g_object_get(config, name, is_real ? (gpointer)&real : (gpointer)&whole, NULL);
    return is_real ? real : whole;
}

void config_reset(GObject *config, const gchar *name)
{
    g_object_set_property(config, name, g_param_spec_get_default_value(config_find(config, name)));
}
