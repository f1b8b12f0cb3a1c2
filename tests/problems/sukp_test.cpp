#include "support/plain.hpp"
#include "support/support.hpp"

#include <bitswarm/problems/solution_file.hpp>
#include <bitswarm/problems/sukp.hpp>

#include <boost/multiprecision/cpp_int.hpp>

namespace {

using testing::HasSubstr;
namespace sukp = bs::sukp;

fs::path standard_instance(const std::string& name) {
    return public_data() / "data/sukp" / (name + ".txt");
}

template <class Repair>
bs::bit_vector repaired(const sukp::problem<Repair>& knapsack, bs::bit_vector bits) {
    knapsack.repair(bits);
    return bits;
}

/// Shapes around word boundaries, dense and sparse, tight and loose, with few and many weights.
std::vector<sukp::recipe> varied_recipes() {
    std::vector<sukp::recipe> all;
    bs::random_engine random{1};
    const auto any_of = [&](const auto& values) { return values[random.below(values.size())]; };
    for (const std::size_t items : {1U, 2U, 63U, 64U, 65U, 128U, 257U, 513U}) {
        for (const std::size_t elements : {1U, 63U, 64U, 65U, 129U, 512U, 600U}) {
            all.push_back({items, elements, any_of(std::array{0.002, 0.03, 0.1, 0.4}),
                           any_of(std::array{0.1, 0.5, 0.75, 0.95}), 1'000'000,
                           any_of(std::array<std::int64_t, 3>{500, 500, 1'000'000'000}), random()});
        }
    }
    return all;
}

template <class Real, class Repair>
void expect_plain_repair(const sukp::recipe& recipe, int samples) {
    const auto knapsack = sukp::generate<Repair>(recipe);
    plain::greedy_repair<Real> reference{knapsack, std::is_same_v<Repair, sukp::qgros>};
    auto scratch = knapsack.make_scratch();
    bs::random_engine random{recipe.seed};
    for (int i = 0; i < samples; ++i) {
        auto bits = random_bits(knapsack.size(), std::pow(i / (samples - 1.0), 3), random);
        auto expected = plain::unpacked(bits);
        const std::int64_t profit = reference(expected);
        knapsack.repair(bits, scratch);
        ASSERT_EQ(plain::unpacked(bits), expected)
            << recipe.items << " by " << recipe.elements << ", seed " << recipe.seed;
        ASSERT_EQ(knapsack.evaluate(bits), profit);
    }
}

TEST(SukpRepair, FastEqualsPlain) {
    for (const auto& recipe : varied_recipes()) {
        expect_plain_repair<double, sukp::qgros>(recipe, 16);
        expect_plain_repair<double, sukp::sgroa>(recipe, 8);
    }
}

TEST(SukpRepair, BreaksTiesAsExactArithmeticDoes) {
    for (std::uint64_t seed = 0; seed < 300; ++seed) { // small numbers, so many equal densities
        expect_plain_repair<boost::multiprecision::cpp_rational, sukp::qgros>(
            {24, 14, 0.2, 0.6, 3, 3, seed}, 4);
    }
}

TEST(SukpRepair, LeavesAFullFeasibleKnapsackThatItDoesNotChangeAgain) {
    bs::random_engine random{2};
    for (const auto& recipe : varied_recipes()) {
        const auto knapsack = sukp::generate(recipe);
        auto bits = repaired(knapsack, random_bits(knapsack.size(), random.uniform(), random));
        EXPECT_TRUE(knapsack.feasible(bits));
        EXPECT_EQ(repaired(knapsack, bits), bits);
        for (std::size_t item = 0; item < bits.size(); ++item) {
            if (!bits[item]) {
                bits.flip(item);
                ASSERT_FALSE(knapsack.feasible(bits));
                bits.flip(item);
            }
        }
    }
}

TEST(SukpRepair, GivesTheFiftyCasesComputedInExactArithmetic) {
    NEEDS_PUBLIC_DATA();
    const auto cases = csv_rows(public_data() / "expected/repair.csv");
    ASSERT_EQ(cases.size(), 50U);
    for (const auto& row : cases) {
        const auto knapsack = sukp::read(standard_instance(row[0]));
        const auto quadratic = repaired(knapsack, bs::bit_vector{row[1]});
        const auto simple = repaired(sukp::problem<sukp::sgroa>{knapsack}, bs::bit_vector{row[1]});
        EXPECT_EQ(quadratic.to_string(), row[2]);
        EXPECT_EQ(knapsack.evaluate(quadratic), std::stoll(row[3]));
        EXPECT_EQ(simple.to_string(), row[4]);
        EXPECT_EQ(knapsack.evaluate(simple), std::stoll(row[5]));
    }
}

TEST(Sukp, CertificatesAreFeasibleAndGiveTheBestKnownValues) {
    NEEDS_PUBLIC_DATA();
    const auto records = csv_rows(public_data() / "data/sukp/best_known.csv");
    ASSERT_EQ(records.size(), 60U);
    for (const auto& row : records) {
        const auto knapsack = sukp::read(standard_instance(row[0]));
        const auto bits =
            bs::read_solution(standard_instance("certificates/" + row[0]), knapsack.size());
        EXPECT_TRUE(knapsack.feasible(bits)) << row[0];
        EXPECT_EQ(knapsack.evaluate(bits), std::stoll(row[1])) << row[0];
    }
    EXPECT_TRUE(sukp::read(standard_instance("bare/sukp 100_85_0.10_0.75")) ==
                sukp::read(standard_instance("sukp_100_85_0.10_0.75")));
}

TEST(Sukp, TinyInstancesReachTheBruteForceOptimum) {
    for (std::uint64_t seed = 0; seed < 8; ++seed) {
        const auto knapsack = sukp::generate(
            {.items = 11, .elements = 14, .density = 0.25, .capacity_ratio = 0.6, .seed = seed});
        std::int64_t optimum = 0;
        for_each_solution(11, [&](bs::bit_view bits) {
            optimum = knapsack.feasible(bits) ? std::max(optimum, knapsack.profit(bits)) : optimum;
        });
        for (const auto& optimizer : all_optimizers()) {
            const bs::options given{.evaluations = 50'000, .target = optimum};
            EXPECT_EQ(bs::solve(knapsack, given, optimizer, all_transfers()[11]).value, optimum)
                << optimizer.name();
        }
    }
}

TEST(Sukp, OddInstancesWork) {
    constexpr std::int64_t huge = INT64_MAX / 8;
    const std::vector<std::pair<sukp::problem<>, std::int64_t>> optima{
        {{{5}, {3}, 3, {{0}}}, 5},                          // one item
        {{{5, 6}, {3, 0}, 0, {{0}, {1}}}, 6},               // no capacity, a zero weight
        {{{5, 6}, {3, 4}, 100, {{0, 1}, {1}}}, 11},         // everything fits
        {{{5, 6}, {3, 4}, 2, {{0}, {1}}}, 0},               // nothing fits
        {{{0, 0}, {3, 4}, 4, {{0}, {1}}}, 0},               // no profit
        {{{5, 6, 7}, {3, 9, 4}, 3, {{}, {0, 0}, {2}}}, 11}, // an empty item, an unused element
        {{{huge, huge + 1}, {huge, huge}, huge, {{0}, {1}}}, huge + 1}}; // sums that need 64 bits
    for (const auto& [knapsack, optimum] : optima) {
        const bs::options given{.evaluations = 200};
        EXPECT_EQ(bs::solve(knapsack, given, all_optimizers()[2], all_transfers()[11]).value,
                  optimum);
        EXPECT_EQ(
            bs::solve(knapsack, given, all_optimizers()[2], all_transfers()[11], bs::tabu_search{})
                .value,
            optimum);
    }
}

TEST(Sukp, RefusesInconsistentData) {
    EXPECT_THAT(error_of([] { sukp::instance({1}, {1}, 1, {{1}}); }),
                HasSubstr("item 0 holds element 1"));
    EXPECT_THAT(error_of([] {
                    sukp::instance({1, 2}, {1}, 1, {{0}});
                }),
                HasSubstr("2 profits, but 1 items"));
    EXPECT_THAT(error_of([] { sukp::instance({-1}, {1}, 1, {{0}}); }),
                HasSubstr("must not be negative"));
    EXPECT_THAT(error_of([] {
                    sukp::instance({1}, {INT64_MAX / 2, 1}, 1, {{0}});
                }),
                HasSubstr("overflow"));
    EXPECT_THAT(error_of([] { sukp::generate().evaluate(bs::bit_vector{3}); }),
                HasSubstr("3 bits, but the problem has 100"));
    EXPECT_THAT(error_of([] { sukp::generate({.density = 2}); }), HasSubstr("density is 2"));
}

TEST(SukpGenerator, MakesInstancesOfTheStandardKind) {
    const sukp::recipe recipe{
        .items = 300, .elements = 400, .density = 0.15, .capacity_ratio = 0.85, .seed = 9};
    const auto made = sukp::generate(recipe);
    std::vector<double> holders(400);
    for (std::size_t item = 0; item < made.size(); ++item) {
        for (const auto element : made.elements(item)) {
            ++holders[element];
        }
    }
    EXPECT_NEAR(std::accumulate(holders.begin(), holders.end(), 0.0) / 120'000, 0.15, 0.004);
    EXPECT_THAT(holders, testing::Each(testing::DoubleNear(45, 28))); // 4.5 deviations
    EXPECT_EQ(made.capacity(),
              std::accumulate(made.weights().begin(), made.weights().end(), std::int64_t{0}) * 85 /
                  100);
    EXPECT_THAT(std::vector(made.profits().begin(), made.profits().end()),
                testing::Each(testing::AllOf(testing::Ge(1), testing::Le(500))));
    EXPECT_TRUE(made == sukp::generate(recipe));
    EXPECT_FALSE(sukp::generate({.seed = 1}) == sukp::generate({.seed = 2}));
}

} // namespace
