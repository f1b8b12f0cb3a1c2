#pragma once

#include <bitswarm/core/neighbourhood.hpp>
#include <bitswarm/problems/uflp/detail/costs.hpp>

namespace bitswarm::detail {

/// Opens, closes or swaps a facility. With each customer's cheapest and second cheapest open
/// facility at hand, one pass over the customers prices all swaps for a closed one (Whitaker).
class uflp_neighbourhood {
public:
    explicit uflp_neighbourhood(const uflp_costs& costs)
        : costs_{&costs},
          bits_{costs.opening.size()},
          served_(costs.customers),
          loss_(costs.opening.size()) {}

    /// At least one facility must be open.
    void reset(bit_view bits) {
        bits_.assign(bits);
        for (std::size_t customer = 0; customer < served_.size(); ++customer) {
            serve(customer);
        }
    }

    bit_view bits() const noexcept { return bits_; }

    double value() const noexcept {
        double sum = 0;
        bits_.for_each_one([&](std::size_t facility) { sum += costs_->opening[facility]; });
        for (const service& each : served_) {
            sum += each.first;
        }
        return costs_->unit.value_of(sum);
    }

    void apply(bit_move move) noexcept {
        if (move.add != bit_move::none) {
            bits_.flip(move.add);
            for (std::size_t customer = 0; customer < served_.size(); ++customer) {
                served_[customer].consider(move.add, costs_->row(move.add)[customer]);
            }
        }
        if (move.drop != bit_move::none) {
            bits_.flip(move.drop);
            for (std::size_t customer = 0; customer < served_.size(); ++customer) {
                if (costs_->row(move.drop)[customer] <= served_[customer].second) {
                    serve(customer);
                }
            }
        }
    }

    /// A move's merit is the cost it saves.
    void scan(move_chooser& chooser) noexcept {
        if (bits_.count() > 1) {
            reset_losses();
            for (const service& each : served_) {
                loss_[each.facility] += each.second - each.first;
            }
            bits_.for_each_one([&](std::size_t out) { chooser.offer({.drop = out}, -loss_[out]); });
        }
        for (std::size_t in = 0; in < bits_.size(); ++in) {
            if (!bits()[in]) {
                offer_opening(chooser, in);
            }
        }
    }

private:
    struct service {
        double first = uflp_costs::infinity;
        double second = uflp_costs::infinity;
        std::size_t facility = 0; // the cheapest

        void consider(std::size_t candidate, double cost) noexcept {
            second = std::min(second, std::max(first, cost));
            facility = cost < first ? candidate : facility;
            first = std::min(first, cost);
        }
    };

    void serve(std::size_t customer) noexcept {
        served_[customer] = {};
        bits_.for_each_one([&](std::size_t facility) {
            served_[customer].consider(facility, costs_->row(facility)[customer]);
        });
    }

    void reset_losses() noexcept {
        bits_.for_each_one([&](std::size_t out) { loss_[out] = -costs_->opening[out]; });
    }

    void offer_opening(move_chooser& chooser, std::size_t in) noexcept {
        reset_losses();
        double gain = -costs_->opening[in];
        const auto costs = costs_->row(in);
        for (std::size_t customer = 0; customer < costs.size(); ++customer) {
            const service& now = served_[customer];
            const double with_both = std::min(costs[customer], now.first);
            gain += now.first - with_both;
            loss_[now.facility] += std::min(costs[customer], now.second) - with_both;
        }
        chooser.offer({.add = in}, gain);
        bits_.for_each_one([&](std::size_t out) { chooser.offer({out, in}, gain - loss_[out]); });
    }

    const uflp_costs* costs_;
    bit_vector bits_;
    std::vector<service> served_; // of each customer
    std::vector<double> loss_;    // what closing each open facility would cost
};

} // namespace bitswarm::detail
