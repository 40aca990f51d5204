// A thread that is waited for when it goes out of scope. libc++ has `std::jthread` from version 20.
#pragma once

#include <concepts>
#include <thread>
#include <utility>

namespace cliquary::detail {

class joining_thread {
public:
  template <std::invocable Work>
  explicit joining_thread(Work work) : thread_(std::move(work)) {}

  joining_thread(joining_thread&&) = default;
  joining_thread& operator=(joining_thread&&) = delete;

  ~joining_thread() {
    if (thread_.joinable()) {
      thread_.join();
    }
  }

private:
  std::thread thread_;
};

} // namespace cliquary::detail
