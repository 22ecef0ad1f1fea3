// Molecules in MDL's connection tables, V2000 or V3000. Each has three lines of text, its counts, its atoms and bonds,
// "M  END", its data fields, and "$$$$".

#include <fmt/format.h>

#include "adit/base/text.hpp"
#include "adit/io/forms/numbered.hpp"

namespace adit {
namespace {

/// V2000 has columns of fixed width, which may touch.
std::string_view field_at(std::string_view line, std::size_t start) {
  return trimmed(line.substr(std::min(start, line.size()), 3));
}

bool has_version(std::string_view line) { return trimmed(line).ends_with("V2000") || trimmed(line).ends_with("V3000"); }

class SdfReader {
 public:
  SdfReader(const TextFile& file, Reading& reading) : file_(file), reading_(reading), rest_(file.text()) {}

  void read() {
    while (!past_white_space(rest_).empty()) read_molecule();
    if (has_hydrogen_) reading_.notes.emplace_back("the hydrogens are vertices; `exclude` H leaves them out"_msg);
    if (has_charges_) reading_.notes.emplace_back("ignored charges and isotopes: an atom's item is its element");
    if (fields_.size() > 0 && reading_.class_field.empty() && reading_.builder.graph_count() > 1) {
      reading_.notes.push_back(fmt::format("ignored the fields {}; `classes` can name one"_msg, field_names()));
    }
  }

 private:
  std::string_view take(std::string_view what) {
    if (rest_.empty() || rest_.starts_with("$$$$")) {
      file_.fail(rest_.data(), fmt::format("the molecule ends before its {}", what), "check whether it is cut short");
    }
    return take_line(rest_);
  }

  void read_molecule() {
    const char* const start = rest_.data();
    const std::string_view name = trimmed(take("counts"));
    // Some writers lose the empty line of a molecule without a name, or add one between molecules.
    std::string_view counts;
    for (int line = 1; line <= 3 && !has_version(counts); ++line) counts = take("counts");
    if (std::string_view ahead = rest_; !has_version(counts) && has_version(take_line(ahead))) counts = take("counts");
    GraphBuilder& builder = reading_.builder;
    graph_ = builder.add_graph(name.empty() ? std::to_string(builder.graph_count() + 1) : name);
    trimmed(counts).ends_with("V3000") ? read_v3000() : read_v2000(counts);
    read_fields(start);
  }

  void read_v2000(std::string_view counts) {
    const std::uint64_t atoms = stated_count(file_, field_at(counts, 0), "atoms");
    const std::uint64_t bonds = stated_count(file_, field_at(counts, 3), "bonds");
    for (std::uint64_t atom = 1; atom <= atoms; ++atom) {
      const std::string_view line = take("last atom");
      std::string_view symbol = line.substr(std::min(line.find_first_not_of("0123456789.- \t"), line.size()));
      add_atom(std::to_string(atom), take_word(symbol));
    }
    for (std::uint64_t bond = 0; bond < bonds; ++bond) {
      const std::string_view line = take("last bond");
      add_bond(field_at(line, 0), field_at(line, 3), field_at(line, 6));
    }
  }

  void read_v3000() {
    std::string_view block;
    bool is_continuation = false;
    while (true) {
      std::string_view line = trimmed(take("'END CTAB'"));
      if (!line.starts_with("M  V30")) file_.fail(line.data(), "this line is not of V3000", "start it with 'M  V30'");
      // Only details that are ignored make a line that long.
      if (std::exchange(is_continuation, line.ends_with('-'))) continue;
      line.remove_prefix(6);
      const std::string_view first = take_word(line);
      const std::string_view second = take_word(line);
      if (first == "END" && second == "CTAB") return;
      if (first == "BEGIN" || first == "END") {
        block = first == "BEGIN" ? second : "";
      } else if (block == "ATOM") {
        add_atom(first, second);
        has_charges_ |= line.find("CHG=") != std::string_view::npos || line.find("MASS=") != std::string_view::npos;
      } else if (block == "BOND") {
        const std::string_view source = take_word(line);
        add_bond(source, take_word(line), second);
      }
    }
  }

  void add_atom(std::string_view id, std::string_view symbol) {
    if (symbol.empty()) file_.fail(symbol.data(), "this atom has no element", "check the number of atoms above it");
    has_hydrogen_ |= symbol == "H";
    reading_.builder.add_item(reading_.builder.vertex(id, graph_), symbol);
  }

  void add_bond(std::string_view source, std::string_view target, std::string_view type) {
    constexpr std::string_view kTypes[] = {"single", "double", "triple", "aromatic"};
    const VertexId ends[] = {reading_.builder.find_vertex(source, graph_),
                             reading_.builder.find_vertex(target, graph_)};
    if (ends[0] == kAbsent || ends[1] == kAbsent || !is_digits(type)) {
      file_.fail(source.data(), "this is no bond between two atoms of its molecule", "check the counts above it");
    }
    const std::uint64_t place = whole_number(type).value_or(0) - 1;
    reading_.builder.add_edge(ends[0], ends[1], place < std::size(kTypes) ? kTypes[place] : type);
  }

  /// A field is "> <NAME>", and its value on the next line.
  void read_fields(const char* molecule) {
    std::string_view own_class;
    for (std::string_view line; !rest_.empty() && !(line = take_line(rest_)).starts_with("$$$$");) {
      has_charges_ |= line.starts_with("M  CHG") || line.starts_with("M  ISO");
      if (has_version(line) && is_digits(field_at(line, 0)) && is_digits(field_at(line, 3))) {
        file_.fail(line.data(), "a new molecule starts before the last one has ended",
                   "put a line of $$$$ between them");
      }
      if (!line.starts_with('>') || line.find('<') == std::string_view::npos) continue;
      take_until(line, '<');
      const std::string_view field = line.substr(0, line.rfind('>'));
      fields_.intern(field);
      std::string_view ahead = rest_;
      if (field == reading_.class_field && !ahead.starts_with("$$$$")) own_class = trimmed(take_line(ahead));
    }
    if (reading_.class_field.empty()) return;
    if (reading_.conventions.is_missing(own_class)) {
      file_.fail(
          molecule,
          fmt::format("this molecule has no value in a field {}, and there is no such file",
                      excerpt(reading_.class_field)),
          fields_.size() == 0 ? "give `classes` a file"_msg : "give each a value, or choose among " + field_names());
    }
    reading_.field_classes.push_back(own_class);
  }

  [[nodiscard]] std::string field_names() const {
    std::vector<std::string_view> names;
    for (std::size_t i = 0; i < fields_.size(); ++i) names.push_back(fields_.names()[i]);
    return first_few(names);
  }

  const TextFile& file_;
  Reading& reading_;
  std::string_view rest_;
  GraphId graph_ = 0;
  Interner fields_;
  bool has_hydrogen_ = false;
  bool has_charges_ = false;
};

}  // namespace

bool is_sdf(const TextFile& file, const Conventions& /*conventions*/) {
  std::string_view text = file.text();
  for (int line = 0; line < 5; ++line) {
    const std::string_view counts = take_line(text);
    if (has_version(counts) && counts.size() > 30 && is_digits(field_at(counts, 0))) return true;
  }
  return file.has_extension("sdf sd mol");
}

void read_sdf(const TextFile& file, Reading& reading) { SdfReader(file, reading).read(); }

}  // namespace adit
