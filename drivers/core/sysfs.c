// SPDX-License-Identifier: GPL-2.0-only
/*
 * The sysfs files of every chip, as one table. Documentation/ABI describes them.
 */

#include <linux/capability.h>
#include <linux/ctype.h>
#include <linux/device.h>
#include <linux/slab.h>

#include "core.h"
#include "drive.h"
#include "driver.h"

struct ssdlcd_file;

typedef int ssdlcd_show_fn(const struct ssdlcd_file *file, const struct ssdlcd_config *config,
			   char *page);
typedef int ssdlcd_parse_fn(const struct ssdlcd_file *file, struct ssdlcd_config *config,
			    char *text);

/**
 * struct ssdlcd_file - a sysfs file
 * @attribute: Its name and mode.
 * @features: It exists only where the panel has all of these.
 * @effects: What a change calls for, from &enum ssdlcd_effect.
 * @show: Print the value.
 * @parse: Store a value, given without surrounding white space, in a copy of the configuration.
 * @act: In place of @parse, for a file that starts something.
 * @offset: Where the value lies in &struct ssdlcd_config, if it is a plain number or word.
 * @values: The allowed numbers, if they are the same for every chip.
 * @chip_values: Otherwise, where they lie in &struct ssdlcd_chip.
 * @words: The allowed words, ending with NULL.
 */
struct ssdlcd_file {
	struct device_attribute attribute;
	u32 features;
	unsigned int effects;
	ssdlcd_show_fn *show;
	ssdlcd_parse_fn *parse;
	int (*act)(struct ssdlcd *lcd, char *text);
	size_t offset;
	struct ssdlcd_values values;
	size_t chip_values;
	const char *const *words;
};

static const struct ssdlcd_file *to_ssdlcd_file(const struct attribute *attribute)
{
	return container_of(attribute, struct ssdlcd_file, attribute.attr);
}

static int *file_value(const struct ssdlcd_file *file, const struct ssdlcd_config *config)
{
	return (void *)config + file->offset;
}

static const struct ssdlcd_values *file_values(const struct ssdlcd_file *file,
					       const struct ssdlcd_config *config)
{
	return file->chip_values ? (const void *)config->chip + file->chip_values : &file->values;
}

static int parse_within(const char *text, const struct ssdlcd_values *values, int *number)
{
	return kstrtoint(text, 10, number) ?: ssdlcd_values_check(values, *number);
}

/* Cut the next word off @text. */
static char *next_word(char **text)
{
	char *word = strsep(text, " \t");

	if (*text)
		*text = skip_spaces(*text);

	return word ?: "";
}

static int show_number(const struct ssdlcd_file *file, const struct ssdlcd_config *config,
		       char *page)
{
	return sysfs_emit(page, "%d\n", *file_value(file, config));
}

static int parse_number(const struct ssdlcd_file *file, struct ssdlcd_config *config, char *text)
{
	return parse_within(text, file_values(file, config), file_value(file, config));
}

static int show_available(const struct ssdlcd_file *file, const struct ssdlcd_config *config,
			  char *page)
{
	return ssdlcd_values_emit(file_values(file, config), page);
}

static int show_word(const struct ssdlcd_file *file, const struct ssdlcd_config *config, char *page)
{
	return sysfs_emit(page, "%s\n", file->words[*file_value(file, config)]);
}

static int parse_word(const struct ssdlcd_file *file, struct ssdlcd_config *config, char *text)
{
	int index = match_string(file->words, -1, text);

	*file_value(file, config) = index;

	return min(index, 0);
}

static int parse_contrast(const struct ssdlcd_file *file, struct ssdlcd_config *config, char *text)
{
	return parse_within(text, &config->chip->generator->contrast, &config->settings.contrast);
}

static int show_max_contrast(const struct ssdlcd_file *file, const struct ssdlcd_config *config,
			     char *page)
{
	const struct ssdlcd_level level = ssdlcd_full_level(config);

	return sysfs_emit(page, "%d\n", ssdlcd_max_contrast(config, &level));
}

static int parse_bias(const struct ssdlcd_file *file, struct ssdlcd_config *config, char *text)
{
	struct ssdlcd_settings *settings = &config->settings;

	return parse_within(text, &config->chip->bias,
			    settings->active_rows ? &settings->active_bias : &settings->bias);
}

