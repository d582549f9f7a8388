/* The optimiser: gives linked schemas their plans (see schema/plan.h). */

#ifndef AV_SCHEMA_OPTIMIZE_OPTIMIZE_H
#define AV_SCHEMA_OPTIMIZE_OPTIMIZE_H

#include "schema/schema.h"


/*
 * Makes plans for the roots among a pack's schemas, and for the
 * subschemas that those plans call. A schema with very many keywords or members
 * of its own gets none, but its subschemas do. The plans live as long as the
 * arena; scratch may be freed on return. Returns false without memory.
 */
bool av_optimize(av_arena_t *arena, av_arena_t *scratch,
                 const av_list_t *schemas, const av_list_t *roots);

#endif /* AV_SCHEMA_OPTIMIZE_OPTIMIZE_H */
