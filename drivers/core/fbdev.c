// SPDX-License-Identifier: GPL-2.0-only
/**
 * DOC: fbdev
 *
 * /dev/fbN, on a buffer of our own.
 *
 * DRM's helper decides when fbdev is on the plane, so a DRM master wins as with
 * any driver. What it puts there is a framebuffer without memory, which stands
 * for whichever depth and page fbdev has at the time. Drawing then goes from our
 * buffer to the chip without a commit.
 *
 * A write(), a pan and the console add to the damage and schedule the work of the
 * deferred I/O, which also finds the stores to a mapping. That work alone sends,
 * so fsync() waits for all of them.
 */

#include <linux/fb.h>
#include <linux/highmem.h>
#include <linux/module.h>
#include <linux/pagemap.h>
#include <linux/rmap.h>
#include <linux/slab.h>
#include <linux/spinlock.h>
#include <linux/vmalloc.h>
#include <linux/workqueue.h>

#include <drm/drm_fb_helper.h>
#include <drm/drm_fourcc.h>
#include <drm/drm_managed.h>

#include "device.h"
#include "fbdev.h"
#include "fbdev-mode.h"
#include "kms.h"
#include "vblank.h"
#include "view.h"
#include "../compat/compat.h"

/* How long drawing is gathered at most, so that a frame goes out whole and only once. */
#define GATHER_MS	10

/**
 * struct ssdlcd_fbdev - a panel's /dev/fbN
 * @fb: What stands for it on the plane. Its last reference frees this structure.
 * @buffer: The pixels. It holds every page at the greatest depth, so it never moves.
 * @deferred_io: Finds the stores to a mapping.
 * @mapping: That of the file which was mapped last.
 * @users: Open files, under the lock of &struct fb_info.
 * @gather_until: In jiffies. Until then a write is taken to continue the last one.
 * @lock: Covers what follows. The console draws in any context.
 * @format: The pixels' format.
 * @pitch: Bytes in a row.
 * @top: The first row that shows.
 * @damage: What is still to be sent, in the coordinates of @buffer.
 * @drawn: Somebody has drawn since the probe.
 * @mapped: A mapping of @buffer may exist.
 */
struct ssdlcd_fbdev {
	struct drm_framebuffer fb;
	u8 *buffer;
	struct fb_deferred_io deferred_io;
	struct address_space *mapping;
	unsigned int users;
	unsigned long gather_until;

	spinlock_t lock;	/* see above */
	u32 format;
	unsigned int pitch;
	unsigned int top;
	struct drm_rect damage;
	bool drawn;
	bool mapped;
};

static struct ssdlcd_fbdev *fb_to_fbdev(struct drm_framebuffer *fb)
{
	return container_of(fb, struct ssdlcd_fbdev, fb);
}

static struct ssdlcd_fbdev *info_to_fbdev(struct fb_info *info)
{
	struct drm_fb_helper *helper = info->par;

	return fb_to_fbdev(helper->fb);
}

static size_t ssdlcd_fbdev_buffer_size(const struct ssdlcd_fbdev *fbdev)
{
	return SSDLCD_FBDEV_PAGES * fbdev->fb.height * fbdev->fb.pitches[0];
}

bool ssdlcd_fbdev_get_source(struct drm_framebuffer *fb, struct ssdlcd_source *source)
{
	struct ssdlcd_fbdev *fbdev = fb_to_fbdev(fb);
	bool drawn;
	u8 *page;

	spin_lock_irq(&fbdev->lock);
	page = fbdev->buffer + fbdev->top * fbdev->pitch;
	source->pitch = fbdev->pitch;
	source->format = fbdev->format;
	drawn = fbdev->drawn;
	spin_unlock_irq(&fbdev->lock);

	/* In an aliasing cache, our view of the buffer does not see stores to a mapping. */
	flush_kernel_vmap_range(page, source->pitch * fb->height);
	source->pixels = page;

	return drawn;
}

