#include <stdlib.h>

#include "schema/evaluate/marks.h"


bool
av_marks_init(av_evaluator_t *ev, av_marks_t *marks, const av_json_t *value)
{
    *marks = (av_marks_t){ .bits = marks->few, .words = value->len / 64 + 1 };

    if (!av_evaluator_charge(ev, 0, value)) {
        return false;
    }

    if (marks->words <= av_count(marks->few)) {
        return true;
    }

    marks->bits = calloc(marks->words, sizeof(uint64_t));
    if (marks->bits == NULL) {
        return av_evaluator_stop(ev, AV_EVALUATOR_NO_MEMORY);
    }

    return true;
}


void
av_marks_free(const av_marks_t *marks)
{
    if (marks->bits != marks->few) {
        free(marks->bits);
    }
}


void
av_marks_fill(const av_marks_t *marks)
{
    memset(marks->bits, 0xff, marks->words * sizeof(uint64_t));
}


void
av_marks_merge(const av_marks_t *marks, const av_marks_t *other)
{
    size_t i;

    for (i = 0; i < marks->words; i++) {
        marks->bits[i] |= other->bits[i];
    }
}
