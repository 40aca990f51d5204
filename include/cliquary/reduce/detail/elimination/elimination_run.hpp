// Carries out a plan of elimination for a solve.
#pragma once

#include <cliquary/core/detail/algorithms.hpp>
#include <cliquary/core/detail/division.hpp>
#include <cliquary/core/detail/hasher.hpp>
#include <cliquary/core/item.hpp>
#include <cliquary/core/search_context.hpp>
#include <cliquary/core/weight.hpp>
#include <cliquary/graph/detail/marked_sets.hpp>
#include <cliquary/reduce/detail/elimination/bucket_tables.hpp>
#include <cliquary/reduce/detail/elimination/elimination_plan.hpp>
#include <cliquary/reduce/detail/elimination/pairwise_model.hpp>

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <optional>
#include <tuple>
#include <vector>

namespace cliquary::detail {

/// Marks the fixed vertices that the bits of `pass` choose, and returns what they are worth.
/// Nothing if two are in conflict.
template <concepts::weight Weight>
std::optional<Weight> fix_for_pass(const pairwise_model<Weight>& model,
                                   const elimination_plan& plan, std::uint64_t pass,
                                   std::vector<std::uint8_t>& in) {
  algo::fill(in, 0);
  Weight total{};
  for (; pass != 0; pass &= pass - 1) {
    const std::uint32_t v = plan.fixed[lowest_bit(pass)];
    total += model.linear[v];
    for (std::size_t arc = model.pairs.starts[v]; arc < model.pairs.starts[v + 1]; ++arc) {
      if (in[model.pairs.entries[arc]] != 0 && model.conflicts()) {
        return std::nullopt;
      }
      total += in[model.pairs.entries[arc]] != 0 ? model.pair_weights[arc] : Weight{};
    }
    in[v] = 1;
  }
  return total;
}

/// Makes one pass, which counts as a node, for each choice from the fixed vertices. `settle` offers
/// the best solution of a pass, given its value in the model, and returns the bound of that pass.
template <concepts::weight Weight>
void run_elimination(const pairwise_model<Weight>& model, const elimination_plan& plan,
                     const search_context<Weight>& context,
                     const std::function<Weight(std::vector<item>, Weight)>& settle) {
  const std::uint64_t count = std::uint64_t{1} << plan.fixed.size();
  const auto shape = [&] { return hasher(hashed::elimination).add_all(plan.fixed).value(); };
  std::optional<division<Weight>> passes; // A single pass leaves the ledger to other searches.
  if (count > 1) {
    passes.emplace(context, shape);
  }
  bucket_tables<Weight> tables(model, plan, context.until());
  std::vector<std::uint8_t> in(model.size());
  Weight left_open = no_solution<Weight>;
  for (std::uint64_t pass = passes ? passes->first() : 0; pass < count; ++pass) {
    if (passes && left_open <= context.threshold()) {
      passes->reach(pass);
    }
    context.expect(plan.work * static_cast<double>(count - pass) / static_cast<double>(count));
    const auto fixed = fix_for_pass(model, plan, pass, in);
    if (!(fixed ? context.visit() : context.poll())) {
      return;
    }
    const auto added = fixed ? tables.fill(in) : Weight{};
    if (!added) {
      std::ignore = context.poll();
      return;
    }
    if (fixed && *fixed + *added > context.threshold()) {
      tables.read_back(in);
      left_open = std::max(left_open, settle(marked_items(in), *fixed + *added));
    }
  }
  context.tighten(left_open);
}

} // namespace cliquary::detail
