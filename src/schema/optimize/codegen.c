/*
 * Flattens the IR into instructions. They are emitted last to first, so that
 * the target of each jump is known. A label is the number of instructions from
 * the labelled one to the end of the plan.
 */

#include "schema/optimize/optimizer.h"


/* The label for a failure that makes the whole value invalid. */
#define AV_CODEGEN_FAIL SIZE_MAX

/*
 * If more instructions than this are about an object's members, a guard skips
 * them when the object is not there.
 */
#define AV_CODEGEN_UNGUARDED 4


typedef struct {
    av_ir_t *ir;

    av_ir_node_t *nodes; /* a copy for each instruction, the last first */
    size_t        count;

    uint8_t numbers[AV_PLAN_MAX_SLOTS]; /* the plan's slot for each IR slot */
} av_codegen_t;


/* Emits an instruction that goes to "no" on failure. Returns its label. */
static size_t
av_codegen_emit(av_codegen_t *gen, av_ir_node_t node, size_t no)
{
    gen->count++;

    node.instruction.checked |= node.instruction.rejected;

    if (no == AV_CODEGEN_FAIL) {
        node.instruction.jump = AV_NO_JUMP;

    } else {
        node.instruction.jump = (uint16_t) (gen->count - no);
    }

    gen->nodes[gen->count - 1] = node;

    return gen->count;
}


/*
 * The next instruction emitted falls through to the latest one. Emit a jump,
 * which is an instruction that always fails, unless that is the target.
 */
static void
av_codegen_jump(av_codegen_t *gen, size_t target)
{
    const av_ir_node_t jump = { .instruction = { .rejected = UINT16_MAX } };

    if (target != gen->count) {
        (void) av_codegen_emit(gen, jump, target);
    }
}


/* Emits a block that goes to "yes" or "no". Returns the label of its start. */
static size_t
av_codegen_block(av_codegen_t *gen, const av_ir_node_t *node, size_t yes,
                 size_t no)
{
    size_t       mark, then, otherwise;
    av_ir_node_t guard;

    for (/* void */; node != NULL; node = node->previous) {
        mark = gen->count;
        otherwise = av_codegen_block(gen, node->otherwise, yes, no);
        then = av_codegen_block(gen, node->then, yes, no);

        if (node->kind == AV_IR_INSTRUCTION) {
            av_codegen_jump(gen, yes);
            yes = av_codegen_emit(gen, *node, no);

        } else if (node->kind == AV_IR_IF) {
            yes = av_codegen_block(gen, node->condition, then, otherwise);

        } else if (gen->count - mark > AV_CODEGEN_UNGUARDED) {
            guard = *node;
            guard.instruction.rejected =
                (uint16_t) ~av_slot_states(AV_JSON_OBJECT);

            av_codegen_jump(gen, then);
            yes = av_codegen_emit(gen, guard, yes);

        } else {
            yes = then;
        }
    }

    return yes;
}


/* Numbers the slots breadth first, so that an object's members are in a row. */
static void
av_codegen_number_slots(av_codegen_t *gen, av_slot_tree_t *tree,
                        av_name_t *names)
{
    size_t                    i, j, n, order[AV_PLAN_MAX_SLOTS] = { 0 };
    const av_ir_slot_t *const slots = gen->ir->slots;

    for (i = 0, n = 1; i < n; i++) {
        tree[i].first = (uint8_t) n;

        for (j = 1; j < gen->ir->slot_count; j++) {
            if (slots[j].parent == order[i]) {
                tree[i].count++;
                tree[n].up = (uint8_t) i;
                names[n] = slots[j].name;

                gen->numbers[j] = (uint8_t) n;
                order[n++] = j;
            }
        }
    }
}


