// The findings as text, as JSON Lines and as a page.

#include <fmt/format.h>

#include "adit/explore/explore.hpp"
#include "adit/run/miners.hpp"
#include "adit/run/own_names.hpp"

namespace adit::explore {
namespace {

constexpr std::size_t kLineWidth = 100;

std::string command_line(const std::vector<std::string>& command) {
  std::string line;
  append_joined(line, command, " ", [&](const std::string& word) { line += quoted_for_shell(word); });
  return line;
}

/// Breaks at spaces. Later lines are indented as far as `start` is long.
std::string paragraph(std::string start, std::string_view text) {
  const std::string indent(start.size(), ' ');
  for (std::size_t room = kLineWidth - indent.size(); text.size() > room;) {
    const std::size_t space = text.rfind(' ', room);
    if (space == std::string_view::npos) break;
    ((start += text.substr(0, space)) += '\n') += indent;
    text.remove_prefix(space + 1);
  }
  return (start += text) += '\n';
}

std::string examples_of(const Finding& finding, const Graph& graph) {
  const std::size_t size = results::as<Subgraph>(finding.line.pattern).vertices.size();
  std::string text;
  for (std::size_t first = 0; first < finding.examples.size(); first += size) {
    const auto embedding = std::span(finding.examples).subspan(first, size);
    if (graph.is_collection()) {
      text += fmt::format("{}graph {}", first == 0 ? "" : ", ", graph.graph_names[graph.graph_of(embedding[0])]);
      continue;
    }
    append_joined(text += first == 0 ? "(" : " (", embedding, ", ",
                  [&](VertexId vertex) { text += graph.display_name(vertex); });
    text += ')';
  }
  return text;
}

/// As its miner writes it, without the line of numbers.
std::string structure_of(const Finding& finding, const Graph& graph) {
  const std::string text = run::miner_named(Subgraph::kMiner)
                               .make_writer(graph, false)
                               ->render(finding.line.pattern, rank::Fields(finding.json), Format::text, {});
  std::string lines;
  for (const std::string_view title : {"\n  vertices  ", "\n  edges     "}) {
    if (const std::size_t start = text.find(title); start != std::string::npos)
      lines += "  " + text.substr(start + 1, text.find('\n', start + 1) - start);
  }
  return lines;
}

}  // namespace

std::string Exploration::as_text() const {
  std::string out = paragraph("", printable(remarks[0]));
  for (std::size_t i = 0; i < findings.size(); ++i) {
    const Finding& finding = findings[i];
    out += '\n' + paragraph(fmt::format("{:<4}", fmt::format("{}.", i + 1)), printable(finding.sentence));
    if (finding.line.miner == Subgraph::kMiner) out += structure_of(finding, graph);
    if (!finding.examples.empty()) out += paragraph("    such as   ", printable(examples_of(finding, graph)));
    out += paragraph("    why       ", finding.reason);
    out += "    again     " + printable(command_line(finding.command)) + '\n';
  }
  out += '\n';
  for (const std::string& remark : std::span(remarks).subspan(1)) out += paragraph("", printable(remark));
  return out;
}

std::string Exploration::as_json_lines() const {
  std::string out;
  for (const Finding& finding : findings) {
    rank::Fields fields(finding.json);
    fields.set("miner", json_string(finding.line.miner), fields.all[0].name);
    fields.set("stands_out", finding.stands_out ? "true" : "false");
    fields.set("sentence", json_string(finding.sentence));
    fields.set("reason", json_string(finding.reason));
    fields.set("command", json_string(command_line(finding.command)));
    out += fields.json() + '\n';
  }
  return out;
}

std::string Exploration::as_page() const {
  std::vector<report::Exhibit> exhibits;
  exhibits.reserve(findings.size());
  for (const Finding& finding : findings) {
    exhibits.push_back({finding.line, run::miner_named(finding.line.miner).make_describer, finding.examples,
                        finding.sentence, finding.reason + ".", command_line(run::with_own_names(finding.command))});
  }
  return report::make_findings_page(graph, run::own_name(graph.origin.path), exhibits, remarks);
}

}  // namespace adit::explore
