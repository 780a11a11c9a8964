/* SPDX-License-Identifier: GPL-2.0-only */
/* For tests that call what the drivers export only for KUnit. */

#ifndef SSDLCD_KUNIT_EXPORTS_H
#define SSDLCD_KUNIT_EXPORTS_H

#include <linux/module.h>

#include "../drivers/compat/compat.h"

MODULE_IMPORT_NS("EXPORTED_FOR_KUNIT_TESTING");

#endif /* SSDLCD_KUNIT_EXPORTS_H */
