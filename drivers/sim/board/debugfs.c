// SPDX-License-Identifier: GPL-2.0-only
/* A folder for each panel; ssdlcd's manual lists its files. */

#include <linux/debugfs.h>
#include <linux/module.h>
#include <linux/seq_file.h>
#include <linux/sizes.h>
#include <linux/slab.h>
#include <linux/string.h>
#include <linux/uaccess.h>

#include "board.h"
#include "../models/journal.h"

#define MAX_WRITE	SZ_256K

/* The widest storage range of any of the chips. */
#define MIN_CELSIUS	(-65)
#define MAX_CELSIUS	150

/**
 * struct sim_file - a kind of file, whose functions run under the board's lock
 * @name: its name
 * @show: prints it
 * @size: says how much more than a page that may be, so that it is printed once
 * @store: takes what one write() brought
 * @passive: reading leaves the sink's bytes where they are
 */
struct sim_file {
	const char *name;
	void (*show)(struct sim_panel *panel, struct seq_file *file);
	size_t (*size)(const struct sim_panel *panel);
	int (*store)(struct sim_panel *panel, const char *text);
	bool passive;
};

struct sim_entry {
	const struct sim_file *file;
	struct sim_panel *panel;
};

static struct dentry *root;

static size_t picture_size(const struct sim_panel *panel)
{
	return panel->model->wiring.width * panel->model->wiring.height * 3;
}

static void show_glass(struct sim_panel *panel, struct seq_file *file)
{
	struct sim_model *model = panel->model;
	unsigned int width, height;

	if (panel->picture_generation != model->generation)
		sim_glass_render(model, panel->picture);
	panel->picture_generation = model->generation;

	sim_glass_size(model, &width, &height);
	seq_printf(file, "P6\n%u %u\n255\n", width, height);
	seq_write(file, panel->picture, picture_size(panel));
}

static void show_faults(struct sim_panel *panel, struct seq_file *file)
{
	seq_puts(file, sim_faults_text(panel->model));
}

static int clear_faults(struct sim_panel *panel, const char *text)
{
	sim_faults_clear(panel->model);

	return 0;
}

static int clear_counters(struct sim_panel *panel, const char *text)
{
	memset(&panel->counters, 0, sizeof(panel->counters));
	panel->port.latched_bits = 0;
	panel->port.reads = 0;
	panel->model->ram_changes = 0;

	return 0;
}

static void show_log(struct sim_panel *panel, struct seq_file *file)
{
	sim_log_show(panel->model, file);
}

static size_t log_size(const struct sim_panel *panel)
{
	return sim_log_size(panel->model);
}

static int clear_log(struct sim_panel *panel, const char *text)
{
	sim_log_clear(panel->model);

	return 0;
}

static int inject(struct sim_panel *panel, const char *text)
{
	int ret;

	panel->model->untimed = true;
	ret = sim_model_play(panel->model, text);
	panel->model->untimed = false;

	return ret;
}

static int scramble(struct sim_panel *panel, const char *text)
{
	bool registers = sysfs_streq(text, "registers") || sysfs_streq(text, "all");
	bool ram = sysfs_streq(text, "ram") || sysfs_streq(text, "all");

	if (sysfs_streq(text, "reset")) {
		sim_model_reset_itself(panel->model);
		return 0;
	}

	if (!registers && !ram)
		return -EINVAL;

	sim_model_scramble(panel->model, registers, ram);

	return 0;
}

static void show_temperature(struct sim_panel *panel, struct seq_file *file)
{
	seq_printf(file, "%d\n", panel->model->celsius);
}

static int store_temperature(struct sim_panel *panel, const char *text)
{
	int celsius, ret;

	ret = kstrtoint(text, 10, &celsius);
	if (ret)
		return ret;
	if (celsius < MIN_CELSIUS || celsius > MAX_CELSIUS)
		return -ERANGE;

	sim_model_set_celsius(panel->model, celsius);

	return 0;
}

static const char * const sink_names[] = {
	[SIM_SINK_OFF] = "off",
	[SIM_SINK_RECORD] = "record",
	[SIM_SINK_COUNT] = "count",
};

