#include "support/support.hpp"

#include <set>

namespace {

using testing::HasSubstr;

test_solver swarm_solver(const bs::options& given,
                         const bs::any_optimizer& optimizer = bs::particle_swarm{}) {
    return test_solver{repaired_problem(), given, optimizer, bs::transfer::s2{}};
}

TEST(SavedState, ContinuesExactlyForEveryOptimizer) {
    const bs::options given{
        .seed = 4, .evaluations = 700, .restart = 60, .rule = bs::rule::flip, .cache = 50};
    for (const auto& optimizer : all_optimizers()) {
        const auto whole = swarm_solver(given, optimizer).run();
        for (const int steps : {0, 1, 9, 100'000}) {
            auto first = swarm_solver(given, optimizer);
            for (int step = 0; step < steps && first.step(); ++step) {
            }
            auto other_seed = given;
            other_seed.seed = 99;
            auto second = swarm_solver(other_seed, optimizer);
            restore(second, saved(first));
            EXPECT_EQ(trace(second.run()), trace(whole)) << optimizer.name() << " after " << steps;
            EXPECT_EQ(second.best().seed, 4U);
            EXPECT_EQ(second.best().cache_hits, whole.cache_hits);
        }
    }
}

TEST(SavedState, ContinuesFromTheMiddleOfAGenerationWithALargerBudget) {
    auto first = swarm_solver({.evaluations = 107});
    first.run();
    auto second = swarm_solver({.evaluations = 500});
    restore(second, saved(first));
    EXPECT_EQ(trace(second.run()), trace(swarm_solver({.evaluations = 500}).run()));
}

TEST(SavedState, RefusesWhatIsNotItsOwnAndThenIsUnchanged) {
    auto source = swarm_solver({.evaluations = 100});
    source.run();
    const std::string bytes = saved(source);
    auto search = swarm_solver({.evaluations = 200}, bs::particle_swarm{.inertia = 0.5});
    search.step();
    const auto refusal = [&](const std::string& damaged) {
        return error_of<bs::file_error>([&] { restore(search, damaged); });
    };
    EXPECT_THAT(refusal(bytes),
                HasSubstr("saved with optimizer.inertia = 0.3, but this solver has 0.5"));
    EXPECT_THAT(refusal("m=8 n=6"), HasSubstr("not a saved bitswarm state"));
    EXPECT_THAT(refusal(bytes.substr(0, 900)), HasSubstr("ends too early"));
    EXPECT_THAT(refusal(std::string{bytes}.replace(900, 3, "xyz")), HasSubstr("checksum"));
    EXPECT_THAT(refusal(std::string{bytes}.replace(16, 1, "\x07")), HasSubstr("format version 7"));
    EXPECT_EQ(trace(search.run()),
              trace(swarm_solver({.evaluations = 200}, bs::particle_swarm{.inertia = 0.5}).run()));
}

TEST(SavedState, RefusesOtherDataUnlessTheValuesWereTold) {
    const auto on = [](std::function<double(bs::bit_view)> objective) {
        return test_solver{test_problem{20, std::move(objective)},
                           {.evaluations = 60},
                           bs::particle_swarm{},
                           bs::transfer::s2{}};
    };
    auto source = on(rugged);
    source.step();
    auto other = on(count_ones);
    EXPECT_THAT(error_of<bs::file_error>([&] { restore(other, saved(source)); }),
                HasSubstr("saved with another problem"));
    EXPECT_EQ(other.best().evaluations, 0U);

    auto told = on(rugged);
    told.tell(std::vector<double>(told.ask().size(), 1e9));
    auto again = on(rugged);
    restore(again, saved(told));
    EXPECT_EQ(again.best().value, 1e9);
}

template <class Memory> struct remembering : bs::random_search {
    static Memory make_memory(const bs::population& /*parents*/) { return {}; }
};

TEST(SavedState, SavesAUsersMemoryOrSaysWhyNot) {
    struct opaque {
        int count;
    };
    EXPECT_EQ(saved(swarm_solver({}, remembering<std::array<float, 3>>{})).size(),
              saved(swarm_solver({}, bs::random_search{})).size() + 12);
    EXPECT_THAT(error_of<std::logic_error>([] { saved(swarm_solver({}, remembering<opaque>{})); }),
                HasSubstr("needs the member 'void serialize"));
    EXPECT_THAT(
        error_of<std::logic_error>([] { saved(swarm_solver({}, remembering<std::set<int>>{})); }),
        HasSubstr("needs the member 'void serialize"));
}

TEST(SavedState, OpensTheSamplesOfFormatVersion2) {
    const auto check = [](auto make, const fs::path& name, std::uint64_t evaluations) {
        auto search = make();
        restore(search, read_file(sample("version_2" / name)));
        EXPECT_EQ(search.best().evaluations, evaluations);
        EXPECT_EQ(trace(search.run()), trace(make().run()));
    };
    check(
        [] { return swarm_solver({.seed = 6, .population = 5, .evaluations = 300, .cache = 10}); },
        "pair.state", 50);
    const auto limited = bs::noisy(bs::subject_to(test_problem{24, rugged}, bs::at_most(9)));
    check(
        [&] {
            return bs::solver{limited, {.evaluations = 3000}, bs::any_search{bs::default_search{}}};
        },
        "default.state", 2000);
}

TEST(SavedState, OpensTheSampleOfFormatVersion1) {
    const bs::options given{.seed = 6, .population = 5, .evaluations = 300, .cache = 10};
    auto search = swarm_solver(given);
    restore(search, read_file(sample("version_1/solver.state")));
    EXPECT_EQ(search.best().evaluations, 50U);
    EXPECT_EQ(search.best().value, rugged(search.best().bits));
    EXPECT_EQ(trace(search.run()), trace(swarm_solver(given).run()));
}

} // namespace
