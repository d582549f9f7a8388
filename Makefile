# Builds the module against Debian's nginx-dev, and the CLI. The other targets
# are in mk/.
#
#   BUILD=dir     where the results go
#   SANITIZE=1    with ASan and UBSan, in build/sanitize
#   NGINX_SRC=dir a folder like nginx-dev's, with configure and conf_flags

VERSION := $(shell sed -n 's/^\#define AV_VERSION "\(.*\)"/\1/p' src/version.h)

CFLAGS    ?= -g -O2
NGINX_SRC ?= /usr/share/nginx/src

ifeq ($(SANITIZE),1)
BUILD     ?= build/sanitize
SANITIZERS = -fsanitize=address,undefined -fno-sanitize-recover=all \
	-fno-omit-frame-pointer
endif

BUILD ?= build

MODULE = $(BUILD)/ngx_http_account_validate_module.so
CLI    = $(BUILD)/account-validate
LIB    = $(BUILD)/libaccountvalidate.a

BUILD_PACKAGES = build-essential libjansson-dev libpcre2-dev libyaml-dev

# The files in a folder and in all below it that match a pattern.
find_files = $(sort $(shell find $(1) -name '$(2)'))

ENGINE_SRCS = $(filter-out src/cli/% src/http/%,$(SRCS))
CLI_SRCS    = $(filter src/cli/%,$(SRCS))
HTTP_SRCS   = $(filter src/http/%,$(SRCS)) ngx_http_account_validate_module.c

SRCS    := $(call find_files,src,*.c)
HEADERS := $(call find_files,src,*.h)
PACKS   := $(call find_files,src/builtin,*.json)

ENGINE_OBJS = $(ENGINE_SRCS:%.c=$(BUILD)/obj/%.o)
CLI_OBJS    = $(CLI_SRCS:%.c=$(BUILD)/obj/%.o)

AV_CPPFLAGS = -Isrc -D_DEFAULT_SOURCE -DAV_PACKS_DIR='"$(CURDIR)/src/builtin"' \
	$(CPPFLAGS)
AV_CFLAGS   = -std=c11 -Wall -Wextra -Werror -Wconversion -Wshadow \
	$(CFLAGS) $(SANITIZERS)
AV_LIBS     = -ljansson -lpcre2-8 -lyaml

JOBS = $(if $(filter -j%,$(MAKEFLAGS)),,-j$(shell nproc))

.PHONY: all module clean build-packages nginx-packages FORCE
.DELETE_ON_ERROR:

all: $(MODULE) $(CLI)

module: $(MODULE)

clean:
	rm -rf $(BUILD)

build-packages:
	@mk/deps.sh $(BUILD_PACKAGES)

nginx-packages:
	@mk/deps.sh $(BUILD_PACKAGES) nginx-dev


# The engine and the CLI.

$(BUILD)/obj/%.o: %.c | build-packages
	@mkdir -p $(@D)
	@echo "CC $<"
	@$(CC) $(AV_CPPFLAGS) $(AV_CFLAGS) -MMD -MP -c $< -o $@

$(BUILD)/obj/src/builtin/builtin.o: $(PACKS)

$(LIB): $(ENGINE_OBJS)
	@rm -f $@
	@$(AR) rcs $@ $^

$(CLI): $(CLI_OBJS) $(LIB)
	$(CC) $(AV_CFLAGS) $(LDFLAGS) $^ $(AV_LIBS) -o $@

-include $(ENGINE_OBJS:.o=.d) $(CLI_OBJS:.o=.d)


# The module, through nginx's own configure and "config". configure is slow, so
# it runs again only when the list of files, the flags or nginx have changed.

NGINX_BUILD  = $(abspath $(BUILD))/nginx
NGINX_CFLAGS = $(CPPFLAGS) $(CFLAGS) $(SANITIZERS) -fPIC -fno-semantic-interposition
MODULE_FILES = $(ENGINE_SRCS) $(HTTP_SRCS) $(HEADERS) $(PACKS)

$(BUILD)/configured: FORCE | nginx-packages
	@mkdir -p $(@D)
	@{ echo '$(CURDIR) $(CC) $(NGINX_CFLAGS) $(LDFLAGS) $(MODULE_FILES)'; \
	    cat config $(NGINX_SRC)/src/core/nginx.h; } > $@.new
	@if cmp -s $@.new $@; then rm $@.new; else mv $@.new $@; fi

$(NGINX_BUILD)/Makefile: $(BUILD)/configured
	@echo "Configuring against $(NGINX_SRC)"
	@rm -rf $(NGINX_BUILD) && mkdir -p $(NGINX_BUILD)/tree
	@ln -s $(addprefix $(abspath $(NGINX_SRC))/,auto configure src) $(NGINX_BUILD)/tree
	@cd $(NGINX_BUILD)/tree && env -u CFLAGS bash -c '. "$$0"/conf_flags && \
	    ./configure "$${NGX_CONF_FLAGS[@]}" "$$@"' '$(abspath $(NGINX_SRC))' \
	    --with-cc='$(CC)' --with-cc-opt='$(NGINX_CFLAGS)' \
	    --with-ld-opt='$(LDFLAGS) $(SANITIZERS)' --builddir='$(NGINX_BUILD)' \
	    --add-dynamic-module='$(CURDIR)' > ../configure.log 2>&1 \
	    || { tail ../configure.log >&2; exit 1; }

# A running nginx has the old file mapped, so it is replaced, not overwritten.
$(MODULE): $(NGINX_BUILD)/Makefile $(MODULE_FILES) src/http/exports.map
	@echo "Building $@"
	@$(MAKE) -s $(JOBS) -C $(NGINX_BUILD)/tree -f $< modules
	@cp $(NGINX_BUILD)/$(@F) $@.new && mv $@.new $@

# nginx's Makefile has a CFLAGS of its own, which ours must not replace.
$(MODULE): MAKEOVERRIDES =


include $(wildcard mk/*.mk)
