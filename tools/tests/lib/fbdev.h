/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * An fbdev client. The kernel passes its drawing on later, so judge it with
 * WAIT_PICTURE(). The guest boots with fbcon=map:O, which keeps the console off
 * every panel until a test asks for it.
 */
#ifndef TESTS_FBDEV_H
#define TESTS_FBDEV_H

#include <linux/fb.h>

#include "surface.h"

struct fbdev {
	int fd;
	struct fb_var_screeninfo var;
	struct fb_fix_screeninfo fix;
	/* A picture of the screen's size and format, in the test's own memory. */
	struct surface *picture;
};

/* Opens a node, such as panel_fbdev(), until the test ends or test_release(). */
struct fbdev *fbdev_open(const char *node);
/* Writes these rows of fbdev->picture with one write(). */
__must_check int fbdev_write(struct fbdev *fbdev, int first_row, int rows);
/* Maps the screen, until the test ends or test_release(). */
struct surface *fbdev_map(struct fbdev *fbdev);
__must_check int fbdev_blank(struct fbdev *fbdev, bool blank);
/* Puts the virtual consoles on this screen until the test ends. */
void fbdev_take_console(struct fbdev *fbdev);

#endif
