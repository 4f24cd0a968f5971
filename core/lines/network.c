#include "network.h"

#include "distance.h"
#include "xy.h"

/* The corners of a square end are 1.41 radii from the last full disc's centre. */
#define TAIL_RADII 1.5
#define TAIL_SLACK 1

static gboolean is_on(const SkelOptions *options, const gchar *name)
{
    return (skel_option_spec_find(name)->verbs >> skel_options_get_verb(options) & 1) &&
           skel_options_get_number(options, name) != 0;
}

gboolean skel_network_init(SkelNetwork *network, const SkelResult *result,
                           const SkelProgress *progress, GError **error)
{
    network->graph = result->graph;
    network->mask = result->shape->mask;
    network->frame = &result->shape->frame;
    network->radii = result->shape->radii;
    network->pixel = skel_pixel_size(&result->shape->canvas);
    network->extends_tips = is_on(result->options, "extend-tips");
    network->shows_widths = is_on(result->options, "stroke-widths");
    return !is_on(result->options, "merge-crossings") ||
           skel_network_merge_crossings(network, progress, error);
}

gboolean skel_network_use_set(SkelNetwork *network, const SkelResult *result,
                              const SkelProgress *progress, GError **error)
{
    network->own_mask =
        skel_mask_new_from_spots(&network->mask->rect, result->spots, result->count, error);
    if (!network->own_mask)
        return FALSE;
    network->mask = network->own_mask;
    g_autoptr(SkelMask) laid = skel_frame_lay_mask(network->frame, network->mask, error);
    network->radii = network->own_radii = laid ? skel_distance_map(laid, progress, error) : NULL;
    return network->radii != NULL;
}

void skel_network_clear(SkelNetwork *network)
{
    if (network->own_radii)
        skel_plane_free(&network->frame->laid, network->own_radii, sizeof(guint32));
    skel_mask_free(network->own_mask);
    g_free(network->forks);
}

gdouble skel_network_radius(const SkelNetwork *network, SkelXY point)
{
    const SkelRect *rect = &network->mask->rect;
    SkelXY at = {point.x - rect->x, point.y - rect->y};
    if (at.x < 0 || at.y < 0 || at.x >= rect->width || at.y >= rect->height)
        return 0;
    return sqrt(network->radii[skel_frame_rank(network->frame, (SkelSpot){at.x, at.y})]);
}

/* The mask, interpolated between pixel centres. The outline is where this is one half: on the
 * pixels' edges where those run straight, and through the middle of their stairs elsewhere. */
static gdouble cover(const SkelMask *mask, SkelXY point)
{
    SkelXY at = {point.x - mask->rect.x + 0.5, point.y - mask->rect.y + 0.5};
    if (at.x < 0 || at.y < 0 || at.x >= mask->rect.width + 1 || at.y >= mask->rect.height + 1)
        return 0;
    gint x = (gint)at.x;
    gint y = (gint)at.y;
    const guint8 *below = mask->pixels + y * mask->stride + x;
    const guint8 *above = below - mask->stride;
    gdouble upper = above[-1] + (above[0] - above[-1]) * (at.x - x);
    gdouble lower = below[-1] + (below[0] - below[-1]) * (at.x - x);
    return upper + (lower - upper) * (at.y - y);
}

gdouble skel_network_cast(const SkelNetwork *network, SkelXY from, SkelXY direction, gdouble limit)
{
    gdouble distance = 0;
    gdouble inside = cover(network->mask, from);
    while (inside >= 0.5 && distance < limit) {
        /* Most of a disc can be crossed without looking. */
        gdouble radius = skel_network_radius(network, xy_step(from, direction, distance));
        gdouble step = MAX(radius - 2, 0.25);
        gdouble next = cover(network->mask, xy_step(from, direction, distance + step));
        distance += next < 0.5 ? step * (inside - 0.5) / (inside - next) : step;
        inside = next;
    }
    return MIN(distance, limit);
}

gsize skel_network_walk(const SkelNetwork *network, const SkelBranch *branch, gint end,
                        gdouble reach)
{
    gsize most = (branch->count - 1) / 2;
    if (skel_network_is_tip(network, end ? branch->from : branch->to))
        most = branch->count - 1;
    SkelXY start = skel_branch_point(network, branch, end, 0);
    gsize index = 0;
    while (index < most &&
           xy_distance(start, skel_branch_point(network, branch, end, index)) < reach)
        index++;
    return index;
}

