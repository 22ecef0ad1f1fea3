// SpreadsheetML, from Office Open XML (ECMA-376, part 1, section 18).
#include "adit/io/source/workbook.hpp"

#include <fmt/format.h>

#include <map>
#include <utility>

#include "adit/base/array.hpp"
#include "adit/base/text.hpp"
#include "adit/base/unicode.hpp"
#include "adit/errors.hpp"
#include "adit/io/markup/xml.hpp"
#include "adit/io/source/cell_format.hpp"
#include "adit/io/source/limits.hpp"
#include "adit/io/source/scan.hpp"

namespace adit {
namespace {

constexpr std::string_view kSaveAgain = "open the workbook and save it again, or save each sheet as CSV";

const InputFile* find_part(const std::vector<InputFile>& members, std::string_view key) {
  const auto found = std::ranges::find(members, key, &InputFile::key);
  return found == members.end() ? nullptr : &*found;
}

/// As it stands: unpacking it could lead back here without end.
TextFile text_of(const InputFile& part) { return {part, part.bytes.value_or(Bytes())}; }

/// Its prefix is up to the writer.
std::string relation_of(const XmlTag& sheet) {
  for (const char** pair = sheet.attributes; *pair != nullptr; pair += 2) {
    if (std::string_view(pair[0]).ends_with(":id")) return pair[1];
  }
  return {};
}

/// Gathers the runs of one string, without their phonetic guides.
class RichText {
 public:
  void open(std::string_view name) { is_guide_ = is_guide_ || name == "rPh"; }
  void close(std::string_view name, std::string_view text) {
    if (name == "rPh") is_guide_ = false;
    for (; name == "t" && !is_guide_ && !text.empty(); text.remove_prefix(1)) {
      // _x000D_ is a character that XML cannot hold.
      std::uint32_t code = 0;
      const bool is_escape = text.size() > 6 && text.starts_with("_x") && text[6] == '_' &&
                             std::from_chars(&text[2], &text[6], code, 16).ptr == &text[6] && code - 1 < 0xD7FF;
      is_escape ? append_utf8(text_, code) : text_.push_back(text[0]);
      if (is_escape) text.remove_prefix(6);
    }
  }
  std::string take() { return std::exchange(text_, {}); }

 private:
  std::string text_;
  bool is_guide_ = false;
};

/// What the parts other than the sheets say.
struct Book : XmlHandler {
  struct Sheet {
    std::string title;
    std::string relation;
  };

  void open(const XmlTag& tag) override {
    rich_.open(tag.name);
    const std::uint64_t format = whole_number(tag["numFmtId"]).value_or(0);
    if (tag.name == "sheet" && !is_among(tag["state"], "hidden veryHidden")) {
      sheets.push_back({std::string(tag["name"]), relation_of(tag)});
    } else if (tag.name == "workbookPr" && !tag["date1904"].empty()) {
      counts_from_1904 = is_among(tag["date1904"], "1 true");
    } else if (tag.name == "Relationship") {
      const std::string target = lower_case(tag["Target"]);
      parts[std::string(tag["Id"])] = target.starts_with('/') ? target.substr(1) : "xl/" + target;
    } else if (tag.name == "numFmt") {
      codes_.try_emplace(format, tag["formatCode"].substr(0, 255));
    } else if (tag.name == "cellXfs") {
      in_formats_ = true;
    } else if (tag.name == "xf" && in_formats_) {
      formats.emplace_back(format, codes_[format]);
    }
  }

  void close(std::string_view name, std::string_view text) override {
    rich_.close(name, text);
    if (name == "si") strings.push_back(rich_.take());
    if (name == "cellXfs") in_formats_ = false;
  }

  std::vector<Sheet> sheets;
  /// By relation.
  std::map<std::string, std::string> parts;
  StringList strings;
  std::vector<CellFormat> formats;
  bool counts_from_1904 = false;

 private:
  RichText rich_;
  std::map<std::uint64_t, std::string> codes_;
  bool in_formats_ = false;
};

class SheetWriter : public XmlHandler {
 public:
  /// `room` is how many more bytes the workbook may come to.
  SheetWriter(const Book& book, const std::string& name, std::size_t& room) : book_(book), name_(name), room_(room) {}

  void open(const XmlTag& tag) override {
    rich_.open(tag.name);
    if (tag.name == "row") {
      const std::uint64_t number = std::max<std::uint64_t>(whole_number(tag["r"]).value_or(0), rows_.size() + 1);
      spend(std::min<std::uint64_t>(number - rows_.size(), room_) * sizeof(Row));
      rows_.resize(number);
      column_ = 0;
    } else if (tag.name == "c") {
      column_ = std::max(column_ + 1, column_of(tag["r"]));
      type_ = tag["t"];
      style_ = whole_number(tag["s"]).value_or(0);
      value_.clear();
      has_formula_ = false;
    }
  }

