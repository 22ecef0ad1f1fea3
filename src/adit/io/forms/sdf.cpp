// Molecules in MDL's connection tables, V2000 or V3000. Each has three lines of text, its counts, its atoms and bonds,
// "M  END", its data fields, and "$$$$".

#include <fmt/format.h>
#include <map>

#include "adit/base/decimal.hpp"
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
    if (has_isotopes_) reading_.notes.emplace_back("ignored isotopes: an atom's items are its element and its charge");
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
    for (const auto& [atom, charge] : std::exchange(charges_, {})) {
      if (charge != 0 && reading_.conventions.bonds == Bonds::kAromatic)
        builder.add_item(atom, fmt::format("charge={:+}", charge));
    }
  }

  void set_charge(std::string_view atom, std::string_view charge, const char* at) {
    const VertexId vertex = reading_.builder.find_vertex(atom, graph_);
    const std::optional<double> value = parse_decimal(charge);
    if (vertex == kAbsent || !value || std::abs(*value) > 15)
      file_.fail(at, "this is no charge of an atom", "correct it");
    charges_[vertex] = static_cast<int>(*value);
  }

  void read_v2000(std::string_view counts) {
    const std::uint64_t atoms = stated_count(file_, field_at(counts, 0), "atoms");
    const std::uint64_t bonds = stated_count(file_, field_at(counts, 3), "bonds");
    for (std::uint64_t atom = 1; atom <= atoms; ++atom) {
      const std::string_view line = take("last atom");
      std::string_view symbol = line.substr(std::min(line.find_first_not_of("0123456789.- \t"), line.size()));
      add_atom(std::to_string(atom), take_word(symbol), line.data());
      // After the isotope comes a code: 1 for +3, and so on to 7 for -3.
      take_word(symbol);
      const std::uint64_t code = whole_number(take_word(symbol)).value_or(0);
      if (code >= 1 && code <= 7) charges_[reading_.builder.vertex_count() - 1] = 4 - static_cast<int>(code);
    }
    for (std::uint64_t bond = 0; bond < bonds; ++bond) {
      const std::string_view line = take("last bond");
      add_bond(field_at(line, 0), field_at(line, 3), field_at(line, 6), line.data());
    }
  }

  /// A line that ends in a dash goes on in the next, even within a word.
  std::string take_v3000_line() {
    for (std::string joined;;) {
      std::string_view line = take("'END CTAB'");
      if (!trimmed(line).starts_with("M  V30"))
        file_.fail(line.data(), "this line is not of V3000", "start it with 'M  V30'");
      line = trimmed(line), line.remove_prefix(std::min<std::size_t>(7, line.size()));
      joined += line;
      if (!line.ends_with('-')) return joined;
      joined.pop_back();
    }
  }

  void read_v3000() {
    std::string block;
    while (true) {
      const char* const at = rest_.data();
      const std::string joined = take_v3000_line();
      std::string_view line = joined;
      const std::string_view first = take_word(line);
      const std::string_view second = take_word(line);
      if (first == "END" && second == "CTAB") return;
      if (first == "BEGIN" || first == "END") {
        block = first == "BEGIN" ? second : "";
      } else if (block == "ATOM") {
        add_atom(first, second, at);
        for (std::string_view word; !(word = take_word(line)).empty(); has_isotopes_ |= word.starts_with("MASS=")) {
          if (word.starts_with("CHG=")) set_charge(first, word.substr(4), at);
        }
      } else if (block == "BOND") {
        const std::string_view source = take_word(line);
        add_bond(source, take_word(line), second, at);
      }
    }
  }

  void add_atom(std::string_view id, std::string_view symbol, const char* at) {
    if (symbol.empty()) file_.fail(at, "this atom has no element", "check the number of atoms above it");
    has_hydrogen_ |= symbol == "H";
    reading_.builder.add_item(reading_.builder.vertex(id, graph_), symbol);
  }

  void add_bond(std::string_view source, std::string_view target, std::string_view type, const char* at) {
    constexpr std::string_view kTypes[] = {"single", "double", "triple", "aromatic"};
    const VertexId ends[] = {reading_.builder.find_vertex(source, graph_),
                             reading_.builder.find_vertex(target, graph_)};
    if (ends[0] == kAbsent || ends[1] == kAbsent || !is_digits(type)) {
      file_.fail(at, "this is no bond between two atoms of its molecule", "check the counts above it");
    }
    const std::uint64_t place = whole_number(type).value_or(0) - 1;
    reading_.builder.add_edge(ends[0], ends[1],
                              place < std::size(kTypes)                                       ? kTypes[place]
                              : type == "9" && reading_.conventions.bonds == Bonds::kAromatic ? "dative"
                                                                                              : type);
  }

  /// A field is "> <NAME>", and its value on the next line.
  void read_fields(const char* molecule) {
    std::string_view own_class;
    bool has_charge_lines = false;
    for (std::string_view line; !rest_.empty() && !(line = take_line(rest_)).starts_with("$$$$");) {
      has_isotopes_ |= line.starts_with("M  ISO");
      if (line.starts_with("M  CHG")) {
        // These lines replace the codes of the atoms.
        if (!std::exchange(has_charge_lines, true)) charges_.clear();
        std::string_view pairs = line.substr(std::min<std::size_t>(9, line.size()));
        for (std::string_view atom; !(atom = take_word(pairs)).empty();)
          set_charge(atom, take_word(pairs), line.data());
      }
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
  bool has_isotopes_ = false;
  /// Of the open molecule.
  std::map<VertexId, int> charges_;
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

void read_sdf(const TextFile& file, Reading& reading) {
  if (reading.conventions.bonds == Bonds::kUnknown) reading.conventions.bonds = Bonds::kAromatic;
  SdfReader(file, reading).read();
}

}  // namespace adit
