"""Apart from the rest, since ctest shows a whole file as skipped if one test in it is."""

import re

from support.harness import BUILD, Case


class PublicData(Case):
    def test_moth_search_with_o4_comes_near_the_papers_mean(self):
        instance = self.public_data() / "data/sukp/sukp_500_500_0.10_0.75.txt"
        self.assertGreater(
            self.solve(instance, "--preset", "paper", "--runs", 10)["mean"], 0.99 * 9919
        )

    def test_feature_selection_reads_a_public_data_set(self):
        wine = self.public_data() / "data/uci/wine.csv"
        text = self.succeed(BUILD / "examples/08_feature_selection", wine)
        accuracy = re.search(r"of 13\)\naccuracy on 59 held-out rows: (\S+)", text)
        self.assertGreater(float(accuracy[1]), 0.85)
