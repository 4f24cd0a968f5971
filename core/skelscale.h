/* SPDX-License-Identifier: GPL-3.0-or-later */
/* libskelscale: skeletons and their scale-spaces, after Gierke and Peter (2025), "Skeleton
 * Sparsification and Densification Scale-Spaces", https://arxiv.org/abs/2509.21398.
 *
 *     SkelPicture -> SkelMask -> SkelShape -> SkelSpace -> SkelResult -> pictures, paths, files
 *
 * A SkelPipeline goes all this way, and again from the first stage that an option changes.
 *
 * What holds for every function:
 *
 * Units.      Coordinates and lengths are pixels of the canvas, with y going down.
 * Errors.     A function with a GError returns NULL or FALSE exactly when it fails. Any may fail
 *             with SKEL_ERROR_NO_MEMORY, and any with a `progress`, which may be NULL, with
 *             SKEL_ERROR_CANCELLED. Its comment names the other errors.
 * Ownership.  Arguments stay the caller's unless the name says "take". What "new" or "draw"
 *             returns is the caller's, and what "get" returns is not. Each object keeps alive what
 *             it was made from. Every _free and _unref accepts NULL.
 * Threads.    Shapes, spaces, curves, results, puppets and poses never change once made, so
 *             threads may share them.
 */
#ifndef SKELSCALE_H
#define SKELSCALE_H

#include <glib.h>

G_BEGIN_DECLS

#if defined(_WIN32) && defined(SKEL_BUILDING_SHARED)
#define SKEL_API __declspec(dllexport)
#elif defined(__GNUC__) && !defined(_WIN32)
#define SKEL_API __attribute__((visibility("default")))
#else
#define SKEL_API
#endif

/* ---- The version of this header ---- */

#define SKEL_MAJOR_VERSION 2
#define SKEL_MINOR_VERSION 0
#define SKEL_MICRO_VERSION 0

/* Whether it is this version or a later one. It can stand in an #if. */
#define SKEL_CHECK_VERSION(major, minor, micro)                                                    \
    ((SKEL_MAJOR_VERSION * 1000 + SKEL_MINOR_VERSION) * 1000 + SKEL_MICRO_VERSION >=               \
     ((major)*1000 + (minor)) * 1000 + (micro))

/* ---- Errors, progress, limits ---- */

#define SKEL_ERROR (skel_error_quark())

/* The domain of every error that the library sets. Messages are translated sentences. */
SKEL_API GQuark skel_error_quark(void);

typedef enum {
    SKEL_ERROR_CANCELLED,
    SKEL_ERROR_NO_MEMORY,
    SKEL_ERROR_TOO_LARGE,
    SKEL_ERROR_ARGUMENT,
    SKEL_ERROR_FILE,
} SkelError;

/* `report` is called on the calling thread with a fraction from 0 to 1. FALSE cancels. */
typedef struct {
    gboolean (*report)(gdouble fraction, gpointer user_data);
    gpointer user_data;
} SkelProgress;

/* A part of a longer job: SKEL_STAGE(progress, 0.2, 0.5) is a SkelProgress pointer, valid to the
 * end of the block, whose 0 to 1 is that stretch of `progress`. */
typedef struct {
    const SkelProgress *whole;
    gdouble from, to;
} SkelStage;

/* The `report` of SKEL_STAGE(); `stage` is a SkelStage. */
SKEL_API gboolean skel_stage_report(gdouble fraction, gpointer stage);

#ifdef __cplusplus
/* C++ has no compound literals. There, the pointer is valid to the end of the statement. */
inline const SkelProgress *skel_stage_bind(SkelStage &&stage, SkelProgress &&part)
{
    part = SkelProgress{skel_stage_report, &stage};
    return &part;
}
#define SKEL_STAGE(progress, from, to)                                                             \
    skel_stage_bind(SkelStage{(progress), gdouble(from), gdouble(to)}, SkelProgress{})
#else
#define SKEL_STAGE(progress, from, to)                                                             \
    (&(SkelProgress){skel_stage_report, &(SkelStage){(progress), (from), (to)}})
#endif

#define SKEL_MM_PER_INCH 25.4

#define SKEL_MAX_SIDE 65535
#define SKEL_MAX_PIXELS (G_GINT64_CONSTANT(1) << 30)

/* Fails with SKEL_ERROR_TOO_LARGE if a mask of this size is past the limits above. */
SKEL_API gboolean skel_check_size(gint64 width, gint64 height, GError **error);

typedef struct {
    gint x, y;
} SkelPoint;

typedef struct {
    gint x, y, width, height;
} SkelRect;

/* Rectangles, and planes with one element for each of their pixels, row after row. For C only. */
#ifndef __cplusplus
#define SKEL_EACH_PIXEL(x_, y_, rect)                                                              \
    for (gint y_ = (rect).y; (y_) < (rect).y + (rect).height; (y_)++)                              \
        for (gint x_ = (rect).x; (x_) < (rect).x + (rect).width; (x_)++)

static inline gsize skel_rect_area(SkelRect rect)
{
    return (gsize)rect.width * rect.height;
}

static inline gsize skel_rect_index(SkelRect rect, gint x, gint y)
{
    return (gsize)(y - rect.y) * rect.width + (x - rect.x);
}

static inline gboolean skel_rect_contains(SkelRect rect, gint x, gint y)
{
    return (guint)(x - rect.x) < (guint)rect.width && (guint)(y - rect.y) < (guint)rect.height;
}

/* An empty rectangle stays empty. */
static inline SkelRect skel_rect_grow(SkelRect rect, gint by)
{
    if (skel_rect_area(rect) == 0)
        return rect;
    return (SkelRect){rect.x - by, rect.y - by, rect.width + 2 * by, rect.height + 2 * by};
}

static inline SkelRect skel_rect_around(gint x, gint y, gint reach)
{
    return skel_rect_grow((SkelRect){x, y, 1, 1}, reach);
}

static inline SkelRect skel_rect_intersect(SkelRect a, SkelRect b)
{
    gint left = MAX(a.x, b.x), right = MIN(a.x + a.width, b.x + b.width);
    gint top = MAX(a.y, b.y), bottom = MIN(a.y + a.height, b.y + b.height);
    return left < right && top < bottom ? (SkelRect){left, top, right - left, bottom - top}
                                        : (SkelRect){0};
}

static inline SkelRect skel_rect_union(SkelRect a, SkelRect b)
{
    if (skel_rect_area(a) == 0 || skel_rect_area(b) == 0)
        return skel_rect_area(a) ? a : b;
    gint left = MIN(a.x, b.x), top = MIN(a.y, b.y);
    return (SkelRect){left, top, MAX(a.x + a.width, b.x + b.width) - left,
                      MAX(a.y + a.height, b.y + b.height) - top};
}

/* The part of `rect` in `count` rows from row `y`. */
static inline SkelRect skel_rect_rows(SkelRect rect, gint y, gint count)
{
    return skel_rect_intersect(rect, (SkelRect){rect.x, y, rect.width, count});
}

/* Rounds down, also below zero. */
static inline gint skel_floor_divide(gint number, gint by)
{
    return number / by - (number % by < 0);
}

/* The blocks of `by` pixels a side that `rect` touches. */
static inline SkelRect skel_rect_reduce(SkelRect rect, gint by)
{
    if (skel_rect_area(rect) == 0)
        return (SkelRect){0};
    gint left = skel_floor_divide(rect.x, by), top = skel_floor_divide(rect.y, by);
    return (SkelRect){left, top, skel_floor_divide(rect.x + rect.width - 1, by) + 1 - left,
                      skel_floor_divide(rect.y + rect.height - 1, by) + 1 - top};
}
#endif

/* The page that files are laid out on. Resolutions are pixels per inch. */
typedef struct {
    gint width, height;
    gdouble x_resolution, y_resolution;
} SkelCanvas;

/* ---- Verbs and options: one table of each for every front end ---- */

