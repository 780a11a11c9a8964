// SPDX-License-Identifier: GPL-2.0-only
/* What a frame costs, beside the peers and the targets. */

#include "bench.h"

#define ALL_SCENES		((1 << NUM_SCENES) - 1)
#define MAX_ROTATION_COST	1.3
#define MAX_GPIO_CALLS_A_BYTE	2.1

/* A target of 0 is none, but that a frame without a change sends nothing. */
static const struct contest {
	const char *name;
	const struct subject *ours, *peer;
	int most_messages;
	int most_bytes[NUM_SCENES];
	double least_ratio[NUM_SCENES];
} contests[] = {
	{
		"ssd1805", &ssd1805, &sh1106, 16, { 0, 9, 18, 1080, 1080, 1080 },
		{ [SAME] = 6, [DIGIT] = 5.5, [CORNERS] = 1.3, [NOISE] = 3.5 },
	},
	{ "ssd1850", &ssd1850, NULL, 16, { 0, 15, 30, 270, 2072, 2072 } },
	{ "rgb444", &ssd1770_rgb444, NULL, 8, { 0, 80, 160, 1300, 12490, 24 } },
	{ "rgb332", &ssd1770_rgb332, &ssd1331, 8, {}, { [SAME] = 2.5, [NOISE] = 2 } },
	{ "gray", &ssd1770_gray, &ssd1327, 8, {}, { [SAME] = 3.5, [NOISE] = 3 } },
};

static double ratio(struct cost cost, struct cost other)
{
	return (double)cost.instructions / other.instructions;
}

TEST_EACH(scenes, contests)
{
	struct cost ours[NUM_SCENES], peer[NUM_SCENES];

	play_scenes(row->ours, ALL_SCENES, ours);
	if (row->peer)
		play_scenes(row->peer, ALL_SCENES, peer);

	print_heading("Scenes on 4-wire SPI", "times fewer than the peer");
	for (int i = 0; i < NUM_SCENES; i++) {
		print_cost(row->ours->name, scene_names[i], ours[i], "%s",
			   row->peer ? str("%.1f", ratio(peer[i], ours[i])) : "");
		if (i == SAME || row->most_bytes[i])
			at_most("bytes", ours[i].bytes, row->most_bytes[i]);
		if (i == NOISE || i == CLEAR)
			at_most("messages", ours[i].messages, row->most_messages);
		if (row->peer)
			at_least("ratio", ratio(peer[i], ours[i]), row->least_ratio[i]);
	}
	for (int i = 0; row->peer && i < NUM_SCENES; i++)
		print_cost(row->peer->name, scene_names[i], peer[i], "(the peer)");
}

TEST_EACH(rotation, contests)
{
	static const enum scene scenes[] = { SAME, DIGIT, CORNERS, NOISE };
	struct cost costs[4][NUM_SCENES];
	struct subject subject = *row->ours;
	unsigned int mask = 0;

	for (int i = 0; i < ARRAY_SIZE(scenes); i++)
		mask |= 1 << scenes[i];
	for (int turn = 0; turn < 4; turn++) {
		subject.board.rotation = 90 * turn;
		play_scenes(&subject, mask, costs[turn]);
	}

	print_heading("Rotated glass, at the dearest angle", "times upright");
	for (int i = 0; i < ARRAY_SIZE(scenes); i++) {
		const enum scene scene = scenes[i];
		int dearest = 1;
		double times;

		for (int turn = 2; turn < 4; turn++)
			if (ratio(costs[turn][scene], costs[dearest][scene]) > 1)
				dearest = turn;
		times = ratio(costs[dearest][scene], costs[0][scene]);
		print_cost(subject.name, str("%s %d", scene_names[scene], 90 * dearest),
			   costs[dearest][scene], "%.2f", times);
		at_most("times upright", times, MAX_ROTATION_COST);
	}
}

