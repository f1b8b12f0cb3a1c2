"""A file that is neither the named output nor the program's own unedited work is never lost."""

import os
import shutil

from support.harness import CLEAN, PROGRAM, SAMPLES, Case, execute, files_in


class LostFiles(Case):
    def setUp(self):
        super().setUp()
        self.results = self.folder / "results"
        self.study = ("experiment", "--instances", CLEAN, "--evaluations", 99)
        self.study += ("--out", self.results)
        self.bitswarm(*self.study, "--runs", 2)
        self.out = self.folder / "report"
        self.report = ("report", self.results, "--out", self.out)

    def test_a_folder_that_is_no_report_is_refused_untouched(self):
        for files in (
            {"data/format.csv": "my,format\n", "summary.md": "mine", "ranking.tex": "mine"},
            {"data/format.csv": "version\n1\n", "data/values.csv": "mine"},
            {"data/format.csv": "my,format\n", "data/tables.csv": "id,caption\n"},
            {"data/files.csv": "file,checksum\nsummary.md,1\n"},
            {"index.html": "mine"},
        ):
            shutil.rmtree(self.out, ignore_errors=True)
            (self.out / "data").mkdir(parents=True)
            for name, text in files.items():
                (self.out / name).write_text(text)
            self.refuse(1, "is no part of an earlier report", *self.report)
            self.assertEqual(files_in(self.out), {name: t.encode() for name, t in files.items()})

    def test_a_report_replaces_its_own_work_without_a_word(self):
        known = self.write("known.csv", "instance,best\nother,1\n")
        self.bitswarm(*self.report, "--reference", known)
        self.assertIn("warnings.md", files_in(self.out))
        self.bitswarm(*self.study, "--runs", 3)
        self.assertEqual(self.warnings(*self.report), "")
        self.bitswarm("report", self.results, "--out", self.folder / "fresh")
        self.assertEqual(files_in(self.out), files_in(self.folder / "fresh"))

    def test_an_edited_file_of_a_report_is_kept_and_named(self):
        known = self.write("known.csv", "instance,best\nother,1\n")
        self.bitswarm(*self.report, "--reference", known)
        edits = {
            "summary.md": "summary.kept-2.md",
            "warnings.tex": "warnings.kept.tex",  # which the next report does not have
            "data/values.csv": "data/values.kept.csv",
            "data/format.csv": "data/format.kept.csv",
            "data/files.csv": "data/files.kept.csv",
        }
        for name in edits:
            with (self.out / name).open("a") as file:
                file.write("my note\n")
        for name in ("summary.kept.md", "ranking.md", "notes.txt", "best.csv.part"):
            (self.out / name).write_text("mine")
        paper = self.write("paper.tex", "mine")
        (self.out / "mean.tex").unlink()
        (self.out / "mean.tex").symlink_to(paper)
        before = files_in(self.out)
        said = self.warnings(*self.report)
        after = files_in(self.out)
        for name, kept in {**edits, "mean.tex": "mean.kept.tex"}.items():
            self.assertEqual(after[kept], before[name])
            self.assertIn(f"is kept as {self.out / kept}\n", said)
        self.assertEqual(said.count("\n"), len(edits) + 1)
        for name in ("summary.kept.md", "ranking.md", "notes.txt", "best.csv.part"):
            self.assertEqual(after[name], b"mine")
        self.assertEqual(paper.read_text(), "mine")
        self.assertNotIn("warnings.tex", after)
        self.assertEqual(self.warnings(*self.report), "")

    def test_a_list_of_files_does_not_reach_outside_its_folder(self):
        self.bitswarm(*self.report)
        outside = shutil.copy(self.out / "best.csv", self.folder)
        listed = self.out / "data/files.csv"
        listed.write_text(listed.read_text().replace(",best.csv", ",../best.csv"))
        self.warnings(*self.report)
        self.assertTrue(os.path.exists(outside))

    def test_a_report_leaves_its_reference_alone(self):
        self.bitswarm(*self.report)
        (self.out / "best.csv").write_text("instance,best\nclean,2000\n")
        (self.folder / "link.csv").symlink_to(self.out / "best.csv")
        before = files_in(self.out)
        for path in (self.out / "best.csv", self.out / "summary.csv", self.folder / "link.csv"):
            self.refuse(1, f"{path}: is the --reference", *self.report, "--reference", path)
        self.assertEqual(files_in(self.out), before)

    def test_a_report_of_format_1_loses_nothing_and_a_later_format_is_refused(self):
        shutil.copytree(SAMPLES / "version_1/report", self.out)
        (self.out / "data/format.csv").write_text("version\n3\n")
        self.refuse(1, "has format version 3", *self.report)
        (self.out / "data/format.csv").write_text("version\n1\n")
        before = files_in(self.out)
        del before["data/format.csv"]
        self.assertIn("ranking.md has no checksum", self.warnings(*self.report))
        self.assertLessEqual(set(before.values()), set(files_in(self.out).values()))
        self.assertFalse((self.out / "ranking.md").exists())
        self.assertEqual(self.warnings(*self.report), "")

    def test_the_sample_of_format_2_is_known_as_unedited(self):
        shutil.copytree(SAMPLES / "version_2/report", self.out)
        self.assertEqual(self.warnings(*self.report), "")
        self.assertIn("| clean ", (self.out / "best.md").read_text())

    def test_notes_in_a_result_folder_are_kept_when_it_is_continued(self):
        edits = {
            "manifest.csv": lambda text: text.replace("value\n", "value,note\n", 1),
            "runs.csv": lambda text: text + "# run 1 was on the laptop\n",
            "convergence.csv": lambda text: "My curves\n" + text,
            "population.csv": lambda text: text + "look at this",
        }
        for name, edit in edits.items():
            (self.results / name).write_text(edit((self.results / name).read_text()))
        before = files_in(self.results)
        said = self.warnings(*self.study, "--runs", 3)
        for name in edits:
            kept = self.results / name.replace(".", ".kept.")
            self.assertEqual(kept.read_bytes(), before[name])
            self.assertIn(f"{self.results / name} was edited, and is kept as {kept}\n", said)
        runs = self.results / "runs.csv"
        runs.write_text(runs.read_text()[:-20])  # a crash is no edit
        self.assertEqual(self.warnings(*self.study, "--runs", 4), "")

    def test_an_output_takes_no_other_file_with_it(self):
        shutil.rmtree(self.results)
        name = "x" * 255
        for other in ("x.txt.part", ".bitswarm-draft-1", "x.txt", name):
            self.write(other, "mine")
        (self.folder / "x.txt").chmod(0o600)
        (self.folder / "link").symlink_to("x.txt")
        for out in ("link", "x.txt", name):
            self.bitswarm("generate", "--out", self.folder / out)
        made = self.bitswarm("generate").encode()
        self.assertEqual(
            files_in(self.folder),
            {
                **dict.fromkeys(("x.txt.part", ".bitswarm-draft-1"), b"mine"),
                **dict.fromkeys(("x.txt", "link", name), made),
            },
        )
        self.assertTrue((self.folder / "link").is_symlink())
        self.assertEqual((self.folder / "x.txt").stat().st_mode & 0o777, 0o600)
        self.assertEqual(self.bitswarm("generate", "--out", "/dev/stdout").encode(), made)

    def test_save_keeps_a_better_solution_and_says_so(self):
        saved = self.folder / "best.txt"
        for path, options, optimum, poor, value in (
            (self.write("k", "3 5\n4 2\n5 3\n8 5\n"), ("--problem", "kp01"), 9, "001", 8),
            (self.write("u", "2 2\n0 5\n0 1\n0 1 9\n0 2 3\n"), ("--problem", "uflp"), 8, "01", 13),
        ):
            solve = ("solve", path, *options, "--save", saved)
            self.write("best.txt", "111")  # infeasible, or of another size
            self.assertEqual(self.warnings(*solve) + self.warnings(*solve), "")
            best = saved.read_text()
            done = execute(PROGRAM, *solve, "--start", poor, "--evaluations", 1)
            kept = self.folder / "best.kept.txt"
            self.assertIn(f"value {optimum} against {value}, which is kept as {kept}", done.stderr)
            self.assertEqual((kept.read_text(), saved.read_text()), (best, poor + "\n"))
            self.assertEqual(self.warnings(*solve), "")
            kept.unlink()
