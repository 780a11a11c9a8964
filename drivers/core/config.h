/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Everything that decides what a chip's registers hold.
 */

#ifndef SSDLCD_CONFIG_H
#define SSDLCD_CONFIG_H

#include <linux/bitmap.h>

#include "../blit/blit.h"
#include "cells.h"

#define SSDLCD_ICONS_MAX	312
#define SSDLCD_SHADES		4
#define SSDLCD_SHADE_FULL	60

enum ssdlcd_modulation {
	SSDLCD_MODULATION_PWM,
	SSDLCD_MODULATION_FRC,
	SSDLCD_MODULATION_MIXED,
};

enum ssdlcd_indicator {
	SSDLCD_INDICATOR_OFF,
	SSDLCD_INDICATOR_ON,
	SSDLCD_INDICATOR_BLINK_SLOW,
	SSDLCD_INDICATOR_BLINK_FAST,
};

enum ssdlcd_pattern {
	SSDLCD_PATTERN_OFF,
	SSDLCD_PATTERN_ALL_ON,
	SSDLCD_PATTERN_BORDER,
	SSDLCD_PATTERN_RAMP,
};

enum ssdlcd_double_height {
	SSDLCD_DOUBLE_NONE,
	SSDLCD_DOUBLE_TOP,
	SSDLCD_DOUBLE_BOTTOM,
};

enum ssdlcd_charset {
	SSDLCD_CHARSET_UTF8,
	SSDLCD_CHARSET_ROM,
};

enum ssdlcd_suspend_mode {
	SSDLCD_SUSPEND_OFF,
	SSDLCD_SUSPEND_KEEP,
};

/**
 * struct ssdlcd_board - what the device tree fixes
 * @features: The chip's &enum ssdlcd_feature, less what the board leaves unused.
 * @label: A name for people, or NULL.
 * @layout: The RAM and the glass. For cells it is their dots, which clients draw.
 * @mux_mode: The rows that the chip can drive, as it is strapped.
 * @width_mm: The glass's width before it is turned, or 0.
 * @height_mm: Its height, or 0.
 * @reverse_com: The chip itself flips the rows, since software cannot flip its ROM.
 * @icon_row: The icon line is scanned.
 * @inverted: The glass is negative.
 * @boot_on: Leave the boot loader's picture.
 * @has_reset: The reset pin is wired.
 * @com_scan: The order of the COM outputs.
 * @color_order: The order of the colour filter.
 * @modulation: An &enum ssdlcd_modulation.
 * @vout_uv: The LCD voltage from outside; 0 if the chip generates it.
 * @fixed_gain: The gain that resistors set, in millionths, or 0.
 * @ratio: The regulator ratio.
 * @contrast: The default contrast.
 * @boost: The booster's multiplier.
 * @rate_millihertz: The frame rate to come near.
 */
struct ssdlcd_board {
	u32 features;
	const char *label;

	struct ssdlcd_layout layout;
	int mux_mode;
	int width_mm;
	int height_mm;
	bool reverse_com;
	bool icon_row;
	bool inverted;
	bool boot_on;
	bool has_reset;
	int com_scan;
	int color_order;
	int modulation;

	u32 vout_uv;
	u32 fixed_gain;
	int ratio;
	int contrast;
	int boost;
	u32 rate_millihertz;
};

/* What sysfs can change. Each has the name and the meaning of its file. */
struct ssdlcd_settings {
	int contrast;
	int bias;
	int temperature_coefficient;
	int n_line_inversion;
	int gray_levels[SSDLCD_SHADES];
	int gamma;
	int invert;
	int dither;
	int color_depth;
	int indicator;
	int test_pattern;
	int suspend_mode;
	int refresh_interval_ms;
	int otp_offset;
	int double_height;
	int charset;
	DECLARE_BITMAP(icons, SSDLCD_ICONS_MAX);

	/* active_rows: none means all. They have a bias of their own. */
	int first_active_row;
	int active_rows;
	int active_bias;
};

/**
 * struct ssdlcd_level - the three registers that set the LCD voltage
 * @ratio: The regulator ratio.
 * @contrast: The contrast; higher is a higher voltage.
 * @temperature: An index into the chip's temperature coefficients.
 */
struct ssdlcd_level {
	int ratio;
	int contrast;
	int temperature;
};

/**
 * struct ssdlcd_drive - what follows from the board and the settings
 * @format: The RAM's format.
 * @first_row: The first RAM row that shows.
 * @shown_rows: How many show.
 * @scanned_rows: How many are scanned, without the icon line.
 * @duty: The same with the icon line.
 * @bias: The denominator in force.
 * @n_line: The inversion in force.
 * @inverse: The chip's inverse display is on.
 * @rate_code: The chip's code for its frame rate.
 * @level: The voltage's registers.
 * @microvolts: The voltage at 25 C, or 0 if unknown.
 */
struct ssdlcd_drive {
	enum ssdlcd_ram_format format;
	int first_row;
	int shown_rows;
	int scanned_rows;
	int duty;
	int bias;
	int n_line;
	bool inverse;
	unsigned int rate_code;
	struct ssdlcd_level level;
	u32 microvolts;
};

/**
 * struct ssdlcd_config - all that a chip's operations may look at
 * @chip: The chip.
 * @board: What the device tree fixes.
 * @settings: What sysfs can change.
 * @drive: What follows from those. ssdlcd_drive_resolve() sets it.
 * @fused_offset: The steps of contrast that this driver has burnt into the chip.
 * @start_row: The RAM row that is scrolled to the top.
 * @text: The cursor of a character display.
 */
struct ssdlcd_config {
	const struct ssdlcd_chip *chip;
	struct ssdlcd_board board;
	struct ssdlcd_settings settings;
	struct ssdlcd_drive drive;
	int fused_offset;
	unsigned int start_row;
	struct ssdlcd_text_mode text;
};

#endif /* SSDLCD_CONFIG_H */
