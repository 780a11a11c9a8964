// SPDX-License-Identifier: GPL-2.0-only
/* ssdlcd try: other properties for a panel, until the next boot. */

#include <stdio.h>
#include <string.h>

#include "commands.h"
#include "overlay.h"
#include "trial.h"

static int change(struct trial *trial, const struct properties *changes)
{
	char reason[TEXT_MAX] = "";

	for (int i = 0; i < changes->count; i++) {
		if (overlay_refuse_parameter(&trial->panel, changes->list[i].name))
			return -1;
	}

	if (!trial_change(trial, changes))
		return 0;

	append(reason, sizeof(reason), "%s", last_error());
	if (trial_undo(trial))
		return fail("%s; and cannot restore the panel: %s", reason, last_error());

	return fail("%s", reason);
}

int try_command(int count, char **words)
{
	static struct properties changes;
	static struct trial trial;
	bool reset = count == 2 && !strcmp(words[1], "--reset");
	char result[2 * TEXT_MAX] = "";

	for (int i = 1; i < count && !reset; i++) {
		if (properties_add(&changes, "%s", words[i]))
			return -1;
	}

	if (trial_begin(&trial, words[0]))
		return -1;
	if (reset && trial_reset(&trial))
		return -1;
	if (changes.count && change(&trial, &changes))
		return -1;
	if (*trial.warning)
		fprintf(stderr, "ssdlcd: warning: %s\n", trial.warning);

	if (trial_describe(&trial, result, sizeof(result)))
		return -1;

	printf("%s", result);

	return 0;
}
