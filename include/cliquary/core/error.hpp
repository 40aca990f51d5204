// The exceptions that the library throws.
#pragma once

#include <stdexcept>

namespace cliquary {

/// The base of every exception that the library raises itself.
class error : public std::runtime_error {
public:
  using std::runtime_error::runtime_error;
};

/// A call got an argument that it cannot use: a vertex out of range, a NaN, a negative limit.
class argument_error : public error {
public:
  using error::error;
};

/// The weights are so large that a sum of them might not fit their type.
class overflow_error : public error {
public:
  using error::error;
};

/// A file cannot be read or is malformed. The message gives the file, the line and the cause.
class input_error : public error {
public:
  using error::error;
};

} // namespace cliquary
