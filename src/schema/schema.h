/*
 * A compiled schema: a flat list of operations, each for some JSON types.
 * "$ref" and "allOf" are gone by the time it runs; see link.c.
 */

#ifndef AV_SCHEMA_SCHEMA_H
#define AV_SCHEMA_SCHEMA_H

#include "json/decimal.h"
#include "json/set.h"
#include "checks/check.h"
#include "formats/format.h"
#include "regex/pattern.h"
#include "schema/rule.h"
#include "schema/words.h"


/* Beside each: what it uses of the operation. */
typedef enum {
    /* assertions */
    AV_KEYWORD_TYPE = 0, /* "type", for the other types; and the schema false */
    AV_KEYWORD_INTEGER,
    AV_KEYWORD_ENUM,              /* allowed */
    AV_KEYWORD_ENUM_NOCASE,       /* allowed, in lower case */
    AV_KEYWORD_MINIMUM,           /* number */
    AV_KEYWORD_EXCLUSIVE_MINIMUM, /* number */
    AV_KEYWORD_MAXIMUM,           /* number */
    AV_KEYWORD_EXCLUSIVE_MAXIMUM, /* number */
    AV_KEYWORD_MULTIPLE_OF,       /* number */
    AV_KEYWORD_MIN_LENGTH,        /* limit */
    AV_KEYWORD_MAX_LENGTH,        /* limit */
    AV_KEYWORD_PATTERN,           /* pattern */
    AV_KEYWORD_FORMAT,            /* format */
    AV_KEYWORD_MIN_SIZE,          /* limit, on items or members */
    AV_KEYWORD_MAX_SIZE,          /* limit */
    AV_KEYWORD_UNIQUE_ITEMS,
    AV_KEYWORD_CHECK, /* check */

    /* on the members of an object */
    AV_KEYWORD_REQUIRED,              /* named parts without schemas */
    AV_KEYWORD_KEY_CASE,              /* named parts; limit is 1 if a name is
                                         AV_NAME_MAY_HAVE_UPPER */
    AV_KEYWORD_PROPERTIES,            /* named parts */
    AV_KEYWORD_PATTERN_PROPERTIES,    /* pattern, one part */
    AV_KEYWORD_ADDITIONAL_PROPERTIES, /* known; one part, or none if no other is
                                         allowed */
    AV_KEYWORD_PROPERTY_NAMES,        /* one part */

    /* on the items of an array */
    AV_KEYWORD_PREFIX_ITEMS, /* parts */
    AV_KEYWORD_ITEMS,        /* one part, from the index limit on */
    AV_KEYWORD_MIN_CONTAINS, /* one part, limit */
    AV_KEYWORD_MAX_CONTAINS, /* one part, limit */

    /* on the value itself; these come last */
    AV_KEYWORD_ALL_OF,            /* one part */
    AV_KEYWORD_FIELD_RULE,        /* one part, whose faults are one fault */
    AV_KEYWORD_DEPENDENT_SCHEMAS, /* named parts */
    AV_KEYWORD_ANY_OF,            /* parts */
    AV_KEYWORD_ONE_OF,            /* parts */
    AV_KEYWORD_NOT,               /* one part */
    AV_KEYWORD_IF /* three parts, of which the last two may have no schema */
} av_keyword_kind_t;


#define AV_ENUM_NOCASE_MAX 128


typedef struct av_schema_s av_schema_t;
typedef struct av_plan_s   av_plan_t;

typedef struct {
    av_name_t    name;
    av_schema_t *schema;
    uint8_t      absent;   /* as in its operation */
    bool         required; /* the named member must be there */
} av_subschema_t;


typedef struct {
    const av_json_t  *values;
    size_t            count;
    unsigned          types; /* of the values */
    av_set_t          set;   /* of a long list only; else without slots */
    const av_words_t *words; /* once a plan has asked for them */
} av_enum_t;


/* What "properties" and "patternProperties" take from "additionalProperties".
 */
typedef struct {
    av_json_t names; /* an object with these keys */
    av_list_t patterns;
} av_declared_t;


typedef struct {
    uint8_t  kind;
    uint8_t  types;  /* it applies to values of these types */
    uint8_t  absent; /* blank members of these types are not there */
    uint32_t count;  /* of parts */

    av_subschema_t *subschemas;

    union {
        size_t                 limit;
        const av_decimal_t    *number;
        av_enum_t             *allowed;
        const av_pattern_t    *pattern;
        av_format_pt           format;
        const av_check_call_t *check;
        const av_declared_t   *declared;
    };

    const av_rule_use_t *use;     /* from the nearest "x-rule", or NULL */
    const av_rule_use_t *derived; /* from the keyword, if it can fail itself */
} av_keyword_t;


struct av_schema_s {
    unsigned      allowed_types; /* no value of another type is valid */
    unsigned      checked_types; /* for other types, "admits" has the answer */
    av_plan_t    *plan;          /* or NULL */
    av_keyword_t *keywords;
    size_t        count;
    bool          read_only; /* as a property, it is never required */

    /* while compiling */
    const av_node_t   *node;
    const av_schema_t *outer; /* that it is written in, for the same value */
    av_schema_t *alias;  /* what it merely refers to, and equals; or NULL */
    unsigned     height; /* of what it applies in place; 0 until linked */
    bool         linking;
    av_schema_t *hot; /* a copy among the plans, once one is wanted */
};


/* The clause that a fault of an operation is reported under. */
static inline const av_rule_use_t *
av_keyword_rule_use(const av_keyword_t *keyword, const av_rule_use_t *inherited)
{
    return keyword->use ? keyword->use : inherited;
}


/* What AV_KEYWORD_PREFIX_ITEMS or AV_KEYWORD_ITEMS asks of an item from its
 * limit on, or NULL.
 */
static inline const av_subschema_t *
av_keyword_item(const av_keyword_t *keyword, size_t index)
{
    index = keyword->kind == AV_KEYWORD_PREFIX_ITEMS ? index : 0;

    return index < keyword->count ? &keyword->subschemas[index] : NULL;
}

#endif /* AV_SCHEMA_SCHEMA_H */
