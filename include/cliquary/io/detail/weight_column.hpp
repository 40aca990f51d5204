// The vertex weights of a file, kept as written until it is known whether all are integers.
#pragma once

#include <cliquary/core/error.hpp>
#include <cliquary/core/item.hpp>
#include <cliquary/core/weight.hpp>
#include <cliquary/io/detail/tokenizer.hpp>

#include <algorithm>
#include <cmath>
#include <concepts>
#include <cstddef>
#include <cstdint>
#include <string>
#include <utility>
#include <variant>
#include <vector>

namespace cliquary::detail {

class weight_column {
public:
  struct entry {
    number weight;
    std::size_t line = 0; ///< 0 until the weight is set.
  };

  explicit weight_column(std::size_t size = 0, std::int64_t unset = 1)
      : entries_(size, entry{unset}) {}

  [[nodiscard]] const std::vector<entry>& entries() const { return entries_; }

  /// Sets a weight from the current line of `text`. Refuses a second, different one.
  void set(vertex v, number weight, const tokenizer& text) {
    entry& known = entries_[v];
    if (known.line != 0 && known.weight != weight) {
      text.fail("vertex " + std::to_string(v + 1) + " has another weight on line " +
                std::to_string(known.line));
    }
    known = {weight, text.line()};
  }

  [[nodiscard]] bool integral() const {
    return std::ranges::all_of(entries_,
                               [](const entry& each) { return each.weight.index() == 0; });
  }

  /// Refuses a weight that `Weight` cannot hold, and positive weights whose sum it cannot.
  template <concepts::weight Weight>
  [[nodiscard]] std::vector<Weight> as(const tokenizer& text) const {
    std::vector<Weight> weights;
    weights.reserve(entries_.size());
    Weight total{};
    std::size_t line = 0;
    for (const entry& each : entries_) {
      line = each.line == 0 ? line : each.line;
      const auto weight = convert<Weight>(each, text);
      if (sum_overflows(total, weight)) {
        throw overflow_error(text.located(line, "the weights could overflow: their sum passes " +
                                                    largest<Weight>()));
      }
      total += std::max(weight, Weight{});
      weights.push_back(weight);
    }
    return weights;
  }

private:
  template <concepts::weight Weight>
  static std::string largest() {
    return std::floating_point<Weight> ? "the largest real number"
                                       : std::to_string(unbounded<Weight>);
  }

  template <concepts::weight Weight>
  static Weight convert(const entry& given, const tokenizer& text) {
    if constexpr (std::integral<Weight>) {
      const auto* whole = std::get_if<std::int64_t>(&given.weight);
      if (whole == nullptr) {
        throw input_error(
            text.located(given.line, "the weight is real, but integers were asked for"));
      }
      if (!std::in_range<Weight>(*whole)) {
        throw overflow_error(text.located(given.line, "the weight would overflow its type"));
      }
    }
    return std::visit([](auto weight) { return static_cast<Weight>(weight); }, given.weight);
  }

  std::vector<entry> entries_;
};

} // namespace cliquary::detail
