#pragma once

#include "adit/io/table/csv.hpp"
#include "adit/patterns/result.hpp"

namespace adit {

/// One for each miner, in the order of their list, for records that spell their names out.
using Codebooks = std::span<const std::shared_ptr<const Codebook>>;

/// One line of JSON Lines, whose fields tell its miner. Throws Malformed.
Unpacked parse_line(std::string_view line, Codebooks books);

/// A miner's output as JSON Lines or CSV, perhaps compressed.
class ResultFile final : public Result {
 public:
  /// A large compressed file is unpacked into `spill_folder`. Throws InputError.
  ResultFile(const InputFile& input, Codebooks books, const std::string& spill_folder);

  [[nodiscard]] std::string_view text() const { return content_; }
  void release() const override { file_.release(content_); }
  /// Its place from 1 or, in CSV, whose rows may have been sorted since, its first cell.
  [[nodiscard]] std::uint64_t number(std::size_t index) const override;
  /// It must be from the same miner as the first.
  [[nodiscard]] Unpacked at(std::size_t index) const override;
  [[noreturn]] void refuse(std::size_t index, const Untrue& error) const override {
    file_.fail(entry(index).data(), error.what(), kGiveItsGraph);
  }

 private:
  /// Empty if there is none.
  std::string_view take_entry(std::string_view& rest) const override;
  [[nodiscard]] std::size_t number_column() const { return titles_[0].empty() ? 1 : 0; }
  [[nodiscard]] CsvReader row_of(std::string_view line) const;
  [[nodiscard]] std::string row_as_json(std::string_view line) const;

  TextFile file_;
  Codebooks books_;
  /// Empty for JSON Lines.
  std::vector<std::string> titles_;
  char separator_ = ',';
  std::string_view miner_;
};

}  // namespace adit
