#include "svg.h"

#define DECIMALS 3

static void put_point(SkelVec *text, const gchar *lead, SkelXY point, SkelXY scale)
{
    skel_text_printf(text, "%s", lead);
    skel_text_number(text, point.x * scale.x, DECIMALS);
    skel_text_printf(text, " ");
    skel_text_number(text, point.y * scale.y, DECIMALS);
}

void skel_svg_begin(SkelVec *text, const SkelCanvas *canvas, SkelXY units_per_pixel)
{
    skel_text_printf(text, "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n"
                           "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"");
    skel_text_number(text, canvas->width * SKEL_MM_PER_INCH / canvas->x_resolution, DECIMALS + 1);
    skel_text_printf(text, "mm\" height=\"");
    skel_text_number(text, canvas->height * SKEL_MM_PER_INCH / canvas->y_resolution, DECIMALS + 1);
    put_point(text, "mm\" viewBox=\"0 0 ", (SkelXY){canvas->width, canvas->height},
              units_per_pixel);
    /* Pixels need not be square. */
    skel_text_printf(text, "\" preserveAspectRatio=\"none\">\n");
}

static gboolean same(SkelXY a, SkelXY b)
{
    return a.x == b.x && a.y == b.y;
}

void skel_svg_stroke(SkelVec *text, const SkelPath *path, gsize stroke, SkelXY units_per_pixel)
{
    const SkelStroke *found = &skel_vec_at(&path->strokes, SkelStroke, stroke);
    const SkelPathNode *nodes = &skel_vec_at(&path->nodes, SkelPathNode, found->first);
    put_point(text, "M", nodes[0].anchor, units_per_pixel);
    for (gsize i = 1; i < found->count + (found->closed ? 1 : 0); i++) {
        const SkelPathNode *from = &nodes[i - 1];
        const SkelPathNode *to = &nodes[i < found->count ? i : 0];
        gboolean straight = same(from->after, from->anchor) && same(to->before, to->anchor);
        if (!straight) {
            put_point(text, "C", from->after, units_per_pixel);
            put_point(text, " ", to->before, units_per_pixel);
        }
        put_point(text, straight ? "L" : " ", to->anchor, units_per_pixel);
    }
    if (found->closed)
        skel_text_printf(text, "Z");
}

GBytes *skel_svg_end(SkelVec *text, GError **error)
{
    skel_text_printf(text, "</svg>\n");
    return skel_vec_to_bytes(text, error);
}
