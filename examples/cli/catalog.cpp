#include "catalog.hpp"

#include <bitswarm/catalog.hpp>

#include <set>

namespace cli {
namespace {

namespace bs = bitswarm;

template <class Any>
std::vector<Any> expand(const std::vector<std::string>& names, const std::vector<Any>& of_paper,
                        const std::vector<Any>& every, Any (*named)(std::string_view)) {
    std::vector<Any> found;
    std::set<std::string> seen;
    for (const std::string& name : names) {
        const std::string word = bs::detail::lower_case(name);
        for (const Any& each : word == "all"     ? of_paper
                               : word == "every" ? every
                                                 : std::vector{named(name)}) {
            if (seen.insert(each.name()).second) {
                found.push_back(each);
            }
        }
    }
    return found;
}

} // namespace

bs::any_optimizer optimizer_named(std::string_view name) { return bs::optimizer_named(name); }
bs::any_transfer transfer_named(std::string_view name) { return bs::transfer_named(name); }

std::vector<bs::any_optimizer> optimizers_named(const std::vector<std::string>& names) {
    return expand(names, bs::paper_optimizers(), bs::every_optimizer(), optimizer_named);
}

std::vector<bs::any_transfer> transfers_named(const std::vector<std::string>& names) {
    return expand(names, bs::paper_transfers(), bs::every_transfer(), transfer_named);
}

} // namespace cli
