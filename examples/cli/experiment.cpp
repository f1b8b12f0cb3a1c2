#include "catalog.hpp"
#include "cluster.hpp"
#include "commands.hpp"
#include "config_file.hpp"
#include "monitor.hpp"
#include "search_settings.hpp"

#include <csignal>
#include <iostream>

namespace cli {
namespace {

namespace ex = bs::experiment;

struct experiment_request {
    std::optional<std::string> config;
    std::vector<std::string> instances;
    std::vector<std::string> optimizers;
    std::vector<std::string> transfers;
    std::vector<std::string> rules;
    std::vector<std::string> variations;
    std::vector<std::string> snapshots;
    std::size_t runs = ex::study{}.runs;
    std::string out;
    std::string shard = "0/1";
    problem_files files;
    search_settings search;
};

/// Gives each option that the command line left out its value from the config file.
void apply_config(CLI::App& command, const std::string& file) {
    std::ifstream opened = file == "-" ? std::ifstream{} : bs::detail::open_input(file);
    const std::filesystem::path base = std::filesystem::path{file}.parent_path();
    CLI::Option& assignments = *command.get_option("--set"); // these add up, with the flags last
    const std::vector<std::string> from_flags = assignments.results();
    assignments.clear();
    std::set<const CLI::Option*> from_file;
    for (const config_entry& entry : read_config(file == "-" ? std::cin : opened, file)) {
        try {
            std::vector<std::string> valid = option_names(command);
            std::erase_if(valid,
                          [](const auto& name) { return name == "config" || name == "help"; });
            CLI::Option& option =
                *command.get_option("--" + valid[choose("option", entry.key, valid)]);
            if (option.count() > 0 && !from_file.contains(&option)) {
                continue;
            }
            from_file.insert(&option);
            const bool is_path = entry.key == "instances" || entry.key == "out";
            const auto items = list_items(entry.value);
            for (const std::string& item :
                 entry.key == "vary" ? std::vector{bs::detail::join(items, ",")} : items) {
                option.add_result(is_path ? (base / item).string() : item);
            }
            option.run_callback();
        } catch (const CLI::ParseError&) {
            refuse(file, ":", entry.line, ": ", entry.key,
                   " takes one value, once; write decimals with a point");
        } catch (const std::invalid_argument& error) {
            refuse(file, ":", entry.line, ": ", error.what());
        }
    }
    if (!from_flags.empty()) {
        assignments.add_result(from_flags)->run_callback();
    }
}

/// A method, and the ways in which it differs from its siblings in the grid.
struct variant {
    method how;
    ex::algorithm named;

