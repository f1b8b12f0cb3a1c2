// Names the option that asked for more memory or threads than there are.
#pragma once

#include "arguments.hpp"

#include <bitswarm/core/options.hpp>

#include <unistd.h>

namespace cli {

/// Linux grants memory that it does not have and later kills the process without a word, so a
/// number of runs that cannot fit is refused before the first. Each of `samples` has `each` runs.
inline void require_memory_for(std::size_t each, std::size_t samples, std::size_t shards = 1) {
    bs::detail::require_between("--runs", each, 1, bs::detail::most_runs);
    const std::size_t runs = each * samples / std::max<std::size_t>(shards, 1);
    constexpr double least_bytes_of_a_run = 256; // its figures, its bits and its history
    const auto pages = static_cast<double>(::sysconf(_SC_PHYS_PAGES));
    const double memory = pages * static_cast<double>(::sysconf(_SC_PAGESIZE));
    if (pages > 0 && static_cast<double>(runs) * least_bytes_of_a_run > memory) {
        throw std::runtime_error{
            concat("there is not enough memory for the results of ", runs, " runs; lower --runs")};
    }
}

/// Of the options that memory grows with, names those that `command` was given.
inline std::string lack_of_memory(const CLI::App& command) {
    std::vector<std::string> given;
    for (const char* const name :
         {"--runs", "--population", "--threads", "--items", "--elements", "--density"}) {
        if (const CLI::Option* option = command.get_option_no_throw(name);
            option != nullptr && option->count() > 0) {
            given.push_back(concat(name, " ", option->results().back()));
        }
    }
    if (!given.empty()) {
        return "there is not enough memory for this with " + bs::detail::join(given, " and ");
    }
    return concat("there is not enough memory for this input",
                  command.get_option_no_throw("--threads") == nullptr
                      ? ""
                      : "; fewer --threads or --runs, or a smaller --population, need less");
}

/// Does `work`, which is that of `command`.
template <class Work> auto naming_shortages(const CLI::App& command, const Work& work) {
    try {
        return work();
    } catch (const std::bad_alloc&) {
        throw std::runtime_error{lack_of_memory(command)};
    } catch (const std::system_error& error) {
        if (error.code() != std::errc::resource_unavailable_try_again) {
            throw;
        }
        throw std::runtime_error{"the system cannot start that many threads; lower --threads"};
    }
}

} // namespace cli
