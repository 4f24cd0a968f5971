#include "reshape/dialog.h"

#include "dialog/dialog.h"

gboolean reshape_dialog_run(const Procedure *procedure, const Source *source, GObject *config,
                            GError **error)
{
    g_autoptr(SkelSpace) space = NULL;
    return dialog_run(procedure, source, config, &space, error);
}
