import json
import os
import pty
import re
import resource
import signal
import statistics
import subprocess

from support.harness import CLEAN, PROGRAM, SAMPLES, Case, built_with, execute


def without_time(run):
    return {key: value for key, value in run.items() if key != "seconds"}


class Solve(Case):
    def test_summary_can_be_read(self):
        text = self.bitswarm("solve", CLEAN, "--runs", 3, "--seed", 7)
        for line in (
            r"best +394",
            r"mean +394\.00",
            r"deviation +0\.00",
            r"seed +7\b",
            r"items +\d of 8, counted from 0: [0-7 ]+",
            r"weight +\d+ of capacity 128",
        ):
            self.assertRegex(text, re.compile(f"^({line})", re.MULTILINE))

    def test_json_agrees_with_check_and_each_seed_repeats_its_run(self):
        instance = self.generate()
        options = ("--optimizer", "MS", "--transfer", "s2", "--evaluations", "3e2")
        found = self.solve(instance, *options, "--runs", 4, "--threads", 3)
        values = [run["value"] for run in found["runs"]]
        self.assertEqual((found["best"], found["mean"]), (max(values), statistics.mean(values)))
        self.assertAlmostEqual(found["deviation"], statistics.stdev(values))
        for run in found["runs"]:
            self.assertEqual(run["evaluations"], 300)
            self.assertRegex(
                self.bitswarm("check", instance, run["bits"]), rf"value +{run['value']}\n"
            )
            alone = self.solve(instance, *options, "--seed", run["seed"])["runs"][0]
            self.assertEqual(without_time(alone), without_time(run))

    def test_presets_are_their_options_and_a_limit_replaces_their_budget(self):
        instance = self.generate()
        common = (
            "--rule",
            "inverted",
            "--restart",
            "never",
            "--generations",
            90,
            "--optimizer",
            "ms",
        )
        for preset, extra in (
            ("paper", ()),
            ("literal", ("--write-back", "false", "--set", "printed_step=true")),
        ):
            runs = [
                self.solve(instance, "--transfer", "s2", *options)["runs"][0]
                for options in (("--preset", preset), common + extra)
            ]
            self.assertEqual(without_time(runs[0]), without_time(runs[1]))
            self.assertEqual(runs[0]["evaluations"], 20 * 90)
        self.assertEqual(
            self.solve(instance, "--preset", "paper", "--optimizer", "ghs")["runs"][0][
                "evaluations"
            ],
            20 + 89,
        )
        self.assertEqual(
            self.solve(instance, "--preset", "paper", "--evaluations", 5000)["runs"][0][
                "evaluations"
            ],
            5000,
        )

    def test_every_problem_is_solved_saved_and_checked_with_and_without_tabu(self):
        problems = [
            (CLEAN, ("--problem", "sukp", "--repair", "sgroa"), 394),
            (
                self.write("m.txt", "2\n1 1 0 9 1 1\n3 2 0 4 5 6.5 1 2 3 3 2 1 4 4"),
                ("--problem", "mkp", "--index", 1),
                10.5,
            ),
            (self.write("é k", "3 5\n4 2\n5 3\n8 5\n"), ("--problem", "kp01"), 9),
            (self.write("u.txt", "2 2\n0 5\n0 1\n0 1 9\n0 2 3\n"), ("--problem", "uflp"), 8),
        ]
        saved = self.folder / "best.txt"
        for path, options, optimum in problems:
            for search in ((), ("--local-search", "tabu", "--steps", 500)):
                found = self.solve(path, *options, *search, "--save", saved)
                self.assertEqual(found["best"], optimum)
                self.assertEqual(found["runs"][0]["local_search_steps"], 500 if search else 0)
                self.assertRegex(
                    self.bitswarm("check", path, saved, *options), r"verdict +feasible"
                )
                self.assertEqual(
                    self.solve(path, *options, "--start", saved, "--evaluations", 1)["best"],
                    optimum,
                )

    def test_check_fails_an_infeasible_solution(self):
        done = execute(PROGRAM, "check", CLEAN, "-", input="1,1,1,1,1,1,1,1\r\n")
        self.assertEqual(done.returncode, 1)
        self.assertRegex(done.stdout, r"weight +173 of capacity 128\nverdict +infeasible")

    def test_reads_standard_input_in_any_locale(self):
        text = self.bitswarm("generate", "--seed", 3)
        piped = self.solve(
            "-", "--evaluations", 99, input=text, env={**os.environ, "LC_ALL": "de_DE.UTF-8"}
        )
        self.assertEqual(
            piped["best"], self.solve(self.write("a.txt", text), "--evaluations", 99)["best"]
        )

    def test_a_dash_is_standard_input_or_output_wherever_a_file_is_named(self):
        best = self.bitswarm("solve", CLEAN, "--save", "-", cwd=self.folder).strip()
        for start, text in (("-", best), (best, "")):
            found = self.solve(CLEAN, "--start", start, "--evaluations", 1, input=text)
            self.assertEqual(found["best"], 394)
        self.assertEqual(
            self.bitswarm("generate", "--out", "-", cwd=self.folder), self.bitswarm("generate")
        )
        self.assertEqual(list(self.folder.iterdir()), [])
        self.refuse(2, "read only once", "check", "-", "-", input=CLEAN.read_text())
        self.refuse(
            2, "standard input:1: unknown option", "experiment", "--config", "-", input="x=1"
        )

    def test_save_replaces_only_a_solution(self):
        instance = self.write("ones.txt", "1 1 1\n1\n1\n1\n")
        for path in (instance, self.write("notes.txt", "10 things")):
            before = path.read_text()
            self.refuse(1, "does not replace it", "solve", instance, "--save", path)
            self.assertEqual(path.read_text(), before)
        self.refuse(1, "cannot be written", "solve", instance, "--save", self.folder / "no/x")
        start = self.write("start.txt", "# mine\n0\n")
        self.bitswarm("solve", instance, "--start", start, "--save", start)
        self.assertEqual(start.read_text(), "1\n")

    def test_bad_files_exit_with_1_and_bad_usage_with_2(self):
        for path in (SAMPLES / "refused").iterdir():
            self.refuse(1, str(path), "solve", path)
        for cause, *options in (
            ("choose from: ms, pso", "--optimizer", "moth"),
            ("choose from: s1", "--transfer", "x"),
            ("choose from: paper, literal", "--preset", "papr"),
            ("choose from: sukp", "--problem", "tsp"),
            ("--evaluations", "--evals", 5),
            ("choose from: de.crossover, de.weight", "--optimizer", "de", "--set", "f=1"),
            (
                "de.weight is 3, but must lie between 0 and 2",
                "--optimizer",
                "de",
                "--set",
                "weight=3",
            ),
            ("0 or more", "--runs", -1),
            ("runs is 0", "--runs", 0),
            ("seconds is nan", "--seconds", "nan"),
            ("needs at least 4", "--optimizer", "de", "--population", 3),
            ("holds one problem", "--index", 1),
            ("no local search", "--steps", 5),
            ("unexpected argument", "second.txt"),
        ):
            self.refuse(2, cause, "solve", CLEAN, *options)
        self.refuse(2, "choose from: solve, experiment", "slove")
        self.refuse(2, "density is 7", "generate", "--density", 7)

    def test_a_header_that_promises_too_much_takes_no_memory(self):
        def cap_memory():
            if not built_with("-fsanitize"):  # a sanitizer reserves terabytes of addresses
                resource.setrlimit(resource.RLIMIT_AS, (2**30, 2**30))

        for problem, text in (
            ("sukp", "999999 999999 5\n1 2\n"),
            ("mkp", "999999\n30000 30000 0 1\n"),
            ("kp01", "999999 5\n1 2\n"),
            ("uflp", "30000 30000\n1 2\n"),
        ):
            self.refuse(
                1,
                "ends early",
                "solve",
                "-",
                "--problem",
                problem,
                input=text,
                preexec_fn=cap_memory,
            )

    def test_shows_progress_on_a_terminal_and_prints_the_best_so_far_on_ctrl_c(self):
        instance = self.generate()
        for search in ((), ("--local-search", "tabu", "--set", "patience=1000000000")):
            screen, terminal = pty.openpty()
            with subprocess.Popen(
                [PROGRAM, "solve", instance, "--seconds", "300", "--runs", "9", "--json", *search],
                stdout=subprocess.PIPE,
                stderr=terminal,
            ) as process:
                os.close(terminal)
                self.assertIn(b"] 0/9", os.read(screen, 200))
                process.send_signal(signal.SIGINT)
                found = json.loads(process.communicate(timeout=60)[0])
            os.close(screen)
            self.assertTrue(found["interrupted"])
            self.assertEqual(found["runs"][0]["reason"], "requested")
            self.assertIn(" feasible", self.bitswarm("check", instance, found["runs"][0]["bits"]))

    def test_list_names_what_the_options_take(self):
        text = self.bitswarm("list")
        self.assertRegex(text, r"all +s1 s2 s3 s4 v1 v2 v3 v4 o1 o2 o3 o4\n")
        self.assertRegex(text, r"de +weight=0.9 crossover=0.3\n")
