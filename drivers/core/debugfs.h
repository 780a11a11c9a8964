/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * A panel's files in debugfs.
 */

#ifndef SSDLCD_DEBUGFS_H
#define SSDLCD_DEBUGFS_H

#include <linux/types.h>

struct ssdlcd;

/* Pass the text of a write() to @store, which may change it. Returns what the write() should. */
ssize_t ssdlcd_debugfs_write(const char __user *buffer, size_t count, size_t max_count,
			     int (*store)(void *context, char *text), void *context);

/* Add the panel's files to the folder of its registered DRM device, with which they go. */
void ssdlcd_debugfs_add(struct ssdlcd *lcd);

#endif /* SSDLCD_DEBUGFS_H */
