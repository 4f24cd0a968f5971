/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Densification by stiffness. Each piece starts with its lattice. Ribs come in where they gain
 * more for their weight than thickening would, and move or go where they gain less. Then all are
 * taken out again, always the one that is missed least, which ranks them. */
#include "stiffen/truss/truss.h"

/* A rib's worth is the percent of stiffness that it gains for each percent of weight. Thickening is
 * worth about 1, more where the wall bends. A rib comes in from GOOD on, and goes below POOR. */
#define GOOD 1.5
#define POOR 1
/* The lattice is regular, so a change to it must gain MARGIN more. In a piece whose outline is
 * longer than SHORT_OUTLINE rib widths each rib counts for less, and the margin falls with the
 * square. */
#define MARGIN 0.033
#define SHORT_OUTLINE 320
/* Ribs that meet are 20 degrees apart or more, and others CLEARANCE rib widths. */
#define NARROWEST_COSINE 0.94
#define CLEARANCE 2
/* Mirror images may cross at 45 degrees or more. */
#define CROSSING_COSINE 0.7
/* How often each rib is taken out, to see whether it has a better place. */
#define SWEEPS 2
/* Merits fall from this, as the ribs before them fill more of their piece. */
#define TOP_MERIT 1000
/* The most joints and rings of a piece that is ranked. The time grows with their cube. */
#define MOST_JOINTS 400

typedef struct {
    guint32 images[1 << SKEL_MOST_MIRRORS]; /* the chords that come and go together */
    guint32 count;                          /* of those; 0 unless this is their first */
    gint clashes;                           /* with ribs that are in */
} Choice;

typedef struct {
    const SkelLattice *lattice;
    SkelFrame *frame;
    Choice *choices;
    guint32 count;
    gdouble margin; /* of gain */
    gdouble weight; /* of the wall and the ribs, in pixels */
} Ranker;

static SkelXY end_of(const SkelFrame *frame, const SkelChord *chord, gint end)
{
    return skel_frame_node(frame, chord->ends[end])->at;
}

/* Whether two ribs would cross, or leave a sliver between them. */
static gboolean clash(const SkelFrame *frame, const SkelChord *a, const SkelChord *b)
{
    for (gint i = 0; i < 4; i++)
        if (a->ends[i / 2] == b->ends[i % 2])
            return (i / 2 == i % 2 ? 1 : -1) * xy_dot(a->way, b->way) > NARROWEST_COSINE;
    gdouble room = CLEARANCE * frame->rib;
    gint crossings = 0;
    for (gint i = 0; i < 2; i++) {
        const SkelChord *line = i ? a : b;
        SkelXY from = end_of(frame, line, 0);
        SkelXY ends[] = {end_of(frame, i ? b : a, 0), end_of(frame, i ? b : a, 1)};
        gdouble sides[2];
        for (gint end = 0; end < 2; end++) {
            sides[end] = xy_cross(line->way, xy_sub(ends[end], from));
            if (fabs(sides[end]) < room &&
                xy_distance(ends[end],
                            xy_nearest_on_segment(ends[end], from, end_of(frame, line, 1))) < room)
                return TRUE;
        }
        if (sides[0] * sides[1] > 0 && MIN(fabs(sides[0]), fabs(sides[1])) > room)
            return FALSE;
        crossings += sides[0] * sides[1] < 0;
    }
    return crossings == 2;
}

static guint32 nearest_node(const SkelFrame *frame, SkelXY at)
{
    guint32 nearest = 0;
    for (guint32 i = 1; i < frame->nodes.count; i++)
        if (xy_distance(skel_frame_node(frame, i)->at, at) <
            xy_distance(skel_frame_node(frame, nearest)->at, at))
            nearest = i;
    return nearest;
}

/* For each two nodes, 1 + the first chord between them that is in no choice yet; and then for each
 * node, its images. */
static guint32 *link_of(const SkelFrame *frame, guint32 *table, const SkelChord *chord, guint image)
{
    gsize nodes = frame->nodes.count;
    const guint32 *twins = table + nodes * (nodes + image);
    guint32 a = twins[chord->ends[0]], b = twins[chord->ends[1]];
    return table + MIN(a, b) * nodes + MAX(a, b);
}

/* A chord that is out, and lacks an image or does not suit one, is no choice. One that is in
 * brings its images in. */
