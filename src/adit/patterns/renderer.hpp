#pragma once

#include "adit/base/text.hpp"
#include "adit/graph/indexes/names.hpp"
#include "adit/patterns/packed.hpp"

#include <cstring>

namespace adit {

/// In `text`, `csv` and `lg`, the writer puts the pattern's number in front.
enum class Format { text, jsonl, csv, lg };
inline constexpr std::string_view kFormats = "text jsonl csv lg";

/// In CSV, the object `vertices` has a column for each member, whose name follows this.
inline constexpr std::string_view kImageColumn = "vertices.";

class Renderer;

/// What a miner says in its own way. JSON Lines and CSV follow from its records.
struct Wording {
  using Write = void (*)(const Fields&, const Renderer&, Pen&);

  /// Without the last line end.
  Write write_text;
  /// The JSON of a derived column.
  void (*write_column)(std::string_view title, const Fields&, const Renderer&, Pen&) = nullptr;
  Write write_lg = nullptr;
  /// For a miner whose patterns come in parts: members of the last list.
  void (*write_more_text)(Values, const Renderer&, Pen&) = nullptr;
  bool names_vertices = true;

  /// Writes a line that a checkpoint of version 1 or 2 holds, with the fields that have been added since.
  void (*write_old_line)(std::string_view line, Format, const Graph&, Pen&) = nullptr;
};

/// Turns records into one format. Safe across threads. Its arguments must outlive it.
class Renderer {
 public:
  /// `display` is whether the vocabulary has display names for ids. Text shows those in any case.
  Renderer(const Wording& wording, const Vocabulary& vocabulary, const Graph& source, bool display, Format format,
           std::vector<std::string> columns = {});

  void render(std::string_view record, Pen& out) const;
  [[nodiscard]] std::string text_of(std::string_view record) const;

  // For a `Wording`. A name is escaped as the format needs.
  void write_name(Values& in, Pen& out) const {
    const auto [tag, value] = in.next();
    tag == Tag::text ? write_spelled(in.take_bytes(value), out)
                     : copy(tag == Tag::word ? words_[value] : vertices_[value], out);
  }
  [[gnu::always_inline]] void write_names(Values& list, std::string_view separator, Pen& out) const {
    for (std::size_t left = list.list(); left > 0; --left) {
      write_name(list, out);
      if (left > 1) out << separator;
    }
  }
  void write_vertex(VertexId vertex, Pen& out) const { copy(vertices_[vertex], out); }
  /// These two throw Untrue if a file names what the graph lacks. The second gives "a, b".
  VertexId read_vertex(Values& in) const {
    return in.tag() == Tag::vertex ? static_cast<VertexId>(in.next().value) : names_.vertex(in.text());
  }
  void write_vertices(Values& list, Pen& out) const;

  const Graph& graph;

 private:
  /// Copying this much of any name costs less than a branch on its size. The tables of names have room for it.
  static constexpr std::size_t kShortName = 16;

  static char* put(char* at, std::string_view name) {
    std::memcpy(at, name.data(), kShortName);
    if (name.size() > kShortName) std::memcpy(at, name.data(), name.size());
    return at + name.size();
  }
  static void copy(std::string_view name, Pen& out) { out.advance_to(put(out.room(name.size() + kShortName), name)); }
  static Strings all_escaped(const Strings& names, Format format);
  void write_spelled(std::string_view name, Pen& out) const;
  /// Each is followed by a comma.
  void write_json(Values values, Pen& out) const;
  void write_json_line(const Fields& fields, Pen& out) const;
  void write_row(const Fields& fields, bool is_head, Pen& out) const;
  void write_more(Values members, Pen& out) const;

  const Wording& wording_;
  const Vocabulary& vocabulary_;
  Format format_;
  std::vector<std::string> columns_;
  PatternNames names_;
  Strings words_;
  Strings vertices_;
};

}  // namespace adit
