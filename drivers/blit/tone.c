// SPDX-License-Identifier: GPL-2.0-only
/* Gamma and ordered dithering. */

#include <linux/bitops.h>
#include <linux/export.h>
#include <linux/kernel.h>

#include "draw.h"

#define LOG_FRACTION_BITS	28
#define PATTERN_SIZE		8

/* Bayer's pattern, as the middles of 64 equal parts of 256. */
static const u8 thresholds[PATTERN_SIZE][PATTERN_SIZE] = {
	{   2, 130,  34, 162,  10, 138,  42, 170 },
	{ 194,  66, 226,  98, 202,  74, 234, 106 },
	{  50, 178,  18, 146,  58, 186,  26, 154 },
	{ 242, 114, 210,  82, 250, 122, 218,  90 },
	{  14, 142,  46, 174,   6, 134,  38, 166 },
	{ 206,  78, 238, 110, 198,  70, 230, 102 },
	{  62, 190,  30, 158,  54, 182,  22, 150 },
	{ 254, 126, 222,  94, 246, 118, 214,  86 },
};

/* The base-2 logarithm in fixed point. Each squaring of the mantissa yields a bit. */
static s64 fixed_log2(u32 value)
{
	unsigned int exponent = fls(value) - 1, i;
	u64 mantissa = value << (31 - exponent);
	s64 log = exponent;

	for (i = 0; i < LOG_FRACTION_BITS; i++) {
		mantissa = mantissa * mantissa >> 31;
		log <<= 1;
		if (upper_32_bits(mantissa)) {
			mantissa >>= 1;
			log |= 1;
		}
	}

	return log;
}

/* log2(@halves / 2 / 255) */
static s64 log_level(unsigned int halves)
{
	return fixed_log2(halves) - fixed_log2(2 * U8_MAX);
}

void ssdlcd_tone_init(struct ssdlcd_tone *tone, unsigned int gamma, bool dither)
{
	unsigned int in, out = 0;

	tone->dither = dither;
	tone->linear = gamma == SSDLCD_GAMMA_LINEAR;
	tone->curve[0] = 0;

	/* out = 255 * (in / 255)^gamma, rounded: it rises while out + 1/2 is not above that. */
	for (in = 1; in <= U8_MAX; in++) {
		if (tone->linear) {
			out = in;
		} else {
			s64 exact = log_level(2 * in) * gamma;

			while (log_level(2 * out + 1) * SSDLCD_GAMMA_LINEAR <= exact)
				out++;
		}
		tone->curve[in] = out;
	}
}
EXPORT_SYMBOL_GPL(ssdlcd_tone_init);

/* Shades of three bits show as the nearest of 16 levels, so they are not evenly spaced. */
static u32 dither_three_bits(u32 level, u32 threshold)
{
	static const u8 shown[] = { 0x00, 0x22, 0x44, 0x66, 0x99, 0xbb, 0xdd, 0xff };
	u32 shade = level >> 5;

	/* A shade's bits repeated, which is how RGB332 pixels arrive, are exact too. */
	if (level == shade * 0x49 >> 1)
		return level;

	shade -= level < shown[shade];
	level += threshold * (shown[shade + 1] - shown[shade]) >> 8;

	return (shade + (level >= shown[shade + 1])) << 5;
}

/* One of the two shades of @bits bits around @level, in the top bits of a byte. */
static __always_inline u32 dither(u32 level, unsigned int bits, u32 threshold)
{
	if (bits == 3)
		return dither_three_bits(level, threshold);

	/* Times 257, full scale is 65535: a shift then does for the division by 255. */
	return (level * ((1 << bits) - 1) + threshold) * 257 >> 16 << (8 - bits);
}

static __always_inline void apply_gray(const struct ssdlcd_tone *tone, unsigned int bits,
				       const u8 *pattern, unsigned int x, __le32 *pixels,
				       unsigned int count)
{
	const bool dithered = tone->dither;

	for (; count; count--, pixels++, x++) {
		u32 pixel = le32_to_cpu(*pixels);
		u32 luma = SSDLCD_LUMA_RED * (u8)(pixel >> 16) +
			   SSDLCD_LUMA_GREEN * (u8)(pixel >> 8) + SSDLCD_LUMA_BLUE * (u8)pixel;
		u32 level = tone->curve[luma >> 8];

		if (dithered)
			level = dither(level, bits, pattern[x % PATTERN_SIZE]);
		*pixels = cpu_to_le32(level * SSDLCD_GRAY);
	}
}

static __always_inline void apply_color(const struct ssdlcd_tone *tone, unsigned int bits,
					unsigned int blue_bits, const u8 *pattern, unsigned int x,
					__le32 *pixels, unsigned int count)
{
	const bool dithered = tone->dither;

	for (; count; count--, pixels++, x++) {
		u32 pixel = le32_to_cpu(*pixels);
		u32 red = tone->curve[(u8)(pixel >> 16)];
		u32 green = tone->curve[(u8)(pixel >> 8)];
		u32 blue = tone->curve[(u8)pixel];

		if (dithered) {
			u32 threshold = pattern[x % PATTERN_SIZE];

			red = dither(red, bits, threshold);
			green = dither(green, bits, threshold);
			blue = dither(blue, blue_bits, threshold);
		}
		*pixels = cpu_to_le32(red << 16 | green << 8 | blue);
	}
}

/* The picture covers the glass, so a pattern in its coordinates is fixed to the glass. */
void ssdlcd_tone_apply(const struct ssdlcd_tone *tone, enum ssdlcd_ram_format format,
		       unsigned int x, unsigned int y, __le32 *pixels, unsigned int count)
{
	const u8 *pattern = thresholds[y % PATTERN_SIZE];

	switch (format) {
	case SSDLCD_RAM_RGB332:
		apply_color(tone, 3, 2, pattern, x, pixels, count);
		break;
	case SSDLCD_RAM_RGB444:
		apply_color(tone, 4, 4, pattern, x, pixels, count);
		break;
	case SSDLCD_RAM_GRAY4:
		apply_gray(tone, 4, pattern, x, pixels, count);
		break;
	case SSDLCD_RAM_GRAY2:
		apply_gray(tone, 2, pattern, x, pixels, count);
		break;
	default:
		apply_gray(tone, 1, pattern, x, pixels, count);
	}
}
