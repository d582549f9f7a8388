/*
 * A compiled schema: a flat list of keywords, each for some JSON types.
 * compile/ makes it, optimize/ adds a plan to it, and evaluate/ runs it.
 */

#ifndef AV_SCHEMA_SCHEMA_H
#define AV_SCHEMA_SCHEMA_H

#include "json/decimal.h"
#include "json/set.h"
#include "checks/check.h"
#include "formats/format.h"
#include "regex/pattern.h"
#include "schema/rule.h"


/*
 * Beside each kind is the operand that it uses. A new kind needs a row in
 * av_is_valid_handlers and, if it has subschemas, one in schema/walk.c.
 */
typedef enum {
    /* assertions */
    AV_KEYWORD_TYPE = 0, /* always fails: its types are the wrong ones */
    AV_KEYWORD_INTEGER,
    AV_KEYWORD_ENUM,              /* allowed; "const" too */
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
    AV_KEYWORD_MORE_FORMAT,       /* format; see evaluate/preview.c */
    AV_KEYWORD_MIN_SIZE,          /* limit; minItems and minProperties */
    AV_KEYWORD_MAX_SIZE,          /* limit; maxItems and maxProperties */
    AV_KEYWORD_UNIQUE_ITEMS,
    AV_KEYWORD_CHECK, /* check */

    /* on the members of an object */
    AV_KEYWORD_REQUIRED, /* subschemas with only names */
    AV_KEYWORD_PROPERTIES,
    AV_KEYWORD_PATTERN_PROPERTIES,    /* pattern; a keyword for each */
    AV_KEYWORD_ADDITIONAL_PROPERTIES, /* declared; false has no subschema */
    AV_KEYWORD_PROPERTY_NAMES,
    AV_KEYWORD_UNEVALUATED_PROPERTIES, /* as "additionalProperties" */

    /* on the items of an array */
    AV_KEYWORD_PREFIX_ITEMS,
    AV_KEYWORD_ITEMS,             /* limit: the index of the first item */
    AV_KEYWORD_MIN_CONTAINS,      /* limit; "contains" too */
    AV_KEYWORD_MAX_CONTAINS,      /* limit */
    AV_KEYWORD_UNEVALUATED_ITEMS, /* as "items"; false has no subschema */

    /* on the value itself */
    AV_KEYWORD_ALL_OF,            /* a keyword for each subschema; "$ref" too */
    AV_KEYWORD_FIELD_RULE,        /* the schema of an "x-rule" with a "field" */
    AV_KEYWORD_DEPENDENT_SCHEMAS, /* "dependentRequired" too */
    AV_KEYWORD_ANY_OF,
    AV_KEYWORD_ONE_OF,        /* strict */
    AV_KEYWORD_DISCRIMINATOR, /* discriminator */
    AV_KEYWORD_TRACKED, /* a schema that ends with "unevaluated" keywords */
    AV_KEYWORD_NOT,
    AV_KEYWORD_IF, /* the subschemas AV_IF, AV_THEN and AV_ELSE */

    AV_KEYWORD_KINDS
} av_keyword_kind_t;


/* The subschemas of AV_KEYWORD_IF. The last two may have no schema. */
enum {
    AV_IF = 0,
    AV_THEN,
    AV_ELSE
};


/* The longest string, in bytes, of an "enum" under "x-ignore-case". */
#define AV_ENUM_NOCASE_MAX 128


typedef struct av_schema_s        av_schema_t;
typedef struct av_keyword_s       av_keyword_t;
typedef struct av_plan_s          av_plan_t;
typedef struct av_dynamic_scope_s av_dynamic_scope_t;

typedef struct {
    av_name_t    name;   /* of a member, if the keyword names members */
    av_schema_t *schema; /* or NULL */
} av_subschema_t;


/* The values of an "enum" or a "const". */
typedef struct {
    const av_json_t *values;
    size_t           count;
    unsigned         types; /* of the values */
    av_set_t         set;   /* of a long list; a short one has no slots */
} av_enum_t;


/* The members that "additionalProperties" does not apply to. */
typedef struct {
    av_json_t names;    /* an object with the keys of "properties" */
    av_list_t patterns; /* av_pattern_t, of "patternProperties" */
} av_declared_t;


