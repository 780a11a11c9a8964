// SPDX-License-Identifier: GPL-2.0-only
/* Writes a board's device-tree source. */

#include "board.h"

#define DEFAULT_SPI_HZ	8000000
#define DEFAULT_BOOST	5
#define CELL_WIDTH	5
#define CELL_HEIGHT	8
#define SHARED_DC_PIN	0

enum polarity { ACTIVE_HIGH, ACTIVE_LOW };

const struct chip_facts chip_facts[NUM_CHIPS] = {
	{ "ssd1805", "SSD1805", "ssd1805", 132, 64, 2, true, true, 12500000, 15000000 },
	{ "ssd1850", "SSD1850", "ssd185x", 128, 64, 4, false, true, 15000000, 17000000 },
	{ "ssd1851", "SSD1851", "ssd185x", 128, 80, 4, false, true, 15000000, 17000000 },
	{ "ssd1858", "SSD1858", "ssd185x", 104, 64, 4, false, true, 12000000, 17000000 },
	{ "ssd1770", "SSD1770", "ssd1770", 104, 80, 16, true, true, 12500000, 15000000 },
	{ "ssd1801", "SSD1801", "ssd1801", 80, 24, 2, false, false, 5800000, 0 },
};

const char * const bus_names[4] = { "spi4", "spi3", "8080", "6800" };

const struct board all_chips[NUM_CHIPS] = {
	{ "ssd1805", SSD1805 }, { "ssd1850", SSD1850 }, { "ssd1851", SSD1851 },
	{ "ssd1858", SSD1858 }, { "ssd1770", SSD1770 }, { "ssd1801", SSD1801 },
};

const struct board graphic_chips[NUM_CHIPS - 1] = {
	{ "ssd1805", SSD1805 }, { "ssd1850", SSD1850 }, { "ssd1851", SSD1851 },
	{ "ssd1858", SSD1858 }, { "ssd1770", SSD1770 },
};

const struct board ram_formats[5] = {
	{ "mono", SSD1805 },
	{ "gray4", SSD1851 },
	{ "gray16", SSD1770, .grayscale = true },
	{ "rgb444", SSD1770 },
	{ "rgb332", SSD1770, .color_depth = 8 },
};

bool board_on_spi(const struct board *board)
{
	return board->bus == SPI4 || board->bus == SPI3;
}

int board_columns(const struct board *board)
{
	int columns = board->segment_mode ?: chip_facts[board->chip].columns;

	if (board->width)
		return board->width * (board->chip == SSD1801 ? CELL_WIDTH : 1);

	return columns * (board->grayscale ? 3 : 1) - board->left;
}

int board_rows(const struct board *board)
{
	if (board->height)
		return board->height * (board->chip == SSD1801 ? CELL_HEIGHT : 1);

	return (board->mux_mode ?: chip_facts[board->chip].rows) - board->top;
}

/* The insides of the two nodes that describe one panel. */
struct nodes {
	const char *glass, *panel;
	int index;
	int free_pin;
};

static void add_flag(const char **node, const char *name, bool set)
{
	if (set)
		*node = str("%s %s;", *node, name);
}

static void add_number(const char **node, const char *name, int value)
{
	if (value)
		*node = str("%s %s = <%d>;", *node, name, value);
}

static void both_flags(struct nodes *nodes, const char *name, bool set)
{
	add_flag(&nodes->glass, name, set);
	add_flag(&nodes->panel, str("solomon,%s", name), set);
}

static void both_numbers(struct nodes *nodes, const char *name, int value)
{
	add_number(&nodes->glass, name, value);
	add_number(&nodes->panel, str("solomon,%s", name), value);
}

static void connect_pin(struct nodes *nodes, const char *name, int pin, enum polarity polarity)
{
	nodes->glass = str("%s %s-pin = <%d>;", nodes->glass, name, pin);
	nodes->panel = str("%s %s-gpios = <&pins %d %d>;", nodes->panel, name, pin, polarity);
}

static void add_pin(struct nodes *nodes, const char *name, enum polarity polarity)
{
	connect_pin(nodes, name, nodes->free_pin++, polarity);
}

static void add_parallel_bus(struct nodes *nodes, const struct board *board)
{
	const char *pins = "", *gpios = "";

	for (int i = 0; i < (board->nibbles ? 4 : 8); i++) {
		pins = str("%s %d", pins, nodes->free_pin);
		gpios = str("%s &pins %d %d", gpios, nodes->free_pin++, ACTIVE_HIGH);
	}
	nodes->glass = str("%s data-pins = <%s>;", nodes->glass, pins);
	nodes->panel = str("%s data-gpios = <%s>;", nodes->panel, gpios);

	add_pin(nodes, "dc", ACTIVE_HIGH);
	if (board->bus == BUS_8080)
		add_pin(nodes, "wr", ACTIVE_LOW);
	else
		add_pin(nodes, "e", ACTIVE_HIGH);
	if (board->tied)
		return;

	add_pin(nodes, "cs", ACTIVE_LOW);
	if (board->bus == BUS_8080)
		add_pin(nodes, "rd", ACTIVE_LOW);
	else
		add_pin(nodes, "rw", ACTIVE_HIGH);
}

static void add_wiring(struct nodes *nodes, const struct board *board)
{
	if (board_on_spi(board)) {
		add_number(&nodes->glass, "chip-select", nodes->index);
		nodes->panel = str("%s reg = <%d>; spi-max-frequency = <%d>;", nodes->panel,
				   nodes->index, board->spi_hz ?: DEFAULT_SPI_HZ);
	} else {
		add_parallel_bus(nodes, board);
	}
	if (board->bus == SPI4)
		connect_pin(nodes, "dc", SHARED_DC_PIN, ACTIVE_HIGH);
	if (!board->no_reset)
		add_pin(nodes, "reset", ACTIVE_LOW);
	if (board->busy)
		add_pin(nodes, "busy", ACTIVE_HIGH);
}

