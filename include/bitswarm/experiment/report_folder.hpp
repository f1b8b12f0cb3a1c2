// Writes a report as files: its tables in each format, and what the figures are drawn from.
#pragma once

#include <bitswarm/core/any_transfer.hpp>
#include <bitswarm/core/measure_transfer.hpp>
#include <bitswarm/detail/replace_file.hpp>
#include <bitswarm/experiment/report.hpp>

namespace bitswarm {
namespace detail {

inline constexpr std::uint64_t report_version = 1;

/// Calls `visit(instance, algorithm, runs)` for each pair that has runs, in the study's order.
template <class Visit> void for_each_sample(const experiment::results& found, Visit visit) {
    for (const auto& task : found.instances) {
        for (const auto& method : found.algorithms) {
            const auto runs = found.runs.find({task.name, method.name});
            if (runs != found.runs.end() && !runs->second.empty()) {
                visit(task.name, method.name, runs->second);
            }
        }
    }
}

inline experiment::cell exact(double value) { return {value, -6}; }
inline experiment::cell exact(std::uint64_t count) { return {static_cast<double>(count), 0}; }

/// The mean over the runs of the best value after `evaluations`; empty until all are feasible.
inline std::optional<double> mean_best(const std::vector<experiment::run_record>& runs,
                                       std::uint64_t evaluations) {
    double sum = 0;
    for (const auto& run : runs) {
        const auto next =
            std::partition_point(run.history.begin(), run.history.end(),
                                 [&](const auto& each) { return each.evaluations <= evaluations; });
        if (next == run.history.begin() || (next - 1)->violation > 0) {
            return {};
        }
        sum += (next - 1)->value;
    }
    return std::isfinite(sum) ? std::optional{sum / static_cast<double>(runs.size())}
                              : std::nullopt;
}

inline std::vector<experiment::table> figure_data(const experiment::results& found) {
    experiment::table methods{"algorithms", "", {"algorithm", "optimizer", "transfer"}};
    experiment::table values{"values", "", {"instance", "algorithm", "value"}};
    experiment::table curves{"convergence", "", {"instance", "algorithm", "evaluations", "mean"}};
    experiment::table members{
        "population",
        "",
        {"instance", "algorithm", "generation", "rank", "value", "distance", "nearest"}};
    for (const auto& method : found.algorithms) {
        methods.rows.push_back({method.name, method.optimizer, method.transfer});
    }
    for_each_sample(
        found, [&](const std::string& task, const std::string& method, const auto& runs) {
            std::uint64_t longest = 0;
            for (const experiment::run_record& run : runs) {
                longest = std::max(longest, run.evaluations);
                if (is_valid(run)) {
                    values.rows.push_back({task, method, exact(run.value)});
                }
                for (const experiment::member_record& each : run.members) {
                    members.rows.push_back({task, method, exact(each.generation),
                                            exact(std::uint64_t{each.rank}), exact(each.value),
                                            exact(std::uint64_t{each.distance}),
                                            join(each.nearest, " ")});
                }
            }
            constexpr int points = 60; // closer together at the start, where the curve is steep
            for (int i = 1; i <= points; ++i) {
                const auto spent = static_cast<std::uint64_t>(
                    std::ceil(static_cast<double>(longest) * i * i / (points * points)));
                if (const auto mean = mean_best(runs, spent)) {
                    curves.rows.push_back({task, method, exact(spent), exact(*mean)});
                }
            }
        });
    return {methods, values, curves, members};
}

inline std::vector<experiment::table> transfer_data(const std::vector<any_transfer>& transfers) {
    experiment::table curves{"transfer_curves", "", {"transfer", "x", "t"}};
    experiment::table shares{"transfer_shares", "", {"transfer", "standard", "inverted"}};
    for (const any_transfer& function : transfers) {
        for (int i = -1000; i <= 1000; ++i) {
            curves.rows.push_back({function.name(), exact(i / 200.0), exact(function(i / 200.0))});
        }
        shares.rows.push_back({function.name(), exact(transfer::share_of_ones(function)),
                               exact(transfer::share_of_ones(function, rule::inverted))});
    }
    return {curves, shares};
}

} // namespace detail

namespace experiment {

/// Writes each of `tables` as ID.md, ID.tex and ID.csv, and under data/ what the figures need.
/// `transfers` are the functions whose curves are to be drawn.
inline void write_report(const std::filesystem::path& folder, const results& found,
                         const std::vector<table>& tables,
                         const std::vector<any_transfer>& transfers = {}) {
    const auto save = [](const std::filesystem::path& path, const table& source,
                         table_format kind) {
        detail::replace_file(path, [&](std::ostream& out) { write(out, source, kind); });
    };
    detail::make_folder(folder / "data");
    const table format{"format", "", {"version"}, {{detail::exact(detail::report_version)}}};
    table index{"tables", "", {"id", "caption"}};
    for (const table& each : tables) {
        save(folder / (each.id + ".md"), each, table_format::markdown);
        save(folder / (each.id + ".tex"), each, table_format::latex);
        save(folder / (each.id + ".csv"), each, table_format::csv);
        index.rows.push_back({each.id, each.caption});
    }
    for (const auto& group : {std::vector{format, index}, detail::figure_data(found),
                              detail::transfer_data(transfers)}) {
        for (const table& each : group) {
            save(folder / "data" / (each.id + ".csv"), each, table_format::csv);
        }
    }
}

} // namespace experiment
} // namespace bitswarm
