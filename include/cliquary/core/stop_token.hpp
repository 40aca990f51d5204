// How a caller asks a solve to stop. `stop_source` and `stop_token` are those of the standard
// library. Where that has none, as libc++ before version 20, they are stand-ins without callbacks.
#pragma once

#include <version>

#ifdef __cpp_lib_jthread

#include <stop_token>

namespace cliquary {

using std::stop_source;
using std::stop_token;

} // namespace cliquary

#else

#include <atomic>
#include <memory>
#include <utility>

namespace cliquary {

class stop_token {
public:
  /// One that is never stopped.
  stop_token() = default;

  [[nodiscard]] bool stop_requested() const noexcept { return requested_ && *requested_; }

private:
  friend class stop_source;

  explicit stop_token(std::shared_ptr<const std::atomic<bool>> requested)
      : requested_(std::move(requested)) {}

  std::shared_ptr<const std::atomic<bool>> requested_;
};

/// Copies stop the same tokens.
class stop_source {
public:
  [[nodiscard]] stop_token get_token() const noexcept { return stop_token(requested_); }
  [[nodiscard]] bool stop_requested() const noexcept { return requested_ && *requested_; }

  /// Safe on any thread. True for the first request.
  bool request_stop() noexcept { return requested_ && !requested_->exchange(true); }

private:
  std::shared_ptr<std::atomic<bool>> requested_ = std::make_shared<std::atomic<bool>>(false);
};

} // namespace cliquary

#endif
