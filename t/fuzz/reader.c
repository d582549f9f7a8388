/* The reader against jansson. The whole input is one text. */

#include "../unit/lib/referee.h"
#include "lib/fuzz.h"


int
LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    bool              accepted;
    const char *const objection =
        referee_objection((av_str_t){ (const char *) data, size }, &accepted);

    fuzz_require(objection == NULL, objection);

    return 0;
}
