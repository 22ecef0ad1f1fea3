#pragma once

#include <functional>
#include <utility>

#include "adit/base/bytes.hpp"
#include "adit/io/source/spool.hpp"
#include "adit/patterns/codec.hpp"

namespace adit {

/// Patterns in their order, each unpacked when any thread asks for it. It takes about a byte of memory a pattern.
class Result {
 public:
  virtual ~Result() = default;

  [[nodiscard]] std::size_t size() const { return size_; }
  [[nodiscard]] std::size_t bytes(std::size_t index) const { return entry(index).size(); }
  /// Cuts the patterns into runs of at most about `patterns` and `bytes`. Gives where each starts, then the end.
  [[nodiscard]] std::vector<std::size_t> blocks(std::size_t patterns, std::size_t bytes) const;
  /// Lets the system take back the pages that have been read.
  virtual void release() const = 0;

  /// What users call it.
  [[nodiscard]] virtual std::uint64_t number(std::size_t index) const { return index + 1; }
  /// Throws InputError if it is malformed.
  [[nodiscard]] virtual Unpacked at(std::size_t index) const = 0;
  [[noreturn]] virtual void refuse(std::size_t index, const Untrue& error) const = 0;
  /// Calls `use` on it. Untrue becomes an InputError with the pattern's place.
  template <class Use>
  auto with(std::size_t index, Use use) const {
    try {
      return use(at(index));
    } catch (const Untrue& error) {
      refuse(index, error);
      throw;
    }
  }

  /// What messages and commands call it.
  std::string name = "found.jsonl";

 protected:
  /// For each pattern in turn: where in `content_` its entry starts and ends.
  void count_entry(std::size_t start, std::size_t end);
  [[nodiscard]] std::string_view entry(std::size_t index) const;
  /// Removes the next entry from `rest`.
  virtual std::string_view take_entry(std::string_view& rest) const = 0;

  std::string_view content_;

 private:
  /// One for every few entries.
  struct Mark {
    std::size_t index;
    std::size_t start;
  };

  std::vector<Mark> marks_;
  std::size_t size_ = 0;
};

/// Takes the patterns of a run as whole records.
using PatternSink = std::function<void(const std::shared_ptr<const Codebook>& book, std::string_view record)>;

/// Patterns that were never in a file: in memory and, past a bound, in a file without a name. They may be from several
/// runs. It can be read after `finish`.
class HeldResult final : public Result {
 public:
  explicit HeldResult(std::size_t memory = SIZE_MAX, std::string spill_folder = {})
      : spool_(memory, std::move(spill_folder)) {}

  void take(const std::shared_ptr<const Codebook>& book, std::string_view record);
  PatternSink sink() { return std::bind_front(&HeldResult::take, this); }
  /// Of another result.
  void take_all(
      const Result& other, const std::function<void()>& check_stop = [] {});
  HeldResult& finish() { return content_ = (bytes_ = std::move(spool_).freeze()).view, *this; }

  void release() const override { bytes_.release(content_); }
  [[nodiscard]] Unpacked at(std::size_t index) const override;
  [[noreturn]] void refuse(std::size_t index, const Untrue& error) const override;
  /// In order, without unpacking.
  void for_each(const std::function<void(const Codebook&, std::string_view record)>& visit) const;

  /// The text of its FILE.run.json, if it has one.
  std::string account;

 private:
  std::string_view take_entry(std::string_view& rest) const override { return take_sized(rest); }

  Spool spool_;
  Bytes bytes_;
  /// Each with the first pattern that it is for.
  std::vector<std::pair<std::size_t, std::shared_ptr<const Codebook>>> books_;
};

inline constexpr std::string_view kGiveItsGraph = "give the graph and the options that this result was mined with";

}  // namespace adit
