// The vertex weights of a file, kept as written until it is known whether all are integers.
#pragma once

#include <cliquary/core/error.hpp>
#include <cliquary/core/item.hpp>
#include <cliquary/core/weight.hpp>
#include <cliquary/io/detail/line_reader.hpp>
#include <cliquary/io/detail/numbers.hpp>
#include <cliquary/io/labels.hpp>

#include <algorithm>
#include <concepts>
#include <cstddef>
#include <cstdint>
#include <string>
#include <utility>
#include <variant>
#include <vector>

namespace cliquary::detail {

/// Refuses a number that `Weight` cannot hold.
template <concepts::weight Weight>
Weight converted(const file_number& written, const line_reader& text, std::size_t line) {
  const auto* whole = std::get_if<std::int64_t>(&written);
  if constexpr (std::integral<Weight>) {
    if (whole == nullptr) {
      text.fail_at(line, "the weight is real, but integers were asked for");
    }
    if (!std::in_range<Weight>(*whole)) {
      throw overflow_error(text.located(line, "the weight would overflow its type"));
    }
    return static_cast<Weight>(*whole);
  } else {
    return as_double(written);
  }
}

class weight_column {
public:
  struct entry {
    vertex v;
    file_number weight;
    std::size_t line;
  };

  void set(vertex v, file_number weight, std::size_t line) {
    entries_.push_back({v, weight, line});
  }

  /// One for each vertex that has a weight. Refuses a vertex with two different ones.
  const std::vector<entry>& settle(const line_reader& text, const labels& names) {
    const auto place = [](const entry& each) { return std::pair(each.v, each.line); };
    if (!std::ranges::is_sorted(entries_, {}, place)) {
      std::ranges::sort(entries_, {}, place);
    }
    const auto same = [&](const entry& first, const entry& again) {
      if (first.v == again.v && first.weight != again.weight) {
        text.fail_at(again.line, "vertex " + names.shown(first.v) + " has another weight on line " +
                                     std::to_string(first.line));
      }
      return first.v == again.v;
    };
    entries_.erase(std::unique(entries_.begin(), entries_.end(), same), entries_.end());
    return entries_;
  }

  [[nodiscard]] bool integral() const {
    return std::ranges::all_of(entries_,
                               [](const entry& each) { return each.weight.index() == 0; });
  }

  /// With 1 where none is set. Refuses positive weights whose sum `Weight` cannot hold.
  template <concepts::weight Weight>
  [[nodiscard]] std::vector<Weight> as(std::size_t size, const line_reader& text,
                                       const labels& names) {
    std::vector<Weight> weights(size, 1);
    auto total = static_cast<Weight>(size - settle(text, names).size());
    for (const auto& [v, written, line] : entries_) {
      weights[v] = converted<Weight>(written, text, line);
      if (sum_overflows(total, weights[v])) {
        throw overflow_error(
            text.located(line, "the weights could overflow: their sum passes " +
                                   (std::integral<Weight> ? std::to_string(unbounded<Weight>)
                                                          : "the largest real number")));
      }
      total += std::max(weights[v], Weight{});
    }
    return weights;
  }

private:
  std::vector<entry> entries_;
};

} // namespace cliquary::detail
