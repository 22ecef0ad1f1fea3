// GML is a list of keys and values, where a value is a number, a string, or such a list in brackets.

#include <fmt/format.h>

#include "adit/base/text.hpp"
#include "adit/io/markup/gml_tokens.hpp"
#include "adit/io/markup/markup_graph.hpp"
#include "adit/io/source/limits.hpp"

namespace adit {
namespace {

class GmlReader {
 public:
  GmlReader(const TextFile& file, Reading& reading) : file_(file), rest_(file.text()), graph_(file, reading) {}

  void read() {
    read_pairs(nullptr, [&](std::string_view key, const GmlToken& value) {
      if (value.kind == Kind::kOpen) key == "graph" ? read_graph(value) : skip(value);
    });
    graph_.finish();
  }

 private:
  using Kind = GmlToken::Kind;

  /// Up to the bracket that closes `opening`, or to the end if that is null. `take` must read a value that is a list.
  template <class Take>
  void read_pairs(const GmlToken* opening, Take take) {
    while (true) {
      const GmlToken key = take_gml_token(file_, rest_);
      if (key.kind == (opening != nullptr ? Kind::kClose : Kind::kEnd)) return;
      if (key.kind == Kind::kEnd) refuse_open(*opening);
      if (key.kind != Kind::kWord) {
        file_.fail(key.text.data(), fmt::format("{} stands where a key should", excerpt(key.text)),
                   "write each quote inside a string as &quot;, and check the brackets");
      }
      const GmlToken value = take_gml_token(file_, rest_);
      if (value.kind == Kind::kEnd || value.kind == Kind::kClose) {
        file_.fail(key.text.data(), fmt::format("the key {} has no value", excerpt(key.text)),
                   "add one, or check whether the file is cut short");
      }
      take(key.text, value);
    }
  }

  [[noreturn]] void refuse_open(const GmlToken& opening) const {
    file_.fail(opening.text.data(), "this bracket never closes", "check whether the file is cut short");
  }

  void skip(const GmlToken& opening) {
    for (std::size_t depth = 1; depth > 0;) {
      const GmlToken token = take_gml_token(file_, rest_);
      if (token.kind == Kind::kEnd) refuse_open(opening);
      if (token.kind == Kind::kClose) --depth;
      if (token.kind == Kind::kOpen && ++depth > kDeepestNesting) {
        file_.fail(token.text.data(), fmt::format("lists nest more than {} deep", kDeepestNesting), "flatten them");
      }
    }
  }

  static Direction direction_of(const GmlToken& directed) {
    return directed.text == "0" ? Direction::kUndirected : Direction::kDirected;
  }

  void read_graph(const GmlToken& opening) {
    graph_.open_graph("");
    Direction direction = Direction::kUndirected;
    read_pairs(&opening, [&](std::string_view key, const GmlToken& value) {
      if (value.kind == Kind::kOpen) {
        key == "node" || key == "edge" ? read_element(value, key == "edge") : skip(value);
      } else if (key == "directed") {
        direction = direction_of(value);
      }
    });
    graph_.close_graph(direction);
  }

  void read_element(const GmlToken& opening, bool is_edge) {
    Element element{opening.text.data(), is_edge};
    read_pairs(&opening, [&](std::string_view key, const GmlToken& value) {
      if (value.kind == Kind::kOpen) {
        graph_.ignore("the nested list " + excerpt(key));
        skip(value);
      } else if (key == (is_edge ? "source" : "id")) {
        element.id = value.value();
      } else if (is_edge && key == "target") {
        element.target = value.value();
      } else if (is_edge && key == "directed") {
        element.direction = direction_of(value);
      } else if (!is_networkx_filler(value)) {
        element.values.emplace_back(&graph_.key(is_edge, key.data(), key), value.value());
      }
    });
    graph_.add(std::move(element));
  }

  /// networkx repeats a key for a list, so it needs these for lists of one and of none.
  static bool is_networkx_filler(const GmlToken& value) {
    return value.text == "_networkx_list_start" || value.text == "[]" || value.text == "()" ||
           (value.kind == Kind::kWord && value.text == "NAN");
  }

  const TextFile& file_;
  std::string_view rest_;
  MarkupGraph graph_;
};

}  // namespace

bool is_gml(const TextFile& file, const Conventions& /*conventions*/) {
  std::string_view text = file.text();
  constexpr int kOpeningLines = 5;
  for (int i = 0; i < kOpeningLines; ++i) {
    std::string_view line = trimmed(take_content_line(text));
    if (!line.starts_with("graph")) continue;
    line = trimmed(line.substr(5));
    return (line.empty() ? take_content_line(text) : line).starts_with('[');
  }
  return false;
}

void read_gml(const TextFile& file, Reading& reading) { GmlReader(file, reading).read(); }

}  // namespace adit
