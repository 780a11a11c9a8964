/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Framebuffers that stay mapped.
 */

#ifndef SSDLCD_FRAMEBUFFER_H
#define SSDLCD_FRAMEBUFFER_H

#include <linux/iosys-map.h>

#include <drm/drm_framebuffer.h>

/**
 * struct ssdlcd_framebuffer - a framebuffer and its mapping
 * @base: What DRM sees.
 * @map: The whole buffer.
 * @pixels: Its first pixel; NULL until it is mapped.
 * @in_kernel: A client in the kernel made it, such as the fbdev emulation.
 */
struct ssdlcd_framebuffer {
	struct drm_framebuffer base;
	struct iosys_map map[DRM_FORMAT_MAX_PLANES];
	const u8 *pixels;
	bool in_kernel;
};

static inline struct ssdlcd_framebuffer *to_ssdlcd_framebuffer(struct drm_framebuffer *fb)
{
	return container_of(fb, struct ssdlcd_framebuffer, base);
}

extern const struct drm_mode_config_funcs ssdlcd_mode_config_funcs;

#endif /* SSDLCD_FRAMEBUFFER_H */
