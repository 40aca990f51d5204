#include <cliquary/core/detail/algorithms.hpp>
#include <cliquary/core/detail/light_vector.hpp>
#include <cliquary/core/random_source.hpp>

#include <doctest/doctest.h>

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <string>
#include <utility>
#include <vector>

using namespace cliquary;

TEST_CASE("a light vector does what a standard one does") {
  random_source random(1);
  detail::light_vector<std::string> light;
  std::vector<std::string> standard;
  for (int step = 0; step < 3000; ++step) {
    const std::size_t count = random.below(20);
    const std::string text(30 + random.below(5), 'x'); // too long to do without the heap
    const auto is_odd = [](const std::string& each) { return each.size() % 2 == 1; };
    const auto on_both = [&](auto change) {
      change(light);
      change(standard);
    };
    switch (random.below(standard.empty() ? 4 : 8)) {
    case 0: on_both([&](auto& all) { all.push_back(text); }); break;
    case 1: on_both([&](auto& all) { all.resize(count); }); break;
    case 2: on_both([&](auto& all) { all.resize(count, text); }); break;
    case 3: on_both([&](auto& all) { all.assign(count, text); }); break;
    case 4: on_both([&](auto& all) { all.emplace_back(all.front()); }); break;
    case 5: on_both([&](auto& all) { all.pop_back(); }); break;
    case 6:
      on_both([&](auto& all) {
        auto copy = all;
        all = std::move(copy);
      });
      break;
    default: light.erase_if(is_odd); std::erase_if(standard, is_odd);
    }
    REQUIRE(std::ranges::equal(light, standard));
  }
}

TEST_CASE("a light vector aligns its elements") {
  struct alignas(128) wide {
    char first;
  };
  detail::light_vector<wide> all;
  for (int i = 0; i < 20; ++i) {
    all.push_back({});
    CHECK(reinterpret_cast<std::uintptr_t>(all.data()) % alignof(wide) == 0);
  }
}

TEST_CASE("the algorithms break ties as the standard ones do") {
  namespace algo = detail::algo;
  using entry = std::pair<std::uint64_t, std::size_t>;
  random_source random(2);
  for (std::size_t size = 0; size < 60; ++size) {
    std::vector<entry> all;
    for (std::size_t i = 0; i < size; ++i) {
      all.emplace_back(random.below(5), i);
    }
    constexpr auto key = &entry::first;
    CHECK((algo::max_element(all, {}, key) == std::ranges::max_element(all, {}, key)));
    CHECK((algo::min_element(all, {}, key) == std::ranges::min_element(all, {}, key)));
    algo::sort(all, {}, key);
    REQUIRE(std::ranges::is_sorted(all, {}, key));
    const std::uint64_t wanted = size % 6;
    CHECK((algo::lower_bound(all, wanted, {}, key) ==
           std::ranges::lower_bound(all, wanted, {}, key)));
    CHECK((algo::upper_bound(all, wanted, {}, key) ==
           std::ranges::upper_bound(all, wanted, {}, key)));
  }
}
