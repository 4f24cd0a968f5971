/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "command/picture-file.h"

#include "command/command.h"

#define CM_PER_INCH (SKEL_MM_PER_INCH / 10)

void picture_file_clear(PictureFile *file)
{
    g_clear_pointer(&file->picture, skel_picture_unref);
    colour_space_clear(&file->colours);
}

void picture_file_set_density(PictureFile *file, gdouble x, gdouble y, gboolean per_centimetre)
{
    gdouble factor = per_centimetre ? CM_PER_INCH : 1;
    if (!command_is_dpi(x * factor) || !command_is_dpi(y * factor))
        return;
    file->canvas.x_resolution = x * factor;
    file->canvas.y_resolution = y * factor;
}

gboolean picture_file_fail(GError **error, const gchar *cause)
{
    g_set_error_literal(error, SKEL_ERROR, SKEL_ERROR_FILE, cause);
    return FALSE;
}
