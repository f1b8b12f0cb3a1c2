// A policy lists its parameters once. Range checks, setting by name, manifests and saved states
// all read that list.
#pragma once

#include <bitswarm/detail/message.hpp>

#include <concepts>
#include <tuple>
#include <vector>

namespace bitswarm {

/// One entry of the tuple that a policy's static `parameters()` returns.
template <class Policy, class T> struct parameter {
    constexpr parameter(std::string_view key, T Policy::*field, double from = 0,
                        double to = 1) noexcept
        : name{key}, member{field}, lowest{from}, highest{to} {}

    std::string_view name;
    T Policy::*member;
    double lowest;
    double highest;
};

/// A parameter and its value, as text.
struct setting {
    std::string name;
    std::string value;
    friend bool operator==(const setting&, const setting&) = default;
};

namespace detail {

template <class Policy, class Visit> void for_each_parameter([[maybe_unused]] Visit visit) {
    if constexpr (requires { Policy::parameters(); }) {
        std::apply([&](const auto&... each) { (visit(each), ...); }, Policy::parameters());
    }
}

/// Its `name` member or function, if it has one.
template <class Policy> std::string name_of([[maybe_unused]] const Policy& policy) {
    if constexpr (requires { std::string{policy.name()}; }) {
        return std::string{policy.name()};
    } else if constexpr (requires { std::string{policy.name}; }) {
        return std::string{policy.name};
    } else {
        return "unnamed";
    }
}

/// `policy`, once each of its parameters has been found within its range.
template <class Policy> Policy checked(Policy policy) {
    for_each_parameter<Policy>([&](const auto& each) {
        require_between(concat(name_of(policy), ".", each.name),
                        static_cast<double>(policy.*each.member), each.lowest, each.highest);
    });
    return policy;
}

template <class Policy> std::vector<setting> settings_of(const Policy& policy) {
    if constexpr (requires {
                      { policy.settings() } -> std::same_as<std::vector<setting>>;
                  }) {
        return policy.settings();
    } else {
        std::vector<setting> all;
        for_each_parameter<Policy>([&](const auto& each) {
            all.push_back({std::string{each.name}, to_text(policy.*each.member)});
        });
        return all;
    }
}

template <class T> T parse_value(std::string_view name, std::string_view text) {
    if constexpr (std::is_same_v<T, bool>) {
        const std::string word = lower_case(text);
        if (word != "true" && word != "1" && word != "false" && word != "0") {
            refuse(name, " is '", text, "', but must be true or false");
        }
        return word == "true" || word == "1";
    } else {
        const auto value = from_text<T>(text);
        if (!value) {
            refuse(name, " is '", text, "', but must be a ",
                   std::is_floating_point_v<T> ? "number"
                   : std::is_signed_v<T>       ? "whole number"
                                               : "whole number, 0 or more");
        }
        return *value;
    }
}

template <class Policy>
Policy with_parameter(Policy policy, std::string_view name, std::string_view value) {
    std::vector<std::string_view> names;
    bool found = false;
    for_each_parameter<Policy>([&]<class Owner, class T>(const parameter<Owner, T>& each) {
        names.push_back(each.name);
        if (each.name == name) {
            policy.*each.member = parse_value<T>(concat(name_of(policy), ".", name), value);
            found = true;
        }
    });
    if (names.empty()) {
        refuse(name_of(policy), " has no parameters, so '", name, "' cannot be set");
    }
    if (!found) {
        refuse_name(concat("parameter of ", name_of(policy)), name, names);
    }
    return checked(std::move(policy));
}

} // namespace detail
} // namespace bitswarm
