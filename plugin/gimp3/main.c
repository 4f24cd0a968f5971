/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Registers the procedures with GIMP 3 and passes its calls on. */
#include "dispatch.h"

typedef GimpPlugIn Skelscale;
typedef GimpPlugInClass SkelscaleClass;

GType skelscale_get_type(void);
G_DEFINE_TYPE(Skelscale, skelscale, GIMP_TYPE_PLUG_IN)

static void add_argument(GimpProcedure *procedure, const Parameter *argument)
{
    const gchar *name = argument->name;
    const gchar *label = argument->label ? _(argument->label) : name;
    g_autofree gchar *help = parameter_describe(argument);
    GParamFlags flags = G_PARAM_READWRITE;
    switch (argument->kind) {
    case KIND_BOOLEAN:
        gimp_procedure_add_boolean_argument(procedure, name, label, help, argument->number != 0,
                                            flags);
        break;
    case KIND_INTEGER:
        gimp_procedure_add_int_argument(procedure, name, label, help, (gint)argument->minimum,
                                        (gint)argument->maximum, (gint)argument->number, flags);
        break;
    case KIND_REAL:
        gimp_procedure_add_double_argument(procedure, name, label, help, argument->minimum,
                                           argument->maximum, argument->number, flags);
        break;
    case KIND_TEXT:
        gimp_procedure_add_string_argument(procedure, name, label, help, argument->initial, flags);
        break;
    case KIND_CHANNEL:
        gimp_procedure_add_channel_argument(procedure, name, label, help, TRUE,
                                            flags | GIMP_PARAM_DONT_SERIALIZE);
        break;
    default:
        gimp_procedure_add_layer_argument(procedure, name, label, help, TRUE,
                                          flags | GIMP_PARAM_DONT_SERIALIZE);
    }
}

static void add_return_value(GimpProcedure *procedure, const Parameter *value)
{
    const gchar *name = value->name;
    const gchar *help = _(value->help);
    GParamFlags flags = G_PARAM_READWRITE;
    switch (value->kind) {
    case KIND_INTEGER:
        gimp_procedure_add_int_return_value(procedure, name, name, help, 0, G_MAXINT32, 0, flags);
        break;
    case KIND_REAL:
        gimp_procedure_add_double_return_value(procedure, name, name, help, 0, G_MAXDOUBLE, 0,
                                               flags);
        break;
    case KIND_TEXT:
        gimp_procedure_add_string_return_value(procedure, name, name, help, "", flags);
        break;
    case KIND_LAYER:
        gimp_procedure_add_layer_return_value(procedure, name, name, help, TRUE, flags);
        break;
    case KIND_PATH:
        gimp_procedure_add_path_return_value(procedure, name, name, help, TRUE, flags);
        break;
    default:
        gimp_procedure_add_image_return_value(procedure, name, name, help, TRUE, flags);
    }
}

/* The first of `values` is the status. */
static void set_outcome(GimpValueArray *values, const Procedure *description,
                        const Outcome *outcome)
{
    g_autoptr(GArray) returns = procedure_list_returns(description);
    const gdouble *figure = outcome->figures;
    for (guint i = 0; i < returns->len; i++) {
        const Kind kind = g_array_index(returns, Parameter, i).kind;
        GValue *value = gimp_value_array_index(values, 1 + (gint)i);
        if (kind == KIND_INTEGER)
            g_value_set_int(value, (gint)*figure++);
        else if (kind == KIND_REAL)
            g_value_set_double(value, *figure++);
        else if (kind == KIND_TEXT)
            g_value_set_string(value, outcome->curve ? outcome->curve : "");
        else
            g_value_set_object(value, outcome_get_item(outcome, kind));
    }
}

static GimpValueArray *run(GimpProcedure *procedure, GimpRunMode mode, GimpImage *image,
                           GimpDrawable **drawables, GimpProcedureConfig *config,
                           gpointer description)
{
    gegl_init(NULL, NULL);
    gimp_plug_in_set_pdb_error_handler(gimp_procedure_get_plug_in(procedure),
                                       GIMP_PDB_ERROR_HANDLER_PLUGIN);
    HostItem drawable = drawables && drawables[0] && !drawables[1] ? drawables[0] : NULL;
    g_auto(Outcome) outcome = OUTCOME_INIT;
    GError *error = NULL;
    run_procedure(description, mode, image, drawable, G_OBJECT(config), &outcome, &error);
    GimpPDBStatusType status = run_status(error);
    if (status == GIMP_PDB_CANCEL)
        g_clear_error(&error);
    GimpValueArray *values = gimp_procedure_new_return_values(procedure, status, error);
    if (status == GIMP_PDB_SUCCESS)
        set_outcome(values, description, &outcome);
    return values;
}