/*
 * The simulated glass is left unturned and unflipped, so that the reference in
 * picture.c is the judge of orientation.
 */
static void add_glass(struct nodes *nodes, const struct board *board)
{
	if (board->width || board->height || board->left || board->top) {
		const char *timing = "";

		add_number(&nodes->glass, "width", board_columns(board));
		add_number(&nodes->glass, "height", board_rows(board));
		add_number(&timing, "hactive", board_columns(board));
		add_number(&timing, "vactive", board_rows(board));
		add_number(&timing, "hback-porch", board->left);
		add_number(&timing, "vback-porch", board->top);
		if (board->chip != SSD1801)
			nodes->panel = str("%s panel-timing {%s };", nodes->panel, timing);
	}
	if (board->chip == SSD1801) {
		add_number(&nodes->glass, "lines", board->height);
		add_number(&nodes->panel, "display-width-chars", board->width);
		add_number(&nodes->panel, "display-height-chars", board->height);
	}
	add_number(&nodes->glass, "first-column", board->left);
	add_number(&nodes->glass, "first-row", board->top);
	add_number(&nodes->panel, "rotation", board->rotation);
	add_flag(&nodes->panel, "flip-horizontal", board->flip_horizontal);
	add_flag(&nodes->panel, "flip-vertical", board->flip_vertical);
	add_flag(&nodes->glass, "negative", board->inverted);
	add_flag(&nodes->panel, "solomon,inverted", board->inverted);
	both_flags(nodes, "icon-row", board->icon_row);
	both_flags(nodes, "grayscale", board->grayscale);
	both_numbers(nodes, "mux-mode", board->mux_mode);
	both_numbers(nodes, "segment-mode", board->segment_mode);
	both_numbers(nodes, "com-scan", board->com_scan);
	both_numbers(nodes, "color-order", board->color_order);
}

static void add_provider(struct nodes *nodes, const char *name, const char *suffix, bool present)
{
	if (!present)
		return;

	nodes->glass = str("%s %s%d: %s { };", nodes->glass, name, nodes->index, name);
	nodes->panel = str("%s %s%s = <&%s%d>;", nodes->panel, name, suffix, name, nodes->index);
}

static void add_power(struct nodes *nodes, const struct board *board)
{
	const struct chip_facts *facts = &chip_facts[board->chip];
	bool capacitors = (board->chip == SSD1850 || board->chip == SSD1851) && !board->vout_uv;
	int boost = board->boost ?: capacitors * DEFAULT_BOOST;

	add_provider(nodes, "vdd", "-supply", board->supplies);
	add_provider(nodes, "vddio", "-supply", board->supplies && facts->vddio);
	add_provider(nodes, "vci", "-supply", board->supplies && facts->vci);
	add_provider(nodes, "vout", "-supply", board->vout_uv);
	add_provider(nodes, "otp", "-supply", board->otp_uv);
	add_provider(nodes, "backlight", "", board->backlight);
	add_number(&nodes->glass, "vout-microvolt", board->vout_uv);
	add_number(&nodes->glass, "otp-microvolt", board->otp_uv);
	add_number(&nodes->glass, "boost-capacitors", capacitors * boost);
	add_number(&nodes->panel, "solomon,boost-multiplier", boost);
	if (board->r1) {
		const char *ohms = str("ohms = <%d %d>;", board->r1, board->r2);

		nodes->glass = str("%s feedback-%s", nodes->glass, ohms);
		nodes->panel = str("%s solomon,feedback-resistors-%s", nodes->panel, ohms);
	}
}

static const char *controller(const struct board *board, int number)
{
	const char *spi = "#address-cells = <1>; #size-cells = <0>;";

	add_number(&spi, "bus-number", number);
	add_number(&spi, "max-transfer-size", board->max_transfer);
	add_number(&spi, "max-message-size", board->max_message);
	add_flag(&spi, "nine-bit-words", board->nine_bit_words);
	add_flag(&spi, "neighbour", board->neighbour);

	return spi;
}

char *board_source(const struct board *boards, size_t count, int number)
{
	const char *glasses = "", *on_spi = "", *parallel = "";
	struct nodes nodes = { .free_pin = SHARED_DC_PIN + 1 };

	for (int i = 0; i < count; i++) {
		const struct board *board = &boards[i];
		const char *chip = chip_facts[board->chip].name;

		nodes.index = i;
		nodes.glass = str("index = <%d>; chip = \"%s\"; bus = \"%s\";", number + i, chip,
				  bus_names[board->bus]);
		nodes.panel = str("compatible = \"solomon,%s\";", chip);
		add_wiring(&nodes, board);
		add_glass(&nodes, board);
		add_power(&nodes, board);

		glasses = str("%s glass-%d { %s %s };", glasses, i, nodes.glass,
			      board->glass_props ?: "");
		nodes.panel = str("{ %s %s };", nodes.panel, board->props ?: "");
		if (board_on_spi(board))
			on_spi = str("%s display@%d %s", on_spi, i, nodes.panel);
		else
			parallel = str("%s display-%d %s", parallel, i, nodes.panel);
	}
	if (*on_spi)
		on_spi = str("spi { %s %s };", controller(boards, number), on_spi);

	return str("pins: sim%d { compatible = \"ssdlcd,sim\"; %s %s %s %s };", number,
		   "gpio-controller; #gpio-cells = <2>;", glasses, on_spi, parallel);
}
