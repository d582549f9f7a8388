#!/usr/bin/python3
"""The alpaca pack's national tax ID formats, against python-stdnum.

Numbers are drawn from each type's shapes, and then mistyped. The pack must
pass every one that stdnum passes. It ignores dates and lists of regions on
purpose, so it need flag only those that stdnum faults for their check digit.

Prints TAP. TAX_ID_SEED and TAX_ID_DRAWS change the run.
"""

import json
import os
import random
import re
import subprocess
import sys
import tempfile
from importlib import import_module
from pathlib import Path
from string import ascii_uppercase, digits

from stdnum.exceptions import InvalidChecksum, ValidationError

PROJECT = Path(__file__).resolve().parent.parent
CLI = os.environ.get("ACCOUNT_VALIDATE", f"{PROJECT}/build/account-validate")
TABLE = PROJECT / "src/builtin/alpaca/tax-id-formats.json"
SEED = os.environ.get("TAX_ID_SEED", "1")
DRAWS = int(os.environ.get("TAX_ID_DRAWS", "40"))

ALPHABET = digits + ascii_uppercase

# The modules of stdnum for each type. A number is valid if one says so.
MODULES = {
    "ALB_NIPT": "al.nipt", "AND_NRT": "ad.nrt", "ARG_AG_CUIT": "ar.cuit",
    "ARG_AR_CUIT": "ar.cuit", "AUS_ABN": "au.abn", "AUS_TFN": "au.tfn",
    "AUT_UID": "at.uid", "AUT_VNR": "at.vnr", "BEL_BCE": "be.vat",
    "BEL_NN": "be.nn", "BGR_EGN": "bg.egn", "BGR_EIK": "bg.vat",
    "BLR_UNP": "by.unp", "BRA_CNPJ": "br.cnpj", "BRA_CPF": "br.cpf",
    "CAN_BN": "ca.bn", "CAN_SIN": "ca.sin", "CHE_AHV": "ch.ssn",
    "CHE_UID": "ch.uid", "CHL_RUT": "cl.rut", "CHN_RID": "cn.ric",
    "CHN_USCC": "cn.uscc", "COL_NIT": "co.nit", "CRI_CJ": "cr.cpj",
    "CRI_DIMEX": "cr.cr", "CRI_PIN": "cr.cpf", "CYP_TIC": "cy.vat",
    "CZE_RC": "cz.rc", "CZE_TIN": "cz.dic", "DEU_TAX_ID": "de.idnr",
    "DEU_UST_ID": "de.vat", "DNK_CPR": "dk.cpr", "DNK_CVR": "dk.cvr",
    "DOM_CED": "do.cedula", "DOM_RNC": "do.rnc", "DZA_NIF": "dz.nif",
    "ECU_RUC": "ec.ruc", "ESP_DNI": "es.dni", "ESP_NIE": "es.nie",
    "ESP_NIF": "es.nif", "EST_IK": "ee.ik", "EST_RC": "ee.registrikood",
    "FIN_HETU": "fi.hetu", "FIN_YTU": "fi.ytunnus", "FRA_SIREN": "fr.siren",
    "FRA_SPI": "fr.nif", "GBR_UTR": "gb.utr", "GHA_TIN": "gh.tin",
    "GRC_AFM": "gr.vat", "GTM_NIT": "gt.nit", "HRV_OIB": "hr.oib",
    "HUN_ENT": "hu.anum", "IDN_NWPW": "id.npwp", "IND_GSTIN": "in_.gstin",
    "IND_PAN": "in_.pan", "IRL_PPS": "ie.pps", "ISL_KT": "is_.kennitala",
    "ISR_CORP": "il.hp", "ISR_TAX_ID": "il.idnr", "ITA_PIVA": "it.iva",
    "ITA_TAX_ID": "it.codicefiscale", "JPN_CORP": "jp.cn",
    "KEN_KRA_PIN": "ke.pin", "KOR_BRN": "kr.brn", "KOR_RRN": "kr.rrn",
    "LTU_AK": "lt.asmens", "LUX_TVA": "lu.tva", "LVA_PK": "lv.pvn",
    "LVA_REG": "lv.pvn", "MAR_ICE": "ma.ice", "MDA_IDNO": "md.idno",
    "MEX_CURP": "mx.curp", "MEX_RFC": "mx.rfc", "MKD_EDB": "mk.edb",
    "MLT_VAT": "mt.vat", "MNE_PIB": "me.pib", "MUS_NID": "mu.nid",
    "MYS_MYKAD": "my.nric", "NLD_BTW": "nl.btw", "NLD_OBN": "nl.btw",
    "NLD_TIN": "nl.bsn", "NOR_FNR": "no.fodselsnummer", "NOR_ORG": "no.orgnr",
    "NZL_IRD": "nz.ird", "PAK_NIC": "pk.cnic", "PER_RUC": "pe.ruc",
    "POL_NIP": "pl.nip", "POL_PESEL": "pl.pesel", "PRT_NIF": "pt.nif",
    "PRY_RUC": "py.ruc", "ROU_CNP": "ro.cnp", "ROU_CUI": "ro.cui",
    "RUS_INN_ENT": "ru.inn", "RUS_INN_IND": "ru.inn", "SGP_UEN": "sg.uen",
    "SLV_NIT": "sv.nit", "SRB_PIB": "rs.pib", "SVK_RC": "sk.rc",
    "SVK_TIN": "sk.dph", "SVN_DAS": "si.ddv", "SVN_EMSO": "si.emso",
    "SWE_ORG": "se.orgnr", "SWE_TAX_ID": "se.personnummer",
    "THA_NID": "th.pin", "THA_TIN": "th.tin", "TUN_MF": "tn.mf",
    "TUR_TIN": "tr.vkn tr.tckimlik", "TWN_GUI": "tw.ubn",
    "UKR_EDRPOU": "ua.edrpou", "UKR_RNTRC": "ua.rntrc", "URY_RUT": "uy.rut",
    "USA_EIN": "us.ein", "USA_ITIN": "us.itin", "USA_SSN": "us.ssn",
    "USA_TIN": "us.tin", "VEN_RIF": "ve.rif", "VNM_MST_BRN": "vn.mst",
    "VNM_MST_CORP": "vn.mst", "ZAF_ID": "za.idnr",
}

