/*
 * What the fuzz targets share. An input is made of parts, with a form feed
 * between each two; a target says what its parts are.
 */

#ifndef FUZZ_H
#define FUZZ_H

#include "../../unit/lib/drive.h"


#define FUZZ_SEPARATOR '\f'

/* The mutator submits this value, which must not appear in any output. */
#define FUZZ_SECRET "s3cr3t"

#define FUZZ_ALL_LOOKUPS av_builtin_lookup_kinds


/* libFuzzer's interface. */
int    LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);
size_t LLVMFuzzerMutate(uint8_t *data, size_t size, size_t room);
size_t LLVMFuzzerCustomMutator(uint8_t *data, size_t size, size_t room,
                               unsigned seed);


/* Aborts, so that libFuzzer saves the input, unless the claim holds. */
void fuzz_require(bool holds, const char *claim);

/* A policy of one pack; a strict one enforces every rule. */
av_policy_t fuzz_policy(av_arena_t *arena, const av_pack_t *pack,
                        const char *const *lookups, bool strict);

/*
 * Validates a request and checks the invariants of its verdict and response,
 * with stricter ones for a built-in pack. Each lookup takes the next part of
 * "replies": a bare status code, or else the body of a 200.
 */
void fuzz_validate(const av_policy_t *policy, drive_t *drive, av_str_t replies,
                   bool built_in);

/* Validates a head, a body and replies with each built-in pack. */
void fuzz_validate_built_in(av_str_t input, const char *const *lookups);

/*
 * Mutates an input, usually by editing the JSON tree of one part, no earlier
 * than the given one. New keys and values come from the built-in packs; for
 * schemas, they are pieces of those packs.
 */
size_t fuzz_mutate(uint8_t *data, size_t size, size_t room, unsigned seed,
                   size_t first, bool schemas);

#endif /* FUZZ_H */