typedef enum {
    SKEL_VERB_SKELETON,
    SKEL_VERB_PRUNE,
    SKEL_VERB_COMPRESS,
    SKEL_VERB_STIFFEN,
    SKEL_VERB_REBUILD,
    SKEL_VERB_TRACE,
    SKEL_VERB_RESHAPE,
    SKEL_VERB_MEASURE,
} SkelVerb;

/* What sets a verb's result apart from a skeleton. */
typedef enum {
    SKEL_TRAIT_DISCS = 1,    /* its points are loose centres of discs */
    SKEL_TRAIT_MATERIAL = 2, /* its points are the pixels of a part */
    SKEL_TRAIT_STROKES = 4,  /* its lines are redrawn as a pen's strokes */
    SKEL_TRAIT_POSES = 8,    /* it edits the shape and the picture */
    SKEL_TRAIT_REBUILDS =
        16, /* its points are given, as "from", and what they cover is the result */
    SKEL_TRAIT_OBJECTS =
        32, /* its lines are the axes of objects, which have figures of their own */
} SkelTrait;

typedef struct {
    SkelVerb verb;
    const gchar *name, *summary; /* in English */
    guint traits;                /* a sum of SkelTrait */
} SkelVerbSpec;

/* The verb's row, which is static; NULL past the last verb. */
SKEL_API const SkelVerbSpec *skel_verb_spec_get(SkelVerb verb);

/* "skeleton", "prune", ...; NULL past the last verb. */
SKEL_API const gchar *skel_verb_get_name(SkelVerb verb);

typedef enum {
    SKEL_OPTION_BOOLEAN,
    SKEL_OPTION_INTEGER,
    SKEL_OPTION_REAL,
    SKEL_OPTION_CHOICE, /* one of `choices`; its number is its index */
    /* From here on, values are given as text. */
    SKEL_OPTION_WIDTH,      /* pixels ("3", "3px") or millimetres ("0.8mm") */
    SKEL_OPTION_AUTO_WIDTH, /* a width, "none" for 0, or "auto", which reads as SKEL_UNSET */
    SKEL_OPTION_QUANTITY, /* a number with one of `units`, times whose factor it reads; "" for 0 */
    SKEL_OPTION_LENGTH,   /* likewise, but it may be shared by pixels: "10mm/240" */
    SKEL_OPTION_POINTS,   /* places on the canvas, "X Y; X Y", each with an optional radius */
    SKEL_OPTION_TEXT,     /* a list that its reader checks */
    /* The library does not open or read these; "" is none. */
    SKEL_OPTION_COLOUR,
    SKEL_OPTION_MARKS, /* a picture or a channel, whose light pixels become an input's mask */
    SKEL_OPTION_LAYER, /* likewise, but all that is drawn on it counts */
    SKEL_OPTION_FILE,  /* to hold what skel_result_export() gives for the option's name */
    SKEL_OPTION_PNG,   /* a picture to write */
    SKEL_OPTION_PAIRS, /* lines that name in turn a picture to read and a PNG to write */
} SkelOptionType;

typedef struct {
    const gchar *name;
    const gchar *label; /* untranslated, in the gettext domain "skelscale" */
} SkelChoice;

typedef struct {
    const gchar *name; /* "" if a bare number is allowed */
    gdouble factor;    /* for a length, its millimetres; 0 for a pixel */
} SkelUnit;

typedef struct {
    gdouble number;
    const SkelUnit *unit; /* of those with its factor, the first; NULL for a plain number */
} SkelQuantity;

/* The one reader of numbers: "2.5", "2,5" or "25e-1" in any locale, and then one of `units`, unless
 * that is NULL. A comma that could also part thousands, as in "1,200", is refused. */
SKEL_API gboolean skel_quantity_parse(const gchar *text, const SkelUnit *units,
                                      SkelQuantity *quantity);

/* A width in pixels, at the geometric mean of the canvas's resolutions. */
SKEL_API gdouble skel_quantity_to_pixels(SkelQuantity width, const SkelCanvas *canvas);

/* The value of a scale option that is not given. */
#define SKEL_UNSET (-1)

/* The "reach" at which trace prunes if no scale is given. */
#define SKEL_DEFAULT_REACH 0.7

typedef enum {
    SKEL_PIPELINE_READING,  /* makes a mask of a picture */
    SKEL_PIPELINE_CLEANING, /* a shape of that */
    SKEL_PIPELINE_ORDER,    /* a space */
    SKEL_PIPELINE_RESULT,
    SKEL_PIPELINE_OUTPUT, /* files, layers and all else that a front end makes of a result */
    SKEL_PIPELINE_END,
} SkelPipelineStage;

/* Where an option can be given. */
typedef enum {
    SKEL_FRONT_PROGRAM = 1,  /* on the command line */
    SKEL_FRONT_SCRIPT = 2,   /* in GIMP, among the options as text */
    SKEL_FRONT_BATCH = 4,    /* among those of a batch, which takes a script's too */
    SKEL_FRONT_ARGUMENT = 8, /* as a procedure's argument, and so in its dialog */
    SKEL_FRONT_LIVE = 16,    /* as a live filter's property only */
    SKEL_FRONT_ANY = 31,
} SkelFrontEnd;

/* Where a dialog shows an option. */
typedef enum {
    SKEL_FOLD_TOOL, /* nowhere, or with a slider or tool of its own */
    SKEL_FOLD_MAIN,
    SKEL_FOLD_LOOK, /* below the outputs */
    SKEL_FOLD_SHAPE,
    SKEL_FOLD_EXPORT,
    SKEL_FOLD_TRACING,
    SKEL_FOLD_MORE,
} SkelFold;

typedef struct {
    const gchar *name;
    guint verbs;             /* bit (1 << verb) for each verb that takes it */
    guint fronts;            /* a sum of SkelFrontEnd; rows of one name share none */
    SkelPipelineStage stage; /* the first that it affects; for a scale, by being given at all */
    SkelFold fold;
    SkelOptionType type;
    gboolean is_scale; /* may also be SKEL_UNSET; at most one of these may be given */
    gboolean is_zero_automatic;
    gdouble minimum, maximum; /* of numbers; one whose default is "" reads as 0 until it is given */
    const SkelChoice *choices; /* these two end with a NULL name */
    const SkelUnit *units;
    const gchar *initial;      /* the default, as skel_options_set_text() takes it */
    const gchar *label, *help; /* untranslated, in the gettext domain "skelscale" */
    struct {
        guint verbs;
        const gchar *initial;
    } own[4]; /* the defaults that some verbs have of their own */
} SkelOptionSpec;

/* The table's rows in turn, which are static; NULL past the last. Their order may change. */
SKEL_API const SkelOptionSpec *skel_option_spec_get(guint index);

/* The first row with this name, such as "min-piece", and any of these fronts; or NULL. */
SKEL_API const SkelOptionSpec *skel_option_spec_find(const gchar *name, guint fronts);

/* The row's `initial`, unless this verb has a default of its own. */
SKEL_API const gchar *skel_option_spec_get_initial(const SkelOptionSpec *spec, SkelVerb verb);

typedef struct SkelOptions SkelOptions;

/* A verb with every option at its default. Free with skel_options_free(). */
SKEL_API SkelOptions *skel_options_new(SkelVerb verb);

/* An independent copy. Free with skel_options_free(). */
SKEL_API SkelOptions *skel_options_copy(const SkelOptions *options);

/* Frees the options and their texts. */
SKEL_API void skel_options_free(SkelOptions *options);

/* The verb that the options were made for. */
SKEL_API SkelVerb skel_options_get_verb(const SkelOptions *options);

/* Whether that verb takes the option with this name. */
SKEL_API gboolean skel_options_has(const SkelOptions *options, const gchar *name);

/* Whether that verb has any of a sum of SkelTrait. */
SKEL_API gboolean skel_options_has_trait(const SkelOptions *options, guint traits);

