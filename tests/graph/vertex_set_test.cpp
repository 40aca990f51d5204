#include <cliquary/core/random_source.hpp>
#include <cliquary/graph/boost_set.hpp>
#include <cliquary/graph/detail/bit_compressor.hpp>
#include <cliquary/graph/word_set.hpp>

#include <doctest/doctest.h>

#include <algorithm>
#include <functional>
#include <vector>

using namespace cliquary;

namespace {

template <class Set>
void check_holds(const Set& set, const std::vector<bool>& expected) {
  std::vector<vertex> members;
  for (vertex v = 0; v < expected.size(); ++v) {
    REQUIRE(set.contains(v) == expected[v]);
    if (expected[v]) {
      members.push_back(v);
    }
  }
  CHECK(std::ranges::equal(set, members));
  CHECK(set.count() == members.size());
  REQUIRE(set.empty() == members.empty());
  if (!members.empty()) {
    CHECK(set.first() == members.front());
    CHECK(set.last() == members.back());
  }
}

template <class Set>
std::pair<Set, std::vector<bool>> random_set(std::size_t size, random_source& random) {
  Set set(size);
  std::vector<bool> model(size);
  for (auto changes = size == 0 ? 0 : random.below(1U << random.below(9)); changes > 0; --changes) {
    const vertex v = random.below(size);
    model[v] = random.below(4) != 0;
    model[v] ? set.insert(v) : set.erase(v);
  }
  return {set, model};
}

} // namespace

TEST_CASE_TEMPLATE("a vertex set behaves as a vector of flags", Set, dynamic_set, fixed_set<192>,
                   boost_set) {
  random_source random(1);
  for (const std::size_t size : {0U, 1U, 63U, 64U, 65U, 128U, 191U, 192U}) {
    for (int round = 0; round < 20; ++round) {
      const auto left = random_set<Set>(size, random);
      const auto right = random_set<Set>(size, random);
      const auto check_operation = [&](const Set& found, auto operation) {
        std::vector<bool> expected(size);
        std::transform(left.second.begin(), left.second.end(), right.second.begin(),
                       expected.begin(), operation);
        check_holds(found, expected);
      };
      check_holds(left.first, left.second);
      check_operation(Set(left.first) &= right.first, std::logical_and{});
      check_operation(Set(left.first) |= right.first, std::logical_or{});
      check_operation(Set(left.first) ^= right.first, std::not_equal_to{});
      check_operation(Set(left.first) -= right.first, std::greater{});
      Set cleared = left.first;
      cleared.clear();
      check_holds(cleared, std::vector<bool>(size));
    }
  }
}

TEST_CASE_TEMPLATE("a compressor packs the selected bits", Compressor, detail::portable_compressor,
                   detail::native_compressor) {
  random_source random(2);
  for (int round = 0; round < 500; ++round) {
    const detail::word sparse = random.next() & random.next();
    for (const detail::word mask : {detail::word{0}, ~detail::word{0}, sparse, ~sparse}) {
      const detail::word bits = random.next();
      detail::word expected = 0;
      for (std::size_t i = detail::word_bits; i-- > 0;) {
        expected = (mask >> i & 1U) == 0 ? expected : expected << 1U | (bits >> i & 1U);
      }
      REQUIRE(Compressor(mask)(bits) == expected);
    }
  }
}
