/* What a front end needs for reshaping, beside the verb itself. */
#ifndef SKEL_RESHAPE_PUBLIC_H
#define SKEL_RESHAPE_PUBLIC_H

#include "skelscale.h"

G_BEGIN_DECLS

/* ---- Edits: the option "edits" as a list ---- */

typedef enum {
    SKEL_EDIT_DROP,
    SKEL_EDIT_TURN,        /* by `amount` degrees, clockwise */
    SKEL_EDIT_STRETCH,     /* by the factor `amount` */
    SKEL_EDIT_THICKEN,     /* likewise */
    SKEL_EDIT_THICKEN_ALL, /* likewise, and without a joint */
    SKEL_EDIT_EVEN,        /* to a width of `amount` pixels, without a joint */
} SkelEditKind;

#define SKEL_MAX_EDITS 1000
#define SKEL_MAX_DEGREES 360
#define SKEL_MAX_FACTOR 10 /* and its reciprocal is the least */
#define SKEL_MAX_EVEN_WIDTH 1000

typedef struct {
    SkelEditKind kind;
    SkelPoint joint; /* in the unedited picture */
    gdouble amount;
} SkelEdit;

/* An array of SkelEdit for g_array_unref(). A malformed edit is refused with SKEL_ERROR_ARGUMENT
 * and a message that quotes it. The canvas turns millimetres into pixels. */
SKEL_API GArray *skel_edits_parse(const gchar *text, const SkelCanvas *canvas, GError **error);

/* The text that skel_edits_parse() reads, with amounts to three decimals. Free with g_free(). */
SKEL_API gchar *skel_edits_to_text(const SkelEdit *edits, gsize count);

/* ---- Puppets: a picture tied to its bones, for posing again and again ---- */

typedef struct SkelPuppet SkelPuppet;

/* `picture` may be NULL. A shape with a side above `side` is posed at a reduced size, but has the
 * same bones and refuses the same edits. Of the edits, only "even" is read, as it changes the
 * bones. */
SKEL_API SkelPuppet *skel_puppet_new(SkelShape *shape, SkelPicture *picture, const GArray *edits,
                                     gint side, const SkelProgress *progress, GError **error);
SKEL_API SkelPuppet *skel_puppet_ref(SkelPuppet *puppet);
SKEL_API void skel_puppet_unref(SkelPuppet *puppet);

/* Whether these edits have the "even" that the puppet was made for. */
SKEL_API gboolean skel_puppet_suits(const SkelPuppet *puppet, const GArray *edits);

/* Pixel (x, y) of a pose stands for this many canvas pixels a side, from that many times (x, y). */
SKEL_API gint skel_puppet_get_reduction(const SkelPuppet *puppet);

/* Bones are the pixels of the pruned skeleton, numbered outwards from each piece's deepest one. */
#define SKEL_NO_BONE G_MAXUINT32
SKEL_API gsize skel_puppet_count_bones(const SkelPuppet *puppet);

/* The bone at which the edit acts, or SKEL_NO_BONE if it has no joint. Fails with
 * SKEL_ERROR_ARGUMENT and the reason if the edit cannot be made. */
SKEL_API gboolean skel_puppet_find_joint(const SkelPuppet *puppet, const SkelEdit *edit,
                                         guint *bone, GError **error);

typedef enum {
    SKEL_STEP_OUTWARD,
    SKEL_STEP_INWARD,
    SKEL_STEP_NEXT_LIMB,
    SKEL_STEP_PREVIOUS_LIMB,
} SkelStep;

/* For a keyboard: the joint a little further along the limb, or at the start of another limb. From
 * SKEL_NO_BONE it is the first limb's. */
SKEL_API guint skel_puppet_step(const SkelPuppet *puppet, guint bone, SkelStep step);

/* ---- Poses: a puppet after a list of edits ---- */

typedef struct SkelPose SkelPose;

typedef struct {
    SkelPoint joint; /* what an edit at this bone names */
    gdouble x, y;    /* where the pose has it; the centre of pixel (0, 0) is (0.5, 0.5) */
    gdouble radius;  /* of its disc, as thickened */
    guint parent;    /* the next bone towards the deepest, which has SKEL_NO_BONE */
    guint tip;       /* the end of the longest way on from here */
    gboolean on_loop, dropped;
} SkelBone;

/* The puppet must suit the edits. */
SKEL_API SkelPose *skel_pose_new(SkelPuppet *puppet, const GArray *edits,
                                 const SkelProgress *progress, GError **error);
SKEL_API void skel_pose_free(SkelPose *pose);

/* With alpha, and at the puppet's reduction. Owned by the pose. */
SKEL_API SkelPicture *skel_pose_get_picture(const SkelPose *pose);
SKEL_API SkelBone skel_pose_get_bone(const SkelPose *pose, guint bone);

/* The bone that a pointer at this place of the canvas means: the nearest of the limb that is seen
 * there, or else the nearest within `reach`, or else SKEL_NO_BONE. */
SKEL_API guint skel_pose_pick_bone(const SkelPose *pose, gdouble x, gdouble y, gdouble reach);

/* The pixels of the pose's picture that show the limb beyond this bone. */
SKEL_API SkelMask *skel_pose_draw_limb(const SkelPose *pose, guint bone, GError **error);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(SkelPuppet, skel_puppet_unref)
G_DEFINE_AUTOPTR_CLEANUP_FUNC(SkelPose, skel_pose_free)

G_END_DECLS

#endif
