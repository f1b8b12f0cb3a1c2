// What marks a file of UflLib: its own reader looks for it, and the knapsack reader, whose layout
// may have just as many numbers, refuses it.
#pragma once

#include <bitswarm/problems/detail/scanner.hpp>

namespace bitswarm::detail {

/// Whether a title is the `FILE: name` with which these files start.
inline bool is_ufllib_title(std::string_view line) {
    return lower_case(line.substr(0, 5)) == "file:";
}

} // namespace bitswarm::detail
