# The npm packages that package.json lists, installed under $(BUILD).

NODE_MODULES = $(abspath $(BUILD))/node/node_modules

$(BUILD)/node/installed: mk/node/package.json mk/node/package-lock.json
	@command -v npm >/dev/null || mk/deps.sh nodejs npm
	@mkdir -p $(@D)
	cp $^ $(@D)
	cd $(@D) && npm ci --include=dev --ignore-scripts --no-audit --no-fund
	@touch $@
