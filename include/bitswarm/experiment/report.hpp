// The tables of a paper, from the results of a study.
#pragma once

#include <bitswarm/experiment/detail/analysis.hpp>
#include <bitswarm/experiment/detail/reference_check.hpp>
#include <bitswarm/experiment/table.hpp>

namespace bitswarm {
namespace experiment {

struct report_options {
    /// For RPD and success. If it is empty, the best value found on each instance stands in.
    experiment::references references{};
    /// The algorithm that the others are tested against; by default that with the best mean rank.
    std::string control{};
    double alpha = 0.05;
};

} // namespace experiment

namespace detail {

inline constexpr std::array<std::string_view, 8> table_ids{
    "warnings", "ranking", "friedman", "mean", "best", "rpd", "summary", "comparisons"};

class reporter {
public:
    using cell = experiment::cell;
    using table = experiment::table;

    reporter(const experiment::results& found, const experiment::report_options& how)
        : how_{how},
          warnings_{found.warnings} {
        require_between("alpha", how.alpha, 1e-9, 0.5);
        for (const auto& method : found.algorithms) {
            names_.push_back(method.name);
        }
        for (const auto& task : found.instances) {
            instances_.emplace_back(found, task);
        }
        take_references();
        std::vector<std::vector<double>> means;
        std::vector<std::vector<double>> bests;
        for (const instance_samples& each : instances_) {
            if (each.complete) {
                means.push_back(each.mean_order);
                bests.push_back(each.best_order);
            } else {
                warnings_.push_back(each.name +
                                    " lacks an algorithm, and is left out of the ranking");
            }
        }
        ranked_instances_ = means.size();
        if (names_.size() > 1 && !means.empty()) {
            by_mean_ = statistics::friedman(means);
            by_best_ = statistics::friedman(bests);
        }
        choose_control();
    }

    std::vector<table> tables() const {
        std::vector<table> all;
        if (!warnings_.empty()) {
            all.push_back({"warnings", "Warnings", {"warning"}});
            for (const std::string& each : warnings_) {
                all.back().rows.push_back({each});
            }
        }
        if (by_mean_) {
            all.insert(all.end(), {ranking(), friedman()});
        }
        all.push_back(wide("mean", "Mean value", [](const instance_samples& on, std::size_t a) {
            return mean_cell(on, a);
        }));
        all.push_back(wide("best", "Best value", [](const instance_samples& on, std::size_t a) {
            return best_cell(on, a);
        }));
        all.push_back(wide("rpd", "RPD of the best value from " + reference_kind() + ", in percent",
                           [this](const instance_samples& on, std::size_t a) {
                               return rpd_cell(on, a, &precise_summary::best,
                                               on.leads(on.best_order, a));
                           }));
        all.push_back(summary());
        if (names_.size() > 1) {
            all.push_back(comparisons());
        }
        return all;
    }

private:
    void take_references() {
        std::vector<std::string> names;
        std::transform(instances_.begin(), instances_.end(), std::back_inserter(names),
                       [](const auto& task) { return task.name; });
        const auto values = match_references(names, how_.references);
        for (std::size_t i = 0; i < names.size(); ++i) {
            instance_samples& on = instances_[i];
            std::vector<double> found;
            for (const sample& each : on.samples) {
                for (const precise& value : each.values) {
                    found.push_back(value.value);
                }
            }
            if (how_.references.empty()) {
                on.reference = on.best_found;
            } else if (!values[i].value) {
                warnings_.push_back(concat(on.name, " has no reference value", values[i].doubt));
            } else if (cannot_be_reference(*values[i].value, found, on.goal)) {
                warnings_.push_back(concat("the reference value ", *values[i].value, " of ",
                                           on.name, " cannot be right beside a best value of ",
                                           *on.best_found, ", and is left out"));
            } else {
                on.reference = values[i].value;
            }
        }
    }

    std::string reference_kind() const {
        return how_.references.empty() ? "the best found" : "the reference";
    }

    void choose_control() {
        if (!how_.control.empty()) {
            control_ = static_cast<std::size_t>(
                std::find(names_.begin(), names_.end(), how_.control) - names_.begin());
            if (control_ == names_.size()) {
                refuse_name("algorithm", how_.control, names_);
            }
        } else if (by_mean_) {
            const auto& ranks = by_mean_->mean_ranks;
            control_ = static_cast<std::size_t>(std::min_element(ranks.begin(), ranks.end()) -
                                                ranks.begin());
        }
    }

    static cell count_cell(std::size_t count) { return {static_cast<double>(count), 0}; }

