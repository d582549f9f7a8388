# make test-unit: the engine's own tests, a cmocka program for each file in
# t/unit.  UNITS=reader runs one of them.

UNITS ?= $(basename $(notdir $(wildcard t/unit/*.c)))

UNIT_PROGRAMS = $(UNITS:%=$(BUILD)/unit/%)
UNIT_OBJS     = $(UNITS:%=$(BUILD)/obj/t/unit/%.o)
UNIT_LIB_OBJS = $(patsubst %.c,$(BUILD)/obj/%.o,$(wildcard t/unit/lib/*.c))
UNIT_LIB      = $(BUILD)/unit/libunit.a
UNIT_LIBS     = $(AV_LIBS)

.PHONY: test-unit unit-programs

test-unit:
	@mk/deps.sh $(BUILD_PACKAGES) libcmocka-dev perl
	@$(MAKE) -s $(JOBS) unit-programs
	@CMOCKA_MESSAGE_OUTPUT=TAP prove --failures --exec '' \
	    $(PROVE_FLAGS) $(UNIT_PROGRAMS)

unit-programs: $(UNIT_PROGRAMS)

$(UNIT_LIB): $(UNIT_LIB_OBJS)
	@mkdir -p $(@D)
	@rm -f $@
	@$(AR) rcs $@ $^

$(UNIT_PROGRAMS): $(BUILD)/unit/%: $(BUILD)/obj/t/unit/%.o $(UNIT_LIB) $(LIB)
	@$(CC) $(AV_CFLAGS) $(LDFLAGS) $^ $(UNIT_LIBS) -lcmocka -o $@

# The libraries are linked in, so that their allocations are wrapped too.
$(BUILD)/unit/memory: UNIT_LIBS = -Wl,-Bstatic $(AV_LIBS) -Wl,-Bdynamic \
	-Wl,--wrap=malloc,--wrap=calloc,--wrap=realloc,--wrap=free \
	-Wl,--wrap=strdup,--wrap=strbuffer_append_byte

-include $(UNIT_OBJS:.o=.d) $(UNIT_LIB_OBJS:.o=.d)
