/*
 * Parsed JSON values, and access to them. Strings and numbers are kept as text,
 * and each object has a hash table of its keys.
 */

#ifndef AV_JSON_VALUE_H
#define AV_JSON_VALUE_H

#include "json/long_string.h"
#include "json/name.h"


/* Types are bits, so that a set of them is a mask. */
enum {
    AV_JSON_NULL = 0x01,
    AV_JSON_FALSE = 0x02,
    AV_JSON_TRUE = 0x04,
    AV_JSON_NUMBER = 0x08,
    AV_JSON_STRING = 0x10,
    AV_JSON_ARRAY = 0x20,
    AV_JSON_OBJECT = 0x40,

    AV_JSON_BOOLEAN = AV_JSON_FALSE | AV_JSON_TRUE,
    AV_JSON_ANY = 0x7f
};

/* The bits of av_json_t.flags. */
enum {
    AV_JSON_NON_ASCII = 0x01, /* a string that may have more than ASCII */
    AV_JSON_LONG = 0x02,      /* a string whose text is the head of a summary */
    AV_JSON_UPPER_KEYS = 0x04 /* an object with an AV_NAME_MAY_HAVE_UPPER key */
};


typedef struct av_json_s av_json_t;

struct av_json_s {
    union {
        const char      *text;  /* read it with av_json_text() */
        const av_json_t *items; /* an array's or an object's, in order */
    };

    uint32_t  len; /* of text, in bytes, or of items; else 0 */
    uint8_t   type;
    uint8_t   flags;
    uint8_t   shift; /* an object's table has 2^(32 - shift) slots */
    av_name_t key;   /* set in the members of an object only */
};


/* A string value that points to s, which is valid UTF-8. */
static inline av_json_t
av_json_string(av_str_t s)
{
    return (av_json_t){ .text = s.data,
                        .len = (uint32_t) s.len,
                        .type = AV_JSON_STRING,
                        .flags = AV_JSON_NON_ASCII };
}


/* The summary of an AV_JSON_LONG string. */
static inline av_long_string_t *
av_json_summary(const av_json_t *string)
{
    return (av_long_string_t *) (string->text
                                 - offsetof(av_long_string_t, head));
}


/*
 * The text of a string or a number. A long string is fetched; if that fails,
 * the result is empty whatever value->len says.
 */
static inline av_str_t
av_json_text(const av_json_t *value)
{
    if (av_unlikely(value->flags & AV_JSON_LONG)) {
        return av_long_string_fetch(av_json_summary(value));
    }

    return (av_str_t){ value->text, value->len };
}


/* The number of characters in a string. */
static inline size_t
av_json_chars(const av_json_t *string)
{
    if (string->flags & AV_JSON_LONG) {
        return av_json_summary(string)->chars;
    }

    return av_str_chars(av_json_text(string));
}


/* At most the first AV_JSON_HEAD bytes of a string. It never fetches. */
static inline av_str_t
av_json_head(const av_json_t *string)
{
    if (string->len > AV_JSON_HEAD) {
        return (av_str_t){ string->text, AV_JSON_HEAD };
    }

    return (av_str_t){ string->text, string->len };
}


/* The text of a scalar: a string without its quotes, or what JSON writes. */
static inline av_str_t
av_json_literal(const av_json_t *value)
{
    switch (value->type) {

    case AV_JSON_NULL:
        return av_str("null");

    case AV_JSON_TRUE:
        return av_str("true");

    case AV_JSON_FALSE:
        return av_str("false");

    default:
        return av_json_text(value);
    }
}


/*
 * Whether the value has one of the types and is blank: null, "", [] or {}.
 * The types must not include booleans, which have no length either.
 */
static inline bool
av_json_is_blank(const av_json_t *value, unsigned types)
{
    return value->len == 0 && (value->type & types) != 0;
}


/* The member of an object, or NULL. */
av_inline const av_json_t *
av_json_member(const av_json_t *object, const av_name_t *name)
{
    uint32_t         i;
    const av_json_t *member;

    /* the table follows the members; a slot is 0 or a member's index + 1 */

    const uint32_t *const slots =
        (const uint32_t *) (object->items + object->len);

    for (i = name->hash >> object->shift; slots[i] != 0;
         i = (i + 1) & (UINT32_MAX >> object->shift))
    {
        member = &object->items[slots[i] - 1];

        if (av_name_equal(&member->key, name)) {
            return member;
        }
    }

    return NULL;
}


/* As av_json_member(), but value may be NULL or of any type. */
const av_json_t *av_json_get(const av_json_t *value, av_str_t key);

/* Follows a JSON pointer through objects only, without "~" escapes; or NULL. */
const av_json_t *av_json_follow(const av_json_t *value, const char *pointer);

/*
 * Builds *object from copies of the members; object->key is not changed. If a
 * key is duplicated, av_json_member() finds its first member, and *repeated
 * (if not NULL) is set to the first duplicate. False if memory runs out.
 */
bool av_json_object(av_arena_t *arena, av_json_t *object,
                    const av_json_t *members, size_t n,
                    const av_json_t **repeated);

/*
 * Merges a patch into a target, which may be NULL, as RFC 7396 does, except
 * that members of the patch that are blank and of an ignored type change
 * nothing. The result shares what it can with both.
 */
bool av_json_merge(av_arena_t *arena, av_json_t *result,
                   const av_json_t *target, const av_json_t *patch,
                   unsigned ignored);

#endif /* AV_JSON_VALUE_H */
