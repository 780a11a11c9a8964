// SPDX-License-Identifier: GPL-2.0-only

/**
 * DOC: overview
 *
 * ssdlcd-core is everything that the drivers for Solomon Systech's STN LCD
 * controllers share. A chip's module hands it a constant &struct ssdlcd_chip;
 * the core reads the node, and offers KMS, fbdev and sysfs.
 *
 * The settings and an image of the chip's RAM live here, under one mutex.
 * ssdlcd_power_on() resets the chip and ssdlcd_sync() brings it to match them.
 * Probe, drawing, resume, recovery and the end of an OTP burn are all made of
 * those two.
 *
 * Everything is managed by devres, so an unbind runs the probe backwards: the
 * devices that clients open go first, then the chip is powered down, and only
 * then do its pins and supplies go.
 */

#include <linux/debugfs.h>
#include <linux/property.h>
#include <linux/seq_file.h>

#include <drm/drm_atomic_helper.h>
#include <drm/drm_drv.h>
#include <drm/drm_file.h>
#include <drm/drm_gem.h>
#include <drm/drm_gem_shmem_helper.h>
#include <drm/drm_ioctl.h>
#include <drm/drm_managed.h>

#include "core.h"
#include "drive.h"
#include "driver.h"
#include "node.h"
#include "../compat.h"

static unsigned int fbdev_bpp = 32;

static int ssdlcd_set_fbdev_bpp(const char *text, const struct kernel_param *param)
{
	static const struct ssdlcd_values depths = { .list = { 16, 32 } };
	unsigned int bpp;

	return kstrtouint(text, 0, &bpp) ?: ssdlcd_values_check(&depths, bpp) ? -EINVAL :
	       param_set_uint(text, param);
}

static const struct kernel_param_ops ssdlcd_fbdev_bpp_ops = {
	.set = ssdlcd_set_fbdev_bpp,
	.get = param_get_uint,
};

module_param_cb(fbdev_bpp, &ssdlcd_fbdev_bpp_ops, &fbdev_bpp, 0644);
MODULE_PARM_DESC(fbdev_bpp, "Bits per pixel of panels' /dev/fbN from now on: 32 (default) or 16");

DEFINE_DRM_GEM_FOPS(ssdlcd_fops);

static const struct drm_driver ssdlcd_drm_driver = {
	.driver_features = DRIVER_ATOMIC | DRIVER_GEM | DRIVER_MODESET,
	.fops = &ssdlcd_fops,
	.name = "ssdlcd",
	.desc = "Solomon Systech STN LCD controllers",
	.major = 1,
	DRM_GEM_SHMEM_DRIVER_OPS,
	DRM_FBDEV_SHMEM_DRIVER_OPS,
	SSDLCD_DRIVER_DATE
};

/* An unbind removes the file before the bus goes. */
static int ssdlcd_counters_show(struct seq_file *file, void *unused)
{
	struct ssdlcd *lcd = file->private;
	const struct ssdlcd_bus_info *bus = ssdlcd_bus_info(lcd->bus);

	if (mutex_lock_interruptible(&lcd->lock))
		return -ERESTARTSYS;
	seq_printf(file, "frames: %llu\nbytes: %llu\nmessages: %llu\n", lcd->frames, bus->bytes,
		   bus->messages);
	seq_printf(file, "bus_errors: %llu\nrecoveries: %llu\n", lcd->bus_errors, lcd->recoveries);
	mutex_unlock(&lcd->lock);

	return 0;
}
DEFINE_SHOW_ATTRIBUTE(ssdlcd_counters);

static int ssdlcd_read_node(struct ssdlcd *lcd)
{
	struct device *dev = lcd->drm.dev;
	struct ssdlcd_node node = { dev, dev_fwnode(dev), "" };
	struct ssdlcd_config *config = &lcd->config;
	int ret;

	config->board.features = config->chip->features;

	ssdlcd_node_check_names(&node, config->chip);
	ssdlcd_node_read_glass(&node, config);
	ret = node.error ?: devm_ssdlcd_supplies_get(dev, &lcd->supplies);
	if (ret)
		return ret;

	ssdlcd_node_read_drive(&node, config, &lcd->supplies);

	return node.error ?: ssdlcd_drive_resolve(config);
}

static void ssdlcd_unplug(void *drm)
{
	drm_dev_unplug(drm);
	drm_atomic_helper_shutdown(drm);
}

static int devm_ssdlcd_drm_register(struct ssdlcd *lcd)
{
	struct drm_device *drm = &lcd->drm;
	int ret;

	ret = ssdlcd_allow_import(drm->dev) ?: drm_dev_register(drm, 0) ?:
	      devm_add_action_or_reset(drm->dev, ssdlcd_unplug, drm);
	if (ret)
		return ret;

	debugfs_create_file("counters", 0444, drm->primary->debugfs_root, lcd,
			    &ssdlcd_counters_fops);

	/* The hotplug event makes fbdev set its mode, also when the console is elsewhere. */
	if (ssdlcd_has(lcd, SSDLCD_HAS_PIXELS)) {
		drm_client_setup_with_color_mode(drm, READ_ONCE(fbdev_bpp));
		drm_client_dev_hotplug(drm);
	}

	return 0;
}

