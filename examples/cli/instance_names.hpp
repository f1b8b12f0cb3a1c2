// The names of a study's instances. They decide the seeds, so they must not change as it grows.
#pragma once

#include "problem_files.hpp"

#include <filesystem>

namespace cli {

/// Puts before names that are equal as many of their files' folders as tell them apart. An instance
/// that the result folder `out` already holds keeps the name that it has there.
void name_apart(std::vector<named_problem>& tasks, const std::filesystem::path& out);

} // namespace cli