static const struct input {
	const char *name;
	const struct subject *subject;
	uint32_t format;
	bool dither;
} inputs[] = {
	{ "RGB565", &ssd1805, DRM_FORMAT_RGB565 },
	{ "R8", &ssd1805, DRM_FORMAT_R8 },
	{ "R1", &ssd1805, DRM_FORMAT_R1 },
	{ "color RGB565", &ssd1770_rgb444, DRM_FORMAT_RGB565 },
	{ "XRGB4444", &ssd1770_rgb444, DRM_FORMAT_XRGB4444 },
	{ "RGB332", &ssd1770_rgb332, DRM_FORMAT_RGB332 },
	{ "dithered", &ssd1805, DRM_FORMAT_XRGB8888, true },
	{ "color dithered", &ssd1770_rgb444, DRM_FORMAT_XRGB8888, true },
};

TEST_EACH(format, inputs)
{
	struct stage *stage = stage_open(row->subject, (struct layout){ row->format }, 0, 0);

	CHECK_OK(sysfs_write(stage->panel, "dither", "%d", row->dither));
	print_heading("The scene 'same' in other formats", "");
	print_cost(row->subject->name, row->name, stage_play(stage, SAME), "%s", "");
}

static const struct subject parallel[] = {
	{ "SSD1805 8080", { .chip = SSD1805, .bus = BUS_8080 } },
	{ "SSD1850 6800", { .chip = SSD1850, .bus = BUS_6800 } },
	{ "SSD1770 8080", { .chip = SSD1770, .bus = BUS_8080 } },
};

TEST_EACH(parallel, parallel)
{
	struct cost cost = stage_play(stage_open(row, (struct layout){}, 0, 0), NOISE);
	double calls = (double)cost.gpio_calls / cost.bytes;

	print_heading("The parallel bus, with the model's instructions", "GPIO calls a byte");
	print_cost(row->name, scene_names[NOISE], cost, "%.2f", calls);
	at_most("GPIO calls a byte", calls, MAX_GPIO_CALLS_A_BYTE);
}

#define HUGE_SIDE	4096
#define GRID		16
#define MAX_HUGE_COST	1.1

/* Noise with 256 clips, which either tile the buffer or each cover it. */
static void play_clips(struct layout layout, int x, int y, struct cost *costs)
{
	unsigned long scope = test_scope();
	struct stage *stage = stage_open(&ssd1805, layout, x, y);
	const struct rect all = surface_all(&stage->buffer->surface);
	struct rect clips[GRID * GRID];

	stage->clips = clips;
	stage->num_clips = ARRAY_SIZE(clips);

	for (int i = 0; i < ARRAY_SIZE(clips); i++) {
		int left = i % GRID * all.width / GRID, right = (i % GRID + 1) * all.width / GRID;
		int height = all.height / GRID;

		clips[i] = RECT(left, i / GRID * height, right - left, height);
	}
	costs[0] = stage_play(stage, NOISE);

	for (int i = 0; i < ARRAY_SIZE(clips); i++)
		clips[i] = all;
	costs[1] = stage_play(stage, NOISE);
	test_unwind(scope);
}

TEST(huge_buffer)
{
	const struct layout layout = { .width = HUGE_SIDE, .height = HUGE_SIDE };
	struct cost fitting[2], huge[2];

	play_clips((struct layout){}, 0, 0, fitting);
	/* The glass lies where four tiles meet. */
	play_clips(layout, HUGE_SIDE / 2 - 61, HUGE_SIDE / 2 - 27, huge);

	print_heading("Noise in a buffer of 4096x4096, with 256 clips", "times a buffer that fits");
	for (int i = 0; i < 2; i++) {
		print_cost(ssd1805.name, i ? "overlapping" : "tiles", huge[i], "%.2f",
			   ratio(huge[i], fitting[i]));
		at_most("times a buffer that fits", ratio(huge[i], fitting[i]), MAX_HUGE_COST);
	}
}
