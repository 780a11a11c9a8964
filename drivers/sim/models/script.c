// SPDX-License-Identifier: GPL-2.0-only
/* Bytes written as text, as in "E2 C15 D0F 81(4F 07) D20*48 N3". */

#include <kunit/visibility.h>
#include <linux/ctype.h>
#include <linux/errno.h>
#include <linux/export.h>
#include <linux/kernel.h>
#include <linux/string.h>

#include "model.h"

#define MAX_REPEATS	65536

struct token {
	bool dc;
	bool nibble;
	u8 value;
	unsigned int repeats;
};

/* This changes @word. The caller sets @token's D/C level, which a C or D prefix overrides. */
static int parse_token(char *word, struct token *token)
{
	const char *digits = strsep(&word, "*");
	size_t length = strlen(digits);

	token->repeats = 1;
	if (word && (kstrtouint(word, 10, &token->repeats) || token->repeats > MAX_REPEATS))
		return -EINVAL;

	if (length == 2 && digits[0] == 'N') {
		token->nibble = true;
		digits++;
	} else if (length == 3 && (digits[0] == 'C' || digits[0] == 'D')) {
		token->dc = *digits++ == 'D';
	} else if (length != 2) {
		return -EINVAL;
	}

	return isxdigit(digits[0]) ? kstrtou8(digits, 16, &token->value) : -EINVAL;
}

static void send_token(struct sim_model *model, const struct token *token)
{
	unsigned int i;

	for (i = 0; i < token->repeats; i++) {
		if (token->nibble)
			sim_model_write_nibble(model, token->dc, token->value);
		else
			sim_model_write(model, token->dc, token->value);
	}
}

static int walk(struct sim_model *model, const char *script, bool send)
{
	bool parameters = false;

	while (*(script = skip_spaces(script))) {
		struct token token = { .dc = parameters };
		size_t length = strcspn(script, "() \t\r\n");
		char word[sizeof("D00*65536")] = "";

		if (*script == (parameters ? ')' : '(')) {
			parameters = !parameters;
			script++;
			continue;
		}

		if (length >= sizeof(word))
			return -EINVAL;
		memcpy(word, script, length);
		script += length;

		if (parse_token(word, &token) || (token.nibble && !model->wiring.nibbles))
			return -EINVAL;
		if (send)
			send_token(model, &token);
	}

	return parameters ? -EINVAL : 0;
}

/* Sends all of @script, or nothing and returns -EINVAL. */
int sim_model_play(struct sim_model *model, const char *script)
{
	int ret;

	ret = walk(model, script, false);
	if (ret)
		return ret;

	return walk(model, script, true);
}
EXPORT_SYMBOL_IF_KUNIT(sim_model_play);
