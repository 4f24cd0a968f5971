/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Which pixels of a shape are which object, and what can be counted from them. */
#include "centreline/objects/stages.h"

#include "base/sort.h"
#include "binarise/readers.h"
#include "raster/labelling.h"

#include <stdlib.h>

/* A part of one of the shape's runs, which are cut where the label changes. */
typedef struct {
    SkelSpan run;
    guint32 piece; /* its root among the regions */
} Cut;

/* `keys` gets each cut's object and its number, sorted. */
static gboolean cut_runs(SkelVec *cuts, SkelVec *keys, const SkelRegions *regions, SkelRect rect,
                         const SkelPicture *labels, const SkelProgress *progress, GError **error)
{
    for (guint32 i = 0; i < regions->runs.count; i++) {
        const guint32 root = skel_regions_root(regions, i);
        const SkelSpan run = skel_vec_at(&regions->runs, SkelSpan, i);
        for (gint from = run.from, length = run.to - from; from < run.to; from += length) {
            const guint32 id = labels ? skel_label_read(labels, rect.x + from, rect.y + run.y,
                                                        run.to - from, &length)
                                      : root + 1;
            if (id == 0)
                continue;
            skel_vec_push(keys, guint64, skel_key(id, cuts->count));
            skel_vec_push(cuts, Cut, {{run.y, from, from + length}, root});
        }
        if (!skel_tick(progress, i, regions->runs.count, error))
            return FALSE;
    }
    return skel_vecs_check(error, keys, cuts) && skel_sort_keys(keys->data, keys->count, error);
}

/* Two runs that touch either join two pieces or close a hole. `parents` has room for twice the
 * runs, which are in reading order until the largest piece's are moved to the front. */
static void count_parts(SkelEntry *entry, SkelSpan *runs, guint32 *parents)
{
    guint32 *sizes = parents + entry->count, largest = 0;
    entry->object.pieces = entry->count;
    for (guint32 i = 0, above = 0; i < entry->count; i++) {
        parents[i] = i;
        sizes[i] = 0;
        while (runs[above].y + 1 < runs[i].y ||
               (runs[above].y < runs[i].y && runs[above].to < runs[i].from))
            above++;
        for (guint32 k = above; runs[k].y < runs[i].y && runs[k].from <= runs[i].to; k++)
            if (skel_union_find_join(parents, k, i))
                entry->object.pieces--;
            else
                entry->object.holes++;
    }
    for (guint32 i = 0; i < entry->count; i++) {
        const guint32 root = parents[i] = skel_union_find_root(parents, i);
        sizes[root] += runs[i].to - runs[i].from;
        largest = sizes[root] > sizes[largest] ? root : largest;
    }
    for (guint32 i = 0; i < entry->count; i++)
        if (parents[i] == largest) {
            const SkelSpan run = runs[i];
            runs[i] = runs[entry->main];
            runs[entry->main++] = run;
        }
}

static void count_pixels(SkelEntry *entry, const SkelSpan *runs, const SkelShape *shape)
{
    SkelObject *object = &entry->object;
    const SkelRect rect = shape->mask->rect;
    for (const SkelSpan *run = runs; run < runs + entry->count; run++) {
        const SkelRect row = {rect.x + run->from, rect.y + run->y, run->to - run->from, 1};
        entry->box = skel_rect_union(entry->box, row);
        object->area += row.width;
        object->x += row.width * (row.x + row.width / 2.0);
        object->y += row.width * (row.y + 0.5);
    }
    object->x /= object->area;
    object->y /= object->area;
    const SkelXY pixel = skel_pixel_size(&shape->canvas);
    object->area_mm2 = object->area * pixel.x * pixel.y;
    object->pixel = (SkelPoint){rect.x + (runs->from + runs->to) / 2, rect.y + runs->y};
    const SkelRect inner = {1, 1, shape->canvas.width - 2, shape->canvas.height - 2};
    object->touches_edge =
        skel_rect_area(skel_rect_intersect(entry->box, inner)) < skel_rect_area(entry->box);
}

static gint from_left(gconstpointer a, gconstpointer b)
{
    const SkelEntry *one = a, *other = b;
    return one->box.x != other->box.x  ? one->box.x - other->box.x
           : one->first < other->first ? -1
                                       : 1;
}

/* Objects that are laid out in rows are numbered as one reads them, also if their tops are not
 * level. They come by their tops, and a row is as many as one level line goes through. */
static void sort_into_rows(SkelEntry *entries, gsize count)
{
    for (gsize first = 0, next = 0; first < count; first = next) {
        for (gint bottom = G_MAXINT; next < count && entries[next].box.y < bottom; next++)
            bottom = MIN(bottom, entries[next].box.y + entries[next].box.height);
        qsort(entries + first, next - first, sizeof *entries, from_left);
    }
}

gboolean skel_census_init(SkelCensus *census, const SkelShape *shape, const SkelProgress *progress,
                          GError **error)
{
    *census = (SkelCensus){shape, SKEL_VEC(SkelSpan), SKEL_VEC(SkelEntry)};
    const SkelPicture *labels = shape->labels;
    g_auto(SkelRegions) regions = {0};
    g_auto(SkelVec) cuts = SKEL_VEC(Cut);
    g_auto(SkelVec) sorted = SKEL_VEC(guint64);
    g_auto(SkelVec) scratch = SKEL_VEC(guint32);
    if (!skel_regions_init(&regions, shape->mask, SKEL_PIECES, SKEL_STAGE(progress, 0, 0.5),
                           error) ||
        !cut_runs(&cuts, &sorted, &regions, shape->mask->rect, labels, SKEL_STAGE(progress, 0.5, 1),
                  error))
        return FALSE;
    const guint64 *keys = sorted.data;
    skel_vec_reserve(&census->runs, cuts.count);
    for (guint32 first = 0, next = 0; first < cuts.count; first = next) {
        const guint32 id = skel_key_weight(keys[first]);
        for (; next < cuts.count && skel_key_weight(keys[next]) == id; next++)
            skel_vec_push(&census->runs, SkelSpan,
                          skel_vec_at(&cuts, Cut, skel_key_tie(keys[next])).run);
        SkelEntry entry = {.first = first, .count = next - first};
        if (census->runs.failed || !skel_vec_reserve(&scratch, 2 * (gsize)entry.count))
            return skel_fail_memory(error);
        entry.object.label = labels ? skel_label_get_value(labels, id) : SKEL_UNSET;
        count_parts(&entry, skel_census_runs(census, &entry), scratch.data);
        count_pixels(&entry, skel_census_runs(census, &entry), shape);
        const guint32 piece = skel_vec_at(&cuts, Cut, skel_key_tie(keys[first])).piece;
        entry.is_alone = entry.object.pieces == 1 && regions.sizes[piece] == entry.object.area;
        skel_vec_push(&census->entries, SkelEntry, entry);
    }
    if (!labels)
        sort_into_rows(census->entries.data, census->entries.count);
    for (guint i = 0; i < census->entries.count; i++)
        skel_census_entry(census, i)->object.number = i + 1;
    return skel_vec_check(&census->entries, error);
}

void skel_census_clear(SkelCensus *census)
{
    for (gsize i = 0; i < census->entries.count; i++)
        g_free(skel_census_entry(census, i)->object.profile);
    skel_vecs_clear(&census->runs, &census->entries);
}
