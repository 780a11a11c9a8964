// SPDX-License-Identifier: GPL-2.0-only
/*
 * Which properties a node may have, and reading one with a clear complaint.
 */

#include <linux/device.h>
#include <linux/of.h>
#include <linux/property.h>

#include "node.h"

#define VENDOR_PREFIX	"solomon,"

/* Every property of ours, and every common one that only some chips take. */
static const struct {
	const char *name;
	u32 feature;
} properties[] = {
	{ "vci-supply", SSDLCD_HAS_BOOST },
	{ "vddio-supply", SSDLCD_HAS_VDDIO },
	{ "otp-supply", SSDLCD_HAS_OTP },
	{ "rotation", SSDLCD_HAS_PIXELS },
	{ "flip-horizontal", SSDLCD_HAS_PIXELS },
	{ "display-height-chars", SSDLCD_HAS_CELLS },
	{ "display-width-chars", SSDLCD_HAS_CELLS },
	{ "solomon,inverted", SSDLCD_HAS_PIXELS },
	{ "solomon,icon-row" },
	{ "solomon,boot-on" },
	{ "solomon,mux-mode", SSDLCD_HAS_MUX_MODE },
	{ "solomon,segment-mode", SSDLCD_HAS_SEGMENT_MODE },
	{ "solomon,com-scan", SSDLCD_HAS_COLOR },
	{ "solomon,color-order", SSDLCD_HAS_COLOR },
	{ "solomon,grayscale", SSDLCD_HAS_COLOR },
	{ "solomon,vlcd-microvolt" },
	{ "solomon,regulator-ratio", SSDLCD_HAS_RATIO },
	{ "solomon,contrast" },
	{ "solomon,feedback-resistors-ohms", SSDLCD_HAS_RESISTORS },
	{ "solomon,bias-denominator" },
	{ "solomon,boost-multiplier", SSDLCD_HAS_BOOST },
	{ "solomon,temperature-coefficient-ppm", SSDLCD_HAS_TEMPERATURE },
	{ "solomon,frame-rate-hz", SSDLCD_HAS_RATES },
	{ "solomon,n-line-inversion", SSDLCD_HAS_N_LINE },
	{ "solomon,gray-levels", SSDLCD_HAS_PALETTE },
	{ "solomon,gray-modulation", SSDLCD_HAS_COLOR },
	{ "solomon,gamma", SSDLCD_HAS_PIXELS },
};

static const struct {
	const char *name;
	const char *rival;
} contradictions[] = {
	{ "solomon,regulator-ratio", "solomon,vlcd-microvolt" },
	{ "solomon,contrast", "solomon,vlcd-microvolt" },
	{ "solomon,regulator-ratio", "solomon,feedback-resistors-ohms" },
	{ "solomon,color-order", "solomon,grayscale" },
	{ "solomon,vlcd-microvolt", "vout-supply" },
	{ "solomon,regulator-ratio", "vout-supply" },
	{ "solomon,contrast", "vout-supply" },
	{ "solomon,feedback-resistors-ohms", "vout-supply" },
	{ "solomon,boost-multiplier", "vout-supply" },
	{ "solomon,temperature-coefficient-ppm", "vout-supply" },
};

void ssdlcd_node_refuse(struct ssdlcd_node *node, const char *name, const char *format, ...)
{
	struct va_format message;
	va_list args;

	if (node->error)
		return;
	node->error = -EINVAL;

	va_start(args, format);
	message = (struct va_format) { format, &args };
	dev_err(node->dev, "%s%s is %pV\n", node->prefix, name, &message);
	va_end(args);
}

bool ssdlcd_node_has(struct ssdlcd_node *node, const char *name)
{
	return !node->error && fwnode_property_present(node->fwnode, name);
}

/* "solomon,inverted = <0>" would mean the opposite of what it says. */
bool ssdlcd_node_flag(struct ssdlcd_node *node, const char *name)
{
	if (ssdlcd_node_has(node, name) && fwnode_property_count_u8(node->fwnode, name) > 0)
		ssdlcd_node_refuse(node, name, "set to a value; allowed: the bare name");

	return ssdlcd_node_has(node, name);
}

const char *ssdlcd_node_string(struct ssdlcd_node *node, const char *name)
{
	const char *string = NULL;

	if (ssdlcd_node_has(node, name) && fwnode_property_read_string(node->fwnode, name, &string))
		ssdlcd_node_refuse(node, name, "no string; allowed: a string");

	return string;
}

bool ssdlcd_node_cells(struct ssdlcd_node *node, const char *name, u32 *cells, int count)
{
	int bytes;

	if (!ssdlcd_node_has(node, name))
		return false;

	bytes = fwnode_property_count_u8(node->fwnode, name);
	if (bytes != count * sizeof(*cells) ||
	    fwnode_property_read_u32_array(node->fwnode, name, cells, count))
		ssdlcd_node_refuse(node, name, "%d bytes long; allowed: %d cell%s of 4 bytes",
				   max(bytes, 0), count, count == 1 ? "" : "s");

	return !node->error;
}

int ssdlcd_node_number(struct ssdlcd_node *node, const char *name,
		       const struct ssdlcd_values *values)
{
	char allowed[48];
	u32 value;

	if (!ssdlcd_node_cells(node, name, &value, 1))
		return values->standard;
	if (!ssdlcd_values_check(values, value))
		return value;

	ssdlcd_values_describe(values, allowed, sizeof(allowed));
	ssdlcd_node_refuse(node, name, "%u; allowed: %s", value, allowed);

	return values->standard;
}

int ssdlcd_node_range(struct ssdlcd_node *node, const char *name, int min, int max, int standard)
{
	const struct ssdlcd_values values = { .min = min, .max = max, .standard = standard };

	return ssdlcd_node_number(node, name, &values);
}

static bool property_known(const char *name)
{
	unsigned int i;

	for (i = 0; i < ARRAY_SIZE(properties); i++) {
		if (!strcmp(name, properties[i].name))
			return true;
	}

	return false;
}

/* A misspelt property would else be ignored. Only OF can list a node's properties. */
static void check_spelling(struct ssdlcd_node *node)
{
	struct device_node *of_node = dev_of_node(node->dev);
	struct property *property;

	if (!of_node)
		return;

	for (property = of_node->properties; property; property = property->next) {
		if (strstarts(property->name, VENDOR_PREFIX) && !property_known(property->name))
			ssdlcd_node_refuse(node, property->name,
					   "set; allowed: only the properties of the binding");
	}
}

void ssdlcd_node_check_names(struct ssdlcd_node *node, const struct ssdlcd_chip *chip)
{
	unsigned int i;

	check_spelling(node);

	for (i = 0; i < ARRAY_SIZE(properties); i++) {
		if (properties[i].feature & ~chip->features &&
		    ssdlcd_node_has(node, properties[i].name))
			ssdlcd_node_refuse(node, properties[i].name, "set; allowed: not on %s",
					   chip->name);
	}

	for (i = 0; i < ARRAY_SIZE(contradictions); i++) {
		if (ssdlcd_node_has(node, contradictions[i].name) &&
		    ssdlcd_node_has(node, contradictions[i].rival))
			ssdlcd_node_refuse(node, contradictions[i].name,
					   "set; allowed: only without %s",
					   contradictions[i].rival);
	}
}
