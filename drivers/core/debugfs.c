// SPDX-License-Identifier: GPL-2.0-only
/*
 * A panel's files in debugfs. An unbind removes them before the bus goes.
 */

#include <linux/debugfs.h>
#include <linux/seq_file.h>
#include <linux/slab.h>
#include <linux/string.h>

#include <drm/drm_file.h>

#include "commands.h"
#include "debugfs.h"
#include "describe.h"
#include "device.h"
#include "hw.h"
#include "picture.h"
#include "read-back.h"

ssize_t ssdlcd_debugfs_write(const char __user *buffer, size_t count, size_t max_count,
			     int (*store)(void *context, char *text), void *context)
{
	char *text;
	int ret;

	if (count > max_count)
		return -E2BIG;

	text = memdup_user_nul(buffer, count);
	if (IS_ERR(text))
		return PTR_ERR(text);

	ret = strlen(text) == count ? store(context, text) : -EINVAL;
	kfree(text);
	if (ret)
		return ret;

	return count;
}

static int ssdlcd_counters_show(struct seq_file *file, void *unused)
{
	struct ssdlcd *lcd = file->private;
	const struct ssdlcd_bus_info *bus = ssdlcd_bus_info(lcd->bus);

	if (mutex_lock_interruptible(&lcd->lock))
		return -ERESTARTSYS;

	seq_printf(file, "frames: %llu\n", lcd->picture->frames);
	seq_printf(file, "bytes: %llu\n", bus->bytes);
	seq_printf(file, "messages: %llu\n", bus->messages);
	ssdlcd_hw_show_counters(lcd, file);

	mutex_unlock(&lcd->lock);

	return 0;
}
DEFINE_SHOW_ATTRIBUTE(ssdlcd_counters);

static int ssdlcd_node_show(struct seq_file *file, void *unused)
{
	struct ssdlcd *lcd = file->private;
	int ret;

	if (mutex_lock_interruptible(&lcd->lock))
		return -ERESTARTSYS;
	ret = ssdlcd_describe(lcd, file);
	mutex_unlock(&lcd->lock);

	return ret;
}
DEFINE_SHOW_ATTRIBUTE(ssdlcd_node);

void ssdlcd_debugfs_add(struct ssdlcd *lcd)
{
	struct dentry *folder = lcd->drm.primary->debugfs_root;

	debugfs_create_file("counters", 0444, folder, lcd, &ssdlcd_counters_fops);
	debugfs_create_file("node", 0444, folder, lcd, &ssdlcd_node_fops);
	ssdlcd_read_back_debugfs_add(lcd, folder);
	ssdlcd_commands_debugfs_add(lcd, folder);
}
