// SPDX-License-Identifier: GPL-2.0-only
/* ssdlcd try and ssdlcd list, as a script uses them. */

#include "program.h"

#define TINY	.width = 16, .height = 16

TEST(properties_add_up_until_reset)
{
	struct panel *panel = PANEL(.chip = SSD1805, TINY, .props =
				    "solomon,regulator-ratio = <3>; solomon,contrast = <9>;");
	const char *state = panel_state(panel);
	struct program *program;

	override_forget(panel);
	CHECK_OK(sysfs_write(panel, "test_pattern", "border"));
	CHECK_OK(sysfs_write(panel, "bias", "7"));
	CHECK_EQ(SSDLCD("try", panel->device, "solomon,vlcd-microvolt=6000000")->status, 0);
	program = SSDLCD("try", panel_card(panel), "vactive=12", "solomon,inverted");
	CHECK_EQ(program->status, 0);
	CHECK_HAS(program->output, "\nsolomon,inverted;\n");
	CHECK_HAS(program->output, "height=12");

	CHECK_NEAR(sim_status(panel, "vlcd_microvolt"), 6000000, 40000);
	CHECK_EQ(sim_status(panel, "bias"), 7);
	CHECK_EQ(sim_status(panel, "duty"), 12);
	CHECK_EQ(sim_status(panel, "inverse"), 1);

	CHECK_EQ(SSDLCD("try", panel->device, "-solomon,inverted")->status, 0);
	CHECK_EQ(sim_status(panel, "inverse"), 0);

	CHECK_EQ(SSDLCD("try", panel->device, "--reset")->status, 0);
	CHECK_OK(sysfs_write(panel, "test_pattern", "off"));
	CHECK_STR(panel_state(panel), state);
}

TEST(a_refusal_changes_nothing)
{
	const struct { const char *word, *message; } refusals[] = {
		{ "solomon,vlcd-microvolt=13000000", "vlcd-microvolt is 13000000; allowed:" },
		{ "solomon,com-scan=1", "solomon,com-scan is" },
		{ "columns-wide=8", "columns-wide is" },
		{ "width=8", "width is an overlay's parameter; write the property hactive\n" },
		{ "contrast=8", "write the property solomon,contrast\n" },
		{ "acceleration=all", "write the property solomon,acceleration\n" },
		{ "reset-gpios=3", "a pin or a supply" },
		{ "hactive=8 vactive=8", "is none of NAME, NAME=VALUE and -NAME" },
		{ "hactive=", "is none of" },
		{ "%n%s", "'%n%s' is none of" },
		{ str("label=%0600d", 0), "is too long" },
	};
	struct panel *panel = PANEL(.chip = SSD1805, TINY);
	const char *state;

	override_forget(panel);
	CHECK_OK(sysfs_write(panel, "contrast", "11"));
	state = panel_state(panel);
	for (size_t i = 0; i < ARRAY_SIZE(refusals); i++) {
		struct program *program = SSDLCD("try", panel->device, refusals[i].word);

		CHECK_EQ(program->status, 1);
		CHECK_HAS(program->errors, refusals[i].message);
		CHECK_STR(program->output, "");
		CHECK_STR(panel_state(panel), state);
	}

	CHECK_HAS(SSDLCD("try", "spi99.0")->errors, panel->device);
	CHECK_EQ(SSDLCD("try")->status, 2);
	CHECK_HAS(SSDLCD("--help")->output, "usage: ssdlcd list");
}

TEST(mends_a_node_that_was_refused)
{
	struct panel *panel = panel_try(&(struct board){ .chip = SSD1805, TINY,
							 .props = "rotation = <45>;" });

	override_forget(panel);
	CHECK_HAS(strstr(SSDLCD("list")->output, panel->device), "no driver: rotation is 45");
	CHECK_EQ(SSDLCD("try", panel->device, "rotation=0")->status, 0);
	screen_on(panel);
}

/* The test library's pins, as parameters. */
static const struct wired {
	const char *name;
	struct board board;
	const char *line;
} wired[] = {
	{ "three_wire", { .chip = SSD1858, .bus = SPI3, TINY, .no_reset = true, .spi_hz = 4000000 },
	  "dtoverlay=ssdlcd-ssd1858,three_wire,no_reset," },
	{ "6800", { .chip = SSD1801, .bus = BUS_6800, .nibbles = true, .tied = true },
	  "dtoverlay=ssdlcd-ssd1801-6800,d4_pin=1,d5_pin=2,d6_pin=3,d7_pin=4,no_cs\n"
	  "dtparam=dc_pin=5,reset_pin=7,e_pin=6," },
	{ "rd", { .chip = SSD1770, .bus = BUS_8080, TINY }, "rd_pin=12" },
	{ "read_back", { .chip = SSD1770, .bus = BUS_8080, TINY, .read_back = true }, "read_back" },
	{ "burn_supply", { .chip = SSD1805, TINY, .otp_uv = 15000000 }, "gives: otp-supply" },
	{ "supply", { .chip = SSD1805, TINY, .backlight = true, .supplies = true, .glass_props =
	  "vdd { regulator-min-microvolt = <2800000>; regulator-max-microvolt = <2800000>; };" },
	  ",vdd=2800000" },
	{ "unknown_backlight", { .chip = SSD1805, TINY, .backlight = true },
	  "# No parameter gives: backlight" },
	{ "sitronix_booster", { .chip = ST7565, TINY,
	  .props = "sitronix,external-circuits = \"booster\";",
	  .glass_props = "external-circuits = \"booster\"; vout-microvolt = <12000000>;" },
	  "external_booster" },
	{ "sitronix_times", { .chip = ST7565, TINY,
			      .props = "sitronix,reset-times-us = <5 1000 0>;" }, "reset_us=5" },
	{ "no_overlay", { .chip = SSD1805, .bus = BUS_8080, TINY }, "# No Raspberry Pi overlay" },
};

TEST_EACH(overlay_line, wired)
{
	CHECK_HAS(SSDLCD("try", panel_add(&row->board)->device)->output, row->line);
}

TEST(list)
{
	struct panel *panel = PANEL(.chip = SSD1851, .bus = SPI3, .width = 24, .height = 16,
				    .rotation = 90, .props = "solomon,vlcd-microvolt = <6000000>;");
	struct panel *text = PANEL(.chip = SSD1801, .bus = BUS_8080);
	const char *list;

	CHECK_OK(sim_write(panel, "fail", "transfer 1"));
	CHECK_OK(sysfs_write(panel, "test_pattern", "border"));
	WAIT_FOR(panel_counter(panel, "recoveries") == 1);

	list = SSDLCD("list")->output;
	CHECK_HAS(list, str("%s\n  chip     ssd1851\n  bus      3-wire SPI\n  size     16x24\n"
			    "  voltage  %.2f V, bias 1/5, contrast %lld\n  files    %s %s %s\n"
			    "  errors   1 on the bus, 1 recoveries\n", panel->device,
			    sim_status(panel, "vlcd_microvolt") / 1e6,
			    sim_status(panel, "contrast"), panel_card(panel), panel_fbdev(panel),
			    panel->sysfs));
	CHECK_HAS(list, str("%s\n  chip     ssd1801\n  bus      8080\n  size     16x3 characters\n"
			    "  voltage  unknown", text->device));
	CHECK_HAS(list, panel_text(text));
}
