#include "adit/patterns/result_file.hpp"

#include <fmt/format.h>

#include <charconv>
#include <utility>

#include "adit/io/source/input.hpp"
#include "adit/io/source/scan.hpp"
#include "adit/io/store/store.hpp"
#include "adit/patterns/json.hpp"

namespace adit {
namespace {

constexpr std::string_view kMineAgain = "give the file as Adit wrote it, or mine again with `o` found.jsonl"_msg;

Bytes result_bytes(const InputFile& input, const std::string& spill_folder) {
  const Content content = open_content(input, TextFile::kPartBytes);
  if (is_store(content.start.view))
    throw InputError(input.name, 0, "this is a graph", "give GRAPH first, then RESULTS");
  if (!content.rest) return content.start;
  Spool whole(4 * TextFile::kPartBytes, spill_folder);
  whole.append(content.start.view);
  for (bool has_more = true; has_more;) {
    Pen part;
    has_more = content.rest->fill(part, TextFile::kPartBytes);
    whole.append(part.view());
  }
  return std::move(whole).freeze();
}

/// 0 unless `line` starts with the title of a CSV result, perhaps after that of an index from pandas or R.
char header_separator(std::string_view line) {
  std::string bare(line.substr(0, 20));
  std::erase(bare, '"');
  for (const char separator : {',', ';', '\t'}) {
    if (std::string_view(bare)
            .substr(bare.starts_with(separator) ? 1 : 0)
            .starts_with(std::string("pattern") + separator))
      return separator;
  }
  return 0;
}

}  // namespace

Unpacked parse_line(std::string_view line, Codebooks books) {
  std::string record = pack_json(line);
  for (auto book = books.rbegin(); book != books.rend(); ++book) {
    const Fields fields(record, **book);
    if (!(*book)->codec.is_own(fields)) continue;
    // What CSV adds is worked out anew.
    std::vector<std::string> added;
    fields.visit_until([&](FieldName field, Values /*value*/) {
      const auto known = std::ranges::find((*book)->fields, field.name, &FieldName::name);
      if (known == (*book)->fields.end() ? field.name == "pattern" : known->is_derived) added.emplace_back(field.name);
      return false;
    });
    for (const std::string& name : added) record = Fields(record, **book).with(name, Packer());
    return {*book, std::move(record)};
  }
  throw Malformed("this is no pattern: it has the fields of no miner");
}

ResultFile::ResultFile(const InputFile& input, Codebooks books, const std::string& spill_folder)
    : file_(input, result_bytes(input, spill_folder)), books_(books) {
  name = file_.name();
  content_ = file_.text();
  std::string_view rest = past_white_space(file_.text());
  if (!rest.empty() && !rest.starts_with('{')) {
    const std::string_view header = take_line(rest);
    separator_ = header_separator(header);
    if (separator_ == 0) {
      const bool for_others = header.starts_with("#1 ") || header.starts_with("t # ");
      file_.fail(header.data(),
                 for_others ? "patterns in the formats text and lg cannot be read back"
                            : "this is not a result in JSON Lines or CSV",
                 "give GRAPH first, then a result mined with `o` found.jsonl"_msg);
    }
    const CsvReader row = row_of(header);
    titles_.assign(row.cells().begin(), row.cells().end());
  }
  const char* kept_from = text().data();
  for (std::string_view line; !(line = take_entry(rest)).empty();) {
    count_entry(line.data() - text().data(), text().size() - rest.size());
    if (line.data() - kept_from > std::ptrdiff_t{TextFile::kPartBytes})
      file_.release({std::exchange(kept_from, line.data()), line.data()});
  }
  if (size() > 0) miner_ = at(0).miner();
}

std::string_view ResultFile::take_entry(std::string_view& rest) const {
  while (!rest.empty()) {
    std::string_view line = take_line(rest);
    // A quoted cell may have several lines.
    for (auto quotes = titles_.empty() ? 0 : std::ranges::count(line, '"'); quotes % 2 == 1 && !rest.empty();) {
      const std::string_view more = take_line(rest);
      quotes += std::ranges::count(more, '"'), line = {line.data(), more.data() + more.size()};
    }
    line = trimmed(line);
    if (line.find_first_not_of(separator_) != std::string_view::npos) return line;
  }
  return {};
}

CsvReader ResultFile::row_of(std::string_view line) const {
  CsvReader row(file_, line, separator_);
  row.next();
  return row;
}

std::string ResultFile::row_as_json(std::string_view line) const {
  const CsvReader row = row_of(line);
  std::string json;
  std::string images;
  for (std::size_t column = number_column(); column < titles_.size(); ++column) {
    std::string cell(column < row.cells().size() ? row.cells()[column] : "");
    const bool is_image = titles_[column].starts_with(kImageColumn);
    const auto has_text = [&](const auto& book) {
      return std::ranges::any_of(book->fields,
                                 [&](FieldName field) { return field.is_text && field.name == titles_[column]; });
    };
    if (is_image && cell.empty()) continue;
    std::string& out = is_image ? images : json;
    append_json(out += ',', std::string_view(titles_[column]).substr(is_image ? kImageColumn.size() : 0)), out += ':';
    if (!cell.empty() && (is_image || std::ranges::any_of(books_, has_text))) {
      append_json(out, without_formula_guard(cell));
      continue;
    }
    // Spreadsheets that separate by semicolons write decimal commas.
    if (!cell.starts_with('[') && !cell.starts_with('{')) std::ranges::replace(cell, ',', '.');
    out += cell.empty() || cell == "NA" ? "null" : cell;
  }
  if (!images.empty()) json += ",\"vertices\":{" + images.substr(1) + '}';
  return '{' + json.substr(1) + '}';
}

std::uint64_t ResultFile::number(std::size_t index) const {
  if (titles_.empty()) return index + 1;
  const std::string_view line = entry(index);
  std::uint64_t value = 0;
  std::string_view cell = line;
  if (number_column() > 0) take_until(cell, separator_);
  if (cell.starts_with('"')) cell.remove_prefix(1);
  if (std::from_chars(cell.data(), cell.data() + cell.size(), value).ec != std::errc()) {
    file_.fail(line.data(), "this row does not start with its pattern's number", kMineAgain);
  }
  return value;
}

Unpacked ResultFile::at(std::size_t index) const {
  const std::string_view line = entry(index);
  try {
    Unpacked found = titles_.empty() ? parse_line(line, books_) : parse_line(row_as_json(line), books_);
    if (miner_.empty() || found.miner() == miner_) return found;
    throw Malformed(fmt::format("this pattern is from adit {}, and the first from adit {}", found.miner(), miner_));
  } catch (const Malformed& error) {
    file_.fail(line.data(), error.what(), kMineAgain);
  }
}

}  // namespace adit
