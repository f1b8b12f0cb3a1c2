// The figures behind a report's tables.
#pragma once

#include <bitswarm/experiment/references.hpp>
#include <bitswarm/experiment/results.hpp>
#include <bitswarm/experiment/statistics.hpp>

namespace bitswarm::detail {

/// A run counts in the statistics if it ended on a feasible solution with a finite value.
inline bool is_valid(const experiment::run_record& run) noexcept {
    return run.violation <= 0 && std::isfinite(run.value);
}

/// The digits after the point that show `value` in full, up to 6.
inline int decimals_of(double value) {
    const std::string text = to_text(value);
    const std::size_t point = text.find('.');
    return point == std::string::npos
               ? 0
               : static_cast<int>(std::min<std::size_t>(text.size() - point - 1, 6));
}

/// The runs of one algorithm on one instance.
struct sample {
    sample(std::span<const experiment::run_record> records, direction which)
        : runs{records},
          goal{which} {
        for (const experiment::run_record& run : runs) {
            const double sign = goal == direction::maximise ? 1 : -1;
            gains.push_back(is_valid(run) ? sign * run.value
                                          : -std::numeric_limits<double>::infinity());
            seconds += run.seconds / static_cast<double>(runs.size());
            if (is_valid(run)) {
                values.push_back(run.value);
            }
        }
        if (!values.empty()) {
            summary = statistics::summarise(values, goal);
        }
    }

    /// An algorithm with fewer invalid runs is better, whatever its mean.
    score by_mean() const noexcept {
        const auto invalid = static_cast<double>(runs.size() - values.size());
        return summary ? score{summary->mean, goal, invalid / static_cast<double>(runs.size())}
                       : score{};
    }
    score by_best() const noexcept { return summary ? score{summary->best, goal} : score{}; }

    /// The share of runs that reach `reference`, allowing for rounding past its seventh digit.
    double success(double reference) const {
        const int decimals = decimals_of(reference);
        const double allowance =
            decimals > 0 ? std::min(0.5 * std::pow(10.0, -decimals), 1e-7 * std::abs(reference))
                         : 0;
        const double needed = (goal == direction::maximise ? reference : -reference) - allowance;
        const auto reached =
            std::count_if(gains.begin(), gains.end(), [&](double gain) { return gain >= needed; });
        return static_cast<double>(reached) / static_cast<double>(runs.size());
    }

    std::span<const experiment::run_record> runs;
    direction goal;
    std::vector<double> values; // of the valid runs
    std::vector<double> gains;  // of all runs: greater is better, and an invalid one is the worst
    std::optional<statistics::summary> summary;
    double seconds = 0;
};

/// Every algorithm on one instance.
struct instance_samples {
    instance_samples(const experiment::results& found, const experiment::instance_record& task)
        : name{task.name},
          goal{task.direction} {
        std::vector<score> means;
        std::vector<score> bests;
        for (const experiment::algorithm_record& method : found.algorithms) {
            const auto runs = found.runs.find({name, method.name});
            const sample& each = samples.emplace_back(
                runs == found.runs.end() ? std::span<const experiment::run_record>{} : runs->second,
                goal);
            means.push_back(each.by_mean());
            bests.push_back(each.by_best());
            complete = complete && !each.runs.empty();
            for (const double value : each.values) {
                decimals = std::max(decimals, decimals_of(value));
            }
            if (each.summary && (!best_found || each.by_best() > score{*best_found, goal})) {
                best_found = each.summary->best;
            }
        }
        mean_order = rank_upward(means).rank;
        best_order = rank_upward(bests).rank;
    }

    /// Nothing is a share of 0, but 0 itself.
    bool has_rpd() const {
        return reference && (*reference != 0 ||
                             std::all_of(samples.begin(), samples.end(), [](const sample& each) {
                                 return !each.summary ||
                                        (each.summary->best == 0 && each.summary->worst == 0);
                             }));
    }

    static bool leads(const std::vector<double>& order, std::size_t algorithm) {
        return order[algorithm] == *std::max_element(order.begin(), order.end());
    }

    std::string name;
    direction goal;
    std::vector<sample> samples;    // of each algorithm
    std::vector<double> mean_order; // greater is better
    std::vector<double> best_order;
    bool complete = true; // every algorithm has a run
    int decimals = 0;
    std::optional<double> best_found;
    std::optional<double> reference;
};

} // namespace bitswarm::detail
