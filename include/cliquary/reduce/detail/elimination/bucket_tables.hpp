// The dynamic program of bucket elimination (Dechter 1999).
#pragma once

#include <cliquary/core/deadline.hpp>
#include <cliquary/core/detail/algorithms.hpp>
#include <cliquary/core/detail/light_vector.hpp>
#include <cliquary/core/weight.hpp>
#include <cliquary/graph/word_set.hpp>
#include <cliquary/reduce/detail/elimination/elimination_plan.hpp>
#include <cliquary/reduce/detail/elimination/pairwise_model.hpp>

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <memory>
#include <optional>
#include <span>
#include <utility>
#include <vector>

namespace cliquary::detail {

/// The table of a step holds, for each choice from its scope, the most that the vertices which are
/// eliminated below it add. Bit k of an index stands for vertex k of the scope. One bit for each
/// entry stays when the table is gone, and tells whether the step's own vertex is then chosen.
template <concepts::weight Weight>
class bucket_tables {
public:
  using id = std::uint32_t;

  bucket_tables(const pairwise_model<Weight>& model, const elimination_plan& plan, deadline until)
      : model_(model), plan_(plan), until_(std::move(until)), scopes_(plan.scopes),
        tables_(plan.order.size()), first_read_(plan.order.size(), none),
        next_read_(plan.order.size()), place_(model.size(), none) {
    choice_starts_.push_back(0);
    for (id step = 0; step < plan.order.size(); ++step) {
      choice_starts_.push_back(choice_starts_.back() + words_for(entries_of(step)));
      if (const id reader = plan.readers[step]; reader != none) {
        next_read_[step] = std::exchange(first_read_[reader], step);
      }
    }
    choices_.reset(new word[choice_starts_.back()]);
  }

  /// The most that the steps add to the vertices that are marked `in`, which are none of theirs.
  /// Nothing if the deadline expires.
  std::optional<Weight> fill(const std::vector<std::uint8_t>& in) {
    Weight total{};
    for (id step = 0; step < plan_.order.size(); ++step) {
      if (!make_table(step, in)) {
        return std::nullopt;
      }
      total += entries_of(step) == 1 ? tables_[step][0] : Weight{};
    }
    return total;
  }

  /// Of a step that none reads.
  [[nodiscard]] std::span<const id> scope(id step) const { return scopes_[step]; }
  [[nodiscard]] Weight entry(id step, std::size_t index) const { return tables_[step][index]; }

  /// Marks the best choice of the steps' vertices, given that of all others.
  void read_back(std::vector<std::uint8_t>& in) const {
    for (std::size_t step = plan_.order.size(); step-- > 0;) {
      std::size_t index = 0;
      for (std::size_t k = 0; k < scopes_[step].size(); ++k) {
        index |= std::size_t{in[scopes_[step][k]]} << k;
      }
      in[plan_.order[step]] =
          (choices_[choice_starts_[step] + index / word_bits] & bit_of(index)) != 0;
    }
  }

private:
  static constexpr id none = elimination_plan::none;

  /// A table is made in blocks, which leave one word of choices each.
  static constexpr std::size_t low_bits = 6;
  static constexpr std::size_t block = word_bits;

  using row = std::array<Weight, block>;

  /// A block of values without the step's own vertex, and with it.
  struct both_rows {
    row without;
    row with;
  };

  /// A table that the step reads, and how far each bit of the step's own index moves in it.
  struct source {
    const Weight* entries;
    std::size_t own_stride;
    std::size_t mask; // of the bits that it has
    std::array<std::size_t, word_bits> strides;
    std::array<std::size_t, block> offsets; // within a block

    [[nodiscard]] const Weight* at(std::size_t index) const {
      const Weight* first = entries;
      for (word bits = index & mask; bits != 0; bits &= bits - 1) {
        first += strides[lowest_bit(bits)];
      }
      return first;
    }
  };

  [[nodiscard]] std::size_t entries_of(id step) const {
    return std::size_t{1} << scopes_[step].size();
  }

