#include "catalog.hpp"
#include "commands.hpp"
#include "monitor.hpp"
#include "search_settings.hpp"

#include <bitswarm/core/repeat.hpp>
#include <bitswarm/core/solver.hpp>
#include <bitswarm/detail/replace_file.hpp>
#include <bitswarm/experiment/statistics.hpp>
#include <bitswarm/experiment/table.hpp>
#include <bitswarm/problems/solution_file.hpp>

#include <nlohmann/json.hpp>

#include <iostream>

namespace cli {
namespace {

struct solve_request {
    std::string file;
    std::vector<std::string> optimizer;
    std::vector<std::string> transfer;
    std::vector<std::string> starts;
    std::optional<std::string> solution_file;
    std::size_t runs = 1;
    bool json = false;
    problem_files files;
    search_settings search;
};

/// The best value of all runs so far, and how many have finished.
template <class V> class live_progress {
public:
    live_progress(std::size_t runs, bs::direction goal) : runs_{runs}, goal_{goal} {}

    template <class Solver> void on_improvement(const Solver& search) {
        const std::lock_guard lock{mutex_};
        if (!best_ || bs::score{search.best().value, goal_} > bs::score{*best_, goal_}) {
            best_ = search.best().value;
        }
    }

    template <class Solver> void on_finish(const Solver& /*search*/) {
        const std::lock_guard lock{mutex_};
        ++done_;
    }

    std::string text(double seconds) {
        const std::lock_guard lock{mutex_};
        return concat(runs_ > 1 ? progress_bar(done_, runs_, 0, seconds)
                                : concat(std::round(10 * seconds) / 10, " s"),
                      best_ ? concat(", best ", *best_) : "");
    }

private:
    std::size_t runs_;
    bs::direction goal_;
    std::mutex mutex_;
    std::size_t done_ = 0;
    std::optional<V> best_;
};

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

template <class P>
outcome<bs::value_of<P>> search(const P& problem, const method& how, bs::options options,
                                const bs::repetition& plan) {
    const bs::direction goal = bs::detail::direction_of(problem);
    live_progress<bs::value_of<P>> progress{plan.runs, goal};
    const monitor watcher{[&](double seconds) { return progress.text(seconds); }};
    options.stop = watcher.token();
    const auto run_with = [&]<class LocalSearch>(const bs::options& own, LocalSearch local) {
        bs::solver<P, bs::any_transfer, bs::any_optimizer, LocalSearch> solver{
            problem, own, how.optimizer, how.transfer, local};
        return bs::result{solver.run(progress)};
    };
    outcome found{bs::repeat(plan, options,
                             [&](const bs::options& own) {
                                 return how.tabu ? run_with(own, *how.tabu)
                                                 : run_with(own, bs::no_local_search{});
                             }),
                  goal};
    found.interrupted = found.interrupted || found.runs.size() < plan.runs;
    return found;
}

std::string rounded(double value, int decimals) {
    return bs::experiment::cell{value, decimals}.text;
}

template <class V>
void print_summary(const named_problem& task, const method& how, const bs::options& options,
                   const outcome<V>& found) {
    using result = bs::result<V>;
    const result& best = found.runs[found.best];
    const bool several = found.runs.size() > 1;
    std::cout
        << summary_line("instance", task.name)
        << summary_line("algorithm", concat(how.optimizer.name(), "/", how.transfer.name(),
                                            how.tabu ? "+tabu" : "",
                                            is_deterministic(how.transfer)
                                                ? ""
                                                : concat(", rule ", to_string(options.rule)),
                                            ", population ", options.population,
                                            options.write_back ? "" : ", no write-back"))
        << summary_line(
               "runs",
               concat(found.runs.size(), several ? ", on average " : ", with ",
                      rounded(found.mean_of(&result::evaluations), 0), " evaluations",
                      how.tabu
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
    const json all{{"instance", task.name},
                   {"optimizer", how.optimizer.name()},
                   {"transfer", how.transfer.name()},
                   {"rule", to_string(options.rule)},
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

exit_status solve(const solve_request& request) {
    const auto one = [](const std::vector<std::string>& names, auto named) {
        return names.empty() ? std::vector<decltype(named(""))>{} : std::vector{named(names[0])};
    };
    const method how =
        request.search.methods(request.files.kind(), one(request.optimizer, optimizer_named),
                               one(request.transfer, transfer_named))[0];
    bs::options options = request.search.options();
    options.rule = how.rule.value_or(options.rule);
    const named_problem task = request.files.read_one(request.file);
    if (!bs::detail::has_limit(options)) {
        options.generations = request.search.preset_generations(task.problem);
    }
    std::visit(
        [&](const auto& problem) {
            for (const std::string& file : request.starts) {
                options.start.push_back(bs::read_solution(file, problem.size()));
            }
            const auto found =
                search(problem, how, options, {request.runs, request.search.threads});
            request.json ? print_json(task, how, options, found)
                         : print_summary(task, how, options, found);
            if (request.solution_file) {
                std::cout.flush();
                bs::detail::replace_file(*request.solution_file, [&](std::ostream& out) {
                    out << found.runs[found.best].bits << '\n';
                });
            }
        },
        task.problem);
    return done;
}

} // namespace

action solve_command(CLI::App& command) {
    const auto request = std::make_shared<solve_request>();
    command.add_option("file", request->file, "The instance; - is standard input")
        ->required()
        ->type_name("FILE");
    request->files.declare(command);
    command
        .add_option("--optimizer", request->optimizer, "As in `bitswarm list` [what measures best]")
        ->type_name("NAME")
        ->expected(1)
        ->allow_extra_args(false);
    command
        .add_option("--transfer", request->transfer, "As in `bitswarm list` [what measures best]")
        ->type_name("NAME")
        ->expected(1)
        ->allow_extra_args(false);
    add_number(command, "--runs", request->runs, "Independent runs");
    request->search.declare(command);
    command.add_option("--start", request->starts, "A solution to start from; may be repeated")
        ->type_name("FILE")
        ->allow_extra_args(false);
    command.add_option("--save", request->solution_file, "Write the best solution to this file")
        ->type_name("FILE");
    command.add_flag("--json", request->json, "Print one JSON object, with every run");
    return [request] { return solve(*request); };
}

} // namespace cli
