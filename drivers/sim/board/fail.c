// SPDX-License-Identifier: GPL-2.0-only
/* Errors on request: of transfers, GPIO writes, supplies and wires. */

#include <kunit/visibility.h>
#include <linux/export.h>
#include <linux/seq_file.h>
#include <linux/slab.h>
#include <linux/string.h>

#include "board.h"
#include "../models/journal.h"
#include "../models/rules.h"

static const char * const switch_names[] = { "disable", "enable" };
static const char * const level_names[] = { "low", "high" };

static int parse_count(const char *word, unsigned int *count)
{
	return kstrtouint(word, 10, count) || !*count ? -EINVAL : 0;
}

static int arm_transfer(struct sim_panel *panel, struct sim_failures *failures, char **words)
{
	if (!sim_on_controller(&panel->layout))
		return -EOPNOTSUPP;

	failures->bits = 0;
	if (words[1] && kstrtouint(words[1], 10, &failures->bits))
		return -EINVAL;

	return parse_count(words[0], &failures->transfer);
}

static int arm_supply(struct sim_panel *panel, unsigned long *stuck, const char *name)
{
	int supply = match_string(sim_supply_names, SIM_NUM_SUPPLIES, name);

	if (supply < 0 || !(panel->layout.wiring.switched & BIT(supply)))
		return -EINVAL;

	*stuck |= BIT(supply);

	return 0;
}

/* Returns the number of one of the data pins that the chip's bus uses, or an error. */
static int parse_data_pin(const struct sim_panel *panel, const char *word)
{
	unsigned int pin;

	if (!sim_is_parallel(&panel->layout))
		return -EOPNOTSUPP;
	if (kstrtouint(word, 10, &pin) || pin > SIM_D7 || !(panel->layout.wired & BIT(pin)))
		return -EINVAL;

	return pin;
}

static int arm_short(struct sim_panel *panel, struct sim_failures *failures, char **words)
{
	int level = match_string(level_names, ARRAY_SIZE(level_names), words[1]);
	int pin = parse_data_pin(panel, words[0]);

	if (pin < 0)
		return pin;
	if (level < 0)
		return level;

	failures->shorted[level] |= BIT(pin);
	failures->shorted[!level] &= ~BIT(pin);

	return 0;
}

static int arm_swap(struct sim_panel *panel, struct sim_failures *failures, char **words)
{
	int one = parse_data_pin(panel, words[0]), other = parse_data_pin(panel, words[1]);

	if (one < 0)
		return one;
	if (other < 0 || other == one)
		return -EINVAL;

	failures->swapped = BIT(one) | BIT(other);

	return 0;
}

static int arm_absence(struct sim_failures *failures, const char *pull)
{
	int level;

	failures->absence = SIM_ABSENT;
	if (!pull)
		return 0;

	level = match_string(level_names, ARRAY_SIZE(level_names), pull);
	if (level < 0)
		return level;

	failures->absence = SIM_ABSENT_LOW + level;

	return 0;
}

static int arm(struct sim_panel *panel, struct sim_failures *failures, int count, char **words)
{
	int on = match_string(switch_names, ARRAY_SIZE(switch_names), count ? words[0] : "");

	if (count == 1 && !strcmp(words[0], "off")) {
		memset(failures, 0, sizeof(*failures));
		return 0;
	}

#ifdef SSDLCD_LACKS_GPIO_SET_ERROR
	if (count && !strcmp(words[0], "gpio"))
		return -EOPNOTSUPP;
	if (count && !strcmp(words[0], "dead") && !sim_on_controller(&panel->layout))
		return -EOPNOTSUPP;
#endif

	if (count == 1 && !strcmp(words[0], "dead")) {
		failures->dead = true;
		return 0;
	}

	if (count == 1 && !strcmp(words[0], "busy")) {
		failures->busy = true;
		return panel->layout.wired & BIT(SIM_BUSY) ? 0 : -EOPNOTSUPP;
	}

	if ((count == 2 || (count == 3 && !strcmp(words[2], "dead"))) &&
	    !strcmp(words[0], "gpio")) {
		failures->dies = count == 3;
		return parse_count(words[1], &failures->gpio);
	}

	if (count == 3 && !strcmp(words[0], "stuck"))
		return arm_short(panel, failures, words + 1);

	if (count == 3 && !strcmp(words[0], "swap"))
		return arm_swap(panel, failures, words + 1);

	if ((count == 1 || count == 2) && !strcmp(words[0], "absent"))
		return arm_absence(failures, words[1]);

	if (count == 2 && on >= 0)
		return arm_supply(panel, &failures->stuck[on], words[1]);

	if ((count == 2 || count == 3) && !strcmp(words[0], "transfer"))
		return arm_transfer(panel, failures, words + 1);

	return -EINVAL;
}

int sim_fail_arm(struct sim_panel *panel, const char *text)
{
	struct sim_failures failures = panel->failures;
	char **words;
	int count, ret;

	words = argv_split(GFP_KERNEL, text, &count);
	if (!words)
		return -ENOMEM;

	ret = arm(panel, &failures, count, words);
	argv_free(words);
	if (ret)
		return ret;

	panel->failures = failures;
	sim_wires_pass(panel);

	return 0;
}
EXPORT_SYMBOL_IF_KUNIT(sim_fail_arm);

static void show_wires(const struct sim_failures *failures, struct seq_file *file)
{
	unsigned int level, pin;

	for (level = 0; level < ARRAY_SIZE(failures->shorted); level++)
		for_each_set_bit(pin, &failures->shorted[level], SIM_D7 + 1)
			seq_printf(file, "stuck %u %s\n", pin, level_names[level]);

	if (failures->swapped)
		seq_printf(file, "swap %d %d\n", ffs(failures->swapped) - 1,
			   fls(failures->swapped) - 1);

	if (failures->absence == SIM_ABSENT)
		seq_puts(file, "absent\n");
	else if (failures->absence)
		seq_printf(file, "absent %s\n", level_names[failures->absence - SIM_ABSENT_LOW]);
}

void sim_fail_show(struct sim_panel *panel, struct seq_file *file)
{
	const struct sim_failures *failures = &panel->failures;
	unsigned int on, supply;

	if (failures->transfer)
		seq_printf(file, "transfer %u %u\n", failures->transfer, failures->bits);
	if (failures->gpio)
		seq_printf(file, "gpio %u%s\n", failures->gpio, failures->dies ? " dead" : "");
	if (failures->dead)
		seq_puts(file, "dead\n");
	if (failures->busy)
		seq_puts(file, "busy\n");

	for (on = 0; on < ARRAY_SIZE(failures->stuck); on++)
		for_each_set_bit(supply, &failures->stuck[on], SIM_NUM_SUPPLIES)
			seq_printf(file, "%s %s\n", switch_names[on], sim_supply_names[supply]);

	show_wires(failures, file);
}

/* Whether this operation is to fail. @on_bus: it is one that a dead bus stops. */
bool sim_fail_now(struct sim_panel *panel, unsigned int *countdown, bool on_bus)
{
	return (*countdown && !--*countdown) || (on_bus && panel->failures.dead);
}

int sim_fail_report(struct sim_panel *panel)
{
	panel->counters.failures++;
	sim_log(panel->model, SIM_EVENT_PLAIN, "cut", 0);

	return -EIO;
}