static Choice gather_images(const SkelFrame *frame, guint32 *table, guint images, guint32 number)
{
    const SkelChord *chord = skel_frame_chord(frame, number);
    Choice choice = {0};
    gboolean is_sound = *link_of(frame, table, chord, 0) == number + 1;
    for (guint image = 0; image < images && is_sound && !chord->is_in; image++) {
        guint32 link = *link_of(frame, table, chord, image);
        const SkelChord *twin = link ? skel_frame_chord(frame, link - 1) : NULL;
        /* Where a mirror runs along a limb, a diagonal needs the one that crosses it. */
        is_sound =
            twin == chord ||
            (twin && !twin->is_in &&
             (!clash(frame, chord, twin) || fabs(xy_dot(chord->way, twin->way)) < CROSSING_COSINE));
    }
    for (guint image = 0; image < images && is_sound; image++) {
        guint32 *link = link_of(frame, table, chord, image);
        if (*link) {
            skel_frame_chord(frame, *link - 1)->is_in = chord->is_in;
            choice.images[choice.count++] = *link - 1;
            *link = 0;
        }
    }
    return choice;
}

static gboolean list_choices(Ranker *ranker, GError **error)
{
    const SkelFrame *frame = ranker->frame;
    const SkelSymmetry *symmetry = &ranker->lattice->piece->symmetry;
    gsize nodes = frame->nodes.count;
    guint images = skel_symmetry_count_images(symmetry);
    g_autofree guint32 *table = skel_new(guint32, nodes * (nodes + images), error);
    if (!table)
        return FALSE;
    for (guint image = 0; image < images; image++)
        for (guint32 i = 0; i < nodes; i++)
            table[nodes * (nodes + image) + i] =
                image ? nearest_node(frame, skel_symmetry_image(symmetry, image,
                                                                skel_frame_node(frame, i)->at))
                      : i;
    for (guint32 i = ranker->count; i-- > 0;)
        *link_of(frame, table, skel_frame_chord(frame, i), 0) = i + 1;
    for (guint32 i = 0; i < ranker->count; i++)
        ranker->choices[i] = gather_images(frame, table, images, i);
    return TRUE;
}

static gdouble weight_of(const Ranker *ranker, const SkelChord *chord)
{
    gdouble rib = ranker->frame->rib;
    return rib * MAX(chord->length - SKEL_OVERLAP_RIBS * rib, rib);
}

/* Counts a rib in, by 1, or out, by -1. */
static void count_rib(Ranker *ranker, const SkelChord *rib, gint by)
{
    ranker->weight += by * weight_of(ranker, rib);
    for (guint32 i = 0; i < ranker->count; i++)
        if (ranker->choices[i].count &&
            clash(ranker->frame, rib, skel_frame_chord(ranker->frame, i)))
            ranker->choices[i].clashes += by;
}

static void toggle(Ranker *ranker, guint32 choice)
{
    for (guint32 i = 0; i < ranker->choices[choice].count; i++) {
        SkelChord *chord = skel_frame_chord(ranker->frame, ranker->choices[choice].images[i]);
        skel_frame_toggle(ranker->frame, chord);
        count_rib(ranker, chord, chord->is_in ? 1 : -1);
    }
}

static gdouble worth_of(const Ranker *ranker, guint32 number, gdouble margin)
{
    const Choice *choice = ranker->choices + number;
    gdouble gain = 0;
    for (guint32 i = 0; i < choice->count; i++)
        gain += skel_frame_gain(ranker->frame, skel_frame_chord(ranker->frame, choice->images[i]));
    return (gain - margin) / choice->count * ranker->weight /
           weight_of(ranker, skel_frame_chord(ranker->frame, number));
}

/* The best of the ribs that could come in, or the worst of those that are, if it beats `worth`. */
static guint32 choose(const Ranker *ranker, gboolean is_in, gdouble worth)
{
    guint32 chosen = SKEL_NONE;
    for (guint32 i = 0; i < ranker->count; i++) {
        if (!ranker->choices[i].count || skel_frame_chord(ranker->frame, i)->is_in != is_in ||
            (!is_in && ranker->choices[i].clashes))
            continue;
        gdouble own = worth_of(ranker, i, is_in ? 0 : ranker->margin);
        if (is_in ? own < worth : own > worth) {
            worth = own;
            chosen = i;
        }
    }
    return chosen;
}

/* Moves a rib to the best place that there is without it, which may be its own, or drops it. */
static void reconsider(Ranker *ranker, guint32 rib)
{
    gboolean is_lattice = rib < ranker->lattice->count;
    toggle(ranker, rib);
    gdouble worth = worth_of(ranker, rib, is_lattice ? -ranker->margin : ranker->margin);
    guint32 best = choose(ranker, FALSE, MAX(worth, is_lattice ? GOOD : POOR));
    if (best != SKEL_NONE || worth > POOR || is_lattice)
        toggle(ranker, best == SKEL_NONE ? rib : best);
}

