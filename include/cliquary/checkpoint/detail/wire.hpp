// Ledgers as bytes, for checkpoints and for messages. docs/long-runs.md gives the format.
#pragma once

#include <cliquary/core/detail/hasher.hpp>
#include <cliquary/core/detail/ledger.hpp>
#include <cliquary/core/error.hpp>
#include <cliquary/core/item.hpp>
#include <cliquary/core/weight.hpp>

#include <algorithm>
#include <bit>
#include <concepts>
#include <cstddef>
#include <cstdint>
#include <list>
#include <optional>
#include <ranges>
#include <string>
#include <string_view>
#include <tuple>
#include <type_traits>

namespace cliquary::detail {

/// Writes each number in seven-bit groups, lowest first, with the high bit set where more follow.
class wire_writer {
public:
  std::string bytes;

  template <std::unsigned_integral Number>
  void put(Number number) {
    std::uint64_t left = number;
    for (; left >= 0x80; left >>= 7U) {
      bytes += static_cast<char>((left & 0x7FU) | 0x80U);
    }
    bytes += static_cast<char>(left);
  }

  template <class Enumeration>
    requires std::is_enum_v<Enumeration>
  void put(Enumeration value) {
    put(static_cast<std::uint64_t>(value));
  }

  /// The extremes of every integer type are written as those of 64 bits.
  template <concepts::weight Value>
  void put(Value value) {
    if constexpr (std::integral<Value>) {
      const bool extreme = value == no_solution<Value> || value == unbounded<Value>;
      put(bits_of(extreme ? (value < 0 ? INT64_MIN : INT64_MAX) : std::int64_t{value}));
    } else {
      put(bits_of(value));
    }
  }

  template <class Content>
  void put(const std::optional<Content>& maybe) {
    put(maybe.has_value());
    if (maybe) {
      put(*maybe);
    }
  }

  template <std::ranges::sized_range List>
  void put(const List& list) {
    put(list.size());
    for (const auto& each : list) {
      put(each);
    }
  }

  template <class Aggregate>
    requires requires(const Aggregate& whole) { fields_of(whole); }
  void put(const Aggregate& whole) {
    std::apply([&](const auto&... fields) { (put(fields), ...); }, fields_of(whole));
  }
};

/// Throws `input_error` if the bytes end too soon or make no sense.
class wire_reader {
public:
  explicit wire_reader(std::string_view bytes) : bytes_(bytes) {}

  [[nodiscard]] bool at_end() const { return bytes_.empty(); }

  template <class Content>
  Content take() {
    Content content{};
    get(content);
    return content;
  }

  template <std::unsigned_integral Number>
  void get(Number& number) {
    std::uint64_t read = 0;
    for (unsigned shift = 0, byte = 0x80; byte >= 0x80; shift += 7) {
      check(!bytes_.empty() && shift < 64);
      byte = static_cast<unsigned char>(bytes_.front());
      bytes_.remove_prefix(1);
      read |= std::uint64_t{byte & 0x7FU} << shift;
    }
    number = static_cast<Number>(read);
  }

  template <class Enumeration>
    requires std::is_enum_v<Enumeration>
  void get(Enumeration& value) {
    value = static_cast<Enumeration>(take<std::underlying_type_t<Enumeration>>());
  }

  template <concepts::weight Value>
  void get(Value& value) {
    const auto bits = take<std::uint64_t>();
    if constexpr (std::integral<Value>) {
      value = static_cast<Value>(std::clamp<std::int64_t>(static_cast<std::int64_t>(bits),
                                                          no_solution<Value>, unbounded<Value>));
    } else {
      value = std::bit_cast<double>(bits);
      check(value >= no_solution<Value> && value <= unbounded<Value>);
    }
  }

  template <class Content>
  void get(std::optional<Content>& maybe) {
    maybe.reset();
    if (take<bool>()) {
      maybe.emplace(take<Content>());
    }
  }

  template <std::ranges::sized_range List>
  void get(List& list) {
    for (auto left = take<std::uint64_t>(); left != 0; --left) {
      list.push_back(take<typename List::value_type>());
    }
  }

  template <class Aggregate>
    requires requires(Aggregate& whole) { fields_of(whole); }
  void get(Aggregate& whole) {
    std::apply([&](auto&... fields) { (get(fields), ...); }, fields_of(whole));
  }

private:
  static void check(bool sound) {
    if (!sound) {
      throw input_error("its content is malformed");
    }
  }

  std::string_view bytes_;
};

/// The members of each kind of thing that is written, in their order.
template <class Whole>
  requires requires(Whole& w) { w.candidates; }
auto fields_of(Whole& part) {
  return std::tie(part.chosen, part.candidates, part.bound);
}

template <class Whole>
  requires requires(Whole& w) { w.solution; }
auto fields_of(Whole& best) {
  return std::tie(best.value, best.solution);
}

template <class Whole>
  requires requires(Whole& w) { w.shape; }
auto fields_of(Whole& place) {
  return std::tie(place.shape, place.position);
}

template <class Whole>
  requires requires(Whole& w) { w.fingerprint; }
auto fields_of(Whole& piece) {
  return std::tie(piece.fingerprint, piece.best, piece.bound, piece.path, piece.method, piece.open);
}

} // namespace cliquary::detail
