#include "adit/explore/explore.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "adit/base/decimal.hpp"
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

bool has_candidates(const std::vector<Lead>& leads) {
  return std::ranges::any_of(leads, [](const Lead& lead) { return !lead.candidates.empty(); });
}

class Explorer : public Exploration {
 public:
  explicit Explorer(Arguments arguments)
      : arguments_(std::move(arguments)), filter_(arguments_.read<ExploreParams>().filter) {}

  void run(const run::Door& door, const Graph* loaded, bool writes);

 private:
  void prepare_items(const run::Door& door);
  void search(const run::Door& door);
  [[nodiscard]] std::string verdict(const Workbench& bench) const;
  [[nodiscard]] std::vector<std::string> reading_options() const;

  Arguments arguments_;
  NameFilter filter_;
  bool has_items_ = false;
  std::exception_ptr failure_;
};

}  // namespace

Exploration explore(Arguments arguments, const run::Door& door, const Graph* loaded, bool writes) {
  Explorer explorer(std::move(arguments));
  explorer.run(door, loaded, writes);
  return std::move(static_cast<Exploration&>(explorer));
}

Command command() {
  return {.name = "explore",
          .summary = "Start here: find what stands out in a graph, with no thresholds",
          .operands = {"GRAPH"},
          .options = table_of<ExploreParams>(),
          .shared = run::with_input_options(),
          .example = "adit explore graph.h5 -o findings.html"};
}

void Explorer::run(const run::Door& door, const Graph* loaded, bool writes) {
  const Listing listing = listing_asked(arguments_);
  const auto claim = run::claim_output(arguments_);
  graph = loaded != nullptr ? run::adopt_graph(*loaded, arguments_, door) : run::load_graph(arguments_, door).graph;
  run::protect_sources(arguments_);
  door.search.on_start();
  search(door);
  door.search.on_end();
  if (writes) {
    const run::Output output(arguments_);
    if (listing != Listing::text || !output.is_standard()) door.note(printable(remarks[0]));
    write(arguments_, door);
  }
  if (failure_) std::rethrow_exception(failure_);
}

void Exploration::write(const Arguments& arguments, const run::Door& door) const {
  const Listing listing = listing_asked(arguments);
  arguments.sources.add(graph.origin.sources);
  run::Output output(arguments);
  output.write(listing == Listing::html ? as_page() : listing == Listing::jsonl ? as_json_lines() : as_text());
  if (is_partial) return output.commit_partial(door);
  output.commit();
  if (output.is_file()) door.note("wrote " + printable(arguments.text("output")));
}

