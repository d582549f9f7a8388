/* URIs and relative references, by the grammar of RFC 3986. */

#include "formats/format.h"


/* What RFC 3986 calls "unreserved" and "sub-delims", but for alphanumerics. */
#define AV_URI_PLAIN "-._~!$&'()*+,;="


/* Whether s has only letters, digits and these other characters. */
static bool
av_uri_has_only(av_str_t s, const char *others)
{
    size_t i;

    for (i = 0; i < s.len; i++) {
        if (av_is_alnum(s.data[i])) {
            continue;
        }

        if (s.data[i] == '\0' || strchr(others, s.data[i]) == NULL) {
            return false;
        }

        if (s.data[i] == '%'
            && (s.len - i < 3 || av_hex(s.data + i + 1, 2) < 0)) {
            return false;
        }
    }

    return true;
}


/* What stands between brackets: an IPv6 address, or one such as "v7.a". */
static bool
av_uri_is_ip_literal(av_str_t s)
{
    size_t   i;
    av_str_t version;

    if (!av_str_take_nocase(&s, av_str("v"))) {
        return av_format_ipv6(s);
    }

    version = av_str_cut(&s, '.');

    for (i = 0; i < version.len; i++) {
        if (av_hex(version.data + i, 1) < 0) {
            return false;
        }
    }

    if (version.len == 0 || s.len == 0) {
        return false;
    }

    return av_uri_has_only(s, AV_URI_PLAIN ":");
}


static bool
av_uri_is_authority(av_str_t s)
{
    size_t i;

    if (memchr(s.data, '@', s.len) != NULL
        && !av_uri_has_only(av_str_cut(&s, '@'), AV_URI_PLAIN "%:"))
    {
        return false;
    }

    if (av_str_take_nocase(&s, av_str("["))) {
        if (!av_uri_is_ip_literal(av_str_cut(&s, ']')) || s.data == NULL) {
            return false;
        }

        if (s.len > 0 && !av_str_take_nocase(&s, av_str(":"))) {
            return false;
        }

    } else if (!av_uri_has_only(av_str_cut(&s, ':'), AV_URI_PLAIN "%")) {
        return false;
    }

    /* what is left is the port */

    for (i = 0; i < s.len; i++) {
        if (!av_is_digit(s.data[i])) {
            return false;
        }
    }

    return true;
}


static bool
av_uri_is_scheme(av_str_t s)
{
    if (s.len == 0 || !av_is_alnum(s.data[0]) || av_is_digit(s.data[0])) {
        return false;
    }

    return av_uri_has_only(s, "+-.");
}


static bool
av_uri_is_valid(av_str_t s, bool needs_scheme)
{
    av_str_t path, rest, first;

    if (s.len == 0) {
        return !needs_scheme;
    }

    /* cut off the fragment, and then the query */

    rest = av_str_cut(&s, '#');
    path = av_str_cut(&rest, '?');

    if (!av_uri_has_only(s, AV_URI_PLAIN "%:@/?")
        || !av_uri_has_only(rest, AV_URI_PLAIN "%:@/?"))
    {
        return false;
    }

    /* a colon before the first slash can only end a scheme */

    rest = path;
    first = av_str_cut(&rest, '/');

    if (memchr(first.data, ':', first.len) != NULL) {
        if (!av_uri_is_scheme(av_str_cut(&path, ':'))) {
            return false;
        }

    } else if (needs_scheme) {
        return false;
    }

    if (av_str_take_nocase(&path, av_str("//"))
        && !av_uri_is_authority(av_str_cut(&path, '/')))
    {
        return false;
    }

    return av_uri_has_only(path, AV_URI_PLAIN "%:@/");
}


bool
av_format_uri(av_str_t s)
{
    return av_uri_is_valid(s, true);
}


bool
av_format_uri_reference(av_str_t s)
{
    return av_uri_is_valid(s, false);
}
