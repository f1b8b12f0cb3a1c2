#include "support/support.hpp"

#include <bitswarm/detail/text/real_from_text.hpp>

#include <random>

namespace {

template <class T> std::string read_back(std::string_view text) {
    const auto value = bs::detail::real_from_text<T>(bs::detail::lower_case(text));
    return value ? bs::detail::to_text(*value) : "refused";
}

TEST(RealFromText, ReadsWhatTheStandardAsksOfFromChars) {
    for (const char* const text : {"inf", "-inf", "nan", "5e-324", "-0", "0.1", "-1234.5",
                                   "2.2250738585072014e-308", "1.7976931348623157e+308"}) {
        EXPECT_EQ(read_back<double>(text), text);
    }
    EXPECT_EQ(read_back<double>("-Infinity"), "-inf");
    EXPECT_EQ(read_back<double>("NaN(x_1)"), "nan");
    EXPECT_EQ(read_back<double>("0e99999999999999999999"), "0");
    EXPECT_EQ(read_back<float>("1e-45"), "1e-45");
    EXPECT_EQ(read_back<float>("1e39"), "refused");
    for (const char* const text :
         {"", "-", ".", "0x10", "0x1p3", "1e", "1e+-2", " 1", "1 ", "1,5", "1..5", "--1", "+1",
          "infin", "nan(", "nan())", "1e309", "1e-400"}) {
        EXPECT_EQ(read_back<double>(text), "refused") << text;
    }
}

#ifdef __cpp_lib_to_chars
TEST(RealFromText, AgreesWithFromCharsOnRandomText) {
    const std::array pieces{"0", "1",   "7",  "25", "308", "324", "9007199254740993",
                            ".", ".",   "e",  "E",  "-",   "+",   "e-",
                            "x", "inf", "nan"};
    std::mt19937 random{1};
    int accepted = 0;
    for (int trial = 0; trial < 20'000; ++trial) {
        std::string text;
        for (auto count = 1 + random() % 5; count > 0; --count) {
            text += pieces[random() % pieces.size()];
        }
        double value = 0;
        const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), value);
        const bool whole = error == std::errc{} && end == text.data() + text.size();
        accepted += whole ? 1 : 0;
        ASSERT_EQ(read_back<double>(text), whole ? bs::detail::to_text(value) : "refused") << text;
    }
    EXPECT_GT(accepted, 2000);
}
#endif

} // namespace
