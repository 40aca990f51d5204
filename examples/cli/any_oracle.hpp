// An oracle that is chosen at run time, and so is compiled once and not once for each search. The
// one indirect call in a node is nothing beside its work; the defaults have none.
#pragma once

#include <cliquary/core/concepts.hpp>
#include <cliquary/core/deadline.hpp>
#include <cliquary/core/item.hpp>
#include <cliquary/core/ranking.hpp>
#include <cliquary/core/search_context.hpp>

#include <functional>
#include <memory>
#include <span>

namespace cliquary::cli {

/// Every member that a prepared oracle may have.
template <concepts::problem Problem, concepts::weight Value = typename Problem::value_type>
struct oracle_calls {
  oracle_calls() = default;
  oracle_calls(const oracle_calls&) = delete;
  oracle_calls& operator=(const oracle_calls&) = delete;
  virtual ~oracle_calls() = default;

  virtual void rank(const Problem& problem, const typename Problem::node& at, Value threshold,
                    ranking<Value>& out) = 0;
  [[nodiscard]] virtual double fraction(item i) const = 0;
  virtual void begin_from(std::span<const item> solution) = 0;
  virtual void report_to(const search_context<Value>& context) = 0;
  virtual void bound_every_node() = 0;
};

template <concepts::problem Problem, concepts::ranking_oracle<Problem> Oracle,
          concepts::weight Value = typename Problem::value_type>
class calls_to final : public oracle_calls<Problem> {
public:
  calls_to(const Oracle& oracle, const Problem& problem, const deadline& until)
      : own_(prepare(oracle, problem, until)) {}

  void rank(const Problem& problem, const typename Problem::node& at, Value threshold,
            ranking<Value>& out) override {
    own_.rank(problem, at, threshold, out);
  }

  [[nodiscard]] double fraction([[maybe_unused]] item i) const override {
    if constexpr (requires { own_.fraction(i); }) {
      return own_.fraction(i);
    } else {
      return 0;
    }
  }

  void begin_from([[maybe_unused]] std::span<const item> solution) override {
    if constexpr (requires { own_.begin_from(solution); }) {
      own_.begin_from(solution);
    }
  }

  void report_to([[maybe_unused]] const search_context<Value>& context) override {
    if constexpr (requires { own_.report_to(context); }) {
      own_.report_to(context);
    }
  }

  void bound_every_node() override {
    if constexpr (requires { own_.bound_every_node(); }) {
      own_.bound_every_node();
    }
  }

private:
  prepared_t<Oracle, Problem> own_;
};

template <concepts::problem Problem>
struct any_oracle_for {
  using value_type = typename Problem::value_type;

  struct prepared {
    std::unique_ptr<oracle_calls<Problem>> own;

    void rank(const Problem& problem, const typename Problem::node& at, value_type threshold,
              ranking<value_type>& out) {
      own->rank(problem, at, threshold, out);
    }
    [[nodiscard]] double fraction(item i) const { return own->fraction(i); }
    void begin_from(std::span<const item> solution) { own->begin_from(solution); }
    void report_to(const search_context<value_type>& context) { own->report_to(context); }
    void bound_every_node() { own->bound_every_node(); }
  };

  std::function<prepared(const Problem&, const deadline&)> prepare;
};

template <concepts::problem Problem, concepts::ranking_oracle<Problem> Oracle>
typename any_oracle_for<Problem>::prepared
prepare_erased(const Oracle& oracle, const Problem& problem, const deadline& until) {
  typename any_oracle_for<Problem>::prepared made;
  made.own.reset(new calls_to<Problem, Oracle>(oracle, problem, until));
  return made;
}

template <concepts::problem Problem, concepts::ranking_oracle<Problem> Oracle>
any_oracle_for<Problem> erased_oracle_for(const Oracle& oracle) {
  return {[oracle](const Problem& problem, const deadline& until) {
    return prepare_erased(oracle, problem, until);
  }};
}

/// An oracle without settings. A pointer is far quicker to compile than a `std::function`.
template <concepts::problem Problem>
using plain_oracle = typename any_oracle_for<Problem>::prepared (*)(const Problem&,
                                                                    const deadline&);

template <concepts::problem Problem, concepts::ranking_oracle<Problem> Oracle>
typename any_oracle_for<Problem>::prepared prepare_plain(const Problem& problem,
                                                         const deadline& until) {
  return prepare_erased(Oracle{}, problem, until);
}

} // namespace cliquary::cli
