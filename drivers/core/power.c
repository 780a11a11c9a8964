// SPDX-License-Identifier: GPL-2.0-only
/*
 * The board's switches around a chip: its supplies, reset pin and backlight.
 */

#include <linux/backlight.h>
#include <linux/gpio/consumer.h>
#include <linux/regulator/consumer.h>

#include "device.h"
#include "power.h"
#include "../compat/compat.h"

static bool ssdlcd_supply_is_off(const struct ssdlcd_power *power, enum ssdlcd_supply supply)
{
	return power->supplies.regulator[supply] &&
	       !ssdlcd_supply_is_live(&power->supplies, supply);
}

int devm_ssdlcd_power_get_supplies(struct ssdlcd *lcd)
{
	struct ssdlcd_power *power;
	int ret;

	power = devm_kzalloc(lcd->drm.dev, sizeof(*power), GFP_KERNEL);
	if (!power)
		return -ENOMEM;

	lcd->power = power;
	mutex_init(&power->rails_lock);

	ret = devm_ssdlcd_supplies_get(lcd->drm.dev, &power->supplies);
	if (ret)
		return ret;

	power->vdd.absent = ssdlcd_supply_is_off(power, SSDLCD_VDD);
	power->vddio.absent = ssdlcd_supply_is_off(power, SSDLCD_VDDIO);

	return 0;
}

/*
 * A high pin would feed an unpowered chip through its protection diode, so the
 * bus is parked with every line low. That selects the chip, so it must not happen
 * while another device keeps the supply on.
 */
static int ssdlcd_rail_set(struct ssdlcd_rail *rail, bool absent)
{
	struct ssdlcd *lcd = rail->lcd;
	int ret;

	mutex_lock(&lcd->power->rails_lock);
	rail->absent = absent;
	if (ssdlcd_power_is_absent(lcd->power))
		ret = ssdlcd_bus_park(lcd->bus);
	else
		ret = ssdlcd_bus_unpark(lcd->bus);
	mutex_unlock(&lcd->power->rails_lock);

	return ret;
}

/* The panel holds a supply on while it uses the bus, so this never meets a transfer. */
static int ssdlcd_rail_notify(struct notifier_block *notifier, unsigned long event, void *data)
{
	struct ssdlcd_rail *rail = container_of(notifier, struct ssdlcd_rail, notifier);
	int ret;

	if (!(event & (REGULATOR_EVENT_PRE_DISABLE | REGULATOR_EVENT_ABORT_DISABLE |
		       REGULATOR_EVENT_ENABLE)))
		return NOTIFY_DONE;

	ret = ssdlcd_rail_set(rail, event & REGULATOR_EVENT_PRE_DISABLE);
	if (ret)
		dev_err_ratelimited(rail->lcd->drm.dev, "cannot switch the bus with its supply: %pe\n",
				    ERR_PTR(ret));

	return NOTIFY_OK;
}

static int devm_ssdlcd_rail_watch(struct ssdlcd *lcd, struct ssdlcd_rail *rail,
				  enum ssdlcd_supply supply)
{
	struct regulator *regulator = lcd->power->supplies.regulator[supply];

	rail->lcd = lcd;
	rail->notifier.notifier_call = ssdlcd_rail_notify;

	return regulator ? devm_regulator_register_notifier(regulator, &rail->notifier) : 0;
}

static int devm_ssdlcd_get_reset(struct ssdlcd *lcd)
{
	struct ssdlcd_board *board = &lcd->config.board;
	struct device *dev = lcd->drm.dev;
	struct gpio_desc *reset;

	reset = devm_gpiod_get_optional(dev, "reset",
					board->boot_on ? GPIOD_OUT_LOW : GPIOD_OUT_HIGH);
	if (IS_ERR(reset))
		return dev_err_probe(dev, PTR_ERR(reset), "cannot get reset-gpios\n");

	/* A shared line follows the votes of all its users, so our pulses may do nothing. */
	lcd->power->reset = reset;
	board->has_reset = reset && !gpiod_is_shared(reset);

	return 0;
}

