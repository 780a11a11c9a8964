/* SPDX-License-Identifier: GPL-2.0-only */
#include <drm/drm_client.h>
