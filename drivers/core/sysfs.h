/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The sysfs files that do not belong to one chip.
 */

#ifndef SSDLCD_SYSFS_H
#define SSDLCD_SYSFS_H

#include <linux/sysfs.h>

extern const struct attribute_group ssdlcd_sysfs_group;

#endif /* SSDLCD_SYSFS_H */
