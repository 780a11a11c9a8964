// SPDX-License-Identifier: GPL-2.0-only
/* The chips by name. The one named "none" accepts any byte and shows nothing. */

#include <kunit/visibility.h>
#include <linux/export.h>
#include <linux/kernel.h>
#include <linux/limits.h>
#include <linux/string.h>

#include "model.h"

static const char *none_strap(struct sim_model *model)
{
	model->columns = 1;
	model->rows = 1;

	return NULL;
}

static void none_ignore(struct sim_model *model)
{
}

static void none_write(struct sim_model *model, bool dc, u8 byte)
{
}

static void none_status(struct sim_model *model, struct sim_status *status)
{
}

static const struct sim_ops none_ops = {
	.strap = none_strap,
	.reset = none_ignore,
	.write = none_write,
	.status = none_status,
	.scramble = none_ignore,
};

/* Takes anything and is never lit, so that other drivers' traffic can be counted. */
static const struct sim_chip sim_none = {
	.name = "none",
	.ops = &none_ops,
	.size = sizeof(struct sim_model),
	.buses = GENMASK(SIM_BUS_6800, SIM_BUS_SPI4),
	.supplies = BIT(SIM_VDD),
	.vdd_max_uv = U32_MAX,
};

static const struct sim_chip * const chips[] = {
	&sim_ssd1805,
	&sim_ssd1850,
	&sim_ssd1851,
	&sim_ssd1858,
	&sim_ssd1770,
	&sim_ssd1801,
	&sim_st7565p,
	&sim_st7565r,
	&sim_none,
};

const struct sim_chip *sim_find_chip(const char *name)
{
	size_t i;

	for (i = 0; i < ARRAY_SIZE(chips); i++)
		if (!strcmp(chips[i]->name, name))
			return chips[i];

	return NULL;
}
EXPORT_SYMBOL_IF_KUNIT(sim_find_chip);
