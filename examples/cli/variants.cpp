#include "variants.hpp"

#include "config_file.hpp"
#include "search_settings.hpp"

namespace cli {
namespace {

namespace ex = bs::experiment;

/// A method, and the ways in which it differs from its siblings in the grid.
struct variant {
    method how;
    ex::algorithm named;

    void note(std::string_view difference) {
        named.variant += concat(named.variant.empty() ? "" : " ", difference);
    }
};

/// Replaces each variant for which `applies` by one for each of the values.
template <class Applies, class Change>
void multiply(std::vector<variant>& all, const std::vector<std::string>& values, Applies applies,
              Change change) {
    std::vector<variant> multiplied;
    for (const variant& each : all) {
        if (values.empty() || !applies(each)) {
            multiplied.push_back(each);
            continue;
        }
        for (const std::string& value : values) {
            change(multiplied.emplace_back(each), value);
        }
    }
    all = std::move(multiplied);
}

void vary(std::vector<variant>& all, const bs::setting& wanted,
          const std::vector<method>& methods) {
    const std::string& name = wanted.name;
    const bool of_solver = name == "population" || name == "write_back" || name == "local_search";
    const auto takes_it = [&](const method& each) {
        return of_solver &&
               (each.pair() != nullptr || (name == "population" && has_population(each.search())));
    };
    if (name != "local_search" && std::none_of(methods.begin(), methods.end(), takes_it)) {
        require_parameter(name, methods);
    }
    if (list_items(wanted.value).empty()) {
        refuse("--vary ", name, " has no values");
    }
    multiply(
        all, list_items(wanted.value),
        [&](const variant& each) {
            return name == "local_search" || takes_it(each.how) || each.how.has(name);
        },
        [&](variant& each, const std::string& value) {
            if (name == "local_search") { // the algorithm's name shows it anyway
                const bool tabu =
                    choose("local search", value, search_settings::local_searches) == 1;
                each.how.tabu =
                    tabu ? std::optional{each.how.tabu.value_or(bs::tabu_search{})} : std::nullopt;
                return;
            }
            if (name == "population") {
                each.named.population = parse<std::size_t>(name, value);
            } else if (name == "write_back") {
                each.named.write_back = parse<bool>(name, value);
            } else {
                each.how.set(name, value);
            }
            each.note(concat(name.substr(name.find('.') + 1), "=", value));
        });
}

} // namespace

std::vector<ex::algorithm> variants_of(const std::vector<method>& methods,
                                       const std::vector<std::string>& rules,
                                       const std::vector<std::string>& variations) {
    std::vector<variant> all;
    all.reserve(methods.size());
    for (const method& each : methods) {
        all.push_back({each, {.rule = each.rule}});
    }
    for (const std::string& name : rules) {
        bs::rule_named(name); // refuses a wrong one even if no function takes a rule
    }
    multiply(
        all, rules, [](const variant& each) { return each.how.takes_rule(); },
        [](variant& each, const std::string& rule) {
            each.named.rule = bs::rule_named(rule);
            each.note(to_string(*each.named.rule));
        });
    for (const std::string& text : variations) {
        vary(all, parse_assignment(text), methods);
    }
    std::vector<ex::algorithm> algorithms;
    for (variant& each : all) {
        if (const any_pair* pair = each.how.pair()) {
            each.named.optimizer = pair->optimizer;
            each.named.transfer = pair->transfer;
        } else {
            each.named.search = each.how.search();
        }
        if (each.how.tabu) {
            each.named.local_search = *each.how.tabu;
        }
        algorithms.push_back(each.named);
    }
    return algorithms;
}

} // namespace cli
