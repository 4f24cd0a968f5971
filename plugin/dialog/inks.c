#include "inks.h"

const Inks *inks_for(GtkWidget *widget)
{
    static const Inks LIGHT = {0xffffff, 0xd9dee4, 0x0a54a6, 0xc2491d, 0xffd08a, 0x30343a};
    static const Inks DARK = {0x1f2124, 0x464c55, 0x8fd6ff, 0xff8a4c, 0x80571a, 0xdde1e6};
    gdouble text[3];
    ui_get_text_colour(widget, text);
    return text[0] + text[1] + text[2] > 1.5 ? &DARK : &LIGHT;
}

void ink_use(cairo_t *cr, guint32 ink, gdouble alpha)
{
    cairo_set_source_rgba(cr, (ink >> 16 & 255) / 255.0, (ink >> 8 & 255) / 255.0,
                          (ink & 255) / 255.0, alpha);
}