# Numbers that stdnum passes and the pack rightly flags.
STRICTER = {
    "FRA_SPI": r"\d{13}",  # stdnum 1.18 does not know the check digits
    "RUS_INN_ENT": r"\d{12}",  # a person's
    "RUS_INN_IND": r"\d{10}",  # a company's
    "SWE_TAX_ID": r"(?!18|19|20)\d{12}",  # no such century
    "VNM_MST_BRN": r"\d{10}",  # a head office's
}

# Numbers whose check digit stdnum faults, though they may be issued.
LOOSER = {
    "AUS_ABN": r"10\d+",
    "BEL_NN": r"\d+",  # stdnum goes by today's year to tell the century
    "CZE_RC": r"\d{9}0",  # a remainder of 10
    "CZE_TIN": r"(CZ)?\d{9}0",
    "NOR_FNR": r"\d+",  # the series planned for 2032
    "SVK_RC": r"\d{9}0",
    "TWN_GUI": r"\d+",  # the modulus is 5 since 2023
    "UKR_EDRPOU": r"\d{7}0",  # a remainder of 10, twice
}

# More shapes to draw from, where stdnum passes too few of the type's own.
NARROWER = {
    "BRA_CNPJ": r"\d{14}",
    "CHN_RID": r"110101198\d0[1-9]1\d{4}[0-9X]",
    "CRI_CJ": r"3101\d{6}",
    "DEU_TAX_ID": r"[1-3]4567890[1-3]{2}\d",
    "ECU_RUC": r"0[1-9][0-5]\d{7}001",
    "FIN_HETU": r"1\d0[1-9]0\dA[1-8]\d{3}",
    "GHA_TIN": r"[CP]00\d{8}",
    "MEX_CURP": r"[B-D]A[N-T]{2}8\d0[1-9]1\d[HM]DF[B-DP-T]{3}0\d",
    "NOR_FNR": r"1\d0[1-9]\d{2}[0-4]\d{4}",
    "URY_RUT": r"0[1-9]\d{6}001\d",
}