static int parse_n_line(const struct ssdlcd_file *file, struct ssdlcd_config *config, char *text)
{
	int ret = parse_number(file, config, text);
	int lines = config->settings.n_line_inversion;

	return ret ?: lines && !(config->drive.duty % lines) ? -EINVAL : 0;
}

static int parse_double_height(const struct ssdlcd_file *file, struct ssdlcd_config *config,
			       char *text)
{
	bool third_line = config->drive.scanned_rows > 2 * SSDLCD_CELL_HEIGHT;
	int ret = parse_word(file, config, text);

	if (config->settings.double_height == SSDLCD_DOUBLE_BOTTOM && !third_line)
		return -EINVAL;

	return ret;
}

static int show_gray_levels(const struct ssdlcd_file *file, const struct ssdlcd_config *config,
			    char *page)
{
	const int *levels = config->settings.gray_levels;

	return sysfs_emit(page, "%d %d %d %d\n", levels[0], levels[1], levels[2], levels[3]);
}

static int parse_gray_levels(const struct ssdlcd_file *file, struct ssdlcd_config *config,
			     char *text)
{
	int *levels = config->settings.gray_levels;
	int i, ret;

	for (i = 0; i < SSDLCD_SHADES; i++) {
		ret = parse_within(next_word(&text), &file->values, &levels[i]);
		if (ret)
			return ret;
	}

	for (i = 1; i < SSDLCD_SHADES; i++) {
		if (levels[i] < levels[i - 1])
			return -EINVAL;
	}

	return text ? -EINVAL : 0;
}

static int show_icons(const struct ssdlcd_file *file, const struct ssdlcd_config *config,
		      char *page)
{
	return sysfs_emit(page, "%*pbl\n", config->board.layout.columns, config->settings.icons);
}

static int parse_icons(const struct ssdlcd_file *file, struct ssdlcd_config *config, char *text)
{
	const struct ssdlcd_values outputs = { .max = config->board.layout.columns - 1 };
	int icon, ret;

	if (*text != '+' && *text != '-') {
		ret = bitmap_parselist(text, config->settings.icons, config->board.layout.columns);
		return ret == -EOVERFLOW ? -ERANGE : ret;
	}

	ret = isdigit(text[1]) ? parse_within(text + 1, &outputs, &icon) : -EINVAL;
	if (!ret)
		__assign_bit(icon, config->settings.icons, *text == '+');

	return ret;
}

static int show_active_rows(const struct ssdlcd_file *file, const struct ssdlcd_config *config,
			    char *page)
{
	const struct ssdlcd_settings *settings = &config->settings;

	if (!settings->active_rows)
		return sysfs_emit(page, "all\n");

	return sysfs_emit(page, "%d-%d\n", settings->first_active_row,
			  settings->first_active_row + settings->active_rows - 1);
}

static int parse_active_rows(const struct ssdlcd_file *file, struct ssdlcd_config *config,
			     char *text)
{
	const struct drm_rect *glass = &config->board.layout.glass;
	const struct ssdlcd_values rows = { .max = drm_rect_height(glass) - 1 };
	struct ssdlcd_settings *settings = &config->settings;
	const struct ssdlcd_chip *chip = config->chip;
	int first = 0, last = rows.max, ret;

	if (strcmp(text, "all")) {
		const char *start = strsep(&text, "-");

		if (!text || !isdigit(*text))
			return -EINVAL;
		ret = parse_within(start, &rows, &first) ?: parse_within(text, &rows, &last);
		if (ret)
			return ret;
		if (last < first)
			return -EINVAL;
	}

	settings->first_active_row = first;
	settings->active_rows = last - first == rows.max ? 0 : last - first + 1;
	if (settings->active_rows && settings->active_rows < chip->min_rows &&
	    !chip->partial_from_top)
		return -ERANGE;

	ssdlcd_drive_set_rows(config);
	settings->active_bias = 0;
	if (settings->active_rows)
		settings->active_bias = ssdlcd_best_bias(chip, config->drive.duty);

	return 0;
}

static int show_label(const struct ssdlcd_file *file, const struct ssdlcd_config *config,
		      char *page)
{
	return sysfs_emit(page, "%s\n", config->board.label);
}

