// SPDX-License-Identifier: GPL-2.0-only
/* Prints the rate of this machine's time-stamp counter, which QEMU passes on to its guests. */

#include <stdio.h>
#include <time.h>
#include <unistd.h>

struct sample {
	unsigned long long ticks, ns;
};

/* Of many readings, the one that the scheduler disturbed least. */
static struct sample take_sample(void)
{
	unsigned long long shortest = ~0ULL;
	struct sample best = {};

	for (int i = 0; i < 100; i++) {
		unsigned long long before = __builtin_ia32_rdtsc(), length;
		struct timespec now;

		clock_gettime(CLOCK_MONOTONIC_RAW, &now);
		length = __builtin_ia32_rdtsc() - before;
		if (length < shortest) {
			shortest = length;
			best = (struct sample){ before, now.tv_sec * 1000000000ULL + now.tv_nsec };
		}
	}

	return best;
}

int main(void)
{
	struct sample start = take_sample(), end;

	usleep(50000);
	end = take_sample();
	printf("%.0f\n", 1e6 * (end.ticks - start.ticks) / (end.ns - start.ns));

	return 0;
}
