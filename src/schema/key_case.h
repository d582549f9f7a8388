/*
 * The rule body.key-case is about keys that differ from a declared name only by
 * letter case. Go's JSON decoder reads such a key as that field, so it would
 * carry a value past the field's rules. This is what the compiler prepares for
 * the rule, and what "the same but for case" means.
 */

#ifndef AV_SCHEMA_KEY_CASE_H
#define AV_SCHEMA_KEY_CASE_H

#include "json/value.h"
#include "schema/rule.h"


#define AV_KEY_CASE_MESSAGE                                                    \
    "a key differs from {field} only in letter case; spell it {field}"


typedef struct {
    const av_rule_t *rule;
    bool opt_in; /* it is off until an operator names it without a "*" */
    bool has_upper_names; /* so even a lower-case key may be misspelt */

    /*
     * An object with a member for each name that any schema declares, under
     * the folded name. The value is the name, or null if there are several.
     */
    av_json_t spellings;
} av_key_case_t;


/* Writes the folded form of a name to out, which has room for name.len. */
av_str_t av_key_case_fold(char *out, av_str_t name);

/* Whether two names have the same folded form. */
bool av_key_case_equal(av_str_t a, av_str_t b);

#endif /* AV_SCHEMA_KEY_CASE_H */
