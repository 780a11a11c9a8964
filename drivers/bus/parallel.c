// SPDX-License-Identifier: GPL-2.0-only
/*
 * The 8080 and 6800 buses on GPIO lines.
 *
 * For writing, the two differ only in the strobe's polarity, which gpiolib
 * hides. Both latch as the strobe ends, so the data may change as it begins:
 * one array write sets both, and a second call ends the strobe.
 */

#include <linux/delay.h>
#include <linux/device.h>
#include <linux/gpio/consumer.h>
#include <linux/module.h>
#include <linux/sched.h>

#include "transport.h"
#include "../compat.h"

#define NIBBLE_BITS	4

struct ssdlcd_parallel {
	struct ssdlcd_bus bus;
	struct gpio_desc *lines[BITS_PER_BYTE + 1];	/* the data lines, then the strobe */
	unsigned int width;
	struct gpio_desc *dc;
	struct gpio_desc *cs;
	bool selected;
	bool stranded;					/* an error may have left lines on */
	bool data;					/* D/C while selected */
	int slip;					/* an error in the current byte */
};

static struct ssdlcd_parallel *to_ssdlcd_parallel(struct ssdlcd_bus *bus)
{
	return container_of(bus, struct ssdlcd_parallel, bus);
}

/*
 * No command ends half a byte, so on four lines a write that fails gets a second
 * try, and is reported once the byte is whole. Setting a level twice does no harm.
 */
static bool ssdlcd_parallel_again(struct ssdlcd_parallel *parallel, int error)
{
	if (!error || parallel->width != NIBBLE_BITS || parallel->slip)
		return false;
	parallel->slip = error;

	return true;
}

static int ssdlcd_parallel_strobe(struct ssdlcd_parallel *parallel, u8 value)
{
	const struct ssdlcd_bus_spec *spec = parallel->bus.spec;
	unsigned long levels = value | BIT(parallel->width);
	int ret;

	do {
		ret = gpiod_set_array_value_cansleep(parallel->width + 1, parallel->lines, NULL,
						     &levels);
	} while (ssdlcd_parallel_again(parallel, ret));
	if (ret)
		return ret;
	ndelay(spec->strobe_ns);

	do {
		ret = gpiod_set_value_cansleep(parallel->lines[parallel->width], 0);
	} while (ssdlcd_parallel_again(parallel, ret));
	ndelay(spec->rest_ns);

	return ret;
}

static int ssdlcd_parallel_nibbles(struct ssdlcd_parallel *parallel, u8 byte)
{
	parallel->slip = 0;

	return ssdlcd_parallel_strobe(parallel, byte >> NIBBLE_BITS) ?:
	       ssdlcd_parallel_strobe(parallel, byte & GENMASK(NIBBLE_BITS - 1, 0)) ?:
	       parallel->slip;
}

static int ssdlcd_parallel_deselect(struct ssdlcd_parallel *parallel)
{
	int ret = 0;

	if (parallel->stranded) {
		ret = gpiod_set_value_cansleep(parallel->lines[parallel->width], 0);
		ndelay(parallel->bus.spec->rest_ns);
	}

	ret = gpiod_set_value_cansleep(parallel->cs, 0) ?: ret;
	parallel->selected = false;
	parallel->stranded = ret;

	return ret;
}

static int ssdlcd_parallel_select(struct ssdlcd_parallel *parallel, bool data)
{
	int ret;

	if (parallel->selected && parallel->data == data)
		return 0;

	ret = parallel->stranded ? ssdlcd_parallel_deselect(parallel) : 0;
	if (ret)
		return ret;

	parallel->data = data;
	ret = gpiod_set_value_cansleep(parallel->dc, data);
	if (!ret && !parallel->selected) {
		parallel->selected = true;
		parallel->bus.info.messages++;
		ret = gpiod_set_value_cansleep(parallel->cs, 1);
	}
	ndelay(parallel->bus.spec->setup_ns);

	return ret;
}

static int ssdlcd_parallel_write(struct ssdlcd_bus *bus, bool data, const u8 *bytes, size_t count)
{
	struct ssdlcd_parallel *parallel = to_ssdlcd_parallel(bus);
	int ret;

	ret = ssdlcd_parallel_select(parallel, data);

	for (; !ret && count; bytes++, count--) {
		if (parallel->width == NIBBLE_BITS)
			ret = ssdlcd_parallel_nibbles(parallel, *bytes);
		else
			ret = ssdlcd_parallel_strobe(parallel, *bytes);
		bus->info.bytes++;
	}

	cond_resched();

	return ret;
}

