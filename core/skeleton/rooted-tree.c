/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "skeleton/rooted-tree.h"

gboolean skel_rooted_tree_init(SkelRootedTree *tree, gsize vertices, GError **error)
{
    if (!(tree->nodes = skel_new(SkelTreeNode, vertices, error)) ||
        !(tree->numbers = skel_new(guint32, vertices, error)))
        return FALSE;
    memset(tree->numbers, G_MAXUINT8, vertices * sizeof(guint32));
    return TRUE;
}

void skel_rooted_tree_clear(SkelRootedTree *tree)
{
    g_free(tree->nodes);
    g_free(tree->numbers);
}

guint32 skel_rooted_tree_add(SkelRootedTree *tree, guint32 vertex, guint32 parent)
{
    tree->nodes[tree->count] = (SkelTreeNode){vertex, parent, 0};
    tree->numbers[vertex] = tree->count;
    return tree->count++;
}

void skel_rooted_tree_truncate(SkelRootedTree *tree, guint32 count)
{
    while (tree->count > count)
        tree->numbers[tree->nodes[--tree->count].vertex] = SKEL_NONE;
}

void skel_rooted_tree_close_loop(const SkelRootedTree *tree, guint32 a, guint32 b, guint64 id)
{
    guint64 label = (id + 1) * G_GUINT64_CONSTANT(0x9e3779b97f4a7c15);
    label = (label ^ label >> 31) * G_GUINT64_CONSTANT(0xd6e8feb86659fd93);
    tree->nodes[a].loop ^= label;
    tree->nodes[b].loop ^= label;
}

/* A label cancels where the paths from its two ends to the root meet. */
void skel_rooted_tree_find_loops(const SkelRootedTree *tree)
{
    for (guint32 i = tree->count; i-- > 0;)
        if (tree->nodes[i].parent != SKEL_NONE)
            tree->nodes[tree->nodes[i].parent].loop ^= tree->nodes[i].loop;
}
