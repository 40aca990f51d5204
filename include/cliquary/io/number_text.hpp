// Numbers from text and to text, as the readers and writers have them, in any locale.
#pragma once

#include <cliquary/io/detail/from_text.hpp>
#include <cliquary/io/detail/to_text.hpp>

#include <concepts>
#include <optional>
#include <string>
#include <string_view>

namespace cliquary {

namespace concepts {

template <class N>
concept number = (std::integral<N> && !std::same_as<N, bool>) || std::same_as<N, double>;

} // namespace concepts

/// Takes what `std::from_chars` takes, also where that has no reals. Gives nothing unless all of
/// the text is one number in the range of its type.
template <concepts::number Number>
std::optional<Number> parse_number(std::string_view text) {
  return detail::from_text<Number>(text);
}

/// The shortest text that reads back as the same number.
template <concepts::number Number>
std::string format_number(Number value) {
  return detail::to_text(value);
}

} // namespace cliquary