static void ssdlcd_fbdev_add_damage(struct ssdlcd_fbdev *fbdev, int x, int y, int width, int height)
{
	struct drm_rect *damage = &fbdev->damage;

	lockdep_assert_held(&fbdev->lock);

	if (!drm_rect_visible(damage)) {
		drm_rect_init(damage, x, y, width, height);
		return;
	}

	damage->x1 = min(damage->x1, x);
	damage->y1 = min(damage->y1, y);
	damage->x2 = max(damage->x2, x + width);
	damage->y2 = max(damage->y2, y + height);
}

static void ssdlcd_fbdev_bytes_drawn(struct ssdlcd_fbdev *fbdev, size_t offset, size_t length)
{
	unsigned int first, last;

	spin_lock_irq(&fbdev->lock);
	first = offset / fbdev->pitch;
	last = (offset + length - 1) / fbdev->pitch;
	ssdlcd_fbdev_add_damage(fbdev, 0, first, fbdev->fb.width, last - first + 1);
	fbdev->drawn = true;
	spin_unlock_irq(&fbdev->lock);
}

/*
 * The deferred I/O protects a page without waiting for the fault that listed it. That
 * fault may then make it writable again, and no later store to it would be found.
 */
static void ssdlcd_fbdev_protect(struct ssdlcd_fbdev *fbdev, struct fb_deferred_io_pageref *ref)
{
	lock_page(ref->page);
	mapping_wrprotect_range(READ_ONCE(fbdev->mapping), ref->offset >> PAGE_SHIFT,
				page_to_pfn(ref->page), 1);
	unlock_page(ref->page);
}

static void ssdlcd_fbdev_deferred_io(struct fb_info *info, struct list_head *pages)
{
	struct ssdlcd_fbdev *fbdev = info_to_fbdev(info);
	const struct drm_rect screen = DRM_RECT_INIT(0, 0, fbdev->fb.width, fbdev->fb.height);
	struct fb_deferred_io_pageref *page;
	struct drm_rect clip;

	list_for_each_entry(page, pages, list) {
		ssdlcd_fbdev_protect(fbdev, page);
		ssdlcd_fbdev_bytes_drawn(fbdev, page->offset, PAGE_SIZE);
	}

	spin_lock_irq(&fbdev->lock);
	clip = fbdev->damage;
	drm_rect_translate(&clip, 0, -fbdev->top);
	fbdev->damage = (struct drm_rect) {};
	spin_unlock_irq(&fbdev->lock);

	if (drm_rect_intersect(&clip, &screen))
		ssdlcd_view_send(&fbdev->fb, &clip);
}

static void ssdlcd_fbdev_send_now(struct fb_info *info)
{
	schedule_delayed_work(&info->deferred_work, 0);
	flush_delayed_work(&info->deferred_work);
}

static ssize_t ssdlcd_fbdev_read(struct fb_info *info, char __user *to, size_t count, loff_t *pos)
{
	return simple_read_from_buffer(to, count, pos, info->screen_buffer,
				       READ_ONCE(info->screen_size));
}

/*
 * A write goes out at once if it stands alone or ends a page. The rows of a program
 * that writes them one by one are gathered, since the chip takes eight at a time.
 */
static void ssdlcd_fbdev_schedule_write(struct fb_info *info, size_t end)
{
	struct ssdlcd_fbdev *fbdev = info_to_fbdev(info);
	size_t page_size = READ_ONCE(info->fix.line_length) * fbdev->fb.height;
	bool gather = time_is_after_eq_jiffies(READ_ONCE(fbdev->gather_until)) && end % page_size;

	WRITE_ONCE(fbdev->gather_until, jiffies + msecs_to_jiffies(GATHER_MS));
	schedule_delayed_work(&info->deferred_work, gather ? fbdev->deferred_io.delay : 0);
}

static ssize_t ssdlcd_fbdev_write(struct fb_info *info, const char __user *from, size_t count,
				  loff_t *pos)
{
	size_t size = READ_ONCE(info->screen_size), start = *pos;
	ssize_t ret;

	if (*pos < 0 || *pos > size)
		return -EFBIG;
	if (!count)
		return 0;
	if (start == size)
		return -ENOSPC;

	/* A copy that faults zeroes the rest of its target, so leave out what cannot be read. */
	count = min(count, size - start);
	count -= fault_in_readable(from, count);
	if (!count)
		return -EFAULT;

	ret = simple_write_to_buffer(info->screen_buffer, size, pos, from, count);
	ssdlcd_fbdev_bytes_drawn(info_to_fbdev(info), start, count);
	ssdlcd_fbdev_schedule_write(info, start + count);

	return ret;
}

