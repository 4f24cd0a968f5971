/* Registers the procedures with GIMP 2.10 and passes its calls on. */
#include "batch.h"
#include "config.h"
#include "run.h"

/* Run mode, image and drawable. */
#define STANDARD_ARGUMENTS 3

static const GimpPDBArgType TYPES[] = {
    [KIND_BOOLEAN] = GIMP_PDB_INT32,   [KIND_INTEGER] = GIMP_PDB_INT32,
    [KIND_REAL] = GIMP_PDB_FLOAT,      [KIND_TEXT] = GIMP_PDB_STRING,
    [KIND_CHANNEL] = GIMP_PDB_CHANNEL, [KIND_LAYER] = GIMP_PDB_LAYER,
    [KIND_PATH] = GIMP_PDB_VECTORS,    [KIND_IMAGE] = GIMP_PDB_IMAGE,
};

static gchar *find_locale_folder(void)
{
    g_autofree gchar *folder = g_path_get_dirname(gimp_get_progname());
    return g_build_filename(folder, "locale", NULL);
}

static void clear_definition(gpointer definition)
{
    g_free(((GimpParamDef *)definition)->description);
}

/* This GIMP's Procedure Browser shows no defaults, which a script must pass all the same. */
static GArray *define(const Parameter *parameters, gsize count, gboolean with_defaults)
{
    GArray *definitions = g_array_new(FALSE, FALSE, sizeof(GimpParamDef));
    g_array_set_clear_func(definitions, clear_definition);
    for (const Parameter *parameter = parameters; parameter < parameters + count; parameter++) {
        g_autofree gchar *help = parameter_describe(parameter);
        const gchar *initial = parameter->initial ? parameter->initial : "-1";
        if (parameter->kind == KIND_BOOLEAN)
            initial = parameter_initial_number(parameter) != 0 ? "TRUE" : "FALSE";
        const gchar *quote = parameter->kind == KIND_TEXT ? "\"" : "";
        GimpParamDef definition = {
            TYPES[parameter->kind], (gchar *)parameter->name,
            with_defaults ? g_strdup_printf("%s [default: %s%s%s]", help, quote, initial, quote)
                          : g_strdup(help)};
        g_array_append_val(definitions, definition);
    }
    return definitions;
}

static void install(const Procedure *procedure, const GArray *arguments, const GArray *returns)
{
    gimp_install_procedure(procedure->name, procedure->blurb, procedure->help, PLUGIN_AUTHOR,
                           PLUGIN_LICENCE, PLUGIN_YEAR, procedure->menu_label,
                           procedure->menu_label ? "*" : NULL, GIMP_PLUGIN, (gint)arguments->len,
                           (gint)returns->len, (GimpParamDef *)arguments->data,
                           (GimpParamDef *)returns->data);
}

/* All in English: GIMP keeps this across changes of language, and translates the menus itself. */
static void query(void)
{
    g_autofree gchar *locale = find_locale_folder();
    gimp_plugin_domain_register(GETTEXT_PACKAGE, locale);
    gimp_plugin_menu_branch_register("<Image>/Filters", PLUGIN_SUBMENU);

    g_autoptr(GArray) returns = define(RETURNS, RETURN_COUNT, FALSE);
    for (SkelVerb verb = 0; procedure_get(verb); verb++) {
        const Procedure *procedure = procedure_get(verb);
        g_autoptr(GArray) own = procedure_list_arguments(procedure);
        g_autoptr(GArray) arguments = define((Parameter *)own->data, own->len, TRUE);
        const GimpParamDef standard[STANDARD_ARGUMENTS] = {
            {GIMP_PDB_INT32, "run-mode",
             g_strdup("The run mode { RUN-INTERACTIVE (0), RUN-NONINTERACTIVE (1), "
                      "RUN-WITH-LAST-VALS (2) }")},
            {GIMP_PDB_IMAGE, "image", g_strdup("The image")},
            {GIMP_PDB_DRAWABLE, "drawable", g_strdup("Holds the shape if nothing is selected")},
        };
        g_array_prepend_vals(arguments, standard, STANDARD_ARGUMENTS);
        install(procedure, arguments, returns);
        gimp_plugin_menu_register(procedure->name, "<Image>/Filters/Skeleton");
    }
    g_autoptr(GArray) arguments = define(BATCH_ARGUMENTS, G_N_ELEMENTS(BATCH_ARGUMENTS), FALSE);
    g_autoptr(GArray) counts = define(BATCH_RETURNS, G_N_ELEMENTS(BATCH_RETURNS), FALSE);
    install(&BATCH, arguments, counts);
}

