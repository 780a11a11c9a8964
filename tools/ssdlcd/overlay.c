// SPDX-License-Identifier: GPL-2.0-only
/* The lines of a Raspberry Pi's config.txt that give a node. */

#include <arpa/inet.h>
#include <ftw.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "overlay.h"

/* Older firmware reads no further. */
#define LINE_LENGTH	78
#define LAST_SPI_BUS	6
#define SPI_DEFAULT_HZ	4000000
#define ABSENT		-1

/* A GPIO is three cells: its controller, its number and its polarity. */
#define GPIO_CELLS	3
#define GPIO_NUMBER	1
#define GPIO_POLARITY	2

/* A property has a parameter for each of its values. A prefix limits it to that vendor. */
static const struct {
	const char *property;
	const char *parameters[5];	/* the last is NULL */
	bool generic;			/* the property has no vendor's prefix */
} parameters[] = {
	{ "hactive", { "width" }, .generic = true },
	{ "vactive", { "height" }, .generic = true },
	{ "hback-porch", { "xoffset" }, .generic = true },
	{ "vback-porch", { "yoffset" }, .generic = true },
	{ "com-offset", { "com_offset" } },
	{ "display-width-chars", { "columns" }, .generic = true },
	{ "display-height-chars", { "lines" }, .generic = true },
	{ "width-mm", { "width_mm" }, .generic = true },
	{ "height-mm", { "height_mm" }, .generic = true },
	{ "rotation", { "rotation" }, .generic = true },
	{ "flip-horizontal", { "hflip" }, .generic = true },
	{ "flip-vertical", { "vflip" }, .generic = true },
	{ "inverted", { "inverted" } },
	{ "icon-row", { "icons" } },
	{ "boot-on", { "boot_on" } },
	{ "label", { "label" }, .generic = true },
	{ "mux-mode", { "mux" } },
	{ "segment-mode", { "segments" } },
	{ "grayscale", { "grayscale" } },
	{ "com-scan", { "com_scan" } },
	{ "color-order", { "color_order" } },
	{ "vlcd-microvolt", { "vlcd" } },
	{ "regulator-ratio", { "ratio" } },
	{ "contrast", { "contrast" } },
	{ "feedback-resistors-ohms", { "r1", "r2" } },
	{ "bias-denominator", { "bias" } },
	{ "boost-multiplier", { "boost" } },
	{ "temperature-coefficient-ppm", { "temperature_ppm" } },
	{ "frame-rate-hz", { "frame_rate" } },
	{ "n-line-inversion", { "n_line" } },
	{ "gamma", { "gamma" } },
	{ "gray-levels", { "gray0", "gray1", "gray2", "gray3" } },
	{ "frc-frames", { "frc_frames" } },
	{ "pwm-levels", { "pwm_levels" } },
	{ "gray-modulation", { "modulation" } },
	{ "solomon,acceleration", { "acceleration" } },
	{ "read-back", { "read_back" } },
	{ "lock-interface", { "lock_interface" } },
	{ "standby-indicator", { "standby_indicator" } },
	{ "reset-times-us", { "reset_us", "start_us", "settle_us" } },
};

/* Each set of circuits that has a switch. */
static const struct {
	const char *circuits;
	const char *parameter;
} externals[] = {
	{ "booster", "external_booster" },
	{ "regulator", "external_regulator" },
	{ "booster,regulator,divider", "external_all" },
};

/* The overlays' own pins, and the switch that says that there is none. */
static const struct {
	const char *property;
	const char *parameter;
	long usual;
	const char *without;
} pins[] = {
	{ "dc-gpios", "dc_pin", 24, "three_wire" },
	{ "reset-gpios", "reset_pin", 25, "no_reset" },
	{ "wr-gpios", "wr_pin", 26 },
	{ "e-gpios", "e_pin", 26 },
	{ "rd-gpios", "rd_pin", ABSENT },
	{ "rw-gpios", "rw_pin", ABSENT },
	{ "busy-gpios", "busy_pin", ABSENT },
};

#define USUAL_CS_PIN	27
#define USUAL_D0_PIN	16