static int act_reinit(struct ssdlcd *lcd, char *text)
{
	static const struct ssdlcd_values one = { .min = 1, .max = 1 };
	int value, ret;

	ret = parse_within(text, &one, &value);
	if (ret)
		return ret;

	if (mutex_lock_interruptible(&lcd->lock))
		return -ERESTARTSYS;
	ret = ssdlcd_restart(lcd);
	mutex_unlock(&lcd->lock);

	return ret;
}

static int act_otp_program(struct ssdlcd *lcd, char *text)
{
	int offset;

	if (!capable(CAP_SYS_RAWIO))
		return -EPERM;
	if (strcmp(next_word(&text), "burn") || !text)
		return -EINVAL;

	return kstrtoint(text, 10, &offset) ?: ssdlcd_otp_program(lcd, offset);
}

static ssize_t ssdlcd_file_show(struct device *dev, struct device_attribute *attribute, char *page)
{
	const struct ssdlcd_file *file = to_ssdlcd_file(&attribute->attr);
	struct ssdlcd *lcd = dev_get_drvdata(dev);
	int ret;

	if (mutex_lock_interruptible(&lcd->lock))
		return -ERESTARTSYS;
	ret = file->show(file, &lcd->config, page);
	mutex_unlock(&lcd->lock);

	return ret;
}

struct ssdlcd_write {
	const struct ssdlcd_file *file;
	char *text;
};

static int ssdlcd_file_edit(struct ssdlcd_config *config, const void *argument)
{
	const struct ssdlcd_write *write = argument;

	return write->file->parse(write->file, config, write->text);
}

static ssize_t ssdlcd_file_store(struct device *dev, struct device_attribute *attribute,
				 const char *buffer, size_t count)
{
	struct ssdlcd_write write = { .file = to_ssdlcd_file(&attribute->attr) };
	struct ssdlcd *lcd = dev_get_drvdata(dev);
	char *copy;
	int ret;

	copy = kmemdup_nul(buffer, count, GFP_KERNEL);
	if (!copy)
		return -ENOMEM;

	/* A NUL may end the value, but nothing may hide behind one or on a second line. */
	write.text = strim(copy);
	if (strnlen(buffer, count) + 1 < count || strchr(write.text, '\n'))
		ret = -EINVAL;
	else if (write.file->act)
		ret = write.file->act(lcd, write.text);
	else
		ret = ssdlcd_change(lcd, write.file->effects, ssdlcd_file_edit, &write);

	kfree(copy);

	return ret ?: count;
}

#define FILE(_name, _mode, _features, ...)						\
	(&(&(struct ssdlcd_file) {							\
		.attribute.attr = { .name = _name, .mode = _mode },			\
		.attribute.show = ssdlcd_file_show,					\
		.attribute.store = ssdlcd_file_store,					\
		.features = _features,							\
		__VA_ARGS__								\
	})->attribute.attr)

#define FIELD(field)	.offset = offsetof(struct ssdlcd_config, field)
#define ALLOWED(field)	.chip_values = offsetof(struct ssdlcd_chip, field)

#define READING(name, features, ...)	FILE(#name, 0444, features, __VA_ARGS__)
#define ACTION(name, features, _act)	FILE(#name, 0200, features, .act = _act)
#define SETTING(name, features, _effects, _show, _parse, ...)				\
	FILE(#name, 0644, features, .effects = _effects, .show = _show, .parse = _parse,	\
	     __VA_ARGS__)

/* These two are the member of struct ssdlcd_settings that has the file's name. */
#define NUMBER(name, features, _effects, _parse, ...)					\
	FILE(#name, 0644, features, .effects = _effects, .show = show_number,		\
	     .parse = _parse, FIELD(settings.name), __VA_ARGS__)
#define WORD(name, features, _effects, _parse, ...)					\
	FILE(#name, 0644, features, .effects = _effects, .show = show_word,		\
	     .parse = _parse, FIELD(settings.name),					\
	     .words = (const char *const []) { __VA_ARGS__, NULL })

