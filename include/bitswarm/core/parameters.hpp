// A policy lists its parameters once. Range checks, setting by name, manifests and saved states
// all read that list.
#pragma once

#include <bitswarm/detail/dispatch.hpp>
#include <bitswarm/detail/message.hpp>

#include <concepts>
#include <vector>

namespace bitswarm {

namespace detail {
struct parameter_access;
}

/// One entry of the array that a policy's static `parameters()` returns. The member may be a
/// double, a std::size_t or a bool.
template <class Policy> class parameter {
public:
    constexpr parameter(std::string_view name, double Policy::*member, double lowest,
                        double highest) noexcept
        : name_{name},
          real_{member},
          lowest_{lowest},
          highest_{highest} {}
    constexpr parameter(std::string_view name, std::size_t Policy::*member, double lowest,
                        double highest) noexcept
        : name_{name},
          count_{member},
          lowest_{lowest},
          highest_{highest} {}
    constexpr parameter(std::string_view name, bool Policy::*member) noexcept
        : name_{name},
          flag_{member} {}

private:
    friend detail::parameter_access;

    std::string_view name_;
    double Policy::*real_ = nullptr;
    std::size_t Policy::*count_ = nullptr;
    bool Policy::*flag_ = nullptr;
    double lowest_ = 0;
    double highest_ = 1;
};

/// A parameter and its value, as text.
struct setting {
    std::string name;
    std::string value;
    friend bool operator==(const setting&, const setting&) = default;
};

namespace detail {

struct parameter_access {
    /// Calls `visit(name, member, lowest, highest)` for each parameter of `policy`.
    template <class Policy, class Visit>
    static void for_each([[maybe_unused]] Policy& policy, [[maybe_unused]] Visit visit) {
        if constexpr (requires { Policy::parameters(); }) {
            for (const auto& each : Policy::parameters()) {
                each.real_ != nullptr
                    ? visit(each.name_, policy.*each.real_, each.lowest_, each.highest_)
                : each.count_ != nullptr
                    ? visit(each.name_, policy.*each.count_, each.lowest_, each.highest_)
                    : visit(each.name_, policy.*each.flag_, each.lowest_, each.highest_);
            }
        }
    }
};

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
template <class Policy> BITSWARM_COLD Policy checked(Policy policy) {
    parameter_access::for_each(
        policy, [&](std::string_view name, auto value, double lowest, double highest) {
            require_between(concat(name_of(policy), ".", name), static_cast<double>(value), lowest,
                            highest);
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
        parameter_access::for_each(policy, [&](std::string_view name, auto value, double, double) {
            all.push_back({std::string{name}, to_text(value)});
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
    parameter_access::for_each(
        policy, [&]<class T>(std::string_view own, T& member, double, double) {
            names.push_back(own);
            if (own == name) {
                member = parse_value<T>(concat(name_of(policy), ".", name), value);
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
