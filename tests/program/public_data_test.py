"""Apart from the rest, since ctest shows a whole file as skipped if one test in it is."""

from support.harness import Case


class PublicData(Case):
    def test_moth_search_with_o4_comes_near_the_papers_mean(self):
        instance = self.public_data() / "data/sukp/sukp_500_500_0.10_0.75.txt"
        self.assertGreater(
            self.solve(instance, "--preset", "paper", "--runs", 10)["mean"], 0.99 * 9919
        )
