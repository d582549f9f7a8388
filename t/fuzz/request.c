/* Each built-in pack, with no look-up. The parts are a head and a body. */

#include "lib/fuzz.h"


int
LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    fuzz_validate_built_in((av_str_t){ (const char *) data, size }, NULL);

    return 0;
}


size_t
LLVMFuzzerCustomMutator(uint8_t *data, size_t size, size_t room, unsigned seed)
{
    return fuzz_mutate(data, size, room, seed, 1, false);
}
