/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The inside of the inputs. */
#ifndef SKEL_INPUTS_H
#define SKEL_INPUTS_H

#include "base/base.h"

/* Each may be NULL. */
struct SkelInputs {
    const SkelMask *protect, *from, *hold, *load, *rest;
    SkelPicture *picture;
};

#endif