/* Firmware may have left the LCD voltage on, which a chip must not see through its reset. */
static int ssdlcd_stop_stray_vout(struct ssdlcd *lcd)
{
	struct ssdlcd_supplies *supplies = &lcd->power->supplies;
	int ret;

	if (lcd->config.board.boot_on || !ssdlcd_supply_is_live(supplies, SSDLCD_VOUT))
		return 0;

	/* A supply has to be ours before we can turn it off. */
	ret = ssdlcd_supply_set(supplies, SSDLCD_VOUT, true);
	if (ret)
		return ret;

	ret = ssdlcd_supply_set(supplies, SSDLCD_VOUT, false);
	if (ret)
		return ret;

	if (ssdlcd_supply_is_live(supplies, SSDLCD_VOUT))
		dev_warn(lcd->drm.dev,
			 "vout-supply stays on through reset and sleep; name a supply that this panel alone switches\n");

	return 0;
}

int devm_ssdlcd_power_get_pins(struct ssdlcd *lcd)
{
	struct ssdlcd_power *power = lcd->power;
	struct device *dev = lcd->drm.dev;
	int ret;

	power->backlight = devm_of_find_backlight(dev);
	if (IS_ERR(power->backlight))
		return dev_err_probe(dev, PTR_ERR(power->backlight), "cannot get the backlight\n");
	power->backlit = true;

	/* An unpowered chip has no picture to keep. */
	if (ssdlcd_power_is_absent(power))
		lcd->config.board.boot_on = false;

	ret = ssdlcd_stop_stray_vout(lcd);
	if (ret)
		return dev_err_probe(dev, ret, "cannot turn vout-supply off\n");

	ret = devm_ssdlcd_get_reset(lcd);
	if (ret)
		return ret;

	ret = devm_ssdlcd_rail_watch(lcd, &power->vdd, SSDLCD_VDD);
	if (ret)
		return ret;

	return devm_ssdlcd_rail_watch(lcd, &power->vddio, SSDLCD_VDDIO);
}

/* A backlight that fails is no reason to reset the chip. The next change tries again. */
void ssdlcd_power_set_backlight(struct ssdlcd *lcd, bool on)
{
	struct ssdlcd_power *power = lcd->power;
	int ret;

	if (power->backlit == on)
		return;

	ret = on ? backlight_enable(power->backlight) : backlight_disable(power->backlight);
	if (ret)
		dev_err_ratelimited(lcd->drm.dev, "cannot switch the backlight: %pe\n",
				    ERR_PTR(ret));
	else
		power->backlit = on;
}

static int ssdlcd_power_set_reset(struct ssdlcd *lcd, bool held)
{
	int ret;

	ret = gpiod_set_value_cansleep(lcd->power->reset, held);
	if (ret)
		return ret;

	lcd->power->in_reset = held && lcd->config.board.has_reset;

	return 0;
}

int ssdlcd_power_hold_reset(struct ssdlcd *lcd)
{
	return ssdlcd_power_set_reset(lcd, true);
}

/* Without a reset line this only waits, as long as the chip's own power-on reset may take. */
int ssdlcd_power_pulse_reset(struct ssdlcd *lcd)
{
	const struct ssdlcd_board *board = &lcd->config.board;
	int ret;

	ret = ssdlcd_power_hold_reset(lcd);
	if (ret)
		return ret;
	ssdlcd_wait_at_least(board->reset_us);

	ret = ssdlcd_power_set_reset(lcd, false);
	ssdlcd_wait_at_least(board->start_us);

	return ret;
}

int ssdlcd_power_logic_on(struct ssdlcd *lcd)
{
	int supply, ret;

	for (supply = SSDLCD_VCI; supply <= SSDLCD_VREF; supply++) {
		ret = ssdlcd_supply_set(&lcd->power->supplies, supply, true);
		if (ret)
			return ret;
	}

	/* The notifiers have no way to report an error, and miss a supply that was on already. */
	ret = ssdlcd_rail_set(&lcd->power->vdd, false);
	if (ret)
		return ret;

	ret = ssdlcd_rail_set(&lcd->power->vddio, false);
	if (ret)
		return ret;

	/* A clock too would feed an unpowered chip. */
	return ssdlcd_clock_start(&lcd->power->supplies);
}

/* A supply that fails to go off keeps the earlier ones on, or it would feed an unpowered chip. */
int ssdlcd_power_all_off(struct ssdlcd *lcd)
{
	int supply, ret;

	ssdlcd_clock_stop(&lcd->power->supplies);

	for (supply = SSDLCD_SUPPLIES - 1; supply >= 0; supply--) {
		ret = ssdlcd_supply_set(&lcd->power->supplies, supply, false);
		if (ret)
			return ret;
	}

	return 0;
}
