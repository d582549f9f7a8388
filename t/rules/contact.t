# Alpaca's contact details and trusted contact.

use v5.36;

use lib 't/lib';
use Test::Rules qw(run_table);

run_table();

__END__

pack alpaca
send person

refuses contact.required
says FIELD is required
    no contact.email_address, contact.street_address, contact.city
    contact.email_address, contact.street_address, contact.city = "" | []
warns contact.phone-recommended
    no contact.phone_number
    contact.phone_number = ""
passes
    contact.phone_number = "555-0187" | "+44 (0)20 7946.0142" | "<9*15>"
refuses schema.type
    contact.email_address, contact.phone_number, contact.street_address,
        contact.unit, contact.city, contact.state, contact.postal_code,
        contact.country, contact.local_street_address, contact.local_unit,
        contact.local_city, contact.local_state = 97205 | {}

passes
    contact.email_address = "a@b.c" | "o'neil+x+y@mail.example.co.uk" |
        "a..b@example.com" | "+@example.com" | "a@under_score.example"
refuses email.format
    contact.email_address = "ines" | "@example.com" | "ines@" | "ines@example" |
        "ines@.com" | "ines@example." | "a@b@example.com" | "a b@example.com" |
        "a@exam ple.com"

# "@example.com" has 12 characters. The alias goes with its plus sign.
passes
    contact.email_address = "<a*48>@example.com" | "<a*48>+@example.com" |
        "<a*48>+<b*39>@example.com" | "<a*48>+b+c@example.com"
refuses email.length-without-alias
    contact.email_address = "<a*49>@example.com" | "<a*49>+b@example.com" |
        "a@b+<c*53>.com"
refuses email.length
says email_address must not be longer than 100
    contact.email_address = "<a*48>+<b*40>@example.com"

given trusted_contact = {"given_name": "Tomás", "family_name": " Ōkafor"}
passes
    trusted_contact.email_address = "tomás@example.com" | "<a*120>@example.com"
    trusted_contact.phone_number = "555-0187"
    trusted_contact.email_address, trusted_contact.phone_number,
        trusted_contact.street_address = ""
    trusted_contact.street_address = [""] | [] | null;
        trusted_contact.phone_number = "555-0187"
refuses trusted-contact.reach trusted_contact
    as it is
    trusted_contact.city = "Salem"
    trusted_contact.email_address, trusted_contact.phone_number,
        trusted_contact.street_address = null | []
refuses email.format
    trusted_contact.email_address = "tomas"

given trusted_contact = {"given_name": "Tomas", "family_name": "Okafor",
        "street_address": "9 Rue Émile", "city": "Lyon", "state": "Rhône",
        "postal_code": "69001", "country": "FRA"}
passes
    as it is
    trusted_contact.street_address = ["9 Rue Émile", ""] | "PO Box 9"
refuses trusted-contact.name
    no trusted_contact.given_name, trusted_contact.family_name
    trusted_contact.given_name, trusted_contact.family_name = ""
refuses trusted-contact.address
    no trusted_contact.city, trusted_contact.country
    no trusted_contact.city; trusted_contact.street_address = ["", "9 Rue"]
warns trusted-contact.region
    no trusted_contact.state, trusted_contact.postal_code
refuses country.code
    trusted_contact.country in FR fra France
refuses schema.type
    trusted_contact.given_name, trusted_contact.street_address,
        trusted_contact.phone_number, trusted_contact.postal_code = 1

send person
given trusted_contact = {"given_name": "Tomas", "family_name": "Okafor",
        "phone_number": "5550187"}
warns contact.phone-format
    contact.phone_number, trusted_contact.phone_number = "ask my sister" |
        "555-018" | "<9*16>" | "555-0187 x12" | "555/0187"
passes
    contact.email_address, trusted_contact.email_address in o'neil@a.b.example
        ines@example.xn--p1ai ines@3m.com
    trusted_contact.email_address = "ines@пример.рф"
warns email.characters
    contact.email_address, trusted_contact.email_address in mailto:i@example.com
        i;j@example.com i@example,com.au <i@example.com> i(work)@example.com
warns email.domain
    contact.email_address, trusted_contact.email_address in i@example..com
        i@.example.com i@example.com. i@192.0.2.1 i@example.-
