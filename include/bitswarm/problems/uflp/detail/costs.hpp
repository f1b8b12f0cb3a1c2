#pragma once

#include <bitswarm/math/detail/aligned_vector.hpp>
#include <bitswarm/math/detail/pack.hpp>
#include <bitswarm/problems/detail/fixed_point.hpp>
#include <bitswarm/problems/detail/problem_limits.hpp>

#include <limits>

namespace bitswarm::detail {

struct uflp_scratch {
    std::vector<std::uint32_t> open; // facilities
};

/// The costs of a facility location problem in whole units, one padded row for each facility.
class uflp_costs {
public:
    static constexpr double infinity = std::numeric_limits<double>::infinity();
    static constexpr std::size_t block = 16; // customers

    uflp_costs(std::span<const double> fixed_costs, const std::vector<std::vector<double>>& service)
        : unit{unit_for(fixed_costs, service)},
          customers{service.size()},
          stride_{round_up(customers, block)},
          service_(fixed_costs.size() * stride_) {
        for (std::size_t facility = 0; facility < fixed_costs.size(); ++facility) {
            opening.push_back(unit.nearest(fixed_costs[facility]));
            for (std::size_t customer = 0; customer < customers; ++customer) {
                service_[facility * stride_ + customer] = unit.nearest(service[customer][facility]);
            }
        }
    }

    std::span<const double> row(std::size_t facility) const noexcept {
        return {&service_[facility * stride_], customers};
    }

    /// With `open` as the list of open facilities.
    double total(std::span<const std::uint32_t> open) const noexcept {
        double sum = 0;
        for (const std::size_t facility : open) {
            sum += opening[facility];
        }
        return sum + dispatch([&]<class Isa>(Isa) BITSWARM_KERNEL {
                   using costs = pack<double, interleaved<Isa>>;
                   costs served = 0.0;
                   for (std::size_t first = 0; first < stride_; first += costs::size) {
                       costs cheapest = infinity;
                       for (const std::size_t facility : open) {
                           cheapest =
                               min(cheapest, costs::load(&service_[facility * stride_ + first]));
                       }
                       served = served + cheapest;
                   }
                   double all = 0;
                   BITSWARM_UNROLL
                   for (std::size_t lane = 0; lane < costs::size; ++lane) {
                       all += served[lane];
                   }
                   return all;
               });
    }

    fixed_point unit;
    std::size_t customers;
    std::vector<double> opening;

private:
    static fixed_point unit_for(std::span<const double> fixed_costs,
                                const std::vector<std::vector<double>>& service) {
        require_between("the number of facilities", fixed_costs.size(), 1, longest_side);
        require_between("the number of customers", service.size(), 1, longest_side);
        // No solution costs more than every facility and each customer's dearest service.
        std::vector<double> all{fixed_costs.begin(), fixed_costs.end()};
        for (const auto& costs : service) {
            if (costs.size() != fixed_costs.size()) {
                refuse("a customer has ", costs.size(), " costs, but there are ",
                       fixed_costs.size(), " facilities");
            }
            all.push_back(*std::max_element(costs.begin(), costs.end()));
        }
        fixed_point found{"costs", all};
        for (const auto& costs : service) {
            found.refine("costs", costs);
        }
        return found;
    }

    std::size_t stride_;
    aligned_vector<double> service_;
};

} // namespace bitswarm::detail