static void ssdlcd_announce(struct ssdlcd *lcd)
{
	const struct ssdlcd_config *config = &lcd->config;
	unsigned int centivolts = DIV_ROUND_CLOSEST(config->drive.microvolts, 10000);
	char voltage[24] = "voltage unknown";

	if (centivolts)
		snprintf(voltage, sizeof(voltage), "%u.%02u V", centivolts / 100, centivolts % 100);

	dev_info(lcd->drm.dev, "%s on %s: %ux%u, duty 1/%d, bias 1/%d, %s\n", config->chip->name,
		 ssdlcd_bus_info(lcd->bus)->name, lcd->mode.hdisplay, lcd->mode.vdisplay,
		 config->drive.duty, config->drive.bias, voltage);
}

/* @spi is NULL for a panel on a parallel bus. */
static int ssdlcd_probe(struct device *dev, const struct ssdlcd_chip *chip, struct spi_device *spi)
{
	struct ssdlcd *lcd;
	int ret;

	if (!chip)
		return -ENODEV;

	lcd = devm_drm_dev_alloc(dev, &ssdlcd_drm_driver, struct ssdlcd, drm);
	if (IS_ERR(lcd))
		return PTR_ERR(lcd);

	dev_set_drvdata(dev, lcd);
	lcd->config.chip = chip;

	/* No pin moves until the node is known to be right. */
	ret = drmm_mutex_init(&lcd->drm, &lcd->lock);
	ret = ret ?: ssdlcd_read_node(lcd) ?: ssdlcd_picture_init(lcd) ?: ssdlcd_kms_init(lcd);
	if (ret)
		return ret;

	lcd->bus = spi ? devm_ssdlcd_bus_spi(spi, chip->bus) :
			 devm_ssdlcd_bus_parallel(dev, chip->bus);
	if (IS_ERR(lcd->bus))
		return PTR_ERR(lcd->bus);

	ret = devm_ssdlcd_power_init(lcd) ?: devm_ssdlcd_start(lcd) ?:
	      devm_ssdlcd_lcd_class_register(lcd) ?: devm_ssdlcd_drm_register(lcd);
	if (!ret && chip->add_text)
		ret = chip->add_text(lcd);
	if (ret)
		return ret;

	ssdlcd_announce(lcd);

	return 0;
}

static int ssdlcd_spi_probe(struct spi_device *spi)
{
	return ssdlcd_probe(&spi->dev, spi_get_device_match_data(spi), spi);
}

static void ssdlcd_spi_shutdown(struct spi_device *spi)
{
	ssdlcd_stop(spi_get_drvdata(spi));
}

static int ssdlcd_platform_probe(struct platform_device *pdev)
{
	const struct platform_device_id *id = platform_get_device_id(pdev);
	const void *chip = id ? (void *)id->driver_data : device_get_match_data(&pdev->dev);

	return ssdlcd_probe(&pdev->dev, chip, NULL);
}

static void ssdlcd_platform_shutdown(struct platform_device *pdev)
{
	ssdlcd_stop(platform_get_drvdata(pdev));
}

static int ssdlcd_pm_suspend(struct device *dev)
{
	ssdlcd_suspend(dev_get_drvdata(dev), true);

	return 0;
}

/* Hibernation ends with the power cut, which a lit glass must not see. */
static int ssdlcd_pm_hibernate(struct device *dev)
{
	ssdlcd_suspend(dev_get_drvdata(dev), false);

	return 0;
}

static int ssdlcd_pm_resume(struct device *dev)
{
	ssdlcd_resume(dev_get_drvdata(dev));

	return 0;
}

static const struct dev_pm_ops ssdlcd_pm_ops = {
	.suspend = ssdlcd_pm_suspend,
	.resume = ssdlcd_pm_resume,
	.freeze = ssdlcd_pm_hibernate,
	.thaw = ssdlcd_pm_resume,
	.poweroff = ssdlcd_pm_hibernate,
	.restore = ssdlcd_pm_resume,
};

static void ssdlcd_driver_init(struct device_driver *driver)
{
	driver->dev_groups = ssdlcd_groups;
	driver->pm = pm_sleep_ptr(&ssdlcd_pm_ops);
}

int ssdlcd_driver_register(struct ssdlcd_driver *driver, struct module *owner)
{
	int ret;

	ssdlcd_driver_init(&driver->spi.driver);
	driver->spi.probe = ssdlcd_spi_probe;
	driver->spi.shutdown = ssdlcd_spi_shutdown;

	ssdlcd_driver_init(&driver->platform.driver);
	driver->platform.probe = ssdlcd_platform_probe;
	driver->platform.shutdown = ssdlcd_platform_shutdown;

	ret = __spi_register_driver(owner, &driver->spi);
	if (ret)
		return ret;

	ret = ssdlcd_platform_driver_register(&driver->platform, owner);
	if (ret)
		spi_unregister_driver(&driver->spi);

	return ret;
}
EXPORT_SYMBOL_GPL(ssdlcd_driver_register);

void ssdlcd_driver_unregister(struct ssdlcd_driver *driver)
{
	platform_driver_unregister(&driver->platform);
	spi_unregister_driver(&driver->spi);
}
EXPORT_SYMBOL_GPL(ssdlcd_driver_unregister);

MODULE_DESCRIPTION("DRM core of the drivers for Solomon Systech STN LCD controllers");
MODULE_LICENSE("GPL");
