/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Registers the procedures with GIMP 2.10 and passes its calls on. */
#include "dispatch.h"

static const GimpPDBArgType TYPES[] = {
    [KIND_BOOLEAN] = GIMP_PDB_INT32,   [KIND_INTEGER] = GIMP_PDB_INT32,
    [KIND_REAL] = GIMP_PDB_FLOAT,      [KIND_TEXT] = GIMP_PDB_STRING,
    [KIND_CHANNEL] = GIMP_PDB_CHANNEL, [KIND_LAYER] = GIMP_PDB_LAYER,
    [KIND_PATH] = GIMP_PDB_VECTORS,    [KIND_IMAGE] = GIMP_PDB_IMAGE,
};

/* This GIMP's Procedure Browser shows no defaults, which a script must pass all the same. */
static void define(GArray *definitions, const GArray *parameters, gboolean with_defaults)
{
    EACH_ITEM (const Parameter, parameter, parameters) {
        g_autofree gchar *help = parameter_describe(parameter);
        const gchar *initial = parameter->initial ? parameter->initial : "-1";
        if (parameter->kind == KIND_BOOLEAN)
            initial = parameter->number != 0 ? "TRUE" : "FALSE";
        const gchar *quote = parameter->kind == KIND_TEXT ? "\"" : "";
        g_autofree gchar *full =
            g_strdup_printf("%s [default: %s%s%s]", help, quote, initial, quote);
        GimpParamDef definition = {TYPES[parameter->kind], (gchar *)parameter->name,
                                   (gchar *)g_intern_string(with_defaults ? full : help)};
        g_array_append_val(definitions, definition);
    }
}

/* GIMP puts submenus in their parent's section "Menus", and finds their own only by that path. */
#define MENU "<Image>/Filters/Menus"

/* The last place in the menu's first section. */
#define UPPER_SECTION 3

/* Of run mode, image and drawable. */
static guint count_standard(const Procedure *procedure)
{
    return procedure_takes_image(procedure) ? 3 : procedure->form == FORM_BATCH_MENU;
}

static void install(const Procedure *procedure)
{
    static const GimpParamDef STANDARD[] = {
        {GIMP_PDB_INT32, "run-mode",
         "The run mode { RUN-INTERACTIVE (0), RUN-NONINTERACTIVE (1), RUN-WITH-LAST-VALS (2) }"},
        {GIMP_PDB_IMAGE, "image", "The image"},
        {GIMP_PDB_DRAWABLE, "drawable", "Holds the shape if nothing is selected"},
    };
    g_autoptr(GArray) own = procedure_list_positional(procedure);
    g_autoptr(GArray) returned = procedure_list_returns(procedure);
    g_autoptr(GArray) arguments = g_array_new(FALSE, FALSE, sizeof(GimpParamDef));
    g_autoptr(GArray) returns = g_array_new(FALSE, FALSE, sizeof(GimpParamDef));
    g_array_append_vals(arguments, STANDARD, count_standard(procedure));
    define(arguments, own, procedure->form == FORM_VERB);
    define(returns, returned, FALSE);
    gimp_install_procedure(procedure->name, procedure->blurb, procedure->help, PLUGIN_AUTHOR,
                           PLUGIN_LICENCE, PLUGIN_YEAR, procedure->menu_label,
                           procedure_takes_image(procedure) ? "*" : NULL, GIMP_PLUGIN,
                           (gint)arguments->len, (gint)returns->len,
                           (GimpParamDef *)arguments->data, (GimpParamDef *)returns->data);
    /* GIMP sorts entries by their labels, but each menu has the section "Menus" above a line. */
    if (procedure->menu_label)
        gimp_plugin_menu_register(procedure->name, procedure->place <= UPPER_SECTION
                                                       ? MENU "/Skeleton/Menus"
                                                       : MENU "/Skeleton");
}

/* All in English: GIMP keeps this across changes of language, and translates the menus itself. */
static void query(void)
{
    g_autofree gchar *locale = paths_find_own("locale");
    gimp_plugin_domain_register(GETTEXT_PACKAGE, locale);
    gimp_plugin_menu_branch_register(MENU, PLUGIN_SUBMENU);
    g_autofree gchar *help = paths_find_own("help");
    g_autofree gchar *uri = g_filename_to_uri(help, NULL, NULL);
    gimp_plugin_help_register(PLUGIN_HELP_DOMAIN, uri);
    for (guint i = 0; procedure_get(i); i++)
        install(procedure_get(i));
}

