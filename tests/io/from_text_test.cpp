#include <cliquary/core/random_source.hpp>
#include <cliquary/io/detail/from_text.hpp>
#include <cliquary/io/detail/to_text.hpp>

#include <doctest/doctest.h>

#include <bit>
#include <cmath>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

namespace cliquary::test {

TEST_CASE("reals are read alike with and without std::from_chars") {
  for (const auto read : {detail::from_text<double>, detail::real_by_strtod}) {
    CHECK(read("-12.5e-1") == -1.25);
    CHECK(read(".5") == 0.5);
    CHECK(read("5.E+2") == 500);
    CHECK(read("0e99999999999999999999999") == 0);
    CHECK(read("5e-324") > 0);
    CHECK(read("-Infinity") == -HUGE_VAL);
    for (const char* refused : {"", "-", ".", "+1", " 1", "1 ", "1e", "1e+", "1.2.3", "1,5", "0x10",
                                "--1", "1e309", "1e-400", "1e99999999999999999999999", "info"}) {
      CAPTURE(refused);
      CHECK(read(refused) == std::nullopt);
    }
  }
  random_source random(1);
  for (int round = 0; round < 5000; ++round) {
    if (const auto value = std::bit_cast<double>(random.next()); std::isfinite(value)) {
      CHECK(detail::real_by_strtod(detail::to_text(value)) == value);
    }
    constexpr std::string_view letters = "0012399..-+eE";
    std::string text;
    while (random.below(6) != 0) {
      text += letters[random.below(letters.size())];
    }
    CAPTURE(text);
    CHECK(detail::real_by_strtod(text) == detail::from_text<double>(text));
  }
}

} // namespace cliquary::test
