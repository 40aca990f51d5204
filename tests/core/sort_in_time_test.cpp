#include <cliquary/core/detail/sort_in_time.hpp>
#include <cliquary/core/random_source.hpp>

#include <doctest/doctest.h>

#include <algorithm>
#include <chrono>
#include <cstdint>
#include <functional>
#include <vector>

using namespace cliquary;

TEST_CASE("a sort in blocks orders all, and loses nothing when the time is up") {
  random_source random(1);
  std::vector<std::uint64_t> numbers(150'000);
  std::ranges::generate(numbers, [&] { return random.next(); });
  auto sorted = numbers;
  std::ranges::sort(sorted);

  detail::sort_in_time(numbers, std::identity{}, deadline(std::chrono::seconds(0), {}));
  CHECK_FALSE(std::ranges::is_sorted(numbers));
  detail::sort_in_time(numbers, std::identity{}, deadline());
  CHECK(numbers == sorted);
}