static void append_outcome(GArray *values, const Procedure *procedure, Outcome *outcome)
{
    g_autoptr(GArray) returns = procedure_list_returns(procedure);
    const gdouble *figure = outcome->figures;
    EACH_ITEM (const Parameter, returned, returns) {
        const Kind kind = returned->kind;
        GimpParam value = {.type = TYPES[kind]};
        if (kind == KIND_REAL)
            value.data.d_float = *figure++;
        else if (kind == KIND_TEXT)
            value.data.d_string = outcome->curve ? g_steal_pointer(&outcome->curve) : "";
        else
            value.data.d_int32 =
                kind == KIND_INTEGER ? (gint32)*figure++ : outcome_get_item(outcome, kind);
        g_array_append_val(values, value);
    }
}

/* `values` has one entry for each of the procedure's positional arguments. */
static void take_arguments(GObject *config, const Procedure *procedure, const GimpParam *values)
{
    g_autoptr(GArray) arguments = procedure_list_positional(procedure);
    for (guint i = 0; i < arguments->len; i++) {
        const Parameter *argument = &g_array_index(arguments, Parameter, i);
        const GimpParamData *data = &values[i].data;
        if (argument->kind == KIND_TEXT)
            g_object_set(config, argument->name, data->d_string ? data->d_string : "", NULL);
        else if (argument->kind == KIND_REAL)
            g_object_set(config, argument->name, data->d_float, NULL);
        else if (argument->kind == KIND_BOOLEAN)
            g_object_set(config, argument->name, data->d_int32 != 0, NULL);
        else
            g_object_set(config, argument->name, data->d_int32, NULL);
    }
}

/* GIMP keeps the last values until it quits. */
static void load_last_values(GObject *config, const Procedure *procedure)
{
    gint size = gimp_get_data_size(procedure->name);
    gchar *text = g_malloc0((gsize)size + 1);
    if (size > 0 && gimp_get_data(procedure->name, text))
        gimp_config_deserialize_string(GIMP_CONFIG(config), text, -1, NULL, NULL);
    g_free(text);
}

/* GIMP has padded the arguments to their full number, and reads the values after this returns. */
static void run(const gchar *name, G_GNUC_UNUSED gint count, const GimpParam *arguments,
                gint *value_count, GimpParam **returned)
{
    static GArray *values;
    static GError *error;

    g_autofree gchar *locale = paths_find_own("locale");
    bindtextdomain(GETTEXT_PACKAGE, locale);
    bind_textdomain_codeset(GETTEXT_PACKAGE, "UTF-8");
    gegl_init(NULL, NULL);
    gimp_plugin_set_pdb_error_handler(GIMP_PDB_ERROR_HANDLER_PLUGIN);

    const Procedure *procedure = procedure_find(name);
    GimpRunMode mode = procedure->menu_label ? arguments[0].data.d_int32 : GIMP_RUN_NONINTERACTIVE;
    g_autoptr(GObject) config = config_new(procedure);
    if (mode == GIMP_RUN_NONINTERACTIVE)
        take_arguments(config, procedure, arguments + count_standard(procedure));
    else
        load_last_values(config, procedure);
    const gboolean on_image = procedure_takes_image(procedure);
    HostImage image = on_image ? arguments[1].data.d_image : HOST_NONE;
    HostItem drawable = on_image ? arguments[2].data.d_drawable : HOST_NONE;
    g_auto(Outcome) outcome = OUTCOME_INIT;
    if (on_image && !gimp_image_is_valid(image))
        command_refuse(&error, "%s", _("There is no such image."));
    else
        run_procedure(procedure, mode, image, drawable, config, &outcome, &error);
    if (mode == GIMP_RUN_INTERACTIVE && !error) {
        g_autofree gchar *text = gimp_config_serialize_to_string(GIMP_CONFIG(config), NULL);
        gimp_set_data(name, text, strlen(text) + 1);
    }
    values = g_array_new(FALSE, FALSE, sizeof(GimpParam));
    g_array_append_vals(values, &(GimpParam){GIMP_PDB_STATUS, {.d_status = run_status(error)}}, 1);
    if (!error)
        append_outcome(values, procedure, &outcome);
    else if (run_status(error) == GIMP_PDB_EXECUTION_ERROR)
        g_array_append_vals(values, &(GimpParam){GIMP_PDB_STRING, {.d_string = error->message}}, 1);
    *value_count = (gint)values->len;
    *returned = (GimpParam *)values->data;
}

const GimpPlugInInfo PLUG_IN_INFO = {NULL, NULL, query, run};

MAIN()
