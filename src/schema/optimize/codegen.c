/*
 * Writes a ir's nodes as instructions. It starts from the plan's end, so that
 * each jump's target is known; a place is the number of instructions from there
 * on.
 */

#include "schema/optimize/optimizer.h"


/* The place to go from a failure that makes the whole value invalid. */
#define AV_CODEGEN_FAIL SIZE_MAX

/* Up to so many instructions, it is as quick to run them as to ask whether to.
 */
#define AV_CODEGEN_UNGUARDED 4


typedef struct {
    av_ir_t *ir;

    av_ir_node_t *nodes; /* a copy for each instruction, the last first */
    size_t        count;

    uint8_t numbers[AV_PLAN_MAX_SLOTS]; /* in the plan, of the ir's slots */
} av_codegen_t;


static size_t
av_codegen_emit(av_codegen_t *gen, av_ir_node_t node, size_t no)
{
    gen->count++;

    node.instruction.checked |= node.instruction.rejected;
    node.instruction.jump =
        no == AV_CODEGEN_FAIL ? AV_NO_JUMP : (uint16_t) (gen->count - no);

    gen->nodes[gen->count - 1] = node;

    return gen->count;
}


/* A instruction that passes goes on to the next: this makes that lead to a
 * place. */
static void
av_codegen_jump(av_codegen_t *gen, size_t path)
{
    const av_ir_node_t jump = { .instruction = { .rejected = UINT16_MAX } };

    if (path != gen->count) {
        (void) av_codegen_emit(gen, jump, path);
    }
}


/* Given where to go if a block holds and if not, returns where it starts. */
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

    return true;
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

    /* a node makes a instruction and a jump at most */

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
    plan->reach = 0;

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
