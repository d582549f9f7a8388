#include "openapi/version.h"


/* Whether a version is this one, or one of its patches. */
static bool
av_version_is(const char *text, const char *version)
{
    const size_t len = strlen(version);

    if (strncmp(text, version, len) != 0) {
        return false;
    }

    return text[len] == '\0' || text[len] == '.';
}


bool
av_openapi_version(const av_node_t *root, av_version_t *version)
{
    const char      *text;
    const av_node_t *node = av_node_get(root, "openapi");

    if (node == NULL) {
        node = av_node_get(root, "swagger");
    }

    if (node == NULL) {
        return av_node_fail(root, "it has no \"openapi\" version, so it is not "
                                  "an OpenAPI document");
    }

    text = av_node_literal(node);
    if (text == NULL) {
        return false;
    }

    /* an unquoted 2.0 or 3.0 in JSON is read as 2 or 3 */

    if (av_version_is(text, "2.0") || strcmp(text, "2") == 0) {
        *version = AV_SWAGGER_2;

    } else if (av_version_is(text, "3.0") || strcmp(text, "3") == 0) {
        *version = AV_OPENAPI_3_0;

    } else if (av_version_is(text, "3.1") || av_version_is(text, "3.2")) {
        *version = AV_OPENAPI_3_1;

    } else {
        return av_node_fail(node,
                            "unsupported version \"%s\": a pack is OpenAPI "
                            "3.0, 3.1 or 3.2, or Swagger 2.0",
                            text);
    }

    return true;
}
