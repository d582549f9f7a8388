# make test, make test-sanitize and make soak.

TEST_PACKAGES = nginx perl libtest-base-perl curl nghttp2-client openssl \
	libnginx-mod-http-js libnginx-mod-http-lua prometheus python3 python3-stdnum
TESTS         = $(wildcard t/*.t t/*.py t/rules/*.t t/compat/*.t)
PROVE_FLAGS   = -j2

TEST_ENV = TEST_NGINX_LOAD_MODULES='$(abspath $(MODULE))' \
	ACCOUNT_VALIDATE='$(abspath $(CLI))'

ifeq ($(SANITIZE),1)
TEST_ENV += TEST_NGINX_LD_PRELOAD="$$($(CC) -print-file-name=libasan.so)"
endif

.PHONY: test test-sanitize soak

test:
	mk/deps.sh $(TEST_PACKAGES)
	$(MAKE) $(MODULE) $(CLI)
	$(MAKE) test-unit
	$(TEST_ENV) prove $(PROVE_FLAGS) $(TESTS)

test-sanitize:
	$(MAKE) SANITIZE=1 test

soak:
	mk/deps.sh $(TEST_PACKAGES)
	$(MAKE) module
	$(TEST_ENV) prove -v t/soak/soak.t
