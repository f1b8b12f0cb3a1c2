// Runs each method on a set of black-box problems, and prints a row of CSV for each run.
// quality.py makes the tables.
#include "../../examples/cli/catalog.hpp"
#include "held_out_set.hpp"
#include "tuning_set.hpp"

#include <bitswarm/bitswarm.hpp>
#include <bitswarm/problems/pbo.hpp>

#include <iostream>

namespace bs = bitswarm;

namespace {

std::vector<black_box::problem> pbo_set(std::uint64_t seed) {
    std::vector<black_box::problem> all;
    for (std::size_t number = 1; number <= bs::pbo::functions; ++number) {
        const bs::pbo::problem function{number, 100, seed};
        const auto optimum = function.optimum();
        all.push_back(
            {.name = std::to_string(number),
             .bits = function.size(),
             .direction = black_box::maximise,
             .objective =
                 [function, scratch = function.make_scratch()](bs::bit_view bits) mutable {
                     return function.evaluate(bits, scratch);
                 },
             // The trap's fifths are rounded.
             .optimum = optimum ? std::optional{*optimum - 1e-9} : std::nullopt});
    }
    return all;
}

/// A search, or OPTIMIZER/TRANSFER, or OPTIMIZER/TRANSFER/RULE.
std::string run(const black_box::problem& problem, const std::string& method, bs::options given) {
    const auto parts = bs::detail::split(method, '/');
    const bs::any_search search =
        parts.size() == 1
            ? std::get<bs::any_search>(cli::choice_named(method))
            : bs::pair_search{cli::optimizer_named(parts[0]), cli::transfer_named(parts[1])};
    given.rule = parts.size() > 2 ? bs::rule_named(parts[2]) : given.rule;
    given.target = problem.optimum;
    const auto found = bs::solve(problem, given, search);
    return bs::detail::concat(problem.name, ',', to_string(problem.direction), ',', method, ',',
                              given.seed, ',', found.value, ',', found.violation, ',',
                              found.reason == bs::stop_reason::target, ',',
                              found.history.back().evaluations, '\n');
}

} // namespace

int main(int argc, char** argv) try {
    const std::vector<std::string> words{argv + 1, argv + argc};
    if (words.size() < 4 || (words[0] != "pbo" && words[0] != "tuning" && words[0] != "held-out")) {
        throw std::invalid_argument{"usage: black_box pbo|tuning|held-out RUNS CALLS METHOD..."};
    }
    const auto set = words[0] == "pbo"      ? pbo_set
                     : words[0] == "tuning" ? black_box::tuning_set
                                            : black_box::held_out_set;
    const bs::options given{.evaluations = std::stoull(words[2])};
    // Each run has instances of its own, drawn from its seed.
    const auto rows =
        bs::repeat({.runs = std::stoul(words[1])}, given, [&](const bs::options& own) {
            std::string text;
            for (const black_box::problem& problem : set(own.seed)) {
                for (std::size_t i = 3; i < words.size(); ++i) {
                    text += run(problem, words[i], own);
                }
            }
            return text;
        });
    std::cout << "problem,direction,method,seed,value,violation,solved,calls\n"
              << bs::detail::join(rows, "");
} catch (const std::exception& error) {
    std::cerr << error.what() << '\n';
    return 1;
}