static void show_sink(struct sim_panel *panel, struct seq_file *file)
{
	seq_printf(file, "%s\n", sink_names[panel->sink.mode]);
}

static int store_sink(struct sim_panel *panel, const char *text)
{
	int mode = sysfs_match_string(sink_names, text);

	return mode < 0 ? mode : sim_sink_set_mode(panel, mode);
}

static const struct sim_file files[] = {
	{ "glass.ppm", .show = show_glass, .size = picture_size },
	{ "faults", .show = show_faults, .store = clear_faults },
	{ "status", .show = sim_status_show },
	{ "counters", .show = sim_counters_show, .store = clear_counters, .passive = true },
	{ "log", .show = show_log, .size = log_size, .store = clear_log },
	{ "inject", .store = inject },
	{ "scramble", .store = scramble },
	{ "temperature", .show = show_temperature, .store = store_temperature },
	{ "fail", .show = sim_fail_show, .store = sim_fail_arm },
	{ "sink", .show = show_sink, .store = store_sink },
};

static int show_entry(struct seq_file *file, void *unused)
{
	const struct sim_entry *entry = file->private;
	struct sim_panel *panel = entry->panel;

	if (!entry->file->show)
		return -EINVAL;

	mutex_lock(&panel->board->lock);
	if (!entry->file->passive)
		sim_sink_flush(panel);
	entry->file->show(panel, file);
	mutex_unlock(&panel->board->lock);

	return 0;
}

static int open_entry(struct inode *inode, struct file *file)
{
	struct sim_entry *entry = inode->i_private;

	if (!entry->file->size || !(file->f_mode & FMODE_READ))
		return single_open(file, show_entry, entry);

	return single_open_size(file, show_entry, entry,
				entry->file->size(entry->panel) + PAGE_SIZE);
}

static ssize_t write_entry(struct file *file, const char __user *buffer, size_t count,
			   loff_t *position)
{
	const struct sim_entry *entry = file_inode(file)->i_private;
	char *text;
	int ret;

	if (!entry->file->store || count > MAX_WRITE)
		return -EINVAL;

	text = memdup_user_nul(buffer, count);
	if (IS_ERR(text))
		return PTR_ERR(text);

	sim_panel_lock(entry->panel);
	ret = entry->file->store(entry->panel, text);
	sim_panel_unlock(entry->panel);
	kfree(text);

	return ret ? ret : count;
}

static const struct file_operations entry_fops = {
	.owner = THIS_MODULE,
	.open = open_entry,
	.read = seq_read,
	.write = write_entry,
	.llseek = seq_lseek,
	.release = single_release,
};

static void remove_folder(void *folder)
{
	debugfs_remove(folder);
}

int sim_debugfs_add(struct sim_panel *panel)
{
	struct device *dev = panel->board->dev;
	char name[sizeof("4294967295")];
	struct sim_entry *entries;
	struct dentry *folder;
	size_t i;

	entries = devm_kcalloc(dev, ARRAY_SIZE(files), sizeof(*entries), GFP_KERNEL);
	panel->picture = kvmalloc(picture_size(panel), GFP_KERNEL);
	if (!entries || !panel->picture)
		return -ENOMEM;
	panel->picture_generation = panel->model->generation - 1;

	snprintf(name, sizeof(name), "%u", panel->layout.index);
	folder = debugfs_create_dir(name, root);

	for (i = 0; i < ARRAY_SIZE(files); i++) {
		umode_t mode = (files[i].show ? 0444 : 0) | (files[i].store ? 0200 : 0);

		entries[i].file = &files[i];
		entries[i].panel = panel;
		debugfs_create_file(files[i].name, mode, folder, &entries[i], &entry_fops);
	}

	return devm_add_action_or_reset(dev, remove_folder, folder);
}

void sim_debugfs_init(void)
{
	root = debugfs_create_dir(SIM_NAME, NULL);
}

void sim_debugfs_exit(void)
{
	debugfs_remove(root);
}
