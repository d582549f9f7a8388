/*
 * A compiled schema: a flat list of operations, each for some JSON types.
 * "$ref" and "allOf" are gone by the time it runs; see link.c.
 */

#ifndef AV_SCHEMA_SCHEMA_H
#define AV_SCHEMA_SCHEMA_H

#include "json/decimal.h"
#include "json/set.h"
#include "schema/check.h"
#include "schema/format.h"
#include "schema/pattern.h"
#include "schema/rule.h"
#include "schema/words.h"


/* Beside each: what it uses of the operation. */
typedef enum {
    /* assertions */
    AV_OP_FAIL = 0, /* "type", for the other types; and the schema false */
    AV_OP_INTEGER,
    AV_OP_ENUM,        /* choices */
    AV_OP_ENUM_NOCASE, /* choices, in lower case */
    AV_OP_MINIMUM,     /* number */
    AV_OP_ABOVE,       /* number */
    AV_OP_MAXIMUM,     /* number */
    AV_OP_BELOW,       /* number */
    AV_OP_MULTIPLE,    /* number */
    AV_OP_MIN_LENGTH,  /* limit */
    AV_OP_MAX_LENGTH,  /* limit */
    AV_OP_PATTERN,     /* pattern */
    AV_OP_FORMAT,      /* format */
    AV_OP_MIN_SIZE,    /* limit, on items or members */
    AV_OP_MAX_SIZE,    /* limit */
    AV_OP_UNIQUE,
    AV_OP_CHECK, /* check */

    /* on the members of an object */
    AV_OP_REQUIRED,   /* named parts without schemas */
    AV_OP_KEY_CASE,   /* named parts; limit is 1 if a name is AV_NAME_MIXED */
    AV_OP_PROPERTIES, /* named parts */
    AV_OP_MATCHING,   /* pattern, one part */
    AV_OP_OTHERS,     /* known; one part, or none if no other is allowed */
    AV_OP_NAMES,      /* one part */

    /* on the items of an array */
    AV_OP_PREFIX,       /* parts */
    AV_OP_ITEMS,        /* one part, from the index limit on */
    AV_OP_MIN_CONTAINS, /* one part, limit */
    AV_OP_MAX_CONTAINS, /* one part, limit */

    /* on the value itself; these come last */
    AV_OP_APPLY,     /* one part */
    AV_OP_WHOLE,     /* one part, whose faults are one fault */
    AV_OP_DEPENDENT, /* named parts */
    AV_OP_ANY_OF,    /* parts */
    AV_OP_ONE_OF,    /* parts */
    AV_OP_NOT,       /* one part */
    AV_OP_IF         /* three parts, of which the last two may have no schema */
} av_op_kind_t;


#define AV_ENUM_NOCASE_MAX 128


typedef struct av_schema_s av_schema_t;
typedef struct av_plan_s   av_plan_t;

typedef struct {
    av_name_t    name;
    av_schema_t *schema;
    uint8_t      absent;   /* as in its operation */
    bool         required; /* the named member must be there */
} av_part_t;


typedef struct {
    const av_json_t  *values;
    size_t            count;
    unsigned          types; /* of the values */
    av_set_t          set;   /* of a long list only; else without slots */
    const av_words_t *words; /* once a plan has asked for them */
} av_choices_t;


/* What "properties" and "patternProperties" take from "additionalProperties".
 */
typedef struct {
    av_json_t names; /* an object with these keys */
    av_list_t patterns;
} av_known_t;


typedef struct {
    uint8_t  kind;
    uint8_t  types;  /* it applies to values of these types */
    uint8_t  absent; /* blank members of these types are not there */
    uint32_t count;  /* of parts */

    av_part_t *parts;

    union {
        size_t                 limit;
        const av_decimal_t    *number;
        av_choices_t          *choices;
        const av_pattern_t    *pattern;
        av_format_pt           format;
        const av_check_call_t *check;
        const av_known_t      *known;
    };

    const av_clause_t *clause;  /* from the nearest "x-rule", or NULL */
    const av_clause_t *derived; /* from the keyword, if it can fail itself */
} av_op_t;


struct av_schema_s {
    unsigned   admits; /* no value of another type is valid */
    unsigned   asks;   /* for other types, "admits" has the answer */
    av_plan_t *plan;   /* or NULL */
    av_op_t   *ops;
    size_t     count;
    bool       read_only; /* as a property, it is never required */

    /* while compiling */
    const av_node_t   *node;
    const av_schema_t *outer; /* that it is written in, for the same value */
    av_schema_t *alias;  /* what it merely refers to, and equals; or NULL */
    unsigned     height; /* of what it applies in place; 0 until linked */
    bool         linking;
    av_schema_t *hot; /* a copy among the plans, once one is wanted */
};


/* The clause that a fault of an operation is reported under. */
static inline const av_clause_t *
av_op_clause(const av_op_t *op, const av_clause_t *inherited)
{
    return op->clause ? op->clause : inherited;
}


/* What AV_OP_PREFIX or AV_OP_ITEMS asks of an item from its limit on, or NULL.
 */
static inline const av_part_t *
av_op_item(const av_op_t *op, size_t index)
{
    index = op->kind == AV_OP_PREFIX ? index : 0;

    return index < op->count ? &op->parts[index] : NULL;
}

#endif /* AV_SCHEMA_SCHEMA_H */
