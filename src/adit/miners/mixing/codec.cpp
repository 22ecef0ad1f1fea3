#include <fmt/format.h>

#include <cmath>

#include "adit/miners/mixing/table.hpp"
#include "adit/patterns/codec.hpp"

namespace adit::mixing {
namespace {

Mixing read_table(const Fields& line) {
  Mixing table;
  if (auto column = line.find("column")) table.column = column->text();
  Values pairs = line["pairs"];
  if (pairs.list() == 0) throw Malformed("a table has no pair");
  while (!pairs.empty()) {
    const Values pair = pairs.take();
    const std::vector<std::string> values = pair["values"].texts();
    if (values.size() != 2) throw Malformed("a pair does not have two values");
    table.pairs.push_back({{values[0], values[1]}, pair["links"].whole(), pair["expected"].real()});
  }
  return table;
}

/// A line for each pair, the furthest from its expectation first.
void write_text(const Fields& line, const Renderer& names, Pen& out) {
  Mixing table = read_table(line);
  std::ranges::stable_sort(table.pairs, std::greater(), [](const Mixing::Pair& pair) {
    return std::abs(std::sqrt(static_cast<double>(pair.links)) - std::sqrt(pair.expected));
  });
  out << (table.column ? printable(*table.column) : "items") << ": " << counted(values_in(table).size(), "value");
  out << "\n         links   by chance";
  for (const auto& [values, links, expected] : table.pairs) {
    out << fmt::format("\n{:>14}{:>12}  {} {} {}", with_commas(links), rounded(expected), printable(values[0]),
                       names.graph.directed ? "→" : "–", printable(values[1]));
  }
}

constexpr Codec kCodec{{.write_text = write_text, .names_vertices = false},
                       Mixing::kMiner,
                       kFields,
                       [](const Fields& line) { return line.find("pairs").has_value(); },
                       [](const Fields& line) -> AnyPattern { return read_table(line); }};

}  // namespace

const Codec& Definition::codec() const { return kCodec; }

std::vector<std::string> values_in(const Mixing& table) {
  Interner met;
  std::vector<std::string> values;
  for (const Mixing::Pair& pair : table.pairs) {
    for (const std::string& value : pair.values) {
      if (met.intern(value) == values.size()) values.push_back(value);
    }
  }
  return values;
}

}  // namespace adit::mixing
