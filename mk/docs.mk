# make docs: the rule reference of each built-in pack, in docs/rules.

REFERENCE_PACKS = $(basename $(notdir $(wildcard src/builtin/*.json)))

.PHONY: docs

docs: $(CLI)
	@mkdir -p docs/rules
	@for pack in $(REFERENCE_PACKS); do \
	    echo "Writing docs/rules/$$pack.md"; \
	    $(CLI) rules --markdown $$pack > $(BUILD)/reference.md \
	        && mv $(BUILD)/reference.md docs/rules/$$pack.md || exit; \
	done