/* The first stage that is affected by an option in which the two differ, or SKEL_PIPELINE_END. */
SKEL_API SkelPipelineStage skel_options_find_change(const SkelOptions *one,
                                                    const SkelOptions *other);

/* Sets any option from its text on the command line; booleans are "true" and "false". Fails with
 * SKEL_ERROR_ARGUMENT, and changes nothing, if the verb lacks the option or the value is malformed
 * or out of range. */
SKEL_API gboolean skel_options_set_text(SkelOptions *options, const gchar *name, const gchar *text,
                                        GError **error);

/* Sets a boolean (0 or 1), a number, a width in pixels or a choice by its index. Fails as
 * skel_options_set_text() does. */
SKEL_API gboolean skel_options_set_number(SkelOptions *options, const gchar *name, gdouble number,
                                          GError **error);

/* A boolean as 0 or 1, a number in its option's unit, or a choice's index. A scale option that is
 * not given is SKEL_UNSET. `name` must be in the table. */
SKEL_API gdouble skel_options_get_number(const SkelOptions *options, const gchar *name);

/* Any option's value as text, owned by `options`. */
SKEL_API const gchar *skel_options_get_text(const SkelOptions *options, const gchar *name);

/* An option that has units, as it was given. */
SKEL_API SkelQuantity skel_options_get_quantity(const SkelOptions *options, const gchar *name);

/* A width option in pixels, at the canvas's mean resolution; SKEL_UNSET for "auto". */
SKEL_API gdouble skel_options_get_width(const SkelOptions *options, const gchar *name,
                                        const SkelCanvas *canvas);

/* The canvas at the resolution that "dpi" or "pixel-size" gives, or else as it is. */
SKEL_API SkelCanvas skel_options_get_canvas(const SkelOptions *options, const SkelCanvas *canvas);

/* One entry of a points option: a pixel, and a radius around it that is 0 if none was given. */
typedef struct {
    gdouble x, y, radius;
} SkelPlace;

/* The entries of a points option, as an array of SkelPlace. Free with g_array_unref(). */
SKEL_API GArray *skel_options_get_places(const SkelOptions *options, const gchar *name);

/* Fails with SKEL_ERROR_ARGUMENT if options contradict each other, such as two ways to give the
 * scale. */
SKEL_API gboolean skel_options_check(const SkelOptions *options, GError **error);

/* ---- Masks: sets of pixels ---- */

typedef struct SkelMask SkelMask;

/* An empty mask that can hold the pixels of `rect`; everything outside is background. Fails with
 * SKEL_ERROR_TOO_LARGE past the limits. Free with skel_mask_free(). */
SKEL_API SkelMask *skel_mask_new(const SkelRect *rect, GError **error);

/* Frees the mask and its rows. */
SKEL_API void skel_mask_free(SkelMask *mask);

/* The pixels of the canvas that the mask has room for. */
SKEL_API SkelRect skel_mask_get_rect(const SkelMask *mask);

/* Canvas row `y`, from the rectangle's left edge: one byte a pixel, 0 or 1 and nothing else. */
SKEL_API guint8 *skel_mask_get_row(const SkelMask *mask, gint y);

/* Whether the set holds a pixel. Any pixel may be asked for, also outside the rectangle. */
SKEL_API gboolean skel_mask_contains(const SkelMask *mask, gint x, gint y);

/* Counts the pieces of the set, and its holes. */
SKEL_API gboolean skel_mask_count_parts(const SkelMask *mask, gsize *pieces, gsize *holes,
                                        GError **error);

typedef enum {
    SKEL_SOURCE_AUTO,   /* alpha for a cut-out, else ink */
    SKEL_SOURCE_ALPHA,  /* opaque pixels */
    SKEL_SOURCE_LIGHT,  /* light pixels; also reads a selection or a channel */
    SKEL_SOURCE_DARK,   /* dark pixels */
    SKEL_SOURCE_INK,    /* what stands out from the paper around it, also on a cut-out sheet */
    SKEL_SOURCE_RIDGES, /* lines on a textured ground, dark or light as the picture suggests */
    SKEL_SOURCE_DARK_RIDGES,
    SKEL_SOURCE_LIGHT_RIDGES,
    SKEL_SOURCE_LABELS, /* all that is not zero; for measure, each value is an object */
} SkelSource;

/* ---- Pictures: pixels at their own precision ---- */

typedef enum {
    SKEL_SAMPLE_U8,
    SKEL_SAMPLE_U16,   /* in the machine's byte order */
    SKEL_SAMPLE_FLOAT, /* 0 is black or transparent and 1 white or opaque; it may lie beyond */
} SkelSample;

typedef struct SkelPicture SkelPicture;

/* A zeroed picture over `rect`, with 1 to 4 `channels` and straight alpha. Fill it before
 * handing it on: it must not change afterwards. Fails with SKEL_ERROR_TOO_LARGE past the limits.
 * Release with skel_picture_unref(). */
SKEL_API SkelPicture *skel_picture_new(const SkelRect *rect, gint channels, SkelSample sample,
                                       GError **error);

/* Adds a reference, on any thread, and returns `picture`. */
SKEL_API SkelPicture *skel_picture_ref(SkelPicture *picture);

/* Drops a reference; the last one frees the pixels. */
SKEL_API void skel_picture_unref(SkelPicture *picture);

/* The pixels of the canvas that the picture covers. */
SKEL_API SkelRect skel_picture_get_rect(const SkelPicture *picture);

/* 1 for grey, 2 for grey and alpha, 3 for RGB and 4 for RGBA. */
SKEL_API gint skel_picture_get_channels(const SkelPicture *picture);

/* The type of each channel of a pixel. */
SKEL_API SkelSample skel_picture_get_sample(const SkelPicture *picture);

/* Canvas row `y`, from the rectangle's left edge. Rows follow each other without gaps. */
SKEL_API gpointer skel_picture_get_row(const SkelPicture *picture, gint y);

/* The bytes from one row to the next. */
SKEL_API gsize skel_picture_get_stride(const SkelPicture *picture);

/* Puts the picture's corner at this pixel of the canvas. */
SKEL_API void skel_picture_move(SkelPicture *picture, gint x, gint y);

/* The red, green, blue and alpha of a pixel that the picture holds, as floating-point samples. */
SKEL_API void skel_picture_get_rgba(const SkelPicture *picture, gint x, gint y, gfloat rgba[4]);

/* For floats made of whole numbers: the number that 1 stands for, else 0. Labels need it. */
SKEL_API void skel_picture_set_white(SkelPicture *picture, gdouble white);
SKEL_API gdouble skel_picture_get_white(const SkelPicture *picture);

/* Sets whether the picture looks like a label image: flat regions of several values on zero. */
SKEL_API gboolean skel_picture_find_labels(const SkelPicture *picture, gboolean *has_labels,
                                           GError **error);

/* A new picture like `picture`, with alpha, which is multiplied by the one channel of `mask` and is
 * 0 beyond that. It keeps `picture`, to fill from it the holes that cleaning closes. */
SKEL_API SkelPicture *skel_picture_new_masked(const SkelPicture *picture, const SkelPicture *mask,
                                              GError **error);

/* The shape in a picture, as a new mask cropped to it. `threshold` is from 0 to 100 percent; 50 is
 * usual. With `within`, only its pixels are judged and can be in the shape. `how`, unless NULL,
 * gets a static, translated sentence on how the shape was read. */
SKEL_API SkelMask *skel_mask_new_from_picture(const SkelPicture *picture, const SkelMask *within,
                                              SkelSource source, gdouble threshold,
                                              const gchar **how, const SkelProgress *progress,
                                              GError **error);

/* ---- Inputs: what a verb may read beside its shape ---- */

typedef struct SkelInputs SkelInputs;

/* Inputs with no mask and no picture. Free with skel_inputs_free(). */
SKEL_API SkelInputs *skel_inputs_new(void);

