// Finds color classes of which a clique must miss one, by unit propagation and failed literals (Li
// and Quan 2010; San Segundo, Nikolaev and Batsyn 2015).
#pragma once

#include <cliquary/core/concepts.hpp>
#include <cliquary/core/detail/light_vector.hpp>
#include <cliquary/core/item.hpp>
#include <cliquary/graph/detail/set_algorithms.hpp>
#include <cliquary/graph/word_set.hpp>

#include <array>
#include <cstddef>
#include <cstdint>
#include <utility>

namespace cliquary::detail {

/// A clause asks a clique to have one of its vertices, of which it may have any number. Sets of
/// clauses are the bits of a word.
template <concepts::graph Graph>
class long_clauses {
public:
  using set_type = typename Graph::set_type;

  explicit long_clauses(std::size_t size)
      : members_(word_bits, set_type(size)), room_(5, set_type(size)) {}

  void clear() { count_ = 0; }
  [[nodiscard]] bool full() const { return count_ == word_bits; }
  void add(const set_type& members, const set_type& allowed) {
    (members_[count_++] = members) &= allowed;
  }

  /// Clauses that no clique of `vertices` satisfies together, or none.
  word refute(const Graph& graph, const set_type& vertices) {
    auto&& allowed = working_copy(vertices, room_[0]);
    word open = count_ == word_bits ? ~word{0} : bit_of(count_) - 1;
    forced_ = 0;
    if (const word conflict = propagate(graph, allowed, open)) {
      return explain(graph, conflict, 0);
    }
    std::size_t tries = most_tries;
    for (word pairs = pairs_; pairs != 0 && tries-- != 0; pairs &= pairs - 1) {
      if (const word conflict = try_both(graph, lowest_bit(pairs), allowed, open)) {
        return conflict;
      }
    }
    return 0;
  }

  /// The clauses that it has looked at since the last call.
  std::size_t take_work() { return std::exchange(work_, 0); }

private:
  static constexpr std::size_t most_tries =
      3; // More clauses of two find hardly any more conflicts.

  struct force {
    std::size_t clause;
    vertex chosen;
  };

  /// Chooses the only vertex of a clause until none has just one. Returns one that has none, or
  /// leaves those that have two in `pairs_`.
  word propagate(const Graph& graph, set_type& allowed, word& open) {
    for (bool changed = true; std::exchange(changed, false);) {
      word pairs = 0;
      word units = 0;
      for (word left = open; left != 0; left &= left - 1) {
        const std::size_t size = count_common(members_[lowest_bit(left)], allowed);
        const word clause = left & (0 - left);
        units |= size <= 1 ? clause : 0;
        pairs |= size == 2 ? clause : 0;
      }
      work_ += bit_count(open);
      pairs_ = pairs;
      for (; units != 0; units &= units - 1) {
        auto&& last = working_copy(members_[lowest_bit(units)], room_[1]);
        last &= allowed;
        if (last.empty()) {
          return units & (0 - units);
        }
        choose(graph, lowest_bit(units), last.first(), allowed, open);
        changed = true;
      }
    }
    return 0;
  }

  /// A vertex may be in several clauses, so it stays allowed.
  void choose(const Graph& graph, std::size_t clause, vertex v, set_type& allowed, word& open) {
    allowed &= graph.neighbors(v);
    insert_if(allowed, v, true);
    open &= ~bit_of(clause);
    forces_[forced_++] = {clause, v};
  }

  word try_both(const Graph& graph, std::size_t clause, const set_type& allowed, word open) {
    auto&& both = working_copy(members_[clause], room_[2]);
    both &= allowed;
    const std::size_t before = forced_;
    word reasons = bit_of(clause);
    for (const vertex v : {both.last(), both.first()}) {
      auto&& narrowed = working_copy(allowed, room_[3]);
      word others = open;
      choose(graph, clause, v, narrowed, others);
      const word conflict = propagate(graph, narrowed, others);
      reasons |= conflict != 0 ? explain(graph, conflict, bit_of(clause)) : 0;
      forced_ = before;
      if (conflict == 0) {
        return 0;
      }
    }
    return reasons;
  }

  /// Adds, for each vertex of a clause that is a reason, the first clause whose choice barred it.
  word explain(const Graph& graph, word conflict, word tried) {
    word reasons = conflict | tried;
    for (word unexplained = reasons; unexplained != 0;) {
      const std::size_t clause = lowest_bit(unexplained);
      unexplained &= unexplained - 1;
      auto&& unbarred = working_copy(members_[clause], room_[4]);
      std::size_t size = unbarred.count();
      for (std::size_t i = 0; i < forced_ && forces_[i].clause != clause && size != 0; ++i) {
        const bool own = unbarred.contains(forces_[i].chosen);
        insert_if(unbarred &= graph.neighbors(forces_[i].chosen), forces_[i].chosen, own);
        const std::size_t now = unbarred.count();
        const word reason =
            std::exchange(size, now) != now ? bit_of(forces_[i].clause) & ~reasons : 0;
        reasons |= reason;
        unexplained |= reason;
      }
    }
    return reasons;
  }

  light_vector<set_type> members_;
  light_vector<set_type> room_;
  std::array<force, word_bits> forces_{};
  std::size_t count_ = 0;
  std::size_t forced_ = 0;
  word pairs_ = 0;
  std::size_t work_ = 0;
};

} // namespace cliquary::detail
