# Alpaca's rules on streets, cities, states and postal codes.

use v5.36;

use lib 't/lib';
use Test::Rules qw(run_table);

run_table();

__END__

pack alpaca
send person

passes
    contact.street_address = "2150 Larkspur Way" | "1A" | ["1A"] | "21 50" |
        ["a b", "c d", "e f"] | ["", "a b", "", "c d", "e f"] |
        ["2150", "Larkspur Way", "B"] | ["Larkspur Way", null]
refuses address.lines
    contact.street_address = ["a b"] x 4
refuses address.street
    contact.street_address = "A" | "2150" | ["A"] | ["2150"] | ["2150", "B"] |
        [""]
refuses text.whitespace contact.street_address[1]
    contact.street_address = ["Larkspur Way", " "] | ["Larkspur Way", "B "]
refuses text.ascii contact.street_address[2]
    contact.street_address = ["Larkspur Way", "", "Étage 2"]
refuses schema.type contact.street_address[1]
    contact.street_address = ["Larkspur Way", 2150]

refuses address.po-box
says street_address cannot be a P.O. Box
    contact.street_address, contact.street_address[0],
        contact.street_address[1] = "PO Box 12"
    contact.street_address = "P.O. Box 12" | "p.o.box 12" | "POBOX12" |
        "P O Box 12" | "P. O. Box" | "Post Office Box 12" | "postofficebox 1" |
        "Box #12" | "box#12" | "1 Elm St, PO Box 12" | "c/o Ines (po box-12)"
passes
    contact.street_address = "12 Boxwood Ln" | "9 Campo Box Rd" |
        "5 Post Office Rd" | "3 PO Boxer St" | "Mailbox #4" | "7 Box Elder Dr" |
        "Box 12" | "1 Outpost Office Box Rd"

# The address's country is contact.country, or else the tax residence.
given contact.street_address = "PO Box 12"
refuses address.po-box contact.street_address
    no contact.country
    identity.country_of_tax_residence = "NZL"
warns address.po-box-abroad contact.street_address
    contact.country = "NZL"
    identity.country_of_tax_residence = "NZL"; contact.country = "NZL" | ""

# Tax residence USA
given
refuses address.us-required
    no contact.state, contact.postal_code
    contact.state, contact.postal_code = ""; contact.country in USA NZL
passes
    contact.postal_code in 00000 97205-1234 972051234 97205abcde
refuses postal-code.us
    contact.postal_code = "9720" | "9720a" | "a97205" | "9720-51234" | "N1 9GU"
    contact.postal_code = "N1 9GU"; contact.country = "GBR"
refuses postal-code.us
says postal_code must not be longer than 10; a ZIP code looks like 02134 or
        02134-1006
    contact.postal_code = "97205-12345"
passes
    contact.state in AA AE AK AL AP AR AZ CA CO CT DC DE FL GA HI IA ID IL IN KS
        KY LA MA MD ME MI MN MO MS MT NC ND NE NH NJ NM NV NY OH OK OR PA RI SC
        SD TN TX UT VA VT WA WI WV WY or Or Oregon OREGON
    contact.state = "new york" | "District of Columbia" |
        "Armed Forces of the Pacific"
warns state.territory
    contact.state = "PR" | "GU" | "VI" | "AS" | "MP" | "pr" | "Puerto Rico" |
        "GUAM" | "Virgin Islands" | "American Samoa" |
        "northern mariana islands"
refuses state.us
    contact.state in ON Ontario Ore O XX NewYork

# Any other tax residence
send abroad
passes
    as it is
    contact.state = "Tasman" | "7A" | "T"
    contact.postal_code = "7" | "anything 1"
    contact.city = "Area 51" | "1 2"
    contact.country in GBR CAN
    contact.country = "USA"; contact.state = "Oregon"
    contact.country = "USA"; contact.state = "Tasman"; contact.postal_code = "7"
    identity.country_of_tax_residence in GBR CAN; contact.postal_code = "7010"
refuses state.digits
    contact.state in 7 12
refuses city.digits
    contact.city in 12 97205

given contact.country = "GBR"
passes
    contact.postal_code = "N1 9GU" | "M60 1NW" | "W1A 0AX" | "CR2 6XH" |
        "DN55 1PT" | "EC1A 1BB" | "ec1a1bb" | "GIR 0AA"
refuses postal-code.uk
    contact.postal_code = "97205" | "N1" | "N1 9G" | "N1 9GUU" | "N1  9GU" |
        "N1-9GU" | "1N 9GU" | "ABC1 9GU" | "K1A 0B1"
    contact.postal_code = "97205"; no contact.country;
        identity.country_of_tax_residence = "GBR"

given contact.country = "CAN"
passes
    contact.postal_code = "K1A 0B1" | "K1A0B1" | "k1a 0b1"
refuses postal-code.canada
    contact.postal_code = "97205" | "K1A" | "K1A 0B" | "K1A 0B12" | "K1A-0B1" |
        "1K1 A0B" | "N1 9GU"
    contact.postal_code = "97205"; no contact.country;
        identity.country_of_tax_residence = "CAN"
