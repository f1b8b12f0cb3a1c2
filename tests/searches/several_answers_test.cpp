#include "support/support.hpp"

#include <numeric>

namespace {

TEST(BestSolutions, AreTheGreedyChoiceAmongAllThatTheRunMet) {
    for (const std::size_t distance : {1U, 5U}) {
        std::vector<std::pair<double, bs::bit_vector>> met;
        test_problem problem{
            40, [&](bs::bit_view bits) { return met.emplace_back(rugged(bits), bits).first; },
            bs::direction::minimise};
        problem.excess = [](bs::bit_view bits) { return bits[0] ? 1 : 0; };
        bs::best_solutions top{problem, 7, distance};
        search_solver{problem, {.evaluations = 1503, .batch = 4}, bs::genetic_algorithm{}}.run(top);

        std::stable_sort(met.begin(), met.end(),
                         [](const auto& a, const auto& b) { return a.first < b.first; });
        std::vector<bs::bit_vector> expected;
        for (const auto& each : met) {
            const auto is_near = [&](const auto& other) {
                return bs::hamming_distance(each.second, other) < distance;
            };
            if (!each.second[0] && expected.size() < 7 &&
                std::none_of(expected.begin(), expected.end(), is_near)) {
                expected.push_back(each.second);
            }
        }
        const auto found = top.solutions();
        ASSERT_EQ(found.size(), 7U);
        for (std::size_t i = 0; i < 7; ++i) {
            EXPECT_EQ(found[i].bits, expected[i]);
            EXPECT_EQ(found[i].value, rugged(expected[i]));
        }
    }
}

TEST(BestSolutions, GetLargeIntegersExactly) {
    for (const auto goal : {bs::direction::maximise, bs::direction::minimise}) {
        for (const std::int64_t value :
             {INT64_MAX, INT64_MIN, INT64_MIN + 1, (std::int64_t{1} << 60) + 3, std::int64_t{-7}}) {
            EXPECT_EQ(bs::detail::value_in<std::int64_t>({value, goal}, goal), value);
        }
        EXPECT_EQ(bs::detail::value_in<std::uint64_t>({UINT64_MAX - 1, goal}, goal),
                  UINT64_MAX - 1);
    }
}

std::vector<double> front_of(const test_problem& problem, const bs::options& given,
                             const bs::any_search& search) {
    bs::size_front front{problem};
    search_solver{problem, given, search}.run(front);
    std::vector<double> values(problem.bits + 1, -1e300);
    for (const auto& [value, bits] : front.solutions()) {
        values[bits.count()] = value;
    }
    return values;
}

TEST(SizeFront, IsExactForASmallProblem) {
    std::vector<double> best(11, -1e300);
    for_each_solution(10, [&](bs::bit_view bits) {
        best[bits.count()] = std::max(best[bits.count()], rugged(bits));
    });
    EXPECT_EQ(front_of({10, rugged}, {}, bs::front_search{}), best);
}

TEST(SizeFront, TheFrontSearchReachesEverySize) {
    bs::random_engine random{1};
    std::vector<double> worths(80);
    std::generate(worths.begin(), worths.end(),
                  [&] { return static_cast<double>(random.below(1000)) - 700; });
    const test_problem sum{80, [worths](bs::bit_view bits) {
                               double total = 0;
                               bits.for_each_one([&](std::size_t i) { total += worths[i]; });
                               return total;
                           }};
    std::sort(worths.rbegin(), worths.rend());
    std::vector<double> best{0};
    std::partial_sum(worths.begin(), worths.end(), std::back_inserter(best));
    EXPECT_EQ(front_of(sum, {.evaluations = 10'000}, bs::front_search{}), best);
    EXPECT_EQ(front_of(sum, {.evaluations = 10'000, .batch = 8}, bs::front_search{}), best);
    EXPECT_NE(front_of(sum, {.evaluations = 10'000}, bs::default_search{}), best);
}

} // namespace
