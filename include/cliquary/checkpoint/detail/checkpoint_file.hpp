// Saves a ledger so that a crash at any moment leaves the last good one, and loads it.
#pragma once

#include <cliquary/checkpoint/atomic_file.hpp>
#include <cliquary/checkpoint/detail/whole_file.hpp>
#include <cliquary/checkpoint/detail/wire.hpp>
#include <cliquary/core/detail/hasher.hpp>
#include <cliquary/core/detail/ledger.hpp>
#include <cliquary/core/error.hpp>
#include <cliquary/core/options.hpp>
#include <cliquary/core/weight.hpp>

#include <algorithm>
#include <chrono>
#include <cstddef>
#include <cstdint>
#include <list>
#include <optional>
#include <string>
#include <string_view>
#include <utility>

namespace cliquary::detail {

inline constexpr std::string_view checkpoint_magic = "cliquary checkpoint\n";
inline constexpr std::uint64_t checkpoint_version = 1;

/// Eight bytes, lowest first.
inline std::string checksum_of(std::string_view bytes) {
  hasher sum;
  for (const char byte : bytes) {
    sum.add(static_cast<unsigned char>(byte));
  }
  std::string written;
  for (unsigned shift = 0; shift < 64; shift += 8) {
    written += static_cast<char>(sum.value() >> shift);
  }
  return written;
}

template <concepts::weight Value>
std::string encode_checkpoint(const std::optional<Value>& cutoff,
                              const std::list<piece_state<Value>>& pieces) {
  wire_writer out{std::string(checkpoint_magic)};
  out.put(checkpoint_version);
  out.put(pieces.front().fingerprint);
  out.put(cutoff);
  out.put(pieces);
  return out.bytes + checksum_of(out.bytes);
}

/// Throws `input_error` with the cause, unless the bytes are a checkpoint of this problem.
template <concepts::weight Value>
std::list<piece_state<Value>> decode_checkpoint(std::string_view bytes, std::uint64_t fingerprint,
                                                const std::optional<Value>& cutoff) {
  constexpr std::size_t checksum_size = 8;
  if (!bytes.starts_with(checkpoint_magic)) {
    throw input_error("this is no checkpoint, or its start is damaged");
  }
  const std::string_view checked = bytes.substr(
      0, std::max(bytes.size(), checkpoint_magic.size() + checksum_size) - checksum_size);
  if (bytes.substr(checked.size()) != checksum_of(checked)) {
    throw input_error("the checkpoint is damaged: its checksum is wrong");
  }
  wire_reader in(checked.substr(checkpoint_magic.size()));
  if (const auto version = in.take<std::uint64_t>(); version != checkpoint_version) {
    throw input_error("the checkpoint has format version " + std::to_string(version) +
                      ", which only a later release reads");
  }
  if (in.take<std::uint64_t>() != fingerprint) {
    throw input_error(
        "the checkpoint is of another instance, or of other options that shape the problem");
  }
  if (in.take<std::optional<Value>>() != cutoff) {
    throw input_error("the checkpoint was made with another cutoff");
  }
  auto pieces = in.take<std::list<piece_state<Value>>>();
  if (!in.at_end() || pieces.empty() || pieces.front().fingerprint != fingerprint) {
    throw input_error("its content is malformed");
  }
  return pieces;
}

/// Keeps the file of a ledger up to date for as long as it lives.
template <concepts::weight Value>
class checkpoint_file {
public:
  /// `book` has its first piece, which the file's replaces if there is one. A file that cannot be
  /// used is left as it is, and one that cannot be written is an error now and not after the work.
  checkpoint_file(ledger<Value>& book, const options<Value>& given) : book_(book), given_(given) {
    try {
      if (!atomic_file::can_replace(given.checkpoint)) {
        throw input_error("a checkpoint must be a regular file in a folder that can be read");
      }
      if (const auto bytes = read_if_there(given.checkpoint)) {
        book.pieces = decode_checkpoint(*bytes, book.pieces.front().fingerprint, given.cutoff);
      }
      if (book.pieces.front().bound != no_solution<Value>) {
        save();
      }
      if (!failure_.empty()) {
        throw input_error(failure_);
      }
    } catch (const input_error& wrong) {
      throw input_error(given.checkpoint + ": " + wrong.what());
    }
    book.tend = [this] {
      if (clock::now() - saved_ >= given_.checkpoint_every) {
        save();
      }
    };
  }

  checkpoint_file(const checkpoint_file&) = delete;
  checkpoint_file& operator=(const checkpoint_file&) = delete;
  ~checkpoint_file() { book_.tend = nullptr; }

  /// A failure ends nothing, since a later save may succeed.
  void save() {
    for (running_tree* const tree : book_.trees) {
      tree->refresh(); // before the records, on which it may rest
    }
    const std::string cause =
        write_atomically(given_.checkpoint, encode_checkpoint(given_.cutoff, book_.copy()));
    failure_ = cause.empty() ? "" : "cannot write the checkpoint: " + cause;
    saved_ = clock::now();
  }

  /// Of the last save.
  [[nodiscard]] const std::string& failure() const { return failure_; }

private:
  using clock = std::chrono::steady_clock;

  ledger<Value>& book_;
  const options<Value>& given_;
  clock::time_point saved_ = clock::now();
  std::string failure_;
};

} // namespace cliquary::detail
