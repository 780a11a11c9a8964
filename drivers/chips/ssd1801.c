// SPDX-License-Identifier: GPL-2.0-only
/*
 * SSD1801: up to three lines of 16 characters, and 80 icons.
 */

#include "../core/driver.h"
#include "../text/text.h"

#define SSD1801_DOUBLE_HEIGHT	0x08
#define SSD1801_POWER_SAVE	0x0c
#define  SSD1801_OSCILLATOR_ON	BIT(1)
#define  SSD1801_SAVE_ON	BIT(0)
#define SSD1801_FUNCTION	0x10
#define  SSD1801_THREE_LINES	BIT(2)
#define  SSD1801_REVERSE_COM	BIT(1)
#define  SSD1801_USE_GLYPHS	BIT(0)
#define SSD1801_START_LINE	0x18
#define SSD1801_BIAS_QUARTER	0x1c
#define SSD1801_POWER		0x20
#define  SSD1801_GENERATOR	BIT(2)
#define  SSD1801_DIVIDER	BIT(0)
#define SSD1801_DISPLAY		0x28
#define  SSD1801_CURSOR		BIT(2)
#define  SSD1801_BLINK		BIT(1)
#define  SSD1801_DISPLAY_ON	BIT(0)
#define SSD1801_ICON_ADDRESS	0x40
#define SSD1801_CONTRAST	0x50
#define SSD1801_RAM_ADDRESS	0x80

#define SSD1801_CONTRAST_MAX	31
#define SSD1801_ROWS		(3 * SSDLCD_CELL_HEIGHT)

static void ssd1801_sleep(struct ssdlcd_bus *bus, const struct ssdlcd_config *config)
{
	ssdlcd_command(bus, SSD1801_DISPLAY, SSD1801_POWER, SSD1801_POWER_SAVE | SSD1801_SAVE_ON);
}

/* Table 4: five icons to a byte, the first in bit 4. */
static void ssd1801_set_icons(struct ssdlcd_bus *bus, const unsigned long *icons)
{
	u8 bytes[SSDLCD_CELL_COLUMNS] = {};
	unsigned int icon;

	for_each_set_bit(icon, icons, SSDLCD_CELL_COLUMNS * SSDLCD_CELL_WIDTH)
		bytes[icon / SSDLCD_CELL_WIDTH] |= BIT(4 - icon % SSDLCD_CELL_WIDTH);

	ssdlcd_command(bus, SSD1801_ICON_ADDRESS);
	ssdlcd_bus_write(bus, true, bytes, sizeof(bytes));
}

static void ssd1801_configure(struct ssdlcd_bus *bus, const struct ssdlcd_config *config)
{
	static const u8 heights[] = {
		[SSDLCD_DOUBLE_NONE] = 0,
		[SSDLCD_DOUBLE_TOP] = 1,
		[SSDLCD_DOUBLE_BOTTOM] = 2,
	};
	const struct ssdlcd_drive *drive = &config->drive;

	ssdlcd_command(bus, SSD1801_FUNCTION | SSD1801_USE_GLYPHS |
			    (drive->scanned_rows == SSD1801_ROWS ? SSD1801_THREE_LINES : 0) |
			    (config->board.reverse_com ? SSD1801_REVERSE_COM : 0));
	ssdlcd_command(bus, SSD1801_DOUBLE_HEIGHT | heights[config->settings.double_height]);
	ssdlcd_command(bus, SSD1801_START_LINE, SSD1801_BIAS_QUARTER | (drive->bias == 4));

	/* Table 7: the register counts down from the highest voltage, and is written as data. */
	ssdlcd_command(bus, SSD1801_CONTRAST);
	ssdlcd_data(bus, SSD1801_CONTRAST_MAX - drive->level.contrast);

	ssd1801_set_icons(bus, config->settings.icons);
}

static void ssd1801_wake(struct ssdlcd_bus *bus, const struct ssdlcd_config *config)
{
	ssdlcd_command(bus, SSD1801_POWER_SAVE | SSD1801_OSCILLATOR_ON);
	ssdlcd_command(bus, SSD1801_POWER | SSD1801_DIVIDER |
			    (config->board.vout_uv ? 0 : SSD1801_GENERATOR));
}

