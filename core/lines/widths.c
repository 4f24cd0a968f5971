/* A disc alone cannot tell a stroke 5 pixels wide from one of 6, as both have a radius of 3. So the
 * width is measured from outline to outline, and the disc only keeps that from running off along a
 * side branch or into a corner. */
#include "widths.h"

#include "xy.h"

/* How much further than its disc's radius a pixel of a stroke's skeleton can be from either side.
 */
#define SLACK 2

typedef struct {
    SkelWidths widths;
    gdouble weight;
} Tally;

static void add(const SkelNetwork *network, Tally *tally, SkelXY point, SkelXY across,
                gdouble weight)
{
    gdouble radius = skel_network_radius(network, point);
    gdouble limit = radius + SLACK;
    gdouble left = skel_network_cast(network, point, across, limit);
    gdouble right = skel_network_cast(network, point, xy_scale(across, -1), limit);
    gdouble pixels = MAX(left, right) < limit ? left + right : 2 * radius - 0.5;
    if (pixels == 0)
        return;
    /* Pixels that are not square shear the stroke, which turns the direction across it. */
    SkelXY normal = {across.x / network->pixel.x, across.y / network->pixel.y};
    gdouble mm = pixels / xy_length(normal);
    SkelWidths *all = &tally->widths;
    all->mean = (SkelLength){all->mean.pixels + weight * pixels, all->mean.mm + weight * mm};
    all->least = (SkelLength){MIN(all->least.pixels, pixels), MIN(all->least.mm, mm)};
    all->greatest = (SkelLength){MAX(all->greatest.pixels, pixels), MAX(all->greatest.mm, mm)};
    tally->weight += weight;
}

/* The points at an end that say nothing of this branch's own width. */
static gsize count_margin(const SkelNetwork *network, const SkelLine *line, gint end)
{
    if (line->ends[end] == SKEL_NONE)
        return 0;
    if (skel_network_is_tip(network, line->ends[end]))
        return skel_line_count_tail(network, line, end) + 1;
    SkelXY junction = skel_line_point(line, end, 0);
    gdouble radius = skel_network_radius(network, junction);
    gsize margin = 0;
    while (margin < line->points.count &&
           xy_distance(skel_line_point(line, end, margin), junction) <= radius + 1)
        margin++;
    return margin;
}

/* The mean step around a point, from among the points `first` to `last`. */
static SkelXY step_at(const SkelNetwork *network, const SkelLine *line, gsize index, gsize first,
                      gsize last)
{
    const SkelXY *points = line->points.data;
    gsize reach = (gsize)MAX(skel_network_radius(network, points[index]), 4);
    if (line->ends[0] == SKEL_NONE && last > 0) {
        reach = CLAMP(last / 4, 1, reach);
        SkelXY span = xy_sub(points[(index + reach) % last], points[(index + last - reach) % last]);
        return xy_scale(span, 0.5 / (gdouble)reach);
    }
    gsize from = MAX(index, first + reach) - reach;
    gsize to = MIN(index + reach, last);
    return xy_scale(xy_sub(points[to], points[from]), 1.0 / (gdouble)MAX(to - from, 1));
}

SkelWidths skel_line_widths(const SkelNetwork *network, const SkelLine *line)
{
    Tally tally = {.widths.least = {HUGE_VAL, HUGE_VAL}};
    gsize count = line->points.count;
    gsize margins[2] = {count_margin(network, line, 0), count_margin(network, line, 1)};
    if (margins[0] + margins[1] + 2 > count)
        margins[0] = margins[1] = 0;
    gsize last = count - 1 - margins[1];
    for (gsize i = margins[0]; i <= last; i++) {
        SkelXY point = skel_line_point(line, 0, i);
        SkelXY step = step_at(network, line, i, margins[0], last);
        if (xy_is_zero(step)) {
            add(network, &tally, point, (SkelXY){1, 0}, 1);
            add(network, &tally, point, (SkelXY){0, 1}, 1);
        } else {
            add(network, &tally, point, xy_unit((SkelXY){-step.y, step.x}), xy_length(step));
        }
    }
    if (tally.weight == 0)
        return (SkelWidths){{0, 0}, {0, 0}, {0, 0}};
    tally.widths.mean.pixels /= tally.weight;
    tally.widths.mean.mm /= tally.weight;
    return tally.widths;
}