/* Gives each slot a table of its children, at most a quarter full. */
static const uint8_t *
av_codegen_tables(av_arena_t *hot, av_slot_tree_t *tree, const av_name_t *names,
                  size_t n)
{
    size_t                i, at, size, total;
    uint8_t              *tables;
    const av_slot_tree_t *parent;

    for (i = 0, total = 0; i < n; i++) {
        for (size = 1; size < 4 * (size_t) tree[i].count; size *= 2) {
            /* void */
        }

        tree[i].table = (uint16_t) total;
        tree[i].mask = (uint16_t) (size - 1);
        total += size;
    }

    tables = av_calloc(hot, total);
    if (tables == NULL) {
        return NULL;
    }

    for (i = 1; i < n; i++) {
        parent = &tree[tree[i].up];
        at = av_plan_table_start(&names[i], parent->mask);

        while (tables[parent->table + at] != 0) {
            at = (at + 1) & parent->mask;
        }

        tables[parent->table + at] = (uint8_t) i;
    }

    return tables;
}


static bool
av_codegen_slots(av_codegen_t *gen, av_plan_t *plan)
{
    size_t                i;
    av_arena_t *const     hot = gen->ir->optimizer->hot;
    const size_t          n = gen->ir->slot_count;
    av_slot_tree_t *const tree = av_calloc(hot, n * sizeof(av_slot_tree_t));
    av_name_t *const      names = av_calloc(hot, n * sizeof(av_name_t));

    if (tree == NULL || names == NULL) {
        return false;
    }

    av_codegen_number_slots(gen, tree, names);

    for (i = 1; i < n; i++) {
        names[i].data = av_memdup(hot, names[i].data, names[i].len);
        if (names[i].data == NULL) {
            return false;
        }
    }

    plan->slots = n;
    plan->tree = tree;
    plan->names = names;
    plan->tables = av_codegen_tables(hot, tree, names, n);

    return plan->tables != NULL;
}


static const av_origin_t *
av_codegen_origins(const av_codegen_t *gen, const av_list_t *list)
{
    size_t       i;
    av_origin_t *origins;

    origins = av_alloc(gen->ir->optimizer->arena,
                       (list->count + 1) * sizeof(av_origin_t));
    if (origins == NULL) {
        return NULL;
    }

    for (i = 0; i < list->count; i++) {
        origins[i] = *(const av_origin_t *) list->items[i];
        origins[i].slot = gen->numbers[origins[i].slot];
    }

    origins[i] = (av_origin_t){ .order = AV_ORIGIN_END };

    return origins;
}


av_plan_t *
av_codegen(av_ir_t *ir)
{
    size_t              i, n;
    av_plan_t          *plan;
    const av_origin_t **origins;
    av_codegen_t        gen = { .ir = ir };
    const av_ir_node_t  end = { .instruction = { .checked = UINT16_MAX,
                                                 .kind = AV_INSTRUCTION_END } };

    /* a node makes at most an instruction and a jump */

    gen.nodes =
        av_alloc(&ir->arena, (2 * ir->node_count + 1) * sizeof(av_ir_node_t));
    if (gen.nodes == NULL) {
        return NULL;
    }

    n = av_codegen_emit(&gen, end, AV_CODEGEN_FAIL);
    n = av_codegen_block(&gen, ir->block, n, AV_CODEGEN_FAIL);

    plan = av_alloc(ir->optimizer->hot,
                    sizeof(av_plan_t) + n * sizeof(av_instruction_t));
    origins = av_alloc(ir->optimizer->arena, n * sizeof(av_origin_t *));

    if (plan == NULL || origins == NULL || !av_codegen_slots(&gen, plan)) {
        return NULL;
    }

    plan->origins = origins;


    for (i = 0; i < n; i++) {
        const av_ir_node_t *const node = &gen.nodes[n - 1 - i];

        plan->instructions[i] = node->instruction;
        plan->instructions[i].slot = gen.numbers[node->instruction.slot];
        origins[i] = av_codegen_origins(&gen, &node->origins);

        if (origins[i] == NULL
            || !av_operand_copy(ir->optimizer, &plan->instructions[i]))
        {
            return NULL;
        }
    }

    return plan;
}
