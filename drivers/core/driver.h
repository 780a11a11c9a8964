/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Registering a family of chips, as an SPI driver and as a platform driver.
 */

#ifndef SSDLCD_DRIVER_H
#define SSDLCD_DRIVER_H

#include <linux/module.h>
#include <linux/platform_device.h>
#include <linux/spi/spi.h>

#include "chip.h"

struct ssdlcd_driver {
	struct spi_driver spi;
	struct platform_driver platform;
};

/* Within the core: what every panel has in sysfs. */
extern const struct attribute_group *ssdlcd_groups[];

int ssdlcd_driver_register(struct ssdlcd_driver *driver, struct module *owner);
void ssdlcd_driver_unregister(struct ssdlcd_driver *driver);

/*
 * The module of a family. The data of each entry in its tables family_of_ids,
 * family_spi_ids and family_platform_ids points to a struct ssdlcd_chip.
 */
#define module_ssdlcd_driver(family)							\
	static struct ssdlcd_driver family##_driver = {					\
		.spi.driver = { .name = #family, .of_match_table = family##_of_ids },	\
		.spi.id_table = family##_spi_ids,					\
		.platform.driver = { .name = #family, .of_match_table = family##_of_ids }, \
		.platform.id_table = family##_platform_ids,				\
	};										\
	static int __init family##_init(void)						\
	{										\
		return ssdlcd_driver_register(&family##_driver, THIS_MODULE);		\
	}										\
	module_init(family##_init);							\
	static void __exit family##_exit(void)						\
	{										\
		ssdlcd_driver_unregister(&family##_driver);				\
	}										\
	module_exit(family##_exit)

#endif /* SSDLCD_DRIVER_H */
