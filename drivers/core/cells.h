/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * What the core offers to the text device of a character display.
 */

#ifndef SSDLCD_CELLS_H
#define SSDLCD_CELLS_H

#include <linux/types.h>

#define SSDLCD_CELL_WIDTH	5
#define SSDLCD_CELL_HEIGHT	8
#define SSDLCD_CELL_COLUMNS	16
#define SSDLCD_CELL_LINES	4
#define SSDLCD_GLYPHS		8

struct device;
struct ssdlcd;

/**
 * struct ssdlcd_cells - the RAM of a character display, in the order of its addresses
 * @codes: A ROM code for each cell, or a glyph's number. Unused cells hold a space.
 * @glyphs: The rows of each glyph, from the top, with the leftmost dot in bit 4.
 */
struct ssdlcd_cells {
	u8 codes[SSDLCD_CELL_LINES][SSDLCD_CELL_COLUMNS];
	u8 glyphs[SSDLCD_GLYPHS][SSDLCD_CELL_HEIGHT];
};

/**
 * struct ssdlcd_text_mode - what goes with text, beside its cells
 * @column: The cursor's column, within the glass.
 * @line: The cursor's line, within the glass.
 * @cursor: Underline the cursor's cell.
 * @blink: Blink the cursor's cell.
 * @display: Show the text; otherwise the chip sleeps.
 * @backlight: Light the backlight while the text shows.
 */
struct ssdlcd_text_mode {
	u8 column;
	u8 line;
	bool cursor;
	bool blink;
	bool display;
	bool backlight;
};

/* The panel's device, and the size of its glass in cells. For use during the probe. */
struct device *ssdlcd_device(const struct ssdlcd *lcd);
void ssdlcd_size_in_cells(const struct ssdlcd *lcd, unsigned int *columns, unsigned int *lines);

/* A reference keeps the calls below safe after the device is unbound. */
void ssdlcd_get(struct ssdlcd *lcd);
void ssdlcd_put(struct ssdlcd *lcd);

/* Whether the charset setting asks for UTF-8, and not for bare ROM codes. */
bool ssdlcd_decodes_utf8(const struct ssdlcd *lcd);

/*
 * Take the glass and send what changed. Returns -ENODEV after an unbind and
 * -ERESTARTSYS on a signal. A bus error is not returned: the core retries.
 */
int ssdlcd_show_text(struct ssdlcd *lcd, const struct ssdlcd_cells *cells,
		     const struct ssdlcd_text_mode *mode);

/* Change the backlight of the text's mode, without taking the glass. */
void ssdlcd_set_text_backlight(struct ssdlcd *lcd, bool on);

#endif /* SSDLCD_CELLS_H */
