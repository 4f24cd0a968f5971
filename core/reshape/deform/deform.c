/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "reshape/deform/deform.h"

#include "base/machine.h"

/* How far to either side of the seam each change blends in, in radii of the joint. */
#define STRETCH_BLEND 0.5F
#define LONGEST_SWELL 2.0F
#define SHORTEST_BEND 1.2
#define LONGEST_BEND 2.6

/* A bend is at most BEND_IN_LIMB * the limb's length, so that the limb's end makes the whole
 * turn. */
#define BEND_IN_LIMB 0.8

/* The fraction of a blend's length, at each end, over which it speeds up or slows down. */
#define EASING 0.25F

/* The fraction of its length that the inside of a bend may lose; at 1 it would fold. */
#define MOST_SQUEEZE 0.7

/* Past this angle a bend is so short that its sides press together, as in a bent elbow. A long one
 * would enclose a speck of background. */
#define HAIRPIN 120

/* The share to which a bend follows a true arc. More would fold a body that widens beside it. */
#define ROUNDING 0.6

/* Beside a joint, the body moves as though its thickness were at most LEVER_RADII * the joint's
 * radius. */
#define LEVER_RADII 1.2

/* Where thickened parts overlap, the pixel that is nearer to its bone lies in front. */
#define SINKING 0.01F

/* From 0 to 1 as `side` goes from -reach to reach. */
static inline gfloat blend(gfloat side, gfloat reach)
{
    gfloat share = skel_saturate(0.5F + side / (2 * reach));
    gfloat near = MIN(share, 1 - share);
    gfloat eased = (near < EASING ? near * near / (2 * EASING) : near - EASING / 2) / (1 - EASING);
    return share < 0.5F ? eased : 1 - eased;
}

/* A greater swelling takes longer to rise. */
static inline gfloat thickening_reach(const SkelJointEdit *change)
{
    return change->limb.radius * CLAMP(sqrtf((gfloat)change->thicken), 1, LONGEST_SWELL);
}

static inline SkelXY anchor_at(const SkelRig *rig, gsize at)
{
    return (SkelXY){rig->anchors[0][at], rig->anchors[1][at]};
}

/* The blend's `share`, lessened for a pixel of the body whose lever is longer than the joint's. */
static inline gdouble limit_leverage(gdouble share, SkelXY lever, gdouble radius)
{
    if (share == 0 || share == 1)
        return share;
    gdouble least = MIN(1, LEVER_RADII * radius / MAX(xy_length(lever), radius));
    return share * (least + (1 - least) * share);
}

/* A pass over some rows of the mesh, for one joint or for all. */
typedef struct {
    const SkelDeformation *deformation;
    const SkelJointEdit *change;
    const SkelMesh *mesh;
    gfloat *swellings; /* a plane: the factor of each pixel's distance from its anchor, less 1 */
    SkelRect rect;
} Pass;

static gboolean run_pass(SkelTask task, Pass pass, const SkelProgress *progress, GError **error)
{
    return skel_parallel(task, &pass, pass.rect.height,
                         skel_count_workers(4 * skel_rect_area(pass.rect)), progress, error);
}

/* Until thicken_row(), a pixel's shift is that of its anchor. */
static void scale_row(gpointer data, guint index, G_GNUC_UNUSED guint worker)
{
    const Pass *pass = data;
    const SkelRig *rig = pass->mesh->rig;
    const SkelJointEdit *change = pass->change;
    gfloat radius = change->limb.radius;
    gfloat reach = thickening_reach(change);
    SkelRect row = skel_rect_rows(pass->rect, pass->rect.y + (gint)index, 1);
    SKEL_EACH_PIXEL (x, y, row) {
        gsize at = skel_rect_index(rig->rect, x, y);
        if (!rig->bone_indices[at])
            continue;
        gfloat side = skel_limb_get_side(&change->limb, rig->bone_indices[at], x, y);
        gfloat share = blend(side, reach);
        SkelXY offset = xy_sub((SkelXY){x, y}, anchor_at(rig, at));
        SkelXY place = skel_mesh_get_place(pass->mesh, x, y);
        SkelXY along = xy_sub(xy_sub(place, offset), change->root);
        gdouble stretching = limit_leverage(blend(side, STRETCH_BLEND * radius), along, radius);
        skel_mesh_set_place(pass->mesh, x, y,
                            xy_add_scaled(place, along, (change->stretch - 1) * stretching));
        gdouble swelling = (change->thicken - 1) * limit_leverage(share, offset, radius);
        pass->swellings[at] += (gfloat)((1 + pass->swellings[at]) * swelling);
        pass->mesh->shifts[at].height += share * change->rank;
    }
}

