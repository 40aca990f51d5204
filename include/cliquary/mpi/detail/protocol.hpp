// What the processes of a distributed solve say to each other.
#pragma once

#include <cliquary/checkpoint/detail/wire.hpp>
#include <cliquary/core/detail/ledger.hpp>
#include <cliquary/core/weight.hpp>

#include <concepts>
#include <cstddef>
#include <cstdint>
#include <exception>
#include <list>
#include <new>
#include <optional>
#include <string>
#include <tuple>
#include <utility>
#include <vector>

namespace cliquary::detail {

/// Messages between two ranks keep their order. One thread at a time uses it.
class transport {
public:
  transport() = default;
  transport(const transport&) = delete;
  transport& operator=(const transport&) = delete;
  virtual ~transport() = default;

  [[nodiscard]] virtual std::size_t rank() const = 0;
  [[nodiscard]] virtual std::size_t size() const = 0;

  /// Neither waits.
  virtual void send(std::size_t to, std::string bytes) = 0;
  virtual std::optional<std::pair<std::size_t, std::string>> receive() = 0;

  /// Ends all ranks at once, with the cause. It does not return.
  virtual void abandon(const char* cause) = 0;
};

/// Of the exception that is being handled, whatever its type. It is valid as long as that lives.
inline const char* current_cause() noexcept {
  try {
    throw;
  } catch (const std::bad_alloc&) {
    return "it ran out of memory";
  } catch (const std::exception& wrong) {
    return wrong.what();
  } catch (...) {
    return "an exception that is no std::exception";
  }
}

/// Returns `exchange()`, which passes messages. If that fails halfway, one is lost and another rank
/// might wait for ever, so all are ended.
template <std::invocable Exchange>
auto or_abandon(transport& network, const Exchange& exchange) noexcept {
  try {
    return exchange();
  } catch (...) {
    network.abandon(current_cause());
    std::terminate();
  }
}

/// Rank 0 sends all but the last four.
enum class say : std::uint8_t {
  call,    ///< To a tree, with the ledger that leads there.
  work,    ///< A subproblem.
  split,   ///< Asks for one.
  better,  ///< A new record.
  end,     ///< Of a tree.
  quit,    ///< The search is over.
  verdict, ///< Once all are gone: the result, or else the first failure of any rank.
  report,  ///< What a rank holds, its record, and perhaps a subproblem to give away.
  left,    ///< A last report on a tree.
  failed,  ///< With the cause.
  gone,    ///< The answer to `quit`.
};

template <concepts::weight Value>
struct message {
  say kind = say::report;
  std::uint64_t tree = 0;  ///< Counts the trees, so that a late message does no harm.
  std::uint64_t taken = 0; ///< Subproblems that the sender of a report has had from rank 0.
  std::uint64_t nodes = 0; ///< Since its last report.
  bool idle = false;
  std::optional<record<Value>> best{};
  subproblems<Value> open{};
  std::optional<subproblem<Value>> gift{};
  std::list<piece_state<Value>> pieces{};
  std::uint64_t piece = 0; ///< The fingerprint of the one that has the tree.
  std::vector<unsigned char> text{};
};

template <class Whole>
  requires requires(Whole& w) { w.gift; }
auto fields_of(Whole& m) {
  return std::tie(m.kind, m.tree, m.taken, m.nodes, m.idle, m.best, m.open, m.gift, m.pieces,
                  m.piece, m.text);
}

template <concepts::weight Value>
void send(transport& network, std::size_t to, const message<Value>& said) {
  wire_writer out;
  out.put(said);
  network.send(to, std::move(out.bytes));
}

template <concepts::weight Value>
std::optional<std::pair<std::size_t, message<Value>>> receive(transport& network) {
  const auto arrived = network.receive();
  if (!arrived) {
    return std::nullopt;
  }
  return std::pair(arrived->first, wire_reader(arrived->second).take<message<Value>>());
}

} // namespace cliquary::detail
