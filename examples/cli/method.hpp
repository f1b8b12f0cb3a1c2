#pragma once

#include "arguments.hpp"

#include <bitswarm/core/any_optimizer.hpp>
#include <bitswarm/core/any_transfer.hpp>
#include <bitswarm/local_search/tabu_search.hpp>

namespace cli {

/// The policies of a search.
struct method {
    bs::any_optimizer optimizer;
    bs::any_transfer transfer;
    std::optional<bs::tabu_search> tabu;
    std::optional<bs::rule> rule; ///< of a default pair that has its own

    /// Whether `name`, which is PARAMETER or POLICY.PARAMETER, is one of its parameters.
    bool has(std::string_view name) const;
    void set(std::string_view name, std::string_view value);
    /// As POLICY.PARAMETER.
    std::vector<std::string> parameter_names() const;
};

/// NAME=VALUE
bs::setting parse_assignment(std::string_view text);

/// Refuses a parameter that none of the methods has.
void require_parameter(std::string_view name, const std::vector<method>& methods);

} // namespace cli