/* Frees the inputs and the masks that they took. */
SKEL_API void skel_inputs_free(SkelInputs *inputs);

/* Takes over `mask`, which may be NULL, as "protect" (prune), "from" (rebuild), "hold", "rest" or
 * "load" (stiffen). */
SKEL_API void skel_inputs_take_mask(SkelInputs *inputs, const gchar *name, SkelMask *mask);

/* Adds a reference to the pixels that the shape was read from: for reshaping, cut-outs and the
 * colours of ink. */
SKEL_API void skel_inputs_set_picture(SkelInputs *inputs, SkelPicture *picture);

/* ---- Shapes: a mask with its distance map and skeleton ---- */

typedef struct SkelShape SkelShape;

/* Applies "clean", "min-piece" and "min-hole" to a copy of `mask`, and thins that. An empty shape
 * is valid. Release with skel_shape_unref(). */
SKEL_API SkelShape *skel_shape_new(const SkelMask *mask, const SkelCanvas *canvas,
                                   const SkelOptions *options, const SkelProgress *progress,
                                   GError **error);

/* Adds a reference, on any thread, and returns `shape`. */
SKEL_API SkelShape *skel_shape_ref(SkelShape *shape);

/* Drops a reference; the last one frees the shape. */
SKEL_API void skel_shape_unref(SkelShape *shape);

/* The shape's pixels, cropped to their bounding box. Owned by the shape. */
SKEL_API const SkelMask *skel_shape_get_mask(const SkelShape *shape);

/* The canvas, at the resolution that the options gave it. */
SKEL_API SkelCanvas skel_shape_get_canvas(const SkelShape *shape);

/* The number of the shape's pixels. */
SKEL_API gsize skel_shape_get_area(const SkelShape *shape);

/* The squared distance to the nearest background pixel; 0 outside the shape. */
SKEL_API guint32 skel_shape_get_squared_radius(const SkelShape *shape, gint x, gint y);

/* The pixels that the shape was made from, cropped, if cleaning changed them; else NULL. Owned by
 * the shape. */
SKEL_API const SkelMask *skel_shape_get_given(const SkelShape *shape);

/* The width of the details that "clean" removed, in pixels. It is 0 for "none", and for a smooth
 * outline, of which "auto" only fills the pinholes. */
SKEL_API gdouble skel_shape_get_grain(const SkelShape *shape);

/* Finds whether the shape encloses more than it covers, as an outline drawing does. */
SKEL_API gboolean skel_shape_is_outline(const SkelShape *shape, gboolean *is_outline,
                                        GError **error);

/* ---- Scale-spaces: nested sets of points, one for each step from 0 to `steps` ---- */

typedef struct SkelSpace SkelSpace;

typedef enum {
    SKEL_SPARSIFY, /* points leave as the step rises */
    SKEL_DENSIFY,  /* points enter */
} SkelDirection;

typedef enum {
    SKEL_DOMAIN_SKELETON,
    SKEL_DOMAIN_SHAPE, /* the paper's extended densification */
} SkelDomain;

/* The scale-space of the options' verb; `inputs` may be NULL. The scale options are not read, but
 * trace has another order if "min-length" is given. Skeleton, rebuild and reshape have step 0 only,
 * reshape that of the edited shape. Fails with SKEL_ERROR_ARGUMENT if points, marks or edits do not
 * fit the shape. Release with skel_space_unref(). */
SKEL_API SkelSpace *skel_space_new(SkelShape *shape, const SkelOptions *options,
                                   const SkelInputs *inputs, const SkelProgress *progress,
                                   GError **error);

/* A scale-space from the caller's order: points[i] leaves or enters at steps[i], counted from 1.
 * Refused with SKEL_ERROR_ARGUMENT unless the steps partition the domain into non-empty sets. */
SKEL_API SkelSpace *skel_space_new_from_order(SkelShape *shape, SkelDomain domain,
                                              SkelDirection direction, const SkelPoint *points,
                                              const guint *steps, gsize count,
                                              const SkelProgress *progress, GError **error);

/* A new space with the same sets read the other way: its step k is step (steps - k) of `space`. */
SKEL_API SkelSpace *skel_space_new_reversed(const SkelSpace *space, GError **error);

/* Adds a reference, on any thread, and returns `space`. */
SKEL_API SkelSpace *skel_space_ref(SkelSpace *space);

/* Drops a reference; the last one frees the space. */
SKEL_API void skel_space_unref(SkelSpace *space);

/* Whether points leave or enter as the step rises. */
SKEL_API SkelDirection skel_space_get_direction(const SkelSpace *space);

/* The last step. A space with one set has 0. */
SKEL_API guint skel_space_get_steps(const SkelSpace *space);

/* The shape that the sets lie in; for reshape, the edited one. Owned by the space. */
SKEL_API SkelShape *skel_space_get_shape(const SkelSpace *space);

/* The quantity that the order ranks its steps by, which depends on the verb. For trace it is a
 * value of "reach", in radii, that chooses this step, or of "min-length", in pixels, if that was
 * given. For a part with marks it is the stiffness, from 0 to 1 of the solid shape's, except at the
 * lightest steps, whose truss is not whole. Otherwise it is SKEL_UNSET. */
SKEL_API gdouble skel_space_get_measure(const SkelSpace *space, guint step);

/* The weight of a step's set, and of a braced part's floor, in percent of the solid shape's. */
SKEL_API gdouble skel_space_get_fill(const SkelSpace *space, guint step);

typedef enum {
    SKEL_SUPPORT_CLAMP,       /* neither moves nor turns */
    SKEL_SUPPORT_SCREW,       /* a round hole, about which the part can turn */
    SKEL_SUPPORT_TIGHT_SCREW, /* the same, but nothing else keeps the part from turning */
    SKEL_SUPPORT_REST,        /* slides along the outline */
} SkelSupportKind;

/* What a mark of "hold" or "rest" was taken for. */
typedef struct {
    SkelSupportKind kind;
    gdouble x, y;         /* its middle on the canvas; pixel (0, 0) has its centre at (0.5, 0.5) */
    gdouble radius;       /* of a screw's hole, or half the length of a rest */
    gdouble out_x, out_y; /* for a rest, the unit vector from the part to what it rests on */
} SkelSupport;

/* The supports of a braced part, owned by the space. Other spaces have none. */
SKEL_API const SkelSupport *skel_space_get_supports(const SkelSpace *space, gsize *count);

/* How hard each pixel of a braced part works at a step, from 0 to 1, in packed rows over the
 * shape's mask; 0 outside the part. Free with g_free(). */
SKEL_API gfloat *skel_space_map_stress(const SkelSpace *space, guint step,
                                       const SkelProgress *progress, GError **error);

/* Points are numbered from coarse to fine, so the set at a step is the points numbered below
 * skel_space_count_points() for that step. */
SKEL_API gsize skel_space_count_points(const SkelSpace *space, guint step);

/* The pixel of the canvas with this number, which must be below the count of the largest set. */
SKEL_API SkelPoint skel_space_get_point(const SkelSpace *space, gsize number);

/* The step that the options' scale option picks, or the verb's default if none is given. A step
 * or level past the end is the end; a limit that no set meets gives the nearest set. */
SKEL_API gboolean skel_space_choose_step(const SkelSpace *space, const SkelOptions *options,
                                         guint *step, GError **error);

/* ---- Picking: what a click on a pruned skeleton means ---- */

typedef struct SkelPicker SkelPicker;

/* A picker for the space that prune made with these options. Free with skel_picker_free(). */
SKEL_API SkelPicker *skel_picker_new(SkelSpace *space, const SkelOptions *options,
                                     const SkelProgress *progress, GError **error);

/* Frees the picker; its picks stay valid. */
SKEL_API void skel_picker_free(SkelPicker *picker);

/* All of the skeleton's points. The space numbers those that "drop" took after those of step 0. */
SKEL_API gsize skel_picker_count_points(const SkelPicker *picker);

