/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "binarise/stains.h"

/* A patch's depth and its marks are those that these shares of its cells stay below. */
#define DEPTH_QUANTILE 0.8
#define MARK_QUANTILE 0.9
/* An outline is crisp where the grey changes by this share of its whole rise across one cell. A
 * solid has such an outline for the most part. With no ink beside it, a blurred one will do. */
#define CRISP 0.45
#define CRISP_OUTLINE 0.65
/* Marks that are this many times as deep as a patch are writing on it. */
#define WRITING 1.5

typedef struct {
    const SkelGround *ground;
    const SkelPlane *paper;
} Page;

typedef struct {
    gint depth, marks;
} Patch;

static gint depth_at(const Page *page, gint x, gint y, gboolean with_marks)
{
    const SkelGround *ground = page->ground;
    gint depth = skel_plane_at(page->paper, x, y) - skel_plane_at(&ground->level, x, y);
    return depth + (with_marks ? skel_plane_at(&ground->marks, x, y) : 0);
}

static Patch measure_patch(const Page *page, const SkelVec *runs)
{
    guint64 depths[SKEL_LEVELS] = {0}, marks[SKEL_LEVELS] = {0};
    for (gsize r = 0; r < runs->count; r++) {
        const SkelSpan run = skel_vec_at(runs, SkelSpan, r);
        for (gint x = run.from; x < run.to; x++) {
            gint depth = depth_at(page, x, run.y, FALSE);
            if (depth < SKEL_LOWEST_STEP)
                continue;
            depths[depth]++;
            marks[skel_plane_at(&page->ground->marks, x, run.y)]++;
        }
    }
    return (Patch){skel_quantile(depths, SKEL_LEVELS, DEPTH_QUANTILE),
                   skel_quantile(marks, SKEL_LEVELS, MARK_QUANTILE)};
}

/* How much of the line at half of the patch's depth is crisp. Strokes that cross it are left out.
 */
static gdouble find_crisp_share(const Page *page, const SkelVec *runs, gint depth)
{
    gsize outline = 0, crisp = 0;
    for (gsize r = 0; r < runs->count; r++) {
        const SkelSpan run = skel_vec_at(runs, SkelSpan, r);
        for (gint x = run.from; x < run.to; x++) {
            if (2 * depth_at(page, x, run.y, FALSE) < depth)
                continue;
            gint least = SKEL_FULL, most = 0;
            for (gint dy = -1; dy <= 1; dy++)
                for (gint dx = -1; dx <= 1; dx++) {
                    least = MIN(least, depth_at(page, x + dx, run.y + dy, TRUE));
                    most = MAX(most, depth_at(page, x + dx, run.y + dy, FALSE));
                }
            if (2 * least >= depth)
                continue;
            /* On the flank of a shadow the ground goes on rising beyond the patch. */
            gint rise = skel_plane_at(&page->ground->high, x, run.y) -
                        skel_plane_at(&page->ground->low, x, run.y);
            outline++;
            crisp += most - least >= CRISP * rise;
        }
    }
    return outline ? (gdouble)crisp / (gdouble)outline : 1;
}

static gboolean is_stain(const SkelVec *runs, gconstpointer data)
{
    const Page *page = data;
    Patch patch = measure_patch(page, runs);
    if (patch.depth == 0 || patch.marks > WRITING * patch.depth)
        return TRUE;
    if (page->ground->is_bare && patch.depth >= 2 * SKEL_CLEAR_MARK &&
        !skel_piece_touches(&page->ground->kinds, runs, SKEL_CELL_OUTSIDE))
        return FALSE;
    return find_crisp_share(page, runs, patch.depth) < CRISP_OUTLINE;
}

gboolean skel_drop_stains(SkelGround *ground, SkelPlane *paper, GError **error)
{
    const guint8 *kinds = ground->kinds.pixels;
    const gsize area = skel_plane_area(paper);
    const Page page = {ground, paper};
    if (!skel_change_cells(&ground->kinds, SKEL_CELL_COVERED, is_stain, &page, SKEL_CELL_PAPER,
                           error))
        return FALSE;
    for (gsize i = 0; i < area; i++)
        if (kinds[i] == SKEL_CELL_PAPER)
            paper->pixels[i] = ground->level.pixels[i];
    return TRUE;
}
