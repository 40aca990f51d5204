// A vector for the types that only one engine uses. Each type of `std::vector` costs the compiler
// about ninety functions, and a solver has dozens of such types.
#pragma once

#include <cstddef>
#include <cstdint>
#include <cstdlib>
#include <new>
#include <type_traits>
#include <utility>

namespace cliquary::detail {

/// Its members do what those of `std::vector` do. Its iterators are pointers.
template <class Thing>
class light_vector {
public:
  using value_type = Thing;

  light_vector() = default;

  // These delegate, so that the destructor runs if one throws.
  explicit light_vector(std::size_t count) : light_vector() { resize(count); }
  light_vector(std::size_t count, const Thing& value) : light_vector() { resize(count, value); }
  light_vector(const light_vector& other) : light_vector() { *this = other; }
  light_vector(light_vector&& other) noexcept { swap(other); }

  light_vector& operator=(const light_vector& other) {
    if (this != &other) {
      assign(other.begin(), other.end());
    }
    return *this;
  }

  light_vector& operator=(light_vector&& other) noexcept {
    swap(other);
    other.clear();
    return *this;
  }

  ~light_vector() {
    clear();
    if constexpr (overaligned()) {
      ::operator delete(first_, std::align_val_t{alignof(Thing)});
    } else {
      ::operator delete(first_);
    }
  }

  [[nodiscard]] bool empty() const { return end_ == first_; }
  [[nodiscard]] std::size_t size() const { return static_cast<std::size_t>(end_ - first_); }

  [[nodiscard]] Thing* data() { return first_; }
  [[nodiscard]] const Thing* data() const { return first_; }
  [[nodiscard]] Thing* begin() { return first_; }
  [[nodiscard]] const Thing* begin() const { return first_; }
  [[nodiscard]] Thing* end() { return end_; }
  [[nodiscard]] const Thing* end() const { return end_; }

  Thing& operator[](std::size_t i) { return *checked(first_ + i); }
  const Thing& operator[](std::size_t i) const { return *checked(first_ + i); }
  [[nodiscard]] Thing& front() { return *checked(first_); }
  [[nodiscard]] const Thing& front() const { return *checked(first_); }
  [[nodiscard]] Thing& back() { return *checked(end_ - 1); }
  [[nodiscard]] const Thing& back() const { return *checked(end_ - 1); }

  /// The arguments may refer to an element.
  template <class... Arguments>
  Thing& emplace_back(Arguments&&... arguments) {
    if (end_ == limit_) [[unlikely]] {
      return grow_for(Thing(static_cast<Arguments&&>(arguments)...));
    }
    ::new (static_cast<void*>(end_)) Thing(static_cast<Arguments&&>(arguments)...);
    return *end_++;
  }

  void push_back(const Thing& value) { emplace_back(value); }
  void push_back(Thing&& value) { emplace_back(std::move(value)); }
  void pop_back() { truncate(checked(end_ - 1)); }
  void clear() { truncate(first_); }

  /// Removes the elements from `last` on.
  void truncate(Thing* last) {
    if constexpr (!std::is_trivially_destructible_v<Thing>) {
      for (Thing* each = last; each != end_; ++each) {
        each->~Thing();
      }
    }
    end_ = last;
  }

  /// Unlike in `std::vector`, a value to fill with must not be an element.
  void resize(std::size_t count) { resize_with(count); }
  void resize(std::size_t count, const Thing& value) { resize_with(count, value); }

  void assign(std::size_t count, const Thing& value) {
    clear();
    resize(count, value);
  }

  void assign(const Thing* first, const Thing* last) {
    clear();
    reserve(static_cast<std::size_t>(last - first));
    for (; first != last; ++first, ++end_) {
      ::new (static_cast<void*>(end_)) Thing(*first);
    }
  }

  void reserve(std::size_t count) {
    if (count > static_cast<std::size_t>(limit_ - first_)) {
      move_to(count);
    }
  }

  template <class Test>
  void erase_if(Test test) {
    Thing* kept = first_;
    for (Thing& each : *this) {
      if (!test(each) && kept++ != &each) {
        kept[-1] = std::move(each);
      }
    }
    truncate(kept);
  }

  void swap(light_vector& other) noexcept {
    first_ = std::exchange(other.first_, first_);
    end_ = std::exchange(other.end_, end_);
    limit_ = std::exchange(other.limit_, limit_);
  }

private:
  static constexpr bool overaligned() { return alignof(Thing) > __STDCPP_DEFAULT_NEW_ALIGNMENT__; }

  /// Checks an index where the standard library checks its own.
  [[gnu::always_inline]] Thing* checked(Thing* element) const {
#ifdef _GLIBCXX_ASSERTIONS
    if (element < first_ || element >= end_) {
      std::abort();
    }
#endif
    return element;
  }

  template <class... Value>
  void resize_with(std::size_t count, const Value&... value) {
    if (count <= size()) {
      return truncate(first_ + count);
    }
    if (count > static_cast<std::size_t>(limit_ - first_)) {
      move_to(count > 2 * size() ? count : 2 * size());
    }
    for (Thing* const last = first_ + count; end_ != last; ++end_) {
      ::new (static_cast<void*>(end_)) Thing(value...);
    }
  }

  [[gnu::noinline]] Thing& grow_for(Thing&& value) {
    move_to(2 * size() + 1);
    ::new (static_cast<void*>(end_)) Thing(std::move(value));
    return *end_++;
  }

  [[gnu::noinline]] void move_to(std::size_t capacity) {
    constexpr std::size_t each = sizeof(Thing); // NOLINT(bugprone-sizeof-expression)
    if (capacity > PTRDIFF_MAX / each) {
      throw std::bad_alloc();
    }
    light_vector larger;
    if constexpr (overaligned()) {
      larger.first_ =
          static_cast<Thing*>(::operator new(capacity * each, std::align_val_t{alignof(Thing)}));
    } else {
      larger.first_ = static_cast<Thing*>(::operator new(capacity * each));
    }
    larger.end_ = larger.first_;
    larger.limit_ = larger.first_ + capacity;
    for (Thing& old : *this) {
      ::new (static_cast<void*>(larger.end_)) Thing(std::move(old));
      ++larger.end_;
    }
    swap(larger);
  }

  Thing* first_ = nullptr;
  Thing* end_ = nullptr;
  Thing* limit_ = nullptr;
};

} // namespace cliquary::detail