typedef enum {
    SKEL_PICK_NOTHING, /* no branch is near */
    SKEL_PICK_KEEP,
    SKEL_PICK_DROP,
    SKEL_PICK_RELEASE, /* leaves a kept or dropped branch to the scale again */
    SKEL_PICK_LOOP,    /* the branch cannot be dropped */
} SkelPickAction;

typedef struct {
    SkelPickAction action;
    SkelPoint *points; /* those that it is about */
    gsize count;
    gchar *keep, *drop; /* what these two options become */
} SkelPick;

/* What a click does to the branch that `step` shows nearest to `place`, within its radius. Free
 * with skel_pick_free(). */
SKEL_API SkelPick *skel_pick_new(const SkelPicker *picker, guint step, SkelPlace place,
                                 GError **error);

/* Frees the pick with its points and texts. */
SKEL_API void skel_pick_free(SkelPick *pick);

/* ---- Objects: what measure finds ---- */

/* A place on an object's axis, with its distance from the axis's start, and the width across. */
typedef struct {
    gfloat x, y, distance, width;
    gfloat distance_mm, width_mm;
} SkelStation;

/* The columns of the file "objects" have these names. */
typedef struct {
    guint number;    /* from 1 */
    gdouble label;   /* SKEL_UNSET unless the picture is a label image */
    SkelPoint pixel; /* one of its own */
    gdouble x, y;    /* its centroid */
    gdouble area, length, mean_width, max_width, skeleton_length;
    gdouble area_mm2, length_mm, mean_width_mm, max_width_mm, skeleton_length_mm;
    guint tips, holes, pieces;
    gboolean touches_edge, is_ring, is_left_out;
    SkelStation *profile; /* about a pixel apart, and at least two; a ring's last is its first */
    gsize stations;
} SkelObject;

/* The first line of that file. */
#define SKEL_OBJECT_COLUMNS                                                                        \
    "object,label,x,y,area,length,mean_width,max_width,x0,y0,x1,y1,skeleton_length,"               \
    "x_mm,y_mm,area_mm2,length_mm,mean_width_mm,max_width_mm,x0_mm,y0_mm,x1_mm,y1_mm,"             \
    "skeleton_length_mm,direction,tortuosity,tips,holes,pieces,touches_edge"

/* Those that are left out count too. The spaces of other verbs have none. */
SKEL_API gsize skel_space_count_objects(const SkelSpace *space);

/* The object whose number is one more than `index`. Owned by the space. */
SKEL_API const SkelObject *skel_space_get_object(const SkelSpace *space, gsize index);

/* The object nearest to a pixel, within the place's radius, or NULL. */
SKEL_API const SkelObject *skel_space_find_object(const SkelSpace *space, SkelPlace place);

/* For each pixel of the shape's mask, the diameter of the largest disc that holds it within its
 * object, as a float in pixels; 0 where no object is kept. Release with skel_picture_unref(). */
SKEL_API SkelPicture *skel_space_draw_thickness(const SkelSpace *space,
                                                const SkelProgress *progress, GError **error);

/* ---- Curves: every step's figures, and what a live preview needs ---- */

typedef struct SkelCurve SkelCurve;

typedef struct {
    gsize points;
    gsize area; /* of the rebuilt shape */
    gsize lost;
    gsize tips, junctions, branches; /* 0 in spaces over the whole shape */
    gdouble diameter;                /* of the rebuilt shape, between pixel centres */
} SkelCurveRow;

#define SKEL_NEVER G_MAXUINT32

/* Measures every step of a space. Free with skel_curve_free(). */
SKEL_API SkelCurve *skel_curve_new(SkelSpace *space, const SkelProgress *progress, GError **error);

/* Frees the curve with its rows and its cover. */
SKEL_API void skel_curve_free(SkelCurve *curve);

/* The figures of a step, from 0 to the last; areas and lengths are in pixels. Owned by the
 * curve. */
SKEL_API const SkelCurveRow *skel_curve_get_row(const SkelCurve *curve, guint step);

/* For canvas row `y` of the shape's mask, from its left edge: the lowest number of a point whose
 * disc covers each pixel, or SKEL_NEVER. The rebuilt shape at a step is where this is below the
 * step's count of points. */
SKEL_API const guint32 *skel_curve_get_cover(const SkelCurve *curve, gint y);

/* ---- Results: the set at one step ---- */

typedef struct SkelResult SkelResult;

/* The set at `step`, with its figures. Copies `options`, which also say how the result is traced
 * and exported. Free with skel_result_free(). */
SKEL_API SkelResult *skel_result_new(SkelSpace *space, guint step, const SkelOptions *options,
                                     const SkelProgress *progress, GError **error);

/* The simplest way in: skel_result_new_with_inputs() with one input at most. `marks` holds the
 * protected pixels for prune (or is NULL) and the edited skeleton for rebuild. */
SKEL_API SkelResult *skel_result_new_from_mask(const SkelMask *mask, const SkelMask *marks,
                                               const SkelCanvas *canvas, const SkelOptions *options,
                                               const SkelProgress *progress, GError **error);

/* The whole way in one call: shape, scale-space, choice of step, result. `inputs` may be NULL.
 * Fails as skel_options_check() and those stages do. */
SKEL_API SkelResult *skel_result_new_with_inputs(const SkelMask *mask, const SkelInputs *inputs,
                                                 const SkelCanvas *canvas,
                                                 const SkelOptions *options,
                                                 const SkelProgress *progress, GError **error);

/* Frees the result. Masks, pictures and paths made from it stay valid. */
SKEL_API void skel_result_free(SkelResult *result);

/* The space that the result is a step of. Owned by the result. */
SKEL_API SkelSpace *skel_result_get_space(const SkelResult *result);

/* For stiffen and rebuild, whose sets are thick, tips to length and longest describe the set's
 * centre lines. */
typedef enum {
    SKEL_FIGURE_AREA, /* of the shape */
    SKEL_FIGURE_POINTS,
    SKEL_FIGURE_LOST,
    SKEL_FIGURE_TIPS,
    SKEL_FIGURE_JUNCTIONS,
    SKEL_FIGURE_BRANCHES,
    SKEL_FIGURE_PIECES,
    SKEL_FIGURE_LOOPS,
    SKEL_FIGURE_LENGTH,
    SKEL_FIGURE_STEP,
    SKEL_FIGURE_STEPS,
    SKEL_FIGURE_LONGEST, /* tip-to-tip path */
    SKEL_FIGURE_LENGTH_MM,
    SKEL_FIGURE_LONGEST_MM,
    SKEL_FIGURE_FILL,      /* points, in percent of the area */
    SKEL_FIGURE_IGNORED,   /* points given to rebuild that lie outside the shape */
    SKEL_FIGURE_STIFFNESS, /* of a part with marks, in percent of the solid's */
    SKEL_FIGURE_MASS_G,    /* of any part; the next five are those of one under a "force" */
    SKEL_FIGURE_SAG_MM,
    SKEL_FIGURE_STRESS_MPA,
    SKEL_FIGURE_SAFETY,
    SKEL_FIGURE_WEAKEST_X, /* the place on the canvas that limits the safety */
    SKEL_FIGURE_WEAKEST_Y,
    SKEL_FIGURE_OBJECTS, /* that measure has not left out */
} SkelFigure;

/* From this one on, a figure is SKEL_UNSET in the results that do not have it. */
#define SKEL_FIRST_OWN_FIGURE SKEL_FIGURE_STIFFNESS

/* The figure's JSON key; NULL past the last figure. */
SKEL_API const gchar *skel_figure_get_name(SkelFigure figure);

/* One figure. Areas and lengths are in pixels, unless its name says millimetres or percent. */
SKEL_API gdouble skel_result_get_figure(const SkelResult *result, SkelFigure figure);

/* Writes a figure into `text` as JSON and tables have it, and returns that. */
SKEL_API const gchar *skel_format_figure(gchar text[G_ASCII_DTOSTR_BUF_SIZE], gdouble figure);

