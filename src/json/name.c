#include <sys/random.h>
#include <time.h>
#include <unistd.h>

#include "json/name.h"


uint64_t av_name_seed[2] = { 0x9e3779b97f4a7c15, 0xc2b2ae3d27d4eb4f };


__attribute__((constructor)) static void
av_name_init_seed(void)
{
    uint64_t noise[2];

    if (getentropy(noise, sizeof(noise)) != 0) {
        /* a sandbox may forbid getentropy(): use the time and ASLR instead */
        noise[0] = av_hash_mix((uintptr_t) &noise, (uint64_t) time(NULL), 0);
        noise[1] = av_hash_mix((uintptr_t) av_name_seed, noise[0], 0);
    }

    av_name_seed[0] = noise[0] | 1;
    av_name_seed[1] = noise[1];
}