void Explorer::prepare_items(const run::Door& door) {
  const OddColumns odd = odd_columns(graph, filter_);
  const auto leave_out = [&](const std::vector<std::string>& titles, std::string_view reason) {
    if (titles.empty()) return;
    remarks.push_back(fmt::format("Left out as {}: {}.", reason, listed(titles)));
    filter_.exclude = filter_.exclude + Given{globs_for(titles)}.list();
  };
  leave_out(odd.ids, "ids or names");
  // In a collection, even one item for all lets shapes tell the classes apart.
  if (!graph.is_collection()) leave_out(odd.constants, "the same everywhere");
  const auto is_code = [&](ItemId item) { return parse_decimal(graph.item_names[item]).has_value(); };
  if (!graph.items.values.empty() &&
      std::ranges::all_of(graph.items.values.first(std::min<std::size_t>(graph.items.values.size(), 1000)), is_code))
    remarks.emplace_back("The items are numbers; if they are codes, --item-names FILE gives them names.");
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

void Explorer::search(const run::Door& door) {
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
  has_items_ =
      !part.items.values.empty() || !part.snapshots.attributes.empty() || !part.snapshots.row_items.values.empty();

  // The rest is for choosing and writing.
  const Deadline end = bench.after(0.97);
  std::vector<Lead> leads;
  if (has_items_ && graph.is_dynamic()) leads = joint_changes(bench, filter_, end);
  if (has_items_ && !graph.graph_classes.empty()) {
    leads = class_differences(bench, filter_options(filter_), bench.after(0.75));
    if (!has_candidates(leads) && bench.gaps().empty())
      remarks.emplace_back("No pattern was found to tell the classes apart.");
  }
  findings = select_findings(leads, params.top, graph.is_collection());
  if (has_items_ && !graph.is_dynamic() && 2 * findings.size() < params.top) {
    // They come after those of the classes, however strong they are.
    for (Finding& more :
         select_findings(surprising_patterns(bench, end), params.top - findings.size(), graph.is_collection())) {
      if (findings.empty() || more.stands_out == findings[0].stands_out) findings.push_back(std::move(more));
    }
  }
  if (!graph.is_dynamic() && !graph.is_collection() && (findings.empty() || !findings[0].stands_out)) {
    part.items = with_items(part, std::vector<bool>(graph.item_names.size(), false)).items;
    constexpr std::size_t kBesideOthers = 2;
    const std::size_t room = params.top - findings.size();
    for (Finding& more : select_findings(bare_communities(bench, end),
                                         findings.empty() ? room : std::min(room, kBesideOthers), false)) {
      // The labels that all its members happen to share would be added to the pattern.
      if (!graph.items.values.empty()) more.options = more.options + words("--exclude *");
      findings.push_back(std::move(more));
    }
  }
  const std::string& path = arguments_.operands[0];
  for (Finding& finding : findings) {
    finding.command =
        Words{"adit", std::string(finding.line.miner), path.starts_with('-') && path != "-" ? "./" + path : path} +
        reading_options() + finding.options;
    if (finding.line.miner == CoEvolution::kMiner && arguments_.has("hierarchy"))
      finding.command = finding.command + Words{"--hierarchy", arguments_.text("hierarchy")};
  }
  was_stopped = bench.was_stopped();
  failure_ = bench.failure;
  is_partial = was_stopped || failure_;
  remarks.insert(remarks.begin(), bench.gaps() + verdict(bench));
  remarks.push_back(
      fmt::format("{} {} in {}. The choice is a heuristic, so others may stand out too; every number is exact.",
                  was_stopped ? "Was stopped, having looked through" : "Looked through",
                  counted(bench.patterns_seen, "pattern"), duration(bench.now())));
}

std::vector<std::string> Explorer::reading_options() const {
  Words options;
  for (const Option& option : table_of<run::InputParams>()) {
    if (!arguments_.has(option.name)) continue;
    options.push_back(fmt::format("--{}", option.name));
    if (!option.is_flag()) options.push_back(arguments_.text(option.name));
  }
  return options;
}

std::string Explorer::verdict(const Workbench& bench) const {
  const bool is_whole = bench.gaps().empty();
  if (!has_items_) {
    if (graph.is_dynamic() || graph.is_collection())
      return "No vertex has an attribute or an item, and the miners of such a graph need them.";
    return std::string("No attribute or item tells the vertices apart") +
           (!findings.empty() ? ", so these are the graph's communities."
            : is_whole        ? ", and no community was found."
                              : ".");
  }
  if (findings.empty() || !findings[0].stands_out) {
    const std::string none =
        !bench.can_shuffle ? "Nothing can be compared with chance, as vertices of the same degree have the same items."
        : bench.patterns_judged == 0 ? "No pattern was compared with chance."
        : is_whole                   ? "Nothing stands out from chance."
                                     : fmt::format("No claim is made for the {} that were compared with chance.",
                                                   counted(bench.patterns_judged, "pattern"));
    return findings.empty() ? none : none + " These patterns only show what the graph is like.";
  }
  std::vector<std::string> chances;
  if (graph.is_dynamic()) chances.emplace_back("each vertex making its own changes at random steps");
  if (!graph.is_dynamic() && !findings[0].line.surprise)
    chances.emplace_back("classes that have nothing to do with the graphs");
  if (std::ranges::any_of(findings, [](const Finding& finding) { return finding.line.surprise.has_value(); }))
    chances.emplace_back("the same edges, with the items shuffled among vertices of the same degree");
  const auto claims = static_cast<std::size_t>(std::ranges::count(findings, true, &Finding::stands_out));
  return fmt::format("{} out from chance. Chance means {}.", counted(claims, "finding stands", "findings stand"),
                     fmt::join(chances, "; or, for a lift, "));
}

}  // namespace adit::explore