/* Every figure as one line of JSON, without a line end. Free with g_free(). */
SKEL_API gchar *skel_result_to_json(const SkelResult *result);

/* Translated lines for the user if the scale could not be met or something was guessed, else NULL.
 * Owned by the result. */
SKEL_API const gchar *skel_result_get_notice(const SkelResult *result);

typedef enum {
    SKEL_LAYER_SET,      /* the skeleton, the kept centres, or the whole stiffened part */
    SKEL_LAYER_REBUILT,  /* what the set's discs cover */
    SKEL_LAYER_LOST,     /* the rest of the shape */
    SKEL_LAYER_WALL,     /* of a braced part; otherwise empty */
    SKEL_LAYER_RIBS,     /* the set without the wall */
    SKEL_LAYER_NODES,    /* tips and junctions */
    SKEL_LAYER_DISTANCE, /* dark to light; as a mask, the shape */
    SKEL_LAYER_OVERLAP,  /* discs over each pixel, blue to red; as a mask, the rebuilt shape */
} SkelLayer;

/* A layer as a new mask over the shape's bounding box. */
SKEL_API SkelMask *skel_result_draw_mask(const SkelResult *result, SkelLayer layer,
                                         const SkelProgress *progress, GError **error);

/* The layer as packed rows of 8-bit sRGB with straight alpha, covering `*rect`, which lies on the
 * canvas. Nodes, distance and overlap have colours of their own; the others take `rgba`. The set
 * and the nodes are drawn `line_width` pixels wide. Free with g_free(). */
SKEL_API guint8 *skel_result_paint(const SkelResult *result, SkelLayer layer, const guint8 rgba[4],
                                   gint line_width, SkelRect *rect, const SkelProgress *progress,
                                   GError **error);

/* The simplified shape with an anti-aliased edge, as one byte a pixel: the rebuilt shape or, for
 * stiffen and reshape, the part and the edited shape. Release with skel_picture_unref(). */
SKEL_API SkelPicture *skel_result_draw_coverage(const SkelResult *result,
                                                const SkelProgress *progress, GError **error);

/* The inputs' picture: edited, for reshape, where it may reach beyond the canvas; otherwise cut to
 * the rebuilt shape. It keeps its precision, and always has alpha. Fails with SKEL_ERROR_ARGUMENT
 * if the inputs had none. Release with skel_picture_unref(). */
SKEL_API SkelPicture *skel_result_draw_picture(const SkelResult *result,
                                               const SkelProgress *progress, GError **error);

/* What cutting the picture needs at every step of a space. It never changes once made. */
typedef struct SkelCutter SkelCutter;

/* The space must have a picture. The options are those that its shape was made with. */
SKEL_API SkelCutter *skel_cutter_new(const SkelSpace *space, const SkelOptions *options,
                                     const SkelProgress *progress, GError **error);
SKEL_API void skel_cutter_free(SkelCutter *cutter);

/* As skel_result_draw_picture(), for a result of the cutter's space. */
SKEL_API SkelPicture *skel_cutter_draw(const SkelCutter *cutter, const SkelResult *result,
                                       const SkelProgress *progress, GError **error);

/* One of a picture, strokes and a mask, to be painted again and again as a slider moves. */
typedef struct {
    SkelRect rect; /* of that one */
    SkelPicture *picture;
    guint8
        *strokes; /* packed RGBA, whose alpha is that of `colour` unless they have `own_colours` */
    gboolean own_colours;
    SkelMask *mask;
    SkelMask *wall;  /* the part of the mask that has `colour`, if the rest has `rib_colour` */
    gboolean smooth; /* the mask's edge is anti-aliased */
    gfloat colour[4], rib_colour[4]; /* RGBA, with straight alpha */
    const SkelPicture *under;        /* what shows through, in the band's format; or NULL */
} SkelArtwork;

/* Replaces the pixels of `band`, an RGBA picture that spans the artwork's columns. */
SKEL_API void skel_artwork_paint(const SkelArtwork *art, SkelPicture *band);

/* ---- Pipelines: the stages from a picture to a result, each made once ---- */

typedef struct SkelPipeline SkelPipeline;

/* Copies `options`, and shares with `earlier` the stages that they leave as they were. That may be
 * NULL; else it has the same canvas, picture and inputs, and no other thread is changing it. Free
 * with skel_pipeline_free(). */
SKEL_API SkelPipeline *skel_pipeline_new(const SkelPipeline *earlier, const SkelCanvas *canvas,
                                         const SkelOptions *options);

/* Frees the pipeline, and the stages that nothing else shares. */
SKEL_API void skel_pipeline_free(SkelPipeline *pipeline);

/* Reads the picture as the verb does, unless that is done; the other stages need this one. `within`
 * is as for skel_mask_new_from_picture(). A `source` other than SKEL_SOURCE_AUTO overrules the
 * option. */
SKEL_API gboolean skel_pipeline_read(SkelPipeline *pipeline, const SkelPicture *picture,
                                     const SkelMask *within, SkelSource source,
                                     const SkelProgress *progress, GError **error);

/* The shape, which is made unless that is done. Owned by the pipeline. */
SKEL_API SkelShape *skel_pipeline_make_shape(SkelPipeline *pipeline, const SkelProgress *progress,
                                             GError **error);

/* The same for the space, with the shape before it. Fails as skel_space_new() does. */
SKEL_API SkelSpace *skel_pipeline_make_space(SkelPipeline *pipeline, const SkelInputs *inputs,
                                             const SkelProgress *progress, GError **error);

/* A result at the options' scale, with the stages before it. Free with skel_result_free(). */
SKEL_API SkelResult *skel_pipeline_new_result(SkelPipeline *pipeline, const SkelInputs *inputs,
                                              const SkelProgress *progress, GError **error);

/* The pipeline's copy of the options. */
SKEL_API const SkelOptions *skel_pipeline_get_options(const SkelPipeline *pipeline);

/* The pixels that were read, before any cleaning; NULL until then. Owned by the pipeline. */
SKEL_API const SkelMask *skel_pipeline_get_mask(const SkelPipeline *pipeline);

/* Once the picture is read: a static, translated sentence on how. */
SKEL_API const gchar *skel_pipeline_get_how(const SkelPipeline *pipeline);

/* Once the picture is read: the pale marks that were left out, if they are so many that the
 * result's notice speaks of them, else NULL. Owned by the pipeline. */
SKEL_API const SkelMask *skel_pipeline_get_left_out(const SkelPipeline *pipeline);

/* ---- Paths ---- */

typedef struct SkelPath SkelPath;

/* Cubic Béziers within "tolerance" pixels: the set's centre lines or, for stiffen, the part's
 * outline. Free with skel_path_free(). */
SKEL_API SkelPath *skel_result_trace(const SkelResult *result, const SkelProgress *progress,
                                     GError **error);

/* The same for the outline of the shape that skel_result_draw_coverage() draws. */
SKEL_API SkelPath *skel_result_trace_outline(const SkelResult *result, const SkelProgress *progress,
                                             GError **error);

/* Frees the path with its strokes. */
SKEL_API void skel_path_free(SkelPath *path);

/* The number of strokes. They are numbered from 0, in the order in which a plotter draws them. */
SKEL_API gsize skel_path_count_strokes(const SkelPath *path);

/* Six numbers a node, as GIMP takes them: x and y of the handle before, the anchor, and the handle
 * after. The centre of pixel (0, 0) is (0.5, 0.5). Owned by the path. */
SKEL_API const gdouble *skel_path_get_stroke(const SkelPath *path, gsize stroke, gsize *nodes,
                                             gboolean *closed);

/* The width of a stroke in pixels; 1 without "stroke-widths". */
SKEL_API gdouble skel_path_get_stroke_width(const SkelPath *path, gsize stroke);

