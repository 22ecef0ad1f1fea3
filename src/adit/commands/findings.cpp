#include "adit/commands/findings.hpp"

#include <fmt/format.h>

#include "adit/commands/command_line.hpp"
#include "adit/commands/graph_input.hpp"
#include "adit/commands/process.hpp"
#include "adit/commands/rewriter.hpp"
#include "adit/miners/subgraphs/public.hpp"
#include "adit/report/page.hpp"

namespace adit::commands {
namespace {

using explore::Finding;

constexpr std::size_t kLineWidth = 100;
constexpr std::string_view kViews = "text jsonl html";
enum class View { text, jsonl, html };

struct ExploreParams : explore::Params {
  std::vector<Option> options() {
    using namespace option;
    return {{"output", "FILE", "write here; a report, if it ends in .html"},
            {"format", "NAME", "text, jsonl or html; by default, from the extension", {}, "", kViews},
            option::seconds("time-limit", seconds, "how long to look, once the graph is read", "30s"),
            whole("top", top, "the most findings to show").shown_as("K"),
            globs("only", filter.only, "use only these attributes and items"),
            globs("exclude", filter.exclude, "leave out these attributes and items"),
            bytes("memory", memory, "for the searches, the graph aside; by default, 1G", 64 << 20),
            {"hierarchy", "FILE", "a table of child and parent, over the attributes"}};
  }
};

View view_asked(const Arguments& arguments) {
  if (arguments.has("format")) return static_cast<View>(arguments.choice("format", kViews));
  const std::string extension = output_extension(arguments);
  if (extension == ".html" || extension == ".htm") return View::html;
  if (extension == ".csv" || extension == ".lg")
    arguments.reject("output", "cannot take the patterns of several miners", "use .html, .jsonl or .txt");
  return output_format(arguments, false) == Format::jsonl ? View::jsonl : View::text;
}

std::vector<std::string> command_for(const Finding& finding, const Arguments& arguments) {
  Settings settings;
  const auto repeat = [&](std::string_view name) {
    if (arguments.has(name)) settings.emplace_back(name, arguments.text(name));
  };
  for (const Option& option : table_of<InputParams>()) repeat(option.name);
  settings.insert(settings.end(), finding.said.settings.begin(), finding.said.settings.end());
  if (Arguments(command_named(finding.pattern.miner(), miner_commands()), {}).option("hierarchy") != nullptr)
    repeat("hierarchy");
  return command_words(finding.pattern.miner(), arguments.operands[0], settings);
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
  const std::size_t size = as<Subgraph>(finding.pattern.value).vertices.size();
  std::string text;
  for (std::size_t first = 0; first < finding.examples.size(); first += size) {
    const auto embedding = std::span(finding.examples).subspan(first, size);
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

/// As its miner writes it, without the line of numbers.
std::string structure_of(const Finding& finding, const Graph& graph) {
  const Codebook& book = *finding.pattern.book;
  const std::string text = Renderer(book.codec, book, graph, false, Format::text).text_of(finding.pattern.record);
  std::string lines;
  for (const std::string_view title : {"\n  vertices  ", "\n  edges     "}) {
    if (const std::size_t start = text.find(title); start != std::string::npos)
      lines += "  " + text.substr(start + 1, text.find('\n', start + 1) - start);
  }
  return lines;
}

}  // namespace

Command explore_command() {
  return {.name = "explore",
          .summary = "Start here: find what stands out in a graph, with no thresholds",
          .operands = {"GRAPH"},
          .options = table_of<ExploreParams>(),
          .shared = with_input_options(),
          .example = "adit explore graph.h5 -o findings.html"};
}

Findings run_exploration(Arguments arguments, const FrontEnd& front, const Graph* loaded, bool writes) {
  auto params = arguments.read<ExploreParams>();
  const View view = view_asked(arguments);
  const auto claim = claim_output(arguments);
  Graph graph = loaded != nullptr ? adopt_graph(*loaded, arguments, front) : load_graph(arguments, front).graph;
  protect_sources(arguments);
  warn_of_idle_globs(graph, params.filter, front);
  params.spill_folder = spill_folder(arguments);
  params.hooks = front.search;
  params.may_bin = !arguments.has("bins");
  Findings all{explore::explore(std::move(graph), params), {}, params.filter};
  for (const auto& [name, value] : all.binning) arguments.values[name] = {all.graph.origin.options[name] = value};
  for (const Finding& finding : all.findings) all.commands.push_back(command_for(finding, arguments));
  for (std::string& remark : all.remarks) remark = spelled(remark, front.spell);
  if (writes && (view != View::text || !Output(arguments).is_standard())) front.note(printable(all.remarks[0]));
  if (writes) all.write(arguments, front);
  if (all.failure) std::rethrow_exception(all.failure);
  return all;
}

void Findings::write(const Arguments& arguments, const FrontEnd& front) const {
  const View view = view_asked(arguments);
  arguments.sources.add(graph.origin.sources);
  Output output(arguments);
  output.write(view == View::html    ? as_page()
               : view == View::jsonl ? as_json_lines(*as_result(), graph, false)
                                     : as_text());
  if (was_stopped || failure) return output.commit_partial(front);
  output.commit();
  if (output.is_file()) front.note("wrote " + printable(arguments.text("output")));
}

std::string Findings::as_text() const {
  std::string out = paragraph("", printable(remarks[0]));
  for (std::size_t i = 0; i < findings.size(); ++i) {
    const Finding& finding = findings[i];
    out += '\n' + paragraph(fmt::format("{:<4}", fmt::format("{}.", i + 1)), printable(finding.said.text));
    if (finding.pattern.miner() == Subgraph::kMiner) out += structure_of(finding, graph);
    if (!finding.examples.empty()) out += paragraph("    such as   ", printable(examples_of(finding, graph)));
    out += paragraph("    why       ", finding.reason);
    out += "    again     " + printable(command_line(commands[i])) + '\n';
  }
  out += '\n';
  for (const std::string& remark : std::span(remarks).subspan(1)) out += paragraph("", printable(remark));
  return out;
}

std::unique_ptr<HeldResult> Findings::as_result() const {
  auto held = std::make_unique<HeldResult>();
  for (std::size_t i = 0; i < findings.size(); ++i) {
    Unpacked own = findings[i].pattern;
    std::string first;
    own.fields().visit_until([&](FieldName field, Values /*value*/) { return first = field.name, true; });
    own.set("miner", Packer().text(own.miner()), first);
    own.set("stands_out", Packer().literal(findings[i].stands_out ? "true" : "false"));
    own.set("sentence", Packer().text(findings[i].said.text));
    own.set("reason", Packer().text(findings[i].reason));
    own.set("command", Packer().text(command_line(commands[i])));
    held->take(own.book, own.record);
  }
  return held->finish(), std::move(held);
}

std::string Findings::as_page() const {
  std::vector<report::Exhibit> exhibits;
  exhibits.reserve(findings.size());
  for (const Finding& each : findings) {
    exhibits.push_back({each.pattern, each.examples, each.said.text, each.reason + ".",
                        command_line(with_own_names(commands[exhibits.size()]))});
  }
  return report::make_findings_page(graph, own_name(graph.origin.path), exhibits, remarks, [&](std::string_view miner) {
    return run::miner_named(miner)->drawing(graph, {filter});
  });
}

}  // namespace adit::commands