# For the check digits that stdnum cannot vouch for: a made-up valid number, in
# which a wrong fifth digit must be noticed.
EXAMPLES = {
    "AZE_VOEN": "1557111900", "BEL_NN": "70509068980",
    "BIH_JMBG": "7887360559041", "FRA_SPI": "0773004055047",
    "HKG_HKID": "P2330796", "HUN_TIN": "8031538360", "IRN_NID": "0774592095",
    "JPN_TAX_ID": "518067891260", "KAZ_BIN": "110260061159",
    "KAZ_IIN": "191187658831", "KWT_CID": "176904936152",
    "LUX_NIN": "9230752610760", "MKD_EMBG": "3616416803139",
    "MNE_JMBG": "8985861153636", "MOZ_NUIT": "866187541",
    "NOR_FNR": "15146881804", "NZL_NZBN": "1100491659042",
    "SGP_FIN": "F1658202Q", "SGP_NRIC": "T4967491G",
    "SRB_JMBG": "7382555306690", "SVN_MS": "1175289D02", "TWN_GUI": "19795601",
    "TWN_NID": "W333617627", "URY_CI": "10157893",
}


def forms_of(entry: dict | list[dict]) -> list[dict]:
    return entry if isinstance(entry, list) else [entry]


def has_check(form: dict) -> bool:
    return "checks" in form or "either" in form


def is_checked(forms: list[dict], number: str) -> bool:
    """Whether the first form that a number fits has a check digit."""
    for form in forms:
        prefixes = "|".join(form.get("prefixes", []))

        if re.fullmatch(f"({prefixes})?({form['shape']})", number):
            return has_check(form)

    return False


def draw(form: dict, rng: random.Random) -> str:
    """A number of the form's shape. Low digits make real dates likelier."""
    alternative = rng.choice(form["shape"].split("|"))
    runs = re.findall(r"(\\d|\[.*?]|.)(\?|{.*?}|)", alternative)
    lean = rng.choice([0, 0.5, 0.8])
    number = rng.choice(["", *form.get("prefixes", [])])

    for characters, count in runs:
        every = re.findall(characters, ALPHABET)
        counts = {"": "1", "?": "0,1"}.get(count, count[1:-1]).split(",")

        for _ in range(rng.randint(int(counts[0]), int(counts[-1]))):
            number += rng.choice(every[:3] if rng.random() < lean else every)

    return number + rng.choice(["", *form.get("suffixes", [])])


def variants(number: str, rng: random.Random) -> set[str]:
    """The number with every ending, and with a few slips."""
    at = rng.randrange(len(number))
    other = rng.choice(ALPHABET)
    endings = digits if number[-1].isdigit() else ascii_uppercase

    found = {number[:-1] + last for last in endings}
    found.add(number[:at] + number[at + 1:])
    found.add(number[:at] + other + number[at:])
    found.add(number[:at] + other + number[at + 1:])
    found.add("".join(rng.choices(digits, k=rng.randint(2, 20))))

    # stdnum passes some strings of zeros, which nobody is issued
    return {text for text in found if text.strip("0")}


def ask_stdnum(kind: str, number: str) -> str:
    """Returns "valid", "check digit" or "other"."""
    answer = "other"

    for name in MODULES[kind].split():
        try:
            import_module("stdnum." + name).validate(number)
            return "valid"
        except InvalidChecksum:
            answer = "check digit"
        except (ValidationError, ValueError):
            pass

    return answer


