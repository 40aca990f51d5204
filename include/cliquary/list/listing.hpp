// What a listing of cliques takes and returns.
#pragma once

#include <cliquary/core/item.hpp>
#include <cliquary/core/result.hpp>
#include <cliquary/core/stop_token.hpp>
#include <cliquary/core/weight.hpp>

#include <chrono>
#include <concepts>
#include <cstdint>
#include <optional>
#include <span>

namespace cliquary {

namespace concepts {

/// Gets the vertices of a clique or a set in ascending order, valid during the call, and its
/// weight. If it returns false, the listing ends.
template <class F, class Weight>
concept clique_callback = std::invocable<F&, std::span<const vertex>, Weight>;

} // namespace concepts

template <concepts::weight Weight>
struct listing_options {
  std::optional<Weight> min_weight{}; ///< Only cliques that weigh at least this are listed.
  std::optional<std::chrono::duration<double>> time_limit{};
  std::optional<std::uint64_t> node_limit{};
  cliquary::stop_token stop_token{};
};

struct listing_result {
  /// `optimal` if the list is complete, and `interrupted` if the callback ended it.
  cliquary::status status = cliquary::status::optimal;
  std::uint64_t count = 0;
  std::uint64_t nodes = 0;
  double seconds = 0;
};

} // namespace cliquary
