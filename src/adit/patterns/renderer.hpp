#pragma once

#include "adit/base/text.hpp"
#include "adit/graph/indexes/names.hpp"
#include "adit/patterns/packed.hpp"

namespace adit {

/// In `text`, `csv` and `lg`, the writer puts the pattern's number in front.
enum class Format { text, jsonl, csv, lg };
inline constexpr std::string_view kFormats = "text jsonl csv lg";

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
  void write_name(Values& in, Pen& out) const { write_name(in.next(), in, out); }
  void write_names(Values& list, std::string_view separator, Pen& out) const;
  void write_vertex(VertexId vertex, Pen& out) const { write_escaped(vertices_, vertex, out); }
  /// These two throw Untrue if a file names what the graph lacks. The second gives "a, b".
  VertexId read_vertex(Values& in) const;
  void write_vertices(Values& list, Pen& out) const;

  const Graph& graph;

 private:
  static void write_escaped(const Strings& names, std::size_t place, Pen& out);
  void write_name(Values::Token token, Values& in, Pen& out) const;
  /// Up to `count` values, each followed by a comma or, if it is a name in a map, a colon.
  void write_json(Values& values, std::uint64_t count, bool is_map, Pen& out) const;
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