static void ssdlcd_fbdev_console_drawn(struct fb_info *info, int x, int y, int width, int height)
{
	struct ssdlcd_fbdev *fbdev = info_to_fbdev(info);
	unsigned long flags;

	/* The processor that crashed may hold any lock, and no work would run. */
	if (oops_in_progress)
		return;

	spin_lock_irqsave(&fbdev->lock, flags);
	ssdlcd_fbdev_add_damage(fbdev, x, y, width, height);
	fbdev->drawn = true;
	spin_unlock_irqrestore(&fbdev->lock, flags);

	schedule_delayed_work(&info->deferred_work, fbdev->deferred_io.delay);
}

static void ssdlcd_fbdev_fillrect(struct fb_info *info, const struct fb_fillrect *rect)
{
	sys_fillrect(info, rect);
	ssdlcd_fbdev_console_drawn(info, rect->dx, rect->dy, rect->width, rect->height);
}

static void ssdlcd_fbdev_copyarea(struct fb_info *info, const struct fb_copyarea *area)
{
	sys_copyarea(info, area);
	ssdlcd_fbdev_console_drawn(info, area->dx, area->dy, area->width, area->height);
}

/* sys_imageblit() of older kernels loses its place between rows that are no whole words. */
static void ssdlcd_fbdev_blit_rows(struct fb_info *info, const struct fb_image *image)
{
	unsigned int pitch = image->depth == 1 ? BITS_TO_BYTES(image->width) : image->width;
	struct fb_image row = *image;

	for (row.height = 1; row.dy < image->dy + image->height; row.dy++) {
		sys_imageblit(info, &row);
		row.data += pitch;
	}
}

static void ssdlcd_fbdev_imageblit(struct fb_info *info, const struct fb_image *image)
{
	if (IS_ALIGNED(info->fix.line_length, sizeof(u32)))
		sys_imageblit(info, image);
	else
		ssdlcd_fbdev_blit_rows(info, image);

	ssdlcd_fbdev_console_drawn(info, image->dx, image->dy, image->width, image->height);
}

/* Access past smem_len raises SIGBUS, so that must not shrink under a mapping. */
static void ssdlcd_fbdev_update_length(struct fb_info *info)
{
	struct ssdlcd_fbdev *fbdev = info_to_fbdev(info);

	lockdep_assert_held(&fbdev->lock);

	if (!fbdev->mapped || info->screen_size > info->fix.smem_len)
		info->fix.smem_len = info->screen_size;
}

/* Follow the depth and the pages of @info, and show them from row @top on. */
static void ssdlcd_fbdev_set_layout(struct fb_info *info, unsigned int top)
{
	const struct fb_var_screeninfo *var = &info->var;
	unsigned int pitch = DIV_ROUND_UP(var->xres * var->bits_per_pixel, BITS_PER_BYTE);
	struct ssdlcd_fbdev *fbdev = info_to_fbdev(info);
	u32 format = ssdlcd_fbdev_format(info);

	spin_lock_irq(&fbdev->lock);

	if (format != fbdev->format || top != fbdev->top)
		ssdlcd_fbdev_add_damage(fbdev, 0, top, var->xres, var->yres);
	fbdev->format = format;
	fbdev->pitch = pitch;
	fbdev->top = top;

	info->fix.visual = var->bits_per_pixel == 1 ? FB_VISUAL_MONO10 : FB_VISUAL_TRUECOLOR;
	WRITE_ONCE(info->fix.line_length, pitch);
	WRITE_ONCE(info->screen_size, pitch * var->yres_virtual);
	ssdlcd_fbdev_update_length(info);

	spin_unlock_irq(&fbdev->lock);
}

