/*
 * Each built-in pack, with every look-up. The parts are a head, a body and the
 * backend's replies.
 */

#include "lib/fuzz.h"


int
LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    fuzz_validate_built_in((av_str_t){ (const char *) data, size },
                           FUZZ_ALL_LOOKUPS);

    return 0;
}


/* Usually mutate only the replies: a mutated body seldom reaches a lookup. */
size_t
LLVMFuzzerCustomMutator(uint8_t *data, size_t size, size_t room, unsigned seed)
{
    return fuzz_mutate(data, size, room, seed, seed % 4 == 0 ? 1 : 2, false);
}
