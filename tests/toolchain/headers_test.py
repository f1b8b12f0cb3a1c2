import os
import shlex

from support.harness import ROOT, WARNINGS, Case, on_all_cores

INCLUDE = ROOT / "include"
HEADERS = sorted(path.relative_to(INCLUDE) for path in INCLUDE.rglob("*.hpp"))


class Headers(Case):
    def compile(self, *arguments, **options):
        mpi = [
            word
            for flag in self.succeed("pkg-config", "--cflags-only-I", "ompi-c").split()
            for word in ("-isystem", flag[2:])
        ]
        return self.succeed(
            os.environ.get("CXX", "g++"),
            *shlex.split(os.environ.get("CXXFLAGS", "")),
            "-std=c++20",
            *WARNINGS,
            "-I",
            INCLUDE,
            *mpi,
            "-DOMPI_SKIP_MPICXX",
            *arguments,
            **options,
        )

    def test_each_compiles_alone(self):
        self.assertGreater(len(HEADERS), 50)
        on_all_cores(
            lambda header: self.compile(
                "-fsyntax-only", "-x", "c++", "-", input=f"#include <{header}>"
            ),
            HEADERS,
        )

    def test_all_link_from_two_translation_units(self):
        text = "".join(f"#include <{header}>\n" for header in HEADERS)
        sources = [self.write("a.cpp", text), self.write("b.cpp", text + "int main() {}\n")]
        on_all_cores(
            lambda source: self.compile("-c", source, "-o", source.with_suffix(".o")), sources
        )
        self.compile(*(source.with_suffix(".o") for source in sources), "-o", self.folder / "both")

    def test_a_program_written_against_release_1_compiles(self):
        self.compile("-fsyntax-only", ROOT / "tests/toolchain/release_1.cpp")
