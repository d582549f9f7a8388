/*
 * Prints the rules that a pack's "x-reference" describes, subject by subject,
 * in a form that someone who answers for them can review and sign.
 */

#ifndef AV_CLI_RULES_SUBJECTS_H
#define AV_CLI_RULES_SUBJECTS_H

#include "cli/rules/catalog.h"


/* Call this first. False after av_node_fail(). The node may be NULL. */
bool av_subjects_check(const av_node_t *reference);

/* How to read a rule, and the sources. */
void av_subjects_preface(const av_node_t *reference);

/* The subjects. Takes each rule that it prints out of the catalog's entries. */
void av_subjects_rules(const av_node_t *reference, const av_pack_t *pack,
                       av_catalog_t *catalog);

/* The samples that the examples start from, and a table to sign in. */
void av_subjects_appendix(const av_node_t *reference);

#endif /* AV_CLI_RULES_SUBJECTS_H */