    static cell mean_cell(const instance_samples& on, std::size_t a) {
        const auto& figures = on.samples[a].summary;
        return figures ? precise_cell(figures->mean, std::max(on.decimals, 1),
                                      on.leads(on.mean_order, a))
                       : cell{};
    }
    static cell best_cell(const instance_samples& on, std::size_t a) {
        const auto& figures = on.samples[a].summary;
        return figures ? precise_cell(figures->best, on.decimals, on.leads(on.best_order, a))
                       : cell{};
    }

    /// A given reference is a double, which past 2^53 stands for every integer that rounds to it.
    precise reference_of(const instance_samples& on) const {
        if (how_.references.empty()) {
            return on.precise_best;
        }
        precise given = precise::of(*on.reference);
        if (std::isfinite(given.value) && std::abs(given.value) >= 0x1p53) {
            given.error = std::ldexp(1.0, std::ilogb(given.value) - 53);
        }
        return given;
    }
    cell rpd_cell(const instance_samples& on, std::size_t a, precise precise_summary::*which,
                  bool bold = false) const {
        const sample& each = on.samples[a];
        return each.summary && on.has_rpd()
                   ? cell{each.rpd(*each.summary.*which, reference_of(on)), 2, bold}
                   : cell{};
    }
    cell success_cell(const instance_samples& on, std::size_t a) const {
        return on.reference ? cell{100 * on.samples[a].success(reference_of(on)), 1} : cell{};
    }

    /// Instances down and algorithms across.
    template <class Show> table wide(std::string id, std::string caption, Show show) const {
        table made{std::move(id), std::move(caption), {"instance"}, {}, "algorithm"};
        made.columns.insert(made.columns.end(), names_.begin(), names_.end());
        for (const instance_samples& on : instances_) {
            auto& row = made.rows.emplace_back(1, cell{on.name});
            for (std::size_t a = 0; a < names_.size(); ++a) {
                row.push_back(show(on, a));
            }
        }
        return made;
    }

    table summary() const {
        table made{"summary",
                   "Each algorithm on each instance; RPD and success are in percent of " +
                       reference_kind(),
                   {"instance", "algorithm", "runs", "feasible", "best", "mean", "worst",
                    "deviation", "seconds", "rpd_best", "rpd_mean", "success"}};
        for (const instance_samples& on : instances_) {
            for (std::size_t a = 0; a < names_.size(); ++a) {
                const sample& each = on.samples[a];
                if (each.runs.empty()) {
                    continue;
                }
                made.rows.push_back(
                    {on.name,
                     names_[a],
                     count_cell(each.runs.size()),
                     count_cell(each.values.size()),
                     best_cell(on, a),
                     mean_cell(on, a),
                     each.summary ? precise_cell(each.summary->worst, on.decimals) : cell{},
                     each.summary ? cell{each.summary->deviation, std::max(on.decimals, 1)}
                                  : cell{},
                     {each.seconds, -3},
                     rpd_cell(on, a, &precise_summary::best),
                     rpd_cell(on, a, &precise_summary::mean),
                     success_cell(on, a)});
            }
        }
        return made;
    }

    struct duel {
        statistics::test_result test;
        double a12;
        int verdict; // for the algorithm: 1 better than the control, -1 worse, 0 neither
    };

    duel against_control(const instance_samples& on, std::size_t a) const {
        const auto& own = on.samples[a].gains;
        const auto& other = on.samples[control_].gains;
        const auto test = rank_sum_test(own, other);
        const double a12 = test.statistic / static_cast<double>(own.size() * other.size());
        return {test, a12, test.p >= how_.alpha ? 0 : a12 > 0.5 ? 1 : -1};
    }

    table comparisons() const {
        table made{"comparisons",
                   concat("Rank-sum tests against ", names_[control_], " at the level ", how_.alpha,
                          "; A12 is the chance that a run beats one of ", names_[control_]),
                   {"instance", "algorithm", "u", "p", "a12", "verdict"}};
        for (const instance_samples& on : instances_) {
            for (std::size_t a = 0; a < names_.size(); ++a) {
                if (a != control_ && !on.samples[a].runs.empty() &&
                    !on.samples[control_].runs.empty()) {
                    const duel each = against_control(on, a);
                    made.rows.push_back({on.name,
                                         names_[a],
                                         {each.test.statistic, 1},
                                         {each.test.p, -3},
                                         {each.a12, 3},
                                         each.verdict > 0   ? "win"
                                         : each.verdict < 0 ? "loss"
                                                            : "tie"});
                }
            }
        }
        return made;
    }

    /// The mean of a figure over the ranked instances that have it.
    template <class Show> cell averaged(Show show, int decimals) const {
        std::vector<double> values;
        for (const instance_samples& on : instances_) {
            if (const cell each = on.complete ? show(on) : cell{};
                each.number && !std::isnan(*each.number)) {
                values.push_back(*each.number);
            }
        }
        return values.empty() ? cell{} : cell{mean_of(values), decimals};
    }

