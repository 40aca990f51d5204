// A graph on lists whose changes can be taken back.
#pragma once

#include <cliquary/core/deadline.hpp>
#include <cliquary/core/detail/light_vector.hpp>
#include <cliquary/core/weight.hpp>
#include <cliquary/graph/sparse_graph.hpp>

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <new>
#include <span>
#include <vector>

namespace cliquary::detail {

/// One end of an edge.
struct edge_end {
  std::uint32_t to;
  std::uint32_t back; ///< The place of the other end in the list of `to`.
};

/// Removing a vertex takes time in proportion to its own degree, whatever that of its neighbors.
/// Undoing restores the order of every list, so the state depends only on the changes that stand.
template <concepts::weight Weight>
class editable_graph {
public:
  using id = std::uint32_t;

  /// Without the vertices of weight zero or less. It is incomplete if the deadline has expired.
  editable_graph(const sparse_graph<Weight>& graph, deadline& until) {
    slots_.reserve(graph.size() + graph.size() / 4);
    ends_.reserve(3 * graph.edge_count());
    for (id v = 0; v < graph.size() && !until.expired_after(graph.neighbors(v).size() + 8); ++v) {
      const auto room = static_cast<id>(graph.neighbors(v).size());
      slots_.push_back({ends_.size(), graph.weight(v), 0, room, graph.weight(v) > 0});
      ends_.resize(ends_.size() + room);
      living_ += slots_[v].alive ? 1U : 0U;
      for (const id u : graph.neighbors(v)) {
        if (u < v && slots_[v].alive && slots_[u].alive) {
          join(u, v);
        }
      }
    }
    size_ = static_cast<id>(slots_.size());
  }

  /// The vertices that are gone keep their numbers.
  [[nodiscard]] id size() const { return size_; }
  [[nodiscard]] std::size_t living() const { return living_; }
  [[nodiscard]] std::size_t edges() const { return edges_; }

  [[nodiscard]] bool alive(id v) const { return slots_[v].alive; }
  [[nodiscard]] Weight weight(id v) const { return slots_[v].weight; }
  [[nodiscard]] id degree(id v) const { return slots_[v].size; }

  /// Valid until a vertex or an edge is added. A vertex that is gone keeps the list that it had.
  [[nodiscard]] std::span<const edge_end> operator[](id v) const {
    return {ends_.data() + slots_[v].start, slots_[v].size};
  }

  void remove(id v) {
    for (const auto [u, place] : (*this)[v]) {
      const edge_end last = end(u, --slots_[u].size);
      if (place != slots_[u].size) {
        put(u, place, last);
      }
    }
    slots_[v].alive = false;
    --living_;
    edges_ -= degree(v);
    note({change::removed, v, {}});
  }

  void set_weight(id v, Weight weight) {
    note({change::weighed, v, slots_[v].weight});
    slots_[v].weight = weight;
  }

  id add_vertex(Weight weight, id room) {
    if (size_ == UINT32_MAX) {
      throw std::bad_alloc();
    }
    if (size_ == slots_.size()) {
      slots_.push_back({});
    }
    slots_[size_].weight = weight;
    slots_[size_].alive = true;
    reserve(size_, room);
    ++living_;
    note({change::added, size_, {}});
    return size_++;
  }

  /// The two must not be adjacent.
  void add_edge(id u, id v) {
    reserve(u, degree(u) + 1);
    reserve(v, degree(v) + 1);
    join(u, v);
    note({change::joined, u, {}});
  }

  /// From the first call on, the graph keeps a trail of its changes.
  [[nodiscard]] std::size_t mark() {
    trailing_ = true;
    return trail_.size();
  }

  /// Gives up all marks.
  void forget() {
    trailing_ = false;
    trail_.clear();
  }

  void undo_to(std::size_t mark) {
    for (; trail_.size() > mark; trail_.pop_back()) {
      const auto [what, v, weight] = trail_.back();
      switch (what) {
      case change::removed: restore(v); break;
      case change::weighed: slots_[v].weight = weight; break;
      case change::added:
        --size_;
        --living_;
        break;
      case change::joined:
        --slots_[end(v, --slots_[v].size).to].size;
        --edges_;
        break;
      }
    }
  }

private:
  struct slot {
    std::size_t start = 0;
    Weight weight{};
    id size = 0;
    id room = 0;
    bool alive = false;
  };

  enum class change : std::uint8_t { removed, weighed, added, joined };

  struct entry {
    change what;
    id vertex;
    Weight weight;
  };

  edge_end& end(id v, id place) { return ends_[slots_[v].start + place]; }

  void put(id v, id place, edge_end moved) {
    end(v, place) = moved;
    end(moved.to, moved.back).back = place;
  }

  void join(id u, id v) {
    end(u, degree(u)) = {v, degree(v)};
    end(v, degree(v)) = {u, degree(u)};
    ++slots_[u].size;
    ++slots_[v].size;
    ++edges_;
  }

  void reserve(id v, id room) {
    if (slot& own = slots_[v]; own.room < room) {
      const std::size_t start = ends_.size();
      own.room = room + room / 2 + 1;
      ends_.resize(start + own.room);
      std::copy_n(ends_.data() + own.start, own.size, ends_.data() + start);
      own.start = start;
    }
  }

  void restore(id v) {
    for (id i = degree(v); i-- > 0;) {
      const auto [u, place] = end(v, i);
      if (const id last = slots_[u].size++; last != place) {
        put(u, last, end(u, place));
      }
      end(u, place) = {v, i};
    }
    slots_[v].alive = true;
    ++living_;
    edges_ += degree(v);
  }

  void note(entry done) {
    if (trailing_) {
      trail_.push_back(done);
    }
  }

  light_vector<slot> slots_;
  light_vector<edge_end> ends_;
  light_vector<entry> trail_;
  id size_ = 0;
  std::size_t living_ = 0;
  std::size_t edges_ = 0;
  bool trailing_ = false;
};

/// Numbers some of the vertices, and forgets them all in constant time.
class vertex_marks {
public:
  static constexpr std::uint32_t none = UINT32_MAX;

  /// Forgets all, and makes room for `size` vertices.
  void reset(std::size_t size) {
    base_ += std::uint64_t{1} << 32U;
    if (marks_.size() < size || base_ == 0) {
      marks_.assign(size + size / 2, 0);
      base_ = std::uint64_t{1} << 32U;
    }
  }

  void set(std::uint32_t v, std::uint32_t number = 0) { marks_[v] = base_ + number; }
  [[nodiscard]] bool has(std::uint32_t v) const { return marks_[v] >= base_; }

  /// Only for a vertex that has a number.
  [[nodiscard]] std::uint32_t operator[](std::uint32_t v) const {
    return static_cast<std::uint32_t>(marks_[v]);
  }

private:
  std::vector<std::uint64_t> marks_;
  std::uint64_t base_ = 0;
};

} // namespace cliquary::detail
