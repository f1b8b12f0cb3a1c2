#pragma once

#include "method.hpp"

#include <bitswarm/experiment/study.hpp>

namespace cli {

/// Each method with each rule, and with each value of the `variations`, which are NAME=A,B.
std::vector<bs::experiment::algorithm> variants_of(const std::vector<method>& methods,
                                                   const std::vector<std::string>& rules,
                                                   const std::vector<std::string>& variations);

} // namespace cli
