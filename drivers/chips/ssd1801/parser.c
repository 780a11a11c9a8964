// SPDX-License-Identifier: GPL-2.0-only
/*
 * The protocol of the kernel's /dev/lcd, with UTF-8. ssdlcd's manual describes it.
 *
 * The meaning of some bytes depends on those after them, which may come in a
 * later write or never. A byte that can start a UTF-8 character is a ROM code
 * if the rest does not follow. The bytes after a mistake in a sequence belong
 * to it if a semicolon follows, and are text otherwise. The parser holds such
 * bytes back and renders them as text meanwhile, so that the glass is right
 * whether or not more comes.
 */

#include <kunit/visibility.h>
#include <linux/bitops.h>
#include <linux/ctype.h>
#include <linux/export.h>
#include <linux/kernel.h>
#include <linux/string.h>

#include "charset.h"
#include "parser.h"

#define ESC		0x1b
#define DEL		0x7f

/* Coordinates stop here, far beyond any glass, so that many digits cannot overflow them. */
#define POSITION_MAX	0xffffU

#define NEXT_LINE	0x0085
#define LINE_SEPARATOR	0x2028
#define PAR_SEPARATOR	0x2029
#define UNICODE_LAST	0x10ffff
#define SURROGATE_FIRST	0xd800
#define SURROGATE_LAST	0xdfff

void ssdlcd_parser_init(struct ssdlcd_parser *parser, unsigned int columns, unsigned int lines)
{
	memset(parser, 0, sizeof(*parser));
	ssdlcd_screen_init(&parser->screen, columns, lines);
}
EXPORT_SYMBOL_IF_KUNIT(ssdlcd_parser_init);

static bool is_printable(u8 byte)
{
	return byte >= ' ' && byte < DEL;
}

static void enter(struct ssdlcd_parser *parser, enum ssdlcd_parser_state state)
{
	parser->state = state;
	parser->held_count = 0;
	parser->held[0] = '\0';
}

static void hold(struct ssdlcd_parser *parser, u8 byte)
{
	if (parser->held_count < SSDLCD_SEQUENCE_MAX) {
		parser->held[parser->held_count++] = byte;
		parser->held[parser->held_count] = '\0';
	}
}

static void put_character(struct ssdlcd_screen *screen, u32 character)
{
	u8 codes[SSDLCD_SPELLING_MAX];
	unsigned int i, count;

	if (character == NEXT_LINE || character == LINE_SEPARATOR || character == PAR_SEPARATOR) {
		ssdlcd_screen_new_line(screen);
		return;
	}

	count = ssdlcd_charset_spell(character, codes);
	for (i = 0; i < count; i++)
		ssdlcd_screen_put(screen, codes[i]);
}

/* Show a byte that stands alone. Where the charset gives it no meaning, it is a ROM code. */
static void put_byte(struct ssdlcd_parser *parser, u8 byte)
{
	struct ssdlcd_screen *screen = &parser->screen;

	if (parser->charset == SSDLCD_CHARSET_UTF8 && is_printable(byte))
		put_character(screen, byte);
	else if (parser->charset == SSDLCD_CHARSET_LATIN1 && byte >= ' ' && byte != DEL)
		put_character(screen, ssdlcd_charset_from_latin1(byte));
	else if (parser->charset == SSDLCD_CHARSET_HD44780)
		ssdlcd_screen_put(screen, ssdlcd_charset_from_hd44780(byte));
	else
		ssdlcd_screen_put(screen, byte);
}

/* Give up on an unfinished character or sequence, and show any held bytes that may be text. */
static void abandon(struct ssdlcd_parser *parser)
{
	unsigned int i;

	if (parser->state == SSDLCD_IN_CHARACTER || parser->state == SSDLCD_IN_STRAY)
		for (i = 0; i < parser->held_count; i++)
			put_byte(parser, parser->held[i]);
	enter(parser, SSDLCD_IN_TEXT);
}

/* The length of the UTF-8 character that starts with @byte, or 0 if none does. */
static unsigned int utf8_length(u8 byte)
{
	switch (byte) {
	case 0xc2 ... 0xdf:
		return 2;
	case 0xe0 ... 0xef:
		return 3;
	case 0xf0 ... 0xf4:
		return 4;
	default:
		return 0;
	}
}

static bool is_utf8_continuation(u8 byte)
{
	return (byte & 0xc0) == 0x80;
}

static void continue_character(struct ssdlcd_parser *parser, u8 byte)
{
	static const u32 least[] = { [2] = 0x80, [3] = 0x800, [4] = 0x10000 };
	unsigned int i, length = utf8_length(parser->held[0]);
	u32 character;

	hold(parser, byte);
	if (parser->held_count < length)
		return;

	character = parser->held[0] & (0x7f >> length);
	for (i = 1; i < length; i++)
		character = character << 6 | (parser->held[i] & 0x3f);

	if (character < least[length] || character > UNICODE_LAST ||
	    (character >= SURROGATE_FIRST && character <= SURROGATE_LAST)) {
		abandon(parser);
		return;
	}

	put_character(&parser->screen, character);
	enter(parser, SSDLCD_IN_TEXT);
}

