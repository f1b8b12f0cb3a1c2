// Targets that a double cannot hold, and failures that pass.
#include "support/support.hpp"

namespace {

template <class V> void expect_exact_target(V base, bs::direction goal) {
    const V step = goal == bs::direction::maximise ? V{1} : V{0} - V{1};
    const auto problem = bs::make_problem(40, std::function{[=](bs::bit_view bits) {
                                              return base + step * static_cast<V>(bits.count());
                                          }},
                                          goal);
    for (const V ones : {V{33}, V{40}}) {
        const auto found = bs::solve<bs::one_plus_one>(
            problem, {.evaluations = 5000, .target = base + step * ones});
        EXPECT_EQ(found.reason, bs::stop_reason::target);
        EXPECT_GE(found.bits.count(), static_cast<std::size_t>(ones));
    }
    EXPECT_EQ(bs::solve<bs::one_plus_one>(problem, {.evaluations = 900, .target = base + step * 41})
                  .reason,
              bs::stop_reason::evaluations);
}

TEST(Target, AnIntegerIsMetExactly) {
    for (const auto goal : {bs::direction::maximise, bs::direction::minimise}) {
        expect_exact_target(std::int64_t{1} << 60, goal);
        expect_exact_target(-(std::int64_t{1} << 60), goal);
        expect_exact_target(std::int64_t{INT64_MAX - 50}, goal);
        expect_exact_target(std::uint64_t{UINT64_MAX - 50}, goal);
    }
}

TEST(Target, IsStillAnOptionalDouble) {
    bs::options given;
    EXPECT_TRUE(given.target == std::optional<double>{} && std::optional<double>{} == given.target);
    EXPECT_TRUE(given.target == bs::options{}.target && given.target == std::nullopt);
    given.target = std::optional{(std::int64_t{1} << 60) + 1};
    EXPECT_EQ(given.target.exactly<std::int64_t>(), (std::int64_t{1} << 60) + 1);
    EXPECT_TRUE(given.target == 0x1p60 && given.target > 3 && given.target != bs::options{}.target);
    std::optional<double>& plain = given.target;
    plain = 2.5;
    EXPECT_FALSE(given.target.exactly<std::int64_t>().has_value());
    EXPECT_EQ(given.target.value_or(0), 2.5);
    given.target = {};
    EXPECT_FALSE(given.target.has_value());
}

TEST(Cache, ForgetsAFailureAfterItsGeneration) {
    std::vector<bs::any_search> searches{bs::default_search{}, bs::population_pyramid{},
                                         bs::one_plus_one{}};
    searches.emplace_back(bs::pair_search{cli::optimizer_named("de"), cli::transfer_named("o4")});
    for (const bs::any_search& search : searches) {
        for (const bool in_violation : {false, true}) {
            int failures = 2;
            const auto failing = [&](bs::bit_view bits) {
                return bits.count() == 8 && failures-- > 0 ? std::nan("") : 0;
            };
            const test_problem problem{
                .bits = 8,
                .objective =
                    [&](bs::bit_view bits) {
                        return count_ones(bits) + (in_violation ? 0 : failing(bits));
                    },
                .excess = [&](bs::bit_view bits) { return in_violation ? failing(bits) : 0; }};
            EXPECT_EQ(run(problem, {.evaluations = 5000, .target = 8, .cache = 1000}, search).value,
                      8)
                << search.name();
        }
    }
}

TEST(Cache, GivesUpOnASolutionAfterThreeFailures) {
    const test_problem problem{
        6, [](bs::bit_view bits) { return bits[0] ? std::nan("") : rugged(bits); }};
    const auto found = run(problem, {.evaluations = bs::unlimited}, bs::default_search{});
    EXPECT_GT(found.evaluations, 64U);
    EXPECT_LE(found.evaluations, 32U + 3 * 32);
}

TEST(Cache, CountsLastingFailuresAlikeOnThreads) {
    const test_problem problem{
        9, [](bs::bit_view bits) { return bits[0] ? std::nan("") : rugged(bits); }};
    const auto alone = run(problem, {.evaluations = 400, .batch = 12}, bs::default_search{});
    EXPECT_EQ(
        trace(run(problem, {.evaluations = 400, .threads = 3, .batch = 12}, bs::default_search{})),
        trace(alone));
    EXPECT_EQ(run(problem, {.threads = 3, .cache = 50'000}).cache_hits,
              run(problem, {.cache = 50'000}).cache_hits);
}

} // namespace
