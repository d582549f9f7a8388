#include "schema/quick.h"


/* A table that was made of one or two others, and is shared from then on. */
typedef struct {
    const av_dfa_t *a;
    const av_dfa_t *b;
    const av_dfa_t *made;
} av_table_t;


/* A place that is to point to a schema's av_quick_t, once that is made. */
typedef struct {
    const av_quick_t **place;
    const av_schema_t *schema;
} av_debt_t;


typedef struct {
    av_arena_t *arena;
    av_arena_t *scratch;
    av_list_t   stack;  /* av_schema_t: those still to do, the next on top */
    av_list_t   tables; /* av_table_t */
    av_list_t   debts;  /* av_debt_t */

    av_quick_t *by_types[AV_JSON_ANY + 1]; /* of schemas with nothing else */
} av_quickener_t;


static void *
av_quick_copy(const av_quickener_t *k, const void *data, size_t size)
{
    void *copy;

    copy = av_alloc(k->arena, size);
    if (copy == NULL) {
        return NULL;
    }

    return size > 0 ? memcpy(copy, data, size) : copy;
}


/* The table of what a and b both match; if b is NULL, a lasting copy of a. */
static const av_dfa_t *
av_quick_table(av_quickener_t *k, const av_dfa_t *a, const av_dfa_t *b)
{
    size_t      i;
    av_table_t *table;

    for (i = 0; i < k->tables.count; i++) {
        table = k->tables.items[i];

        if (table->a == a && table->b == b) {
            return table->made;
        }
    }

    table = av_alloc(k->scratch, sizeof(av_table_t));
    if (table == NULL || !av_list_push(k->scratch, &k->tables, table)) {
        return NULL;
    }

    *table = (av_table_t){ a, b,
                           b ? av_dfa_both(k->scratch, a, b)
                             : av_quick_copy(k, a, a->size) };

    return table->made;
}


/* Returns whether the operation has been merged. */
static bool
av_quick_merge_string(av_quickener_t *k, av_quick_t *q, const av_op_t *op)
{
    const av_dfa_t *dfa;

    if (op->kind == AV_OP_MIN_LENGTH || op->kind == AV_OP_MAX_LENGTH) {
        const uint16_t limit =
            op->limit < UINT16_MAX ? (uint16_t) op->limit : UINT16_MAX;

        if (op->kind == AV_OP_MIN_LENGTH && limit > q->min_len) {
            q->min_len = limit;

        } else if (op->kind == AV_OP_MAX_LENGTH && limit < q->max_len) {
            q->max_len = limit;
        }

        return true;
    }

    dfa = op->kind == AV_OP_PATTERN ? av_pattern_dfa(op->pattern) : NULL;

    if (dfa != NULL && q->dfa != NULL) {
        dfa = av_quick_table(k, q->dfa, dfa);
    }

    if (dfa != NULL) {
        q->dfa = dfa;
    }

    return dfa != NULL;
}


static void
av_quick_merge_member(av_quick_t *q, av_part_t *members, const av_part_t *part)
{
    av_part_t *m;

    for (m = members; m < members + q->member_count; m++) {
        if (av_name_equal(&m->name, &part->name) && m->absent == part->absent
            && (m->schema == NULL || part->schema == NULL))
        {
            m->required |= part->required;
            m->schema = m->schema ? m->schema : part->schema;
            return;
        }
    }

    members[q->member_count++] = *part;
}


/* Fills q, which has room for every operation, and the members. */
static void
av_quick_merge(av_quickener_t *k, av_quick_t *q, av_part_t *members)
{
    size_t         i;
    const av_op_t *op;

    for (op = q->schema->ops; op < q->schema->ops + q->schema->count; op++) {
        if (!(op->types & q->admits) || op->kind == AV_OP_KEY_CASE) {
            continue;
        }

        q->open |= op->types & q->admits;

        if (op->kind == AV_OP_REQUIRED || op->kind == AV_OP_PROPERTIES) {
            for (i = 0; i < op->count; i++) {
                av_quick_merge_member(q, members, &op->parts[i]);
            }

        } else if (!av_quick_merge_string(k, q, op)) {
            q->ops[q->op_count++] = *op;
        }
    }
}


/* Stacks a schema, which may be NULL, and notes who is waiting for it. */
static bool
av_quick_owe(av_quickener_t *k, const av_quick_t **place, av_schema_t *schema)
{
    av_debt_t *debt;

    *place = NULL;

    if (schema == NULL) {
        return true;
    }

    debt = av_alloc(k->scratch, sizeof(av_debt_t));
    if (debt == NULL) {
        return false;
    }

    *debt = (av_debt_t){ place, schema };

    return av_list_push(k->scratch, &k->debts, debt)
           && av_list_push(k->scratch, &k->stack, schema);
}


static bool
av_quick_copy_choices(const av_quickener_t *k, av_op_t *op)
{
    size_t        i;
    av_json_t    *values;
    av_choices_t *choices;

    choices = av_quick_copy(k, op->choices, sizeof(av_choices_t));
    if (choices == NULL) {
        return false;
    }

    op->choices = choices;

    if (choices->set.slots != NULL) {
        return true;
    }

    values =
        av_quick_copy(k, choices->values, choices->count * sizeof(av_json_t));
    if (values == NULL) {
        return false;
    }

    choices->values = values;

    for (i = 0; i < choices->count; i++) {
        if (values[i].type == AV_JSON_STRING) {
            values[i].text = av_quick_copy(k, values[i].text, values[i].len);
            if (values[i].text == NULL) {
                return false;
            }
        }
    }

    return true;
}


