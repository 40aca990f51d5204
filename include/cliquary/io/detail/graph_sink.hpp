// Where the parser of a format puts what it reads.
#pragma once

#include <cliquary/core/goal.hpp>
#include <cliquary/core/item.hpp>
#include <cliquary/io/detail/numbers.hpp>
#include <cliquary/io/labels.hpp>
#include <cliquary/io/read_results.hpp>

#include <cstddef>
#include <cstdint>
#include <optional>
#include <utility>

namespace cliquary::detail {

/// What becomes of an entry that is given again, with its ends in the same order.
enum class repeats : std::uint8_t {
  once,     ///< It counts once if the weights are equal, and is refused otherwise.
  added,    ///< The weights add up.
  parallel, ///< It is another edge, and is refused unless the options add it.
};

/// What a format says of its entries.
struct entry_rules {
  const char* entry = "edge";           ///< What it calls one, in messages.
  const char* conflict = "two weights"; ///< What it calls one with two weights.
  bool mirrored = false;     ///< An entry off the diagonal stands for two cells of a matrix.
  bool cells = false;        ///< Entries (i, j) and (j, i) are different cells of a matrix.
  bool listed_twice = false; ///< Each edge is given at both its ends, which is no repeat.
  repeats again = repeats::once;
};

class graph_sink {
public:
  graph_sink(content use, bool weighted) : meant(use), keeps_edge_weights(weighted) {}
  graph_sink(const graph_sink&) = delete;
  graph_sink& operator=(const graph_sink&) = delete;
  virtual ~graph_sink() = default;

  /// Comes before all else, and allocates nothing.
  void begin(std::size_t vertices, labels own, entry_rules rules = {}) {
    size_ = vertices;
    names = std::move(own);
    rules_ = rules;
  }

  virtual void set_weight(vertex v, file_number weight, std::size_t line) = 0;
  virtual void add_edge(vertex u, vertex v, file_number weight, std::size_t line) = 0;

  /// Comes last, and returns how many different edges there are.
  virtual std::size_t finish() = 0;

  const content meant;
  const bool keeps_edge_weights;
  labels names;

  // What some files say beside their graph. The last two are set before `finish`.
  std::optional<std::size_t> size_to_choose;
  std::optional<goal> direction;
  file_number offset;
  bool spins = false;
  bool takes_spins = false;

protected:
  [[nodiscard]] std::size_t size() const { return size_; }
  [[nodiscard]] const entry_rules& rules() const { return rules_; }

private:
  std::size_t size_ = 0;
  entry_rules rules_;
};

} // namespace cliquary::detail
