// The library's catalog, compiled once.
#pragma once

#include <bitswarm/core/any_optimizer.hpp>
#include <bitswarm/core/any_transfer.hpp>

namespace cli {

bitswarm::any_optimizer optimizer_named(std::string_view name);
bitswarm::any_transfer transfer_named(std::string_view name);

/// From names and the words `all` (those of the paper) and `every`, each once.
std::vector<bitswarm::any_optimizer> optimizers_named(const std::vector<std::string>& names);
std::vector<bitswarm::any_transfer> transfers_named(const std::vector<std::string>& names);

} // namespace cli
