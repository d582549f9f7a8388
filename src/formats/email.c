/* A mailbox, by RFC 5321, section 4.1.2. */

#include "formats/format.h"


static bool
av_email_is_atom(av_str_t s)
{
    size_t i;

    for (i = 0; i < s.len; i++) {
        if (!av_is_alnum(s.data[i])
            && (s.data[i] == '\0' || !strchr("!#$%&'*+-/=?^_`{|}~", s.data[i])))
        {
            return false;
        }
    }

    return s.len > 0;
}


/* Whether every dot-separated part of s passes is_part(). */
static bool
av_email_is_dotted(av_str_t s, av_format_pt is_part)
{
    do {
        if (!is_part(av_str_cut(&s, '.'))) {
            return false;
        }
    } while (s.data != NULL);

    return true;
}


static bool
av_email_is_quoted(av_str_t s)
{
    size_t i;

    if (s.len < 2 || s.data[0] != '"') {
        return false;
    }

    for (i = 1; i < s.len - 1 && s.data[i] != '"'; i++) {
        if (s.data[i] == '\\') {
            i++;
        }

        if (s.data[i] < ' ' || s.data[i] > '~') {
            return false;
        }
    }

    return i == s.len - 1 && s.data[i] == '"';
}


/* An address literal: "[192.0.2.1]" or "[IPv6:2001:db8::1]". */
static bool
av_email_is_literal(av_str_t s)
{
    av_str_t address;

    if (s.len < 2 || s.data[0] != '[' || s.data[s.len - 1] != ']') {
        return false;
    }

    address = (av_str_t){ s.data + 1, s.len - 2 };

    if (av_str_take_nocase(&address, av_str("IPv6:"))) {
        return av_format_ipv6(address);
    }

    return av_format_ipv4(address);
}


bool
av_format_email(av_str_t s)
{
    size_t   at;
    av_str_t local, domain;

    /* split at the last "@": a quoted local part may contain others */

    for (at = s.len; at > 0 && s.data[at - 1] != '@'; at--) {
        /* void */
    }

    if (at == 0) {
        return false;
    }

    local = (av_str_t){ s.data, at - 1 };
    domain = (av_str_t){ s.data + at, s.len - at };

    if (!av_email_is_dotted(local, av_email_is_atom)
        && !av_email_is_quoted(local)) {
        return false;
    }

    if (av_email_is_literal(domain)) {
        return true;
    }

    return av_email_is_dotted(domain, av_hostname_is_label);
}