    /// Signed-rank tests against the control on the instances' means, with Holm's correction.
    std::vector<double> signed_rank_p() const {
        std::vector<std::vector<precise>> means(names_.size());
        for (const instance_samples& on : instances_) {
            for (std::size_t a = 0; on.complete && a < names_.size(); ++a) {
                means[a].push_back(on.samples[a].mean_gain());
            }
        }
        std::vector<double> raw;
        for (std::size_t a = 0; a < names_.size(); ++a) {
            if (a != control_) {
                raw.push_back(signed_rank_test(means[a], means[control_]).p);
            }
        }
        return holm_around(raw, control_);
    }

    /// Says where RPD and success are over fewer instances than the ranks.
    std::string fewer_instances() const {
        std::size_t with_rpd = 0;
        std::size_t with_reference = 0;
        for (const instance_samples& on : instances_) {
            with_rpd += on.complete && on.has_rpd() ? 1U : 0U;
            with_reference += on.complete && on.reference ? 1U : 0U;
        }
        return with_rpd == ranked_instances_
                   ? ""
                   : concat(", but RPD over ", with_rpd, " and success over ", with_reference);
    }

    table ranking() const {
        table made{"ranking",
                   concat("Ranking over ", ranked_instances_,
                          ranked_instances_ == 1 ? " instance" : " instances", fewer_instances(),
                          "; wins, ties, losses and p-values (Holm) are against ",
                          names_[control_]),
                   {"algorithm", "rank", "rank_by_best", "rpd_best", "rpd_mean", "success",
                    "seconds", "wins", "ties", "losses", "p_friedman", "p_signed_rank"}};
        const auto friedman_p = by_mean_->against(control_);
        const auto paired_p = signed_rank_p();
        const auto rank = [](const statistics::friedman_result& test, std::size_t a) {
            const auto& ranks = test.mean_ranks;
            return cell{ranks[a], 2, ranks[a] == *std::min_element(ranks.begin(), ranks.end())};
        };
        for (std::size_t a = 0; a < names_.size(); ++a) {
            using on = const instance_samples&;
            auto& row = made.rows.emplace_back();
            row = {names_[a],
                   rank(*by_mean_, a),
                   rank(*by_best_, a),
                   averaged(
                       [this, a](on each) { return rpd_cell(each, a, &precise_summary::best); }, 2),
                   averaged(
                       [this, a](on each) { return rpd_cell(each, a, &precise_summary::mean); }, 2),
                   averaged([this, a](on each) { return success_cell(each, a); }, 1),
                   averaged(
                       [a](on each) {
                           return cell{each.samples[a].seconds, 0};
                       },
                       -3)};
            if (a != control_) {
                std::array<std::size_t, 3> tally{};
                for (const instance_samples& each : instances_) {
                    if (each.complete) {
                        ++tally[static_cast<std::size_t>(1 - against_control(each, a).verdict)];
                    }
                }
                row.insert(row.end(), {count_cell(tally[0]),
                                       count_cell(tally[1]),
                                       count_cell(tally[2]),
                                       {friedman_p[a], -3},
                                       {paired_p[a], -3}});
            }
            row.resize(made.columns.size());
        }
        std::sort(made.rows.begin(), made.rows.end(), [](const auto& a, const auto& b) {
            return std::tie(a[1].number, a[0].text) < std::tie(b[1].number, b[0].text);
        });
        return made;
    }

    table friedman() const {
        return {"friedman",
                concat("Friedman's test on the means, and Nemenyi's critical difference of ranks "
                       "at the level ",
                       how_.alpha),
                {"instances", "algorithms", "chi_square", "p", "critical_difference"},
                {{count_cell(ranked_instances_),
                  count_cell(names_.size()),
                  {by_mean_->chi_square, 2},
                  {by_mean_->p, -3},
                  {by_mean_->critical_difference(how_.alpha), 2}}}};
    }

    const experiment::report_options& how_;
    std::vector<std::string> warnings_;
    std::vector<std::string> names_; // of the algorithms
    std::vector<instance_samples> instances_;
    std::size_t ranked_instances_ = 0;
    std::optional<statistics::friedman_result> by_mean_;
    std::optional<statistics::friedman_result> by_best_;
    std::size_t control_ = 0;
};

} // namespace detail

namespace experiment {

/// The tables `warnings`, `ranking`, `friedman`, `mean`, `best`, `rpd`, `summary` and
/// `comparisons`, less those that the results give no ground for.
inline std::vector<table> report(const results& found, const report_options& how = {}) {
    return detail::reporter{found, how}.tables();
}

} // namespace experiment
} // namespace bitswarm
