/* Parameters and forms, under t/unit/styles.json. The parts are a head and a
 * body. */

#include "lib/fuzz.h"


int
LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    drive_t         drive;
    av_diagnostic_t error;
    av_str_t        body = { (const char *) data, size };
    const av_str_t  head = av_str_cut(&body, FUZZ_SEPARATOR);

    static av_arena_t       arena;
    static av_policy_t      policy;
    static const av_pack_t *pack;

    if (pack == NULL) {
        pack = av_pack_load("t/unit/styles.json", NULL, &error);
        fuzz_require(pack != NULL, "the pack loads");

        policy = fuzz_policy(&arena, pack, NULL, false);
    }

    drive_init(&drive, head, body);
    fuzz_validate(&policy, &drive, av_str(""), false);

    return 0;
}
