# make lint: every language's linter on all the code, in parallel.  Each check
# is a target too, such as lint-perl or lint-tidy/src/json/reader.c.

LINT_PACKAGES = clang-format clang-tidy cppcheck flake8 libcmocka-dev \
    libperl-critic-perl lua-check mandoc shellcheck yamllint

LINT_DIRS = $(wildcard .ci docs examples mk packaging src t)

lint_find = $(sort $(shell find $(LINT_DIRS) -name 'servroot*' -prune -o \
    -type f \( $(1) \) -print))

# Programs without a suffix are known by their first line.
lint_scripts = $(shell awk 'FNR == 1 && /^\#!.*$(1)/ { print FILENAME }' \
    $(call lint_find,! -name '*.*'))

LINT_C       = $(wildcard *.c) $(call lint_find,-name '*.c')
LINT_HEADERS = $(call lint_find,-name '*.h')
LINT_PERL    = $(call lint_find,-name '*.p[lm]' -o -name '*.t') \
    $(call lint_scripts,perl)
LINT_SHELL   = $(call lint_find,-name '*.sh') $(call lint_scripts,sh$$)

# -isystem: findings in nginx's headers are not reported.
LINT_CPPFLAGS = $(AV_CPPFLAGS) -isystem $(NGINX_BUILD) \
    $(addprefix -isystem $(NGINX_SRC)/src/, \
        core event event/modules os/unix http http/modules http/v2)

# nginx fixes the signatures of its callbacks.
LINT_WARNINGS = -Wall -Wextra -Wno-unused-parameter

LINT_CHECKS = includes cppcheck perl python format shell lua js html css \
    yaml dockerfile man

.PHONY: lint lint-all $(LINT_CHECKS:%=lint-%)

lint: nginx-packages
	@mk/deps.sh $(LINT_PACKAGES)
	@$(MAKE) --no-print-directory --keep-going --output-sync $(JOBS) lint-all
	@echo "lint: no findings"

lint-all: $(LINT_CHECKS:%=lint-%) $(LINT_C:%=lint-tidy/%) \
    $(LINT_C:%=lint-warnings/%)

lint-includes:
	@mk/includes.pl

lint-format:
	@clang-format --dry-run --Werror $(LINT_C) $(LINT_HEADERS)

# clang-tidy prints a count of suppressed warnings even when it succeeds.
lint-tidy/%: % $(NGINX_BUILD)/Makefile
	@output=$$(clang-tidy --quiet $< -- $(LINT_CPPFLAGS) -std=gnu11 \
	    $(LINT_WARNINGS) 2>&1) || { echo "$$output"; exit 1; }

lint-warnings/%: % $(NGINX_BUILD)/Makefile
	@$(CC) $(LINT_CPPFLAGS) -std=gnu11 -O2 $(LINT_WARNINGS) -Werror \
	    -S -o /dev/null $<

# variableScope: nginx declares variables at the top of a function.
lint-cppcheck:
	@cppcheck --quiet --error-exitcode=1 --std=c11 --inline-suppr \
	    --enable=warning,style,performance,portability \
	    --suppress=variableScope --template=gcc $(AV_CPPFLAGS) \
	    $(filter-out t/%,$(LINT_C))

lint-perl:
	@perlcritic --quiet $(LINT_PERL)

lint-python:
	@flake8 $(call lint_find,-name '*.py')

lint-shell:
	@shellcheck $(LINT_SHELL) config

lint-lua:
	@luacheck --formatter=plain $(call lint_find,-name '*.lua')

lint-js: $(BUILD)/node/installed
	@NODE_PATH=$(NODE_MODULES) $(NODE_MODULES)/.bin/eslint \
	    --config mk/node/eslint.config.cjs --max-warnings 0 \
	    $(call lint_find,-name '*.js' -o -name '*.[cm]js')

lint-html: $(BUILD)/node/installed
	@$(NODE_MODULES)/.bin/html-validate --config mk/node/html-validate.json \
	    --max-warnings 0 $(call lint_find,-name '*.html')

lint-css: $(BUILD)/node/installed
	@$(NODE_MODULES)/.bin/stylelint --config mk/node/stylelint.json \
	    --config-basedir $(abspath $(BUILD))/node $(call lint_find,-name '*.css')

# It exits with 0 after a warning, so any output counts as a finding.
lint-dockerfile: $(BUILD)/node/installed
	@! $(NODE_MODULES)/.bin/dockerfile-utils lint Dockerfile 2>&1 | grep .

lint-yaml:
	@yamllint --strict $(call lint_find,-name '*.yml' -o -name '*.yaml')

lint-man:
	@mandoc -T lint -W warning $(call lint_find,-name '*.[1-9]') </dev/null
