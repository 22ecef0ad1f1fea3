// "*Vertices N", a line for any vertex with a label, then sections of edges. A project adds partitions and vectors.

#include <fmt/format.h>

#include "adit/base/decimal.hpp"
#include "adit/base/text.hpp"
#include "adit/io/forms/numbered.hpp"
#include "adit/io/markup/markup_graph.hpp"
#include "adit/io/source/limits.hpp"

namespace adit {
namespace {

/// A word, or what stands between quotes.
std::string_view take_label(std::string_view& line) {
  skip_blanks(line);
  if (!line.starts_with('"')) return take_word(line);
  line.remove_prefix(1);
  std::size_t end = line.find('"');
  while (end < line.size() && end + 1 < line.size() && !is_blank(line[end + 1])) end = line.find('"', end + 1);
  const std::string_view label = line.substr(0, end);
  line.remove_prefix(std::min(label.size() + 1, line.size()));
  return trimmed(label);
}

/// From its first keyword on, as free text may stand above that. Empty if there is none.
std::string_view past_preamble(std::string_view text) {
  constexpr int kMostLines = 50;
  for (int number = 0; number < kMostLines; ++number) {
    std::string_view line = take_content_line(text);
    const std::string_view word = take_word(line);
    if (is_among(lower_case(word.substr(0, 20)), "*vertices *network *partition *vector")) {
      return {word.data(), text.data() + text.size()};
    }
  }
  return {};
}

/// networkx writes attributes as pairs of key and value, after the numbers and the shape. Pajek's own say how to draw.
template <class Take>
void for_each_attribute(std::string_view row, Take take) {
  constexpr std::string_view kShapes = "ellipse box diamond triangle cross empty house man woman";
  constexpr std::string_view kOfDrawing =
      "s_size x_fact y_fact phi r q ic bc bw lc la lr lphi fos font w c p s a ap lp h1 h2 a1 k1 a2 k2 url";
  while (!trimmed(row).empty()) {
    const std::string_view key = take_label(row);
    if (key.starts_with('[') && !key.ends_with(']')) take_until(row, ']');
    if (key.empty() || key.starts_with('[') || parse_decimal(key) || is_among(key, kShapes)) continue;
    if (const std::string_view value = take_label(row); !is_among(key, kOfDrawing)) take(key, value);
  }
}

class PajekReader {
 public:
  PajekReader(const TextFile& file, Reading& reading)
      : file_(file), reading_(reading), rest_(past_preamble(file.text())) {}

  void read() {
    if (rest_.empty()) file_.fail("this file has no '*Vertices' line", "add it, or correct `form`"_msg);
    for (std::string_view line; !(line = take_content_line(rest_)).empty();) {
      const std::string_view word = take_word(line);
      const std::string keyword = lower_case(word);
      if (keyword == "*network" && vertices_) {
        reading_.notes.push_back(warning(fmt::format("{}:{}: read the first network alone, and nothing from here on",
                                                     file_.name(), file_.line_at(word.data()))));
        break;
      }
      if (keyword == "*vertices" && !vertices_) {
        read_vertices(line);
      } else if (is_among(keyword, "*arcs *edges *arcslist *edgeslist *matrix") && vertices_) {
        read_section(keyword, line, *vertices_);
      } else if (is_among(keyword, "*partition *vector *permutation *cluster *hierarchy")) {
        keep_column(keyword, trimmed(line));
      } else if (keyword != "*network") {
        file_.fail(word.data(), fmt::format("{} has no place here", excerpt(word)),
                   "start with '*Vertices N', and go on with '*Edges' or '*Arcs'");
      }
    }
    finish();
  }

 private:
  struct Column {
    std::string_view title;
    std::vector<std::string_view> values;
  };

  /// Empty at the end of a section.
  std::string_view take_row() {
    std::string_view ahead = rest_;
    const std::string_view line = take_content_line(ahead);
    if (line.starts_with('*')) return {};
    rest_ = ahead;
    return line;
  }

  void read_vertices(std::string_view counts) {
    const NumberedVertices& vertices = vertices_.emplace(file_, stated_vertices(file_, take_word(counts)), reading_);
    left_count_ = std::min<std::uint64_t>(whole_number(take_word(counts)).value_or(0), vertices.size());
    for (std::size_t place = 0; left_count_ > 0 && place < vertices.size(); ++place) {
      reading_.builder.add_item(vertices[place], place < left_count_ ? "side=left" : "side=right");
    }
    for (std::string_view row; !(row = take_row()).empty();) {
      const VertexId vertex = vertices.named(take_word(row));
      reading_.builder.set_name(vertex, take_label(row));
      has_details_ |= !trimmed(row).empty();
      for_each_attribute(reading_.conventions.is_early_reading ? "" : row,
                         [&](std::string_view key, std::string_view value) {
                           check_title_length(file_, key.data(), key);
                           if (!reading_.conventions.is_missing(value))
                             reading_.builder.add_item(vertex, fmt::format("{}={}", key, value));
                         });
    }
  }