    void note(std::string_view difference) {
        named.variant += concat(named.variant.empty() ? "" : " ", difference);
    }
};

/// Replaces each variant for which `applies` by one for each of the values.
template <class Applies, class Change>
void multiply(std::vector<variant>& all, const std::vector<std::string>& values, Applies applies,
              Change change) {
    std::vector<variant> multiplied;
    for (const variant& each : all) {
        if (values.empty() || !applies(each)) {
            multiplied.push_back(each);
            continue;
        }
        for (const std::string& value : values) {
            change(multiplied.emplace_back(each), value);
        }
    }
    all = std::move(multiplied);
}

void vary(std::vector<variant>& all, const bs::setting& wanted,
          const std::vector<method>& methods) {
    const std::string& name = wanted.name;
    const bool of_solver = name == "population" || name == "write_back" || name == "local_search";
    if (!of_solver) {
        require_parameter(name, methods);
    }
    if (list_items(wanted.value).empty()) {
        refuse("--vary ", name, " has no values");
    }
    multiply(
        all, list_items(wanted.value),
        [&](const variant& each) { return of_solver || each.how.has(name); },
        [&](variant& each, const std::string& value) {
            if (name == "local_search") { // the algorithm's name shows it anyway
                const bool tabu =
                    choose("local search", value, search_settings::local_searches) == 1;
                each.how.tabu =
                    tabu ? std::optional{each.how.tabu.value_or(bs::tabu_search{})} : std::nullopt;
                return;
            }
            if (name == "population") {
                each.named.population = parse<std::size_t>(name, value);
            } else if (name == "write_back") {
                each.named.write_back = parse<bool>(name, value);
            } else {
                each.how.set(name, value);
            }
            each.note(concat(name.substr(name.find('.') + 1), "=", value));
        });
}

std::vector<ex::algorithm> algorithms_of(const experiment_request& request) {
    const auto methods =
        request.search.methods(request.files.kind(), optimizers_named(request.optimizers),
                               transfers_named(request.transfers));
    std::vector<variant> all;
    all.reserve(methods.size());
    for (const method& each : methods) {
        all.push_back({each, {each.optimizer, each.transfer, "", each.rule}});
    }
    std::for_each(request.rules.begin(), request.rules.end(),
                  bs::rule_named); // even if none applies
    multiply(
        all, request.rules,
        [](const variant& each) { return !is_deterministic(each.how.transfer); },
        [](variant& each, const std::string& rule) {
            each.named.rule = bs::rule_named(rule);
            each.note(to_string(*each.named.rule));
        });
    for (const std::string& text : request.variations) {
        vary(all, parse_assignment(text), methods);
    }
    std::vector<ex::algorithm> algorithms;
    for (variant& each : all) {
        each.named.optimizer = each.how.optimizer;
        each.named.transfer = each.how.transfer;
        if (each.how.tabu) {
            each.named.local_search = *each.how.tabu;
        }
        algorithms.push_back(each.named);
    }
    return algorithms;
}

ex::study study_of(const experiment_request& request) {
    ex::study wanted{.algorithms = algorithms_of(request),
                     .runs = request.runs,
                     .options = request.search.options()};
    if (!request.snapshots.empty()) {
        wanted.snapshots.clear();
        for (const std::string& each : request.snapshots) {
            if (each != "none") {
                wanted.snapshots.push_back(parse<std::uint64_t>("--snapshots", each));
            }
        }
    }
    for (const std::string& pattern : request.instances) {
        for (const std::string& file : matching_files(pattern)) {
            for (named_problem& task : request.files.read_all(file)) {
                const auto generations = request.search.preset_generations(task.problem);
                std::visit(
                    [&](auto& problem) {
                        wanted.instances.push_back(
                            ex::instance::with<bs::tabu_search>(task.name, std::move(problem)));
                    },
                    task.problem);
                wanted.instances.back().generations = generations;
            }
        }
    }
    return wanted;
}

ex::run_options shard_of(const experiment_request& request) {
    const auto parts = bs::detail::split(request.shard, '/');
    if (parts.size() != 2) {
        refuse("--shard is '", request.shard, "', but must have the form I/N, with I from 0");
    }
    return {request.search.threads, parse<std::size_t>("--shard's I", parts[0]),
            parse<std::size_t>("--shard's N", parts[1])};
}

exit_status experiment(const experiment_request& request) {
    if (request.instances.empty() || request.out.empty()) {
        refuse(request.instances.empty() ? "--instances" : "--out", " is required");
    }
    ex::run_options how = shard_of(request);
    ex::study wanted = study_of(request);
#ifdef SIGXFSZ
    std::signal(SIGXFSZ, SIG_IGN); // a file-size limit should fail a write, as a full disk does
#endif
    const cluster ranks;
    std::mutex mutex;
    ex::progress now;
    how.on_progress = [&](const ex::progress& latest) {
        const std::lock_guard lock{mutex};
        now = latest;
    };
    const ex::progress last = [&] {
        const monitor watcher{[&](double seconds) {
            const std::lock_guard lock{mutex};
            return ranks.leads() ? progress_bar(now.done, now.total, now.earlier, seconds) : "";
        }};
        wanted.options.stop = watcher.token();
        return ranks.run(wanted, request.out, how);
    }();
    if (last.done < last.total) {
        throw std::runtime_error{concat("interrupted with ", last.done, " of ", last.total,
                                        " runs in ", request.out,
                                        "; the same command finishes the rest")};
    }
    if (ranks.leads()) {
        std::cout << concat(request.out, ": ", last.total, " runs, ", last.done - last.earlier,
                            " of them new\n");
    }
    return done;
}

} // namespace

action experiment_command(CLI::App& command) {
    const auto request = std::make_shared<experiment_request>();
    const auto add_list = [&](const std::string& name, std::vector<std::string>& target,
                              const std::string& help) {
        command.add_option(name, target, help)
            ->type_name("A,B")
            ->delimiter(',')
            ->transform(
                [](const std::string& item) { return std::string{bs::detail::trimmed(item)}; });
    };
    command.add_option("--instances", request->instances, "Instance files")->type_name("FILE");
    command.add_option("--out", request->out, "The result folder; it is continued if it exists")
        ->type_name("DIR");
    command
        .add_option("--config", request->config,
                    "A file of `option = value` lines; flags win over it")
        ->type_name("FILE");
    request->files.declare(command);
    add_list("--optimizers,--optimizer", request->optimizers,
             "Names, all (the paper's six) or every");
    add_list("--transfers,--transfer", request->transfers,
             "Names, all (the paper's twelve) or every");
    add_list("--rules", request->rules, "Try each probabilistic function with each of these");
    command
        .add_option("--vary", request->variations,
                    "Try each value of a parameter, population, write_back or local_search")
        ->type_name("NAME=A,B")
        ->allow_extra_args(false);
    add_number(command, "--runs", request->runs, "Of each algorithm on each instance");
    add_list("--snapshots", request->snapshots,
             "Generations whose population run 0 records, or none [1,100]");
    command
        .add_option("--shard", request->shard, "Do only every Nth run, starting with run I, from 0")
        ->type_name("I/N");
    request->search.declare(command);
    return [request, &command] {
        if (request->config) {
            apply_config(command, *request->config);
        }
        return experiment(*request);
    };
}

} // namespace cli
