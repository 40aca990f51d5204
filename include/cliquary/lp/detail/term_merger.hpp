// Adds up the terms of a row that name one column, which solvers and file formats do not take.
#pragma once

#include <cliquary/lp/detail/checks.hpp>
#include <cliquary/lp/linear_model.hpp>

#include <cstddef>
#include <vector>

namespace cliquary::lp::detail {

class term_merger {
public:
  explicit term_merger(std::size_t columns) : places_(columns) {}

  /// Each column keeps the place of its first term. Takes time in proportion to the terms.
  void merge(std::vector<term>& terms) {
    std::size_t kept = 0;
    for (const term each : terms) {
      check_index(each.column, places_.size());
      std::size_t& place = places_[each.column];
      if (place < kept && terms[place].column == each.column) {
        terms[place].coefficient += each.coefficient;
      } else {
        place = kept++;
        terms[place] = each;
      }
    }
    terms.resize(kept);
  }

private:
  std::vector<std::size_t> places_; // of each column in the last row that had it
};

} // namespace cliquary::lp::detail
