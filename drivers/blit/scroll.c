// SPDX-License-Identifier: GPL-2.0-only
/*
 * Finding a scroll, of which clients give no hint.
 *
 * A few words are sampled where the image changed. Each votes for the start
 * rows that would bring the same bits into its place. A sample need not be a
 * whole row, so a side bar or a status line that stays put hides no scroll.
 * The favourites are then checked against the whole image.
 */

#include <linux/string.h>

#include "plan.h"

#define SAMPLES		12
#define FAVOURITES	3

/* A sample's vote is shared among the rows that it matches, so blank ones weigh little. */
#define VOTE		1024

/* The word of the shadow that a line would have if it began at @row. */
static __always_inline u64 held_word(const struct ssdlcd_ram *ram, unsigned int row,
				     unsigned int word)
{
	const unsigned int line = row >> ram->line_shift;
	const u64 *first = (u64 *)ssdlcd_shadow_line(ram, line), *next;

	if (!ram->line_shift)
		return first[word];

	next = (u64 *)ssdlcd_shadow_line(ram, ssdlcd_wrap(line + 1, ram->lines));

	return ssdlcd_straddle(first[word], next[word], row % SSDLCD_PAGE_ROWS);
}

/* Vote with the first changed word of a line of the image, from @word on and around. */
static void vote(const struct ssdlcd_plan *still, unsigned int line, unsigned int word, u16 *votes)
{
	const struct ssdlcd_ram *ram = still->ram;
	const unsigned int rows = ram->layout.rows, words = ram->pitch / sizeof(u64);
	const unsigned int top = line << ram->line_shift, step = still->costs->scroll_step;
	const u64 *image = (u64 *)ssdlcd_image_line(ram, line), visible = ssdlcd_visible(ram, line);
	unsigned int i, start, count = 0, now = ssdlcd_wrap(top + still->start, rows);
	u8 matches[SSDLCD_MAX_LINES];

	for (i = 0; !((image[word] ^ held_word(ram, now, word)) & visible); i++) {
		if (i == words)
			return;
		word = ssdlcd_wrap(word + 1, words);
	}

	for (start = 0; start < rows; start += step) {
		u64 held = held_word(ram, ssdlcd_wrap(top + start, rows), word);

		if (!((image[word] ^ held) & visible))
			matches[count++] = start;
	}

	for (i = 0; i < count; i++)
		votes[matches[i]] += VOTE / count;
}

/* Sample the stale lines evenly, along a diagonal. */
static void hold_vote(const struct ssdlcd_plan *still, u16 *votes)
{
	const struct ssdlcd_ram *ram = still->ram;
	const unsigned int samples = min_t(unsigned int, still->count, SAMPLES);
	unsigned int i;

	for (i = 0; i < samples; i++) {
		unsigned int stale = still->stale[(2 * i + 1) * still->count / (2 * samples)];
		unsigned int line = ssdlcd_top_row(still, stale) >> ram->line_shift;

		if (line < ram->lines)
			vote(still, line, i * ram->pitch / (samples * sizeof(u64)), votes);
	}
}

/* Take the start row with the most votes off the list. Returns false if none has any. */
static bool next_favourite(const struct ssdlcd_plan *still, u16 *votes, unsigned int *best)
{
	unsigned int start, most = 0;

	for (start = 0; start < still->ram->layout.rows; start += still->costs->scroll_step) {
		if (votes[start] > most) {
			most = votes[start];
			*best = start;
		}
	}
	if (most)
		votes[*best] = 0;

	return most;
}

/* Count the words that differ in a line. */
static unsigned int line_changes(const struct ssdlcd_plan *plan, unsigned int line)
{
	const u64 *wanted = (const u64 *)ssdlcd_wanted(plan, line);
	const u64 *held = (u64 *)ssdlcd_shadow_line(plan->ram, line);
	unsigned int i, count = 0;

	for (i = 0; i < plan->ram->pitch / sizeof(u64); i++)
		count += wanted[i] != held[i];

	return count;
}

/*
 * Set @scrolled up with the start row that leaves the fewest words to write.
 * Returns false if none was found that leaves fewer than @still does.
 */
bool ssdlcd_find_scroll(const struct ssdlcd_plan *still, struct ssdlcd_plan *scrolled)
{
	const unsigned int lines = ssdlcd_all_lines(still->ram);
	unsigned int i, line, count, fewest = 0, best = still->start;
	u16 votes[SSDLCD_MAX_LINES] = {};

	hold_vote(still, votes);
	*scrolled = *still;

	for (i = 0; i < FAVOURITES && next_favourite(still, votes, &scrolled->start); i++) {
		if (!i)
			for (line = 0; line < still->count; line++)
				fewest += line_changes(still, still->stale[line]);

		for (line = 0, count = 0; line < lines && count < fewest; line++)
			count += line_changes(scrolled, line);
		if (count < fewest) {
			fewest = count;
			best = scrolled->start;
		}
	}
	if (best == still->start)
		return false;

	scrolled->start = best;
	ssdlcd_find_stale(scrolled);

	return true;
}
