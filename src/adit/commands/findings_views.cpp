#include "adit/commands/findings_views.hpp"

#include <fmt/format.h>

#include <numeric>

#include "adit/commands/command_line.hpp"
#include "adit/commands/inspection.hpp"
#include "adit/commands/rewriter.hpp"
#include "adit/run/covers.hpp"
#include "adit/run/findings.hpp"
#include "adit/run/miners.hpp"

namespace adit::commands {
namespace {

constexpr std::size_t kLineWidth = 100;
constexpr std::size_t kExamplesShown = 3;

/// Breaks at spaces. Later lines are indented as far as `start` is long.
std::string paragraph(std::string start, std::string_view text) {
  const std::string indent(start.size(), ' ');
  for (std::size_t room = kLineWidth - indent.size(); text.size() > room;) {
    const std::size_t space = std::min(text.rfind(' ', room), text.find(' ', room));
    if (space == std::string_view::npos) break;
    ((start += text.substr(0, space)) += '\n') += indent;
    text.remove_prefix(space + 1);
  }
  return (start += text) += '\n';
}

std::string examples_text(const Unpacked& finding, std::span<const VertexId> examples, const Graph& graph) {
  const std::size_t size = finding.fields()["vertices"].list();
  std::string text;
  for (std::size_t first = 0; first < examples.size(); first += size) {
    const auto embedding = examples.subspan(first, size);
    if (graph.is_collection()) {
      text += fmt::format("{}graph {}", first == 0 ? "" : ", ", graph.graph_names[graph.graph_of(embedding[0])]);
      continue;
    }
    append_joined(text += first == 0 ? "(" : " (", embedding, ", ",
                  [&](VertexId vertex) { text += display_names(graph)[vertex]; });
    text += ')';
  }
  return text;
}

/// Its first rows, as `adit mixing` writes them.
std::string table_text(const Unpacked& finding, const Graph& graph) {
  constexpr std::size_t kMostRows = 8;
  std::vector<std::string> lines =
      Given{Renderer(run::miner_named("mixing")->codec(), *finding.book, graph, false, Format::text)
                .text_of(finding.record)}
          .lines();
  std::string text;
  for (std::size_t i = 1; i + 1 < lines.size() && i < kMostRows + 2; ++i) text += lines[i] + '\n';
  return text;
}

std::string as_text(const Arguments& arguments, const MinedResult& source) {
  const Result& findings = source.patterns;
  std::vector<std::optional<Location>> locations(findings.size());
  // A run that was stopped has no time left.
  if (findings.size() > 0 && (!source.account || source.account->complete)) {
    LonePasses lone(arguments, source, {});
    std::vector<std::size_t> indexes(findings.size());
    std::iota(indexes.begin(), indexes.end(), 0);
    locations = run::CoverSearch(lone.input, kExamplesShown).find(indexes, nullptr, lone.engine);
  }
  const std::vector<std::string> remarks = source.account ? source.account->remarks : std::vector<std::string>();
  std::string out = remarks.empty() ? "" : paragraph("", printable(remarks[0]));
  for (std::size_t i = 0; i < findings.size(); ++i) {
    const Unpacked line = findings.at(i);
    const auto& finding = as<run::FindingLine>(line.value);
    out += '\n' + paragraph(fmt::format("{:<4}", fmt::format("{}.", i + 1)), printable(finding.sentence));
    if (finding.miner == "mixing") out += table_text(line, source.graph);
    if (const std::optional<Location>& at = locations[i]; at && !at->examples.empty())
      out += paragraph("    such as   ", printable(examples_text(line, at->examples, source.graph)));
    out += paragraph("    why       ", printable(finding.reason));
    out += "    again     " + shown_command(finding.command, false) + '\n';
  }
  for (std::size_t i = 1; i < remarks.size(); ++i) out += (i == 1 ? "\n" : "") + paragraph("", printable(remarks[i]));
  return out;
}

}  // namespace

FindingsView findings_view(const Arguments& arguments) {
  if (arguments.has("format")) return static_cast<FindingsView>(arguments.choice("format", kFindingsViews));
  const std::string extension = output_extension(arguments);
  if (extension == ".html" || extension == ".htm") return FindingsView::html;
  if (extension == ".csv" || extension == ".lg")
    arguments.reject("output", "cannot take the patterns of several miners", "use .html, .jsonl or .txt");
  return output_format(arguments, false) == Format::jsonl ? FindingsView::jsonl : FindingsView::text;
}

std::string findings_as(FindingsView view, const Graph& graph, const HeldResult& findings) {
  if (view == FindingsView::jsonl) return as_json_lines(findings, graph, false);
  const Command command = report_command();
  Arguments arguments(command, miner_commands());
  arguments.operands = {graph.origin.path, findings.name};
  arguments.values["ignore-checksum"] = {"true"};
  // The same findings give the same page, however slow the machine.
  const bool is_complete = findings.account.empty() || parse_account(findings.name, findings.account).complete;
  arguments.values["time-limit"] = {is_complete ? "1000h" : "0s"};
  const FrontEnd silent{.spell = [](std::string_view option) { return std::string(option); }};
  if (view == FindingsView::html) return make_report(arguments, silent, {&graph, &findings});
  return as_text(arguments, MinedResult(arguments, silent, {&graph, &findings}));
}

void save_findings(const Arguments& arguments, const Graph& graph, const HeldResult& findings) {
  const FindingsView view = findings_view(arguments);
  const auto claim = claim_output(arguments);
  arguments.sources.add(graph.origin.sources);
  Output output(arguments);
  output.write(findings_as(view, graph, findings));
  if (view == FindingsView::html || findings.account.empty()) return output.commit();
  output.commit(Description{kAccountEnding, [&] { return findings.account; }});
}

}  // namespace adit::commands
