// How the members of a portfolio share the time.
#pragma once

#include <algorithm>
#include <cstddef>
#include <limits>
#include <span>

namespace cliquary::detail {

inline constexpr double endless_work = std::numeric_limits<double>::infinity();

/// What is known of one member's way to a proof.
class outlook {
public:
  bool running = true;
  double share = 1;

  [[nodiscard]] double worked() const { return worked_; }
  [[nodiscard]] bool announced() const { return due_at_ != endless_work; }

  void add(double work) { worked_ += work; }
  void expect(double work) { due_at_ = worked_ + work; }

  /// The member's own bound, and the threshold that it has to reach.
  void note(double bound, double threshold) {
    gap_ = bound - threshold;
    bound_ = bound;
    if (worked_ >= 2 * newer_.worked) {
      older_ = newer_;
      newer_ = {worked_, bound};
    }
  }

  /// By its own word, or else by how fast its bound has fallen in the later half of its work.
  [[nodiscard]] double work_left() const {
    if (announced()) {
      constexpr double overdue = 4; // A member that breaks its word soon loses the lead.
      return std::max(due_at_ - worked_, overdue * (worked_ - due_at_) * worked_ / (1 + due_at_));
    }
    const double fall = older_.bound - bound_;
    return fall > 0 && fall < endless_work ? gap_ / fall * (worked_ - older_.worked) : endless_work;
  }

private:
  struct sample {
    double worked = 0;
    double bound = endless_work;
  };

  double worked_ = 0;
  double due_at_ = endless_work;
  double bound_ = endless_work;
  double gap_ = endless_work;
  sample older_;
  sample newer_;
};

/// Without a leader all members get the same time. A falling bound is weak evidence, and wins a
/// double share. A member that has sized up its task gets two thirds, and more as its end draws
/// near. An estimate can be far too high, so the first member never loses its time to one at once.
class portfolio_shares {
public:
  /// Sets the shares, which sum to 1.
  explicit portfolio_shares(std::span<outlook> all) : all_(all) {
    find_leader();
    double others = 0;
    for (outlook& each : all_) {
      const bool spared = &each == all_.data() && total_ < grace;
      each.share = each.announced() && distance(each) > hopeless && !spared ? hopeless_share : 1;
      others += each.running && &each != leader_ ? each.share : 0;
    }
    if (leader_ != nullptr && leader_->announced() && others > 0) {
      favor_leader(others);
    } else if (leader_ != nullptr) {
      leader_->share = 2;
    }
    double sum = 0;
    for (const outlook& each : all_) {
      sum += each.running ? each.share : 0;
    }
    for (outlook& each : all_) {
      each.share = each.running ? each.share / sum : 0;
    }
  }

  [[nodiscard]] bool has_leader() const { return leader_ != nullptr; }
  [[nodiscard]] double total_work() const { return total_; }

  /// For a portfolio around this one. It is endless where that is not known.
  [[nodiscard]] double work_left() const {
    if (leader_ != nullptr) {
      return leader_->announced() ? leader_->work_left() : endless_work;
    }
    double least = endless_work;
    for (const outlook& each : all_) {
      if (each.running && !each.announced()) {
        return endless_work;
      }
      least = each.running ? std::min(least, each.work_left()) : least;
    }
    return least;
  }

private:
  // These are distances.
  static constexpr double in_reach = 400;
  static constexpr double hopeless = 2000;

  static constexpr double hopeless_share = 0.125;
  static constexpr double grace = 0x1p28; // of work

  /// A member's work left, over all work so far.
  [[nodiscard]] double distance(const outlook& of) const { return of.work_left() / total_; }

  void find_leader() {
    outlook* best = nullptr;
    double second = endless_work;
    for (outlook& each : all_) {
      total_ += each.worked();
      if (each.running && (best == nullptr || each.work_left() < best->work_left())) {
        second = best == nullptr ? second : best->work_left();
        best = &each;
      } else if (each.running) {
        second = std::min(second, each.work_left());
      }
    }
    if (best != nullptr && distance(*best) < in_reach &&
        (best->announced() || 2 * best->work_left() <= second)) {
      leader_ = best;
    }
  }

  /// If the leader is right, the others cost about a thirtieth of its work, and a first member that
  /// does not lead about as much again.
  void favor_leader(double others) {
    const double ahead = distance(*leader_);
    const double for_others = std::clamp(ahead / in_reach, 1.0 / 48, 1.0 / 3);
    leader_->share = others * (1 - for_others) / for_others;
    for (outlook& each : all_) {
      double odds = each.announced() ? leader_->work_left() / (1 + each.work_left()) : 0;
      odds = &each == all_.data() ? std::max(odds, std::min(1.25 * ahead, 3.0)) : odds;
      each.share =
          &each == leader_ ? each.share : std::max(each.share, leader_->share * odds * odds);
    }
  }

  std::span<outlook> all_;
  outlook* leader_ = nullptr;
  double total_ = 1;
};

} // namespace cliquary::detail
