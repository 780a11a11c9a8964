// SPDX-License-Identifier: GPL-2.0-only
/*
 * The properties that describe the glass: its size, its wiring, how it is
 * mounted and how it shows shades.
 */

#include <linux/device.h>
#include <linux/property.h>

#include "node.h"

#define MILLIMETRES_MAX		1000
#define COM_SCAN_MAX		3
#define COLOR_ORDER_MAX		7
#define OUTPUTS_PER_COLOR_PIXEL	3

/* Read a size and the porch before it, along an axis of @limit pixels. */
static void read_extent(struct ssdlcd_node *timing, const char *size_name, const char *porch_name,
			int limit, int *start, int *end)
{
	int size;

	if (!ssdlcd_node_has(timing, size_name))
		ssdlcd_node_refuse(timing, size_name, "missing; allowed: 1 to %d", limit);

	size = ssdlcd_node_range(timing, size_name, 1, limit, limit);
	*start = ssdlcd_node_range(timing, porch_name, 0, limit - size, 0);
	*end = *start + size;
}

static void read_panel_timing(struct ssdlcd_node *node, struct ssdlcd_config *config)
{
	static const char *const unused[] = {
		"clock-frequency", "hfront-porch", "hsync-len", "vfront-porch", "vsync-len",
	};
	struct fwnode_handle *child = device_get_named_child_node(node->dev, "panel-timing");
	struct ssdlcd_node timing = { node->dev, child, "panel-timing/", node->error };
	struct drm_rect *glass = &config->board.layout.glass;
	unsigned int i;

	if (!child)
		return;

	if (!(config->chip->features & SSDLCD_HAS_PIXELS)) {
		ssdlcd_node_refuse(node, "panel-timing", "set; allowed: not on %s",
				   config->chip->name);
	} else {
		read_extent(&timing, "hactive", "hback-porch", glass->x2, &glass->x1, &glass->x2);
		read_extent(&timing, "vactive", "vback-porch", glass->y2, &glass->y1, &glass->y2);
		for (i = 0; i < ARRAY_SIZE(unused); i++)
			ssdlcd_node_range(&timing, unused[i], 0, 0, 0);
		node->error = timing.error;
	}

	fwnode_handle_put(child);
}

static void read_color(struct ssdlcd_node *node, struct ssdlcd_board *board)
{
	static const char *const modulations[] = {
		[SSDLCD_MODULATION_PWM] = "pwm",
		[SSDLCD_MODULATION_FRC] = "frc",
		[SSDLCD_MODULATION_MIXED] = "mixed",
	};
	const char *modulation = ssdlcd_node_string(node, "solomon,gray-modulation") ?: "mixed";

	board->modulation = match_string(modulations, ARRAY_SIZE(modulations), modulation);
	if (board->modulation < 0)
		ssdlcd_node_refuse(node, "solomon,gray-modulation",
				   "%*pE; allowed: pwm, frc, mixed", (int)strlen(modulation),
				   modulation);

	board->com_scan = ssdlcd_node_range(node, "solomon,com-scan", 0, COM_SCAN_MAX, 0);
	board->color_order = ssdlcd_node_range(node, "solomon,color-order", 0, COLOR_ORDER_MAX, 0);

	if (ssdlcd_node_flag(node, "solomon,grayscale")) {
		board->features &= ~SSDLCD_HAS_COLOR;
		board->layout.format = SSDLCD_RAM_GRAY4;
		board->layout.columns *= OUTPUTS_PER_COLOR_PIXEL;
	}
}

static void read_gray_levels(struct ssdlcd_node *node, int *levels)
{
	u32 cells[SSDLCD_SHADES];
	int i;

	for (i = 0; i < SSDLCD_SHADES; i++)
		levels[i] = i * SSDLCD_SHADE_FULL / (SSDLCD_SHADES - 1);

	if (!ssdlcd_node_cells(node, "solomon,gray-levels", cells, SSDLCD_SHADES))
		return;

	for (i = 0; i < SSDLCD_SHADES; i++) {
		if (cells[i] > SSDLCD_SHADE_FULL || (i && cells[i] < cells[i - 1]))
			ssdlcd_node_refuse(node, "solomon,gray-levels",
					   "%u %u %u %u; allowed: 0 to %d each, lightest first",
					   cells[0], cells[1], cells[2], cells[3],
					   SSDLCD_SHADE_FULL);
		levels[i] = cells[i];
	}
}

