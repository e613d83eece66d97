"""The installed manylinux wheel needs nothing of the system, and lives beside other copies of its libraries."""

import importlib.metadata
import itertools
import re
import subprocess
import sys
from pathlib import Path

import pytest

WHEEL = importlib.metadata.distribution("sglmy")
FILES = [Path(file.locate()).resolve() for file in WHEEL.files]
BUNDLED = [file for file in FILES if file.parent.name == "sglmy.libs"]

# What the manylinux standard promises on every system.
ALWAYS_THERE = re.compile(r"ld-linux|lib(c|m|dl|rt|pthread|z|gcc_s|stdc\+\+|atomic)\.so")


def test_the_module_and_the_command_load_only_their_own_libraries():
    programs = [file for file in FILES if file not in BUNDLED and file.is_file() and is_elf(file)]
    assert sorted(file.name.partition(".")[0] for file in programs) == ["_native", "sglmy"]
    for program in programs:
        listing = subprocess.check_output(["ldd", program], text=True)
        assert "not found" not in listing
        loaded = {Path(name).resolve() for name in re.findall(r"=> (/\S+)", listing)}
        assert {"libgmp", "libflint", "libtbb"} <= {file.name.partition("-")[0] for file in loaded}
        assert [file for file in loaded - set(BUNDLED) if not ALWAYS_THERE.match(file.name)] == []


def is_elf(file):
    return file.read_bytes().startswith(b"\x7fELF")


def test_it_holds_no_header_and_no_static_library():
    assert [file for file in FILES if file.suffix in (".h", ".hpp", ".a", ".cmake")] == []


def test_each_library_has_its_licence():
    index = WHEEL.read_text("licenses/bundled/README.txt")
    for library in BUNDLED:
        name = re.sub(r"-[0-9a-f]{8}\.", ".", library.name)
        notice = re.search(rf"(?m)^{re.escape(name)}: (\S+),", index)[1]
        assert "copyright" in WHEEL.read_text(f"licenses/bundled/{notice}").lower()
    assert "GNU LESSER GENERAL PUBLIC LICENSE" in WHEEL.read_text("licenses/bundled/common-licenses/LGPL-3")
    for name in WHEEL.metadata.get_all("License-File"):
        assert WHEEL.read_text(f"licenses/{name}")


# Each makes integers that outgrow a word, so that its own GMP allocates and frees them.
USES = {
    "sglmy": """
import sglmy
square = [(v, (v + 1) % 4, -1 if v == 0 else 1) for v in range(4)]
assert sglmy.homology(square, ring="Z", undirected=True).torsion[0] == (2,)
least = sglmy.Laplacian(square, 0, undirected=True).eigenvalues(60)[0]
assert str(least).startswith("1.17157287525380990239662255158060384286"), least  # 4 - 2√2
""",
    "flint": """
import flint
assert flint.fmpz_mat([[3**200, 1], [1, 3**200]]).det() == 9**200 - 1
assert flint.fmpz_poly([-(4**100), 0, 1]).factor()[1][0][0].degree() == 1
""",
    "gmpy2": """
import gmpy2
assert gmpy2.isqrt(gmpy2.mpz(7) ** 400) == 7**200
assert gmpy2.mpfr(2) ** 100 == 2**100
""",
}


@pytest.mark.parametrize("order", itertools.permutations(USES), ids="-".join)
def test_beside_python_flint_and_gmpy2(order):
    subprocess.run([sys.executable, "-c", "".join(USES[name] for name in order * 2)], check=True, timeout=120)
