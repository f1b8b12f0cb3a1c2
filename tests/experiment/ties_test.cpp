// Rounding neither breaks a tie nor makes one.
#include "support/support.hpp"

#include <bitswarm/experiment/report.hpp>

#include <random>

namespace {

namespace stats = bs::statistics;
using numbers = std::vector<double>;
using bs::detail::precise;

/// The report on the algorithms a and b, with their values on each instance.
class duel_report {
public:
    template <class V> using samples = std::vector<std::pair<std::vector<V>, std::vector<V>>>;

    template <class V> explicit duel_report(const samples<V>& instances) {
        bs::experiment::results found{{}, {{"a", "", ""}, {"b", "", ""}}};
        for (const auto& [a, b] : instances) {
            const std::string name = std::to_string(found.instances.size());
            found.instances.push_back({name});
            for (const auto& [algorithm, values] : {std::pair{"a", a}, std::pair{"b", b}}) {
                for (const V value : values) {
                    found.runs[{name, algorithm}].push_back(
                        {.value = static_cast<double>(value),
                         .value_rest = bs::detail::rest_of(bs::detail::to_text(value))});
                }
            }
        }
        tables_ = bs::experiment::report(found, {.control = "a"});
    }

    std::vector<std::string> column(std::string_view id, std::string_view title) const {
        const auto& table = *std::find_if(tables_.begin(), tables_.end(),
                                          [&](const auto& each) { return each.id == id; });
        const auto at = std::find(table.columns.begin(), table.columns.end(), title);
        std::vector<std::string> texts;
        for (const auto& row : table.rows) {
            texts.push_back(row.at(static_cast<std::size_t>(at - table.columns.begin())).text);
        }
        return texts;
    }

private:
    std::vector<bs::experiment::table> tables_;
};

TEST(Ties, TheOrderOfValuesChangesNoDigit) {
    std::mt19937 random{1};
    for (int trial = 0; trial < 300; ++trial) {
        numbers a(30);
        for (double& value : a) {
            value = static_cast<double>(800'000'000 + random() % 3'000'000) / 1000;
        }
        numbers b = a;
        std::shuffle(b.begin(), b.end(), random);
        ASSERT_EQ(stats::summarise(a).mean, stats::summarise(b).mean);
        ASSERT_EQ(stats::summarise(a).deviation, stats::summarise(b).deviation);
    }
}

TEST(Ties, MeansSurviveCancellingAndTheEndsOfTheRange) {
    EXPECT_EQ(stats::summarise(numbers{1e16, 1, -1e16}).mean, 1.0 / 3);
    EXPECT_EQ(stats::summarise(numbers(7, 0.1)).mean, 0.1);
    EXPECT_EQ(stats::summarise(numbers(7, 0.1)).deviation, 0);
    for (const double unit : {0x1p1022, 0x1p-1070}) {
        const auto figures = stats::summarise(numbers{unit, 2 * unit, 3 * unit});
        EXPECT_EQ(figures.mean, 2 * unit);
        EXPECT_EQ(figures.deviation, unit);
    }
    const double infinity = std::numeric_limits<double>::infinity();
    EXPECT_EQ(stats::summarise(numbers{1, infinity}).mean, infinity);
    EXPECT_EQ(stats::signed_rank(numbers{infinity, infinity}, numbers{infinity, 1}).p, 1);
}

TEST(Ties, SignedRanksAreThoseOfTheRoundedDifferences) {
    // The example on SciPy's page for wilcoxon: the differences are -0.025, 0.05, 0.05 and -0.05,
    // so the falls have the ranks 1 and 3.
    EXPECT_EQ(
        stats::signed_rank(numbers{0.5, 0.825, 0.375, 0.5}, numbers{0.525, 0.775, 0.325, 0.55})
            .statistic,
        4);
    std::mt19937 random{2};
    for (const double divisor : {10.0, 30.0, 569.0, 1e30}) {
        std::array<numbers, 2> whole;
        std::array<numbers, 2> divided;
        for (int pair = 0; pair < 20; ++pair) {
            const auto base = random() % 1'000'000;
            for (const std::size_t side : {0U, 1U}) {
                whole[side].push_back(static_cast<double>(base + random() % 5));
                divided[side].push_back(whole[side].back() / divisor);
            }
        }
        EXPECT_EQ(stats::signed_rank(divided[0], divided[1]).p,
                  stats::signed_rank(whole[0], whole[1]).p);
    }
}

TEST(Ties, NeedMoreThanBeingClose) {
    EXPECT_EQ(stats::a12(numbers{0.1 + 0.2}, numbers{0.3}), 0.5);
    EXPECT_EQ(stats::a12(numbers{0.30000000000001}, numbers{0.3}), 1);
    EXPECT_EQ(stats::a12(numbers{2e-300}, numbers{1e-300}), 1);
    EXPECT_EQ(stats::a12(numbers{0x1p53}, numbers{0x1p53 - 1}), 1);
    // The first difference is too coarse to tell 0.95 from 1.05, but the others are not.
    EXPECT_EQ(
        stats::signed_rank(numbers{3e14 + 1.5, 0.95, 0}, numbers{3e14 + 0.5, 0, 1.05}).statistic,
        3);
}

TEST(Ties, EqualMeansOfOtherValuesRankEqual) {
    const duel_report report{duel_report::samples<double>{{{0.1, 0.2, 0.3}, {0.2, 0.2, 0.2}},
                                                          {{0.1, 0.7}, {0.4, 0.4}},
                                                          {{1.0 / 3, 2.0 / 3}, {0.5, 0.5}},
                                                          {{0.1 + 0.2}, {0.3}}}};
    EXPECT_THAT(report.column("ranking", "rank"), testing::Each("1.50"));
    EXPECT_THAT(report.column("ranking", "p_signed_rank"), testing::ElementsAre("", "1"));
}

TEST(Ties, EqualDifferencesOfMeansShareARank) {
    // Four rises and a fall, each of 1/3. As a sign test, 12 of the 32 patterns are as extreme.
    duel_report::samples<std::int64_t> instances;
    for (const std::int64_t base : {1LL, 1000LL, 1LL << 30, 1LL << 60}) {
        instances.push_back({{base, base, base + 1}, {base, base + 1, base + 1}});
    }
    instances.push_back({{70, 70, 71}, {70, 70, 70}});
    const duel_report report{instances};
    EXPECT_THAT(report.column("ranking", "p_signed_rank"), testing::ElementsAre("0.375", ""));
    EXPECT_THAT(report.column("ranking", "rank"), testing::ElementsAre("1.20", "1.80"));
}

TEST(Ties, AreNotMadeOf64BitIntegers) {
    constexpr std::uint64_t top = UINT64_MAX; // 18446744073709551615
    const duel_report high{duel_report::samples<std::uint64_t>{
        {{top - 4, top - 4, top - 5, top - 6}, {top, top, top, top - 2}}}};
    EXPECT_THAT(high.column("summary", "mean"),
                testing::ElementsAre("18446744073709551610.2", "18446744073709551614.5"));
    EXPECT_THAT(high.column("summary", "best"),
                testing::ElementsAre("18446744073709551611", "18446744073709551615"));
    EXPECT_THAT(high.column("summary", "deviation"), testing::Each("1.0"));
    EXPECT_THAT(high.column("summary", "success"), testing::ElementsAre("0.0", "75.0"));
    EXPECT_THAT(high.column("comparisons", "verdict"), testing::ElementsAre("win"));

    constexpr std::int64_t bottom = INT64_MIN; // -9223372036854775808
    const duel_report low{duel_report::samples<std::int64_t>{{{bottom, bottom + 1}, {bottom}}}};
    EXPECT_THAT(low.column("summary", "mean"),
                testing::ElementsAre("-9223372036854775807.5", "-9223372036854775808.0"));
    EXPECT_THAT(low.column("ranking", "rank_by_best"), testing::ElementsAre("1.00", "2.00"));
    EXPECT_EQ(bs::detail::long_digits(precise{0x1p60, 0.999}, 2), "1152921504606846977.00");
}

} // namespace
