/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The text device and the font, as a character chip's module sees them.
 */

#ifndef SSDLCD_TEXT_H
#define SSDLCD_TEXT_H

#include "../core/cells.h"

/* Add /dev/ssdlcdN for a panel. It goes again when the panel's device is unbound. */
int devm_ssdlcd_text_register(struct ssdlcd *lcd);

/*
 * Choose the codes and glyphs that come nearest to a picture of @columns by
 * @lines cells. @dots has a byte for each column of dots, with the top dot in
 * bit 0, and SSDLCD_CELL_COLUMNS cells to a line. @cells holds what shows now,
 * so that a glyph that stays keeps its number.
 */
void ssdlcd_text_match(const u8 *dots, unsigned int columns, unsigned int lines,
		       struct ssdlcd_cells *cells);

#endif /* SSDLCD_TEXT_H */