  bool make_table(id step, const std::vector<std::uint8_t>& in) {
    const std::size_t entries = entries_of(step);
    size_ = std::min(entries, block);
    lay_out(step);
    load_own_terms(plan_.order[step], in);
    load_sources(step);
    load_conflicts(step);
    algo::for_each(scopes_[step], [&](id u) { place_[u] = none; });
    tables_[step] = spare_size_ == entries ? std::move(spare_) : nullptr;
    spare_size_ = spare_ ? spare_size_ : 0;
    const std::size_t first_touch = tables_[step] ? 0 : size_; // of new memory
    if (!tables_[step]) {
      tables_[step].reset(new Weight[entries]);
    }
    for (std::size_t first = 0; first < entries; first += block) {
      const bool needless = has_conflict(first);
      if (until_.expired_after((needless ? block : block_work_) + first_touch)) {
        return false;
      }
      Weight* const out = &tables_[step][first];
      if (needless) {
        std::fill_n(out, block, Weight{});
      }
      choices_[choice_starts_[step] + first / block] = needless ? 0 : make_block(first, out);
    }
    for (id read = first_read_[step]; read != none; read = next_read_[read]) {
      if (entries_of(read) >= std::min(entries, 2 * block)) {
        spare_size_ = entries_of(read);
        spare_ = std::move(tables_[read]);
      }
      tables_[read].reset();
    }
    return true;
  }

  /// The scope follows that of the largest table that is read, which is then read in order.
  void lay_out(id step) {
    id largest = first_read_[step];
    for (id read = largest; read != none; read = next_read_[read]) {
      largest = entries_of(read) > entries_of(largest) ? read : largest;
    }
    id count = 0;
    const auto append = [&](id u) {
      if (u != plan_.order[step] && place_[u] == none) {
        scopes_.entries[scopes_.starts[step] + count] = u;
        place_[u] = count++;
      }
    };
    if (largest != none) {
      algo::for_each(scopes_[largest], append);
    }
    algo::for_each(plan_.scopes[step], append);
  }

  void load_own_terms(id v, const std::vector<std::uint8_t>& in) {
    Weight alone = model_.linear[v];
    paired_ = 0;
    barred_ = false;
    for (std::size_t arc = model_.pairs.starts[v]; arc < model_.pairs.starts[v + 1]; ++arc) {
      const id u = model_.pairs.entries[arc];
      const Weight weight = model_.conflicts() ? Weight{} : model_.pair_weights[arc];
      if (place_[u] != none) {
        paired_ |= bit_of(place_[u]);
        pair_weights_[place_[u]] = weight;
      } else if (in[u] != 0) {
        alone += weight;
        barred_ = model_.conflicts();
      }
    }
    for (std::size_t j = 0; j < size_; ++j) {
      own_.without[j] = Weight{};
      // What is added to the least value never takes it up to 0.
      own_.with[j] =
          model_.conflicts() && (j & paired_) != 0 ? no_solution<Weight> : alone + pairs_in(j);
    }
  }

  [[nodiscard]] Weight pairs_in(std::size_t index) const {
    Weight sum{};
    for (word bits = index & paired_; bits != 0; bits &= bits - 1) {
      sum += pair_weights_[lowest_bit(bits)];
    }
    return sum;
  }

  /// Among the vertices of the scope that tell the blocks apart.
  void load_conflicts(id step) {
    conflicting_ = 0;
    for (std::size_t k = low_bits; k < scopes_[step].size() && model_.conflicts(); ++k) {
      conflicts_[k] = 0;
      for (std::size_t other = k + 1; other < scopes_[step].size(); ++other) {
        conflicts_[k] |= algo::binary_search(model_.pairs[scopes_[step][k]], scopes_[step][other])
                             ? bit_of(other)
                             : 0;
      }
      conflicting_ |= conflicts_[k] != 0 ? bit_of(k) : 0;
    }
  }