def ask_pack(pack: str, cases: list[tuple[str, str]]) -> dict:
    """The rule that each flagged (type, number) fails."""
    bodies = [{"identity": {"tax_id_type": kind, "tax_id": number}}
              for kind, number in cases]
    result = subprocess.run(
        [CLI, "check", "--lines", "--rule=*=off",
         "--rule=tax-id.shape=enforce", "--rule=tax-id.check-digit=enforce",
         pack, "POST", "/v1/accounts"],
        input="\n".join(map(json.dumps, bodies)),
        capture_output=True, text=True, check=False)

    if f"{len(cases)} checked" not in result.stderr:
        sys.exit(result.stderr)

    refusals = map(json.loads, result.stdout.splitlines())

    return {cases[r["line"] - 1]: r["errors"][0]["rule"] for r in refusals}


def ask_written_pack(cases: list[tuple[str, str]]) -> dict:
    with tempfile.NamedTemporaryFile(suffix=".json") as file:
        subprocess.run([CLI, "pack", "alpaca"], stdout=file, check=True)
        return ask_pack(file.name, cases)


def is_excused(excuses: dict[str, str], kind: str, number: str) -> bool:
    return kind in excuses and bool(re.fullmatch(excuses[kind], number))


def against_stdnum(kind: str, forms: list[dict], numbers: list[str],
                   flagged: dict) -> list[str]:
    faults = []
    answers = {number: ask_stdnum(kind, number) for number in numbers}

    for number, answer in answers.items():
        rule = flagged.get((kind, number))

        if answer == "valid" and rule:
            if not is_excused(STRICTER, kind, number):
                faults.append(f"{number} is valid, but fails {rule}")

        elif answer == "check digit" and is_checked(forms, number):
            if not rule and not is_excused(LOOSER, kind, number):
                faults.append(f"{number} has a wrong check digit, but passes")

    if "valid" not in answers.values():
        faults.append("no valid number was drawn")

    return faults


def against_example(kind: str) -> list[str]:
    number = EXAMPLES[kind]
    mistyped = number[:4] + str((int(number[4]) + 1) % 10) + number[5:]
    flagged = ask_pack("alpaca", [(kind, number), (kind, mistyped)])

    if flagged != {(kind, mistyped): "tax-id.check-digit"}:
        return [f"of {number} and {mistyped}, these are flagged: {flagged}"]

    return []


def against_shapes(kind: str, drawn: list[str], flagged: dict) -> list[str]:
    return [f"{number} fails tax-id.shape" for number in drawn
            if flagged.get((kind, number)) == "tax-id.shape"]


def main() -> None:
    table = json.loads(TABLE.read_text())["formats"]
    drawn, numbers, results = {}, {}, {}

    for kind, entry in table.items():
        rng = random.Random(SEED + kind)
        forms = forms_of(entry)

        if kind in NARROWER:
            forms = [*forms, {"shape": NARROWER[kind]}]

        drawn[kind] = [draw(form, rng) for form in forms for _ in range(DRAWS)]
        numbers[kind] = sorted({variant for number in drawn[kind]
                                for variant in variants(number, rng)})

    cases = [(kind, number) for kind in table for number in numbers[kind]]
    flagged = ask_pack("alpaca", cases)

    for kind, entry in table.items():
        forms = forms_of(entry)
        faults = against_shapes(kind, drawn[kind], flagged)

        if kind in MODULES:
            faults += against_stdnum(kind, forms, numbers[kind], flagged)

        if kind in EXAMPLES:
            faults += against_example(kind)
        elif kind not in MODULES and any(map(has_check, forms)):
            faults.append("nothing tests its check digit")

        results[kind] = faults

    same = ask_written_pack(cases) == flagged
    results["the pack, written out"] = [] if same else ["other verdicts"]

    print(f"1..{len(results)}")

    for index, (name, faults) in enumerate(results.items(), 1):
        print(f"{'not ok' if faults else 'ok'} {index} - {name}")

        for fault in faults[:5]:
            print(f"# {name}, seed {SEED}: {fault}", file=sys.stderr)


if __name__ == "__main__":
    main()