/* Two indexes into the subschemas of AV_KEYWORD_DISCRIMINATOR. */
#define AV_CHOICE_PLAIN 0 /* what would apply without the discriminator */
#define AV_CHOICE_NONE  UINT32_MAX

/* The types of a member that can pick. Any other counts as missing. */
#define AV_CHOICE_TYPES (AV_JSON_STRING | AV_JSON_NUMBER | AV_JSON_BOOLEAN)

/* How a member of an object picks one of the keyword's subschemas. */
typedef struct {
    av_name_t property;
    av_json_t choices; /* an object by the member's text; "len" is the index */
    uint32_t  unknown; /* the index for any other text */
    uint32_t  missing; /* the index for an object without the member */

    /* reported if the member is missing and the plain subschema fails */
    const av_keyword_t *required;
} av_discriminator_t;


struct av_keyword_s {
    uint8_t  kind;
    uint8_t  types;  /* values of other types pass */
    uint8_t  absent; /* blank members of these types count as not sent */
    uint32_t count;  /* of subschemas */

    av_subschema_t *subschemas;

    union {
        size_t                    limit;
        const av_decimal_t       *number;
        const av_enum_t          *allowed;
        const av_pattern_t       *pattern;
        av_format_pt              format;
        const av_check_call_t    *check;
        const av_declared_t      *declared;
        const av_discriminator_t *discriminator;
        const av_keyword_t       *strict; /* or NULL; see compile/read_only.c */
    };

    const av_rule_use_t *use; /* the nearest "x-rule", or NULL */
    const av_rule_use_t
        *derived; /* its default; NULL if only subschemas fail */
};


struct av_schema_s {
    unsigned      allowed_types; /* no value of another type is valid */
    unsigned      checked_types; /* an allowed type outside these is valid */
    av_plan_t    *plan;          /* or NULL */
    av_keyword_t *keywords;
    size_t        count;
    bool          evaluates_all; /* it says "additionalProperties": true */

    /* the rest is used only while the pack loads */
    const av_node_t          *node;
    const av_dynamic_scope_t *scope; /* see compile/reference.c */
    const av_schema_t *outer;  /* the enclosing schema for the same value */
    av_schema_t       *alias;  /* the target, if it is a bare "$ref" */
    av_schema_t       *strict; /* a copy that ignores "readOnly", or NULL */
    av_schema_t       *hot;    /* a copy next to the plans, or NULL */
    unsigned height;   /* of nested in-place subschemas; 0 until linked */
    bool     forgiven; /* a mistake in it is a warning; until loops are cut */
    bool     unqueued; /* the compiler has yet to queue it */
    bool     linking;
    bool     read_only;
    bool     inexact; /* some check in or below it is passed over */
};


/* The rule that a keyword fails under: its own, or else the inherited one. */
static inline const av_rule_use_t *
av_keyword_rule_use(const av_keyword_t *keyword, const av_rule_use_t *inherited)
{
    if (keyword->use != NULL) {
        return keyword->use;
    }

    return inherited;
}


/* The schema that a bare "$ref" stands for; any other schema is itself. */
static inline av_schema_t *
av_schema_resolve(av_schema_t *schema)
{
    if (schema->alias != NULL) {
        return schema->alias;
    }

    return schema;
}


/* Whether a keyword runs only as part of an AV_KEYWORD_TRACKED. */
static inline bool
av_keyword_is_unevaluated(const av_keyword_t *keyword)
{
    return keyword->kind == AV_KEYWORD_UNEVALUATED_PROPERTIES
           || keyword->kind == AV_KEYWORD_UNEVALUATED_ITEMS;
}


/* The schema of "prefixItems" or "items" for an item, or NULL if none. */
static inline const av_schema_t *
av_keyword_item_schema(const av_keyword_t *keyword, size_t index)
{
    if (keyword->kind == AV_KEYWORD_ITEMS && index >= keyword->limit) {
        return keyword->subschemas[0].schema;
    }

    if (keyword->kind == AV_KEYWORD_PREFIX_ITEMS && index < keyword->count) {
        return keyword->subschemas[index].schema;
    }

    return NULL;
}

#endif /* AV_SCHEMA_SCHEMA_H */
