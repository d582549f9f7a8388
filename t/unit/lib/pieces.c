#include <stdlib.h>

#include "pieces.h"


static uint64_t
pieces_random(uint64_t *seed)
{
    *seed = *seed * 6364136223846793005U + 1442695040888963407U;

    return *seed >> 33;
}


size_t
pieces_feed(av_str_t text, uint64_t seed, pieces_pt feed, void *data)
{
    bool   more;
    char  *copy;
    size_t done, len, longest;

    static const size_t lengths[] = { 1, 3, 13, 100, 5000, 100000 };

    longest = lengths[pieces_random(&seed) % av_count(lengths)];

    /* so that a large text is still quick */

    longest += text.len / 10000;

    for (done = 0, more = true; done < text.len && more; done += len) {
        len = 1 + pieces_random(&seed) % longest;
        len = len < text.len - done ? len : text.len - done;

        copy = malloc(len);
        if (copy == NULL) {
            abort();
        }

        more =
            feed(data, (av_str_t){ memcpy(copy, text.data + done, len), len });

        free(memset(copy, '?', len));
    }

    return done;
}


static const char *
pieces_read(void *source, size_t offset, size_t len, char *buf)
{
    return memcpy(buf, (const char *) source + offset, len);
}


av_text_t
pieces_text(av_str_t text)
{
    return (av_text_t){ text.len, pieces_read, (void *) text.data };
}


uint64_t
pieces_seed(av_str_t text)
{
    size_t   i;
    uint64_t seed = text.len;

    for (i = 0; i < text.len && i < 256; i++) {
        seed = seed * 31 + (uint8_t) text.data[i];
    }

    return seed;
}