/* The sRGB colour of the stroke's ink; FALSE without "stroke-colors". */
SKEL_API gboolean skel_path_get_stroke_color(const SkelPath *path, gsize stroke, guint8 rgb[3]);

typedef enum {
    SKEL_STROKE_CENTRE_LINE,
    SKEL_STROKE_OUTLINE, /* of an area that is wider than "max-width" */
    SKEL_STROKE_HATCHING,
} SkelStrokeKind;

/* What a stroke stands for. Only the verb trace has other kinds than the first. */
SKEL_API SkelStrokeKind skel_path_get_stroke_kind(const SkelPath *path, gsize stroke);

/* ---- Edits: the option "edits" as a list ---- */

typedef enum {
    SKEL_EDIT_DROP,
    SKEL_EDIT_TURN,        /* by `amount` degrees, clockwise */
    SKEL_EDIT_STRETCH,     /* by the factor `amount` */
    SKEL_EDIT_THICKEN,     /* likewise */
    SKEL_EDIT_THICKEN_ALL, /* likewise, and without a joint */
    SKEL_EDIT_EVEN,        /* to a width of `amount` pixels, without a joint */
    SKEL_EDIT_PIN,         /* at `joint`; `amount` is a sum of SkelPinFlags */
    SKEL_EDIT_CUT,         /* from `joint` */
    SKEL_EDIT_POINT,       /* continues an edit: where a pin moves to, or a cut's next point */
    SKEL_EDIT_JOINT,       /* a hinge at `joint`, in every key */
    SKEL_EDIT_KEY,         /* starts the next pose, which begins as the one before */
} SkelEditKind;

typedef enum {
    SKEL_PIN_FIRM = 1,   /* it also keeps the shape around it from turning */
    SKEL_PIN_BEHIND = 2, /* what it moves lies behind the rest */
} SkelPinFlags;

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

/* The number of elements that the edit at `index` of an array of SkelEdit takes up: itself, and
 * each SKEL_EDIT_POINT that follows it. */
SKEL_API guint skel_edits_count_parts(const GArray *edits, guint index);

#define skel_edit_at(edits, index) (&g_array_index((edits), SkelEdit, (index)))

/* Visits the index of each edit, passing over the points that continue it. */
#define SKEL_EACH_EDIT(index, edits)                                                               \
    for (guint index = 0; (index) < (edits)->len; (index) += skel_edits_count_parts((edits), index))

/* A new array with one cut, thinned to the points that keep it within `tolerance` of `cut`. */
SKEL_API GArray *skel_edits_simplify_cut(const GArray *cut, gdouble tolerance);

/* The number of elements of one kind. */
SKEL_API guint skel_edits_count_kind(const GArray *edits, SkelEditKind kind);

/* The first index from `from` on of a pin that counts at the index `end`, or else `end`. A pin
 * counts until another is put on its pixel, in a later key. */
SKEL_API guint skel_edits_next_pin(const GArray *edits, guint from, guint end);
#define SKEL_EACH_PIN(index, edits, end)                                                           \
    for (guint index = skel_edits_next_pin((edits), 0, (end)); (index) < (end);                    \
         (index) = skel_edits_next_pin((edits), (index) + 1, (end)))

/* Where the pin at `index` is to be: its own pixel if it only holds. */
SKEL_API SkelPoint skel_edits_get_target(const GArray *edits, guint index);

/* The degrees by which that pin is turned, clockwise. They are the amount of its second element. */
SKEL_API gdouble skel_edits_get_aim(const GArray *edits, guint index);

/* The index at which the edits of a key end. Keys count from 0. */
SKEL_API guint skel_edits_find_key_end(const GArray *edits, guint key);

/* Whether edits of this kind hold in all keys, wherever they stand. */
SKEL_API gboolean skel_edit_kind_is_for_all_keys(SkelEditKind kind);

/* A new array with the edits that make one key's pose. */
SKEL_API GArray *skel_edits_select_key(const GArray *edits, guint key);

/* The frames that it takes to show each key with the options' "playback"; 0 without keys. */
SKEL_API guint skel_edits_count_least_frames(const GArray *edits, const SkelOptions *options);

/* Fails with SKEL_ERROR_ARGUMENT if there are fewer frames than that. */
SKEL_API gboolean skel_edits_check_frames(const GArray *edits, const SkelOptions *options,
                                          guint frames, GError **error);

static inline gboolean skel_points_are_equal(SkelPoint a, SkelPoint b)
{
    return a.x == b.x && a.y == b.y;
}

/* The text that skel_edits_parse() reads, with amounts to three decimals. Free with g_free(). */
SKEL_API gchar *skel_edits_to_text(const SkelEdit *edits, gsize count);

/* ---- Puppets: a picture tied to its bones, for posing again and again ---- */

typedef struct SkelPuppet SkelPuppet;

/* Ties `picture`, which may be NULL, to the bones of `shape`. A shape with a side above `side`
 * pixels is posed at a reduced size, but has the same bones and refuses the same edits. Of the
 * edits, only "even" and "cut" are read, as they change the bones.
 * Release with skel_puppet_unref(). */
SKEL_API SkelPuppet *skel_puppet_new(SkelShape *shape, SkelPicture *picture, const GArray *edits,
                                     gint side, const SkelProgress *progress, GError **error);

/* Adds a reference, on any thread, and returns `puppet`. */
SKEL_API SkelPuppet *skel_puppet_ref(SkelPuppet *puppet);

/* Drops a reference; the last one frees the puppet. */
SKEL_API void skel_puppet_unref(SkelPuppet *puppet);

/* Whether these edits have the "even" and the cuts that the puppet was made for. */
SKEL_API gboolean skel_puppet_suits(const SkelPuppet *puppet, const GArray *edits);

/* Pixel (x, y) of a pose stands for this many canvas pixels a side, from that many times (x, y). */
SKEL_API gint skel_puppet_get_reduction(const SkelPuppet *puppet);

#define SKEL_NO_BONE G_MAXUINT32

/* The number of bones. They are the pixels of the pruned skeleton, numbered outwards from each
 * piece's deepest one. */
SKEL_API gsize skel_puppet_count_bones(const SkelPuppet *puppet);

/* The bone at which the edit at `index` of an array of SkelEdit acts, or SKEL_NO_BONE if it has no
 * joint. Fails with SKEL_ERROR_ARGUMENT and the reason if the edit cannot be made. */
SKEL_API gboolean skel_puppet_check_edit(const SkelPuppet *puppet, const GArray *edits, guint index,
                                         guint *bone, GError **error);

/* The tips and junctions of the bones, as an array of SkelPoint for g_array_unref(): good places
 * for pins. A `scale` of 0 gives all of them, and 100 only the ends of the longest limbs. */
SKEL_API GArray *skel_puppet_list_landmarks(const SkelPuppet *puppet, gdouble scale);

/* Likewise the places at which limbs bend: good places for joints. */
SKEL_API GArray *skel_puppet_list_bends(const SkelPuppet *puppet);

typedef enum {
    SKEL_STEP_OUTWARD,
    SKEL_STEP_INWARD,
    SKEL_STEP_NEXT_LIMB,
    SKEL_STEP_PREVIOUS_LIMB,
} SkelJointStep;

/* For a keyboard: the joint a little further along the limb, or at the start of another limb. From
 * SKEL_NO_BONE it is the first limb's. */
SKEL_API guint skel_puppet_step(const SkelPuppet *puppet, guint bone, SkelJointStep step);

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

/* Applies an array of SkelEdit, which the puppet must suit. Fails with SKEL_ERROR_ARGUMENT, naming
 * the edit, if one cannot be made. Of `options`, which may be NULL, "interpolation" is read. Free
 * with skel_pose_free(). */
SKEL_API SkelPose *skel_pose_new(SkelPuppet *puppet, const GArray *edits,
                                 const SkelOptions *options, const SkelProgress *progress,
                                 GError **error);

/* Frees the pose and its picture. */
SKEL_API void skel_pose_free(SkelPose *pose);

