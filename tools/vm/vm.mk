# SPDX-License-Identifier: GPL-2.0-only

.PHONY: check-harness

check-harness: ## See that the harness fails on a warning, a hang, a dead guest and bad input
	@$(PYTHON) -m unittest tools.vm.test_harness