static int ssdlcd_parallel_finish(struct ssdlcd_bus *bus)
{
	struct ssdlcd_parallel *parallel = to_ssdlcd_parallel(bus);

	if (parallel->selected && bus->error)
		parallel->stranded = true;

	return parallel->selected || parallel->stranded ? ssdlcd_parallel_deselect(parallel) : 0;
}

/* Request a line at rest. Does nothing after an earlier failure. */
static struct gpio_desc *ssdlcd_parallel_get(struct device *dev, const char *name, int *error)
{
	struct gpio_desc *gpio;

	if (*error)
		return NULL;

	gpio = devm_gpiod_get_optional(dev, name, GPIOD_OUT_LOW);
	if (!IS_ERR(gpio))
		return gpio;

	*error = dev_err_probe(dev, PTR_ERR(gpio), "cannot get %s-gpios\n", name);

	return NULL;
}

/* RD or R/W is only held at "write": nothing is ever read. */
static struct gpio_desc *ssdlcd_parallel_get_strobe(struct device *dev, bool *is_6800, int *error)
{
	static const char *const pins_6800[] = { "e-gpios", "rw-gpios", NULL };
	static const char *const pins_8080[] = { "rd-gpios", NULL };
	struct gpio_desc *strobe = ssdlcd_parallel_get(dev, "wr", error);

	*is_6800 = !strobe;
	if (*is_6800)
		strobe = ssdlcd_parallel_get(dev, "e", error);
	if (*error)
		return NULL;

	if (!strobe) {
		dev_err(dev, "wr-gpios is missing; 8080 needs it, and 6800 needs e-gpios\n");
		*error = -EINVAL;
	} else if (*is_6800) {
		*error = ssdlcd_bus_refuse_pins(dev, pins_8080, "only with wr-gpios");
	} else {
		*error = ssdlcd_bus_refuse_pins(dev, pins_6800, "only without wr-gpios");
	}
	ssdlcd_parallel_get(dev, *is_6800 ? "rw" : "rd", error);

	return strobe;
}

static int ssdlcd_parallel_get_data(struct ssdlcd_parallel *parallel)
{
	const char *allowed = parallel->bus.spec->four_bit ? "4 or 8 lines" : "8 lines";
	struct device *dev = parallel->bus.dev;
	struct gpio_descs *data;

	data = devm_gpiod_get_array_optional(dev, "data", GPIOD_OUT_LOW);
	if (IS_ERR(data))
		return dev_err_probe(dev, PTR_ERR(data), "cannot get data-gpios\n");
	if (!data) {
		dev_err(dev, "data-gpios is missing; a node outside an SPI controller needs %s\n",
			allowed);
		return -EINVAL;
	}
	if (data->ndescs != BITS_PER_BYTE &&
	    !(data->ndescs == NIBBLE_BITS && parallel->bus.spec->four_bit)) {
		dev_err(dev, "data-gpios is %u lines; allowed: %s\n", data->ndescs, allowed);
		return -EINVAL;
	}

	parallel->width = data->ndescs;
	memcpy(parallel->lines, data->desc, data->ndescs * sizeof(*data->desc));

	return 0;
}

struct ssdlcd_bus *devm_ssdlcd_bus_parallel(struct device *dev, const struct ssdlcd_bus_spec *spec)
{
	static const char *const names[][2] = {
		{ "8080", "4-bit 8080" },
		{ "6800", "4-bit 6800" },
	};
	struct ssdlcd_parallel *parallel;
	struct gpio_desc *strobe;
	bool is_6800;
	int ret;

	parallel = devm_kzalloc(dev, sizeof(*parallel), GFP_KERNEL);
	if (!parallel)
		return ERR_PTR(-ENOMEM);

	/* Chip select comes first, so that the chip ignores the other lines as they settle. */
	ret = ssdlcd_bus_init(&parallel->bus, dev, spec);
	parallel->cs = ssdlcd_parallel_get(dev, "cs", &ret);
	strobe = ssdlcd_parallel_get_strobe(dev, &is_6800, &ret);
	parallel->dc = ssdlcd_parallel_get(dev, "dc", &ret);
	ret = ret ?: ssdlcd_parallel_get_data(parallel);
	if (ret)
		return ERR_PTR(ret);

	if (!parallel->dc) {
		dev_err(dev, "dc-gpios is missing; a parallel bus needs it\n");
		return ERR_PTR(-EINVAL);
	}

	parallel->lines[parallel->width] = strobe;
	parallel->bus.write = ssdlcd_parallel_write;
	parallel->bus.finish = ssdlcd_parallel_finish;
	parallel->bus.info.nibbles = parallel->width == NIBBLE_BITS;
	parallel->bus.info.name = names[is_6800][parallel->bus.info.nibbles];

	return &parallel->bus;
}
EXPORT_SYMBOL_GPL(devm_ssdlcd_bus_parallel);