  /// No solution has such a choice, so its entries decide nothing.
  [[nodiscard]] bool has_conflict(std::size_t index) const {
    for (word bits = index & conflicting_; bits != 0; bits &= bits - 1) {
      if ((conflicts_[lowest_bit(bits)] & index) != 0) {
        return true;
      }
    }
    return false;
  }

  /// A table that is the same in each block is added once.
  void load_sources(id step) {
    sources_.clear();
    block_work_ = 2 * size_;
    for (id read = first_read_[step]; read != none; read = next_read_[read]) {
      source& from = loading_;
      from.entries = tables_[read].get();
      from.mask = 0;
      for (std::size_t k = 0; k < scopes_[read].size(); ++k) {
        const id place = place_[scopes_[read][k]];
        (place == none ? from.own_stride : from.strides[place]) = std::size_t{1} << k;
        from.mask |= place == none ? 0 : bit_of(place);
      }
      for (std::size_t j = 0; j < size_; ++j) {
        from.offsets[j] = static_cast<std::size_t>(from.at(j) - from.entries);
      }
      if (from.mask >> low_bits == 0) {
        add(from, 0, own_, own_);
      } else {
        sources_.push_back(from);
        block_work_ += from.mask % block == 0 ? 8 : block;
      }
    }
  }

  /// Sets `sum` to `terms` plus a block of a table.
  void add(const source& from, std::size_t first, const both_rows& terms, both_rows& sum) const {
    const Weight* const entries = from.at(first);
    for (std::size_t j = 0; j < size_; ++j) {
      sum.without[j] = terms.without[j] + entries[from.offsets[j]];
      sum.with[j] = terms.with[j] + entries[from.offsets[j] + from.own_stride];
    }
  }

  /// Most steps read one large table, which is added in the same loop that chooses.
  word make_block(std::size_t first, Weight* out) {
    const both_rows* terms = &own_;
    const source* last = &nothing_;
    Weight more_without{};
    Weight more_with = pairs_in(first);
    for (const source& from : sources_) {
      if (from.mask % block == 0) {
        more_without += *from.at(first);
        more_with += from.at(first)[from.own_stride];
      } else if (const source* const earlier = std::exchange(last, &from); earlier != &nothing_) {
        add(*earlier, first, *terms, sums_);
        terms = &sums_;
      }
    }
    const Weight* const if_out = last->at(first);
    const Weight* const if_in = if_out + last->own_stride;
    const std::size_t size = size_;
    if (barred_ || (model_.conflicts() && (first & paired_) != 0)) {
      for (std::size_t j = 0; j < size; ++j) {
        out[j] = terms->without[j] + more_without + if_out[last->offsets[j]];
      }
      return 0;
    }
    word chosen = 0;
    for (std::size_t j = size; j-- > 0;) {
      const Weight without = terms->without[j] + more_without + if_out[last->offsets[j]];
      const Weight with = terms->with[j] + more_with + if_in[last->offsets[j]];
      chosen = 2 * chosen + word{with > without};
      out[j] = std::max(without, with);
    }
    return chosen;
  }

  const pairwise_model<Weight>& model_;
  const elimination_plan& plan_;
  deadline until_;
  adjacency_lists scopes_; // in the order of the bits
  light_vector<std::unique_ptr<Weight[]>> tables_;
  std::unique_ptr<Weight[]> spare_;
  std::size_t spare_size_ = 0;
  std::vector<id> first_read_; // The tables that a step reads are a linked list.
  std::vector<id> next_read_;
  std::vector<std::size_t> choice_starts_;
  std::unique_ptr<word[]> choices_;

  // Of the step at hand.
  std::vector<id> place_;
  std::size_t size_ = 0; // of a block
  std::size_t block_work_ = 0;
  word paired_ = 0;
  bool barred_ = false;
  word conflicting_ = 0;
  std::array<word, word_bits> conflicts_{};
  row pair_weights_{};
  both_rows own_{}; // the terms that are the same in each block
  both_rows sums_{};
  Weight zero_{};
  source nothing_{&zero_, 0, 0, {}, {}};
  source loading_{};
  light_vector<source> sources_;
};

} // namespace cliquary::detail
