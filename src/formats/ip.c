/* IP addresses in their text forms: RFC 2673 and RFC 4291. */

#include <arpa/inet.h>

#include "formats/format.h"


/* Not inet_pton(): C libraries disagree on whether leading zeros are valid. */
av_hot bool
av_format_ipv4(av_str_t s)
{
    int    part, n;
    size_t i, start;

    i = 0;

    for (part = 0; part < 4; part++) {
        if (part > 0 && (i == s.len || s.data[i++] != '.')) {
            return false;
        }

        n = 0;

        for (start = i; i < s.len && n <= 255 && av_is_digit(s.data[i]); i++) {
            n = n * 10 + (s.data[i] - '0');
        }

        if (i == start || n > 255 || (i - start > 1 && s.data[start] == '0')) {
            return false;
        }
    }

    return i == s.len;
}


bool
av_format_ipv6(av_str_t s)
{
    char            text[INET6_ADDRSTRLEN];
    struct in6_addr address;

    if (s.len == 0 || s.len >= sizeof(text) || memchr(s.data, '\0', s.len)) {
        return false;
    }

    memcpy(text, s.data, s.len);
    text[s.len] = '\0';

    return inet_pton(AF_INET6, text, &address) == 1;
}
