/* SPDX-License-Identifier: GPL-3.0-or-later */
/* One sweep from the top down, after Hertel and Mehlhorn (1983). Each stretch of the inside that
 * the sweep line crosses keeps a chain of the vertices above the line that still lack triangles. */
#include "geometry/triangulate.h"

#include "base/sort.h"

enum {
    LEFT,
    RIGHT,
};

typedef struct {
    guint32 vertex;
    guint32 beside[2];
} Link;

/* Each side is an edge from the vertex at that end of the chain down to `below`. */
typedef struct {
    guint32 ends[2]; /* links */
    guint32 below[2];
    guint32 lowest; /* link */
} Stretch;

typedef struct {
    const SkelPolygonVertex *vertices;
    Link *links;
    guint32 used;
    SkelVec stretches; /* from left to right */
    SkelVec *triangles;
} Sweep;

static guint64 place_of(SkelPolygonVertex vertex)
{
    return skel_key(vertex.y, vertex.x);
}

/* Positive if the three go clockwise on screen. */
static gint64 turn(const Sweep *sweep, guint32 a, guint32 b, guint32 c)
{
    const SkelPolygonVertex *v = sweep->vertices;
    return ((gint64)v[b].x - v[a].x) * ((gint64)v[c].y - v[a].y) -
           ((gint64)v[b].y - v[a].y) * ((gint64)v[c].x - v[a].x);
}

static guint32 new_link(Sweep *sweep, guint32 vertex)
{
    sweep->links[sweep->used] = (Link){vertex, {SKEL_NONE, SKEL_NONE}};
    return sweep->used++;
}

/* Puts the vertex at one end of the chain, and cuts off the triangles that it sees. */
static void extend(Sweep *sweep, Stretch *stretch, gint side, guint32 vertex)
{
    Link *links = sweep->links;
    guint32 near = stretch->ends[side];
    for (guint32 far; (far = links[near].beside[!side]) != SKEL_NONE; near = far) {
        guint32 left = links[side == LEFT ? near : far].vertex;
        guint32 right = links[side == LEFT ? far : near].vertex;
        if (turn(sweep, vertex, left, right) <= 0)
            break;
        skel_vec_push(sweep->triangles, SkelTriangle, {{vertex, left, right}});
    }
    guint32 link = new_link(sweep, vertex);
    links[link].beside[!side] = near;
    links[near].beside[side] = link;
    stretch->ends[side] = stretch->lowest = link;
    stretch->below[side] =
        side == LEFT ? sweep->vertices[vertex].before : sweep->vertices[vertex].after;
}

