/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * A board, described once for both the simulated hardware and the panel's
 * device-tree node. A member that is left out gives the plainest board: 4-wire
 * SPI, a reset line, the whole glass, and a chip that is always powered.
 */
#ifndef TESTS_BOARD_H
#define TESTS_BOARD_H

#include "test.h"

enum chip { SSD1805, SSD1850, SSD1851, SSD1858, SSD1770, SSD1801, NUM_CHIPS };
enum bus { SPI4, SPI3, BUS_8080, BUS_6800 };

struct board {
	const char *name;		/* for TEST_EACH() */
	enum chip chip;
	enum bus bus;

	/* The glass, before rotation; on SSD1801 in characters and lines. */
	int width, height;
	int left, top;			/* the porches */
	int rotation;
	bool flip_horizontal, flip_vertical;
	bool inverted, icon_row, grayscale;
	int mux_mode, segment_mode, com_scan, color_order;
	int color_depth;		/* written to sysfs after the probe */

	/* Pins */
	bool no_reset, busy, backlight;
	bool nibbles;			/* four data lines */
	bool tied;			/* no chip select, and no RD or R/W */

	/* The SPI controller; the first board's count where several share one. */
	int spi_hz, max_transfer, max_message;
	bool nine_bit_words, neighbour;

	/* Power */
	bool supplies;			/* regulators for those of vdd, vddio, vci that it has */
	int vout_uv, otp_uv;		/* a regulator of this voltage */
	int r1, r2;			/* feedback resistors */
	int boost;			/* 5 on SSD1850 and SSD1851 without vout */

	/*
	 * More source (see overlay.h) for the end of the panel's node and of the
	 * simulator's glass node, such as "solomon,contrast = <12>;" or
	 * "/delete-property/ dc-gpios;". &pins is the board's GPIO controller, with
	 * lines 28 to 31 to spare; &vdd0, &backlight0 and so on are the first glass's.
	 */
	const char *props, *glass_props;

	bool unbound;			/* the driver waits for panel_bind() */
};

/* From the datasheets. */
struct chip_facts {
	const char *name;		/* "ssd1805" */
	const char *title;		/* "SSD1805" */
	const char *module;
	int columns, rows;		/* with the default straps */
	int shades;			/* of a pixel or a colour channel */
	bool vddio, vci;
	int vlcd_max_uv;
	int burn_uv;			/* the middle of the range; 0 without fuses */
};

extern const struct chip_facts chip_facts[NUM_CHIPS];
/* As the simulator spells them. */
extern const char * const bus_names[4];

/* Plain boards for TEST_EACH(): every chip, and every chip but SSD1801. */
extern const struct board all_chips[NUM_CHIPS];
extern const struct board graphic_chips[NUM_CHIPS - 1];
/* One for each way that pixels lie in RAM. */
extern const struct board ram_formats[5];

bool board_on_spi(const struct board *board);
/* The glass's size in dots, before rotation. */
int board_columns(const struct board *board);
int board_rows(const struct board *board);

/*
 * The source of the node "simN" with these panels, which share its SPI bus N and,
 * on that bus, one D/C line. Panel I has chip select I or the node name
 * "display-I", and the simulator's folder N + I.
 */
char *board_source(const struct board *boards, size_t count, int number);

#endif
