// SPDX-License-Identifier: GPL-2.0-only
/* The board's GPIO lines. They sleep, so that a write from atomic context shows. */

#include <linux/bitops.h>
#include <linux/device.h>

#include "board.h"

static void pass_levels(struct sim_panel *panel)
{
	const struct sim_layout *layout = &panel->layout;
	u32 levels = panel->port.levels & ~layout->wired;
	unsigned int signal;

	for_each_set_bit(signal, &layout->wired, SIM_NUM_SIGNALS)
		if (panel->board->levels & BIT(layout->lines[signal]))
			levels |= BIT(signal);

	sim_sink_flush(panel);
	sim_port_set(&panel->port, levels);
}

static int admit_write(struct sim_board *board, u32 mask)
{
	unsigned int i;
	int ret = 0;

	for (i = 0; i < board->num_panels; i++) {
		struct sim_panel *panel = board->panels[i];

		if (!(mask & panel->lines))
			continue;

		panel->counters.gpio_calls++;
		if (sim_fail_now(panel, &panel->failures.gpio, sim_is_parallel(&panel->layout)))
			ret = sim_fail_report(panel);
	}

	return ret;
}

static int write_lines(struct gpio_chip *gpio, u32 mask, u32 levels)
{
	struct sim_board *board = container_of(gpio, struct sim_board, gpio);
	unsigned int i;
	u32 changed;
	int ret;

	mutex_lock(&board->lock);

	ret = admit_write(board, mask);
	changed = ret ? 0 : (board->levels ^ levels) & mask;
	board->levels ^= changed;

	for (i = 0; i < board->num_panels; i++)
		if (changed & board->panels[i]->watched)
			pass_levels(board->panels[i]);

	mutex_unlock(&board->lock);

	return ret;
}

static int set_line(struct gpio_chip *gpio, unsigned int line, int value)
{
	return write_lines(gpio, BIT(line), value ? BIT(line) : 0);
}

static int set_lines(struct gpio_chip *gpio, unsigned long *mask, unsigned long *bits)
{
	return write_lines(gpio, *mask, *bits);
}

static void set_line_blindly(struct gpio_chip *gpio, unsigned int line, int value)
{
	set_line(gpio, line, value);
}

static void set_lines_blindly(struct gpio_chip *gpio, unsigned long *mask, unsigned long *bits)
{
	set_lines(gpio, mask, bits);
}

#define SETTERS_CAN_FAIL	__same_type(((struct gpio_chip *)NULL)->set, &set_line)

bool sim_gpio_can_fail(void)
{
	return SETTERS_CAN_FAIL;
}

static int get_line(struct gpio_chip *gpio, unsigned int line)
{
	struct sim_board *board = container_of(gpio, struct sim_board, gpio);
	unsigned int i;
	bool level;

	mutex_lock(&board->lock);

	level = board->levels & BIT(line);
	for (i = 0; i < board->num_panels; i++) {
		struct sim_panel *panel = board->panels[i];

		if ((panel->layout.wired & BIT(SIM_BUSY)) && panel->layout.lines[SIM_BUSY] == line)
			level = sim_model_busy(panel->model);
	}

	mutex_unlock(&board->lock);

	return level;
}

static int make_input(struct gpio_chip *gpio, unsigned int line)
{
	return 0;
}

/* Neither a request for a line nor its release changes its level. */
int sim_gpio_add(struct sim_board *board)
{
	struct gpio_chip *gpio = &board->gpio;

	gpio->label = dev_name(board->dev);
	gpio->parent = board->dev;
	gpio->base = -1;
	gpio->ngpio = SIM_LINES;
	gpio->can_sleep = true;
	gpio->direction_input = make_input;
	gpio->direction_output = set_line;
	gpio->get = get_line;
	gpio->set = __builtin_choose_expr(SETTERS_CAN_FAIL, set_line, set_line_blindly);
	gpio->set_multiple = __builtin_choose_expr(SETTERS_CAN_FAIL, set_lines, set_lines_blindly);

	return devm_gpiochip_add_data(board->dev, gpio, board);
}
