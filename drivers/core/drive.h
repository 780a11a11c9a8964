/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The arithmetic of duty, bias, voltage and frame rate.
 */

#ifndef SSDLCD_DRIVE_H
#define SSDLCD_DRIVE_H

#include "chip.h"

#define SSDLCD_GAIN_UNIT	1000000

bool ssdlcd_gain_known(const struct ssdlcd_config *config);

/* The voltage that the generator makes of @level, or 0 if its gain is unknown. */
u32 ssdlcd_microvolts(const struct ssdlcd_config *config, const struct ssdlcd_level *level);

/* The highest contrast within the rating, at the ratio and temperature of @level; -1 if none. */
int ssdlcd_max_contrast(const struct ssdlcd_config *config, const struct ssdlcd_level *level);

/*
 * Set the ratio and contrast of @level that come nearest to @uv within the
 * rating. Returns false if that is more than a step of contrast away.
 */
bool ssdlcd_pick_level(const struct ssdlcd_config *config, u32 uv, struct ssdlcd_level *level);

/* The level for the whole glass that the settings ask for. */
struct ssdlcd_level ssdlcd_full_level(const struct ssdlcd_config *config);

/* A level that is nowhere above @a or @b. */
struct ssdlcd_level ssdlcd_lower_level(const struct ssdlcd_config *config,
				       const struct ssdlcd_level *a, const struct ssdlcd_level *b);

int ssdlcd_best_bias(const struct ssdlcd_chip *chip, int duty);
u32 ssdlcd_typical_microvolts(const struct ssdlcd_chip *chip, int duty, int bias);

/* Set the rows and the duty in @config's drive. */
void ssdlcd_drive_set_rows(struct ssdlcd_config *config);

/* Set all of @config's drive. Returns -ERANGE if the settings ask for too much. */
int ssdlcd_drive_resolve(struct ssdlcd_config *config);

#endif /* SSDLCD_DRIVE_H */
