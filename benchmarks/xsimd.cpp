// What the library would gain from xsimd: its formulas, with the library's own random numbers.
// Unlike the library's bits, these may differ from the exact formula's, and between processors.
#include "speed.hpp"

#include <xsimd/xsimd.hpp>

namespace {

using batch = xsimd::batch<float>;

/// The bit is `u < formula(x)`, or without `draws`, `0 < formula(x)`.
template <class Formula>
bool time_xsimd(const std::string& name, Formula formula, bool draws = true) {
    const bs::transfer::workload<bs::transfer::s2> source;
    const auto loop = [=, x = std::vector(source.positions().begin(), source.positions().end()),
                       u = std::vector<float>(source.positions().size()),
                       bits = std::vector<float>(source.positions().size()),
                       random = bs::random_engine{1}]() mutable {
        if (draws) {
            random.fill_uniform(u);
        }
        for (std::size_t i = 0; i < x.size(); i += batch::size) {
            const auto one = batch::load_unaligned(&u[i]) < formula(batch::load_unaligned(&x[i]));
            select(one, batch(1.0F), batch(0.0F)).store_unaligned(&bits[i]);
        }
        return bits.data();
    };
    return time_it("decode " + name + "|xsimd", static_cast<double>(source.positions().size()),
                   loop);
}

[[maybe_unused]] const bool xsimd_registered = [] {
    constexpr float pi = std::numbers::pi_v<float>;
    return time_xsimd("s2", [](batch x) { return 1.0F / (1.0F + exp(-x)); }) &&
           time_xsimd("v1", [](batch x) { return abs(erf(x * 0.886226925F)); }) &&
           time_xsimd("v2", [](batch x) { return abs(tanh(x)); }) &&
           time_xsimd("v3", [](batch x) { return abs(x) / sqrt(1.0F + x * x); }) &&
           time_xsimd("v4", [](batch x) { return abs(atan(x * (pi / 2)) * (2 / pi)); }) &&
           time_xsimd(
               "o1", [](batch x) { return sin(2 * pi * x * cos(2 * pi * x)); }, false);
}();

} // namespace
