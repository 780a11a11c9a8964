/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * A panel's present state as device-tree text.
 */

#ifndef SSDLCD_DESCRIBE_H
#define SSDLCD_DESCRIBE_H

struct seq_file;
struct ssdlcd;

/* Print the properties that would give the present glass and settings. Needs the panel's lock. */
int ssdlcd_describe(const struct ssdlcd *lcd, struct seq_file *file);

#endif /* SSDLCD_DESCRIBE_H */
