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
#include <vector>

namespace cliquary::detail {

/// Refuses a number that `Weight` cannot hold.
template <concepts::weight Weight>
Weight converted(const file_number& written, const line_reader& text, std::size_t line) {
  if constexpr (std::integral<Weight>) {
    if (written.is_real()) {
      text.fail_at(line, "the weight is real, but integers were asked for");
    }
    if (!std::in_range<Weight>(written.bits)) {
      throw overflow_error(text.located(line, "the weight would overflow its type"));
    }
    return static_cast<Weight>(written.bits);
  } else {
    return written.as_double();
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
    integral_ = integral_ && !weight.is_real();
  }

  /// One for each vertex that has a weight. Refuses a vertex with two different ones.
  const std::vector<entry>& settle(const line_reader& text, const labels& names) {
    const auto before = [](const entry& a, const entry& b) {
      return a.v != b.v ? a.v < b.v : a.line < b.line;
    };
    if (!std::is_sorted(entries_.begin(), entries_.end(), before)) {
      std::sort(entries_.begin(), entries_.end(), before);
    }
    std::size_t kept = 0;
    for (const entry& each : entries_) {
      if (kept == 0 || entries_[kept - 1].v != each.v) {
        entries_[kept++] = each;
      } else if (entries_[kept - 1].weight != each.weight) {
        text.fail_at(each.line, {"vertex ", names.shown(each.v), " has another weight on line ",
                                 entries_[kept - 1].line});
      }
    }
    entries_.erase(entries_.begin() + static_cast<std::ptrdiff_t>(kept), entries_.end());
    return entries_;
  }

  [[nodiscard]] bool integral() const { return integral_; }
  [[nodiscard]] std::size_t size() const { return entries_.size(); }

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
  bool integral_ = true;
};

} // namespace cliquary::detail
