// What the readers give.
#pragma once

#include <cliquary/core/goal.hpp>
#include <cliquary/graph/set_family.hpp>
#include <cliquary/io/input_account.hpp>
#include <cliquary/io/labels.hpp>
#include <cliquary/io/read_options.hpp>

#include <cstddef>
#include <cstdint>
#include <optional>
#include <tuple>
#include <type_traits>
#include <utility>
#include <variant>
#include <vector>

namespace cliquary {

/// What the numbers of a file are for. It settles formats that look alike, and what a matrix means.
enum class content : std::uint8_t {
  graph,     ///< Edges, perhaps with weights.
  cut,       ///< The same, for a cut.
  distances, ///< A value for every pair, or a list of those that are not 0.
  qubo,      ///< The matrix of x'Qx. An edge gets the coefficient of its product.
};

/// It has the type of the weights that it goes with.
using any_weight = std::variant<std::int64_t, double>;

/// An Ising model as its file states it, over variables that are -1 or +1.
struct spin_model {
  any_edge_graph biases{};
  any_weight offset{};
};

struct labeled_graph {
  graph_variant graph{};
  labels names{};
  input_account input{};
  std::optional<input_account> weights_input{}; ///< From `read_vertex_weights`.
};

struct labeled_weights {
  any_edge_graph graph{};
  labels names{};
  std::optional<std::size_t> size{}; ///< How many items to choose, if the file says.
  input_account input{};

  /// Of a QUBO: add it to a value of `graph` to get the file's own.
  any_weight offset{};

  /// Of a QUBO, if the file says.
  std::optional<goal> direction{};

  /// If the file has spins. `graph` is then the same model over 0 and 1, where 1 stands for +1.
  std::optional<spin_model> spins{};
};

struct labeled_points {
  std::vector<std::vector<double>> points{};
  labels names{};
  input_account input{};
};

struct labeled_family {
  set_family family{};
  labels sets{};
  labels elements{};
  std::optional<std::size_t> size{}; ///< How many sets to choose, if the file says.
  input_account input{};
};

namespace detail {

/// What a structured binding of a result names. A member that is added later stays out of it, so
/// that such a binding keeps compiling.
constexpr auto bound_members(const labeled_graph* /*kind*/) {
  return std::tuple{&labeled_graph::graph, &labeled_graph::names};
}
constexpr auto bound_members(const labeled_weights* /*kind*/) {
  return std::tuple{&labeled_weights::graph, &labeled_weights::names, &labeled_weights::size};
}
constexpr auto bound_members(const labeled_points* /*kind*/) {
  return std::tuple{&labeled_points::points, &labeled_points::names};
}
constexpr auto bound_members(const labeled_family* /*kind*/) {
  return std::tuple{&labeled_family::family, &labeled_family::sets, &labeled_family::elements,
                    &labeled_family::size};
}

} // namespace detail

namespace concepts {

template <class R>
concept read_result = requires(std::remove_cvref_t<R>* read) { detail::bound_members(read); };

} // namespace concepts

/// For `auto [graph, names] = read_graph(in, name)` and its like, which bind the members before
/// `input`.
template <std::size_t Index, concepts::read_result Read>
auto&& get(Read&& read) {
  return std::forward<Read>(read).*std::get<Index>(detail::bound_members(&read));
}

namespace detail {

template <std::size_t Index, class Read>
using bound_member = std::remove_reference<decltype(cliquary::get<Index>(std::declval<Read&>()))>;

} // namespace detail
} // namespace cliquary

template <>
struct std::tuple_size<cliquary::labeled_graph> : std::integral_constant<std::size_t, 2> {};
template <std::size_t Index>
struct std::tuple_element<Index, cliquary::labeled_graph>
    : cliquary::detail::bound_member<Index, cliquary::labeled_graph> {};

template <>
struct std::tuple_size<cliquary::labeled_weights> : std::integral_constant<std::size_t, 3> {};
template <std::size_t Index>
struct std::tuple_element<Index, cliquary::labeled_weights>
    : cliquary::detail::bound_member<Index, cliquary::labeled_weights> {};

template <>
struct std::tuple_size<cliquary::labeled_points> : std::integral_constant<std::size_t, 2> {};
template <std::size_t Index>
struct std::tuple_element<Index, cliquary::labeled_points>
    : cliquary::detail::bound_member<Index, cliquary::labeled_points> {};

template <>
struct std::tuple_size<cliquary::labeled_family> : std::integral_constant<std::size_t, 4> {};
template <std::size_t Index>
struct std::tuple_element<Index, cliquary::labeled_family>
    : cliquary::detail::bound_member<Index, cliquary::labeled_family> {};
