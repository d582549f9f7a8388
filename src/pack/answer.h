/* Writes a verdict as an HTTP answer, in an envelope. */

#ifndef AV_PACK_ANSWER_H
#define AV_PACK_ANSWER_H

#include "pack/verdict.h"


typedef struct {
    unsigned status;
    av_str_t content_type;
    av_str_t body; /* terminated, in the verdict's arena */
} av_answer_t;


/* The refusal; or, with no error, 200 and {"valid":true,"warnings":[...]}. */
bool av_answer(av_answer_t *answer, const av_verdict_t *verdict,
               const av_envelope_t *envelope);

/* The reason phrase of a status that a rule can have. */
const char *av_status_title(unsigned status);

#endif /* AV_PACK_ANSWER_H */