/* The posed picture, with alpha and at the puppet's reduction. Owned by the pose. */
SKEL_API SkelPicture *skel_pose_get_picture(const SkelPose *pose);

/* Where the pose has a bone, which must be below skel_puppet_count_bones(). */
SKEL_API SkelBone skel_pose_get_bone(const SkelPose *pose, guint bone);

/* The bone that a pointer at this place of the canvas means: the nearest of the limb that is seen
 * there, or else the nearest within `reach`, or else SKEL_NO_BONE. */
SKEL_API guint skel_pose_pick_bone(const SkelPose *pose, gdouble x, gdouble y, gdouble reach);

/* A new mask of the pixels of the pose's picture that show the limb beyond this bone. */
SKEL_API SkelMask *skel_pose_draw_limb(const SkelPose *pose, guint bone, GError **error);

/* Sets `x` and `y` to where the pose has the centre of a pixel of the unedited picture. */
SKEL_API void skel_pose_locate(const SkelPose *pose, SkelPoint pixel, gdouble *x, gdouble *y);

/* The reverse: the pixel of the unedited shape that is seen at this place of the canvas, or else
 * nearest to it within `reach` pixels. FALSE if there is none. */
SKEL_API gboolean skel_pose_pick_pixel(const SkelPose *pose, gdouble x, gdouble y, gdouble reach,
                                       SkelPoint *pixel);

#define SKEL_MAX_FRAMES 256

/* The frames of a preview, which can be posed in any order. */
typedef struct SkelFilm SkelFilm;

/* Solves the keys. Fails as skel_pose_new() and skel_edits_check_frames() do. */
SKEL_API SkelFilm *skel_film_new(SkelPuppet *puppet, const GArray *edits,
                                 const SkelOptions *options, guint frames,
                                 const SkelProgress *progress, GError **error);

/* Frees the film; its poses stay. */
SKEL_API void skel_film_free(SkelFilm *film);

/* The pose in one frame, from 0. Free with skel_pose_free(). */
SKEL_API SkelPose *skel_film_new_pose(const SkelFilm *film, guint frame,
                                      const SkelProgress *progress, GError **error);

/* Gets frame number `index`, from 0, which stays the caller's. FALSE, with the error set, stops. */
typedef gboolean (*SkelFrameFunc)(SkelPicture *frame, guint index, gpointer user_data,
                                  GError **error);

/* Draws `count` frames of a result of reshape, through its keys or from rest to its pose. All
 * cover one rectangle, which holds the canvas. Fails with SKEL_ERROR_ARGUMENT for another verb. */
SKEL_API gboolean skel_result_draw_frames(const SkelResult *result, guint count, SkelFrameFunc take,
                                          gpointer user_data, const SkelProgress *progress,
                                          GError **error);

/* Gets a pose that serves only for skel_pose_draw_layer(). FALSE, with the error set, stops. */
typedef gboolean (*SkelPoseFunc)(const SkelPose *pose, guint index, gpointer user_data,
                                 const SkelProgress *progress, GError **error);

/* Visits the poses of those frames or, with a `count` of 0, the result's own pose. */
SKEL_API gboolean skel_result_visit_poses(const SkelResult *result, guint count, SkelPoseFunc visit,
                                          gpointer user_data, const SkelProgress *progress,
                                          GError **error);

/* One layer of the figure in such a pose, with alpha. Where a part of the figure lies in front, it
 * hides what the layer has behind it. Fails with SKEL_ERROR_ARGUMENT after the edit "even". */
SKEL_API SkelPicture *skel_pose_draw_layer(const SkelPose *pose, SkelPicture *layer,
                                           const SkelProgress *progress, GError **error);

/* Sets `background` to a copy of the picture, with alpha, in which what the grey `selection`
 * touches is filled from its surroundings. It stays NULL if nothing shows outside the selection. */
SKEL_API gboolean skel_backfill(const SkelPicture *picture, const SkelPicture *selection,
                                SkelPicture **background, const SkelProgress *progress,
                                GError **error);

/* ---- Files ---- */

/* What the file option called `name` ("svg", "branches", ...) would hold. Release with
 * g_bytes_unref(). */
SKEL_API GBytes *skel_result_export(const SkelResult *result, const gchar *name,
                                    const SkelProgress *progress, GError **error);

/* Files that appear together or not at all. Each is written beside its place and moved there by
 * skel_files_commit(); freeing the batch before that leaves the disk as it was. "-" is standard
 * output. That, a pipe, a device or a link to an open descriptor is written to, not replaced. */
typedef struct SkelFiles SkelFiles;

/* An empty batch. Free with skel_files_free(). */
SKEL_API SkelFiles *skel_files_new(void);

/* Frees the batch, and removes whatever it has written but not committed. */
SKEL_API void skel_files_free(SkelFiles *files);

#define SKEL_TEMPORARY_PREFIX ".skelscale-"

/* For a program that can be killed, and must find its unfinished files again: their names will
 * begin with `prefix`, which must itself begin with the above and have no further dot. It is
 * borrowed. */
SKEL_API void skel_files_set_prefix(SkelFiles *files, const gchar *prefix);

/* The name that symbolic links lead to, for g_free(). If one of them stands for an open descriptor
 * of this process, it stops there and sets `descriptor`, which is otherwise -1. */
SKEL_API gchar *skel_follow_links(const gchar *path, gint *descriptor);

/* Makes the batch refuse to write to `path`, under any of its names. For inputs. */
SKEL_API void skel_files_protect(SkelFiles *files, const gchar *path);

/* The same text for all names of one file, also of one that does not exist yet. Free it with
 * g_free(). */
SKEL_API gchar *skel_files_identify(const gchar *path);

/* Writes `content` beside `path`, a name in the file system's encoding. Fails with SKEL_ERROR_FILE
 * if it cannot, or if the file is protected or in the batch already. */
SKEL_API gboolean skel_files_add(SkelFiles *files, const gchar *path, GBytes *content,
                                 GError **error);

/* Moves every file into its place. Fails with SKEL_ERROR_FILE. */
SKEL_API gboolean skel_files_commit(SkelFiles *files, GError **error);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(SkelOptions, skel_options_free)
G_DEFINE_AUTOPTR_CLEANUP_FUNC(SkelMask, skel_mask_free)
G_DEFINE_AUTOPTR_CLEANUP_FUNC(SkelPicture, skel_picture_unref)
G_DEFINE_AUTOPTR_CLEANUP_FUNC(SkelInputs, skel_inputs_free)
G_DEFINE_AUTOPTR_CLEANUP_FUNC(SkelShape, skel_shape_unref)
G_DEFINE_AUTOPTR_CLEANUP_FUNC(SkelSpace, skel_space_unref)
G_DEFINE_AUTOPTR_CLEANUP_FUNC(SkelPicker, skel_picker_free)
G_DEFINE_AUTOPTR_CLEANUP_FUNC(SkelPick, skel_pick_free)
G_DEFINE_AUTOPTR_CLEANUP_FUNC(SkelCurve, skel_curve_free)
G_DEFINE_AUTOPTR_CLEANUP_FUNC(SkelResult, skel_result_free)
G_DEFINE_AUTOPTR_CLEANUP_FUNC(SkelPipeline, skel_pipeline_free)
G_DEFINE_AUTOPTR_CLEANUP_FUNC(SkelPath, skel_path_free)
G_DEFINE_AUTOPTR_CLEANUP_FUNC(SkelPuppet, skel_puppet_unref)
G_DEFINE_AUTOPTR_CLEANUP_FUNC(SkelCutter, skel_cutter_free)
G_DEFINE_AUTOPTR_CLEANUP_FUNC(SkelPose, skel_pose_free)
G_DEFINE_AUTOPTR_CLEANUP_FUNC(SkelFilm, skel_film_free)
G_DEFINE_AUTOPTR_CLEANUP_FUNC(SkelFiles, skel_files_free)

G_END_DECLS

#endif
