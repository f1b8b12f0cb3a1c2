#include "method.hpp"

#include <bitswarm/detail/text/line_reader.hpp>

#include <set>

namespace cli {
namespace {

std::string_view last_part(std::string_view name) { return name.substr(name.find('.') + 1); }

/// Whether `name` is `full`, with or without its policy.
bool means(std::string_view name, std::string_view full) {
    return name == full || name == last_part(full);
}

template <class Policy> std::vector<std::string> names_in(const Policy& policy) {
    std::vector<std::string> names;
    for (const bs::setting& each : bs::detail::settings_of(policy)) {
        names.push_back(concat(bs::detail::name_of(policy), ".", each.name));
    }
    return names;
}

bool is_among(std::string_view name, const std::vector<std::string>& names) {
    return std::any_of(names.begin(), names.end(),
                       [&](const auto& full) { return means(name, full); });
}

template <class Method, class Visit> void for_each_policy(Method& how, Visit visit) {
    if (auto* pair = std::get_if<any_pair>(&how.policies)) {
        visit(pair->optimizer);
        visit(pair->transfer);
    } else {
        visit(std::get<bs::any_search>(how.policies));
    }
    if (how.tabu) {
        visit(*how.tabu);
    }
}

} // namespace

bs::any_search method::search() const {
    return std::visit([](const auto& each) { return bs::any_search{each}; }, policies);
}

std::vector<std::string> method::parameter_names() const {
    std::vector<std::string> all;
    for_each_policy(*this, [&](const auto& policy) {
        const auto names = names_in(policy);
        all.insert(all.end(), names.begin(), names.end());
    });
    return all;
}

bool method::has(std::string_view name) const { return is_among(name, parameter_names()); }

void method::set(std::string_view name, std::string_view value) {
    for_each_policy(*this, [&](auto& policy) {
        if (is_among(name, names_in(policy))) {
            policy = bs::detail::with_parameter(policy, last_part(name), value);
        }
    });
}

bs::setting parse_assignment(std::string_view text) {
    const std::size_t sign = text.find('=');
    if (sign == std::string_view::npos) {
        refuse("'", text, "' must have the form NAME=VALUE");
    }
    std::string name = bs::detail::lower_case(bs::detail::trimmed(text.substr(0, sign)));
    std::replace(name.begin(), name.end(), '-', '_');
    return {name, std::string{bs::detail::trimmed(text.substr(sign + 1))}};
}

void require_parameter(std::string_view name, const std::vector<method>& methods) {
    std::set<std::string> all;
    for (const method& each : methods) {
        const auto names = each.parameter_names();
        all.insert(names.begin(), names.end());
    }
    std::vector<std::string> meant;
    std::copy_if(all.begin(), all.end(), std::back_inserter(meant),
                 [&](const auto& full) { return means(name, full); });
    if (all.empty()) {
        refuse("unknown parameter '", name, "': the chosen policies have none");
    }
    if (meant.empty()) {
        bs::detail::refuse_name("parameter of the chosen policies", name, all);
    }
    if (meant.size() > 1) {
        refuse("the parameter '", name, "' is ambiguous; write ", bs::detail::join(meant, " or "));
    }
}

} // namespace cli
