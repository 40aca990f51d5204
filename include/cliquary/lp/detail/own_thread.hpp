// A thread that makes calls for others, to keep a library's thread-local state apart from theirs.
#pragma once

#include <condition_variable>
#include <exception>
#include <functional>
#include <mutex>
#include <thread>
#include <utility>

namespace cliquary::lp::detail {

/// One thread at a time may use it.
class own_thread {
public:
  own_thread() = default;
  own_thread(const own_thread&) = delete;
  own_thread& operator=(const own_thread&) = delete;

  ~own_thread() {
    call([this] { ended_ = true; });
    thread_.join();
  }

  /// Waits for `work()`, and throws what that throws.
  void call(const std::function<void()>& work) {
    std::unique_lock lock(mutex_);
    work_ = &work;
    lock.unlock();
    changed_.notify_one();
    lock.lock();
    changed_.wait(lock, [this] { return work_ == nullptr; });
    if (failure_) {
      std::rethrow_exception(std::exchange(failure_, nullptr));
    }
  }

private:
  void serve() {
    while (!ended_) {
      std::unique_lock lock(mutex_);
      changed_.wait(lock, [this] { return work_ != nullptr; });
      try {
        (*work_)();
      } catch (...) {
        failure_ = std::current_exception();
      }
      work_ = nullptr;
      lock.unlock();
      changed_.notify_one();
    }
  }

  std::mutex mutex_;
  std::condition_variable changed_;
  const std::function<void()>* work_ = nullptr;
  std::exception_ptr failure_;
  bool ended_ = false;
  std::thread thread_{[this] { serve(); }};
};

} // namespace cliquary::lp::detail