static void thicken_row(gpointer data, guint index, G_GNUC_UNUSED guint worker)
{
    const Pass *pass = data;
    const SkelRig *rig = pass->mesh->rig;
    SkelRect row = skel_rect_rows(pass->rect, pass->rect.y + (gint)index, 1);
    SKEL_EACH_PIXEL (x, y, row) {
        gsize at = skel_rect_index(rig->rect, x, y);
        if (!rig->bone_indices[at])
            continue;
        gdouble all = pass->deformation->thicken_all, own = 1 + pass->swellings[at];
        SkelXY place = skel_mesh_get_place(pass->mesh, x, y), offset = {0, 0};
        if (own != 1) {
            offset = xy_sub((SkelXY){x, y}, anchor_at(rig, at));
            place = xy_add_scaled(place, offset, (own - 1) * all);
        }
        if (all != 1) {
            offset = (SkelXY){x - rig->centres[0][at], y - rig->centres[1][at]};
            place = xy_add_scaled(place, offset, all - 1);
        }
        skel_mesh_set_place(pass->mesh, x, y, place);
        if (own * all > 1)
            pass->mesh->shifts[at].height -= SINKING * (gfloat)xy_length(offset) /
                                             (rig->discs[rig->bone_indices[at] - 1].radius + 1);
    }
}

/* Each pixel turns rigidly, by its share of the angle. That alone would bulge at the joint, so it
 * also shifts the bone towards the arc that cuts the corner. */
static SkelXY turn_place(const SkelJointEdit *change, SkelXY whole, gfloat share, SkelXY place)
{
    SkelXY by = share == 1 ? whole : xy_heading(share * change->degrees);
    place = xy_add(change->pivot, xy_rotate(xy_sub(place, change->pivot), by));
    if (share == 1 || change->rounding == 0)
        return place;
    gdouble radius = (1 + whole.x) / whole.y;
    SkelXY shift =
        xy_add_scaled((SkelXY){radius * by.y - 1, radius * (1 - by.x)}, by, 1 - 2.0 * share);
    return xy_add_scaled(place, xy_rotate(shift, change->ahead), change->arm * change->rounding);
}

static void turn_row(gpointer data, guint index, G_GNUC_UNUSED guint worker)
{
    const Pass *pass = data;
    const SkelMesh *mesh = pass->mesh;
    const SkelJointEdit *change = pass->change;
    SkelXY whole = xy_heading(change->degrees);
    SkelElbowTurn turn =
        change->elbow ? skel_elbow_plan(change->elbow, change->degrees) : (SkelElbowTurn){0};
    SkelRect row = skel_rect_rows(pass->rect, pass->rect.y + (gint)index, 1);
    SKEL_EACH_PIXEL (x, y, row) {
        gsize at = skel_rect_index(mesh->rig->rect, x, y);
        guint32 bone_index = mesh->rig->bone_indices[at];
        if (!bone_index)
            continue;
        gfloat side = skel_limb_get_side(&change->limb, bone_index, x, y);
        gfloat share = change->degrees == 0 ? 0 : blend(side, change->bend);
        if (change->elbow && fabsf(side) < change->bend) {
            skel_mesh_set_place(mesh, x, y,
                                skel_elbow_bend(&turn, side, skel_mesh_get_place(mesh, x, y)));
        } else if (share > 0) {
            skel_mesh_set_place(mesh, x, y,
                                turn_place(change, whole, share, skel_mesh_get_place(mesh, x, y)));
            mesh->shifts[at].height += share * change->rank;
        }
        if (change->dropped > 0 && change->limb.marks[bone_index - 1]) {
            /* What is left of a dropped limb is the joint's disc. */
            const SkelBoneDisc *disc = &mesh->rig->discs[change->limb.joint];
            gfloat beyond = (gfloat)xy_length((SkelXY){x - disc->x, y - disc->y}) - disc->radius;
            gdouble gone = change->dropped * skel_saturate(beyond + 0.75F) * G_MAXUINT8;
            mesh->gone[at] = MAX(mesh->gone[at], (guint8)lrint(gone));
        }
    }
}

static SkelJointEdit *get_change(const SkelDeformation *deformation, gsize index)
{
    return &skel_vec_at(&deformation->list, SkelJointEdit, index);
}

