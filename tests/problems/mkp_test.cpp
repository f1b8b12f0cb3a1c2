#include "support/support.hpp"

#include <bitswarm/problems/kp01.hpp>
#include <bitswarm/problems/mkp.hpp>

namespace {

using testing::HasSubstr;

/// Profits and weights in hundredths, and room for about a third of the items.
bs::mkp::problem random_knapsack(std::size_t items, std::size_t constraints,
                                 bs::random_engine& random) {
    const auto row = [&] {
        std::vector<double> values(items);
        std::generate(values.begin(), values.end(),
                      [&] { return static_cast<double>(random.below(1000)) / 100; });
        return values;
    };
    std::vector<std::vector<double>> weights(constraints);
    std::generate(weights.begin(), weights.end(), row);
    return {row(), weights, std::vector<double>(constraints, 1.7 * static_cast<double>(items))};
}

double best_of(const bs::mkp::problem& knapsack, double target) {
    return bs::solve(knapsack, {.evaluations = 2'000'000, .target = target}, all_optimizers()[2],
                     all_transfers()[11])
        .value;
}

TEST(Mkp, RepairLeavesAFullFeasibleKnapsack) {
    bs::random_engine random{1};
    for (const std::size_t items : {1U, 63U, 64U, 65U, 130U}) {
        for (const std::size_t constraints : {1U, 2U, 7U}) {
            const auto knapsack = random_knapsack(items, constraints, random);
            EXPECT_THAT(bs::check_problem(knapsack, {.samples = 20, .tolerance = 0}),
                        testing::IsEmpty());
            auto bits = random_bits(items, random.uniform(), random);
            knapsack.repair(bits);
            for (std::size_t item = 0; item < items; ++item) {
                auto more = bits;
                more[item] = true;
                EXPECT_EQ(knapsack.feasible(more), bits[item]);
            }
        }
    }
}

TEST(Mkp, TinyInstancesReachTheBruteForceOptimum) {
    bs::random_engine random{2};
    for (std::size_t constraints = 1; constraints <= 6; ++constraints) {
        const auto knapsack = random_knapsack(12, constraints, random);
        double optimum = 0;
        for_each_solution(12, [&](bs::bit_view bits) {
            optimum = knapsack.feasible(bits) ? std::max(optimum, knapsack.profit(bits)) : optimum;
        });
        EXPECT_EQ(best_of(knapsack, optimum), optimum);
    }
}

TEST(Mkp, DecimalsAddExactly) {
    const bs::mkp::problem knapsack{{0.1, 0.2}, {{0.1, 0.2}}, {0.3}};
    bs::bit_vector bits{2};
    knapsack.repair(bits);
    EXPECT_EQ(bits.to_string(), "11");
    EXPECT_EQ(knapsack.evaluate(bits), 0.3);
    EXPECT_TRUE(knapsack.feasible(bits));

    const bs::mkp::problem thirds{{1, 1, 1}, {{1.0 / 3, 2.0 / 3, 1e-30}}, {0.99999999999}};
    EXPECT_EQ(best_of(thirds, 2), 2);
    EXPECT_THAT(bs::check_problem(thirds), testing::IsEmpty());
}

TEST(Mkp, ShadowPricesSolveTheDualOfAWorkedCase) {
    // The relaxation takes half of each of the first two items, so they price out exactly:
    // 4 u + 2 v = 10 and 2 u + 6 v = 15. The third constraint never binds.
    const bs::mkp::instance data{{10, 15, 1}, {{4, 2, 3}, {2, 6, 3}, {1, 1, 1}}, {3, 4, 9}};
    const auto prices = bs::detail::shadow_prices(data);
    EXPECT_NEAR(prices[0], 1.5, 0.05);
    EXPECT_NEAR(prices[1], 2.0, 0.05);
    EXPECT_EQ(prices[2], 0);
}

TEST(Mkp, OddInstancesWorkAndWrongOnesAreRefused) {
    EXPECT_EQ(best_of({{5, 6, 0}, {{0, 1, 0}}, {0}}, 5), 5);
    EXPECT_EQ(best_of({{5, 6}, {{1, 1}, {0, 0}}, {1e300, 0}}, 11), 11);
    EXPECT_THAT(error_of([] {
                    bs::mkp::instance({1, 2}, {{1}}, {1});
                }),
                HasSubstr("1 weights, but there are 2"));
    EXPECT_THAT(error_of([] { bs::mkp::instance({1}, {{-1}}, {1}); }), HasSubstr("not negative"));
    EXPECT_THAT(error_of([] { bs::mkp::instance({1}, {{1}}, {1, 2}); }), HasSubstr("2 capacities"));
}

TEST(Mkp, ReachesThePublishedOptima) {
    NEEDS_PUBLIC_DATA();
    int solved = 0;
    for (const auto& row : csv_rows(public_data() / "data/mkp/reference.csv")) {
        if (row[0] == "mknap1.txt") {
            const double optimum = std::stod(row[4]);
            EXPECT_EQ(
                best_of(bs::mkp::read(public_data() / "data/mkp" / row[0], std::stoul(row[1])),
                        optimum),
                optimum);
            ++solved;
        }
    }
    for (const auto& row : csv_rows(public_data() / "data/kp01/optima.csv")) {
        const auto knapsack = bs::kp01::read(public_data() / "data/kp01" / row[0]);
        EXPECT_EQ(knapsack.size(), std::stoul(row[1]));
        if (knapsack.size() <= 100) {
            const double optimum = std::stod(row[3]); // rounded to four decimals
            EXPECT_NEAR(best_of(knapsack, optimum - 5e-5), optimum, 5e-5) << row[0];
            ++solved;
        }
    }
    EXPECT_EQ(solved, 20);
    EXPECT_EQ(bs::mkp::read_all(public_data() / "data/mkp/mknapcb5.txt").size(), 30U);
}

} // namespace
