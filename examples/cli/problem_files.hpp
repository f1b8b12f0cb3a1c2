#pragma once

#include "arguments.hpp"

#include <bitswarm/problems/mkp/problem.hpp>
#include <bitswarm/problems/sukp/problem.hpp>
#include <bitswarm/problems/uflp/problem.hpp>

#include <variant>

namespace cli {

using any_problem =
    std::variant<bs::sukp::problem<bs::sukp::qgros>, bs::sukp::problem<bs::sukp::sgroa>,
                 bs::mkp::problem, bs::uflp::problem>;

struct named_problem {
    std::string name;
    any_problem problem;
};

/// How to read instance files.
class problem_files {
public:
    static constexpr std::array<std::string_view, 4> kinds{"sukp", "mkp", "kp01", "uflp"};

    void declare(CLI::App& command);

    std::string_view kind() const {
        return kinds[choose("problem", kind_.value_or("sukp"), kinds)];
    }

    /// The problem that --index names, or else all of them. The file - is standard input.
    std::vector<named_problem> read_all(const std::string& file) const {
        return read(file, index_);
    }
    /// The problem that --index names, or else the first.
    named_problem read_one(const std::string& file) const {
        return std::move(read(file, index_.value_or(0))[0]);
    }

private:
    std::vector<named_problem> read(const std::string& file,
                                    std::optional<std::size_t> index) const;

    std::optional<std::string> kind_;
    std::optional<std::string> repair_;
    std::optional<std::size_t> index_;
};

/// From a file, or from the bits themselves.
bs::bit_vector solution_of(const std::string& argument, std::size_t size);

} // namespace cli