void skel_deformation_clear(SkelDeformation *deformation)
{
    for (gsize m = 0; m < deformation->list.count; m++)
        skel_limb_clear(&get_change(deformation, m)->limb);
    skel_vecs_clear(&deformation->list, &deformation->holds);
}

/* Whether pins hold the joint's piece, and only beyond the joint. */
static gboolean is_held_beyond(const SkelDeformation *deformation, guint32 joint)
{
    const SkelBones *bones = deformation->rig->bones;
    gboolean is_held = FALSE;
    for (gsize i = 0; i < deformation->holds.count; i++) {
        guint32 bone = skel_vec_at(&deformation->holds, guint32, i);
        if (skel_bones_find_root(bones, bone) != skel_bones_find_root(bones, joint))
            continue;
        while (bone != SKEL_NONE && bone > joint)
            bone = bones->at[bone].parent;
        if (bone != joint)
            return FALSE;
        is_held = TRUE;
    }
    return is_held && bones->at[joint].parent != SKEL_NONE;
}

/* Edits apply in falling order, so that a limb moves before any limb that contains it. Joints are
 * numbered from the root outwards. An inverted limb is all that does not lie beyond its joint, so
 * it grows as the joint lies further out, and comes after the ordinary limbs. */
static gint64 get_order(guint32 joint, gboolean is_inverted)
{
    return is_inverted ? -1 - (gint64)joint : joint;
}

static SkelJointEdit *find_joint_edit(SkelDeformation *deformation, guint32 joint,
                                      gboolean is_inverted, GError **error)
{
    SkelVec *list = &deformation->list;
    gsize m = 0;
    for (; m < list->count; m++) {
        const SkelLimb *limb = &get_change(deformation, m)->limb;
        gint64 ahead = get_order(limb->joint, limb->is_inverted) - get_order(joint, is_inverted);
        if (ahead == 0)
            return get_change(deformation, m);
        if (ahead < 0)
            break;
    }
    if (!skel_vec_reserve(list, 1)) {
        skel_fail_memory(error);
        return NULL;
    }
    SkelJointEdit *change = get_change(deformation, m);
    memmove(change + 1, change, (list->count++ - m) * sizeof *change);
    *change = (SkelJointEdit){.stretch = 1, .thicken = 1};
    return skel_limb_init(&change->limb, deformation->rig, joint, is_inverted, error) ? change
                                                                                      : NULL;
}

static void multiply(gdouble *factor, gdouble by)
{
    *factor = CLAMP(*factor * by, 1.0 / SKEL_MAX_FACTOR, SKEL_MAX_FACTOR);
}

/* Whether a named hinge is the first on its way out from a bone. One in that bone's disc is the
 * same joint, and does not count. */
static gboolean is_next_hinge(const SkelDeformation *deformation, gsize index, guint32 from)
{
    const SkelTreeBone *at = deformation->rig->bones->at;
    const SkelHinge *hinges = deformation->hinges->data;
    guint32 bone = hinges[index].bone, passed = 0;
    if (!hinges[index].is_named || xy_distance(at[bone].centre, at[from].centre) <= at[from].radius)
        return FALSE;
    for (; bone != SKEL_NONE && bone > from; bone = at[bone].parent) {
        while (index > 0 && hinges[index].bone > bone)
            index--;
        passed += hinges[index].bone == bone && hinges[index].is_named &&
                  xy_distance(at[bone].centre, at[from].centre) > at[from].radius;
    }
    return bone == from && passed == 1;
}

gboolean skel_deformation_add(SkelDeformation *deformation, const SkelEdit *edit, guint32 joint,
                              guint rank, gdouble share, GError **error)
{
    gdouble factor =
        share == 1 ? edit->amount
                   : CLAMP(1 + (edit->amount - 1) * share, 1.0 / SKEL_MAX_FACTOR, SKEL_MAX_FACTOR);
    if (edit->kind == SKEL_EDIT_THICKEN_ALL)
        multiply(&deformation->thicken_all, factor);
    if (edit->kind > SKEL_EDIT_THICKEN)
        return TRUE;
    gboolean turns = edit->kind == SKEL_EDIT_TURN;
    SkelJointEdit *change =
        find_joint_edit(deformation, joint, turns && is_held_beyond(deformation, joint), error);
    if (!change)
        return FALSE;
    change->rank = (gfloat)rank + 1;
    if (edit->kind == SKEL_EDIT_DROP)
        change->dropped = CLAMP(share, change->dropped, 1);
    if (turns)
        change->degrees = round(remainder(change->degrees + edit->amount * share, 360) * 1e3) / 1e3;
    if (edit->kind < SKEL_EDIT_STRETCH)
        return TRUE;
    multiply(edit->kind == SKEL_EDIT_STRETCH ? &change->stretch : &change->thicken, factor);
    /* At the next joint the factor is taken back. */
    for (gsize h = 0; h < deformation->hinges->count; h++) {
        if (!is_next_hinge(deformation, h, joint))
            continue;
        guint32 next = skel_vec_at(deformation->hinges, SkelHinge, h).bone;
        if (!(change = find_joint_edit(deformation, next, FALSE, error)))
            return FALSE;
        multiply(edit->kind == SKEL_EDIT_STRETCH ? &change->stretch : &change->thicken, 1 / factor);
    }
    return TRUE;
}

