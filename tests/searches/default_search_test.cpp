#include "support/support.hpp"

#include <bitswarm/problems/sukp.hpp>

#include <set>

namespace {

bs::result<double> by_default(const test_problem& problem, const bs::options& given = {}) {
    return run(problem, given, bs::default_search{});
}

template <class Worth> auto sum_of(Worth worth) {
    return [worth](bs::bit_view bits) {
        double sum = 0;
        bits.for_each_one([&](std::size_t i) { sum += static_cast<double>(worth(i)); });
        return sum;
    };
}

/// How far the groups of `width` neighbouring bits are from holding a single one each.
auto one_in_each(std::size_t width) {
    return [width](bs::bit_view bits) {
        std::vector<double> ones(bits.size() / width);
        bits.for_each_one([&](std::size_t i) { ++ones[i / width]; });
        double off = 0;
        for (const double each : ones) {
            off += std::abs(each - 1);
        }
        return off;
    };
}

template <class P> int solve(const P& /*problem*/, const bs::options& /*given*/) { return 7; }

TEST(DefaultSearch, GivesWayToAProgramsOwnFunctionOfTheSameName) {
    EXPECT_EQ(solve(test_problem{3, rugged}, bs::options{}), 7);
}

TEST(DefaultSearch, FindsAFewGoodBitsAmongMany) {
    const auto worth = [](std::size_t i) { return i % 500 == 0 ? 100 : -1; };
    EXPECT_EQ(by_default({10'000, sum_of(worth)}, {.evaluations = 20'000, .target = 2000}).value,
              2000);
}

TEST(DefaultSearch, BuildsOnItsStartingSolutions) {
    bs::random_engine random{5};
    const bs::bit_vector hidden = random_bits(1000, 0.5, random);
    const auto nearness = [&](bs::bit_view bits) { // flat, far from the optimum
        return std::max(0.0, 50 - static_cast<double>(bs::hamming_distance(bits, hidden)));
    };
    bs::bit_vector start = hidden;
    for (std::size_t i = 0; i < 10; ++i) {
        start.flip(97 * i);
    }
    EXPECT_EQ(by_default({1000, nearness}, {.evaluations = 2500, .start = {start}}).value, 50);
    EXPECT_EQ(by_default({1000, nearness}, {.evaluations = 2500}).value, 0);
}

TEST(DefaultSearch, KeepsToAViolationAlone) {
    const auto best_of = [](test_problem problem, double optimum) {
        problem.objective = [objective = problem.objective,
                             excess = problem.excess](bs::bit_view bits) {
            EXPECT_LE(excess(bits), 0);
            return objective(bits);
        };
        const auto found = by_default(problem, {.evaluations = 20'000, .target = optimum});
        EXPECT_TRUE(found.feasible);
        return found.value;
    };
    const auto at_most_300 = [](bs::bit_view bits) { return count_ones(bits) - 300; };
    const auto exactly_50 = [](bs::bit_view bits) { return std::abs(count_ones(bits) - 50); };
    const auto not_empty = [](bs::bit_view bits) { return bits.none() ? 1 : 0; };
    EXPECT_EQ(best_of({.bits = 3000, .objective = count_ones, .excess = at_most_300}, 300), 300);
    EXPECT_EQ(best_of({13, count_ones, bs::direction::minimise, {}, not_empty}, 1), 1);
    // The places 650 to 699, and the last place of each group.
    EXPECT_EQ(
        best_of({.bits = 700, .objective = sum_of([](auto i) { return i; }), .excess = exactly_50},
                33'725),
        33'725);
    EXPECT_EQ(best_of({.bits = 200,
                       .objective = sum_of([](auto i) { return i % 10; }),
                       .excess = one_in_each(10)},
                      180),
              180);
}

TEST(DefaultSearch, FindsATinyFeasibleRegionThatNoSlopeLeadsTo) {
    for (const bool mirrored : {false, true}) {
        const auto few = [=](bs::bit_view bits) {
            return mirrored ? 200 - count_ones(bits) : count_ones(bits);
        };
        const test_problem problem{.bits = 200, .objective = few, .excess = [=](bs::bit_view bits) {
                                       return few(bits) > 3 ? 1 : 0;
                                   }};
        EXPECT_EQ(by_default(problem, {.evaluations = 300, .target = 3}).value, 3);
    }
}

TEST(DefaultSearch, EvaluatesNoSolutionTwiceAndCountsItsCalls) {
    for (const std::size_t batch : {1U, 16U}) {
        std::set<std::string> seen;
        test_problem problem = repaired_problem();
        problem.objective = [&](bs::bit_view bits) {
            EXPECT_TRUE(seen.insert(bits.to_string()).second);
            return count_ones(bits);
        };
        EXPECT_EQ(by_default(problem, {.evaluations = 3000, .batch = batch}).evaluations, 3000U);
        EXPECT_EQ(seen.size(), 3000U);
    }
}

TEST(DefaultSearch, EndsByItselfWithTheOptimumOfASmallProblem) {
    for (const std::size_t size : {1U, 2U, 7U, 11U}) {
        double optimum = -1e300;
        for_each_solution(size,
                          [&](bs::bit_view bits) { optimum = std::max(optimum, rugged(bits)); });
        const auto found = by_default({size, rugged}, {.evaluations = bs::unlimited});
        EXPECT_EQ(found.reason, bs::stop_reason::exhausted);
        EXPECT_EQ(found.evaluations, 1U << size);
        EXPECT_EQ(found.value, optimum);
    }
}

TEST(DefaultSearch, EndsByItselfWhereLittleOrNothingIsFeasible) {
    const auto found =
        by_default({.bits = 40, .objective = rugged, .excess = [](bs::bit_view bits) {
                        return count_ones(bits) - 1;
                    }});
    EXPECT_EQ(found.reason, bs::stop_reason::exhausted);
    EXPECT_EQ(found.evaluations, 41U);

    const auto none = by_default({.bits = 12, .objective = rugged, .excess = [](bs::bit_view bits) {
                                      return 1 + count_ones(bits);
                                  }});
    EXPECT_EQ(none.reason, bs::stop_reason::exhausted);
    EXPECT_FALSE(none.feasible);
    EXPECT_EQ(none.violation, 1);
    EXPECT_EQ(none.evaluations, 0U);
}

TEST(DefaultSearch, ALargerBudgetGoesOnFromASmallerOne) {
    const test_problem problem{90, rugged};
    search_solver first{problem, {.evaluations = 4000}, bs::default_search{}};
    first.run();
    search_solver second{problem, {.evaluations = 9000}, bs::default_search{}};
    restore(second, saved(first));
    EXPECT_EQ(trace(second.run()), trace(by_default(problem, {.evaluations = 9000})));
}

TEST(DefaultSearch, FillsItsBatchesForASlowObjective) {
    search_solver search{
        test_problem{100, rugged}, {.evaluations = 3200, .batch = 16}, bs::default_search{}};
    std::size_t rounds = 0;
    for (auto all = search.ask(); !all.empty(); all = search.ask(), ++rounds) {
        ASSERT_LE(all.size(), 16U);
        answer(search, rugged);
    }
    EXPECT_LE(rounds, 230U); // 200 if all were full
}

TEST(DefaultSearch, UsesANeighbourhoodThroughSavingAndAskAndTell) {
    const auto knapsack = bs::sukp::generate({.items = 120, .elements = 120});
    const bs::options given{.evaluations = 400};
    const auto whole = bs::solve(knapsack, given);
    EXPECT_GT(whole.local_search_steps, 1000U);
    EXPECT_TRUE(knapsack.feasible(whole.bits));

    bs::solver search{knapsack, given};
    for (auto all = search.ask(); !all.empty(); all = search.ask()) {
        if (search.best().evaluations % 50 == 0) {
            const std::string state = saved(search);
            search = bs::solver{knapsack, given};
            restore(search, state);
            all = search.ask();
        }
        search.tell(std::array{knapsack.evaluate(all[0])});
    }
    EXPECT_EQ(trace(search.best()), trace(whole));
}

} // namespace
