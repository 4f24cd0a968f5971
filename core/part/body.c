#include "part/body.h"

#include "base/xy.h"
#include "part/contour.h"

/* A model takes time as the cube of its nodes, so the more pieces there are, the fewer nodes each
 * gets. Past MOST_BODIES, too few would be left. */
#define MOST_NODES 400
#define MOST_BODIES 256
/* Holes too small for a ring are left out, but may not be too much of the perimeter. */
#define LEAST_RING_NODES 4
#define LEAST_SHARE_MODELLED 0.7
/* Nodes are at least this many wall widths apart. */
#define SPACING 2
/* On a slant, the wall's pixels make it thinner than its name. */
#define WALL_SHARE 0.85

typedef struct {
    const SkelWork *work;
    const guint32 *pieces;
    SkelVec *bodies;
} Survey;

SkelBody *skel_bodies_lookup(const SkelVec *bodies, guint32 piece)
{
    for (gsize i = 0; i < bodies->count; i++)
        if (skel_vec_at(bodies, SkelBody, i).piece == piece)
            return &skel_vec_at(bodies, SkelBody, i);
    return NULL;
}

/* From the middle of one side to the middle of the next. */
static gdouble side_length(SkelSide side)
{
    return side.turn ? G_SQRT2 / 2 : 1;
}

static gdouble least_spacing(const SkelWork *work)
{
    return MAX(SPACING * work->wall, work->rib);
}

static gdouble ring_length(const SkelSide *sides, gsize count)
{
    gdouble length = 0;
    for (gsize i = 0; i < count; i++)
        length += side_length(sides[i]);
    return length;
}

static guint32 piece_of(const Survey *survey, const SkelSide *sides)
{
    return survey->pieces[skel_mask_offset(survey->work->open, sides[0].pixel)];
}

static gboolean measure_ring(const SkelSide *sides, gsize count, gpointer data, GError **error)
{
    Survey *survey = data;
    const SkelWork *work = survey->work;
    gdouble length = ring_length(sides, count);
    if (length < LEAST_RING_NODES * least_spacing(work) || survey->bodies->count > MOST_BODIES)
        return TRUE;
    gdouble area = 0;
    for (gsize i = 0; i < count; i++)
        area += skel_side_outward(sides[i]).x * skel_side_middle(sides[i]).x;
    SkelBody *body = skel_bodies_lookup(survey->bodies, piece_of(survey, sides));
    gdouble room = 2 * (work->wall + work->gap) + work->rib;
    if (body) {
        body->area += area;
        body->perimeter += length;
    } else if (area > 4 * room * room) {
        skel_vec_push(survey->bodies, SkelBody,
                      {piece_of(survey, sides), area, length, .nodes = SKEL_VEC(SkelXY),
                       .ends = SKEL_VEC(guint32), .candidates = SKEL_VEC(SkelCandidate)});
    }
    return skel_vec_check(survey->bodies, error);
}

/* The middle of the wall at a side, judged over a wall's width each way. */
static SkelXY node_at(const SkelWork *work, const SkelSide *sides, gsize count, gsize side)
{
    gsize reach = MIN((gsize)work->wall + 1, count / 4);
    SkelXY sum = {0, 0};
    SkelXY out = {0, 0};
    for (gsize i = side + count - reach; i <= side + count + reach; i++) {
        SkelPoint outward = skel_side_outward(sides[i % count]);
        sum = xy_step(sum, skel_side_middle(sides[i % count]), 1 / (2.0 * (gdouble)reach + 1));
        out = xy_step(out, (SkelXY){outward.x, outward.y}, 1);
    }
    return xy_step(sum, xy_unit(out), -work->wall / 2);
}

static gboolean place_nodes(const SkelSide *sides, gsize count, gpointer data, GError **error)
{
    Survey *survey = data;
    gdouble length = ring_length(sides, count);
    if (length < LEAST_RING_NODES * least_spacing(survey->work))
        return TRUE;
    SkelBody *body = skel_bodies_lookup(survey->bodies, piece_of(survey, sides));
    if (!body || length < LEAST_RING_NODES * body->spacing)
        return TRUE;
    gdouble spacing = length / floor(length / body->spacing);
    gdouble due = spacing / 2;
    for (gsize i = 0; i < count; i++) {
        due -= side_length(sides[i]);
        if (due >= 0)
            continue;
        skel_vec_push(&body->nodes, SkelXY, node_at(survey->work, sides, count, i));
        due += spacing;
    }
    skel_vec_push(&body->ends, guint32, (guint32)body->nodes.count);
    return skel_vec_check(&body->nodes, error) && skel_vec_check(&body->ends, error);
}

static void space_nodes(const SkelWork *work, SkelVec *bodies)
{
    gdouble effort = G_MAXDOUBLE;
    for (gint most = MOST_NODES; effort > 2 * pow(MOST_NODES, 3); most -= most / 16 + 1) {
        effort = 0;
        for (gsize i = 0; i < bodies->count; i++) {
            SkelBody *body = &skel_vec_at(bodies, SkelBody, i);
            body->spacing = MAX(least_spacing(work), body->perimeter / most);
            /* Small models cost more than the cube says. */
            effort += pow(body->perimeter / body->spacing, 2) * (most + 100);
        }
    }
}

static void clear_body(SkelBody *body)
{
    skel_vec_clear(&body->nodes);
    skel_vec_clear(&body->ends);
    skel_vec_clear(&body->candidates);
    g_free(body->offered);
    skel_beams_free(body->beams);
}

void skel_bodies_clear(SkelVec *bodies)
{
    for (gsize i = 0; i < bodies->count; i++)
        clear_body(&skel_vec_at(bodies, SkelBody, i));
    skel_vec_clear(bodies);
}

static gboolean build_model(const SkelWork *work, SkelBody *body, GError **error)
{
    body->offered = skel_new(guint8, body->nodes.count * body->nodes.count, error);
    if (body->offered)
        body->beams = skel_beams_new(body->nodes.data, body->ends.data, body->ends.count,
                                     work->wall * WALL_SHARE, work->rib, error);
    return body->beams != NULL;
}

gboolean skel_bodies_find(const SkelWork *work, const guint32 *pieces, SkelVec *bodies,
                          const SkelProgress *progress, GError **error)
{
    const SkelMask *mask = work->shape->mask;
    Survey survey = {work, pieces, bodies};
    if (!skel_contours_visit(mask, measure_ring, &survey, SKEL_STAGE(progress, 0, 0.5), error))
        return FALSE;
    if (bodies->count > MOST_BODIES)
        skel_bodies_clear(bodies);
    space_nodes(work, bodies);
    if (bodies->count &&
        !skel_contours_visit(mask, place_nodes, &survey, SKEL_STAGE(progress, 0.5, 1), error))
        return FALSE;
    for (gsize i = bodies->count; i-- > 0;) {
        SkelBody *body = &skel_vec_at(bodies, SkelBody, i);
        /* Nodes further apart than the piece is wide say nothing about it. */
        if (body->nodes.count * body->spacing < LEAST_SHARE_MODELLED * body->perimeter ||
            body->spacing > 2 * body->area / body->perimeter) {
            clear_body(body);
            *body = skel_vec_at(bodies, SkelBody, --bodies->count);
        } else if (!build_model(work, body, error)) {
            return FALSE;
        }
    }
    return TRUE;
}
