#pragma once

#include <bitswarm/core/score.hpp>
#include <bitswarm/detail/text/message.hpp>

#include <algorithm>
#include <span>

namespace bitswarm::detail {

/// Whether the values that runs have `found` show a reference to be no optimum or record, but a
/// mark for "unknown", another column, or of the other sign. A record may well be beaten, and a
/// poor search may stay far from it, so the margins are wide.
inline bool cannot_be_reference(double reference, std::span<const double> found, direction goal) {
    if (found.empty()) {
        return false;
    }
    const auto [least, most] = std::minmax_element(found.begin(), found.end());
    const bool maximising = goal == direction::maximise;
    // As gains: greater is better.
    const double given = maximising ? reference : -reference;
    const double worst = maximising ? *least : -*most;
    const double best = maximising ? *most : -*least;
    const bool beaten_tenfold = worst > 0 ? given < worst / 10 : worst < 0 && given < worst * 10;
    const bool out_of_reach = best > 0 && given > 1e6 * best;
    const bool is_placeholder =
        reference == -1 ||
        (reference <= -99 && to_text(-reference).find_first_not_of('9') == std::string::npos);
    const bool negative_cost =
        reference < 0 && *least > 0 && (is_placeholder || *least > -10 * reference);
    return beaten_tenfold || out_of_reach || negative_cost;
}

} // namespace bitswarm::detail