/* @arguments is any number of x or y, each with a decimal number. */
static void go_to(struct ssdlcd_screen *screen, const u8 *arguments)
{
	unsigned int column = screen->column, line = screen->line;

	while (*arguments) {
		unsigned int *position = *arguments++ == 'x' ? &column : &line;

		if (!isdigit(*arguments))
			return;
		for (*position = 0; isdigit(*arguments); arguments++)
			*position = min(*position * 10 + (*arguments - '0'), POSITION_MAX);
	}

	screen->column = column;
	screen->line = line;
}

/* @digits is the glyph's number, then two for each row. Rows that are not given stay. */
static void define_glyph(struct ssdlcd_screen *screen, const u8 *digits)
{
	unsigned int row, glyph = *digits++ - '0';

	if (glyph >= SSDLCD_GLYPHS)
		return;

	for (row = 0; row < SSDLCD_CELL_HEIGHT && digits[0] && digits[1]; row++, digits += 2) {
		const char number[] = { digits[0], digits[1], '\0' };
		u8 dots;

		if (!kstrtou8(number, 16, &dots))
			screen->cells.glyphs[glyph][row] = dots & GENMASK(SSDLCD_CELL_WIDTH - 1, 0);
	}
}

static void continue_arguments(struct ssdlcd_parser *parser, u8 byte)
{
	bool glyph = parser->state == SSDLCD_IN_GLYPH;

	if (byte != ';') {
		if (glyph ? !isxdigit(byte) : !isdigit(byte) && byte != 'x' && byte != 'y')
			enter(parser, SSDLCD_IN_STRAY);
		hold(parser, byte);
		return;
	}

	if (parser->length <= SSDLCD_SEQUENCE_MAX) {
		if (glyph)
			define_glyph(&parser->screen, parser->held);
		else
			go_to(&parser->screen, parser->held);
	}
	enter(parser, SSDLCD_IN_TEXT);
}

/*
 * If a semicolon comes before the sequence is too long, the stray bytes were a
 * malformed sequence and are dropped. Otherwise its end was forgotten, and they
 * are text.
 */
static void continue_stray(struct ssdlcd_parser *parser, u8 byte)
{
	if (byte == ';' && parser->length <= SSDLCD_SEQUENCE_MAX) {
		enter(parser, SSDLCD_IN_TEXT);
		return;
	}

	hold(parser, byte);
	if (parser->length >= SSDLCD_SEQUENCE_MAX)
		abandon(parser);
}

static void run_command(struct ssdlcd_parser *parser, u8 letter)
{
	struct ssdlcd_screen *screen = &parser->screen;

	enter(parser, SSDLCD_IN_TEXT);

	switch (letter) {
	case 'D':
	case 'd':
		screen->mode.display = isupper(letter);
		break;
	case 'C':
	case 'c':
		screen->mode.cursor = isupper(letter);
		break;
	case 'B':
	case 'b':
		screen->mode.blink = isupper(letter);
		break;
	case '+':
	case '-':
		screen->mode.backlight = letter == '+';
		break;
	case '*':
		parser->flash = true;
		break;
	case 'l':
		ssdlcd_screen_cursor_left(screen);
		break;
	case 'r':
		ssdlcd_screen_cursor_right(screen);
		break;
	case 'L':
		ssdlcd_screen_shift_left(screen);
		break;
	case 'R':
		ssdlcd_screen_shift_right(screen);
		break;
	case 'k':
		ssdlcd_screen_kill_line(screen);
		break;
	case 'I':
		/* Scripts for /dev/lcd expect this state, though the probe leaves another. */
		ssdlcd_screen_clear(screen);
		screen->mode = (struct ssdlcd_text_mode) {
			.display = true, .cursor = true, .blink = true,
		};
		break;
	case 'G':
		enter(parser, SSDLCD_IN_GLYPH);
		break;
	case 'x':
	case 'y':
		enter(parser, SSDLCD_IN_GOTO);
		hold(parser, letter);
		break;
	}
}

/*
 * A control sequence ends at its first byte from '@' on, as in ECMA-48. So a
 * terminal's colours and modes, which mean nothing here, are dropped whole.
 */
static void continue_control(struct ssdlcd_parser *parser, u8 byte)
{
	const char *sequence = (const char *)parser->held;

	hold(parser, byte);
	if (byte < '@')
		return;

	if (!strcmp(sequence, "2J")) {
		ssdlcd_screen_clear(&parser->screen);
	} else if (!strcmp(sequence, "H")) {
		parser->screen.column = 0;
		parser->screen.line = 0;
	}
	enter(parser, strcmp(sequence, "L") ? SSDLCD_IN_TEXT : SSDLCD_IN_COMMAND);
}

