# SPDX-License-Identifier: GPL-2.0-only

# A module for each *-test.c. Before Linux 6.10, $(src) is relative in a kernel tree.
kunit-src := $(if $(wildcard $(src)/Makefile),$(src),$(srctree)/$(src))

obj-$(CONFIG_DRM_SSDLCD_KUNIT_TEST) += $(patsubst %.c,%.o,$(notdir $(wildcard $(kunit-src)/*-test.c)))
