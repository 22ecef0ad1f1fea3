#include "adit/miners/subgraphs/codec.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <numeric>

#include "adit/match/query.hpp"
#include "adit/patterns/codec.hpp"
#include "adit/patterns/json.hpp"

namespace adit::subgraphs {
namespace {

constexpr FieldName kFields[] = {{"support"},
                                 {"vertex_count", true},
                                 {"edge_count", true},
                                 {"vertices"},
                                 {"edges"},
                                 {"code"},
                                 {"classes"},
                                 {"p"},
                                 {"adjusted_p"},
                                 {.name = "text", .is_text = true},
                                 {.name = "smarts", .is_text = true}};

/// Calls visit(source, target, has_label) on each edge that is left, which must then read any label.
template <class Visit>
void for_each_edge(Values& edges, Visit visit) {
  while (!edges.empty()) {
    const std::size_t size = edges.list();
    if (size != 2 && size != 3) throw Malformed("an edge is not two vertices and perhaps a label");
    const std::uint64_t source = edges.whole();
    visit(source, edges.whole(), size == 3);
  }
}

[[gnu::flatten]] void write_text(const Fields& pattern, const Renderer& names, Pen& out) {
  Values vertices = pattern["vertices"];
  Values edges = pattern["edges"];
  if (std::optional<Values> support = pattern.find("support"))
    out << "support " << with_commas(support->whole()) << ", ";
  const std::size_t size = vertices.list();
  const std::size_t edge_count = edges.list();
  out << with_commas(size) << (size == 1 ? " vertex, " : " vertices, ") << with_commas(edge_count)
      << (edge_count == 1 ? " edge" : " edges") << "\n  vertices";
  for (std::size_t node = 0; node < size; ++node)
    names.write_names(vertices, ", ", out << "  " << node << " {"), out << '}';
  if (edge_count > 0) out << "\n  edges   ";
  for_each_edge(edges, [&](std::uint64_t source, std::uint64_t target, bool has_label) {
    out << "  " << source << '-';
    if (has_label) names.write_name(edges, out << '['), out << "]-";
    (names.graph.directed ? out << '>' : out) << target;
  });
  if (std::optional<Values> code = pattern.find("code"); code && code->list() > 0) {
    for (out << "\n  code      "; !code->empty(); out << ',' << code->whole() << ')')
      code->list(), names.write_names(*code, " ", out << '(' << code->whole() << ',');
  }
  if (std::optional<Values> smarts = pattern.find("smarts")) out << "\n  smarts    " << printable(smarts->text());
  if (!pattern.find("p")) return;
  Values classes = pattern["classes"];
  out << "\n  classes   ";
  for (classes.map(); !classes.empty(); out << (classes.empty() ? "; p " : ", "))
    names.write_name(classes, out), out << ": " << classes.whole();
  out << brief_chance(pattern["p"].spelling()) << ", adjusted " << brief_chance(pattern["adjusted_p"].spelling());
}

void write_column(std::string_view title, const Fields& pattern, const Renderer& /*names*/, Pen& out) {
  out << pattern[title == "vertex_count" ? "vertices" : "edges"].list();
}

void write_lg(const Fields& pattern, const Renderer& names, Pen& out) {
  if (std::optional<Values> support = pattern.find("support")) out << " * " << support->whole();
  Values vertices = pattern["vertices"];
  for (std::size_t node = 0, size = vertices.list(); node < size; ++node)
    names.write_names(vertices, "|", out << "\nv " << node << ' ');
  Values edges = pattern["edges"];
  edges.list();
  for_each_edge(edges, [&](std::uint64_t source, std::uint64_t target, bool has_label) {
    out << "\ne " << source << ' ' << target;
    if (has_label) names.write_name(edges, out << ' ');
    // Other programs that read gSpan files need a label on every edge.
    if (!has_label && names.graph.edge_labels.empty()) out << " 0";
  });
}

AnyPattern read_pattern(const Fields& pattern) {
  Subgraph subgraph{.vertices = pattern["vertices"].lists_of_texts()};
  if (std::optional<Values> support = pattern.find("support")) subgraph.support = support->whole();
  Values edges = pattern["edges"];
  subgraph.edges.reserve(edges.list());
  for_each_edge(edges, [&](std::uint64_t source, std::uint64_t target, bool has_label) {
    if (std::max(source, target) >= subgraph.vertices.size()) throw Malformed("an edge ends outside its pattern");
    subgraph.edges.push_back({Node(source), Node(target), std::string(has_label ? edges.text() : "")});
  });
  if (std::optional<Values> code = pattern.find("code")) {
    for (code->list(); !code->empty();) {
      if (code->list() != 3) throw Malformed("a part of the code is not a triple");
      subgraph.code.push_back({std::uint32_t(code->whole()), code->texts(), std::uint32_t(code->whole())});
    }
  }
  if (std::optional<Values> text = pattern.find("text")) subgraph.text = text->text();
  if (std::optional<Values> smarts = pattern.find("smarts")) subgraph.smarts = smarts->text();
  if (!pattern.find("p")) return subgraph;
  Values classes = pattern["classes"];
  for (classes.map(); !classes.empty();) {
    const std::string name(classes.text());
    subgraph.classes[name] = classes.whole();
  }
  subgraph.p = pattern["p"].real();
  subgraph.adjusted_p = pattern["adjusted_p"].real();
  return subgraph;
}

/// Its first two cells that hold lists are the vertices and the edges.
std::string json_of_row(std::string_view row) {
  std::vector<std::string> cells(1);
  bool is_quoted = false;
  for (std::size_t at = 0; at < row.size(); ++at) {
    if (row[at] == '"' && !(is_quoted && row.substr(at).starts_with("\"\"") && ++at > 0)) {
      is_quoted = !is_quoted;
    } else {
      row[at] == ',' && !is_quoted ? void(cells.emplace_back()) : cells.back().push_back(row[at]);
    }
  }
  std::erase_if(cells, [](const std::string& cell) { return !cell.starts_with('['); });
  return fmt::format(R"({{"vertices":{},"edges":{}}})", cells.at(0), cells.at(1));
}

void write_old_line(std::string_view line, Format format, const Graph& graph, Pen& out) {
  if (format != Format::jsonl && format != Format::csv) return void(out << line);
  const std::string record = pack_json(format == Format::csv ? json_of_row(line) : std::string(line));
  const auto subgraph = as<Subgraph>(read_pattern({record, {kFields}}));
  std::string more = format == Format::csv ? "," : R"(,"text":)";
  (format == Format::csv ? append_csv : append_json)(
      more, match::text_of(subgraph, graph.directed, match::has_labels(graph)));
  const std::size_t end = line.size() - (format == Format::csv ? 1 : 2);
  out << line.substr(0, end) << more << line.substr(end);
}

constexpr Codec kCodec{{write_text, write_column, write_lg, nullptr, false, write_old_line},
                       Subgraph::kMiner,
                       kFields,
                       [](const Fields& line) { return line.find("edges").has_value(); },
                       read_pattern};

}  // namespace

const Codec& Definition::codec() const { return kCodec; }

Words::Words(const Alphabet& alphabet, bool wants_text) : items(alphabet.items), all(items.names) {
  const Graph& graph = alphabet.graph;
  std::vector<std::string_view> label_names;
  for (const LabelId label : alphabet.labels) {
    const std::string_view name = graph.edge_labels.empty() ? "" : graph.label_names[label];
    labels.push_back(name.empty() ? 0 : static_cast<std::uint32_t>(all.size()));
    all.push_back(name);
    if (match::has_labels(graph)) label_names.push_back(name);
  }
  if (wants_text) spelling.emplace(alphabet.items.names, label_names);
  first_class = static_cast<std::uint32_t>(all.size());
}

RecordWriter::RecordWriter(const Words& words, const Params& params) : words_(words), params_(params), out_(kFields) {}

void RecordWriter::emit(const Pattern& pattern, std::uint32_t support, Grade grade, Context& context,
                        const Verdict* verdict) {
  if (!context.keeps(grade)) return context.count(grade);
  arrange(pattern);
  write_key(pattern, support, verdict != nullptr);
  pack(support);
  if (verdict != nullptr) {
    out_.field("classes").add(Tag::map, verdict->by_class.size());
    for (std::size_t i = 0; i < verdict->by_class.size(); ++i)
      out_.add(Tag::word, words_.first_class + i).number(verdict->by_class[i]);
    out_.field("p").literal(verdict->significance.p).field("adjusted_p").literal(verdict->significance.adjusted_p);
  }
  if (words_.spelling) out_.field("text").text(text_.of(pattern, *words_.spelling));
  if (params_.smarts) {
    const std::optional<std::string> smarts = text_.smarts(*words_.spelling);
    smarts ? out_.field("smarts").text(*smarts) : out_.field("smarts").literal("null");
  }
  context.emit(key_.view(), out_.bytes(), grade);
}

std::string RecordWriter::hold_up(const Pattern& pattern) {
  const std::size_t edges = pattern.edges.size();
  std::string text = pattern.is_tree() ? fmt::format("`max-vertices` {}"_msg, pattern.size() - 1)
                                       : fmt::format("`max-edges` {}"_msg, edges - 1);
  if (!pattern.extra_items.empty()) text = "`max-items` 1"_msg;
  text += " would avoid the long count of ";
  const auto items_of = [&](Node node) {
    std::string names = "{";
    append_joined(names, pattern.items(node), ", ",
                  [&](Item item) { names += printable(words_.all[words_.items.places[item]]); });
    return names + '}';
  };
  constexpr std::size_t kMostSpelled = 5;
  if (edges > kMostSpelled) {
    const std::string first = items_of(0);
    Node alike = 0;
    for (Node node = 0; node < pattern.size(); ++node) alike += items_of(node) == first ? 1 : 0;
    return text + fmt::format("{} edges among {} vertices, {} of them {}", edges, pattern.size(),
                              alike == pattern.size() ? "all" : std::to_string(alike), first);
  }
  for (Node node = 0; node < pattern.size(); ++node) text += (node == 0 ? "" : " ") + items_of(node);
  for (const Edge& edge : pattern.edges) {
    text += fmt::format(" {}{}{}", edge.from, !pattern.directed ? '-' : is_inward(edge.kind) ? '<' : '>', edge.to);
  }
  return text;
}

void RecordWriter::arrange(const Pattern& pattern) {
  size_ = pattern.size();
  position_.resize(size_);
  std::iota(position_.begin(), position_.end(), 0);
  if (params_.code) {
    code_ = canonical_code(pattern, words_.items.places);
    Node visited = 0;
    for (CodeTriple& triple : code_) {
      if (triple.reference == 0) position_[triple.target] = visited++;
      triple.target = position_[triple.target];
    }
  }
  items_.resize(size_);
  for (Node node = 0; node < size_; ++node) {
    items_[position_[node]] = {position_[node], words_.items.places[pattern.first_items[node]]};
  }
  for (const ExtraItem& extra : pattern.extra_items) {
    items_.push_back({position_[extra.node], words_.items.places[extra.item]});
  }
  if (items_.size() > size_) std::ranges::sort(items_);
  item_starts_.assign(size_ + 1, 0);
  for (std::uint32_t i = 0; i < items_.size(); ++i) item_starts_[items_[i].node + 1] = i + 1;

  arrange_edges(pattern);
}

/// A counting sort by the first end leaves little to do, where comparing alone would mispredict many branches.
void RecordWriter::arrange_edges(const Pattern& pattern) {
  const auto shown = [&](const Edge& edge) {
    const Node from = position_[edge.from];
    const Node to = position_[edge.to];
    const bool turns = pattern.directed ? is_inward(edge.kind) : from > to;
    return Edge{turns ? to : from, turns ? from : to, edge.kind / 2};
  };
  edge_starts_.assign(size_ + 1, 0);
  for (const Edge& edge : pattern.edges) ++edge_starts_[shown(edge).from + 1];
  std::partial_sum(edge_starts_.begin(), edge_starts_.end(), edge_starts_.begin());
  edges_.resize(pattern.edges.size());
  for (const Edge& edge : pattern.edges) edges_[edge_starts_[shown(edge).from]++] = shown(edge);
  if (pattern.is_tree() && !pattern.directed && !params_.code) return;
  for (std::size_t i = 1; i < edges_.size(); ++i) {
    for (std::size_t at = i; at > 0 && edges_[at] < edges_[at - 1]; --at) std::swap(edges_[at], edges_[at - 1]);
  }
}

void RecordWriter::write_key(const Pattern& pattern, std::uint32_t support, bool is_tested) {
  char* at = key_.clear().room((6 + items_.size() + size_ + 3 * edges_.size()) * (1 + sizeof(std::uint64_t)));
  const auto add = [&](std::uint64_t number, std::uint8_t flip = 0) {
    write_ascending(number, flip, [&](char byte) { *at++ = byte; });
  };
  constexpr std::uint8_t kDescending = 0xFF;
  if (is_tested) add(support, kDescending), add(pattern.size_code());
  for (const std::size_t size : {std::size_t{size_}, edges_.size(), items_.size()}) add(size, kDescending);
  if (!params_.skip_support) add(support, kDescending);
  for (const ExtraItem& held : items_) add(held.item);
  for (Node node = 0; node < size_ && items_.size() > size_; ++node) add(item_starts_[node]);
  for (const Edge& edge : edges_) add(edge.from), add(edge.to), add(edge.kind);
  key_.advance_to(at);
}

void RecordWriter::pack(std::uint32_t support) {
  const auto add_items = [&](Node node, auto add) {
    const std::span own(items_.data() + item_starts_[node], items_.data() + item_starts_[node + 1]);
    add(Tag::list, own.size());
    for (const ExtraItem& held : own) add(Tag::word, held.item);
  };
  out_.begin();
  if (!params_.skip_support) out_.field("support").number(support);
  out_.field("vertices").add_many(1 + size_ + items_.size(), [&](auto add) {
    add(Tag::list, size_);
    for (Node node = 0; node < size_; ++node) add_items(node, add);
  });
  out_.field("edges").add_many(1 + 4 * edges_.size(), [&](auto add) {
    add(Tag::list, edges_.size());
    for (const Edge edge : edges_) {
      const std::uint32_t label = words_.labels[edge.kind];
      add(Tag::list, label == 0 ? 2 : 3), add(Tag::number, edge.from), add(Tag::number, edge.to);
      if (label != 0) add(Tag::word, label);
    }
  });
  if (params_.code) out_.field("code").add(Tag::list, code_.size());
  for (const CodeTriple& triple : code_) {
    out_.add(Tag::list, 3).number(triple.depth);
    out_.add_many(1 + items_.size(), [&](auto add) { add_items(triple.target, add); }).number(triple.reference);
  }
}

}  // namespace adit::subgraphs
