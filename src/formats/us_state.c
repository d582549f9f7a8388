/*
 * The fifty states, the District of Columbia and the three military postal
 * regions, in any letter case. The territories are not states.
 */

#include "formats/format.h"


static const struct {
    char        code[3];
    const char *name;
} av_us_states[] = {
    { "aa", "Armed Forces of the Americas" },
    { "ae", "Armed Forces of Europe" },
    { "ak", "Alaska" },
    { "al", "Alabama" },
    { "ap", "Armed Forces of the Pacific" },
    { "ar", "Arkansas" },
    { "az", "Arizona" },
    { "ca", "California" },
    { "co", "Colorado" },
    { "ct", "Connecticut" },
    { "dc", "District of Columbia" },
    { "de", "Delaware" },
    { "fl", "Florida" },
    { "ga", "Georgia" },
    { "hi", "Hawaii" },
    { "ia", "Iowa" },
    { "id", "Idaho" },
    { "il", "Illinois" },
    { "in", "Indiana" },
    { "ks", "Kansas" },
    { "ky", "Kentucky" },
    { "la", "Louisiana" },
    { "ma", "Massachusetts" },
    { "md", "Maryland" },
    { "me", "Maine" },
    { "mi", "Michigan" },
    { "mn", "Minnesota" },
    { "mo", "Missouri" },
    { "ms", "Mississippi" },
    { "mt", "Montana" },
    { "nc", "North Carolina" },
    { "nd", "North Dakota" },
    { "ne", "Nebraska" },
    { "nh", "New Hampshire" },
    { "nj", "New Jersey" },
    { "nm", "New Mexico" },
    { "nv", "Nevada" },
    { "ny", "New York" },
    { "oh", "Ohio" },
    { "ok", "Oklahoma" },
    { "or", "Oregon" },
    { "pa", "Pennsylvania" },
    { "ri", "Rhode Island" },
    { "sc", "South Carolina" },
    { "sd", "South Dakota" },
    { "tn", "Tennessee" },
    { "tx", "Texas" },
    { "ut", "Utah" },
    { "va", "Virginia" },
    { "vt", "Vermont" },
    { "wa", "Washington" },
    { "wi", "Wisconsin" },
    { "wv", "West Virginia" },
    { "wy", "Wyoming" },
};


/* The set of codes: the first letter indexes a word, the second a bit in it. */
static uint32_t av_us_state_table[26];


__attribute__((constructor)) static void
av_us_state_init(void)
{
    size_t i;

    for (i = 0; i < av_count(av_us_states); i++) {
        av_us_state_table[av_us_states[i].code[0] - 'a'] |=
            1U << (av_us_states[i].code[1] - 'a');
    }
}


av_hot bool
av_format_us_state_code(av_str_t s)
{
    if (s.len != 2) {
        return false;
    }

    const unsigned first = (unsigned) (av_lower(s.data[0]) - 'a');
    const unsigned second = (unsigned) (av_lower(s.data[1]) - 'a');

    if (first >= 26 || second >= 26) {
        return false;
    }

    return av_us_state_table[first] >> second & 1;
}


av_hot bool
av_format_us_state(av_str_t s)
{
    size_t i;

    if (s.len == 2) {
        return av_format_us_state_code(s);
    }

    for (i = 0; i < av_count(av_us_states); i++) {
        if (av_str_equal_nocase(s, av_str(av_us_states[i].name))) {
            return true;
        }
    }

    return false;
}
