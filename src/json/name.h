/*
 * Names: object keys with their hashes. The hash has a random seed, chosen when
 * the program loads, so a client cannot craft keys that collide.
 */

#ifndef AV_JSON_NAME_H
#define AV_JSON_NAME_H

#include "core/str.h"


typedef struct {
    const char *data;
    uint32_t    len;
    uint32_t    hash; /* its lowest bit is AV_NAME_MAY_HAVE_UPPER */
} av_name_t;

/*
 * Always set if the name has a capital, a long s (U+017F) or a Kelvin sign
 * (U+212A): case-insensitive backends read those as other ASCII letters. Never
 * set if it has only a-z, 0-9, "_", "-" and ".". Otherwise it may be either.
 */
#define AV_NAME_MAY_HAVE_UPPER 1U

/* 0x0101...01: multiplied by a byte, it repeats that byte across a word. */
#define AV_EACH_BYTE (UINT64_MAX / 0xff)


extern uint64_t av_name_seed[2];


av_inline uint64_t
av_load64(const char *p)
{
    uint64_t word;

    memcpy(&word, p, sizeof(word));

    return word;
}


/* Packs 0 to 7 bytes into a word, unique among strings of that length. */
av_inline uint64_t
av_load_short(const char *p, size_t len)
{
    uint32_t a, b;

    if (len >= 4) {
        memcpy(&a, p, sizeof(a));
        memcpy(&b, p + len - 4, sizeof(b));

        return (uint64_t) a << 32 | b;
    }

    /* pad with spaces, which do not set AV_NAME_MAY_HAVE_UPPER */

    if (len == 0) {
        return AV_EACH_BYTE * ' ';
    }

    return AV_EACH_BYTE * ' ' << 24 | (uint64_t) (uint8_t) p[0] << 16
           | (uint64_t) (uint8_t) p[len / 2] << 8 | (uint8_t) p[len - 1];
}


/* Mixes two words into a hash: multiplies them, then XORs the two halves. */
av_inline uint64_t
av_hash_mix(uint64_t hash, uint64_t a, uint64_t b)
{
    a ^= av_name_seed[0];
    b ^= av_name_seed[1] ^ hash;

#if defined(__SIZEOF_INT128__)
    const __uint128_t product = (__uint128_t) a * b;

    return (uint64_t) (product >> 64) ^ (uint64_t) product;
#else
    return a * b
           ^ __builtin_bswap64(__builtin_bswap64(a) * __builtin_bswap64(b));
#endif
}


/* Hashes s, 16 bytes at a time. The name points to s, and is not a copy. */
av_inline av_name_t
av_name(av_str_t s)
{
    size_t   i;
    uint64_t a, b, hash, plain;

    /* the seed keeps a difference in length from cancelling one in content */

    hash = s.len * av_name_seed[0];

    /*
     * Look for capitals in the same pass. Adding 1 to a lower-case letter, a
     * digit, "_", "-" or "." gives a byte with the bit 0x20 set; adding 1 to a
     * capital does not. "plain" is the AND of that bit over all the bytes.
     */

    plain = AV_EACH_BYTE * 0x20;

    if (s.len > 16) {
        for (i = 0; i < s.len - 16; i += 16) {
            a = av_load64(s.data + i);
            b = av_load64(s.data + i + 8);
            hash = av_hash_mix(hash, a, b);
            plain &= (a + AV_EACH_BYTE) & (b + AV_EACH_BYTE);
        }

        a = av_load64(s.data + s.len - 16);
        b = av_load64(s.data + s.len - 8);

    } else if (s.len >= 8) {
        a = av_load64(s.data);
        b = av_load64(s.data + s.len - 8);

    } else {
        a = av_load_short(s.data, s.len);
        b = a;
    }

    hash = av_hash_mix(hash, a, b);
    plain &= (a + AV_EACH_BYTE) & (b + AV_EACH_BYTE);

    /* a branch here would cost every key of every body */

    const uint32_t upper = plain != AV_EACH_BYTE * 0x20;

    return (av_name_t){ s.data, (uint32_t) s.len,
                        (uint32_t) (hash ^ hash >> 32) * 2 + upper };
}


av_inline av_str_t
av_name_str(const av_name_t *name)
{
    return (av_str_t){ name->data, name->len };
}


/* Like memcmp() == 0, but inline: keys are too short to repay a call. */
av_inline bool
av_bytes_equal(const char *a, const char *b, size_t len)
{
    size_t i;

    if (len < 8) {
        return av_load_short(a, len) == av_load_short(b, len);
    }

    for (i = 0; i < len - 8; i += 8) {
        if (av_load64(a + i) != av_load64(b + i)) {
            return false;
        }
    }

    return av_load64(a + len - 8) == av_load64(b + len - 8);
}


av_inline bool
av_name_equal(const av_name_t *a, const av_name_t *b)
{
    if (a->hash != b->hash || a->len != b->len) {
        return false;
    }

    return av_bytes_equal(a->data, b->data, a->len);
}

#endif /* AV_JSON_NAME_H */
