# SPDX-License-Identifier: GPL-2.0-only

obj-$(CONFIG_DRM_SSDLCD_SIM) += ssdlcd-sim.o

# The board
ssdlcd-sim-y += board.o devicetree.o params.o gpio.o spi.o sink.o supplies.o
ssdlcd-sim-y += debugfs.o status.o fail.o

# What all chips share
ssdlcd-sim-y += port.o model.o power.o glass.o journal.o script.o catalog.o

# The chips
ssdlcd-sim-y += model-page.o model-ssd1805.o model-ssd185x.o model-ssd185x-data.o
ssdlcd-sim-y += model-ssd1770.o model-ssd1770-commands.o model-ssd1770-ram.o
ssdlcd-sim-y += model-ssd1801.o model-ssd1801-rom.o
