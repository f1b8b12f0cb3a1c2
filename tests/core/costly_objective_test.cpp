// Objectives that are slow, noisy or fragile.
#include "support/support.hpp"

#include <atomic>
#include <map>
#include <set>

namespace {

bs::any_search pair_named(std::string_view optimizer, std::string_view transfer) {
    return bs::pair_search{cli::optimizer_named(optimizer), cli::transfer_named(transfer)};
}

TEST(Calls, ALimitOnThemIsMetExactlyAndRepeatsSpendNone) {
    for (const bs::any_search& search :
         {pair_named("de", "o4"), bs::any_search{bs::one_plus_one{}}}) {
        std::set<std::string> seen;
        const test_problem problem{30, [&](bs::bit_view bits) {
                                       EXPECT_TRUE(seen.insert(bits.to_string()).second);
                                       return count_ones(bits);
                                   }};
        const auto found = run(problem, {.calls = 2501}, search);
        EXPECT_EQ(found.reason, bs::stop_reason::calls);
        EXPECT_EQ(seen.size(), 2501U);
        EXPECT_EQ(found.calls, 2501U);
        EXPECT_EQ(found.evaluations, found.calls + found.cache_hits);
        EXPECT_GT(found.cache_hits, 300U);
        EXPECT_EQ(trace(run({30, count_ones}, {.threads = 3, .cache = 50, .calls = 900}, search)),
                  trace(run({30, count_ones}, {.cache = 50, .calls = 900}, search)));
        EXPECT_EQ(trace(run({30, count_ones}, {.threads = 3, .calls = 2501}, search)),
                  trace(found));
    }
}

TEST(Calls, APairMaySkipInfeasibleCandidatesAndStartWithFewOnes) {
    std::vector<double> ones;
    const test_problem problem{
        .bits = 600,
        .objective =
            [&](bs::bit_view bits) { return ones.push_back(count_ones(bits)), ones.back(); },
        .excess = [](bs::bit_view bits) { return count_ones(bits) - 60; }};
    for (const auto& search :
         {pair_named("de", "o4"), pair_named("bpso", "s2"), pair_named("ms", "v4")}) {
        ones.clear();
        const auto found = run(
            problem, {.evaluations = 1000, .skip_infeasible = true, .first_ones = 0.05}, search);
        EXPECT_EQ(found.evaluations, 1000U);
        EXPECT_EQ(found.calls, ones.size());
        EXPECT_TRUE(found.feasible);
        EXPECT_LE(*std::max_element(ones.begin(), ones.end()), 60);
        ASSERT_GE(ones.size(), 20U);
        EXPECT_NEAR(std::accumulate(ones.begin(), ones.begin() + 20, 0.0) / 20, 30, 4);
    }
    std::ostringstream text;
    text << run(problem, {.evaluations = 20}) << '\n'
         << run({2, count_ones}, {}, bs::default_search{});
    EXPECT_THAT(text.str(),
                testing::MatchesRegex("NO FEASIBLE SOLUTION; the least violation is 2[0-9][0-9] "
                                      "for [01]+, after 20 evaluations .evaluations.\n"
                                      "value 2 for 11, after 4 evaluations .exhausted."));
}

TEST(Repair, MayDrawRandomNumbersThatFollowTheSeedAlone) {
    struct one_of_many {
        static std::size_t size() { return 40; }
        static double evaluate(bs::bit_view bits) { return rugged(bits); }
        static void repair(bs::bit_span bits, bs::random_engine& random) {
            bits.reset();
            bits.flip(random.below(40));
        }
    };
    const auto with = [](const bs::options& given) {
        return bs::solve<bs::one_plus_one>(one_of_many{}, given);
    };
    std::set<std::string> firsts;
    for (std::uint64_t seed = 1; seed <= 20; ++seed) {
        firsts.insert(
            with({.seed = seed, .evaluations = 1, .start = {bs::bit_vector{40}}}).bits.to_string());
    }
    EXPECT_GT(firsts.size(), 10U);
    EXPECT_EQ(trace(with({.evaluations = 99, .threads = 3, .batch = 5})),
              trace(with({.evaluations = 99, .batch = 5})));
}

TEST(Threads, AnExceptionRepeatsNoCallThatSucceeded) {
    for (const bs::any_search& search :
         {pair_named("random", "s2"), bs::any_search{bs::default_search{}}}) {
        std::mutex mutex;
        std::map<std::string, int> tries;
        std::size_t successes = 0;
        std::size_t crashes = 0;
        const test_problem fragile{60, [&](bs::bit_view bits) {
                                       std::unique_lock lock{mutex};
                                       if (tries[bits.to_string()]++ == 0 &&
                                           bs::detail::solution_key(bits.words()) % 9 == 0) {
                                           ++crashes;
                                           lock.unlock();
                                           std::this_thread::sleep_for(std::chrono::microseconds{
                                               200}); // later calls overtake it
                                           throw std::runtime_error{"crashed"};
                                       }
                                       ++successes;
                                       return rugged(bits);
                                   }};
        const bs::options given{.evaluations = 300, .threads = 3, .batch = 20};
        search_solver solver{fragile, given, search};
        while (error_of<std::runtime_error>([&] { solver.run(); }) == "crashed") {
        }
        EXPECT_GT(crashes, 15U);
        EXPECT_EQ(successes, 300U);
        EXPECT_EQ(trace(solver.best()), trace(run({60, rugged}, given, search)));
    }
}

#ifdef __cpp_lib_jthread
TEST(Threads, AStopIsHeardBetweenCalls) {
    std::stop_source source;
    std::atomic<std::uint64_t> calls = 0;
    std::mutex mutex;
    const test_problem problem{60, [&](bs::bit_view bits) {
                                   const std::lock_guard lock{mutex};
                                   return ++calls == 5 ? void(source.request_stop()) : void(),
                                          rugged(bits);
                               }};
    const auto found = run(problem, {.population = 200, .stop = source.get_token(), .threads = 3});
    EXPECT_EQ(found.reason, bs::stop_reason::requested);
    EXPECT_LE(calls, 5U + 2);
    EXPECT_EQ(found.evaluations, calls);
}
#endif

TEST(Threads, ATimeLimitIsHeardBetweenCalls) {
    const bs::bit_vector start{60};
    EXPECT_EQ(run({60, rugged}, {.population = 200, .seconds = 0, .threads = 3}).evaluations, 1U);
    EXPECT_EQ(
        run({60, rugged}, {.seconds = 0, .start = {start, start, start}, .threads = 3}).evaluations,
        3U);
}

TEST(Threads, EvaluateTheFlipsOfALocalSearchWithTheSameResult) {
    std::mutex mutex;
    std::set<std::thread::id> workers;
    test_problem problem = repaired_problem();
    const auto with = [&](std::size_t threads) {
        return bs::solve(problem, {.evaluations = 500, .threads = threads}, pair_named("de", "o4"),
                         bs::tabu_search{});
    };
    const auto alone = with(1);
    problem.objective = [&](bs::bit_view bits) {
        std::this_thread::sleep_for(std::chrono::microseconds{20}); // which lets the others in
        const std::lock_guard lock{mutex};
        workers.insert(std::this_thread::get_id());
        return rugged(bits);
    };
    EXPECT_EQ(trace(with(3)), trace(alone));
    EXPECT_GT(workers.size(), 1U);
}

TEST(Observer, CanEndTheRun) {
    test_solver search{
        test_problem{60, rugged}, {}, bs::differential_evolution{}, bs::transfer::o4{}};
    const auto& found = search.run([](const auto& so_far) {
        so_far.best().generations == 7 ? so_far.request_stop() : void();
    });
    EXPECT_EQ(found.reason, bs::stop_reason::requested);
    EXPECT_EQ(found.evaluations, 7U * 20);
}

using noisy_solver = bs::solver<decltype(bs::noisy(test_problem{})), bs::any_search>;

/// The ones, with a normal error of 3.
auto noisy_ones(bs::random_engine& noise, bs::direction goal = bs::direction::maximise) {
    return bs::noisy(test_problem{50,
                                  [&](bs::bit_view bits) {
                                      std::array<float, 1> error{};
                                      noise.fill_normal(error);
                                      return count_ones(bits) + 3 * error[0];
                                  },
                                  goal});
}

TEST(Noise, TheTruthLiesWithinThreeStandardErrors) {
    for (const bs::any_search& search :
         {pair_named("de", "o4"), bs::any_search{bs::default_search{}}}) {
        bs::random_engine noise{1};
        int within = 0;
        double bias = 0;
        double wrong_bits = 0;
        for (std::uint64_t seed = 1; seed <= 20; ++seed) {
            const auto goal = seed % 2 == 0 ? bs::direction::maximise : bs::direction::minimise;
            const auto found =
                noisy_solver{noisy_ones(noise, goal), {.seed = seed, .evaluations = 5000}, search}
                    .run();
            const double error = found.value - count_ones(found.bits);
            EXPECT_EQ(found.calls, 5000U);
            EXPECT_NEAR(found.standard_error.value_or(0), 0.3, 0.08);
            within += std::abs(error) <= 3 * found.standard_error.value_or(0) ? 1 : 0;
            bias += (seed % 2 == 0 ? error : -error) / 20;
            wrong_bits += std::abs(count_ones(found.bits) - (seed % 2 == 0 ? 50 : 0)) / 20;
        }
        EXPECT_GE(within, 19);
        EXPECT_NEAR(bias, 0, 0.25);
        EXPECT_LE(wrong_bits, search.name() == "auto" ? 2 : 8) << search.name();
    }
}

TEST(Noise, ARunIsTheSameByAskAndTellAndAfterSaving) {
    for (const bs::any_search& search :
         {pair_named("de", "o4"), bs::any_search{bs::default_search{}}}) {
        const bs::options given{.evaluations = 700, .batch = 4};
        bs::random_engine noise{1};
        const auto problem = noisy_ones(noise);
        const auto whole = noisy_solver{problem, given, search}.run();
        noise = bs::random_engine{1};
        noisy_solver asked{problem, given, search};
        while (!asked.ask().empty()) {
            const std::string state = saved(asked);
            asked = noisy_solver{problem, given, search};
            restore(asked, state);
            answer(asked, problem.objective);
        }
        EXPECT_EQ(trace(asked.best()), trace(whole));
        EXPECT_EQ(asked.best().standard_error, whole.standard_error);

        noisy_solver longer{problem, {.evaluations = 1500, .batch = 4}, search};
        restore(longer, saved(asked));
        EXPECT_EQ(longer.run().evaluations, 1500U);
        EXPECT_NE(longer.best().standard_error.value_or(0), whole.standard_error);
    }
}

TEST(Noise, ATargetMustHoldInTheFinalCalls) {
    bs::random_engine noise{1};
    for (std::uint64_t seed = 1; seed <= 10; ++seed) {
        const auto found = noisy_solver{noisy_ones(noise),
                                        {.seed = seed, .evaluations = 9000, .target = 45},
                                        bs::default_search{}}
                               .run();
        EXPECT_EQ(found.reason, bs::stop_reason::target);
        EXPECT_GE(found.value, 45);
        EXPECT_GE(count_ones(found.bits), 45 - 1);
    }
}

TEST(Noise, NoCallAndNoSolutionIsLostToAnException) {
    std::atomic<std::size_t> calls = 0;
    std::atomic<std::size_t> successes = 0;
    const auto fragile =
        bs::noisy(test_problem{40, [&](bs::bit_view bits) {
                                   if (++calls % 10 == 0) {
                                       std::this_thread::sleep_for(std::chrono::microseconds{200});
                                       throw std::runtime_error{"crashed"};
                                   }
                                   return count_ones(bits) + static_cast<double>(++successes % 3);
                               }});
    struct {
        std::uint64_t count = 0;
        void on_solution(bs::bit_view /*bits*/, double /*value*/) { ++count; }
    } seen;
    noisy_solver search{fragile, {.threads = 3, .batch = 8, .calls = 300}, bs::one_plus_one{}};
    while (error_of<std::runtime_error>([&] { search.run(seen); }) == "crashed") {
    }
    EXPECT_EQ(successes, 300U);
    EXPECT_GE(seen.count, 8 * search.best().generations);
}

TEST(Noise, GoesWithConstraintsInEitherOrderAndWithAnyLimit) {
    bs::random_engine noise{1};
    const auto problem = noisy_ones(noise);
    const auto check = [](const bs::result<double>& found) {
        EXPECT_EQ(found.bits.count(), 9U);
        EXPECT_NEAR(found.value, 9, 4 * found.standard_error.value_or(0));
    };
    check(bs::solve(bs::subject_to(problem, bs::exactly(9)), {.stagnation = 200}));
    check(bs::solve(bs::noisy(bs::subject_to(test_problem{problem}, bs::exactly(9))),
                    {.calls = 300}));
    EXPECT_EQ(error_of([&] { noisy_solver(problem, {.evaluations = 9}, bs::one_plus_one{}); }),
              "a noisy problem needs a budget of at least 10");
}

} // namespace
