// A transfer function from one generic lambda, as fast as a built-in one.
#pragma once

#include <bitswarm/core/decode.hpp>
#include <bitswarm/core/parameters.hpp>
#include <bitswarm/math/functions.hpp>

namespace bitswarm {

/// A number that a formula takes, with its default and its range.
struct formula_parameter {
    std::string name;
    double value = 0;
    double lowest = std::numeric_limits<double>::lowest();
    double highest = std::numeric_limits<double>::max();
};

namespace detail {

template <class Formula, std::size_t Count> class formula_transfer {
public:
    formula_transfer(std::string label, Formula given, std::array<formula_parameter, Count> numbers)
        : name{std::move(label)},
          formula_{std::move(given)},
          parameters_{std::move(numbers)} {
        for (const formula_parameter& each : parameters_) {
            require_between(concat(name, ".", each.name), each.value, each.lowest, each.highest);
            if (&each != find(each.name)) {
                refuse(name, " has two parameters named '", each.name, "'");
            }
        }
    }

    double operator()(double x, const transfer_context& context = {}) const {
        return static_cast<double>(call(x, context));
    }

    std::vector<setting> settings() const {
        std::vector<setting> all;
        for (const formula_parameter& each : parameters_) {
            all.push_back({each.name, to_text(each.value)});
        }
        return all;
    }

    /// A copy with one parameter changed, to a number or to what a text says.
    template <class Given> formula_transfer with(std::string_view key, const Given& value) const {
        const formula_parameter* const found = find(key);
        if (found == nullptr) {
            refuse_parameter(*this, key);
        }
        auto changed = parameters_;
        changed.at(static_cast<std::size_t>(found - parameters_.data())).value =
            parse_value<double>(concat(name, ".", key), to_text(value));
        return {name, formula_, std::move(changed)};
    }

    std::string name;

private:
    friend vector_form<formula_transfer>;

    const formula_parameter* find(std::string_view key) const noexcept {
        for (const formula_parameter& each : parameters_) {
            if (each.name == key) {
                return &each;
            }
        }
        return nullptr;
    }

    template <class X>
    BITSWARM_KERNEL auto call(const X& x, const transfer_context& context) const {
        return call(x, context, std::make_index_sequence<Count>{});
    }

    template <class X, std::size_t... I>
    BITSWARM_KERNEL auto call(const X& x, [[maybe_unused]] const transfer_context& context,
                              std::index_sequence<I...> /*parameters*/) const {
        if constexpr (requires { formula_(x, parameters_[I].value...); }) {
            return apply(x, parameters_[I].value...);
        } else if constexpr (requires { formula_(x, context, parameters_[I].value...); }) {
            return apply(x, context, parameters_[I].value...);
        } else {
            static_assert(
                sizeof(X) == 0,
                "bitswarm: a formula must be a lambda that takes 'auto x', then perhaps a "
                "bitswarm::transfer_context, and then a double for each parameter");
            return 0.0;
        }
    }

    template <class... Rest> auto apply(double x, const Rest&... rest) const {
        return formula_(x, rest...);
    }
    template <class Isa, class... Rest>
    BITSWARM_KERNEL auto apply(const floats<Isa>& x, const Rest&... rest) const {
        return call_from_kernel<Isa>(formula_, x, rest...);
    }

    Formula formula_;
    std::array<formula_parameter, Count> parameters_;
};

template <class Formula, std::size_t Count> struct vector_form<formula_transfer<Formula, Count>> {
    BITSWARM_VECTOR_VALUE(x) {
        static_assert(operand<decltype(function.call(x, context))>,
                      "bitswarm: a formula must return a number; for a comparison, write "
                      "bitswarm::math::select(comparison, 1, 0)");
        return function.call(x, context);
    }
};

} // namespace detail

/// `formula(x)` is called with doubles and with packs, so it takes `auto` and uses the functions of
/// `bitswarm::math`. It may take a `transfer_context` after x.
template <class Formula> auto make_transfer(std::string name, Formula formula) {
    return detail::formula_transfer<Formula, 0>{std::move(name), std::move(formula), {}};
}

/// The formula takes the value of each parameter last, as a double. `with` changes one.
template <class Formula, std::size_t Count>
auto make_transfer(
    std::string name, Formula formula,
    const formula_parameter (&parameters)[Count]) { // NOLINT(*-c-arrays): counts a braced list
    return detail::formula_transfer<Formula, Count>{std::move(name), std::move(formula),
                                                    std::to_array(parameters)};
}

} // namespace bitswarm
