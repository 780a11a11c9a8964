/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Keeping the kernel's console off the panels that the user names.
 */

#ifndef SSDLCD_CONSOLE_H
#define SSDLCD_CONSOLE_H

struct device;
struct fb_info;

struct fb_info *ssdlcd_console_divert(struct device *dev);
void ssdlcd_console_release(struct fb_info *placeholder);

#endif /* SSDLCD_CONSOLE_H */