static struct attribute *ssdlcd_attributes[] = {
	NUMBER(contrast, SSDLCD_HAS_CONTRAST, SSDLCD_REGISTERS, parse_contrast),
	READING(max_contrast, SSDLCD_HAS_CONTRAST, .show = show_max_contrast),
	READING(default_contrast, SSDLCD_HAS_CONTRAST, .show = show_number, FIELD(board.contrast)),
	READING(vlcd_microvolt, SSDLCD_HAS_VOLTAGE, .show = show_number, FIELD(drive.microvolts)),

	SETTING(bias, 0, SSDLCD_REGISTERS, show_number, parse_bias, FIELD(drive.bias)),
	READING(bias_available, 0, .show = show_available, ALLOWED(bias)),
	NUMBER(temperature_coefficient, SSDLCD_HAS_TEMPERATURE, SSDLCD_REGISTERS, parse_number,
	       ALLOWED(temperatures)),
	READING(temperature_coefficient_available, SSDLCD_HAS_TEMPERATURE, .show = show_available,
		ALLOWED(temperatures)),
	NUMBER(n_line_inversion, SSDLCD_HAS_N_LINE, SSDLCD_REGISTERS, parse_n_line,
	       ALLOWED(n_line)),
	SETTING(active_rows, SSDLCD_HAS_PARTIAL, SSDLCD_REGISTERS, show_active_rows,
		parse_active_rows),

	SETTING(gray_levels, SSDLCD_HAS_PALETTE, SSDLCD_REGISTERS, show_gray_levels,
		parse_gray_levels, .values = { .max = SSDLCD_SHADE_FULL }),
	NUMBER(gamma, SSDLCD_HAS_PIXELS, SSDLCD_PICTURE, parse_number,
	       .values = { .min = SSDLCD_GAMMA_MIN, .max = SSDLCD_GAMMA_MAX }),
	NUMBER(invert, SSDLCD_HAS_PIXELS, SSDLCD_REGISTERS | SSDLCD_PICTURE, parse_number,
	       .values = { .max = 1 }),
	NUMBER(dither, SSDLCD_HAS_PIXELS, SSDLCD_PICTURE, parse_number, .values = { .max = 1 }),
	NUMBER(color_depth, SSDLCD_HAS_COLOR, SSDLCD_REGISTERS | SSDLCD_PICTURE, parse_number,
	       .values = { .list = { 8, 12 } }),
	WORD(test_pattern, 0, SSDLCD_PICTURE, parse_word, "off", "all-on", "border", "ramp"),

	SETTING(icons, SSDLCD_HAS_ICONS, SSDLCD_ICONS, show_icons, parse_icons),
	WORD(indicator, SSDLCD_HAS_INDICATOR, SSDLCD_REGISTERS, parse_word,
	     "off", "on", "blink-slow", "blink-fast"),
	WORD(double_height, SSDLCD_HAS_CELLS, SSDLCD_REGISTERS, parse_double_height,
	     "none", "top", "bottom"),
	WORD(charset, SSDLCD_HAS_CELLS, 0, parse_word, "utf-8", "rom"),

	WORD(suspend_mode, 0, 0, parse_word, "off", "keep"),
	NUMBER(refresh_interval_ms, 0, SSDLCD_REFRESH, parse_number,
	       .values = { .min = 100, .max = 3600 * MSEC_PER_SEC, .or_zero = true }),
	ACTION(reinit, 0, act_reinit),

	NUMBER(otp_offset, SSDLCD_HAS_OTP, SSDLCD_REGISTERS, parse_number, ALLOWED(otp_offsets)),
	READING(otp_offset_available, SSDLCD_HAS_OTP, .show = show_available, ALLOWED(otp_offsets)),
	ACTION(otp_program, SSDLCD_HAS_OTP, act_otp_program),

	READING(label, SSDLCD_HAS_LABEL, .show = show_label),
	NULL
};

static umode_t ssdlcd_file_is_visible(struct kobject *kobj, struct attribute *attribute, int index)
{
	struct ssdlcd *lcd = dev_get_drvdata(kobj_to_dev(kobj));

	return ssdlcd_has(lcd, to_ssdlcd_file(attribute)->features) ? attribute->mode : 0;
}

static const struct attribute_group ssdlcd_group = {
	.attrs = ssdlcd_attributes,
	.is_visible = ssdlcd_file_is_visible,
};

const struct attribute_group *ssdlcd_groups[] = {
	&ssdlcd_group,
	NULL
};
