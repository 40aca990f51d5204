// A stack of walks, without the types of their problems and oracles. What drives it is then
// compiled once for all searches. A virtual call comes once for a batch of nodes or a change of
// level.
#pragma once

#include <cliquary/core/deadline.hpp>
#include <cliquary/core/detail/ledger.hpp>
#include <cliquary/core/detail/light_vector.hpp>
#include <cliquary/core/item.hpp>
#include <cliquary/core/search_context.hpp>
#include <cliquary/core/weight.hpp>
#include <cliquary/search/detail/walk.hpp>

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <memory>
#include <optional>
#include <span>
#include <utility>
#include <vector>

namespace cliquary::detail {

/// One walk. The members are those of `walk`.
template <concepts::weight Value>
class walk_level {
public:
  walk_level() = default;
  walk_level(const walk_level&) = delete;
  walk_level& operator=(const walk_level&) = delete;
  virtual ~walk_level() = default;

  /// If it returns `handed_off`, it has pushed the level that takes its node.
  virtual walk_event advance(Value threshold, std::uint64_t& allowance) = 0;
  [[nodiscard]] virtual Value value() const = 0;
  [[nodiscard]] virtual std::span<const item> chosen() const = 0;
  [[nodiscard]] virtual Value open_bound() const = 0;
  virtual std::optional<subproblem<Value>> split(Value threshold) = 0;
  [[nodiscard]] virtual subproblems<Value> open(Value threshold) const = 0;

  /// The number of an item in the level before.
  [[nodiscard]] virtual item label(item own) const = 0;
};

/// The first level walks the problem itself, and each later one a node of the level before.
template <concepts::weight Value>
class level_stack {
public:
  level_stack() = default;
  level_stack(const level_stack&) = delete;
  level_stack& operator=(const level_stack&) = delete;
  virtual ~level_stack() = default;

  /// Another of the same kind, for another thread.
  [[nodiscard]] virtual std::unique_ptr<level_stack> twin(const deadline& until) const = 0;

  /// Takes the root of the problem as it is now, and returns it.
  virtual subproblem<Value> load_root() = 0;

  /// Shows the solve to the oracle.
  virtual void begin(const search_context<Value>& context) = 0;

  /// Begins at a subproblem, and offers it if it is a solution. False if its chosen items cannot
  /// stand together, as in one of an earlier run, or if the deadline expires first.
  virtual bool start(const subproblem<Value>& part, const search_context<Value>& context) = 0;

  virtual void bound_the_root(const search_context<Value>& context) = 0;

  /// As `walk::advance`, but never returns `handed_off`.
  walk_event advance(Value threshold, std::uint64_t& allowance) {
    while (!levels_.empty()) {
      const walk_event event = levels_.back()->advance(threshold, allowance);
      if (event == walk_event::finished) {
        levels_.pop_back();
      } else if (event != walk_event::handed_off) {
        return event;
      }
    }
    return walk_event::finished;
  }

  [[nodiscard]] Value value() const { return levels_.back()->value(); }

  /// The items chosen since `start`.
  [[nodiscard]] std::vector<item> chosen() const {
    subproblem<Value> part{};
    append(part.chosen, levels_.back()->chosen());
    lift(part, levels_.size() - 1);
    return std::move(part.chosen);
  }

  [[nodiscard]] Value open_bound() const {
    Value bound = no_solution<Value>;
    for (const walk_level<Value>* each : levels_) {
      bound = std::max(bound, each->open_bound());
    }
    return bound;
  }

  [[nodiscard]] std::optional<subproblem<Value>> split(Value threshold) {
    for (std::size_t i = 0; i < levels_.size(); ++i) {
      if (auto part = levels_[i]->split(threshold)) {
        lift(*part, i);
        return part;
      }
    }
    return std::nullopt;
  }

  [[nodiscard]] subproblems<Value> open(Value threshold) const {
    subproblems<Value> parts;
    for (std::size_t i = 0; i < levels_.size(); ++i) {
      for (auto& part : levels_[i]->open(threshold)) {
        lift(part, i);
        parts.push_back(std::move(part));
      }
    }
    return parts;
  }

protected:
  [[nodiscard]] std::size_t height() const { return levels_.size(); }
  void clear() { levels_.clear(); }
  void push(walk_level<Value>& level) { levels_.push_back(&level); }

private:
  static void append(std::vector<item>& to, std::span<const item> items) {
    to.insert(to.end(), items.data(), items.data() + items.size());
  }

  /// Rewrites a subproblem of level `from` as one of the first level.
  void lift(subproblem<Value>& part, std::size_t from) const {
    for (; from != 0; --from) {
      for (auto* items : {&part.chosen, &part.candidates}) {
        for (item& own : *items) {
          own = levels_[from]->label(own);
        }
      }
      append(part.chosen, levels_[from - 1]->chosen());
    }
  }

  light_vector<walk_level<Value>*> levels_;
};

} // namespace cliquary::detail
