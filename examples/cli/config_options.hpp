#pragma once

#include "arguments.hpp"

namespace cli {

/// Gives each option that the command line left out its value from the config file.
void apply_config(CLI::App& command, const std::string& file);

} // namespace cli
