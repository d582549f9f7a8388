# make fuzz: runs each libFuzzer target in t/fuzz for FUZZ_SECONDS, under ASan
# and UBSan.  FUZZERS=loader runs one of them.
#
# The corpus stays in build/fuzz/corpus for the next run.  An input that fails
# is saved in build/fuzz/findings; "build/fuzz/loader FILE" runs it again.

FUZZ_SECONDS ?= 60
FUZZERS      ?= $(basename $(notdir $(wildcard t/fuzz/*.c)))

FUZZ_PACKAGES = clang libclang-rt-dev llvm perl
FUZZ_BUILD    = $(BUILD)/fuzz

FUZZ_FLAGS = -max_total_time=$(FUZZ_SECONDS) -max_len=8192 -timeout=30 \
	-dict=t/fuzz/dictionary -print_final_stats=1

.PHONY: fuzz fuzz-programs

fuzz:
	@mk/deps.sh $(BUILD_PACKAGES) $(FUZZ_PACKAGES)
	@$(MAKE) -s $(JOBS) fuzz-programs BUILD=$(FUZZ_BUILD) SANITIZE=1 CC=clang \
	    CFLAGS='-g -O1 -fsanitize=fuzzer-no-link'
	@t/fuzz/seed $(FUZZ_BUILD)/corpus
	@mkdir -p $(FUZZ_BUILD)/findings
	@for name in $(FUZZERS); do \
	    log=$(FUZZ_BUILD)/$$name.log; \
	    echo "Fuzzing $$name for $(FUZZ_SECONDS) s"; \
	    $(FUZZ_BUILD)/$$name $(FUZZ_FLAGS) $(FUZZ_BUILD)/corpus/$$name \
	        -artifact_prefix=$(FUZZ_BUILD)/findings/$$name- 2> $$log \
	        || { tail -n 80 $$log; exit 1; }; \
	    grep -a DONE $$log; \
	done


# For the make above, whose BUILD is the fuzzers' own.

FUZZ_PROGRAMS = $(FUZZERS:%=$(BUILD)/%)
FUZZ_LIB_OBJS = $(patsubst %.c,$(BUILD)/obj/%.o,$(wildcard t/fuzz/lib/*.c) \
	t/unit/lib/drive.c t/unit/lib/pieces.c t/unit/lib/referee.c \
	t/unit/lib/transcript.c)

fuzz-programs: $(FUZZ_PROGRAMS)

$(FUZZ_PROGRAMS): $(BUILD)/%: $(BUILD)/obj/t/fuzz/%.o $(FUZZ_LIB_OBJS) $(LIB)
	@$(CC) $(AV_CFLAGS) -fsanitize=fuzzer $(LDFLAGS) $^ $(AV_LIBS) -o $@

-include $(wildcard $(BUILD)/obj/t/fuzz/*.d $(BUILD)/obj/t/fuzz/lib/*.d)
