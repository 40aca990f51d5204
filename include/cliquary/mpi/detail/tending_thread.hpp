// The thread that tends the messages of a rank, beside its search.
#pragma once

#include <cliquary/mpi/detail/protocol.hpp>

#include <atomic>
#include <chrono>
#include <functional>
#include <thread>
#include <utility>

namespace cliquary::detail {

/// How long a thread that waits for messages sleeps when there are none.
inline void rest_between_messages() { std::this_thread::sleep_for(std::chrono::microseconds(500)); }

class tending_thread {
public:
  /// Calls `step` over and over, and rests whenever that returns false.
  tending_thread(transport& network, std::function<bool()> step) {
    or_abandon(network, [&] {
      thread_ = std::thread([this, &network, own = std::move(step)] {
        while (!ended_) {
          if (!or_abandon(network, own)) {
            rest_between_messages();
          }
        }
      });
    });
  }

  tending_thread(const tending_thread&) = delete;
  tending_thread& operator=(const tending_thread&) = delete;
  ~tending_thread() { end(); }

  void end() {
    if (!ended_.exchange(true)) {
      thread_.join();
    }
  }

private:
  std::atomic<bool> ended_ = false;
  std::thread thread_;
};

} // namespace cliquary::detail
