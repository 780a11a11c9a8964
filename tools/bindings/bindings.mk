# SPDX-License-Identifier: GPL-2.0-only

.PHONY: overlays check-bindings

BOARDS := dt-bindings/boards
OVERLAYS := $(patsubst $(BOARDS)/%.dtso,out/overlays/%.dtbo,$(wildcard $(BOARDS)/*.dtso))

overlays: $(OVERLAYS) ## Compile the Raspberry Pi overlays into out/overlays

# dtc does not know a dormant fragment for one, and would ask for its reg.
out/overlays/%.dtbo: $(BOARDS)/%.dtso $(wildcard $(BOARDS)/*.dtsi)
	@command -v dtc >/dev/null || { echo "error: no dtc; install device-tree-compiler" >&2; exit 1; }
	@mkdir -p $(@D)
	@dtc -@ -Wno-unit_address_vs_reg -I dts -O dtb -o $@ $<

check-bindings: ## Validate the schemas, their examples, wrong nodes and the boards
	@$(PYTHON) -m tools.bindings.check --kernel=$(call quoted,KERNEL)
