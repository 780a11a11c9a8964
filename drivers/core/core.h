/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The state of a panel, for the files of ssdlcd-core.
 */

#ifndef SSDLCD_CORE_H
#define SSDLCD_CORE_H

#include <linux/delay.h>
#include <linux/ktime.h>
#include <linux/mutex.h>
#include <linux/workqueue.h>

#include <drm/drm_connector.h>
#include <drm/drm_crtc.h>
#include <drm/drm_device.h>
#include <drm/drm_encoder.h>
#include <drm/drm_modes.h>
#include <drm/drm_plane.h>

#include "chip.h"
#include "supplies.h"

struct backlight_device;
struct gpio_desc;
struct lcd_device;

/* Who drew last. */
enum ssdlcd_owner {
	SSDLCD_OWNER_NONE,
	SSDLCD_OWNER_PLANE,
	SSDLCD_OWNER_TEXT,
};

/* What the driver knows of the chip. */
enum ssdlcd_chip_state {
	SSDLCD_CHIP_UNKNOWN,	/* unpowered, or cut off in a transfer: it needs a reset */
	SSDLCD_CHIP_BOOT_ON,	/* showing the boot loader's picture */
	SSDLCD_CHIP_ASLEEP,
	SSDLCD_CHIP_LIT,
};

/* What has to be done again when a setting changes. */
enum ssdlcd_effect {
	SSDLCD_REGISTERS	= BIT(0),
	SSDLCD_PICTURE		= BIT(1),
	SSDLCD_ICONS		= BIT(2),
	SSDLCD_REFRESH		= BIT(3),
};

/**
 * struct ssdlcd_picture - what the glass should show
 * @owner: Who drew last.
 * @blanked: The owner has turned the display off.
 * @fb: The plane's framebuffer, or NULL. The plane's state holds the reference.
 * @source: The part of @fb that shows.
 * @tone: The gamma and dither settings, ready for use.
 * @ram: The image for the chip's RAM, and its shadow.
 * @memory: What @ram lies in.
 * @pattern: Room to draw a test pattern in, from its first use on.
 * @dots: For cells: the pixels that are then matched with the font.
 * @cells: For cells: what @ram holds.
 * @text_cells: For cells: the last text, to bring back after a test pattern.
 * @text: For cells: what goes with it.
 */
struct ssdlcd_picture {
	enum ssdlcd_owner owner;
	bool blanked;
	struct drm_framebuffer *fb;
	struct ssdlcd_source source;
	struct ssdlcd_tone tone;
	struct ssdlcd_ram ram;
	void *memory;
	u8 *pattern;

	struct ssdlcd_ram dots;
	struct ssdlcd_cells cells;
	struct ssdlcd_cells text_cells;
	struct ssdlcd_text_mode text;
};

/**
 * struct ssdlcd - a panel
 * @drm: Its reference keeps this structure, also after an unbind.
 * @plane: The only plane.
 * @crtc: The only CRTC.
 * @encoder: The only encoder.
 * @connector: The only connector.
 * @mode: The only mode.
 * @frame_ns: The mode's frame time.
 * @next_flip: No flip event goes out before this. Commits take turns with it.
 * @lock: Covers all that follows, and the bus.
 * @unbound: The chip's module, the bus, the pins and the supplies are gone.
 * @suspended: The system sleeps, so the bus must be left alone.
 * @config: What the registers should hold.
 * @picture: What the glass should show.
 * @costs: What the planner weighs.
 * @class_device: In the lcd class, or NULL. It goes only after the sysfs files.
 * @bus: The way to the chip.
 * @supplies: The chip's supplies.
 * @reset: The reset pin, or NULL.
 * @backlight: The backlight, or NULL.
 * @backlit: The backlight may be on.
 * @state: What the chip is doing.
 * @spoken_to: The chip has had commands since it got power, as far as we know.
 * @registers_stale: The chip's registers lag behind @config.
 * @cursor_stale: Its cursor does.
 * @sent_level: The voltage's registers in a lit chip.
 * @otp_burnt: A burn has run since the device was bound.
 * @retry_ms: The delay of the pending retry; 0 if the chip is well.
 * @retry_work: Restarts the chip after an error.
 * @refresh_work: Writes registers and RAM again, against ESD.
 * @frames: Pictures and texts taken from clients.
 * @bus_errors: Attempts to reach the chip that failed.
 * @recoveries: Retries that succeeded.
 */
