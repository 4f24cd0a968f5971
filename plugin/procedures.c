#include "procedures.h"

/* GIMP 2.10 passes arguments by position and wants them all, so these lists can never change.
 * That is why they name each argument instead of following the core's table, and why the outputs
 * are one text, which can learn new words. */
#define LOOK "outputs color line-width replace-selection "
#define SHAPE "source threshold min-piece min-hole tolerance "
#define LINES "extend-tips merge-crossings stroke-widths "
#define FILES "svg branches discs curve"

/* In the order of SkelVerb. */
static const Procedure PROCEDURES[] = {
    {"plug-in-skelscale-skeleton", SKEL_VERB_SKELETON, N_("_Skeleton..."), N_("Skeleton"),
     N_("Draw the centre lines of the selection"),
     N_("Thins the shape to lines one pixel wide that keep its pieces and holes. The shape is the "
        "selection or, without one, the layer's opaque pixels or its ink. The results are new "
        "layers in one group."),
     LOOK SHAPE LINES FILES},
    {"plug-in-skelscale-prune", SKEL_VERB_PRUNE, N_("_Prune Branches..."), N_("Prune Branches"),
     N_("Draw the centre lines of the selection without their minor branches"),
     N_("Takes branches off the shape's skeleton, first those that the shape needs least. Give at "
        "most one of scale, step, max-loss and tips. The results are new layers in one group."),
     "scale step max-loss tips keep-topology protect stack " LOOK SHAPE LINES FILES},
    {"plug-in-skelscale-compress", SKEL_VERB_COMPRESS, N_("_Compress to Discs..."),
     N_("Compress to Discs"), N_("Describe the selection with few discs"),
     N_("Keeps those points of the shape's skeleton whose discs cover the most. Give at most one "
        "of scale, step, max-loss and points. The results are new layers in one group."),
     "scale step max-loss points method batch seed stack " LOOK SHAPE FILES},
    {"plug-in-skelscale-stiffen", SKEL_VERB_STIFFEN, N_("Stiffen with _Ribs..."),
     N_("Stiffen with Ribs"), N_("Fill the selection with ribs for 3-D printing"),
     N_("Grows ribs from the shape's skeleton and then from the skeletons of the cavities. Give at "
        "most one of scale, level and fill. The results are new layers in one group."),
     "scale level fill style wall rib stack " LOOK SHAPE FILES " stl height"},
    {"plug-in-skelscale-rebuild", SKEL_VERB_REBUILD, N_("Re_build from Skeleton..."),
     N_("Rebuild from Skeleton"), N_("Draw the shape that an edited skeleton stands for"),
     N_("Gives each point of a skeleton layer the largest disc that fits in the shape, and draws "
        "what the discs cover. Points outside the shape are ignored and counted. The results are "
        "new layers in one group."),
     "from " LOOK SHAPE FILES},
};

static const Parameter GIMP_ONLY[] = {
    {"outputs", KIND_TEXT, 0, 0, "main rebuilt", N_("Outputs"),
     N_("What to make, as words with spaces between: main, rebuilt, lost, nodes, distance, "
        "overlap, path, curve"),
     NULL},
    {"color", KIND_TEXT, 0, 0, "foreground", N_("Colour"),
     N_("Colour of the main layer: \"foreground\", a name such as \"red\", or \"#rrggbb\""), NULL},
    {"line-width", KIND_INTEGER, 1, 100, "1", N_("Line width"),
     N_("Width of the lines and dots in the new layers, in pixels"), NULL},
    {"replace-selection", KIND_BOOLEAN, 0, 1, "false",
     N_("Replace the selection with the rebuilt shape"),
     N_("Select the rebuilt shape, which is a simpler version of the shape, or the stiffened part"),
     NULL},
    {"stack", KIND_INTEGER, 0, 256, "0", N_("Scale stack"),
     N_("Number of evenly spaced scales to draw as the frames of an animation, in a new image; 0 "
        "for none"),
     NULL},
    {"protect", KIND_CHANNEL, 0, 0, NULL, N_("Protect"),
     N_("Branches that touch this channel are never pruned"), NULL},
    {"from", KIND_LAYER, 0, 0, NULL, N_("Skeleton layer"),
     N_("The layer with the edited skeleton; if none is given, the one that Skelscale drew"), NULL},
};

#define THING(name, kind, help) name, kind, 0, 0, "", NULL, help, NULL
#define COUNT(name, help) name, KIND_INTEGER, 0, G_MAXINT32, "0", NULL, help, NULL
#define AMOUNT(name, help) name, KIND_REAL, 0, G_MAXDOUBLE, "0", NULL, help, NULL

