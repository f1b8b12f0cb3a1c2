#pragma once

#include <bitswarm/problems/uflp/detail/neighbourhood.hpp>

namespace bitswarm::uflp {

/// Uncapacitated facility location: open the facilities that minimise their fixed costs plus the
/// cost of serving each customer from the cheapest open one.
class problem {
public:
    using scratch = detail::uflp_scratch;
    static constexpr auto direction = bitswarm::direction::minimise;

    /// `service_costs[customer][facility]`
    problem(const std::vector<double>& fixed_costs,
            const std::vector<std::vector<double>>& service_costs)
        : costs_{fixed_costs, service_costs} {
        double least = detail::uflp_costs::infinity;
        for (std::uint32_t facility = 0; facility < size(); ++facility) {
            if (const double alone = costs_.total({&facility, 1}); alone < least) {
                least = alone;
                best_alone_ = facility;
            }
        }
    }

    /// The number of facilities.
    std::size_t size() const noexcept { return costs_.opening.size(); }
    std::size_t customers() const noexcept { return costs_.customers; }

    scratch make_scratch() const { return {std::vector<std::uint32_t>(size())}; }

    /// The total cost; infinite with no facility open.
    double evaluate(bit_view bits, scratch& space) const {
        detail::require_size(bits, size());
        space.open.clear();
        bits.for_each_one(
            [&](std::size_t i) { space.open.push_back(static_cast<std::uint32_t>(i)); });
        return costs_.unit.value_of(costs_.total(space.open));
    }
    /// The same, for a single call: it allocates its own scratch space.
    double evaluate(bit_view bits) const {
        scratch space;
        return evaluate(bits, space);
    }

    bool feasible(bit_view bits) const {
        detail::require_size(bits, size());
        return !bits.none();
    }

    /// If no facility is open, opens the one that is cheapest alone.
    void repair(bit_span bits) const {
        if (!feasible(bits)) {
            bits.flip(best_alone_);
        }
    }

    detail::uflp_neighbourhood make_neighbourhood() const {
        return detail::uflp_neighbourhood{costs_};
    }

    /// Of the data, however its file was laid out.
    std::uint64_t checksum() const noexcept {
        auto sum =
            detail::hasher{}.add("uflp").add(costs_.unit.value_of(1)).add_all(costs_.opening);
        for (std::size_t facility = 0; facility < size(); ++facility) {
            sum.add_all(costs_.row(facility));
        }
        return sum.value();
    }

private:
    detail::uflp_costs costs_;
    std::uint32_t best_alone_ = 0;
};

} // namespace bitswarm::uflp
