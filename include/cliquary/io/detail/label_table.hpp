// Numbers the labels of a file as they come.
#pragma once

#include <cliquary/io/labels.hpp>

#include <algorithm>
#include <charconv>
#include <cstddef>
#include <cstdint>
#include <numeric>
#include <optional>
#include <string>
#include <string_view>
#include <unordered_map>
#include <utility>
#include <vector>

namespace cliquary::detail {

/// The value of a whole number in its shortest spelling. 007 is a name, and not the same as 7.
inline std::optional<std::uint64_t> as_id(std::string_view text) {
  constexpr std::size_t longest = 18;
  std::uint64_t value = 0;
  const char* const end = text.data() + text.size();
  const bool whole = !text.empty() && text.size() <= longest &&
                     (text.front() != '0' || text.size() == 1) &&
                     std::from_chars(text.data(), end, value).ptr == end;
  return whole ? std::optional(value) : std::nullopt;
}

/// Ids are labels and not sizes: memory follows how many there are, not how large.
class label_table {
public:
  [[nodiscard]] std::size_t size() const { return texts_.size(); }

  std::uint32_t index_of(std::string_view text) {
    const auto id = as_id(text);
    numeric_ = numeric_ && id;
    std::uint32_t& known = id && *id < direct_ids ? direct(*id) : others_[std::string(text)];
    if (known == 0) {
      texts_.emplace_back(text);
      known = static_cast<std::uint32_t>(texts_.size());
    }
    return known - 1;
  }

  /// The labels, and the place among them of each index. Numbers are put in ascending order.
  [[nodiscard]] std::pair<labels, std::vector<std::uint32_t>> finish() && {
    std::vector<std::uint32_t> order(size());
    std::iota(order.begin(), order.end(), 0U);
    if (numeric_) {
      std::ranges::sort(order, {}, [&](std::uint32_t i) {
        return std::pair<std::size_t, std::string_view>(texts_[i].size(), texts_[i]);
      });
    }
    std::vector<std::string> texts;
    std::vector<std::uint32_t> places(size());
    for (const std::uint32_t index : order) {
      places[index] = static_cast<std::uint32_t>(texts.size());
      texts.push_back(std::move(texts_[index]));
    }
    return {labels(std::move(texts), numeric_), std::move(places)};
  }

private:
  static constexpr std::uint64_t direct_ids = std::uint64_t{1} << 24U;

  std::uint32_t& direct(std::size_t id) {
    if (id >= direct_.size()) {
      direct_.resize(std::max(id + 1, 2 * direct_.size()));
    }
    return direct_[id];
  }

  std::vector<std::uint32_t> direct_; // each index plus 1
  std::unordered_map<std::string, std::uint32_t> others_;
  std::vector<std::string> texts_;
  bool numeric_ = true;
};

} // namespace cliquary::detail
