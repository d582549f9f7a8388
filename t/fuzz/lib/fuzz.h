/*
 * What the fuzz targets share. An input is made of parts, with a form feed
 * between each two; a target says what its parts are.
 */

#ifndef FUZZ_H
#define FUZZ_H

#include "../../unit/lib/drive.h"


#define FUZZ_SEPARATOR '\f'

/* The mutator submits this value, which nothing may repeat. */
#define FUZZ_SECRET "s3cr3t"

#define FUZZ_ALL_LOOKUPS ((1U << AV_LOOKUP_KINDS) - 1)


/* libFuzzer's interface. */
int    LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);
size_t LLVMFuzzerMutate(uint8_t *data, size_t size, size_t room);
size_t LLVMFuzzerCustomMutator(uint8_t *data, size_t size, size_t room,
                               unsigned seed);


/* Ends the run, as a finding, unless the claim holds. */
void fuzz_require(bool holds, const char *claim);

/* A policy of one pack; a strict one enforces every rule. */
av_policy_t fuzz_policy(av_arena_t *arena, const av_pack_t *pack,
                        unsigned lookups, bool strict);

/*
 * Judges a request, and requires what is promised of every verdict and answer;
 * of a built-in pack, more. The replies, a part each, answer the look-ups in
 * turn, with the status 200 unless they are a status alone.
 */
void fuzz_judge(const av_policy_t *policy, drive_t *drive, av_str_t replies,
                bool built_in);

/* Judges a head, a body and replies with each built-in pack. */
void fuzz_judge_built_in(av_str_t input, unsigned lookups);

/*
 * Mutates an input: mostly one JSON part, from the first given on, as a tree.
 * New keys and values are those that the built-in packs speak of, or, for
 * schemas, pieces of the packs themselves.
 */
size_t fuzz_mutate(uint8_t *data, size_t size, size_t room, unsigned seed,
                   size_t first, bool schemas);

#endif /* FUZZ_H */
