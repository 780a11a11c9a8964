/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Whether a chip's scroll, fill and copy commands are used.
 */

#ifndef SSDLCD_ACCELERATE_H
#define SSDLCD_ACCELERATE_H

struct ssdlcd;
struct ssdlcd_config;
struct ssdlcd_node;

void ssdlcd_accelerate_read_node(struct ssdlcd_node *node, struct ssdlcd_config *config);

/* Have a started panel follow the module parameter "accelerate". */
int devm_ssdlcd_accelerate_follow(struct ssdlcd *lcd);

#endif /* SSDLCD_ACCELERATE_H */
