from support.harness import LOCAL_MPI, MPIRUN, ROOT, WARNINGS, Case, mpi_flags


class Mpi(Case):
    def test_long_messages_arrive_whole_and_differing_shards_are_refused(self):
        program = self.folder / "ranks"
        source = ROOT / "tests/toolchain/mpi_ranks.cpp"
        flags = (*WARNINGS, "-I", ROOT / "include", *mpi_flags())
        libraries = self.succeed("pkg-config", "--libs", "ompi-c").split()
        self.succeed("g++", "-std=c++20", *flags, source, *libraries, "-o", program)
        text = self.succeed(*MPIRUN, "-n", 3, program, env=LOCAL_MPI, cwd=self.folder)
        *messages, refusal = text.split("\n")
        self.assertCountEqual(messages, [f"{r}:{r * length}" for r in "12" for length in range(26)])
        self.assertIn("the ranks were given different shards", refusal)
