// SPDX-License-Identifier: GPL-2.0-only
/*
 * Whether a chip's scroll, fill and copy commands are used. The node chooses which,
 * and the module parameter turns them off for all panels, at once.
 */

#include <linux/device.h>
#include <linux/module.h>
#include <linux/notifier.h>

#include "accelerate.h"
#include "device.h"
#include "hw.h"
#include "node.h"
#include "settings.h"

enum ssdlcd_acceleration {
	SSDLCD_ACCELERATE_NONE,
	SSDLCD_ACCELERATE_DEFAULT,
	SSDLCD_ACCELERATE_ALL,
};

struct ssdlcd_follower {
	struct notifier_block notifier;
	struct ssdlcd *lcd;
};

static bool accelerate = true;
static BLOCKING_NOTIFIER_HEAD(ssdlcd_followers);

void ssdlcd_accelerate_read_node(struct ssdlcd_node *node, struct ssdlcd_config *config)
{
	static const char *const words[] = {
		[SSDLCD_ACCELERATE_NONE] = "none",
		[SSDLCD_ACCELERATE_DEFAULT] = "default",
		[SSDLCD_ACCELERATE_ALL] = "all",
		NULL
	};
	int choice = ssdlcd_node_word(node, "*,acceleration", words, SSDLCD_ACCELERATE_DEFAULT);

	config->settings.accelerate = choice != SSDLCD_ACCELERATE_NONE;
	if (choice == SSDLCD_ACCELERATE_ALL)
		config->board.features |= config->chip->doubtful_features;
}

static int ssdlcd_accelerate_set(const char *text, const struct kernel_param *param)
{
	int ret;

	ret = param_set_bool(text, param);
	if (ret)
		return ret;

	return notifier_to_errno(blocking_notifier_call_chain(&ssdlcd_followers, 0, NULL));
}

static const struct kernel_param_ops ssdlcd_accelerate_ops = {
	.flags = KERNEL_PARAM_OPS_FL_NOARG,
	.set = ssdlcd_accelerate_set,
	.get = param_get_bool,
};

module_param_cb(accelerate, &ssdlcd_accelerate_ops, &accelerate, 0644);
MODULE_PARM_DESC(accelerate, "Use the chips' scroll, fill and copy commands (default: true)");

static int ssdlcd_accelerate_edit(struct ssdlcd_config *config, const void *unused)
{
	config->settings.module_accelerates = READ_ONCE(accelerate);

	return 0;
}

/* The parameter has changed already, so no signal or stopped panel may keep it from the rest. */
static int ssdlcd_accelerate_update(struct ssdlcd *lcd)
{
	int ret = 0;

	mutex_lock(&lcd->lock);
	if (!ssdlcd_hw_is_stopped(lcd))
		ret = ssdlcd_settings_change_locked(lcd, SSDLCD_RAM, ssdlcd_accelerate_edit, NULL);
	mutex_unlock(&lcd->lock);

	return ret;
}

static int ssdlcd_accelerate_notify(struct notifier_block *notifier, unsigned long event,
				    void *data)
{
	struct ssdlcd_follower *follower = container_of(notifier, struct ssdlcd_follower, notifier);

	return notifier_from_errno(ssdlcd_accelerate_update(follower->lcd));
}

static void ssdlcd_accelerate_unfollow(void *notifier)
{
	blocking_notifier_chain_unregister(&ssdlcd_followers, notifier);
}

int devm_ssdlcd_accelerate_follow(struct ssdlcd *lcd)
{
	struct device *dev = lcd->drm.dev;
	struct ssdlcd_follower *follower;
	int ret;

	follower = devm_kzalloc(dev, sizeof(*follower), GFP_KERNEL);
	if (!follower)
		return -ENOMEM;

	follower->lcd = lcd;
	follower->notifier.notifier_call = ssdlcd_accelerate_notify;
	ret = blocking_notifier_chain_register(&ssdlcd_followers, &follower->notifier);
	if (ret)
		return ret;

	ret = devm_add_action_or_reset(dev, ssdlcd_accelerate_unfollow, &follower->notifier);
	if (ret)
		return ret;

	return ssdlcd_accelerate_update(lcd);
}