struct ssdlcd {
	struct drm_device drm;
	struct drm_plane plane;
	struct drm_crtc crtc;
	struct drm_encoder encoder;
	struct drm_connector connector;
	struct drm_display_mode mode;
	u32 frame_ns;
	ktime_t next_flip;

	struct mutex lock;	/* see above */
	bool unbound;
	bool suspended;
	struct ssdlcd_config config;
	struct ssdlcd_picture picture;
	struct ssdlcd_costs costs;
	struct lcd_device *class_device;

	struct ssdlcd_bus *bus;
	struct ssdlcd_supplies supplies;
	struct gpio_desc *reset;
	struct backlight_device *backlight;
	bool backlit;

	enum ssdlcd_chip_state state;
	bool spoken_to;
	bool registers_stale;
	bool cursor_stale;
	struct ssdlcd_level sent_level;
	bool otp_burnt;

	unsigned int retry_ms;
	struct delayed_work retry_work;
	struct delayed_work refresh_work;

	u64 frames;
	u64 bus_errors;
	u64 recoveries;
};

/* For long waits that have a minimum. msleep() counts jiffies, and ends early after a late tick. */
static inline void ssdlcd_wait_at_least(unsigned long us)
{
	usleep_range(us, us + USEC_PER_MSEC);
}

static inline struct ssdlcd *to_ssdlcd(struct drm_device *drm)
{
	return container_of(drm, struct ssdlcd, drm);
}

static inline bool ssdlcd_has(const struct ssdlcd *lcd, u32 features)
{
	return (lcd->config.board.features & features) == features;
}

/* Queue one of the chip's operations, if it has that one. */
static inline void ssdlcd_run(struct ssdlcd *lcd, ssdlcd_op *op)
{
	if (op)
		op(lcd->bus, &lcd->config);
}

/* The size of the picture that applications see. */
static inline struct drm_rect ssdlcd_screen(const struct ssdlcd *lcd)
{
	const struct ssdlcd_layout *layout = &lcd->config.board.layout;
	int width = drm_rect_width(&layout->glass), height = drm_rect_height(&layout->glass);

	if (layout->rotation % 180)
		swap(width, height);

	return (struct drm_rect) { .x2 = width, .y2 = height };
}

/* power.c: all but the first need the lock. */
int devm_ssdlcd_power_init(struct ssdlcd *lcd);
void ssdlcd_set_backlight(struct ssdlcd *lcd, bool on);
int ssdlcd_pulse_reset(struct ssdlcd *lcd);
int ssdlcd_sleep(struct ssdlcd *lcd);
int ssdlcd_power_on(struct ssdlcd *lcd);
void ssdlcd_power_off(struct ssdlcd *lcd);

/* sync.c: the first three need the lock. */
int ssdlcd_sync(struct ssdlcd *lcd);
int ssdlcd_restart(struct ssdlcd *lcd);
void ssdlcd_schedule_refresh(struct ssdlcd *lcd);
int devm_ssdlcd_start(struct ssdlcd *lcd);
void ssdlcd_stop(struct ssdlcd *lcd);
void ssdlcd_suspend(struct ssdlcd *lcd, bool may_keep);
void ssdlcd_resume(struct ssdlcd *lcd);

/* picture.c: all but the first need the lock. */
int ssdlcd_picture_init(struct ssdlcd *lcd);
int ssdlcd_picture_reserve_pattern(struct ssdlcd *lcd);
void ssdlcd_picture_draw(struct ssdlcd *lcd, const struct drm_rect *clips, unsigned int count);
void ssdlcd_picture_redraw(struct ssdlcd *lcd);
void ssdlcd_picture_set_icons(struct ssdlcd *lcd);
void ssdlcd_picture_reconfigure(struct ssdlcd *lcd);

/* settings.c: @edit changes a copy of the configuration, which is applied if all is well. */
typedef int ssdlcd_edit_fn(struct ssdlcd_config *config, const void *argument);
int ssdlcd_change(struct ssdlcd *lcd, unsigned int effects, ssdlcd_edit_fn *edit,
		  const void *argument);
int devm_ssdlcd_lcd_class_register(struct ssdlcd *lcd);
void ssdlcd_lcd_class_update(struct ssdlcd *lcd);

/* otp.c */
int ssdlcd_otp_program(struct ssdlcd *lcd, int offset);

/* kms.c */
int ssdlcd_kms_init(struct ssdlcd *lcd);

/* plane.c */
int ssdlcd_plane_init(struct ssdlcd *lcd);

#endif /* SSDLCD_CORE_H */