static void continue_sequence(struct ssdlcd_parser *parser, u8 byte)
{
	if (parser->length <= SSDLCD_SEQUENCE_MAX)
		parser->length++;

	switch (parser->state) {
	case SSDLCD_IN_ESCAPE:
		/* Punctuation before the last byte is part of the sequence, as in ESC ( B. */
		if (byte == '[' && parser->length == 1)
			enter(parser, SSDLCD_IN_CONTROL);
		else if (byte >= '0')
			enter(parser, SSDLCD_IN_TEXT);
		break;
	case SSDLCD_IN_CONTROL:
		continue_control(parser, byte);
		break;
	case SSDLCD_IN_COMMAND:
		run_command(parser, byte);
		break;
	case SSDLCD_IN_STRAY:
		continue_stray(parser, byte);
		break;
	default:
		continue_arguments(parser, byte);
	}
}

static void take_text(struct ssdlcd_parser *parser, u8 byte)
{
	struct ssdlcd_screen *screen = &parser->screen;
	unsigned int returned_from = parser->returned_from;

	parser->returned_from = 0;

	switch (byte) {
	case ESC:
		enter(parser, SSDLCD_IN_ESCAPE);
		parser->length = 0;
		break;
	case '\b':
		ssdlcd_screen_backspace(screen);
		break;
	case '\t':
		ssdlcd_screen_tab(screen);
		break;
	case '\f':
		ssdlcd_screen_clear(screen);
		break;
	case '\r':
		if (parser->cr_ends_line) {
			ssdlcd_screen_new_line(screen);
			break;
		}
		/* Of several carriage returns in a row, only the first leaves a column. */
		parser->returned_from = max(returned_from, screen->column);
		screen->column = 0;
		break;
	case '\n':
		/* A line feed blanks the rest of its line, so undo the CR of a CRLF first. */
		if (returned_from)
			screen->column = returned_from;
		ssdlcd_screen_new_line(screen);
		break;
	default:
		if (parser->charset == SSDLCD_CHARSET_UTF8 && utf8_length(byte)) {
			enter(parser, SSDLCD_IN_CHARACTER);
			hold(parser, byte);
		} else {
			put_byte(parser, byte);
		}
	}
}

static void take_byte(struct ssdlcd_parser *parser, u8 byte)
{
	bool in_character = parser->state == SSDLCD_IN_CHARACTER;
	bool in_sequence = !in_character && parser->state != SSDLCD_IN_TEXT;

	if (in_character && is_utf8_continuation(byte)) {
		continue_character(parser, byte);
	} else if (in_sequence && is_printable(byte)) {
		continue_sequence(parser, byte);
	} else {
		abandon(parser);
		take_text(parser, byte);
	}
}

/*
 * Tell a file whose lines end with CR from a program that rewrites one line.
 * The glass is updated once a write, so a program has no reason to put text
 * before a CR twice in one write: nobody could see the first. A write that
 * starts with CR, or moves the cursor in another way, is still a program's.
 */
static bool has_cr_line_ends(const u8 *bytes, size_t count)
{
	unsigned int lines = 0;
	bool has_text = false;
	size_t i;

	for (i = 0; i < count; i++) {
		switch (bytes[i]) {
		case '\n':
		case '\b':
		case ESC:
			return false;
		case '\r':
			if (!i)
				return false;
			lines += has_text;
			has_text = false;
			break;
		default:
			has_text |= bytes[i] > ' ';
		}
	}

	return lines >= 2;
}

void ssdlcd_parser_begin_write(struct ssdlcd_parser *parser, enum ssdlcd_charset charset,
			       const u8 *bytes, size_t count)
{
	bool is_text = charset == SSDLCD_CHARSET_UTF8 || charset == SSDLCD_CHARSET_LATIN1;

	if (charset != parser->charset && parser->state == SSDLCD_IN_CHARACTER)
		abandon(parser);

	parser->charset = charset;
	parser->cr_ends_line = is_text && has_cr_line_ends(bytes, count);
}
EXPORT_SYMBOL_IF_KUNIT(ssdlcd_parser_begin_write);

void ssdlcd_parser_feed(struct ssdlcd_parser *parser, const u8 *bytes, size_t count)
{
	while (count--)
		take_byte(parser, *bytes++);
}
EXPORT_SYMBOL_IF_KUNIT(ssdlcd_parser_feed);

void ssdlcd_parser_render(const struct ssdlcd_parser *parser, struct ssdlcd_cells *cells,
			  struct ssdlcd_text_mode *mode)
{
	struct ssdlcd_parser ended = *parser;

	abandon(&ended);
	ssdlcd_screen_render(&ended.screen, cells, mode);
}
EXPORT_SYMBOL_IF_KUNIT(ssdlcd_parser_render);