  void close(std::string_view name, std::string_view text) override {
    rich_.close(name, text);
    if (name == "v") value_ = text;
    if (name == "f") has_formula_ = true;
    if (name == "c" && !rows_.empty()) add(cell());
  }

  /// Empty if no cell has a value.
  Bytes csv() {
    Pen out;
    for (const Row& row : std::span(rows_).first(width_ == 0 ? 0 : rows_.size())) {
      // Even a single column ends in a comma, so that no other separator is guessed.
      const std::size_t commas = row.width == 0 ? 0 : std::max<std::size_t>(width_, 2) - row.width;
      spend(commas);
      out << row.text + std::string(commas, ',') + '\n';
    }
    return frozen(std::move(out));
  }

 private:
  struct Row {
    std::string text;
    std::size_t width = 0;
  };

  /// From 1, of a reference such as AB12.
  static std::size_t column_of(std::string_view reference) {
    std::size_t column = 0;
    for (const char letter : reference.substr(0, 3)) {
      if (letter >= 'A' && letter <= 'Z') column = 26 * column + static_cast<std::size_t>(letter - 'A' + 1);
    }
    return column;
  }

  void spend(std::size_t bytes) {
    if (bytes >= room_) fail(fmt::format("this comes to over {} times its size", kGreatestInflation));
    room_ -= bytes;
  }

  [[noreturn]] void fail(std::string_view cause) const { throw InputError(name_, rows_.size(), cause, kSaveAgain); }

  std::string cell() {
    if (type_ == "inlineStr") return rich_.take();
    if (has_formula_ && value_.empty() && type_ != "str") fail("a formula in this row has no saved value");
    // An error, such as #REF!, is no value.
    if (type_ == "e") return {};
    if (value_.empty() || is_among(type_, "str d")) return value_;
    if (type_ == "b") return value_ == "0" ? "FALSE" : "TRUE";
    if (type_ != "s") {
      return (style_ < book_.formats.size() ? book_.formats[style_] : CellFormat(0, ""))
          .shown(value_, book_.counts_from_1904);
    }
    const std::uint64_t string = whole_number(value_).value_or(UINT64_MAX);
    if (string >= book_.strings.size()) fail("a cell of this row refers to text that is missing");
    return std::string(book_.strings[string]);
  }

  void add(const std::string& text) {
    if (text.empty()) return;
    Row& row = rows_.back();
    const std::size_t commas = column_ - std::max<std::size_t>(row.width, 1);
    spend(commas + text.size());
    const bool needs_quotes = text.find_first_of(",;\"\t\r\n{") != std::string::npos || may_be_marked_id(text);
    row.text.append(commas, ',').append(needs_quotes ? '"' + with_quotes_doubled(text) + '"' : text);
    row.width = column_;
    width_ = std::max(width_, column_);
  }

  const Book& book_;
  const std::string& name_;
  std::size_t& room_;
  std::vector<Row> rows_;
  std::size_t width_ = 0;
  // Of the open cell.
  std::size_t column_ = 0;
  std::string type_;
  std::uint64_t style_ = 0;
  std::string value_;
  bool has_formula_ = false;
  RichText rich_;
};

}  // namespace

bool is_workbook(const std::vector<InputFile>& members) { return find_part(members, "xl/workbook.xml") != nullptr; }

std::vector<InputFile> sheets_as_csv(const std::string& name, const std::vector<InputFile>& members) {
  Book book;
  for (const char* key : {"xl/workbook.xml", "xl/_rels/workbook.xml.rels", "xl/sharedstrings.xml", "xl/styles.xml"}) {
    if (const InputFile* part = find_part(members, key)) parse_xml(text_of(*part), book);
  }
  std::vector<InputFile> sheets;
  std::size_t room = kFreelyUnpacked;
  for (const Book::Sheet& sheet : book.sheets) {
    const auto key = book.parts.extract(sheet.relation);
    const InputFile* const part = key ? find_part(members, key.mapped()) : nullptr;
    if (part == nullptr) throw InputError(name, 0, "the sheet " + excerpt(sheet.title) + " is missing", kSaveAgain);
    InputFile csv{name + "/" + printable(sheet.title), lower_case(sheet.title) + ".csv"};
    const TextFile xml = text_of(*part);
    room += 10 * xml.text().size();
    SheetWriter writer(book, csv.name, room);
    parse_xml(xml, writer);
    csv.is_sheet = true;
    if (!csv.bytes.emplace(writer.csv()).view.empty()) sheets.push_back(std::move(csv));
  }
  return sheets;
}

}  // namespace adit
