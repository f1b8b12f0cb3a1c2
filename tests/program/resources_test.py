"""Running out of memory or of threads names the option that asked for them."""

import resource

from support.harness import CLEAN, Case, built_with


def cap_memory():
    resource.setrlimit(resource.RLIMIT_AS, (300 << 20, 300 << 20))
    resource.setrlimit(resource.RLIMIT_STACK, (8 << 20, 8 << 20))  # and so each thread's


class Resources(Case):
    def setUp(self):
        super().setUp()
        if built_with("-fsanitize"):
            self.skipTest("the sanitizers cannot run with little address space")
        self.solve = ("solve", CLEAN, "--evaluations", 1)
        self.study = ("experiment", "--instances", CLEAN, "--out", self.folder, "--evaluations", 1)

    def test_memory(self):
        for command in (self.solve, self.study):
            for cause, runs in (("with --runs 3000000", 3_000_000), ("--runs", 100_000_000)):
                self.refuse(1, cause, *command, "--runs", runs, preexec_fn=cap_memory)
        large = ("--items", 10**6, "--elements", 1000, "--density", 0.9)
        self.refuse(1, "--items 1000000 and --elements", "generate", *large, preexec_fn=cap_memory)

    def test_threads(self):
        for command in (self.solve, self.study):
            many = ("--runs", 4000, "--threads", 4000)
            self.refuse(1, "threads; lower --threads", *command, *many, preexec_fn=cap_memory)