  void read_section(std::string_view keyword, std::string_view title, const NumberedVertices& vertices) {
    // As in: *Arcs :2 "advises"
    std::string_view relation = title.substr(std::min(title.find('"'), title.size()));
    relation = take_label(relation);
    if (const std::size_t colon = title.find(':'); relation.empty() && colon < title.size()) {
      title.remove_prefix(colon + 1);
      relation = take_word(title);
    }
    if (keyword == "*matrix") return read_matrix_rows(relation, vertices);
    const Direction direction = keyword.starts_with("*arcs") ? Direction::kDirected : Direction::kUndirected;
    for (std::string_view row; !(row = take_row()).empty();) {
      std::string_view label = relation;
      std::string_view first = take_word(row);
      if (first.ends_with(':')) {
        label = first.substr(0, first.size() - 1);
        first = take_word(row);
      }
      const VertexId source = vertices.named(first);
      if (keyword.ends_with("list")) {
        for (std::string_view word; !(word = take_word(row)).empty();) {
          // A minus gives the edge a negative value.
          const bool is_negative = word.starts_with('-');
          add(source, vertices.named(word.substr(is_negative ? 1 : 0)), direction, label, is_negative ? "-1" : "1",
              word.substr(word.size()));
        }
        continue;
      }
      const VertexId target = vertices.named(take_word(row));
      std::string_view ahead = row;
      const std::string_view weight = take_word(ahead);
      add(source, target, direction, label, parse_decimal(weight) ? weight : "1", row);
    }
  }

  void read_matrix_rows(std::string_view relation, const NumberedVertices& vertices) {
    const std::size_t height = left_count_ > 0 ? left_count_ : vertices.size();
    const std::size_t width = vertices.size() - left_count_;
    std::uint64_t found = 0;
    for (std::string_view row; !(row = take_row()).empty();) {
      for (std::string_view word; !(word = take_word(row)).empty(); ++found) {
        const std::optional<double> value = parse_decimal(word);
        if (!value) file_.fail(word.data(), excerpt(word) + " is not a number", "write 0 where there is no edge");
        if (*value == 0 || found >= height * width) continue;
        add(vertices[found / width], vertices[left_count_ + found % width],
            left_count_ == 0 ? Direction::kDirected : Direction::kUndirected, relation, word, word.substr(word.size()));
      }
    }
    check_count(file_, height * width, found, "cell");
  }

  void add(VertexId source, VertexId target, Direction direction, std::string_view label, std::string_view weight,
           std::string_view rest) {
    Element edge{.at = rest.data(), .is_edge = true, .label = std::string(label), .direction = direction};
    edges_.add_own_value(edge, "weight", weight);
    for_each_attribute(rest, [&](std::string_view key, std::string_view value) {
      key == "l" ? void(edge.label = value) : edges_.add_own_value(edge, key, value);
    });
    edges_.add_edge(source, target, std::move(edge));
  }

  void keep_column(std::string_view keyword, std::string_view title) {
    if (std::string_view ahead = rest_; lower_case(take_content_line(ahead).substr(0, 9)) == "*vertices") rest_ = ahead;
    Column column{title.starts_with('"') ? take_label(title) : title};
    column.title = column.title.substr(0, kLongestTitle);
    if (column.title.empty()) column.title = keyword == "*vector" ? "vector" : "partition";
    if (column.title.ends_with(".clu") || column.title.ends_with(".vec")) column.title.remove_suffix(4);
    for (std::string_view row; !(row = take_row()).empty();) column.values.push_back(trimmed(row));
    if (keyword == "*partition" || keyword == "*vector") columns_.push_back(std::move(column));
  }

  void finish() {
    edges_.settle_edges();
    if (has_details_) reading_.notes.emplace_back("ignored times, and how things are drawn");
    for (const Column& column : columns_) {
      if (!vertices_ || column.values.size() != vertices_->size()) {
        reading_.notes.push_back(fmt::format("ignored {}, which has not one value a vertex", excerpt(column.title)));
        continue;
      }
      for (std::size_t place = 0; place < column.values.size(); ++place) {
        reading_.builder.add_item((*vertices_)[place], fmt::format("{}={}", column.title, column.values[place]));
      }
    }
  }

  const TextFile& file_;
  Reading& reading_;
  std::string_view rest_;
  std::optional<NumberedVertices> vertices_;
  /// Of a network with two modes; else zero.
  std::size_t left_count_ = 0;

  std::vector<Column> columns_;
  MarkupGraph edges_{file_, reading_};

  bool has_details_ = false;
};

}  // namespace

bool is_pajek(const TextFile& file, const Conventions& /*conventions*/) { return !past_preamble(file.text()).empty(); }

void read_pajek(const TextFile& file, Reading& reading) { PajekReader(file, reading).read(); }

}  // namespace adit
