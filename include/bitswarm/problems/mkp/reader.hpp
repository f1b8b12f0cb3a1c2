// The public layouts of the multidimensional knapsack; see docs/problems.md.
#pragma once

#include <bitswarm/problems/detail/choose_instance.hpp>
#include <bitswarm/problems/mkp/detail/blocks.hpp>
#include <bitswarm/problems/mkp/detail/or_library.hpp>
#include <bitswarm/problems/mkp/problem.hpp>

namespace bitswarm::mkp {

/// Every problem of a file. `name` stands for the stream in error messages.
inline std::vector<instance> read_all(std::istream& stream, std::string_view name = "input") {
    detail::scanner in{stream, name};
    detail::mkp_titles titles;
    in.skip_titles([&](std::string_view line) { return titles.note(line); });
    switch (in.tokens_left()) {
    case 2:
        return detail::read_mkp_blocks(in, titles);
    case 3:
        return {detail::read_lone_or_library(in, titles.ufllib)};
    default:
        return detail::read_or_library(in,
                                       in.count("the number of problems", detail::longest_side));
    }
}

inline std::vector<instance> read_all(const std::filesystem::path& path) {
    auto stream = detail::open_input(path);
    return read_all(stream, detail::display(path));
}

/// Problem `index`, counted from 0. The whole file is checked, since a lost number shifts the rest.
inline problem read(std::istream& stream, std::size_t index = 0, std::string_view name = "input") {
    return problem{detail::choose_instance(read_all(stream, name), index, name)};
}

inline problem read(const std::filesystem::path& path, std::size_t index = 0) {
    auto stream = detail::open_input(path);
    return read(stream, index, detail::display(path));
}

} // namespace bitswarm::mkp