/* Makes the bend just long enough for its inside not to fold, at the joint's final size. */
static void plan_bend(const SkelDeformation *deformation, SkelJointEdit *change, SkelMesh *mesh)
{
    gdouble thickness = deformation->thicken_all, shortening = 1, scale = MAX(thickness, 1);
    for (gsize m = 0; m < deformation->list.count; m++) {
        const SkelJointEdit *other = get_change(deformation, m);
        if (!other->limb.marks[change->limb.joint])
            continue;
        thickness *= other == change ? MAX(other->thicken, 1) : other->thicken;
        shortening *= other == change ? MIN(other->stretch, 1) : other->stretch;
        scale *= MAX(MAX(other->stretch, other->thicken), 1);
    }
    mesh->most_scale = MAX(mesh->most_scale, scale);
    if (change->degrees == 0)
        return;
    /* Past a right angle, the arc would take ever more of the limb, so the corner is cut less. */
    gdouble degrees = fabs(change->degrees), half = degrees * (G_PI / 360);
    gdouble slack = MIN(1, (180 - degrees) / 90);
    SkelXY halfway = xy_heading(degrees / 2);
    change->rounding = ROUNDING * slack * slack;
    gdouble shortcut = change->rounding * (1 - half * halfway.x / halfway.y);
    gdouble radii = half / (MOST_SQUEEZE * (1 - EASING) - shortcut);
    radii = (degrees > HAIRPIN ? half : radii) / shortening;
    gdouble bend = CLAMP(radii, SHORTEST_BEND, LONGEST_BEND) * change->limb.radius * thickness;
    change->bend = (gfloat)MAX(MIN(bend, BEND_IN_LIMB * change->limb.length), 1);
    change->arm = change->bend * shortening;
}

static gboolean scale_limbs(const SkelDeformation *deformation, SkelMesh *mesh,
                            const SkelProgress *progress, GError **error)
{
    const SkelRig *rig = deformation->rig;
    g_autofree gfloat *swellings = skel_new(gfloat, skel_rect_area(rig->rect), error);
    if (!swellings)
        return FALSE;
    mesh->changed = deformation->thicken_all != 1 ? rig->rect : (SkelRect){0};
    for (gsize m = 0, count = deformation->list.count; m < count; m++) {
        SkelJointEdit *change = get_change(deformation, m);
        if (change->stretch == 1 && change->thicken == 1)
            continue;
        change->root =
            anchor_at(rig, skel_rig_index(rig, skel_rig_locate(rig, change->limb.joint)));
        const SkelProgress *stage = SKEL_ITEM_STAGE(progress, m, count);
        if (!skel_limb_measure(&change->limb, rig, thickening_reach(change),
                               SKEL_STAGE(stage, 0, 0.6), error) ||
            !run_pass(scale_row, (Pass){deformation, change, mesh, swellings, change->limb.rect},
                      SKEL_STAGE(stage, 0.6, 1), error))
            return FALSE;
        skel_limb_drop_window(&change->limb);
        mesh->changed = skel_rect_union(mesh->changed, change->limb.rect);
    }
    return run_pass(thicken_row, (Pass){deformation, NULL, mesh, swellings, mesh->changed},
                    SKEL_STAGE(progress, 1, 1), error);
}

