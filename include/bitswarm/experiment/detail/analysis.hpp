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
    constexpr std::size_t most = 6;
    if (value == std::floor(value)) {
        return 0;
    }
    const std::string text = to_text(value);
    const bool plain = text.find('e') == std::string::npos;
    return static_cast<int>(plain ? std::min(text.size() - text.find('.') - 1, most) : most);
}

inline double mean_of(std::span<const double> values) {
    const bool unknown = values.empty() || std::any_of(values.begin(), values.end(),
                                                       [](double x) { return std::isnan(x); });
    return unknown ? std::nan("") : precise_summary{precise_copy(values)}.mean.value;
}

/// The runs of one algorithm on one instance.
struct sample {
    sample(std::span<const experiment::run_record> records, direction which)
        : runs{records},
          goal{which} {
        std::vector<double> times;
        for (const experiment::run_record& run : runs) {
            gains.push_back(is_valid(run) ? gain(value_in(run)) : no_gain);
            times.push_back(run.seconds);
            if (is_valid(run)) {
                values.push_back(value_in(run));
            }
        }
        seconds = mean_of(times);
        if (!values.empty()) {
            summary.emplace(values, goal);
        }
    }

    /// Greater is better.
    precise gain(const precise& value) const noexcept {
        return goal == direction::maximise ? value : -value;
    }
    precise mean_gain() const noexcept { return summary ? gain(summary->mean) : no_gain; }
    precise best_gain() const noexcept { return summary ? gain(summary->best) : no_gain; }
    double valid_share() const noexcept {
        return summary ? static_cast<double>(values.size()) / static_cast<double>(runs.size()) : 0;
    }

    /// The share of runs that reach `reference`, allowing for rounding past its seventh digit.
    double success(const precise& reference) const {
        const int decimals = decimals_of(reference.value);
        const double allowance = decimals > 0 ? std::min(0.5 * std::pow(10.0, -decimals),
                                                         1e-7 * std::abs(reference.value))
                                              : 0;
        const auto reached = std::count_if(gains.begin(), gains.end(), [&](const precise& each) {
            const precise shortfall = gain(reference) - each;
            return shortfall.value <= allowance || shortfall.is_zero();
        });
        return static_cast<double>(reached) / static_cast<double>(runs.size());
    }

    /// As `statistics::rpd`.
    double rpd(const precise& value, const precise& reference) const noexcept {
        const precise shortfall = gain(reference - value);
        return shortfall.is_zero() ? 0 : shortfall.value / std::abs(reference.value) * 100;
    }

    static constexpr precise no_gain{-std::numeric_limits<double>::infinity()};

    std::span<const experiment::run_record> runs;
    direction goal;
    std::vector<precise> values; // of the valid runs
    std::vector<precise> gains;  // of all runs, with an invalid one as the worst
    std::optional<precise_summary> summary;
    double seconds = 0;
};

/// Every algorithm on one instance.
struct instance_samples {
    instance_samples(const experiment::results& found, const experiment::instance_record& task)
        : name{task.name},
          goal{task.direction} {
        std::vector<precise> means;
        std::vector<precise> bests;
        std::vector<precise> valid_shares;
        precise leading = sample::no_gain;
        for (const experiment::algorithm_record& method : found.algorithms) {
            const auto runs = found.runs.find({name, method.name});
            const sample& each = samples.emplace_back(
                runs == found.runs.end() ? std::span<const experiment::run_record>{} : runs->second,
                goal);
            means.push_back(each.mean_gain());
            bests.push_back(each.best_gain());
            valid_shares.push_back({each.valid_share()});
            complete = complete && !each.runs.empty();
            for (const precise& value : each.values) {
                decimals = std::max(decimals, decimals_of(value.value));
            }
            if (leading < each.best_gain()) {
                leading = each.best_gain();
                best_found = each.summary->best.value;
                precise_best = each.summary->best;
            }
        }
        mean_order = rank_upward(means).rank;
        best_order = rank_upward(bests).rank;
        // An algorithm with fewer invalid runs is better, whatever its mean.
        const std::vector<double> validity = rank_upward(valid_shares).rank;
        for (std::size_t a = 0; a < samples.size(); ++a) {
            mean_order[a] += validity[a] * static_cast<double>(samples.size());
        }
    }

    /// Nothing is a share of 0, but 0 itself.
    bool has_rpd() const {
        return reference && (*reference != 0 ||
                             std::all_of(samples.begin(), samples.end(), [](const sample& each) {
                                 return !each.summary || (each.summary->best.value == 0 &&
                                                          each.summary->worst.value == 0);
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
    precise precise_best;
    std::optional<double> best_found;
    std::optional<double> reference;
};

} // namespace bitswarm::detail
