// SPDX-License-Identifier: GPL-2.0-only
/*
 * Reset, supplies and backlight, in the order that keeps DC off the glass.
 */

#include <linux/backlight.h>
#include <linux/delay.h>
#include <linux/gpio/consumer.h>
#include <linux/regulator/consumer.h>

#include "core.h"
#include "../compat.h"

int devm_ssdlcd_power_init(struct ssdlcd *lcd)
{
	struct ssdlcd_board *board = &lcd->config.board;
	struct device *dev = lcd->drm.dev;

	lcd->backlight = devm_of_find_backlight(dev);
	if (IS_ERR(lcd->backlight))
		return dev_err_probe(dev, PTR_ERR(lcd->backlight), "cannot get the backlight\n");
	lcd->backlit = true;

	lcd->reset = devm_gpiod_get_optional(dev, "reset",
					     board->boot_on ? GPIOD_OUT_LOW : GPIOD_OUT_HIGH);
	if (IS_ERR(lcd->reset))
		return dev_err_probe(dev, PTR_ERR(lcd->reset), "cannot get reset-gpios\n");
	board->has_reset = lcd->reset;

	return 0;
}

/* Its failure is not the chip's, and no reason to reset that. The next change tries again. */
void ssdlcd_set_backlight(struct ssdlcd *lcd, bool on)
{
	int ret;

	if (lcd->backlit == on)
		return;

	ret = on ? backlight_enable(lcd->backlight) : backlight_disable(lcd->backlight);
	if (ret)
		dev_err_ratelimited(lcd->drm.dev, "cannot switch the backlight: %pe\n",
				    ERR_PTR(ret));
	else
		lcd->backlit = on;
}

/* Without a reset line this only waits, as long as the chip's own power-on reset may take. */
int ssdlcd_pulse_reset(struct ssdlcd *lcd)
{
	const struct ssdlcd_chip *chip = lcd->config.chip;
	int ret;

	ret = gpiod_set_value_cansleep(lcd->reset, 1);
	if (ret)
		return ret;
	fsleep(chip->reset_us);

	ret = gpiod_set_value_cansleep(lcd->reset, 0);
	fsleep(chip->start_us);

	return ret;
}

int ssdlcd_sleep(struct ssdlcd *lcd)
{
	int ret;

	ssdlcd_set_backlight(lcd, false);
	ssdlcd_run(lcd, lcd->config.chip->ops->sleep);
	ret = ssdlcd_bus_flush(lcd->bus) ?: ssdlcd_supply_set(&lcd->supplies, SSDLCD_VOUT, false);
	if (!ret)
		lcd->state = SSDLCD_CHIP_ASLEEP;

	return ret;
}

static int ssdlcd_logic_on(struct ssdlcd *lcd)
{
	int supply, ret = 0;

	for (supply = SSDLCD_VCI; !ret && supply <= SSDLCD_VDDIO; supply++)
		ret = ssdlcd_supply_set(&lcd->supplies, supply, true);

	return ret;
}

/* No command ends half a byte. Without a reset line, only cutting the power does. */
static int ssdlcd_drop_nibble(struct ssdlcd *lcd)
{
	struct regulator *vdd = lcd->supplies.regulator[SSDLCD_VDD];
	int ret;

	if (!ssdlcd_bus_info(lcd->bus)->nibbles || lcd->reset || !vdd ||
	    lcd->state == SSDLCD_CHIP_BOOT_ON || regulator_is_enabled(vdd) <= 0)
		return 0;

	/* A supply that was left on has to be ours before we can turn it off. */
	ret = ssdlcd_logic_on(lcd);
	if (ret)
		return ret;

	ssdlcd_power_off(lcd);
	fsleep(lcd->config.chip->reset_us);

	return 0;
}

/* Bring the chip from any state to sleep, with nothing known of its registers and RAM. */
int ssdlcd_power_on(struct ssdlcd *lcd)
{
	const struct ssdlcd_chip_ops *ops = lcd->config.chip->ops;
	int ret;

	ret = ssdlcd_supply_set(&lcd->supplies, SSDLCD_OTP, false) ?: ssdlcd_drop_nibble(lcd) ?:
	      ssdlcd_logic_on(lcd);
	if (ret)
		return ret;

	/* The supplies only need an owner, or the regulator core would turn them off. */
	if (lcd->state == SSDLCD_CHIP_BOOT_ON)
		return ssdlcd_supply_set(&lcd->supplies, SSDLCD_VOUT, true);

	/* A strobe that an error left on latches a byte as it ends, which the reset must undo. */
	ssdlcd_set_backlight(lcd, false);
	ret = ssdlcd_bus_flush(lcd->bus) ?: ssdlcd_pulse_reset(lcd);
	if (ret)
		return ret;

	/* A software reset moves the contrast, so the generator must be off by then. */
	if (!lcd->reset && lcd->spoken_to) {
		ssdlcd_run(lcd, ops->resync);
		ssdlcd_run(lcd, ops->sleep);
	}
	ssdlcd_run(lcd, ops->reset);
	ret = ssdlcd_sleep(lcd);
	if (!ret)
		lcd->spoken_to = true;

	ssdlcd_ram_invalidate(&lcd->picture.ram);

	return ret;
}

/* Stop a chip that may be in the middle of a command, by any means that the board has. */
static int ssdlcd_force_sleep(struct ssdlcd *lcd)
{
	int ret;

	if (lcd->reset) {
		ssdlcd_set_backlight(lcd, false);
		/* A strobe that an error left on must not end during the reset. */
		ret = ssdlcd_bus_flush(lcd->bus);

		return gpiod_set_value_cansleep(lcd->reset, 1) ?: ret;
	}

	ssdlcd_run(lcd, lcd->config.chip->ops->resync);

	return ssdlcd_sleep(lcd);
}

/* One that stays on keeps those before it on too, or it would feed a chip without power. */
static int ssdlcd_supplies_off(struct ssdlcd_supplies *supplies)
{
	int supply, ret = 0;

	for (supply = SSDLCD_SUPPLIES - 1; !ret && supply >= 0; supply--)
		ret = ssdlcd_supply_set(supplies, supply, false);

	return ret;
}

/* This goes on past bus errors: there is no later chance. */
void ssdlcd_power_off(struct ssdlcd *lcd)
{
	struct ssdlcd_supplies *supplies = &lcd->supplies;
	bool switched = supplies->regulator[SSDLCD_VDD];
	int ret = 0;

	if (lcd->state == SSDLCD_CHIP_LIT || lcd->state == SSDLCD_CHIP_BOOT_ON)
		ssdlcd_sleep(lcd);
	if (lcd->state != SSDLCD_CHIP_ASLEEP && (!switched || supplies->on[SSDLCD_VDD]))
		ret = ssdlcd_force_sleep(lcd);

	/* A high pin would feed the chip through its protection diode. */
	if (switched) {
		ret = gpiod_set_value_cansleep(lcd->reset, 1) ?: ret;
		lcd->spoken_to = false;
	}

	ret = ssdlcd_supplies_off(supplies) ?: ret;

	lcd->state = SSDLCD_CHIP_UNKNOWN;
	if (ret)
		dev_err(lcd->drm.dev, "cannot power the chip down: %pe\n", ERR_PTR(ret));
}
