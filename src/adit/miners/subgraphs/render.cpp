#include "adit/miners/subgraphs/render.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <numeric>

#include "adit/base/bytes.hpp"
#include "adit/base/pen.hpp"
#include "adit/base/text.hpp"

namespace adit::subgraphs {

Vocabulary::Vocabulary(const Alphabet& alphabet, Format output_format)
    : format(output_format), items(alphabet.items, format) {
  const Graph& graph = alphabet.graph;
  for (const LabelId label : alphabet.labels) {
    const std::string_view name = graph.edge_labels.empty() ? "" : graph.label_names[label];
    labels.push_back(name.empty() ? "" : escaped_name(name, format));
  }
  // Other programs that read gSpan files need a label on every edge.
  if (format == Format::lg && graph.edge_labels.empty()) labels = {"0"};
}

void Renderer::emit(const Pattern& pattern, std::uint32_t support, Standing standing, Context& context,
                    const Verdict* verdict) {
  if (!context.keeps(standing)) return context.count(standing);
  arrange(pattern);
  key_.clear();
  if (verdict != nullptr) append_descending(key_, support), append_ascending(key_, pattern.bulk());
  write_key(support);
  text_.clear();
  switch (vocabulary_.format) {
    case Format::text:
      write_text(support, pattern.directed);
      break;
    case Format::jsonl:
      write_jsonl(support);
      break;
    case Format::csv:
      write_csv(support);
      break;
    case Format::lg:
      write_lg(support);
      break;
  }
  if (verdict != nullptr) write_verdict(*verdict);
  context.emit(key_, text_, standing);
}

std::string Renderer::hold_up(const Pattern& pattern) {
  const std::size_t edges = pattern.edges.size();
  std::string text = pattern.is_tree() ? fmt::format("--max-vertices {}", pattern.size() - 1)
                                       : fmt::format("--max-edges {}", edges - 1);
  if (!pattern.extra_items.empty()) text = "--max-items 1";
  text += " would avoid the long count of ";
  for (Node node = 0; node < pattern.size(); ++node) {
    text += node == 0 ? "{" : " {";
    append_joined(text, pattern.items(node), ", ",
                  [&](Item item) { text += vocabulary_.items.by_rank[vocabulary_.items.ranks[item]]; });
    text += '}';
  }
  for (const Edge& edge : pattern.edges) {
    text += fmt::format(" {}{}{}", edge.from, !pattern.directed ? '-' : is_inward(edge.kind) ? '<' : '>', edge.to);
  }
  return text;
}

void Renderer::write_verdict(const Verdict& verdict) {
  const Format format = vocabulary_.format;
  const bool is_json = format == Format::jsonl || format == Format::csv;
  std::string classes;
  for (std::size_t i = 0; i < verdict.by_class.size(); ++i) {
    append_number(classes += (i == 0    ? ""
                              : is_json ? ","
                                        : ", ") +
                             vocabulary_.classes[i] + (is_json ? ":" : ": "),
                  verdict.by_class[i]);
  }
  const Significance& test = verdict.significance;
  if (format == Format::text) text_ += fmt::format("  classes   {}; {}\n", classes, test.brief);
  if (format == Format::jsonl) {
    text_.replace(text_.size() - 2, 1,
                  fmt::format(R"(,"classes":{{{}}},"p":{},"adjusted_p":{}}})", classes, test.p, test.adjusted_p));
  }
  if (format != Format::csv) return;
  text_.back() = ',';
  append_csv(text_, "{" + classes + "}");
  text_ += fmt::format(",{},{}\n", test.p, test.adjusted_p);
}

void Renderer::arrange(const Pattern& pattern) {
  size_ = pattern.size();
  position_.resize(size_);
  std::iota(position_.begin(), position_.end(), 0);
  if (params_.code) {
    code_ = canonical_code(pattern, vocabulary_.items.ranks);
    Node visited = 0;
    for (CodeTriple& triple : code_) {
      if (triple.reference == 0) position_[triple.target] = visited++;
      triple.target = position_[triple.target];
    }
  }
  items_.resize(size_);
  for (Node node = 0; node < size_; ++node) {
    items_[position_[node]] = {position_[node], vocabulary_.items.ranks[pattern.first_items[node]]};
  }
  for (const ExtraItem& extra : pattern.extra_items) {
    items_.push_back({position_[extra.node], vocabulary_.items.ranks[extra.item]});
  }
  if (items_.size() > size_) std::ranges::sort(items_);
  item_starts_.assign(size_ + 1, 0);
  for (std::uint32_t i = 0; i < items_.size(); ++i) item_starts_[items_[i].node + 1] = i + 1;

  arrange_edges(pattern);

  constexpr std::size_t kMostMarks = 8;
  most_bytes_ = (size_ + 2 * edges_.size() + 4) * (Pen::kMostDigits + kMostMarks);
  for (const ExtraItem& held : items_) most_bytes_ += vocabulary_.items.by_rank[held.item].size() + 2;
  for (const Edge& edge : edges_) most_bytes_ += vocabulary_.labels[edge.kind].size();
}

/// A counting sort by the first end leaves little to do, where comparing alone would mispredict many branches.
void Renderer::arrange_edges(const Pattern& pattern) {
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

void Renderer::write_key(std::uint32_t support) {
  for (const std::size_t size : {std::size_t{size_}, edges_.size(), items_.size()}) append_descending(key_, size);
  if (!params_.skip_support) append_descending(key_, support);
  Pen key(key_, (items_.size() + size_ + 3 * edges_.size()) * (1 + sizeof(std::uint32_t)));
  const auto add = [&](std::uint32_t number) { write_ascending(number, 0, [&](char byte) { key << byte; }); };
  for (const ExtraItem& held : items_) add(held.item);
  for (Node node = 0; node < size_ && items_.size() > size_; ++node) add(item_starts_[node]);
  for (const Edge& edge : edges_) add(edge.from), add(edge.to), add(edge.kind);
}

[[gnu::always_inline]] inline void Renderer::write_items(Pen& out, Node node, std::string_view separator) const {
  const std::uint32_t end = item_starts_[node + 1];
  for (std::uint32_t at = item_starts_[node]; at < end; ++at) {
    out << vocabulary_.items.by_rank[items_[at].item];
    if (at + 1 < end) out << separator;
  }
}

std::string Renderer::item_list(Node node, std::string_view separator) const {
  std::string list;
  {
    Pen out(list, most_bytes_);
    write_items(out, node, separator);
  }
  return list;
}

void Renderer::write_json_vertices(std::string& json) const {
  Pen out(json, most_bytes_);
  for (Node node = 0; node < size_; ++node) {
    write_items(out << (node == 0 ? '[' : ',') << '[', node, ",");
    out << ']';
  }
  out << ']';
}

void Renderer::write_json_edges(std::string& json) const {
  Pen out(json, most_bytes_);
  out << '[';
  for (const Edge& edge : edges_) {
    if (&edge != edges_.data()) out << ',';
    out << '[' << edge.from << ',' << edge.to;
    if (const std::string& label = vocabulary_.labels[edge.kind]; !label.empty()) out << ',' << label;
    out << ']';
  }
  out << ']';
}

void Renderer::write_json_code(std::string& out) const {
  out += '[';
  append_joined(out, code_, ",", [&](const CodeTriple& triple) {
    out += fmt::format("[{},[{}],{}]", triple.depth, item_list(triple.target, ","), triple.reference);
  });
  out += ']';
}

void Renderer::write_jsonl(std::uint32_t support) {
  text_ += '{';
  if (!params_.skip_support) {
    append_number(text_ += "\"support\":", support);
    text_ += ',';
  }
  write_json_vertices(text_ += "\"vertices\":");
  write_json_edges(text_ += ",\"edges\":");
  if (params_.code) write_json_code(text_ += ",\"code\":");
  text_ += "}\n";
}

void Renderer::write_csv(std::uint32_t support) {
  if (!params_.skip_support) text_ += fmt::format("{},", support);
  text_ += fmt::format("{},{}", size_, edges_.size());
  const auto cell = [&](auto write) {
    std::string json;
    (this->*write)(json);
    append_csv(text_ += ',', json);
  };
  cell(&Renderer::write_json_vertices);
  cell(&Renderer::write_json_edges);
  if (params_.code) cell(&Renderer::write_json_code);
  text_ += '\n';
}

void Renderer::write_text(std::uint32_t support, bool directed) {
  if (!params_.skip_support) ((text_ += "support ") += with_commas(support)) += ", ";
  (text_ += with_commas(size_)) += size_ == 1 ? " vertex, " : " vertices, ";
  (text_ += with_commas(edges_.size())) += edges_.size() == 1 ? " edge" : " edges";
  write_text_parts(directed);
  if (params_.code) text_ += "\n  code      ";
  for (const CodeTriple& triple : code_) {
    text_ += fmt::format("({},{},{})", triple.depth, item_list(triple.target, " "), triple.reference);
  }
  text_ += '\n';
}

void Renderer::write_text_parts(bool directed) {
  Pen out(text_, most_bytes_);
  out << "\n  vertices";
  for (Node node = 0; node < size_; ++node) {
    write_items(out << "  " << node << " {", node, ", ");
    out << '}';
  }
  if (!edges_.empty()) out << "\n  edges   ";
  for (const Edge& edge : edges_) {
    out << "  " << edge.from << '-';
    if (const std::string& label = vocabulary_.labels[edge.kind]; !label.empty()) out << '[' << label << "]-";
    if (directed) out << '>';
    out << edge.to;
  }
}

void Renderer::write_lg(std::uint32_t support) {
  Pen out(text_, most_bytes_);
  if (!params_.skip_support) out << " * " << support;
  for (Node node = 0; node < size_; ++node) write_items(out << "\nv " << node << ' ', node, "|");
  for (const Edge& edge : edges_) {
    out << "\ne " << edge.from << ' ' << edge.to;
    if (const std::string& label = vocabulary_.labels[edge.kind]; !label.empty()) out << ' ' << label;
  }
  out << '\n';
}

}  // namespace adit::subgraphs
