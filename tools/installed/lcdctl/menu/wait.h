/* SPDX-License-Identifier: GPL-2.0-only */
/* What the dialogs and "lcdctl key" share: waiting for a press, until a timeout. */
#ifndef LCDCTL_WAIT_H
#define LCDCTL_WAIT_H

#include <poll.h>

#include "keys/keys.h"

enum { EXIT_BACK = 4, EXIT_TIMED_OUT = 124 };

enum wait_result { WAIT_GOES_ON, WAIT_TIMED_OUT, WAIT_ABANDONED };

void wait_begin(struct device *device, unsigned int key_flags);
enum wait_result wait_for_keys(struct pollfd *other, double until);

#endif
