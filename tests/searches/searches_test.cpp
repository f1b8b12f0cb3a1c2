// Each search on bits does what its paper says.
#include "support/support.hpp"

#include <set>

namespace {

/// Blocks of four bits, spread over the whole vector, in which every step but the last misleads.
double spread_traps(bs::bit_view bits) {
    const std::size_t blocks = bits.size() / 4;
    double sum = 0;
    for (std::size_t i = 0; i < blocks; ++i) {
        const int ones = bits[i] + bits[i + blocks] + bits[i + 2 * blocks] + bits[i + 3 * blocks];
        sum += ones == 4 ? 4 : 3 - ones;
    }
    return sum;
}

TEST(Searches, EachSolvesOneMaxAndItsMirrorImage) {
    for (const bs::any_search& search : cli::every_search()) {
        for (const auto goal : {bs::direction::maximise, bs::direction::minimise}) {
            for (const std::size_t batch : {1U, 8U}) {
                const double best = goal == bs::direction::maximise ? 130 : 0;
                const bs::options given{.evaluations = 10'000, .target = best, .batch = batch};
                EXPECT_EQ(run({130, count_ones, goal}, given, search).value, best) << search.name();
            }
        }
    }
}

TEST(Searches, EachTakesTinyProblemsAndValuesThatAreNotFinite) {
    const auto wild = [](bs::bit_view bits) {
        const double infinity = std::numeric_limits<double>::infinity();
        return bits[0] ? std::nan("") : bits[bits.size() / 2] ? -infinity : count_ones(bits);
    };
    for (const bs::any_search& search : cli::every_search()) {
        for (const std::size_t size : {1U, 2U, 3U, 9U}) {
            EXPECT_EQ(
                run({size, wild}, {.evaluations = size < 9 ? size + 1 : 400}, search).bits.size(),
                size);
        }
        EXPECT_EQ(run({30, wild}, {.evaluations = 8000, .target = 28}, search).value, 28)
            << search.name();
    }
}

TEST(OnePlusOne, FlipsAsManyBitsAsItsDistributionSays) {
    constexpr std::size_t n = 40;
    for (const bool heavy_tailed : {false, true}) {
        double weights = 0;
        double mean = 0; // of a binomial, given that it is not 0
        for (std::size_t a = 1; a <= (heavy_tailed ? n / 2 : 1); ++a) {
            const auto strength = static_cast<double>(a);
            weights += std::pow(strength, -1.5);
            mean += std::pow(strength, -1.5) * strength / (1 - std::pow(1 - strength / n, n));
        }
        double flips = 0;
        const test_problem only_zeros{
            n, [&](bs::bit_view bits) { return flips += count_ones(bits), -count_ones(bits); }};
        run(only_zeros, {.evaluations = 20'001, .start = {bs::bit_vector{n}}},
            bs::one_plus_one{.heavy_tailed = heavy_tailed});
        EXPECT_NEAR(flips / 20'000, mean / weights, 0.025 * mean / weights);
    }
}

TEST(GeneticAlgorithm, AChildHasWhatItsParentsShareAndHalfOfTheRest) {
    const bs::bit_vector mother{std::string(1000, '1') + std::string(500, '0')};
    const bs::bit_vector father{std::string(1500, '0')};
    std::size_t mixed = 0;
    for (std::uint64_t seed = 1; seed <= 200; ++seed) {
        std::string child;
        const test_problem flat{1500,
                                [&](bs::bit_view bits) { return child = bits.to_string(), 0.0; }};
        run(flat, {.seed = seed, .population = 2, .evaluations = 3, .start = {mother, father}},
            bs::genetic_algorithm{.flips = 0.01});
        const auto ones = std::count(child.begin(), child.begin() + 1000, '1');
        EXPECT_TRUE(ones <= 1 || ones >= 999 || std::abs(ones - 500) < 70) << ones;
        EXPECT_LE(std::count(child.begin() + 1000, child.end(), '1'), 1);
        mixed += ones > 1 && ones < 999 ? 1 : 0;
    }
    EXPECT_NEAR(static_cast<double>(mixed), 100, 25); // the two parents are drawn independently
    EXPECT_EQ(error_of([] {
                  run({9, rugged}, {.population = 0}, bs::genetic_algorithm{});
              }),
              "population is 0, but must lie between 1 and 1000000");
}

TEST(UnivariateMarginals, SamplesEachBitWithItsShareOfTheSelectedWithinTheMargins) {
    constexpr std::size_t size = 70;
    bs::detail::index_list ones(size);
    for (std::size_t bit = 0; bit < size; ++bit) {
        ones[bit] = bit % 11;
    }
    bs::detail::bit_chances chances{size};
    chances.assign(ones, 10);
    bs::random_engine random{1};
    bs::bit_vector bits{size};
    std::vector<double> seen(size);
    constexpr int samples = 40'000;
    for (int i = 0; i < samples; ++i) {
        chances.sample(bits, random);
        bits.for_each_one([&](std::size_t bit) { ++seen.at(bit); });
    }
    for (std::size_t bit = 0; bit < size; ++bit) {
        const double p =
            std::clamp(static_cast<double>(ones[bit]) / 10, 1.0 / size, 1 - 1.0 / size);
        EXPECT_NEAR(seen[bit] / samples, p, 4 * std::sqrt(p * (1 - p) / samples)) << bit;
    }
}

TEST(SimulatedAnnealing, TakesTheSameCourseWhateverTheScaleOfTheObjective) {
    const auto course = [](double scale) {
        std::vector<std::string> tried;
        const test_problem scaled{50, [&](bs::bit_view bits) {
                                      return tried.push_back(bits.to_string()),
                                             scale * rugged(bits);
                                  }};
        run(scaled, {.evaluations = 3000}, bs::simulated_annealing{});
        return tried;
    };
    const auto plain = course(1);
    EXPECT_GT(std::set(plain.begin(), plain.end()).size(), 1000U); // it is not frozen
    EXPECT_EQ(course(0x1p-80), plain);
    EXPECT_EQ(course(0x1p80), plain);
}

TEST(PopulationPyramid, ClustersTheBitsThatVaryTogether) {
    // Bit i copies source i % 5, inverted for odd i. Those from 15 on copy it four times in five.
    bs::random_engine random{1};
    bs::detail::solution_pool members{20};
    while (members.size() < 200) {
        const bs::bit_vector sources = random_bits(5, 0.5, random);
        bs::bit_vector bits{20};
        for (std::size_t i = 0; i < 20; ++i) {
            bits[i] = (sources[i % 5] != (i % 2 == 1)) != (i >= 15 && random.below(5) == 0);
        }
        members.set(members.size(), bits, {});
    }
    const auto tree = bs::detail::learn_linkage(members, random);
    ASSERT_EQ(tree.size(), 13U); // five of three bits, five of four, and three above those
    std::set<std::set<std::size_t>> smallest;
    for (std::size_t i = 0; i < 10; ++i) {
        smallest.emplace(tree[i].begin(), tree[i].end());
    }
    for (std::size_t i = 0; i < 5; ++i) {
        EXPECT_TRUE(smallest.contains({i, i + 5, i + 10}));
        EXPECT_TRUE(smallest.contains({i, i + 5, i + 10, i + 15}));
    }
}

TEST(PopulationPyramid, SolvesTrapsThatMutationCannot) {
    const bs::options given{.evaluations = 15'000, .target = 80};
    EXPECT_EQ(run({80, spread_traps}, given, bs::population_pyramid{}).value, 80);
    EXPECT_EQ(run({80, spread_traps}, given, bs::default_search{}).value, 80);
    EXPECT_LT(run({80, spread_traps}, given, bs::one_plus_one{}).value, 80);
}

TEST(Searches, OrderKeysAsAStableSortDoes) {
    bs::random_engine random{1};
    for (std::size_t count = 0; count < 70; ++count) {
        std::vector<double> keys(count);
        std::generate(keys.begin(), keys.end(), [&] { return std::floor(9 * random.uniform()); });
        auto expected = bs::detail::first_indices(count);
        std::stable_sort(expected.begin(), expected.end(),
                         [&](auto a, auto b) { return keys[a] > keys[b]; });
        EXPECT_EQ(bs::detail::by_falling_key(keys, count), expected);
    }
}

} // namespace
