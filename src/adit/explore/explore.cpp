#include "adit/explore/explore.hpp"

#include <fmt/format.h>

#include "adit/base/parallel.hpp"
#include "adit/explore/columns.hpp"
#include "adit/explore/leads.hpp"
#include "adit/explore/wording.hpp"
#include "adit/graph/renaming.hpp"
#include "adit/run/graph_input.hpp"

namespace adit::explore {
namespace {

constexpr std::string_view kListings = "text jsonl html";
enum class Listing { text, jsonl, html };
constexpr std::string_view kBins = "4";

struct ExploreParams {
  double seconds = 0;
  std::uint32_t top = 20;
  std::uint64_t memory = std::uint64_t{1} << 30;
  NameFilter filter;

  std::vector<Option> options() {
    using namespace option;
    return {{"output", "FILE", "write here; a report, if it ends in .html"},
            {"format", "NAME", "text, jsonl or html; by default, from the extension", {}, "", kListings},
            option::seconds("time-limit", seconds, "how long to look, once the graph is read", "30s"),
            whole("top", top, "the most findings to show").shown_as("K"),
            globs("only", filter.only, "use only these attributes and items"),
            globs("exclude", filter.exclude, "leave out these attributes and items"),
            bytes("memory", memory, "for the searches, the graph aside; by default, 1G", 64 << 20),
            {"hierarchy", "FILE", "a table of child and parent, over the attributes"}};
  }
};

Listing listing_asked(const Arguments& arguments) {
  if (arguments.has("format")) return static_cast<Listing>(arguments.choice("format", kListings));
  const std::string extension = run::output_extension(arguments);
  if (extension == ".html" || extension == ".htm") return Listing::html;
  if (extension == ".csv" || extension == ".lg")
    arguments.reject("output", "cannot take the patterns of several miners", "use .html, .jsonl or .txt");
  return run::output_format(arguments, false) == Format::jsonl ? Listing::jsonl : Listing::text;
}

bool has_claims(const std::vector<Lead>& leads) {
  return std::ranges::any_of(leads, [](const Lead& lead) { return !lead.candidates.empty(); });
}

}  // namespace

Command command() {
  return {.name = "explore",
          .summary = "Start here: find what stands out in a graph, with no thresholds",
          .operands = {"GRAPH"},
          .options = table_of<ExploreParams>(),
          .shared = run::with_input_options(),
          .example = "adit explore graph.h5 -o findings.html"};
}

Exploration::Exploration(Arguments arguments, const run::Door& door, const Graph* loaded, bool writes)
    : arguments_(std::move(arguments)), filter_(arguments_.read<ExploreParams>().filter) {
  const Listing listing = listing_asked(arguments_);
  const auto claim = run::claim_output(arguments_);
  graph = loaded != nullptr ? run::adopt_graph(*loaded, arguments_, door) : run::load_graph(arguments_, door).graph;
  door.search.on_start();
  search(door);
  door.search.on_end();
  remarks.insert(remarks.begin(), verdict());
  if (!writes) return;

  run::Output output(arguments_.text("output"));
  output.write(listing == Listing::html ? as_page() : listing == Listing::jsonl ? as_json_lines() : as_text());
  output.commit();
  if (listing != Listing::text || !output.is_standard()) door.note(printable(remarks[0]));
  if (output.is_file()) door.note("wrote " + printable(arguments_.text("output")));
}

void Exploration::prepare_items(const run::Door& door) {
  const OddColumns odd = odd_columns(graph, filter_);
  if (!odd.ids.empty()) {
    remarks.push_back(fmt::format("Left out as ids or names: {}.", listed(odd.ids)));
    filter_.exclude = filter_.exclude + Given{globs_for(odd.ids)}.list();
  }
  if (!odd.measurements.empty() && !arguments_.has("bins")) {
    remarks.push_back(fmt::format("Cut into {} ranges, as measurements: {}.", kBins, listed(odd.measurements)));
    Arguments binning(arguments_.command, {});
    for (Arguments* each : {&binning, &arguments_}) {
      each->values["bins"] = {std::string(kBins)};
      each->values["binned"] = {globs_for(odd.measurements)};
    }
    graph = run::adopt_graph(std::move(graph), binning, {.crash_prefix = door.crash_prefix});
  }
}

void Exploration::search(const run::Door& door) {
  const auto params = arguments_.read<ExploreParams>();
  Graph part;
  Workbench bench(part, door, params.seconds, available_threads(), params.memory, run::spill_folder(arguments_));
  if (!graph.is_dynamic()) prepare_items(door);
  part = graph;
  // Its options have been applied, and are not for the miners to apply again.
  part.origin.options.clear();
  if (!graph.is_dynamic() && !(filter_.only.empty() && filter_.exclude.empty())) {
    std::vector<bool> kept(graph.item_names.size());
    for (ItemId item = 0; item < kept.size(); ++item) kept[item] = filter_.keeps(graph.item_names[item]);
    part = with_items(std::move(part), kept);
  }
  has_items_ = !part.items.values.empty() || !part.snapshots.attributes.empty() || !part.snapshots.row_items.values.empty();

  // The rest is for choosing and writing.
  const Deadline end = bench.after(0.97);
  std::vector<Lead> leads;
  if (has_items_ && graph.is_dynamic()) leads = joint_changes(bench, filter_, end);
  if (has_items_ && !graph.graph_classes.empty()) {
    leads = class_differences(bench, filter_options(filter_), bench.after(0.75));
    if (!has_claims(leads)) remarks.emplace_back("No pattern was found to tell the classes apart.");
  }
  if (has_items_ && !graph.is_dynamic() && !has_claims(leads)) leads = surprising_patterns(bench, end);
  if (!graph.is_dynamic() && !graph.is_collection() && !has_claims(leads)) {
    part.items = with_items(part, std::vector<bool>(graph.item_names.size(), false)).items;
    leads = bare_communities(bench, end);
    for (auto& candidate : leads[0].candidates) {
      if (graph.items.values.empty()) break;
      // The labels that all its members happen to share would be added to the pattern.
      Candidate bare = *candidate;
      bare.options = bare.options + Words{"--exclude", "*"};
      candidate = std::make_shared<const Candidate>(std::move(bare));
    }
  }
  findings = select_findings(leads, params.top);
  const std::string& path = arguments_.operands[0];
  for (Finding& finding : findings) {
    finding.command = Words{"adit", std::string(finding.line.miner), path.starts_with('-') && path != "-" ? "./" + path : path} +
                      reading_options() + finding.options;
    if (finding.line.miner == CoEvolution::kMiner && arguments_.has("hierarchy"))
      finding.command = finding.command + Words{"--hierarchy", arguments_.text("hierarchy")};
  }
  was_stopped = bench.was_stopped();
  remarks.push_back(fmt::format(
      "{} {} in {}. Which ones is a heuristic, so others may stand out too; every number is exact.",
      was_stopped ? "Was stopped, having looked through" : "Looked through", counted(bench.patterns_seen, "pattern"), duration(bench.now())));
}

std::vector<std::string> Exploration::reading_options() const {
  Words options;
  for (const Option& option : table_of<run::InputParams>()) {
    if (!arguments_.has(option.name)) continue;
    options.push_back(fmt::format("--{}", option.name));
    if (!option.is_flag()) options.push_back(arguments_.text(option.name));
  }
  return options;
}

std::string Exploration::verdict() const {
  if (!has_items_) {
    return graph.is_dynamic() || graph.is_collection()
               ? "No vertex has an attribute or an item, and the miners of such a graph need them."
               : findings.empty() ? "No vertex has an attribute or an item, and no community was found."
                                  : "No vertex has an attribute or an item, so these are the graph's communities.";
  }
  if (findings.empty()) return "Nothing stands out from chance.";
  if (!findings[0].stands_out) return "Nothing stands out from chance. These patterns only show what the graph is like.";
  const std::string_view chance = graph.is_dynamic() ? "each vertex making its own changes at random steps"
                                  : findings[0].line.surprise ? "the same edges, with the items shuffled among vertices of like degree"
                                                              : "classes that have nothing to do with the graphs";
  return fmt::format("{} out from chance, which here means {}.", counted(findings.size(), "finding stands", "findings stand"), chance);
}

}  // namespace adit::explore