/* The cursor is at the address counter, and blinks only while it is on. */
static void ssd1801_show(struct ssdlcd_bus *bus, const struct ssdlcd_config *config)
{
	const struct ssdlcd_text_mode *text = &config->text;
	u8 display = SSD1801_DISPLAY | SSD1801_DISPLAY_ON;

	if (text->cursor || text->blink) {
		ssdlcd_command(bus, SSD1801_RAM_ADDRESS |
				    (text->line * SSDLCD_CELL_COLUMNS + text->column));
		display |= SSD1801_CURSOR | (text->blink ? SSD1801_BLINK : 0);
	}

	ssdlcd_command(bus, display);
}

/* Table 9: the codes and the glyphs share one range of addresses. */
static void ssd1801_write(struct ssdlcd_bus *bus, const struct ssdlcd_config *config,
			  const struct ssdlcd_window *window)
{
	ssdlcd_command(bus, SSD1801_RAM_ADDRESS | window->column);
	ssdlcd_bus_write(bus, true, window->data, window->length);
}

static const struct ssdlcd_chip_ops ssd1801_ops = {
	.sleep = ssd1801_sleep,
	.configure = ssd1801_configure,
	.wake = ssd1801_wake,
	.show = ssd1801_show,
	.write = ssd1801_write,
};

static u32 ssd1801_millihertz(const struct ssdlcd_config *config, unsigned int code)
{
	return 75000;
}

/* Tables 14 to 16. */
static const struct ssdlcd_bus_spec ssd1801_bus = {
	.spi_max_hz = 1000000,
	.spi_select_ns = 700,
	.spi_buffer = sizeof(struct ssdlcd_cells),
	.four_bit = true,
	.setup_ns = 60,
	.strobe_ns = 450,
	.rest_ns = 200,
};

/* Only the board's resistors set the gain. Where they are unknown, the middle is safest. */
static const struct ssdlcd_generator ssd1801_generator = {
	.resistor_percent = 100,
	.vref_mv = { 2000 },
	.unity_contrast = SSD1801_CONTRAST_MAX,
	.steps = 150,
	.contrast = { .max = SSD1801_CONTRAST_MAX, .standard = 16 },
	.min_uv = 4000000,
	.max_uv = 5800000,
	.max_vout_uv = 5800000,
	.typical = { .duty = 25, .bias = 5, .uv = 5000000 },
};

static const struct ssdlcd_chip ssd1801 = {
	.name = "SSD1801",
	.features = SSDLCD_HAS_CELLS | SSDLCD_HAS_RESISTORS,
	.ops = &ssd1801_ops,
	.bus = &ssd1801_bus,
	.format = SSDLCD_RAM_MONO,
	.columns = SSDLCD_CELL_COLUMNS * SSDLCD_CELL_WIDTH,
	.rows = SSD1801_ROWS,
	.min_rows = 2 * SSDLCD_CELL_HEIGHT,
	.row_step = SSDLCD_CELL_HEIGHT,
	.generator = &ssd1801_generator,
	.bias = { .min = 4, .max = 5 },
	.rates = { ssd1801_millihertz, 1 },
	.max_vdd_uv = 3600000,
	.reset_us = 10000,
	.start_us = 15000,
	.address_step = { .bytes = 1, .turns = 2 },
	.add_text = devm_ssdlcd_text_register,
	.match_cells = ssdlcd_text_match,
};

static const struct of_device_id ssd1801_of_ids[] = {
	{ .compatible = "solomon,ssd1801", .data = &ssd1801 },
	{ }
};
MODULE_DEVICE_TABLE(of, ssd1801_of_ids);

static const struct spi_device_id ssd1801_spi_ids[] = {
	{ .name = "ssd1801", .driver_data = (kernel_ulong_t)&ssd1801 },
	{ }
};
MODULE_DEVICE_TABLE(spi, ssd1801_spi_ids);

static const struct platform_device_id ssd1801_platform_ids[] = {
	{ .name = "ssd1801", .driver_data = (kernel_ulong_t)&ssd1801 },
	{ }
};
MODULE_DEVICE_TABLE(platform, ssd1801_platform_ids);

module_ssdlcd_driver(ssd1801);

MODULE_DESCRIPTION("DRM driver for the Solomon Systech SSD1801 character display");
MODULE_LICENSE("GPL");
