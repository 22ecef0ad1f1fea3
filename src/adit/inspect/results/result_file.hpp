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
/// thread.
class ResultFile {
 public:
  /// Throws InputError.
  ResultFile(const InputFile& input, std::vector<PatternKind> kinds);

  [[nodiscard]] const std::string& name() const { return file_.name(); }
  [[nodiscard]] std::size_t size() const { return lines_.size(); }
  /// As the first pattern shows it; empty if there is none.
  [[nodiscard]] std::string_view miner() const { return miner_; }
  [[nodiscard]] std::size_t bytes(std::size_t index) const { return lines_[index].size(); }

  /// What users call it: its place from 1 or, in CSV, whose rows may have been sorted since, its first cell.
  [[nodiscard]] std::uint64_t number(std::size_t index) const;
  [[nodiscard]] std::optional<std::size_t> find(std::uint64_t wanted) const;
  /// Throws InputError if it is malformed, or of another kind than the first.
  [[nodiscard]] Pattern pattern(std::size_t index) const { return parsed(index).pattern; }

  /// Calls `use` on a pattern. Untrue becomes an InputError with the pattern's line.
  template <class Use>
  auto with_pattern(std::size_t index, Use use) const {
    try {
      return use(pattern(index));
    } catch (const Untrue& error) {
      file_.fail(lines_[index].data(), error.what(), "give the graph and the options that this result was mined with");
    }
  }

 private:
  [[nodiscard]] ParsedLine parsed(std::size_t index) const;
  [[nodiscard]] std::size_t number_column() const { return titles_[0].empty() ? 1 : 0; }
  [[nodiscard]] CsvReader row_of(std::string_view line) const;
  [[nodiscard]] std::string row_as_json(std::string_view line) const;

  TextFile file_;
  std::vector<PatternKind> kinds_;
  std::vector<std::string_view> lines_;
  /// Empty for JSON Lines.
  std::vector<std::string> titles_;
  char separator_ = ',';
  std::string_view miner_;
};

}  // namespace adit::results