static void read_pixel_glass(struct ssdlcd_node *node, struct ssdlcd_config *config)
{
	static const struct ssdlcd_values rotations = { .max = 270, .step = 90 };
	const struct ssdlcd_chip *chip = config->chip;
	struct ssdlcd_board *board = &config->board;
	struct ssdlcd_layout *layout = &board->layout;

	if (chip->features & SSDLCD_HAS_SEGMENT_MODE)
		layout->columns = ssdlcd_node_number(node, "solomon,segment-mode",
						     &chip->segment_modes);
	if (chip->features & SSDLCD_HAS_MUX_MODE)
		board->mux_mode = ssdlcd_node_number(node, "solomon,mux-mode", &chip->mux_modes);
	if (chip->features & SSDLCD_HAS_COLOR)
		read_color(node, board);

	/* A mode with more rows than the RAM has takes them from the icons' page. */
	if (board->mux_mode > chip->rows) {
		layout->rows = board->mux_mode;
		if (board->icon_row)
			ssdlcd_node_refuse(node, "solomon,icon-row",
					   "set; allowed: not with solomon,mux-mode %d",
					   board->mux_mode);
	}

	layout->icons = board->icon_row;
	drm_rect_init(&layout->glass, 0, 0, layout->columns, board->mux_mode);
	layout->rotation = ssdlcd_node_number(node, "rotation", &rotations);
	layout->flip_x = ssdlcd_node_flag(node, "flip-horizontal");
	layout->flip_y = ssdlcd_node_flag(node, "flip-vertical");
	board->inverted = ssdlcd_node_flag(node, "solomon,inverted");
}

static void read_cell_glass(struct ssdlcd_node *node, struct ssdlcd_config *config)
{
	const struct ssdlcd_chip *chip = config->chip;
	int most_lines = chip->rows / SSDLCD_CELL_HEIGHT;
	struct ssdlcd_board *board = &config->board;
	int columns, lines;

	columns = ssdlcd_node_range(node, "display-width-chars", 1, SSDLCD_CELL_COLUMNS,
				    SSDLCD_CELL_COLUMNS);
	lines = ssdlcd_node_range(node, "display-height-chars", chip->min_rows / SSDLCD_CELL_HEIGHT,
				  most_lines, most_lines);
	drm_rect_init(&board->layout.glass, 0, 0, columns * SSDLCD_CELL_WIDTH,
		      lines * SSDLCD_CELL_HEIGHT);

	board->reverse_com = ssdlcd_node_flag(node, "flip-vertical");
	board->icon_row = true;
}

void ssdlcd_node_read_glass(struct ssdlcd_node *node, struct ssdlcd_config *config)
{
	const struct ssdlcd_chip *chip = config->chip;
	struct ssdlcd_settings *settings = &config->settings;
	struct ssdlcd_board *board = &config->board;

	board->layout.format = chip->format;
	board->layout.columns = chip->columns;
	board->layout.rows = chip->rows;
	board->mux_mode = chip->rows;
	board->icon_row = ssdlcd_node_flag(node, "solomon,icon-row");

	if (chip->features & SSDLCD_HAS_CELLS)
		read_cell_glass(node, config);
	else
		read_pixel_glass(node, config);
	read_panel_timing(node, config);

	board->width_mm = ssdlcd_node_range(node, "width-mm", 0, MILLIMETRES_MAX, 0);
	board->height_mm = ssdlcd_node_range(node, "height-mm", 0, MILLIMETRES_MAX, 0);
	board->boot_on = ssdlcd_node_flag(node, "solomon,boot-on");
	board->label = ssdlcd_node_string(node, "label");

	if (board->icon_row)
		board->features |= SSDLCD_HAS_ICONS;
	if (board->label)
		board->features |= SSDLCD_HAS_LABEL;

	read_gray_levels(node, settings->gray_levels);
	settings->color_depth = 12;
	settings->gamma = ssdlcd_node_range(node, "solomon,gamma", SSDLCD_GAMMA_MIN,
					    SSDLCD_GAMMA_MAX, SSDLCD_GAMMA_LINEAR);
}
