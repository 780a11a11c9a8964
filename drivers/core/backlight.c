// SPDX-License-Identifier: GPL-2.0-only
/*
 * Keeping fbdev's blanking away from a panel's backlight.
 *
 * The backlight core counts the fbdevs that are unblanked, whichever screens they
 * belong to, and switches every backlight off when its count reaches zero. Ours
 * follows its own glass, so we add more to the count than all fbdevs can take away.
 *
 * The core offers a consumer nothing else. &fb_info.bl_dev keeps our fbdev from other
 * backlights, but not other fbdevs from ours, and &backlight_ops.controls_device
 * belongs to the backlight's own driver.
 */

#include <linux/backlight.h>
#include <linux/device.h>
#include <linux/fb.h>

#include "backlight.h"

#define RESERVED_USES	(FB_MAX + 1)

static void ssdlcd_backlight_add_uses(struct backlight_device *backlight, int uses)
{
	mutex_lock(&backlight->ops_lock);
	backlight->use_count = max(backlight->use_count + uses, 0);
	mutex_unlock(&backlight->ops_lock);
}

static void ssdlcd_backlight_give_back(void *backlight)
{
	ssdlcd_backlight_add_uses(backlight, -RESERVED_USES);
}

int devm_ssdlcd_backlight_reserve(struct device *dev, struct backlight_device *backlight)
{
	if (!backlight)
		return 0;

	ssdlcd_backlight_add_uses(backlight, RESERVED_USES);

	return devm_add_action_or_reset(dev, ssdlcd_backlight_give_back, backlight);
}