/* These two fill `values` and return how many there are. */
static gint run_verb(const Procedure *procedure, const GimpParam *arguments, GimpParam *values,
                     GError **error)
{
    GimpRunMode mode = arguments[0].data.d_int32;
    Source source = {arguments[1].data.d_image, arguments[2].data.d_drawable};
    if (!gimp_image_is_valid(source.image)) {
        g_set_error_literal(error, SKEL_ERROR, SKEL_ERROR_ARGUMENT, _("There is no such image."));
        return 0;
    }
    g_autoptr(GObject) config = config_new(procedure);
    if (mode == GIMP_RUN_NONINTERACTIVE)
        config_set_arguments(config, procedure, arguments + STANDARD_ARGUMENTS);
    else
        config_load_last(config, procedure);
    g_auto(Outcome) outcome = OUTCOME_INIT;
    if (!run_procedure(procedure, mode, &source, config, &outcome, error))
        return 0;
    if (mode == GIMP_RUN_INTERACTIVE)
        config_save_last(config, procedure);

    for (gint i = 0; i < RETURN_COUNT; i++)
        values[i].type = TYPES[RETURNS[i].kind];
    values[RETURN_LAYER].data.d_layer = outcome.layer;
    values[RETURN_PATH].data.d_vectors = outcome.path;
    for (gint i = RETURN_FIGURES; i < RETURN_CURVE; i++) {
        gdouble figure = outcome.figures[i - RETURN_FIGURES];
        if (RETURNS[i].kind == KIND_INTEGER)
            values[i].data.d_int32 = (gint32)figure;
        else
            values[i].data.d_float = figure;
    }
    values[RETURN_CURVE].data.d_string = outcome.curve ? g_steal_pointer(&outcome.curve) : "";
    values[RETURN_ANIMATION].data.d_image = outcome.animation;
    return RETURN_COUNT;
}

static gint run_batch(const GimpParam *arguments, GimpParam *values, GError **error)
{
    const BatchArguments batch = {arguments[0].data.d_string, arguments[1].data.d_string,
                                  arguments[2].data.d_string, arguments[3].data.d_float};
    values[0] = values[1] = (GimpParam){GIMP_PDB_INT32, {.d_int32 = 0}};
    return batch_run(&batch, &values[0].data.d_int32, &values[1].data.d_int32, error) ? 2 : 0;
}

/* GIMP has padded the arguments to their full number, and reads the values after this returns. */
static void run(const gchar *name, G_GNUC_UNUSED gint count, const GimpParam *arguments,
                gint *value_count, GimpParam **returned)
{
    static GimpParam values[1 + RETURN_COUNT];
    static GError *error;

    g_autofree gchar *locale = find_locale_folder();
    bindtextdomain(GETTEXT_PACKAGE, locale);
    bind_textdomain_codeset(GETTEXT_PACKAGE, "UTF-8");
    gegl_init(NULL, NULL);
    gimp_plugin_set_pdb_error_handler(GIMP_PDB_ERROR_HANDLER_PLUGIN);

    const Procedure *procedure = procedure_find(name);
    *value_count = 1 + (procedure ? run_verb(procedure, arguments, values + 1, &error)
                                  : run_batch(arguments, values + 1, &error));
    values[0] = (GimpParam){GIMP_PDB_STATUS, {.d_status = run_status(error)}};
    if (run_status(error) == GIMP_PDB_EXECUTION_ERROR)
        values[(*value_count)++] = (GimpParam){GIMP_PDB_STRING, {.d_string = error->message}};
    *returned = values;
}

const GimpPlugInInfo PLUG_IN_INFO = {NULL, NULL, query, run};

MAIN()