static gboolean improve(Ranker *ranker, const SkelProgress *progress, GError **error)
{
    for (gint sweep = 0; sweep <= SWEEPS; sweep++) {
        gsize changes = ranker->frame->changes.count;
        for (guint32 i = 0; sweep > 0 && i < ranker->count; i++) {
            if (ranker->choices[i].count && skel_frame_chord(ranker->frame, i)->is_in)
                reconsider(ranker, i);
            if (!skel_tick(SKEL_STAGE(progress, 0, 0), i, ranker->count, error))
                return FALSE;
        }
        for (guint32 best = 0; (best = choose(ranker, FALSE, GOOD)) != SKEL_NONE;)
            toggle(ranker, best);
        if (sweep > 0 && ranker->frame->changes.count == changes)
            break;
    }
    return TRUE;
}

/* The bars of a piece that is too intricate to rank come in the order of their lengths. */
static void keep_bars(const SkelLattice *lattice, SkelTruss *ranked)
{
    const SkelPiece *piece = lattice->piece;
    guint32 shift = (guint32)ranked->joints.count - piece->first;
    skel_vec_append(&ranked->joints, skel_truss_joint(lattice->truss, piece->first),
                    piece->end - piece->first);
    for (const SkelBar *bar = lattice->bars; bar < lattice->bars + lattice->count; bar++) {
        SkelRib rib = skel_truss_rib(lattice->truss, *bar);
        skel_vec_push(&ranked->bars, SkelBar,
                      {{bar->ends[0] + shift, bar->ends[1] + shift},
                       TOP_MERIT / (1 + xy_distance(rib.from, rib.to) / lattice->pitch / 8)});
    }
}

gboolean skel_lattice_rank(const SkelLattice *lattice, SkelTruss *ranked,
                           const SkelProgress *progress, GError **error)
{
    const SkelPiece *piece = lattice->piece;
    if (piece->end - piece->first + piece->border.rings.count > MOST_JOINTS) {
        if (lattice->count)
            keep_bars(lattice, ranked);
        return TRUE;
    }
    g_auto(SkelFrame) frame = SKEL_EMPTY_FRAME(lattice->scale * lattice->part->rib);
    gsize welds = 0;
    if (!skel_lattice_frame(lattice, &frame, &welds, error))
        return FALSE;
    gdouble wall = lattice->scale * lattice->part->wall * piece->border.length;
    gdouble shortness = MIN(SHORT_OUTLINE * frame.rib / piece->border.length, 1);
    g_autofree Choice *choices = skel_new(Choice, frame.chords.count, error);
    guint32 count = (guint32)(frame.chords.count - welds);
    Ranker ranker = {lattice, &frame, choices, count, MARGIN * shortness * shortness, wall};
    if (!choices || !ranker.count)
        return choices != NULL;
    if (!list_choices(&ranker, error) ||
        !skel_frame_solve(&frame, SKEL_STAGE(progress, 0, 0.1), error))
        return FALSE;
    for (gsize i = 0; i < ranker.count; i++)
        if (skel_frame_chord(&frame, i)->is_in)
            count_rib(&ranker, skel_frame_chord(&frame, i), 1);
    if (!improve(&ranker, SKEL_STAGE(progress, 0.1, 0.8), error))
        return FALSE;
    guint32 first = (guint32)ranked->joints.count;
    for (gsize i = 0; i < frame.nodes.count; i++)
        skel_vec_push(&ranked->joints, SkelJoint,
                      {skel_frame_node(&frame, i)->at, skel_frame_node(&frame, i)->wall > 0, 1});
    for (guint32 worst = 0; (worst = choose(&ranker, TRUE, G_MAXDOUBLE)) != SKEL_NONE;) {
        gdouble merit = TOP_MERIT / (1 + MAX(ranker.weight - wall, 0) / piece->area);
        for (guint32 i = 0; i < choices[worst].count; i++) {
            const guint32 *ends = skel_frame_chord(&frame, choices[worst].images[i])->ends;
            skel_vec_push(&ranked->bars, SkelBar, {{first + ends[0], first + ends[1]}, merit});
        }
        toggle(&ranker, worst);
    }
    return skel_vec_check(&frame.changes, error);
}