/* The first stretch whose right side is not left of the vertex. */
static gsize locate(const Sweep *sweep, guint32 vertex)
{
    gsize low = 0;
    for (gsize high = sweep->stretches.count; low < high;) {
        gsize middle = low + (high - low) / 2;
        const Stretch *stretch = &skel_vec_at(&sweep->stretches, Stretch, middle);
        guint32 top = sweep->links[stretch->ends[RIGHT]].vertex;
        if (turn(sweep, top, stretch->below[RIGHT], vertex) < 0)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

/* Makes two stretches of the one at `index`, or a new last one. Room has been reserved. */
static Stretch *open_stretch(Sweep *sweep, gsize index)
{
    Stretch *stretch = &skel_vec_at(&sweep->stretches, Stretch, index);
    memmove(stretch + 1, stretch, (sweep->stretches.count++ - index) * sizeof *stretch);
    return stretch;
}

static void close_stretch(Sweep *sweep, gsize index)
{
    Stretch *stretch = &skel_vec_at(&sweep->stretches, Stretch, index);
    memmove(stretch, stretch + 1, (--sweep->stretches.count - index) * sizeof *stretch);
}

/* The top of a hole parts a stretch at its lowest link, which the top always sees. */
static void part(Sweep *sweep, Stretch pair[2], guint32 vertex)
{
    Link *links = sweep->links;
    guint32 lowest = pair[0].lowest;
    guint32 twin = new_link(sweep, links[lowest].vertex);
    guint32 next = links[twin].beside[RIGHT] = links[lowest].beside[RIGHT];
    if (next == SKEL_NONE)
        pair[1].ends[RIGHT] = twin;
    else
        links[next].beside[LEFT] = twin;
    links[lowest].beside[RIGHT] = SKEL_NONE;
    pair[0].ends[RIGHT] = lowest;
    pair[1].ends[LEFT] = twin;
    extend(sweep, &pair[0], RIGHT, vertex);
    extend(sweep, &pair[1], LEFT, vertex);
}

/* The bottom of a hole joins the stretches on its two sides. */
static void join(Sweep *sweep, Stretch pair[2], guint32 vertex)
{
    Link *links = sweep->links;
    extend(sweep, &pair[0], RIGHT, vertex);
    extend(sweep, &pair[1], LEFT, vertex);
    guint32 next = links[pair[1].lowest].beside[RIGHT];
    links[pair[0].lowest].beside[RIGHT] = next;
    links[next].beside[LEFT] = pair[0].lowest;
    pair[0].ends[RIGHT] = pair[1].ends[RIGHT];
    pair[0].below[RIGHT] = pair[1].below[RIGHT];
}

static void pass(Sweep *sweep, guint32 vertex)
{
    SkelPolygonVertex here = sweep->vertices[vertex];
    gboolean from_above = place_of(sweep->vertices[here.before]) < place_of(here);
    gboolean to_above = place_of(sweep->vertices[here.after]) < place_of(here);
    gboolean convex = turn(sweep, here.before, vertex, here.after) > 0;
    gsize index = locate(sweep, vertex);
    Stretch *stretch = &skel_vec_at(&sweep->stretches, Stretch, index);
    if (from_above != to_above) {
        extend(sweep, stretch, from_above ? RIGHT : LEFT, vertex);
    } else if (from_above && convex) {
        extend(sweep, stretch, LEFT, vertex);
        close_stretch(sweep, index);
    } else if (from_above) {
        join(sweep, stretch, vertex);
        close_stretch(sweep, index + 1);
    } else if (convex) {
        guint32 link = new_link(sweep, vertex);
        *open_stretch(sweep, index) = (Stretch){{link, link}, {here.before, here.after}, link};
    } else {
        part(sweep, open_stretch(sweep, index), vertex);
    }
}

gboolean skel_triangulate(const SkelPolygonVertex *vertices, gsize count, SkelVec *triangles,
                          const SkelProgress *progress, GError **error)
{
    g_autofree guint64 *by_x = skel_new(guint64, 2 * count, error);
    /* No vertex takes more than three links. */
    g_autofree Link *links = by_x ? skel_new(Link, 3 * count, error) : NULL;
    if (!links)
        return FALSE;
    /* A place leaves no room in a key for its vertex, so they are sorted by x and then by y. */
    guint64 *by_y = by_x + count;
    for (guint32 i = 0; i < count; i++)
        by_x[i] = skel_key(vertices[i].x, i);
    gboolean ok = skel_sort_keys(by_x, count, error);
    for (guint32 i = 0; i < count; i++)
        by_y[i] = skel_key(vertices[skel_key_tie(by_x[i])].y, i);
    ok = ok && skel_sort_keys(by_y, count, error);
    Sweep sweep = {vertices, links, 0, SKEL_VEC(Stretch), triangles};
    for (gsize i = 0; ok && i < count; i++) {
        ok = (skel_vec_reserve(&sweep.stretches, 1) || skel_fail_memory(error)) &&
             skel_tick(progress, i, count, error);
        if (ok)
            pass(&sweep, skel_key_tie(by_x[skel_key_tie(by_y[i])]));
    }
    skel_vec_clear(&sweep.stretches);
    return ok && skel_vec_check(triangles, error);
}
