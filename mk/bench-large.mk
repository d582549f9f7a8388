# make bench-large: the load time of a pack of 1,000 operations, and the cost of
# a request among them.

.PHONY: bench-large

bench-large: $(BUILD)/bench/large
	@$<

$(BUILD)/bench/large: t/bench/large.c $(BUILD)/obj/t/unit/lib/drive.o \
    $(BUILD)/obj/t/unit/lib/pieces.o $(LIB)
	@mkdir -p $(@D)
	$(CC) $(AV_CPPFLAGS) $(AV_CFLAGS) $(LDFLAGS) -o $@ $^ $(AV_LIBS)
