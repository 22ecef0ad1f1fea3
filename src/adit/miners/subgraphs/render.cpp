#include "adit/miners/subgraphs/render.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <numeric>

#include "adit/base/bytes.hpp"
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

  edges_.clear();
  for (const Edge& edge : pattern.edges) {
    Edge shown{position_[edge.from], position_[edge.to], edge.kind / 2};
    if (pattern.directed ? is_inward(edge.kind) : shown.from > shown.to) std::swap(shown.from, shown.to);
    edges_.push_back(shown);
  }
  std::ranges::sort(edges_);
}

void Renderer::write_key(std::uint32_t support) {
  for (const std::size_t size : {std::size_t{size_}, edges_.size(), items_.size()}) append_descending(key_, size);
  if (!params_.skip_support) append_descending(key_, support);
  for (const ExtraItem& held : items_) append_ascending(key_, held.item);
  for (Node node = 0; node < size_ && items_.size() > size_; ++node) append_ascending(key_, item_starts_[node]);
  for (const Edge& edge : edges_) {
    for (const std::uint32_t field : {edge.from, edge.to, edge.kind}) append_ascending(key_, field);
  }
}

void Renderer::write_items(std::string& out, Node node, std::string_view separator) const {
  const std::span held(items_.data() + item_starts_[node], items_.data() + item_starts_[node + 1]);
  append_joined(out, held, separator, [&](const ExtraItem& each) { out += vocabulary_.items.by_rank[each.item]; });
}

void Renderer::write_json_vertices(std::string& out) const {
  for (Node node = 0; node < size_; ++node) {
    out += node == 0 ? '[' : ',';
    out += '[';
    write_items(out, node, ",");
    out += ']';
  }
  out += ']';
}

void Renderer::write_json_edges(std::string& out) const {
  out += '[';
  for (const Edge& edge : edges_) {
    if (&edge != edges_.data()) out += ',';
    out += '[';
    append_number(out, edge.from);
    out += ',';
    append_number(out, edge.to);
    if (const std::string& label = vocabulary_.labels[edge.kind]; !label.empty()) (out += ',') += label;
    out += ']';
  }
  out += ']';
}

void Renderer::write_json_code(std::string& out) const {
  out += '[';
  append_joined(out, code_, ",", [&](const CodeTriple& triple) {
    out += fmt::format("[{},[", triple.depth);
    write_items(out, triple.target, ",");
    out += fmt::format("],{}]", triple.reference);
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
  if (!params_.skip_support) text_ += fmt::format("support {}, ", with_commas(support));
  text_ += fmt::format("{}, {}\n  vertices", counted(size_, "vertex", "vertices"), counted(edges_.size(), "edge"));
  for (Node node = 0; node < size_; ++node) {
    append_number(text_ += "  ", node);
    write_items(text_ += " {", node, ", ");
    text_ += '}';
  }
  if (!edges_.empty()) text_ += "\n  edges   ";
  for (const Edge& edge : edges_) {
    append_number(text_ += "  ", edge.from);
    if (const std::string& label = vocabulary_.labels[edge.kind]; !label.empty()) ((text_ += "-[") += label) += ']';
    append_number(text_ += directed ? "->" : "-", edge.to);
  }
  if (params_.code) text_ += "\n  code      ";
  for (const CodeTriple& triple : code_) {
    write_items(text_ += fmt::format("({},", triple.depth), triple.target, " ");
    text_ += fmt::format(",{})", triple.reference);
  }
  text_ += '\n';
}

void Renderer::write_lg(std::uint32_t support) {
  if (!params_.skip_support) append_number(text_ += " * ", support);
  for (Node node = 0; node < size_; ++node) {
    append_number(text_ += "\nv ", node);
    write_items(text_ += ' ', node, "|");
  }
  for (const Edge& edge : edges_) {
    append_number(text_ += "\ne ", edge.from);
    append_number(text_ += ' ', edge.to);
    if (const std::string& label = vocabulary_.labels[edge.kind]; !label.empty()) (text_ += ' ') += label;
  }
  text_ += '\n';
}

}  // namespace adit::subgraphs
