// What the runs of `solve` found, as a summary or as JSON.
#pragma once

#include "method.hpp"
#include "summary.hpp"

#include <bitswarm/core/result.hpp>
#include <bitswarm/experiment/statistics.hpp>
#include <bitswarm/experiment/table.hpp>

#include <nlohmann/json.hpp>

#include <iostream>

namespace cli {

template <class V> struct outcome {
    outcome(std::vector<bs::result<V>> all, bs::direction goal) : runs{std::move(all)} {
        std::vector<double> values;
        for (const auto& run : runs) {
            values.push_back(static_cast<double>(run.value));
            best = bs::score{run.value, goal} > bs::score{runs[best].value, goal}
                       ? values.size() - 1
                       : best;
            worst = bs::score{run.value, goal} < bs::score{runs[worst].value, goal}
                        ? values.size() - 1
                        : worst;
            interrupted = interrupted || run.reason == bs::stop_reason::requested;
        }
        summary = bs::statistics::summarise(values, goal);
    }

    template <class Member> double mean_of(Member member) const {
        double sum = 0;
        for (const auto& run : runs) {
            sum += static_cast<double>(run.*member);
        }
        return sum / static_cast<double>(runs.size());
    }

    std::vector<bs::result<V>> runs;
    std::size_t best = 0;
    std::size_t worst = 0;
    bs::statistics::summary summary{};
    bool interrupted = false;
};

inline std::string rounded(double value, int decimals) {
    return bs::experiment::cell{value, decimals}.text;
}

inline std::string describe(const method& how, const bs::options& options) {
    const std::string name = concat(how.search().name(), how.tabu ? "+tabu" : "");
    if (how.pair() == nullptr) {
        return name;
    }
    return concat(name, how.takes_rule() ? concat(", rule ", to_string(options.rule)) : "",
                  ", population ", options.population, options.write_back ? "" : ", no write-back");
}

template <class V>
void print_summary(const named_problem& task, const method& how, const bs::options& options,
                   const outcome<V>& found) {
    using result = bs::result<V>;
    const result& best = found.runs[found.best];
    const bool several = found.runs.size() > 1;
    std::cout
        << summary_line("instance", task.name) << summary_line("algorithm", describe(how, options))
        << summary_line(
               "runs",
               concat(found.runs.size(), several ? ", on average " : ", with ",
                      rounded(found.mean_of(&result::evaluations), 0), " evaluations",
                      how.tabu || best.local_search_steps > 0
                          ? concat(" and ", rounded(found.mean_of(&result::local_search_steps), 0),
                                   " steps")
                          : "",
                      " in ", rounded(found.mean_of(&result::seconds), -3), " s"))
        << summary_line("stopped by", found.interrupted ? "an interruption; this is the best so far"
                                                        : to_string(best.reason))
        << summary_line("best", concat(best.value))
        << summary_line("mean", rounded(found.summary.mean, 2))
        << summary_line("worst", concat(found.runs[found.worst].value))
        << summary_line("deviation", rounded(found.summary.deviation, 2))
        << describe(task.problem, best.bits)
        << summary_line("seed", concat(options.seed, several ? concat("; --seed ", best.seed,
                                                                      " repeats the best run alone")
                                                             : ""));
}

template <class V>
void print_json(const named_problem& task, const method& how, const bs::options& options,
                const outcome<V>& found) {
    using json = nlohmann::ordered_json;
    json runs = json::array();
    for (const auto& run : found.runs) {
        runs.push_back({{"seed", run.seed},
                        {"value", run.value},
                        {"bits", run.bits.to_string()},
                        {"evaluations", run.evaluations},
                        {"generations", run.generations},
                        {"local_search_steps", run.local_search_steps},
                        {"restarts", run.restarts},
                        {"seconds", run.seconds},
                        {"reason", to_string(run.reason)}});
    }
    const any_pair* const pair = how.pair();
    const json all{{"instance", task.name},
                   {"optimizer", pair != nullptr ? pair->optimizer.name() : how.search().name()},
                   {"transfer", pair != nullptr ? pair->transfer.name() : "none"},
                   {"rule", pair != nullptr ? to_string(options.rule) : "none"},
                   {"local_search", how.tabu ? "tabu" : "none"},
                   {"seed", options.seed},
                   {"interrupted", found.interrupted},
                   {"best", found.runs[found.best].value},
                   {"mean", found.summary.mean},
                   {"worst", found.runs[found.worst].value},
                   {"deviation", found.summary.deviation},
                   {"runs", std::move(runs)}};
    std::cout << all.dump(2, ' ', false, json::error_handler_t::replace) << '\n';
}

} // namespace cli
