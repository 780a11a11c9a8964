/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * What the driver learns by reading from a chip. Nothing is read, and these calls
 * do nothing, unless the node has the read-back property.
 */

#ifndef SSDLCD_READ_BACK_H
#define SSDLCD_READ_BACK_H

struct dentry;
struct ssdlcd;
struct ssdlcd_config;
struct ssdlcd_node;

void ssdlcd_read_back_read_node(struct ssdlcd_node *node, struct ssdlcd_config *config);

/* Fails with -ENODEV, and logs what to check, unless the right chip answers. */
int ssdlcd_read_back_probe(struct ssdlcd *lcd);

/* Needs the panel's lock. Fails with -ECONNRESET if the chip says that its display is off. */
int ssdlcd_read_back_check_lit(struct ssdlcd *lcd);

void ssdlcd_read_back_debugfs_add(struct ssdlcd *lcd, struct dentry *folder);

#endif /* SSDLCD_READ_BACK_H */
