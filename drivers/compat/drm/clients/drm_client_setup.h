/* SPDX-License-Identifier: GPL-2.0-only */
/* compat.h has drm_client_setup(), which needs the driver's own headers first. */
#include <drm/drm_client.h>
