# make bench [ONLY=ROW,...] [ROUNDS=N] [PEERS=lua,njs]
#
# The rows are small, capital, refusal, scan, escapes, memory, latency, keys,
# entries, bytes, engine and pack.  "PEERS=" leaves the peers out.

PEERS ?= lua,njs

BENCH_PACKAGES = wrk libnginx-mod-http-lua libnginx-mod-http-js lua-cjson

.PHONY: bench

bench: $(MODULE) $(BUILD)/bench/engine $(BUILD)/bench/large \
    $(BUILD)/node/installed
	@mk/deps.sh $(BENCH_PACKAGES)
	@TEST_NGINX_LOAD_MODULES=$(MODULE) NODE_PATH=$(NODE_MODULES) \
	    t/bench/run --dir=$(BUILD)/bench --peers=$(PEERS) \
	    $(ONLY:%=--only=%) $(ROUNDS:%=--rounds=%)

$(BUILD)/bench/engine: t/bench/engine.c $(LIB)
	@mkdir -p $(@D)
	$(CC) $(AV_CPPFLAGS) $(AV_CFLAGS) $(LDFLAGS) -o $@ $< $(LIB) $(AV_LIBS)

$(BUILD)/bench/large: t/bench/large.c $(BUILD)/obj/t/unit/lib/drive.o \
    $(BUILD)/obj/t/unit/lib/pieces.o $(LIB)
	@mkdir -p $(@D)
	$(CC) $(AV_CPPFLAGS) $(AV_CFLAGS) $(LDFLAGS) -o $@ $^ $(AV_LIBS)