const Parameter RETURNS[] = {
    {THING("layer", KIND_LAYER, N_("The main layer, or else the top new layer, if there is one"))},
    {THING("path", KIND_PATH, N_("The path, if it is among the outputs"))},
    {COUNT("area", N_("Pixels in the shape"))},
    {COUNT("points", N_("Pixels in the result"))},
    {COUNT("lost", N_("Pixels of the shape that no disc of the result covers"))},
    {COUNT("tips", N_("Number of tips"))},
    {COUNT("junctions", N_("Number of junctions"))},
    {COUNT("branches", N_("Number of branches"))},
    {COUNT("pieces", N_("Number of pieces"))},
    {COUNT("loops", N_("Number of loops"))},
    {AMOUNT("length", N_("Length of all branches, in pixels"))},
    {COUNT("step", N_("The step that was taken"))},
    {COUNT("steps", N_("The last step there is"))},
    {AMOUNT("longest", N_("Longest way from tip to tip, in pixels"))},
    {AMOUNT("length-mm", N_("Length of all branches, in millimetres"))},
    {AMOUNT("longest-mm", N_("Longest way from tip to tip, in millimetres"))},
    {AMOUNT("fill", N_("Pixels in the result, in percent of the shape"))},
    {COUNT("ignored", N_("Points of an edited skeleton that lie outside the shape"))},
    {THING("curve", KIND_TEXT, N_("The figures of every step as CSV, if among the outputs"))},
    {THING("animation", KIND_IMAGE, N_("The image with the scale stack, if one was asked for"))},
};

const Procedure BATCH = {
    .name = "skelscale-batch",
    .blurb = N_("Run Skelscale on many files"),
    .help = N_("For each file that matches the pattern, writes NAME.xcf with the layers and "
               "NAME.png with the main result, white on black. A file that fails is reported by "
               "name, and the rest go on."),
};

const Parameter BATCH_ARGUMENTS[] = {
    {THING("verb", KIND_TEXT, N_("What to do: skeleton, prune, compress or stiffen"))},
    {THING("pattern", KIND_TEXT, N_("The files to read; * stands for any text, ? for a letter"))},
    {THING("folder", KIND_TEXT, N_("The folder to write to; it is made if it is missing"))},
    {"scale", KIND_REAL, SKEL_UNSET, 100, "-1", NULL,
     N_("Share of the steps to take, in percent, or -1 for the default"), NULL},
};

const Parameter BATCH_RETURNS[] = {
    {COUNT("done", N_("Number of files that were done"))},
    {COUNT("failed", N_("Number of files that failed"))},
};

const Procedure *procedure_get(SkelVerb verb)
{
    return (gsize)verb < G_N_ELEMENTS(PROCEDURES) ? &PROCEDURES[verb] : NULL;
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
static Kind kind_of(const SkelOptionSpec *option)
{
    switch (option->type) {
    case SKEL_OPTION_BOOLEAN:
        return KIND_BOOLEAN;
    case SKEL_OPTION_INTEGER:
        return KIND_INTEGER;
    case SKEL_OPTION_REAL:
        return KIND_REAL;
    default:
        return KIND_TEXT;
    }
}

static Parameter look_up(SkelVerb verb, const gchar *name)
{
    for (gsize i = 0; i < G_N_ELEMENTS(GIMP_ONLY); i++) {
        Parameter own = GIMP_ONLY[i];
        if (!g_str_equal(own.name, name))
            continue;
        /* Rebuild's main layer is the rebuilt shape already. */
        if (verb == SKEL_VERB_REBUILD && g_str_equal(name, "outputs"))
            own.initial = "main lost";
        return own;
    }
    const SkelOptionSpec *option = skel_option_spec_find(name);
    g_assert(option && option->verbs & (1U << verb));
    return (Parameter){
        .name = option->name,
        .kind = kind_of(option),
        .minimum = option->is_scale ? SKEL_UNSET : option->minimum,
        .maximum = option->maximum,
        .initial = option->initial,
        .label = option->label,
        .help = option->help,
        .option = option,
    };
}

GArray *procedure_list_arguments(const Procedure *procedure)
{
    GArray *arguments = g_array_new(FALSE, FALSE, sizeof(Parameter));
    g_auto(GStrv) names = g_strsplit(procedure->arguments, " ", -1);
    for (gchar **name = names; *name; name++) {
        Parameter argument = look_up(procedure->verb, *name);
        g_array_append_val(arguments, argument);
    }
    return arguments;
}

gboolean procedure_find_argument(const Procedure *procedure, const gchar *name, Parameter *found)
{
    g_auto(GStrv) names = g_strsplit(procedure->arguments, " ", -1);
    if (!g_strv_contains((const gchar *const *)names, name))
        return FALSE;
    *found = look_up(procedure->verb, name);
    return TRUE;
}

gdouble parameter_initial_number(const Parameter *parameter)
{
    return parameter->kind == KIND_BOOLEAN ? g_str_equal(parameter->initial, "true")
                                           : g_ascii_strtod(parameter->initial, NULL);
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
