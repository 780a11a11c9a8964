// SPDX-License-Identifier: GPL-2.0-only

#include <linux/module.h>

MODULE_DESCRIPTION("Simulated panels with Solomon Systech LCD controllers");
MODULE_LICENSE("GPL");
