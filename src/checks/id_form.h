/*
 * A form is one way in which a kind of identification number is written: a
 * shape, what may stand before and after it, and its check digits.
 */

#ifndef AV_CHECKS_ID_FORM_H
#define AV_CHECKS_ID_FORM_H

#include "checks/check.h"
#include "checks/shape.h"


typedef struct {
    av_shape_t shape;
    av_list_t  prefixes; /* C strings; none is needed */
    av_list_t  suffixes;
    av_list_t  checks; /* av_check_call_t; all must pass */
    av_list_t  either; /* av_check_call_t; one must pass, if there are any */
} av_id_form_t;


/*
 * Reads a form's object into a zeroed form, or fails the load. With
 * "shape_only", the form gets no checks.
 */
bool av_id_form_configure(av_id_form_t *form, const av_node_t *node,
                          bool shape_only, av_arena_t *arena);

/*
 * Whether a number from av_digits_compact() has the form's shape. If so, takes
 * any prefix and suffix off *number.
 */
bool av_id_form_match(const av_id_form_t *form, av_str_t *number);

/* Whether a number that has matched the form passes its checks. */
bool av_id_form_check(const av_id_form_t *form, av_str_t number,
                      av_check_env_t *env);

#endif /* AV_CHECKS_ID_FORM_H */