/* fbdev's core follows this with a pan, which sends the picture. */
static int ssdlcd_fbdev_set_par(struct fb_info *info)
{
	if (oops_in_progress)
		return -EBUSY;

	ssdlcd_fbdev_set_layout(info, info->var.yoffset);
	drm_fb_helper_set_par(info);

	return 0;
}

static int ssdlcd_fbdev_pan_display(struct fb_var_screeninfo *var, struct fb_info *info)
{
	if (oops_in_progress)
		return -EBUSY;

	ssdlcd_fbdev_set_layout(info, var->yoffset);
	ssdlcd_fbdev_send_now(info);

	return 0;
}

static int ssdlcd_fbdev_ioctl(struct fb_info *info, unsigned int command, unsigned long argument)
{
	if (command != FBIO_WAITFORVSYNC)
		return -ENOTTY;

	flush_delayed_work(&info->deferred_work);
	ssdlcd_vblank_sleep(to_ssdlcd(info_to_fbdev(info)->fb.dev));

	return 0;
}

static int ssdlcd_fbdev_mmap(struct fb_info *info, struct vm_area_struct *vma)
{
	struct ssdlcd_fbdev *fbdev = info_to_fbdev(info);

	WRITE_ONCE(fbdev->mapping, vma->vm_file->f_mapping);

	spin_lock_irq(&fbdev->lock);
	fbdev->mapped = true;
	spin_unlock_irq(&fbdev->lock);

	return fb_deferred_io_mmap(info, vma);
}

static int ssdlcd_fbdev_open(struct fb_info *info, int user)
{
	if (user)
		info_to_fbdev(info)->users++;

	return 0;
}

/* A mapping keeps its file open. */
static int ssdlcd_fbdev_release(struct fb_info *info, int user)
{
	struct ssdlcd_fbdev *fbdev = info_to_fbdev(info);

	if (!user || --fbdev->users)
		return 0;

	/* Early releases of Linux 6.1 have just cancelled the work, and with it the last write. */
	ssdlcd_fbdev_send_now(info);

	spin_lock_irq(&fbdev->lock);
	fbdev->mapped = false;
	ssdlcd_fbdev_update_length(info);
	spin_unlock_irq(&fbdev->lock);

	return 0;
}

/* The device is unbound, and its last file is closed. */
static void ssdlcd_fbdev_destroy(struct fb_info *info)
{
	struct ssdlcd_fbdev *fbdev = info_to_fbdev(info);
	struct drm_fb_helper *helper = info->par;

	info->fix.smem_len = ssdlcd_fbdev_buffer_size(fbdev);
	fb_deferred_io_cleanup(info);
	drm_fb_helper_fini(helper);
	drm_client_release(&helper->client);
}

static const struct fb_ops ssdlcd_fbdev_ops = {
	.owner = THIS_MODULE,
	.fb_open = ssdlcd_fbdev_open,
	.fb_release = ssdlcd_fbdev_release,
	.fb_read = ssdlcd_fbdev_read,
	.fb_write = ssdlcd_fbdev_write,
	.fb_mmap = ssdlcd_fbdev_mmap,
	.fb_ioctl = ssdlcd_fbdev_ioctl,
	.fb_compat_ioctl = ssdlcd_fbdev_ioctl,
	.fb_check_var = ssdlcd_fbdev_check_var,
	.fb_set_par = ssdlcd_fbdev_set_par,
	.fb_pan_display = ssdlcd_fbdev_pan_display,
	.fb_blank = drm_fb_helper_blank,
	.fb_setcolreg = ssdlcd_fbdev_setcolreg,
	.fb_fillrect = ssdlcd_fbdev_fillrect,
	.fb_copyarea = ssdlcd_fbdev_copyarea,
	.fb_imageblit = ssdlcd_fbdev_imageblit,
	.fb_destroy = ssdlcd_fbdev_destroy,
};

static void ssdlcd_fbdev_free(struct drm_framebuffer *fb)
{
	struct ssdlcd_fbdev *fbdev = fb_to_fbdev(fb);

	drm_framebuffer_cleanup(fb);
	vfree(fbdev->buffer);
	kfree(fbdev);
}