/* Parameters that are a cell of a node that the panel refers to. */
static const struct {
	const char *reference;
	const char *property;
	int cell;
	const char *parameter;
} parts[] = {
	{ "backlight", "gpios", GPIO_NUMBER, "backlight_pin" },
	{ "backlight", "gpios", GPIO_POLARITY, "backlight_low" },
	{ "vdd-supply", "regulator-min-microvolt", 0, "vdd" },
	{ "vddio-supply", "regulator-min-microvolt", 0, "vddio" },
	{ "vci-supply", "regulator-min-microvolt", 0, "vci" },
	{ "vref-supply", "regulator-min-microvolt", 0, "vref" },
	{ "clocks", "clock-frequency", 0, "clock" },
	{ "vout-supply", "regulator-min-microvolt", 0, "vout" },
	{ "vout-supply", "gpio", GPIO_NUMBER, "vout_pin" },
};

struct lines {
	char text[TEXT_MAX];
	char omitted[TEXT_MAX];		/* the properties that no parameter gives */
};

static void add(struct lines *lines, const char *name, const char *value)
{
	size_t length = strlen(strrchr(lines->text, '\n')) + strlen(name) + 1 + strlen(value);

	append(lines->text, sizeof(lines->text), "%s%s%s%s",
	       length > LINE_LENGTH ? "\ndtparam=" : ",", name, *value ? "=" : "", value);
}

static void add_number(struct lines *lines, const char *name, long number, long usual)
{
	char value[24] = "";

	append(value, sizeof(value), "%ld", number);
	if (number != usual && number != ABSENT)
		add(lines, name, value);
}

static void omit(struct lines *lines, const char *property)
{
	append(lines->omitted, sizeof(lines->omitted), " %s", property);
}

/* The overlay takes a byte string as one run of digits. */
static void add_commands(struct lines *lines, char *bytes)
{
	char digits[TEXT_MAX] = "";

	while (bytes)
		append(digits, sizeof(digits), "%s", strsep(&bytes, ","));
	add(lines, "extra_commands", digits);
}

static void add_property(struct lines *lines, const struct property *property)
{
	struct property copy = *property;
	char *values = copy.value, *rest = values;

	if (strstr(property->name, "back-porch") && !atoi(values))
		return;

	if (property_is(property, "extra-commands")) {
		add_commands(lines, values);
		return;
	}

	for (size_t i = 0; i < ARRAY_SIZE(externals); i++) {
		if (property_is(property, "external-circuits") &&
		    !strcmp(values, externals[i].circuits)) {
			add(lines, externals[i].parameter, "");
			return;
		}
	}

	for (size_t i = 0; i < ARRAY_SIZE(parameters); i++) {
		const char * const *names = parameters[i].parameters;

		/* A label with a space or a comma would be cut short. */
		if (!property_is(property, parameters[i].property) ||
		    (strchr(values, ',') && !names[1]))
			continue;

		for (size_t n = 0; names[n] && rest; n++)
			add(lines, names[n], strsep(&rest, ","));
		return;
	}

	omit(lines, property->name);
}

static long read_cell(const char *node, const char *property, int index)
{
	uint32_t cells[32];
	int length = file_read(node, property, cells, sizeof(cells));

	return length >= (index + 1) * (int)sizeof(*cells) ? (long)ntohl(cells[index]) : ABSENT;
}

/* nftw() has no argument for its callback. */
static long wanted_phandle;
static char found_node[PATH_MAX];

static int visit(const char *path, const struct stat *file, int type, struct FTW *place)
{
	if (type != FTW_D || read_cell(path, "phandle", 0) != wanted_phandle)
		return 0;

	snprintf(found_node, sizeof(found_node), "%s", path);

	return 1;
}

static void add_parts(struct lines *lines, const char *node)
{
	for (size_t i = 0; i < ARRAY_SIZE(parts); i++) {
		bool is_first = !i || strcmp(parts[i].reference, parts[i - 1].reference);
		long value = ABSENT;

		wanted_phandle = read_cell(node, parts[i].reference, 0);
		if (wanted_phandle == ABSENT)
			continue;

		if (nftw("/sys/firmware/devicetree/base", visit, 16, FTW_PHYS) == 1)
			value = read_cell(found_node, parts[i].property, parts[i].cell);
		if (value == ABSENT && is_first)
			omit(lines, parts[i].reference);
		add_number(lines, parts[i].parameter, value,
			   parts[i].cell == GPIO_POLARITY ? 0 : ABSENT);
	}
}

