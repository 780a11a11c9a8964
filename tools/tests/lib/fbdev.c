// SPDX-License-Identifier: GPL-2.0-only
/* An fbdev client. */

#include <sys/ioctl.h>
#include <sys/mman.h>
#include <sys/stat.h>
#include <sys/sysmacros.h>

#include "fbdev.h"
#include "system.h"

static void fbdev_close(void *object)
{
	struct fbdev *fbdev = object;

	close(fbdev->fd);
	fbdev->fd = -1;
}

struct fbdev *fbdev_open(const char *node)
{
	struct fbdev *fbdev = test_alloc(sizeof(*fbdev));
	struct fb_var_screeninfo *var = &fbdev->var;

	fbdev->fd = CHECK_SYS(open(node, O_RDWR | O_CLOEXEC));
	test_defer(fbdev_close, fbdev);
	CHECK_SYS(ioctl(fbdev->fd, FBIOGET_VSCREENINFO, var));
	CHECK_SYS(ioctl(fbdev->fd, FBIOGET_FSCREENINFO, &fbdev->fix));
	fbdev->picture = surface_new(var->bits_per_pixel == 16 ? DRM_FORMAT_RGB565 :
				     DRM_FORMAT_XRGB8888, var->xres, var->yres);
	CHECK_EQ(fbdev->fix.line_length, fbdev->picture->pitch);

	return fbdev;
}

int fbdev_write(struct fbdev *fbdev, int first_row, int rows)
{
	size_t start = first_row * fbdev->picture->pitch, size = rows * fbdev->picture->pitch;
	long written = sys_result(pwrite(fbdev->fd, fbdev->picture->data + start, size, start));

	CHECK(written < 0 || written == size);

	return MIN(written, 0);
}

static void fbdev_unmap(void *object)
{
	struct surface *screen = object;

	munmap(screen->data, screen->pitch * screen->height);
}

struct surface *fbdev_map(struct fbdev *fbdev)
{
	struct surface *screen = test_alloc(sizeof(*screen));

	*screen = *fbdev->picture;
	screen->data = mmap(NULL, screen->pitch * screen->height, PROT_READ | PROT_WRITE,
			    MAP_SHARED, fbdev->fd, 0);
	CHECK(screen->data != MAP_FAILED);
	test_defer(fbdev_unmap, screen);

	return screen;
}

int fbdev_blank(struct fbdev *fbdev, bool blank)
{
	return sys_result(ioctl(fbdev->fd, FBIOBLANK,
				blank ? FB_BLANK_POWERDOWN : FB_BLANK_UNBLANK));
}

/* Otherwise the console would move on to another panel when this one goes. */
static void release_console(void *unused)
{
	(void)unused;
	for (int i = 0; file_exists(str("/sys/class/vtconsole/vtcon%d", i)); i++)
		if (strstr(file_text(str("/sys/class/vtconsole/vtcon%d/name", i)), "frame buffer"))
			CHECK_OK(file_write(str("/sys/class/vtconsole/vtcon%d/bind", i), "0"));
}

void fbdev_take_console(struct fbdev *fbdev)
{
	struct fb_con2fbmap map = { .console = 1 };
	struct stat node;

	CHECK_SYS(fstat(fbdev->fd, &node));
	map.framebuffer = minor(node.st_rdev);
	test_defer(release_console, NULL);
	CHECK_SYS(ioctl(fbdev->fd, FBIOPUT_CON2FBMAP, &map));
}
