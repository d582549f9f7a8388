#include <stdio.h>
#include <unistd.h>

#include "builtin/builtin.h"


/*
 * The files to embed, each with a name for its symbols. A file at the top
 * level is a pack's main file; those in folders are reached by "$ref".
 */

/* clang-format off */
#define AV_BUILTIN(X)                                                          \
    X(alpaca,                 "alpaca.json")                                   \
    X(alpaca_account_types,   "alpaca/account-types.json")                     \
    X(alpaca_account,         "alpaca/account.json")                           \
    X(alpaca_address,         "alpaca/address.json")                           \
    X(alpaca_agreements,      "alpaca/agreements.json")                        \
    X(alpaca_banks,           "alpaca/banks.json")                             \
    X(alpaca_beneficiaries,   "alpaca/beneficiaries.json")                     \
    X(alpaca_caps,            "alpaca/caps.json")                              \
    X(alpaca_contact,         "alpaca/contact.json")                           \
    X(alpaca_custodial,       "alpaca/custodial.json")                         \
    X(alpaca_disclosures,     "alpaca/disclosures.json")                       \
    X(alpaca_documents,       "alpaca/documents.json")                         \
    X(alpaca_entity,          "alpaca/entity.json")                            \
    X(alpaca_envelope,        "alpaca/envelope.json")                          \
    X(alpaca_identity,        "alpaca/identity.json")                          \
    X(alpaca_kyc,             "alpaca/kyc.json")                               \
    X(alpaca_messages,        "alpaca/messages.json")                          \
    X(alpaca_profile,         "alpaca/profile.json")                           \
    X(alpaca_state,           "alpaca/state.json")                             \
    X(alpaca_tax_id_formats,  "alpaca/tax-id-formats.json")                    \
    X(alpaca_tax_id,          "alpaca/tax-id.json")                            \
    X(alpaca_trading,         "alpaca/trading.json")                           \
    X(alpaca_values,          "alpaca/values.json")                            \
    X(alpaca_ref_account,     "alpaca/reference/account.json")                 \
    X(alpaca_ref_agreements,  "alpaca/reference/agreements.json")              \
    X(alpaca_ref_contact,     "alpaca/reference/contact.json")                 \
    X(alpaca_ref_custodial,   "alpaca/reference/custodial.json")               \
    X(alpaca_ref_disclosures, "alpaca/reference/disclosures.json")             \
    X(alpaca_ref_documents,   "alpaca/reference/documents.json")               \
    X(alpaca_ref_entity,      "alpaca/reference/entity.json")                  \
    X(alpaca_ref_identity,    "alpaca/reference/identity.json")                \
    X(alpaca_ref_kyc,         "alpaca/reference/kyc.json")                     \
    X(alpaca_ref_samples,     "alpaca/reference/samples.json")                 \
    X(alpaca_ref_tax_id,      "alpaca/reference/tax-id.json")                  \
    X(alpaca_ref_trading,     "alpaca/reference/trading.json")                 \
    X(alpaca_ref_update,      "alpaca/reference/update.json")                  \
    X(alpaca_ref_values,      "alpaca/reference/values.json")                  \
    X(alpaca_2021,            "alpaca-2021.json")                              \
    X(alpaca_2021_reference,  "alpaca-2021/reference.json")                    \
    X(alpaca_2021_samples,    "alpaca-2021/samples.json")                      \
    X(common_reference,       "common/reference.json")                         \
    X(common_types,           "common/types.json")                             \
    X(lead,                   "lead.json")                                     \
    X(lead_account,           "lead/account.json")                             \
    X(lead_relationships,     "lead/relationships.json")                       \
    X(lead_state,             "lead/state.json")                               \
    X(lead_ref_access,        "lead/reference/access.json")                    \
    X(lead_ref_account,       "lead/reference/account.json")                   \
    X(lead_ref_credit,        "lead/reference/credit.json")                    \
    X(lead_ref_entities,      "lead/reference/entities.json")                  \
    X(lead_ref_samples,       "lead/reference/samples.json")                   \
    X(lead_ref_update,        "lead/reference/update.json")

/* Has the assembler include a file between two symbols. */
#define AV_EMBED(id, file)                                                     \
    __asm__(".pushsection .rodata\n"                                           \
            ".globl av_file_" #id ", av_file_" #id "_end\n"                    \
            ".hidden av_file_" #id ", av_file_" #id "_end\n"                   \
            "av_file_" #id ":\n"                                               \
            ".incbin \"" AV_PACKS_DIR "/" file "\"\n"                          \
            "av_file_" #id "_end:\n"                                           \
            ".popsection");                                                    \
    extern const char av_file_##id[], av_file_##id##_end[];

#define AV_ROW(id, file) { file, av_file_##id, av_file_##id##_end },

AV_BUILTIN(AV_EMBED)

const av_embedded_t av_builtin_files[] = {
    AV_BUILTIN(AV_ROW)
    { NULL, NULL, NULL }
};
/* clang-format on */


const char *
av_builtin_file(av_str_t name)
{
    av_str_t             rest;
    const av_embedded_t *file;

    for (file = av_builtin_files; file->name; file++) {
        rest = av_str(file->name);

        if (!strchr(file->name, '/')
            && av_str_equal(av_str_cut(&rest, '.'), name)) {
            return file->name;
        }
    }

    return NULL;
}


av_pack_t *
av_pack_open(av_str_t name, const char *path, const av_load_options_t *options,
             av_diagnostic_t *error)
{
    size_t            n;
    av_pack_t        *pack;
    av_load_options_t embedded = { 0 };
    const char *const file = av_builtin_file(name);

    if (file != NULL) {
        if (options != NULL) {
            embedded = *options;
        }

        embedded.embedded = av_builtin_files;

        return av_pack_load(file, &embedded, error);
    }

    pack = av_pack_load(path, options, error);

    if (pack == NULL && access(path, F_OK) != 0) {
        n = strlen(error->text);
        (void) snprintf(
            error->text + n, sizeof(error->text) - n,
            " (the built-in packs are alpaca, alpaca-2021 and lead)");
    }

    return pack;
}