static void add_spi(struct lines *lines, const struct panel *panel, const char *node)
{
	int bus;

	if (sscanf(panel->name, "spi%d.", &bus) == 1 && bus <= LAST_SPI_BUS)
		add_number(lines, "spi_bus", bus, 0);
	add_number(lines, "cs", read_cell(node, "reg", 0), 0);
	add_number(lines, "speed", read_cell(node, "spi-max-frequency", 0), SPI_DEFAULT_HZ);
}

static void add_parallel(struct lines *lines, const struct panel *panel, const char *node)
{
	int first = 8 - panel->chip->data_lines;

	for (int bit = first; bit < 8; bit++) {
		long pin = read_cell(node, "data-gpios", (bit - first) * GPIO_CELLS + GPIO_NUMBER);
		char name[16] = "";

		append(name, sizeof(name), "d%d_pin", bit);
		add_number(lines, name, pin, USUAL_D0_PIN + bit);
	}

	add_number(lines, "cs_pin", read_cell(node, "cs-gpios", GPIO_NUMBER), USUAL_CS_PIN);
	if (!file_exists(node, "cs-gpios"))
		add(lines, "no_cs", "");
}

static void add_wiring(struct lines *lines, const struct panel *panel, const char *node)
{
	if (panel_on_spi(panel))
		add_spi(lines, panel, node);
	else
		add_parallel(lines, panel, node);

	for (size_t i = 0; i < ARRAY_SIZE(pins); i++) {
		long pin = read_cell(node, pins[i].property, GPIO_NUMBER);

		add_number(lines, pins[i].parameter, pin, pins[i].usual);
		if (pin == ABSENT && pins[i].without)
			add(lines, pins[i].without, "");
	}

	add_parts(lines, node);
	if (file_exists(node, "otp-supply"))
		omit(lines, "otp-supply");
}

static bool has_parallel_overlay(const struct panel *panel, const char *node)
{
	const struct chip *chip = panel->chip;
	int cells = chip->data_lines * GPIO_CELLS;

	return chip->parallel_bus && !strcmp(chip->parallel_bus, panel_bus(panel)) &&
	       read_cell(node, "data-gpios", cells) == ABSENT;
}

int overlay_refuse_parameter(const struct panel *panel, const char *name)
{
	for (size_t i = 0; i < ARRAY_SIZE(parameters); i++) {
		const char *property = parameters[i].property, *comma = strchr(property, ',');
		char full[TEXT_MAX] = "";

		if (!parameters[i].generic)
			append(full, sizeof(full), "%s,", panel->chip->vendor);
		append(full, sizeof(full), "%s", comma ? comma + 1 : property);

		for (const char * const *word = parameters[i].parameters; *word; word++) {
			if (!strcmp(name, *word) && strcmp(name, full))
				return fail("%s is an overlay's parameter; write the property %s",
					    name, full);
		}
	}

	return 0;
}

void overlay_describe(const struct panel *panel, const struct properties *node, char *text,
		      size_t size)
{
	struct lines lines = { "# In a Raspberry Pi's config.txt, in place of the old lines:" };
	char of_node[PATH_MAX] = "";

	append(of_node, sizeof(of_node), "%s/of_node", panel->folder);
	append(lines.text, sizeof(lines.text), "\ndtoverlay=ssdlcd-%s", panel->chip->name);
	if (!panel_on_spi(panel)) {
		if (!has_parallel_overlay(panel, of_node)) {
			append(text, size, "# No Raspberry Pi overlay has this chip and bus.\n");
			return;
		}
		append(lines.text, sizeof(lines.text), "-%s", panel->chip->parallel_bus);
	}

	if (file_exists(panel->folder, "of_node"))
		add_wiring(&lines, panel, of_node);
	for (int i = 0; i < node->count; i++)
		add_property(&lines, &node->list[i]);

	append(text, size, "%s\n", lines.text);
	if (*lines.omitted)
		append(text, size, "# No parameter gives:%s\n", lines.omitted);
}
