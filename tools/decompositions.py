#!/usr/bin/env python3
"""Writes the table of decompositions that passage matching uses, from the Unicode Character Database.

usage: tools/decompositions.py /usr/share/unicode > src/Lodestone/Fingerprints/Passages/Words/Decompositions.txt
Debian's unicode-data package holds the database.
"""
import sys
import textwrap
from pathlib import Path

database = Path(sys.argv[1])
parts = {}
wanted = set()
for line in (database / "UnicodeData.txt").read_text().splitlines():
    code, _, category, _, _, decomposition = line.split(";")[:6]
    if decomposition:
        parts[int(code, 16)] = [int(part, 16) for part in decomposition.split() if not part.startswith("<")]
        if category[0] in "LMN":
            wanted.add(int(code, 16))

# PDF writers often name a radical where the page shows the ideograph of the same shape.
ideographs = (database / "EquivalentUnifiedIdeograph.txt").read_text().splitlines()
for line in ideographs:
    if entry := line.split("#")[0].strip():
        codes, ideograph = entry.split(";")
        ends = [int(code, 16) for code in codes.split("..")]
        for code in range(ends[0], ends[-1] + 1):
            parts[code] = [int(ideograph, 16)]
            wanted.add(code)

# Ligatures that Unicode does not take apart, and letters whose capitals are plain ones.
for letters, plain in {"æÆ": "ae", "œŒ": "oe", "ßẞ": "ss", "ı": "i"}.items():
    for letter in letters:
        parts[ord(letter)] = [ord(part) for part in plain]
        wanted.add(ord(letter))


def expand(code):
    return [leaf for part in parts[code] for leaf in expand(part)] if code in parts else [code]


version = ideographs[0].split("-")[1].removesuffix(".txt")
print("# Made by tools/decompositions.py. An entry is CODE=PART+PART..., in hexadecimal.")
print(f"# Derived from the Unicode Character Database {version}, (c) Unicode, Inc., under the Unicode License.")
entries = (f"{code:X}=" + "+".join(f"{part:X}" for part in expand(code)) for code in sorted(wanted))
print(textwrap.fill(" ".join(entries), 160))
