// Results as people read them.
#pragma once

#include "problem_files.hpp"

namespace cli {

/// A line of a summary: the label in a column of its own, and the text wrapped beside it.
std::string summary_line(std::string_view label, std::string_view text);

/// Lines that show a solution: its items, and what it uses of the capacity.
std::string describe(const any_problem& problem, bs::bit_view bits);

} // namespace cli
