// The 0-1 knapsack problem: a multidimensional knapsack with one constraint, and its own layouts.
#pragma once

#include <bitswarm/problems/detail/choose_instance.hpp>
#include <bitswarm/problems/kp01/detail/reader.hpp>
#include <bitswarm/problems/mkp/problem.hpp>

namespace bitswarm::kp01 {

using problem = mkp::problem;

/// Every problem of a file. `name` stands for the stream in error messages.
inline std::vector<mkp::instance> read_all(std::istream& stream, std::string_view name = "input") {
    return detail::kp01_reader{stream, name}.read();
}

inline std::vector<mkp::instance> read_all(const std::filesystem::path& path) {
    auto stream = detail::open_input(path);
    return read_all(stream, detail::display(path));
}

/// The first problem.
inline problem read(std::istream& stream, std::string_view name = "input") {
    return problem{std::move(read_all(stream, name)[0])};
}

/// Problem `index`, counted from 0.
inline problem read(const std::filesystem::path& path, std::size_t index = 0) {
    return problem{detail::choose_instance(read_all(path), index, detail::display(path))};
}

} // namespace bitswarm::kp01
