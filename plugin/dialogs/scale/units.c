/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "dialogs/scale/slider.h"

gboolean unit_is(const Unit *unit, const gchar *name)
{
    return g_str_equal(unit->argument.name, name);
}

GArray *units_list(const Procedure *procedure)
{
    /* The first that a verb has is its default: it means the same on a shape of any size. */
    static const struct {
        const gchar *name, *suffix;
    } UNITS[] = {{"max-loss", NULL},   {"fill", NULL},  {"reach", NULL},  {"min-length", "px"},
                 {"min-length", "mm"}, {"tips", NULL},  {"points", NULL}, {"scale", NULL},
                 {"step", NULL},       {"level", NULL}, {"safety", NULL}};
    GArray *units = g_array_new(FALSE, FALSE, sizeof(Unit));
    for (gsize i = 0; i < G_N_ELEMENTS(UNITS); i++) {
        Unit unit = {procedure_get_argument(procedure, UNITS[i].name), UNITS[i].suffix};
        if (unit.argument.name)
            g_array_append_val(units, unit);
    }
    return units;
}

static gchar *to_text(const Unit *unit, gdouble value)
{
    gchar number[G_ASCII_DTOSTR_BUF_SIZE];
    return g_strconcat(g_ascii_dtostr(number, sizeof number, value),
                       value == SKEL_UNSET ? NULL : unit->suffix, NULL);
}

void units_store(const GArray *units, GObject *config, const Unit *unit, gdouble value)
{
    EACH_ITEM (const Unit, choice, units) {
        const Parameter *argument = &choice->argument;
        gdouble given = unit && unit_is(unit, argument->name) ? value : SKEL_UNSET;
        g_autofree gchar *text = unit ? to_text(unit, given) : g_strdup(argument->initial);
        if (argument->kind == KIND_INTEGER)
            g_object_set(config, argument->name, (gint)given, NULL);
        else if (argument->kind == KIND_REAL)
            g_object_set(config, argument->name, given, NULL);
        else
            g_object_set(config, argument->name, text, NULL);
    }
}

static gboolean picks_step(const Unit *unit, const Analysis *analysis, guint step)
{
    g_autoptr(SkelOptions) options = skel_options_new(analysis->verb);
    g_autofree gchar *text = to_text(unit, unit_value_at(unit, analysis, step));
    guint picked = 0;
    return skel_options_set_text(options, unit->argument.name, text, NULL) &&
           skel_space_choose_step(analysis->space, options, &picked, NULL) && picked == step;
}

void units_store_step(const GArray *units, GObject *config, const Unit *unit,
                      const Analysis *analysis, guint step)
{
    Unit exact = {.argument.name = unit->suffix ? unit->argument.name : "scale",
                  .argument.maximum = unit->suffix ? unit->argument.maximum : 100,
                  .suffix = unit->suffix ? "px" : NULL};
    if (!picks_step(unit, analysis, step))
        unit = &exact;
    units_store(units, config, unit,
                MIN(unit_value_at(unit, analysis, step), unit->argument.maximum));
}

static gboolean is_in_mm(const Unit *unit)
{
    return g_strcmp0(unit->suffix, "mm") == 0;
}

gdouble unit_read(const Unit *unit, const SkelOptions *options)
{
    const SkelQuantity given = skel_options_get_quantity(options, unit->argument.name);
    return !given.unit || g_strcmp0(given.unit->name, unit->suffix) == 0 ? given.number
                                                                         : SKEL_UNSET;
}

/* Halfway to the next step's, so that it still picks the step when it is rounded. */
static gdouble measure_at(const Analysis *analysis, guint step)
{
    gdouble own = skel_space_get_measure(analysis->space, step);
    gdouble next = skel_space_get_measure(analysis->space, MIN(step + 1, analysis->steps));
    return step > 0 && (own + next) / 2 < next ? (own + next) / 2 : own;
}

/* Shares of the area get half a pixel more, to be safe from rounding. */
gdouble unit_value_at(const Unit *unit, const Analysis *analysis, guint step)
{
    gdouble slack = 50.0 / skel_shape_get_area(analysis->shape);
    gdouble percent = analysis_get_percent(analysis, step);
    if (unit_is(unit, "max-loss"))
        return MIN(percent - analysis_get_percent(analysis, 0) + slack, 100);
    if (unit_is(unit, "fill"))
        return MIN(percent + slack, 100);
    if (unit_is(unit, "scale"))
        return 100.0 * step / MAX(analysis->steps, 1);
    if (unit_is(unit, "tips"))
        return skel_curve_get_row(analysis->curve, step)->tips;
    if (unit_is(unit, "points"))
        return skel_space_count_points(analysis->space, step);
    if (is_in_mm(unit))
        return measure_at(analysis, step) /
               skel_quantity_to_pixels((SkelQuantity){1, &(SkelUnit){"mm", 1}}, &analysis->canvas);
    if (unit->suffix || unit_is(unit, "reach"))
        return measure_at(analysis, step);
    return step;
}

gchar *unit_describe(const Unit *unit)
{
    const gchar *sign = unit->suffix                    ? (is_in_mm(unit) ? _("mm") : _("px"))
                        : unit->argument.maximum == 100 ? "%"
                                                        : NULL;
    return sign ? g_strdup_printf("%s (%s)", _(unit->argument.label), sign)
                : g_strdup(_(unit->argument.label));
}
