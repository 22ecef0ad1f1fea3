#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "adit/inspect/results/parse.hpp"
#include "adit/io/table/csv.hpp"

namespace adit::results {

/// A miner's output as JSON Lines or CSV, perhaps compressed. A pattern is parsed when it is asked for, from any
/// thread. It takes about a byte of memory a pattern.
class ResultFile {
 public:
  /// A large compressed file is unpacked into `spill_folder`. Throws InputError.
  ResultFile(const InputFile& input, std::vector<PatternKind> kinds, const std::string& spill_folder);

  [[nodiscard]] const std::string& name() const { return file_.name(); }
  [[nodiscard]] std::size_t size() const { return size_; }
  /// As the first pattern shows it; empty if there is none.
  [[nodiscard]] std::string_view miner() const { return miner_; }
  [[nodiscard]] std::size_t bytes(std::size_t index) const { return line(index).size(); }
  [[nodiscard]] std::string_view text() const { return file_.text(); }
  /// Lets the system take back the pages that have been read.
  void release() const { file_.release(text()); }
  /// Cuts the patterns into runs of at most about `patterns` and `bytes`. Gives where each starts, then the end.
  [[nodiscard]] std::vector<std::size_t> blocks(std::size_t patterns, std::size_t bytes) const;

  /// What users call it: its place from 1 or, in CSV, whose rows may have been sorted since, its first cell.
  [[nodiscard]] std::uint64_t number(std::size_t index) const;
  [[nodiscard]] std::optional<std::size_t> find(std::uint64_t wanted) const;
  /// Throws InputError if it is malformed, or of another kind than the first.
  [[nodiscard]] ParsedLine parsed(std::size_t index) const;
  [[nodiscard]] Pattern pattern(std::size_t index) const { return parsed(index).pattern; }
  /// Unchecked. A row of CSV gives a field for each column.
  [[nodiscard]] std::string json(std::size_t index) const;

  /// These call `use` on what has been parsed. Untrue becomes an InputError with the pattern's line.
  template <class Use>
  auto with_pattern(std::size_t index, Use use) const {
    return with_line(index, [&](const ParsedLine& line) { return use(line.pattern); });
  }
  template <class Use>
  auto with_line(std::size_t index, Use use) const {
    try {
      return use(parsed(index));
    } catch (const Untrue& error) {
      refuse(index, error);
    }
  }
  [[noreturn]] void refuse(std::size_t index, const Untrue& error) const {
    file_.fail(line(index).data(), error.what(), "give the graph and the options that this result was mined with");
  }

 private:
  /// One for every few lines.
  struct Mark {
    std::size_t index;
    const char* start;
  };

  [[nodiscard]] std::string_view line(std::size_t index) const;
  /// Removes the next pattern's line from `rest`. Empty if there is none.
  std::string_view take_pattern(std::string_view& rest) const;
  [[nodiscard]] std::size_t number_column() const { return titles_[0].empty() ? 1 : 0; }
  [[nodiscard]] CsvReader row_of(std::string_view line) const;
  [[nodiscard]] std::string row_as_json(std::string_view line) const;

  TextFile file_;
  std::vector<PatternKind> kinds_;
  std::vector<Mark> marks_;
  std::size_t size_ = 0;
  /// Empty for JSON Lines.
  std::vector<std::string> titles_;
  char separator_ = ',';
  std::string_view miner_;
};

}  // namespace adit::results
