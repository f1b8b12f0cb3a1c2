// The problems that the program reads from files. --problem, its help, `list` and the detection of
// a file's problem all follow from the table in problem_kinds.cpp.
#pragma once

#include <bitswarm/problems/mkp/problem.hpp>
#include <bitswarm/problems/pbo/problem.hpp>
#include <bitswarm/problems/sukp/problem.hpp>
#include <bitswarm/problems/uflp/problem.hpp>

#include <functional>
#include <iosfwd>
#include <variant>

namespace cli {

using any_problem =
    std::variant<bitswarm::sukp::problem<bitswarm::sukp::qgros>,
                 bitswarm::sukp::problem<bitswarm::sukp::sgroa>, bitswarm::mkp::problem,
                 bitswarm::uflp::problem, bitswarm::pbo::problem>;

/// A function for each problem of a file, to be called at most once. Making a problem ready takes
/// longer than reading it, and most commands want only one.
using file_contents = std::vector<std::function<any_problem()>>;

/// What the options say to a reader.
struct reader_settings {
    std::string_view file; ///< for messages
    bool sgroa = false;
};

struct problem_kind {
    std::string_view name;
    /// Throws a `file_error` for a file of any other problem.
    file_contents (*read)(std::istream&, const reader_settings&);
    bool several; ///< whether a file may hold more than one problem
};

/// A file that reads as the first is that problem, whatever else it fits.
std::span<const problem_kind> problem_kinds();

std::vector<std::string_view> problem_names();

/// Whether an argument stands for a function of the PBO suite, and not for a file.
inline bool names_pbo(std::string_view argument) { return argument.starts_with("pbo:"); }

/// A problem that has no `feasible` has no constraints.
template <class P> bool is_feasible(const P& problem, bitswarm::bit_view bits) {
    if constexpr (requires { problem.feasible(bits); }) {
        return problem.feasible(bits);
    } else {
        return true;
    }
}

} // namespace cli