static const struct drm_framebuffer_funcs ssdlcd_fbdev_fb_funcs = {
	.destroy = ssdlcd_fbdev_free,
};

static void ssdlcd_fbdev_put(struct drm_device *drm, void *fb)
{
	drm_framebuffer_put(fb);
}

/* It lasts as long as @drm does. */
static struct ssdlcd_fbdev *ssdlcd_fbdev_create(struct drm_device *drm, u32 width, u32 height)
{
	struct ssdlcd_fbdev *fbdev;
	int ret;

	fbdev = kzalloc_obj(*fbdev);
	if (!fbdev)
		return ERR_PTR(-ENOMEM);

	spin_lock_init(&fbdev->lock);
	fbdev->gather_until = jiffies;

	fbdev->fb.dev = drm;
	fbdev->fb.format = drm_format_info(DRM_FORMAT_HOST_XRGB8888);
	fbdev->fb.width = width;
	fbdev->fb.height = height;
	fbdev->fb.pitches[0] = width * sizeof(u32);
	ret = drm_framebuffer_init(drm, &fbdev->fb, &ssdlcd_fbdev_fb_funcs);
	if (ret) {
		kfree(fbdev);
		return ERR_PTR(ret);
	}

	ret = drmm_add_action_or_reset(drm, ssdlcd_fbdev_put, &fbdev->fb);
	if (ret)
		return ERR_PTR(ret);

	fbdev->buffer = vzalloc(ssdlcd_fbdev_buffer_size(fbdev));
	if (!fbdev->buffer)
		return ERR_PTR(-ENOMEM);

	return fbdev;
}

/*
 * The deferred I/O's delay. A timer fires up to one tick late, so ask for one less.
 * Zero would mean no timer at all, and a page fault for every store. In its place,
 * -1 gives a timer that has expired already and so fires at the next tick.
 */
static unsigned long ssdlcd_fbdev_delay(const struct ssdlcd *lcd)
{
	unsigned long ticks = nsecs_to_jiffies(min_t(u64, lcd->kms->frame_ns,
						     GATHER_MS * NSEC_PER_MSEC));

	return ticks > 1 ? ticks - 1 : -1UL;
}

/* Every hook is optional, but the helper looks into the table without checking for one. */
static const struct drm_fb_helper_funcs ssdlcd_fb_helper_funcs = {};

int ssdlcd_fbdev_probe(struct drm_fb_helper *helper, struct drm_fb_helper_surface_size *sizes)
{
	struct ssdlcd *lcd = to_ssdlcd(helper->dev);
#ifdef SSDLCD_KEEPS_FB_HELPER_FBI
	struct fb_info *info = helper->fbdev;
#else
	struct fb_info *info = helper->info;
#endif
	struct ssdlcd_fbdev *fbdev;
	int ret;

	fbdev = ssdlcd_fbdev_create(helper->dev, sizes->fb_width, sizes->fb_height);
	if (IS_ERR(fbdev))
		return PTR_ERR(fbdev);

	helper->funcs = &ssdlcd_fb_helper_funcs;
	helper->fb = &fbdev->fb;
	drm_fb_helper_fill_info(info, helper, sizes);
	info->fbops = &ssdlcd_fbdev_ops;
	info->flags |= FBINFO_VIRTFB | FBINFO_READS_FAST;
	info->screen_buffer = fbdev->buffer;

	ret = ssdlcd_fbdev_first_mode(info, sizes->surface_bpp, sizes->surface_height);
	if (ret)
		return ret;

	/* The deferred I/O takes its number of pages from this, once and for all. */
	info->fix.smem_len = ssdlcd_fbdev_buffer_size(fbdev);
	fbdev->deferred_io.delay = ssdlcd_fbdev_delay(lcd);
	fbdev->deferred_io.deferred_io = ssdlcd_fbdev_deferred_io;
	info->fbdefio = &fbdev->deferred_io;
	ret = fb_deferred_io_init(info);
	if (ret)
		return ret;

	ssdlcd_fbdev_set_layout(info, 0);

	return 0;
}
