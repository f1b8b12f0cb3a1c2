"""Apart from the rest, since ctest shows a whole file as skipped if one test in it is."""

import re

from support.harness import BUILD, Case


class PublicData(Case):
    def test_feature_selection_reads_a_public_data_set(self):
        wine = self.public_data() / "data/uci/wine.csv"
        text = self.succeed(BUILD / "examples/08_feature_selection", wine)
        accuracy = re.search(r"of 13\)\naccuracy on 59 held-out rows: (\S+)", text)
        self.assertGreater(float(accuracy[1]), 0.85)
