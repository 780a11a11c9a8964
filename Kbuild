# SPDX-License-Identifier: GPL-2.0-only

# Outside a kernel tree nobody runs Kconfig, so every driver is a module, and
# the simulator and the tests are built where the kernel can load them.
ifneq ($(KBUILD_EXTMOD),)
export CONFIG_DRM_SSDLCD := m
export CONFIG_DRM_SSDLCD_SSD1805 := m
export CONFIG_DRM_SSDLCD_SSD185X := m
export CONFIG_DRM_SSDLCD_SSD1770 := m
export CONFIG_DRM_SSDLCD_SSD1801 := m
export CONFIG_DRM_SSDLCD_SIM ?= $(if $(and $(CONFIG_DEBUG_FS),$(CONFIG_REGULATOR)),m)
export CONFIG_DRM_SSDLCD_KUNIT_TEST ?= $(if $(and $(CONFIG_KUNIT),$(CONFIG_DRM_SSDLCD_SIM)),m)
endif

obj-y += drivers/ kunit/
