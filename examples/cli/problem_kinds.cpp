#include "problem_kinds.hpp"

#include <bitswarm/problems/kp01.hpp>
#include <bitswarm/problems/mkp.hpp>
#include <bitswarm/problems/sukp.hpp>
#include <bitswarm/problems/uflp.hpp>

namespace cli {
namespace {

namespace bs = bitswarm;

template <class Problem, class Data> file_contents each_of(std::vector<Data> all) {
    file_contents contents;
    for (Data& each : all) {
        contents.emplace_back(
            [data = std::move(each)]() mutable { return any_problem{Problem{std::move(data)}}; });
    }
    return contents;
}

template <class Problem> file_contents only(Problem problem) {
    std::vector<Problem> all;
    all.push_back(std::move(problem));
    return each_of<Problem>(std::move(all));
}

constexpr auto kinds = std::to_array<problem_kind>({
    {"sukp",
     [](std::istream& in, const reader_settings& how) {
         return how.sgroa ? only(bs::sukp::read<bs::sukp::sgroa>(in, how.file))
                          : only(bs::sukp::read(in, how.file));
     },
     false},
    {"mkp",
     [](std::istream& in, const reader_settings& how) {
         return each_of<bs::mkp::problem>(bs::mkp::read_all(in, how.file));
     },
     true},
    {"kp01",
     [](std::istream& in, const reader_settings& how) {
         return each_of<bs::kp01::problem>(bs::kp01::read_all(in, how.file));
     },
     true},
    {"uflp",
     [](std::istream& in, const reader_settings& how) {
         return only(bs::uflp::read(in, how.file));
     },
     false},
});

} // namespace

std::span<const problem_kind> problem_kinds() { return kinds; }

std::vector<std::string_view> problem_names() {
    std::vector<std::string_view> names(kinds.size());
    std::transform(kinds.begin(), kinds.end(), names.begin(), std::mem_fn(&problem_kind::name));
    return names;
}

} // namespace cli
