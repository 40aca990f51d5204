// Seeded random set families, the same on every platform.
#pragma once

#include <cliquary/core/detail/algorithms.hpp>
#include <cliquary/core/error.hpp>
#include <cliquary/core/random_source.hpp>
#include <cliquary/graph/set_family.hpp>

#include <cmath>
#include <cstddef>
#include <cstdint>
#include <numeric>
#include <vector>

namespace cliquary {

/// Each set holds each element with the chance `density`.
inline set_family random_family(std::size_t sets, std::size_t elements, double density,
                                std::uint64_t seed) {
  if (!(density >= 0 && density <= 1)) {
    throw argument_error("the density must be from 0 to 1");
  }
  random_source random(seed);
  set_family family(sets, elements);
  for (std::size_t set = 0; set < sets; ++set) {
    for (std::size_t element = 0; element < elements; ++element) {
      if (random.fraction() < density) {
        family.insert(set, element);
      }
    }
  }
  return family;
}

namespace detail {

/// Draws i in proportion to (i + 1) to the power of `-exponent`.
class power_law {
public:
  power_law(std::size_t size, double exponent) : sums_(size) {
    for (std::size_t i = 0; i < size; ++i) {
      sums_[i] = std::pow(static_cast<double>(i + 1), -exponent);
    }
    std::partial_sum(sums_.begin(), sums_.end(), sums_.begin());
  }

  std::size_t operator()(random_source& random) const {
    const double drawn = random.fraction() * sums_.back();
    return static_cast<std::size_t>(algo::lower_bound(sums_, drawn) - sums_.begin());
  }

private:
  std::vector<double> sums_;
};

} // namespace detail

/// Like listeners and artists: `pairs` draws, in which the sets' sizes and the elements' popularity
/// both follow a power law.
inline set_family power_law_family(std::size_t sets, std::size_t elements, std::size_t pairs,
                                   std::uint64_t seed) {
  constexpr double of_sets = 0.3;
  constexpr double of_elements = 0.8;
  random_source random(seed);
  const detail::power_law set(sets, of_sets);
  const detail::power_law element(elements, of_elements);
  set_family family(sets, elements);
  for (std::size_t i = 0; i < pairs && sets != 0 && elements != 0; ++i) {
    const std::size_t drawn = set(random);
    family.insert(drawn, element(random));
  }
  return family;
}

} // namespace cliquary
