// Stores studies whose values are not ordinary numbers, continues them, and prints what it reads.
#include <bitswarm/core/make_problem.hpp>
#include <bitswarm/experiment.hpp>
#include <bitswarm/searches/one_plus_one.hpp>

#include <iostream>

int main() {
    namespace bs = bitswarm;
    namespace ex = bs::experiment;
    using limits = std::numeric_limits<double>;
    for (const double value :
         {limits::infinity(), -limits::infinity(), limits::denorm_min(), limits::max()}) {
        const std::string folder = bs::detail::concat("of ", value);
        const ex::study study{
            .instances = {{"flat", bs::make_problem(3, [value](bs::bit_view) { return value; })}},
            .algorithms = {{.search = bs::one_plus_one{}}},
            .runs = 2,
            .options = {.evaluations = 3}};
        ex::run(study, folder);
        const std::size_t earlier = ex::run(study, folder).earlier;
        const ex::results found = ex::read_results({folder});
        ex::write_report(folder + "/report", found, ex::report(found));
        std::cout << earlier << ' ' << found.runs.begin()->second[0].value << '\n';
    }
}
