// SPDX-License-Identifier: GPL-2.0-only
/* Where the shadow differs from the image. */

#include <linux/string.h>

#include "plan.h"

/* A page that is cut from two of the image, or that the glass shows only in part. */
static const u8 *wanted_page(const struct ssdlcd_plan *plan, unsigned int line, unsigned int top)
{
	const struct ssdlcd_ram *ram = plan->ram;
	const unsigned int first = top / SSDLCD_PAGE_ROWS, shift = top % SSDLCD_PAGE_ROWS;
	const unsigned int second = ssdlcd_wrap(first + 1, ram->lines);
	const u64 *page = (u64 *)ssdlcd_image_line(ram, first);
	const u64 *next = (u64 *)ssdlcd_image_line(ram, second);
	const u64 *held = (u64 *)ssdlcd_shadow_line(ram, line);
	u64 *wanted = ram->scratch, visible = U64_MAX;
	unsigned int i, words = ram->pitch / sizeof(u64);

	if (ram->known)
		visible = ssdlcd_straddle(ssdlcd_visible(ram, first), ssdlcd_visible(ram, second),
					  shift);

	for (i = 0; i < words; i++)
		wanted[i] = (ssdlcd_straddle(page[i], next[i], shift) & visible) |
			    (held[i] & ~visible);

	return ram->scratch;
}

static __always_inline const u8 *wanted_line(const struct ssdlcd_plan *plan, unsigned int line,
					     int top)
{
	const struct ssdlcd_ram *ram = plan->ram;
	const struct drm_rect *glass = &ram->layout.glass;
	const int rows = 1 << ram->line_shift;

	if ((top >= glass->y1 && top + rows <= glass->y2 && !(top & (rows - 1))) ||
	    line == ram->lines)
		return ssdlcd_image_line(ram, top >> ram->line_shift);
	if (ram->line_shift)
		return wanted_page(plan, line, top);

	return ram->known ? ssdlcd_shadow_line(ram, line) : ssdlcd_image_line(ram, top);
}

/*
 * What a line of the RAM should hold, valid until the next call. Rows that the
 * glass does not show are right as they are, so scrolling never has to wipe them.
 */
const u8 *ssdlcd_wanted(const struct ssdlcd_plan *plan, unsigned int line)
{
	return wanted_line(plan, line, ssdlcd_top_row(plan, line));
}

static bool lines_equal(const void *line, const void *other, unsigned int pitch)
{
	const unsigned long *a = line, *b = other, *end = line + pitch;

	for (; end - a >= 4; a += 4, b += 4)
		if (a[0] != b[0] || a[1] != b[1] || a[2] != b[2] || a[3] != b[3])
			return false;
	for (; a != end; a++, b++)
		if (*a != *b)
			return false;

	return true;
}

/* Whether anything was drawn on the line of the image, or the two, from row @top on. */
static bool was_drawn(const struct ssdlcd_ram *ram, unsigned int top)
{
	unsigned int line = top >> ram->line_shift;

	return ram->drawn[line] ||
	       (line << ram->line_shift != top && ram->drawn[ssdlcd_wrap(line + 1, ram->lines)]);
}

/* List the lines that the plan has to write. */
void ssdlcd_find_stale(struct ssdlcd_plan *plan)
{
	const struct ssdlcd_ram *ram = plan->ram;
	const bool moved = plan->start != ram->start_row;
	const unsigned int lines = ssdlcd_all_lines(ram);
	u8 stale[SSDLCD_MAX_LINES];
	unsigned int line, count = 0;

	for (line = 0; line < lines; line++) {
		unsigned int top = ssdlcd_top_row(plan, line);

		if ((moved || was_drawn(ram, top)) &&
		    !lines_equal(wanted_line(plan, line, top), ssdlcd_shadow_line(ram, line),
				 ram->pitch))
			stale[count++] = line;
	}

	memcpy(plan->stale, stale, count);
	plan->count = count;
}

static bool words_equal(const u8 *a, const u8 *b)
{
	return get_unaligned((const unsigned long *)a) == get_unaligned((const unsigned long *)b);
}

/* The offset of the first byte that differs, or @end. */
unsigned int ssdlcd_first_change(const u8 *a, const u8 *b, unsigned int from, unsigned int end)
{
	while (from + sizeof(long) <= end && words_equal(a + from, b + from))
		from += sizeof(long);
	while (from < end && a[from] == b[from])
		from++;

	return from;
}

/* The offset after the last byte that differs, or @from. */
static unsigned int last_change(const u8 *a, const u8 *b, unsigned int from, unsigned int end)
{
	while (from + sizeof(long) <= end &&
	       words_equal(a + end - sizeof(long), b + end - sizeof(long)))
		end -= sizeof(long);
	while (from < end && a[end - 1] == b[end - 1])
		end--;

	return end;
}

/*
 * Move @run on to the next changes in its line, bridging up to @gap unchanged
 * bytes at a time. Returns whether there are any.
 */
bool ssdlcd_next_run(const struct ssdlcd_ram *ram, const u8 *wanted, unsigned int gap,
		     struct drm_rect *run)
{
	const u8 *held = ssdlcd_shadow_line(ram, run->y1);
	const size_t unit = ram->unit, final = ram->length - unit;
	size_t last, probe, reach;

	last = ssdlcd_first_change(wanted, held, run->x2, ram->length);
	if (last == ram->length)
		return false;

	last = rounddown(last, unit);
	run->x1 = last;
	reach = rounddown(gap, unit) + unit;

	/* Try the farthest unit within reach first: if it changed, those between do not matter. */
	for (probe = min(last + reach, final); probe != last;) {
		if (ssdlcd_unit(wanted + probe, unit) == ssdlcd_unit(held + probe, unit)) {
			probe -= unit;
		} else {
			last = probe;
			probe = min(last + reach, final);
		}
	}
	run->x2 = last + unit;

	return true;
}

/* Shrink @rect to the changes in it, in a RAM whose lines are rows. It may end up empty. */
void ssdlcd_trim(const struct ssdlcd_plan *plan, struct drm_rect *rect)
{
	const struct ssdlcd_ram *ram = plan->ram;
	struct drm_rect changes = { .x1 = rect->x2, .x2 = rect->x1 };
	int line, first;

	for (line = rect->y1; line < rect->y2; line++) {
		const u8 *wanted = ssdlcd_wanted(plan, line), *held = ssdlcd_shadow_line(ram, line);

		first = ssdlcd_first_change(wanted, held, rect->x1, rect->x2);
		if (first == rect->x2)
			continue;

		if (!changes.y2)
			changes.y1 = line;
		changes.y2 = line + 1;
		changes.x1 = min(changes.x1, first);
		changes.x2 = last_change(wanted, held, changes.x2, rect->x2);
	}

	changes.x1 = rounddown(changes.x1, ram->unit);
	changes.x2 = roundup(changes.x2, ram->unit);
	*rect = changes;
}