static bool
av_quick_copy_operands(av_quickener_t *k, av_op_t *op)
{
    av_part_t *part;

    if (op->kind == AV_OP_ENUM || op->kind == AV_OP_ENUM_NOCASE) {
        return av_quick_copy_choices(k, op);
    }

    op->parts = av_quick_copy(k, op->parts, op->count * sizeof(av_part_t));
    if (op->parts == NULL) {
        return false;
    }

    for (part = op->parts + op->count; part > op->parts; /* void */) {
        part--;

        part->name.data = av_quick_copy(k, part->name.data, part->name.len);
        if (part->name.data == NULL
            || !av_quick_owe(k, &part->quick, part->schema)) {
            return false;
        }
    }

    return true;
}


/* Fills the members, the last first, so that the first is on top of the stack.
 */
static bool
av_quick_copy_members(av_quickener_t *k, av_member_t *members,
                      const av_part_t *parts, size_t n, char *names_end)
{
    av_member_t *m;

    while (n-- > 0) {
        m = &members[n];
        names_end -= parts[n].name.len;

        memcpy(names_end, parts[n].name.data, parts[n].name.len);

        *m = (av_member_t){ .len = parts[n].name.len,
                            .hash = parts[n].name.hash,
                            .text = (uint32_t) (names_end - (char *) m),
                            .absent = parts[n].absent,
                            .required = parts[n].required };

        if (!av_quick_owe(k, &m->quick, parts[n].schema)) {
            return false;
        }
    }

    return true;
}


static av_quick_t *
av_quick_lay_out(av_quickener_t *k, const av_quick_t *draft,
                 const av_part_t *members)
{
    size_t       i, size;
    av_quick_t  *q;
    const size_t head = sizeof(av_quick_t) + draft->op_count * sizeof(av_op_t);

    for (i = 0, size = head; i < draft->member_count; i++) {
        size += sizeof(av_member_t) + members[i].name.len;
    }

    q = av_alloc(k->arena, size);
    if (q == NULL) {
        return NULL;
    }

    memcpy(q, draft, head);

    for (i = q->op_count; i > 0; i--) {
        if (!av_quick_copy_operands(k, &q->ops[i - 1])) {
            return NULL;
        }
    }

    if (!av_quick_copy_members(k, (av_member_t *) (q->ops + q->op_count),
                               members, q->member_count, (char *) q + size))
    {
        return NULL;
    }

    q->dfa = draft->dfa ? av_quick_table(k, draft->dfa, NULL) : NULL;

    return (q->dfa || !draft->dfa) ? q : NULL;
}


static av_quick_t *
av_quick_make(av_quickener_t *k, const av_schema_t *schema)
{
    size_t      i, parts;
    av_part_t  *members;
    av_quick_t *draft;

    for (i = 0, parts = 0; i < schema->count; i++) {
        parts += schema->ops[i].count;
    }

    draft = av_calloc(k->scratch,
                      sizeof(av_quick_t) + schema->count * sizeof(av_op_t));
    members = av_alloc(k->scratch, parts * sizeof(av_part_t));

    if (draft == NULL || members == NULL) {
        return NULL;
    }

    draft->admits = (uint8_t) schema->admits;
    draft->max_len = UINT16_MAX;
    draft->schema = schema;

    av_quick_merge(k, draft, members);

    if (draft->open != 0) {
        return av_quick_lay_out(k, draft, members);
    }

    if (k->by_types[draft->admits] == NULL) {
        k->by_types[draft->admits] = av_quick_lay_out(k, draft, members);
    }

    return k->by_types[draft->admits];
}


/* Takes a schema and all that it leads to, depth first. */
static bool
av_quick_walk(av_quickener_t *k, av_schema_t *schema)
{
    av_schema_t *meant;

    for (;;) {
        meant = schema->alias ? schema->alias : schema;

        if (meant->quick == NULL) {
            meant->quick = av_quick_make(k, meant);
            if (meant->quick == NULL) {
                return false;
            }
        }

        schema->quick = meant->quick;

        if (k->stack.count == 0) {
            return true;
        }

        schema = k->stack.items[--k->stack.count];
    }
}


static bool
av_quick_all(av_quickener_t *k, const av_list_t *schemas)
{
    size_t       i, j;
    av_part_t   *part;
    av_schema_t *schema;

    for (i = 0; i < schemas->count; i++) {
        if (!av_quick_walk(k, schemas->items[i])) {
            return false;
        }
    }

    for (i = 0; i < k->debts.count; i++) {
        const av_debt_t *const debt = k->debts.items[i];

        *debt->place = debt->schema->quick;
    }

    /* av_eval() tests operations in their first place too */

    for (i = 0; i < schemas->count; i++) {
        schema = schemas->items[i];

        for (j = 0; j < schema->count; j++) {
            const av_op_t *const op = &schema->ops[j];

            for (part = op->parts; part < op->parts + op->count; part++) {
                part->quick = part->schema ? part->schema->quick : NULL;
            }
        }
    }

    return true;
}


bool
av_quicken(const av_compiler_t *c)
{
    const av_node_t *node;
    av_quickener_t   k = { .arena = c->arena };

    if (c->schemas.count == 0) {
        return true;
    }

    node = ((const av_schema_t *) c->schemas.items[0])->node;
    k.scratch = &node->source->arena;

    return av_quick_all(&k, &c->schemas) || av_node_no_memory(node);
}
