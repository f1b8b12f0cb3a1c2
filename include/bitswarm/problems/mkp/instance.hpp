#pragma once

#include <bitswarm/core/detail/access.hpp>
#include <bitswarm/detail/hash.hpp>
#include <bitswarm/problems/detail/fixed_point.hpp>
#include <bitswarm/problems/detail/problem_limits.hpp>

namespace bitswarm::mkp {

/// The data of a multidimensional knapsack problem: each item has a profit, and a weight in each
/// constraint. With one constraint it is the 0-1 knapsack.
class instance {
public:
    /// `weights[k][i]` is what item i takes of `capacities[k]`.
    instance(std::vector<double> profits, std::vector<std::vector<double>> weights,
             std::vector<double> capacities)
        : profits_{std::move(profits)},
          weights_{std::move(weights)},
          capacities_{std::move(capacities)},
          profit_unit_{"profits", profits_} {
        detail::require_between("the number of items", size(), 1, detail::longest_side);
        detail::require_between("the number of constraints", constraints(), 1,
                                detail::longest_side);
        if (weights_.size() != constraints()) {
            detail::refuse("there are ", constraints(), " capacities, but ", weights_.size(),
                           " rows of weights");
        }
        for (std::size_t k = 0; k < constraints(); ++k) {
            if (weights_[k].size() != size()) {
                detail::refuse("constraint ", k, " has ", weights_[k].size(),
                               " weights, but there are ", size(), " profits");
            }
            if (!(capacities_[k] >= 0)) {
                detail::refuse("a capacity is ", capacities_[k], ", but must not be negative");
            }
            weight_units_.emplace_back("weights", weights_[k]);
        }
        for (const double each : profits_) {
            whole_profits_.push_back(profit_unit_.nearest(each));
        }
    }

    std::size_t size() const noexcept { return profits_.size(); }
    std::size_t constraints() const noexcept { return capacities_.size(); }
    std::span<const double> profits() const noexcept { return profits_; }
    std::span<const double> weights(std::size_t constraint) const {
        return weights_.at(constraint);
    }
    std::span<const double> capacities() const noexcept { return capacities_; }

    double profit(bit_view selection) const {
        detail::require_size(selection, size());
        double sum = 0;
        selection.for_each_one([&](std::size_t item) { sum += whole_profits_[item]; });
        return profit_unit_.value_of(sum);
    }

    double weight(bit_view selection, std::size_t constraint) const {
        detail::require_size(selection, size());
        const detail::fixed_point& unit = weight_units_.at(constraint);
        double sum = 0;
        selection.for_each_one(
            [&](std::size_t item) { sum += unit.up(weights_[constraint][item]); });
        return unit.value_of(sum);
    }

    bool feasible(bit_view selection) const {
        for (std::size_t k = 0; k < constraints(); ++k) {
            if (weight(selection, k) > capacities_[k]) {
                return false;
            }
        }
        return true;
    }

    /// Of the data, however its file was laid out.
    std::uint64_t checksum() const noexcept {
        auto sum = detail::hasher{}.add("mkp").add_all(profits_).add_all(capacities_);
        for (const auto& row : weights_) {
            sum.add_all(row);
        }
        return sum.value();
    }

private:
    friend detail::access;

    std::vector<double> profits_;
    std::vector<std::vector<double>> weights_;
    std::vector<double> capacities_;
    detail::fixed_point profit_unit_;
    std::vector<detail::fixed_point> weight_units_;
    std::vector<double> whole_profits_;
};

} // namespace bitswarm::mkp
