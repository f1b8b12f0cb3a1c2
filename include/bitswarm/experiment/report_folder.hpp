// Writes a report as files: its tables in each format, and what the figures are drawn from.
#pragma once

#include <bitswarm/core/any_transfer.hpp>
#include <bitswarm/core/measure_transfer.hpp>
#include <bitswarm/detail/system/replace_file.hpp>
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

struct report_file {
    std::filesystem::path path;
    const experiment::table* source;
    experiment::table_format format;
};

inline std::array<report_file, 3> files_of(const std::filesystem::path& folder, std::string_view id,
                                           const experiment::table* source) {
    return {{{folder / concat(id, ".md"), source, experiment::table_format::markdown},
             {folder / concat(id, ".tex"), source, experiment::table_format::latex},
             {folder / concat(id, ".csv"), source, experiment::table_format::csv}}};
}

/// Makes way for a report. In an earlier one it removes the library's own tables, since some may
/// no longer apply; in any other folder it refuses to replace a file.
inline void make_way(const std::filesystem::path& folder, const std::vector<report_file>& files) {
    std::error_code ignored;
    if (std::filesystem::exists(folder / "data/format.csv", ignored)) {
        for (const std::string_view id : table_ids) {
            for (const report_file& stale : files_of(folder, id, nullptr)) {
                std::filesystem::remove(stale.path, ignored);
            }
        }
        return;
    }
    std::vector<std::filesystem::path> paths{folder / "index.html"}; // the figures will want it
    std::transform(files.begin(), files.end(), std::back_inserter(paths),
                   [](const report_file& each) { return each.path; });
    for (const std::filesystem::path& path : paths) {
        if (std::filesystem::exists(path, ignored)) {
            throw file_error{concat(
                display(path),
                ": would be replaced, but is no part of an earlier report; use another folder")};
        }
    }
}

} // namespace detail

namespace experiment {

/// Writes each of `tables` as ID.md, ID.tex and ID.csv, and under data/ what the figures need.
/// `transfers` are the functions whose curves are to be drawn. It replaces an earlier report, and
/// nothing else.
inline void write_report(const std::filesystem::path& folder, const results& found,
                         const std::vector<table>& tables,
                         const std::vector<any_transfer>& transfers = {}) {
    std::vector<table> data{{"format", "", {"version"}, {{detail::exact(detail::report_version)}}},
                            {"tables", "", {"id", "caption"}}};
    for (const table& each : tables) {
        data[1].rows.push_back({each.id, each.caption});
    }
    const auto append = [&](std::vector<table> more) {
        std::move(more.begin(), more.end(), std::back_inserter(data));
    };
    append(detail::figure_data(found));
    append(detail::transfer_data(transfers));
    std::vector<detail::report_file> files;
    files.reserve(data.size() + 3 * tables.size());
    for (const table& each : data) {
        files.push_back({folder / "data" / (each.id + ".csv"), &each, table_format::csv});
    }
    for (const table& each : tables) {
        const auto three = detail::files_of(folder, each.id, &each);
        files.insert(files.end(), three.begin(), three.end());
    }
    detail::make_way(folder, files);
    detail::make_folder(folder / "data");
    for (const detail::report_file& file : files) {
        detail::replace_file(file.path,
                             [&](std::ostream& out) { write(out, *file.source, file.format); });
    }
}

} // namespace experiment
} // namespace bitswarm
