// SPDX-License-Identifier: GPL-2.0-only
/*
 * Framebuffers that stay mapped for as long as they live.
 *
 * The shadow-plane helpers map a buffer for each commit, at a cost that follows
 * the buffer's size and not the glass's. A lasting mapping also lets a change
 * of gamma or dither convert the picture again between commits.
 */

#include <linux/slab.h>

#include <drm/drm_atomic_helper.h>
#include <drm/drm_damage_helper.h>
#include <drm/drm_file.h>
#include <drm/drm_gem_framebuffer_helper.h>
#include <drm/drm_gem_shmem_helper.h>
#include <drm/drm_mode_config.h>

#include "framebuffer.h"
#include "../compat.h"

static void ssdlcd_fb_destroy(struct drm_framebuffer *base)
{
	struct ssdlcd_framebuffer *fb = to_ssdlcd_framebuffer(base);

	if (fb->pixels) {
		if (fb->in_kernel)
			ssdlcd_reclaim_fbdev_pages(base->obj[0]);
		drm_gem_fb_vunmap(base, fb->map);
	}

	drm_gem_fb_destroy(base);
}

static const struct drm_framebuffer_funcs ssdlcd_fb_funcs = {
	.destroy = ssdlcd_fb_destroy,
	.create_handle = drm_gem_fb_create_handle,
	.dirty = drm_atomic_helper_dirtyfb,
};

static struct drm_framebuffer *ssdlcd_fb_create(struct drm_device *drm, struct drm_file *file,
						SSDLCD_FB_INFO_PARAMETER
						const struct drm_mode_fb_cmd2 *request)
{
	struct iosys_map pixels[DRM_FORMAT_MAX_PLANES];
	struct ssdlcd_framebuffer *fb;
	int ret;

	fb = kzalloc(sizeof(*fb), GFP_KERNEL);
	if (!fb)
		return ERR_PTR(-ENOMEM);
	fb->in_kernel = !file->filp;

	ret = drm_gem_fb_init_with_funcs(drm, &fb->base, file, SSDLCD_FB_INFO_ARGUMENT request,
					 &ssdlcd_fb_funcs);
	if (ret) {
		kfree(fb);
		return ERR_PTR(ret);
	}

	/* The ID is public already, so the plane's check refuses a framebuffer without pixels. */
	ret = drm_gem_fb_vmap(&fb->base, fb->map, pixels);
	if (!ret && pixels->is_iomem) {
		drm_gem_fb_vunmap(&fb->base, fb->map);
		ret = -EOPNOTSUPP;
	}
	if (ret) {
		drm_framebuffer_put(&fb->base);
		return ERR_PTR(ret);
	}
	WRITE_ONCE(fb->pixels, pixels->vaddr);

	return &fb->base;
}

const struct drm_mode_config_funcs ssdlcd_mode_config_funcs = {
	.fb_create = ssdlcd_fb_create,
	.atomic_check = drm_atomic_helper_check,
	.atomic_commit = drm_atomic_helper_commit,
};
