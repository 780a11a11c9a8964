/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Burning a contrast offset into the chip's fuses.
 */

#ifndef SSDLCD_OTP_H
#define SSDLCD_OTP_H

struct ssdlcd;

/* Burn the offset that is being previewed, which @offset must repeat. */
int ssdlcd_otp_program(struct ssdlcd *lcd, int offset);

#endif /* SSDLCD_OTP_H */
