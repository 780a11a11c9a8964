// SPDX-License-Identifier: GPL-2.0-only
/*
 * The way from a character display's text device into the core.
 */

#include <linux/export.h>

#include <drm/drm_drv.h>

#include "core.h"

struct device *ssdlcd_device(const struct ssdlcd *lcd)
{
	return lcd->drm.dev;
}
EXPORT_SYMBOL_GPL(ssdlcd_device);

void ssdlcd_size_in_cells(const struct ssdlcd *lcd, unsigned int *columns, unsigned int *lines)
{
	const struct drm_rect screen = ssdlcd_screen(lcd);

	*columns = screen.x2 / SSDLCD_CELL_WIDTH;
	*lines = screen.y2 / SSDLCD_CELL_HEIGHT;
}
EXPORT_SYMBOL_GPL(ssdlcd_size_in_cells);

void ssdlcd_get(struct ssdlcd *lcd)
{
	drm_dev_get(&lcd->drm);
}
EXPORT_SYMBOL_GPL(ssdlcd_get);

void ssdlcd_put(struct ssdlcd *lcd)
{
	drm_dev_put(&lcd->drm);
}
EXPORT_SYMBOL_GPL(ssdlcd_put);

bool ssdlcd_decodes_utf8(const struct ssdlcd *lcd)
{
	return READ_ONCE(lcd->config.settings.charset) == SSDLCD_CHARSET_UTF8;
}
EXPORT_SYMBOL_GPL(ssdlcd_decodes_utf8);

int ssdlcd_show_text(struct ssdlcd *lcd, const struct ssdlcd_cells *cells,
		     const struct ssdlcd_text_mode *mode)
{
	struct ssdlcd_picture *picture = &lcd->picture;
	int ret = 0;

	if (mutex_lock_interruptible(&lcd->lock))
		return -ERESTARTSYS;

	if (lcd->unbound) {
		ret = -ENODEV;
	} else {
		picture->owner = SSDLCD_OWNER_TEXT;
		picture->blanked = !mode->display;
		picture->text_cells = *cells;
		picture->text = *mode;
		lcd->frames++;
		ssdlcd_picture_redraw(lcd);
		ssdlcd_sync(lcd);
	}

	mutex_unlock(&lcd->lock);

	return ret;
}
EXPORT_SYMBOL_GPL(ssdlcd_show_text);

void ssdlcd_set_text_backlight(struct ssdlcd *lcd, bool on)
{
	mutex_lock(&lcd->lock);
	lcd->picture.text.backlight = on;
	if (!lcd->unbound && lcd->picture.owner == SSDLCD_OWNER_TEXT) {
		ssdlcd_picture_redraw(lcd);
		ssdlcd_sync(lcd);
	}
	mutex_unlock(&lcd->lock);
}
EXPORT_SYMBOL_GPL(ssdlcd_set_text_backlight);
