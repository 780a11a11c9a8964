# SPDX-License-Identifier: GPL-2.0-only

.PHONY: bench
bench: ## Count bytes and instructions beside the kernel's ssd130x [ONLY=part]
	@$(PYTHON) -m tools.bench --kernel $(call quoted,KERNEL) --only $(call quoted,ONLY)
