/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * A panel, as the files of the core share it. Each part is defined by the
 * header of the code that works on it, so a file sees only the parts it needs.
 */

#ifndef SSDLCD_DEVICE_H
#define SSDLCD_DEVICE_H

#include <linux/mutex.h>

#include <drm/drm_device.h>

#include "chip.h"

struct lcd_device;
struct ssdlcd_hw;
struct ssdlcd_kms;
struct ssdlcd_origin;
struct ssdlcd_pattern_state;
struct ssdlcd_picture;
struct ssdlcd_power;
struct ssdlcd_state;

/**
 * struct ssdlcd - a panel
 * @drm: Its reference keeps this structure and its parts, also after an unbind.
 * @kms: The mode-setting objects, which DRM's own locks cover.
 * @origin: The properties that the probe read.
 * @lock: Covers all that follows.
 * @config: What the chip's registers should hold.
 * @picture: What the glass should show.
 * @pattern: What the test patterns need. Only pattern.c sees inside.
 * @state: What the chip is doing. Only state.c sees inside.
 * @hw: When the bus is used. Only hw.c sees inside.
 * @power: The supplies, the reset pin and the backlight. They go with the unbind.
 * @bus: The way to the chip. It goes with the unbind.
 * @class_device: In the lcd class, or NULL. It goes once no setting can change any more.
 */
struct ssdlcd {
	struct drm_device drm;
	struct ssdlcd_kms *kms;
	struct ssdlcd_origin *origin;

	struct mutex lock;	/* see above */
	struct ssdlcd_config config;
	struct ssdlcd_picture *picture;
	struct ssdlcd_pattern_state *pattern;
	struct ssdlcd_state *state;
	struct ssdlcd_hw *hw;
	struct ssdlcd_power *power;
	struct ssdlcd_bus *bus;
	struct lcd_device *class_device;
};

static inline struct ssdlcd *to_ssdlcd(struct drm_device *drm)
{
	return container_of(drm, struct ssdlcd, drm);
}

static inline bool ssdlcd_has(const struct ssdlcd *lcd, u32 features)
{
	return (lcd->config.board.features & features) == features;
}

#endif /* SSDLCD_DEVICE_H */