static GimpValueArray *run_batch(GimpProcedure *procedure, GimpProcedureConfig *config,
                                 gpointer description)
{
    GimpRunMode mode = GIMP_RUN_NONINTERACTIVE;
    if (config_find(G_OBJECT(config), "run-mode"))
        g_object_get(config, "run-mode", &mode, NULL);
    return run(procedure, mode, NULL, NULL, config, description);
}

static GimpProcedure *create_batch(GimpPlugIn *plug_in, const Procedure *description)
{
    GimpProcedure *procedure =
        gimp_procedure_new(plug_in, description->name, GIMP_PDB_PROC_TYPE_PLUGIN, run_batch,
                           (gpointer)description, NULL);
    if (description->form == FORM_BATCH_MENU) {
        gimp_procedure_set_sensitivity_mask(procedure, GIMP_PROCEDURE_SENSITIVE_ALWAYS);
        gimp_procedure_add_enum_argument(procedure, "run-mode", "Run mode", "The run mode",
                                         GIMP_TYPE_RUN_MODE, GIMP_RUN_NONINTERACTIVE,
                                         G_PARAM_READWRITE);
    }
    return procedure;
}

static GimpProcedure *create_on_image(GimpPlugIn *plug_in, const Procedure *description)
{
    GimpProcedure *procedure = gimp_image_procedure_new(
        plug_in, description->name, GIMP_PDB_PROC_TYPE_PLUGIN, run, (gpointer)description, NULL);
    gimp_procedure_set_image_types(procedure, "*");
    gimp_procedure_set_sensitivity_mask(procedure, GIMP_PROCEDURE_SENSITIVE_DRAWABLE |
                                                       GIMP_PROCEDURE_SENSITIVE_DRAWABLES |
                                                       GIMP_PROCEDURE_SENSITIVE_NO_DRAWABLES);
    return procedure;
}

static void add_remembered(GimpProcedure *procedure, const Parameter *setting)
{
    const gchar *name = setting->name;
    const GParamFlags flags = G_PARAM_READWRITE;
    if (setting->kind == KIND_BOOLEAN)
        gimp_procedure_add_boolean_aux_argument(procedure, name, name, NULL, setting->number != 0,
                                                flags);
    else
        gimp_procedure_add_string_aux_argument(procedure, name, name, NULL, setting->initial,
                                               flags);
}

static GimpProcedure *create_procedure(GimpPlugIn *plug_in, const gchar *name)
{
    const Procedure *description = procedure_find(name);
    GimpProcedure *procedure = procedure_takes_image(description)
                                   ? create_on_image(plug_in, description)
                                   : create_batch(plug_in, description);
    if (description->menu_label) {
        gimp_procedure_set_menu_label(procedure, _(description->menu_label));
        /* GIMP sorts entries by their paths, and adds those of an unknown section to the menu. */
        g_autofree gchar *menu =
            g_strdup_printf("<Image>/Filters/%s/[%d]", _(PLUGIN_SUBMENU), description->place);
        gimp_procedure_add_menu_path(procedure, menu);
    }
    g_autoptr(GArray) arguments = procedure_list_arguments(description);
    EACH_ITEM (const Parameter, argument, arguments)
        add_argument(procedure, argument);
    g_autoptr(GArray) returns = procedure_list_returns(description);
    EACH_ITEM (const Parameter, value, returns)
        add_return_value(procedure, value);
    for (gsize i = 0; description->form == FORM_VERB && i < G_N_ELEMENTS(REMEMBERED); i++)
        add_remembered(procedure, &REMEMBERED[i]);
    gimp_procedure_set_documentation(procedure, _(description->blurb), _(description->help), name);
    gimp_procedure_set_attribution(procedure, PLUGIN_AUTHOR, PLUGIN_LICENCE, PLUGIN_YEAR);
    return procedure;
}

static GList *query_procedures(GimpPlugIn *plug_in)
{
    g_autofree gchar *path = paths_find_own("help");
    g_autoptr(GFile) help = g_file_new_for_path(path);
    gimp_plug_in_set_help_domain(plug_in, PLUGIN_HELP_DOMAIN, help);
    GList *names = NULL;
    for (guint i = 0; procedure_get(i); i++)
        names = g_list_append(names, g_strdup(procedure_get(i)->name));
    return names;
}

static void skelscale_class_init(SkelscaleClass *class)
{
    class->query_procedures = query_procedures;
    class->create_procedure = create_procedure;
}

static void skelscale_init(G_GNUC_UNUSED Skelscale *plug_in)
{
}

GIMP_MAIN(skelscale_get_type())
