#include "adit/rank/writer.hpp"

#include <fmt/format.h>

#include "adit/base/decimal.hpp"
#include "adit/base/text.hpp"

namespace adit::rank {

void add_surprise(Fields& fields, const Surprise& surprise, std::string_view measure_field) {
  // A subgraph lacks its support only if that was skipped, and then gets it where the miner puts it.
  fields.set(measure_field, std::to_string(surprise.measure), measure_field == "support" ? "vertices" : "");
  fields.set("expected", real_number(surprise.expected));
  fields.set("lift", real_number(surprise.lift));
}

const naive::PatternNames& Writer::vertices() const {
  std::call_once(once_, [&] { vertices_ = std::make_unique<naive::PatternNames>(graph_, has_display_names_); });
  return *vertices_;
}

Fields Writer::fields(const results::ResultFile& file, std::size_t index, const std::optional<Surprise>& surprise,
                      std::string_view measure_field) const {
  Fields own(file.json(index));
  own.erase("pattern");
  for (const std::string_view title : added_titles()) own.erase(title);
  if (surprise) add_surprise(own, *surprise, measure_field);
  return own;
}

Fields Writer::row(const results::Pattern& pattern, Fields fields) const {
  add_columns(pattern, fields);
  return fields;
}

std::string Writer::render(const results::Pattern& pattern, const Fields& fields, Format format,
                           std::span<const std::string> titles) const {
  if (format == Format::jsonl) return fields.json() + '\n';
  std::string out;
  if (format == Format::csv) {
    const Fields cells = row(pattern, fields);
    append_joined(out, titles, ",", [&](const std::string& title) {
      if (const std::string* const cell = cells.find(title); cell != nullptr && *cell != "null") append_csv(out, *cell);
    });
    return out + '\n';
  }
  out = text(pattern, fields, format);
  const auto number = [&](std::string_view name) {
    return fields.find(name) == nullptr ? std::nullopt : parse_decimal(*fields.find(name));
  };
  const std::optional<double> lift = number("lift");
  if (format == Format::lg || !lift) return out;
  const std::optional<double> edges = number("edges");
  return out + fmt::format("  lift {}: {}{} expected by chance\n", rounded(*lift),
                           edges ? counted(static_cast<std::uint64_t>(*edges), "edge") + ", and " : "",
                           rounded(number("expected").value_or(0)));
}

std::string Writer::display_name(const std::string& vertex) const {
  return printable(has_display_names_ ? vertex : graph_.display_name(vertices().vertex(vertex)));
}

std::string Writer::display_names(std::span<const std::string> group) const {
  std::string out;
  append_joined(out, group, ", ", [&](const std::string& vertex) { out += display_name(vertex); });
  return out;
}

std::string Writer::listed(std::span<const std::string> words, std::string_view separator) {
  std::string out;
  append_joined(out, words, separator, [&](const std::string& word) { out += printable(word); });
  return out;
}

}  // namespace adit::rank