gsize skel_line_count_tail(const SkelNetwork *network, const SkelLine *line, gint end)
{
    SkelXY tip = skel_line_point(line, end, 0);
    gdouble tip_radius = skel_network_radius(network, tip);
    gsize tail = 0;
    for (gsize i = 1; i < line->points.count / 2; i++) {
        SkelXY point = skel_line_point(line, end, i);
        gdouble reach = xy_distance(point, tip) + tip_radius;
        gdouble radius = skel_network_radius(network, point);
        if (reach <= TAIL_RADII * radius + TAIL_SLACK)
            tail = i;
        else if (reach > 2 * radius + 4)
            break;
    }
    return tail;
}

/* Appends the points after `from` up to `to`, spaced like a chain of pixels. */
static void push_straight(SkelVec *points, SkelXY from, SkelXY to)
{
    gsize steps = (gsize)ceil(MAX(fabs(to.x - from.x), fabs(to.y - from.y)));
    for (gsize i = 1; i <= steps; i++)
        skel_vec_push(points, SkelXY,
                      i == steps ? to : xy_mix(from, to, (gdouble)i / (gdouble)steps));
}

/* Replaces the last point's tail by a straight run to the outline. */
static void extend_last(const SkelNetwork *network, SkelLine *line, gsize tail)
{
    SkelXY start = skel_line_point(line, 1, tail);
    gsize span = (gsize)MAX(2 * skel_network_radius(network, start), 10);
    SkelXY back = skel_line_point(line, 1, MIN(tail + span, line->points.count - 1));
    SkelXY direction = xy_direction(back, start);
    if (xy_is_zero(direction))
        return;
    gdouble distance = skel_network_cast(network, start, direction, G_MAXDOUBLE);
    SkelXY tip = skel_line_point(line, 1, 0);
    if (distance < xy_dot(xy_sub(tip, start), direction)) {
        /* The run has slipped out of the side of a thin stroke, whose tail is the better guide. */
        start = tip;
        tail = 0;
        distance = skel_network_cast(network, tip, direction, G_MAXDOUBLE);
    }
    line->points.count -= tail;
    push_straight(&line->points, start, xy_step(start, direction, distance));
}

/* A dot, or a line that lies within its own middle disc, has no direction to go on in. */
static gboolean is_blob(const SkelNetwork *network, const SkelLine *line)
{
    SkelXY middle = skel_line_point(line, 0, line->points.count / 2);
    gdouble radius = skel_network_radius(network, middle);
    return skel_network_is_tip(network, line->ends[0]) &&
           skel_network_is_tip(network, line->ends[1]) &&
           xy_distance(skel_line_point(line, 0, 0), middle) < radius &&
           xy_distance(skel_line_point(line, 1, 0), middle) < radius &&
           (gdouble)line->points.count <= 2 * radius;
}

static void extend_tips(const SkelNetwork *network, SkelLine *line)
{
    if (is_blob(network, line))
        return;
    gsize tails[2] = {skel_line_count_tail(network, line, 0),
                      skel_line_count_tail(network, line, 1)};
    for (gint end = 1; end >= 0; end--) {
        if (skel_network_is_tip(network, line->ends[end]))
            extend_last(network, line, tails[end]);
        skel_vec_reverse(&line->points);
    }
}

gboolean skel_network_get_line(const SkelNetwork *network, guint32 branch, SkelLine *line,
                               GError **error)
{
    const SkelBranch *chain = &skel_vec_at(&network->graph->branches, SkelBranch, branch);
    const SkelFork *forks[2] = {NULL, NULL};
    gsize skips[2] = {0, 0};
    line->points.count = 0;
    for (gint end = 0; end < 2; end++) {
        line->ends[end] = end ? chain->to : chain->from;
        if (!skel_network_is_merged(network, line->ends[end]))
            continue;
        forks[end] = &network->forks[line->ends[end]];
        if (forks[end]->bridge == branch)
            return TRUE;
        line->ends[end] = forks[end]->junction;
        skips[end] = skel_network_walk(network, chain, end, forks[end]->reach);
    }
    SkelXY first = skel_branch_point(network, chain, 0, skips[0]);
    skel_vec_push(&line->points, SkelXY, forks[0] ? forks[0]->centre : first);
    if (forks[0])
        push_straight(&line->points, forks[0]->centre, first);
    for (gsize i = skips[0] + 1; i < chain->count - skips[1]; i++)
        skel_vec_push(&line->points, SkelXY, skel_branch_point(network, chain, 0, i));
    if (forks[1])
        push_straight(&line->points, skel_branch_point(network, chain, 1, skips[1]),
                      forks[1]->centre);
    if (network->extends_tips && !line->points.failed)
        extend_tips(network, line);
    return skel_vec_check(&line->points, error);
}

SkelLength skel_line_length(const SkelNetwork *network, const SkelLine *line)
{
    return skel_chain_length(line->points.data, line->points.count, line->ends[0] == SKEL_NONE,
                             network->pixel);
}
