#include "support/support.hpp"

#include <bitswarm/experiment/statistics.hpp>

#include <nlohmann/json.hpp>

namespace {

namespace stats = bs::statistics;
using numbers = std::vector<double>;

nlohmann::json from_scipy() { return nlohmann::json::parse(read_file(sample("statistics.json"))); }

/// The best values of the paper's Table 4 by instance and transfer function, and each one's Best*.
std::pair<std::vector<numbers>, numbers> table_4() {
    std::pair<std::vector<numbers>, numbers> table;
    for (const auto& row : csv_rows(public_data() / "paper/results.csv")) {
        if (row[3] == "MS") {
            if (row[4] == "S1") {
                table.first.emplace_back();
                table.second.push_back(std::stod(row[2]));
            }
            table.first.back().push_back(std::stod(row[5]));
        }
    }
    return table;
}

TEST(Statistics, WilcoxonTestsMatchSciPy) {
    const auto expected = from_scipy();
    for (const auto& each : expected.at("rank_sum")) {
        const auto a = each["a"].get<numbers>();
        const auto b = each["b"].get<numbers>();
        EXPECT_EQ(stats::rank_sum(a, b).statistic, each["u"].get<double>());
        EXPECT_NEAR(stats::rank_sum(a, b).p, each["p"].get<double>(), 1e-14);
        EXPECT_NEAR(stats::rank_sum(b, a).p, each["p"].get<double>(), 1e-14);
        EXPECT_NEAR(stats::a12(a, b), each["a12"].get<double>(), 1e-14);
    }
    for (const auto& each : expected.at("signed_rank")) {
        const auto found = stats::signed_rank(each["a"].get<numbers>(), each["b"].get<numbers>());
        EXPECT_EQ(found.statistic, each["w"].get<double>());
        EXPECT_NEAR(found.p, each["p"].get<double>(), 1e-14);
    }
}

TEST(Statistics, SmallSamplesWithTiesAreExactAndLargeOnesNormal) {
    // Of the 10 ways to choose two of {1, 1, 2, 2, 2}, only {1, 1} is as extreme.
    EXPECT_DOUBLE_EQ(stats::rank_sum(numbers{1, 1}, numbers{2, 2, 2}).p, 0.1);
    // Three equal rises and an equal pair: 2 of the 8 patterns of signs.
    EXPECT_DOUBLE_EQ(stats::signed_rank(numbers{2, 2, 2, 5}, numbers{1, 1, 1, 5}).p, 0.25);
    // Equal sizes make it the sign test: 40 rises and 24 falls give z = 16 / 8.
    numbers changes(64, 1);
    std::fill_n(changes.begin(), 24, -1);
    EXPECT_NEAR(stats::signed_rank(changes, numbers(64, 0)).p, 0.0455002639, 1e-9);
}

TEST(Statistics, IdenticalSamplesGiveOne) {
    for (const std::size_t size : {1U, 5U, 100U}) {
        const numbers same(size, 7);
        EXPECT_EQ(stats::rank_sum(same, same).p, 1);
        EXPECT_EQ(stats::signed_rank(same, same).p, 1);
        EXPECT_EQ(stats::a12(same, same), 0.5);
        const auto test = stats::friedman(std::vector<numbers>(size, {3, 3, 3}));
        EXPECT_EQ(test.p, 1);
        EXPECT_THAT(test.against(1), testing::ElementsAre(1, 1, 1));
    }
    EXPECT_THROW(stats::rank_sum(numbers{}, numbers{1}), std::invalid_argument);
    EXPECT_THROW(stats::summarise(numbers{std::nan("")}), std::invalid_argument);
}

TEST(Statistics, SummaryHolmAndCriticalDifferenceMatchWorkedCases) {
    const auto figures = stats::summarise(numbers{2, 4, 4, 4, 5, 5, 7, 9}, bs::direction::minimise);
    EXPECT_THAT((numbers{figures.best, figures.mean, figures.worst}),
                testing::ElementsAre(2, 5, 9));
    EXPECT_DOUBLE_EQ(figures.deviation, std::sqrt(32.0 / 7));
    EXPECT_DOUBLE_EQ(stats::rpd(110, 100, bs::direction::minimise), 10);
    EXPECT_THAT(stats::holm(numbers{0.04, 0.01, 0.03, 0.6}),
                testing::Pointwise(testing::DoubleNear(1e-15), numbers{0.09, 0.04, 0.09, 0.6}));

    // Mean ranks 1, 2 and 3 over 8 instances have a standard error of 1/2, so z is 2 and 4.
    const auto test = stats::friedman(std::vector<numbers>(8, {1, 5, 9}), bs::direction::minimise);
    EXPECT_THAT(test.against(0), testing::Pointwise(testing::DoubleNear(1e-8),
                                                    numbers{1, 0.04550026, 2 * 6.334248e-5}));
    // The 5% points of the studentised range, over sqrt(2), for 3 and 10 groups.
    EXPECT_NEAR(test.critical_difference() / test.rank_error, 2.343, 1e-3);
    const auto ten = stats::friedman({numbers(10, 1)});
    EXPECT_NEAR(ten.critical_difference() / ten.rank_error, 3.164, 1e-3);
}

TEST(Statistics, GiveThePapersRpdAndSciPysFriedmanTestFromItsTable4) {
    NEEDS_PUBLIC_DATA();
    const auto [best, reference] = table_4();
    const auto expected = from_scipy().at("friedman");
    const auto test = stats::friedman(best);
    EXPECT_NEAR(test.chi_square, expected["chi_square"].get<double>(), 1e-10);
    EXPECT_NEAR(test.p / expected["p"].get<double>(), 1, 1e-10);
    const numbers table_5{4.30, 0.19, 5.77, 5.47, 4.04, 5.82, 6.79, 6.56, 1.63, 7.69, -0.14, -1.28};
    for (std::size_t t = 0; t < 12; ++t) {
        const std::string name{"SVO"[t / 4], "1234"[t % 4]};
        EXPECT_NEAR(test.mean_ranks[t], expected["mean_rank"][name].get<double>(), 1e-6);
        double sum = 0;
        for (std::size_t i = 0; i < 15; ++i) {
            sum += stats::rpd(best.at(i)[t], reference[i]);
        }
        EXPECT_NEAR(sum / 15, table_5[t], 0.005) << name;
    }
}

} // namespace