static gboolean turn_limb(const SkelDeformation *deformation, SkelJointEdit *change, SkelMesh *mesh,
                          const SkelProgress *progress, GError **error)
{
    SkelLimb *limb = &change->limb;
    if (change->degrees == 0 && change->dropped == 0)
        return TRUE;
    if (change->degrees != 0 &&
        !skel_limb_measure(limb, mesh->rig, change->bend, SKEL_STAGE(progress, 0, 0.6), error))
        return FALSE;
    /* Ahead is where the distance from the seam rises at the joint. */
    SkelPoint joint = skel_rig_locate(mesh->rig, limb->joint);
    SkelRect near = skel_rect_around(joint.x, joint.y, MAX((gint)(limb->radius / 2), 1));
    SkelXY sum = {0, 0};
    if (skel_rect_area(skel_rect_intersect(near, limb->window)) == skel_rect_area(near))
        SKEL_EACH_PIXEL (x, y, near)
            sum = xy_add_scaled(sum, (SkelXY){x - joint.x, y - joint.y},
                                mesh->rig->bone_indices[skel_rect_index(mesh->rig->rect, x, y)]
                                    ? limb->sides[skel_rect_index(limb->window, x, y)]
                                    : 0);
    change->ahead = xy_unit(sum);
    mesh->changed = skel_rect_union(mesh->changed, limb->rect);
    gboolean done = run_pass(turn_row, (Pass){deformation, change, mesh, NULL, limb->rect},
                             SKEL_STAGE(progress, 0.6, 1), error);
    skel_limb_drop_window(limb);
    return done;
}

gboolean skel_deformation_apply(SkelDeformation *deformation, SkelMesh *mesh,
                                const SkelProgress *progress, GError **error)
{
    gsize count = deformation->list.count;
    mesh->most_scale = MAX(deformation->thicken_all, 1);
    for (gsize m = 0; m < count; m++)
        plan_bend(deformation, get_change(deformation, m), mesh);
    gdouble scaling = mesh->rig->anchors[0] || mesh->rig->centres[0] ? 0.4 : 0;
    if (scaling > 0 && !scale_limbs(deformation, mesh, SKEL_STAGE(progress, 0, scaling), error))
        return FALSE;
    for (gsize m = 0; m < count; m++) {
        SkelPoint joint = skel_rig_locate(mesh->rig, get_change(deformation, m)->limb.joint);
        get_change(deformation, m)->pivot = skel_mesh_get_place(mesh, joint.x, joint.y);
    }
    const SkelProgress *turning = SKEL_STAGE(progress, scaling, 1);
    for (gsize m = 0; m < count; m++)
        if (!turn_limb(deformation, get_change(deformation, m), mesh,
                       SKEL_ITEM_STAGE(turning, m, count), error))
            return FALSE;
    return TRUE;
}

gboolean skel_deformation_bend(const SkelDeformation *deformation, SkelMesh *mesh,
                               const SkelProgress *progress, GError **error)
{
    for (gsize count = deformation->hinges->count, done = 0; done < count; done++) {
        const SkelHinge *hinge = &skel_vec_at(deformation->hinges, SkelHinge, count - 1 - done);
        SkelJointEdit change = {.degrees = round(remainder(hinge->degrees, 360) * 10) / 10,
                                .pivot = hinge->elbow.pivot,
                                .elbow = hinge->elbow.radius > 0 ? &hinge->elbow : NULL};
        if (change.degrees == 0)
            continue;
        if (!skel_limb_init(&change.limb, mesh->rig, hinge->bone, FALSE, error))
            return FALSE;
        plan_bend(deformation, &change, mesh);
        if (change.elbow)
            change.bend = (gfloat)(SKEL_ELBOW_REACH * change.elbow->radius);
        gboolean is_turned =
            turn_limb(deformation, &change, mesh, SKEL_ITEM_STAGE(progress, done, count), error);
        skel_limb_clear(&change.limb);
        if (!is_turned)
            return FALSE;
    }
    return TRUE;
}

void skel_deformation_pose_bones(const SkelDeformation *deformation, const SkelMesh *mesh,
                                 SkelPosedBone *bones)
{
    const SkelBones *tree = mesh->rig->bones;
    for (guint32 i = 0; i < tree->count; i++)
        bones[i] = (SkelPosedBone){skel_mesh_follow(mesh, tree->at[i].pixel, tree->at[i].centre),
                                   deformation->thicken_all, FALSE};
    for (gsize m = 0; m < deformation->list.count; m++) {
        const SkelJointEdit *change = get_change(deformation, m);
        for (guint32 i = 0; i < tree->count; i++) {
            if (!change->limb.marks[i] || i == change->limb.joint)
                continue;
            bones[i].is_dropped |= change->dropped > 0;
            bones[i].thickness *= change->thicken;
        }
    }
}
