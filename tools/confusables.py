#!/usr/bin/env python3
"""Writes the table of look-alike letters that passage matching uses, from Unicode's confusables data (UTS #39).

usage: tools/confusables.py /usr/lib/python3/dist-packages/confusable_homoglyphs/confusables.json \
           > src/Lodestone/Fingerprints/Passages/Words/Confusables.txt
Debian's python3-confusable-homoglyphs package holds the data.
"""
import json
import string
import sys
import textwrap
import unicodedata
from pathlib import Path

LATIN = string.ascii_letters
CYRILLIC = "".join(map(chr, range(0x410, 0x450))) + "іІ"
GREEK = "".join(chr(code) for code in range(0x391, 0x3CA) if unicodedata.name(chr(code), "").count(" ") == 3)

# The data links each character with its prototype, both ways. Right-to-left ones stand between direction marks.
links = {
    key.strip("\u200e"): [entry["c"].strip("\u200e") for entry in entries]
    for key, entries in json.loads(Path(sys.argv[1]).read_text()).items()
}


def twin(letter, alphabet):
    """The letter of an alphabet that looks like this one. I and l look alike, so the case decides."""
    if letter in alphabet:
        return letter
    plain = unicodedata.normalize("NFKC", letter)
    if len(plain) == 1 and plain in alphabet and alphabet == LATIN:
        return plain
    near = links.get(letter, [])
    alike = {other for other in near + [far for link in near for far in links[link]] if len(other) == 1 and other in alphabet}
    return min(alike, key=lambda other: (other.isupper() != letter.isupper(), other), default=None)


# Not alike enough for Unicode, but they pass in running text.
NEARLY = {LATIN: dict(zip("кмтвнпκτηεχωӏ", "kmtbhnktnexwl")), CYRILLIC: {"k": "к"}, GREEK: {"k": "κ"}}

# Letters of Latin orthographies are no disguise.
HONEST = "ıſƄƍƒƖƦƧƷƼƽǀȜɣɩɪɯʋʏ"

entries = []
candidates = {key for key in links if len(key) == 1} | set(LATIN) | set("".join(NEARLY[LATIN]))
for letter in sorted(candidates - set(HONEST)):
    is_letter = unicodedata.category(letter) in ("Lu", "Ll", "Lo", "Nd", "Nl") and letter not in string.digits
    twins = [NEARLY[alphabet].get(letter) or twin(letter, alphabet) for alphabet in (LATIN, CYRILLIC, GREEK)]
    if is_letter and any(other and other != letter for other in twins):
        entries.append(f"{ord(letter):X}=" + "+".join(f"{ord(other or chr(0)):X}" for other in twins))

print("# Made by tools/confusables.py. An entry is CODE=LATIN+CYRILLIC+GREEK, in hexadecimal, with 0 for no look-alike.")
print("# Derived from Unicode's confusables data (UTS #39), (c) 1991-2022 Unicode, Inc. See THIRD-PARTY-NOTICES.md.")
print(textwrap.fill(" ".join(entries), 140))
