/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * A panel as a DRM device.
 */

#ifndef SSDLCD_CARD_H
#define SSDLCD_CARD_H

struct device;
struct ssdlcd;

/* For the start and the end of the module. */
int ssdlcd_cards_init(void);
void ssdlcd_cards_exit(void);

struct ssdlcd *devm_ssdlcd_card_alloc(struct device *dev);

/* Let clients in: /dev/dri/cardN and, for a glass of pixels, /dev/fbN. */
int devm_ssdlcd_card_register(struct ssdlcd *lcd);

#endif /* SSDLCD_CARD_H */
