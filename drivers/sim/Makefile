# SPDX-License-Identifier: GPL-2.0-only

sim-src := $(if $(wildcard $(src)/Makefile),$(src),$(srctree)/$(src))

ssdlcd-sim-y := $(patsubst %.c,%.o,$(filter-out %.mod.c,$(notdir $(wildcard $(sim-src)/*.c))))

obj-$(CONFIG_DRM_SSDLCD_SIM) += $(if $(ssdlcd-sim-y),ssdlcd-sim.o)
