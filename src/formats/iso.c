/* ISO's three-letter codes for countries and for currencies. */

#include "formats/format.h"


/* In both lists every code, the last too, is followed by one space. */

/* ISO 3166-1 alpha-3, with the two codes in use for Kosovo: XKX and XXK. */
static const char av_iso_countries[] =
    "ABW AFG AGO AIA ALA ALB AND ARE ARG ARM ASM ATA ATF ATG AUS AUT AZE BDI "
    "BEL BEN BES BFA BGD BGR BHR BHS BIH BLM BLR BLZ BMU BOL BRA BRB BRN BTN "
    "BVT BWA CAF CAN CCK CHE CHL CHN CIV CMR COD COG COK COL COM CPV CRI CUB "
    "CUW CXR CYM CYP CZE DEU DJI DMA DNK DOM DZA ECU EGY ERI ESH ESP EST ETH "
    "FIN FJI FLK FRA FRO FSM GAB GBR GEO GGY GHA GIB GIN GLP GMB GNB GNQ GRC "
    "GRD GRL GTM GUF GUM GUY HKG HMD HND HRV HTI HUN IDN IMN IND IOT IRL IRN "
    "IRQ ISL ISR ITA JAM JEY JOR JPN KAZ KEN KGZ KHM KIR KNA KOR KWT LAO LBN "
    "LBR LBY LCA LIE LKA LSO LTU LUX LVA MAC MAF MAR MCO MDA MDG MDV MEX MHL "
    "MKD MLI MLT MMR MNE MNG MNP MOZ MRT MSR MTQ MUS MWI MYS MYT NAM NCL NER "
    "NFK NGA NIC NIU NLD NOR NPL NRU NZL OMN PAK PAN PCN PER PHL PLW PNG POL "
    "PRI PRK PRT PRY PSE PYF QAT REU ROU RUS RWA SAU SDN SEN SGP SGS SHN SJM "
    "SLB SLE SLV SMR SOM SPM SRB SSD STP SUR SVK SVN SWE SWZ SXM SYC SYR TCA "
    "TCD TGO THA TJK TKL TKM TLS TON TTO TUN TUR TUV TWN TZA UGA UKR UMI URY "
    "USA UZB VAT VCT VEN VGB VIR VNM VUT WLF WSM XKX XXK YEM ZAF ZMB ZWE ";

/* ISO 4217. */
static const char av_iso_currencies[] =
    "AED AFN ALL AMD ANG AOA ARS AUD AWG AZN BAM BBD BDT BGN BHD BIF BMD BND "
    "BOB BOV BRL BSD BTN BWP BYN BZD CAD CDF CHE CHF CHW CLF CLP CNY COP COU "
    "CRC CUC CUP CVE CZK DJF DKK DOP DZD EGP ERN ETB EUR FJD FKP GBP GEL GHS "
    "GIP GMD GNF GTQ GYD HKD HNL HRK HTG HUF IDR ILS INR IQD IRR ISK JMD JOD "
    "JPY KES KGS KHR KMF KPW KRW KWD KYD KZT LAK LBP LKR LRD LSL LYD MAD MDL "
    "MGA MKD MMK MNT MOP MRU MUR MVR MWK MXN MXV MYR MZN NAD NGN NIO NOK NPR "
    "NZD OMR PAB PEN PGK PHP PKR PLN PYG QAR RON RSD RUB RWF SAR SBD SCR SDG "
    "SEK SGD SHP SLE SLL SOS SRD SSP STN SVC SYP SZL THB TJS TMT TND TOP TRY "
    "TTD TWD TZS UAH UGX USD USN UYI UYU UYW UZS VED VES VND VUV WST XAD XAF "
    "XAG XAU XBA XBB XBC XBD XCD XCG XDR XOF XPD XPF XPT XSU XTS XUA XXX YER "
    "ZAR ZMW ZWG ZWL ";


/* A set of codes: the first two letters index a word, the third a bit in it. */
typedef uint32_t av_iso_table_t[26][26];

static av_iso_table_t av_iso_country_table;
static av_iso_table_t av_iso_currency_table;


static void
av_iso_fill(av_iso_table_t table, const char *list)
{
    for (/* void */; *list != '\0'; list += 4) {
        table[list[0] - 'A'][list[1] - 'A'] |= 1U << (list[2] - 'A');
    }
}


__attribute__((constructor)) static void
av_iso_init(void)
{
    av_iso_fill(av_iso_country_table, av_iso_countries);
    av_iso_fill(av_iso_currency_table, av_iso_currencies);
}


static bool
av_iso_is_listed(av_str_t s, av_iso_table_t table)
{
    if (s.len != 3 || !av_is_upper(s.data[0]) || !av_is_upper(s.data[1])
        || !av_is_upper(s.data[2]))
    {
        return false;
    }

    return table[s.data[0] - 'A'][s.data[1] - 'A'] >> (s.data[2] - 'A') & 1;
}


av_hot bool
av_format_country(av_str_t s)
{
    return av_iso_is_listed(s, av_iso_country_table);
}


bool
av_format_currency(av_str_t s)
{
    return av_iso_is_listed(s, av_iso_currency_table);
}
