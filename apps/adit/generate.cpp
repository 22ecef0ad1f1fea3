#include "adit/generate/generate.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "adit/base/text.hpp"
#include "adit/commands/command_line.hpp"
#include "adit/commands/graph_input.hpp"
#include "adit/commands/ranking.hpp"
#include "console.hpp"
#include "generate.hpp"

namespace adit::cli {
namespace {

constexpr int kPlantedFileVersion = 1;

/// The options that only one kind of graph takes, and that kind.
constexpr std::pair<std::string_view, std::string_view> kOwnOptions[] = {
    {"degree", "social"}, {"vertices", "transactions"}, {"arcs", "transactions"}, {"items", "transactions"},
    {"times", "dynamic"}, {"attributes", "dynamic"},    {"null", "shuffled"},     {"keep", "shuffled"}};

void check_generated_kind(const Arguments& arguments) {
  const std::string& kind = arguments.operands[0];
  if (kind != "social" && kind != "transactions" && kind != "dynamic" && kind != "shuffled") {
    throw InputError(fmt::format("{} is not a kind of graph", excerpt(kind)),
                     "choose among social, transactions, dynamic, shuffled");
  }
  if ((kind == "shuffled") != (arguments.operands.size() == 2)) {
    throw kind == "shuffled" ? InputError("adit generate shuffled needs GRAPH", "name the graph to shuffle")
                             : InputError(excerpt(arguments.operands[1]) + " is one word too many",
                                          "only adit generate shuffled takes a graph");
  }
  for (const Option& option : table_of<commands::InputParams>()) {
    if (kind != "shuffled" && arguments.has(option.name) && option.name != "vertices")
      arguments.reject(option.name, "is for shuffled graphs only", "leave it out");
  }
  for (const char* option : {"scale", "planted"}) {
    if (kind == "shuffled" && arguments.has(option))
      arguments.reject(option, "is not for shuffled graphs", "leave it out");
  }
  for (const auto& [option, owner] : kOwnOptions) {
    if (!arguments.has(option) || owner == kind || (kind == "shuffled" && option == "vertices")) continue;
    arguments.reject(option, fmt::format("is for {} graphs only", owner), "leave it out");
  }
}

struct GenerateParams {
  generate::Recipe recipe;
  Fraction degree;
  generate::TransactionShape shape;
  std::uint32_t times = 12;
  std::uint32_t attributes = 8;

  std::vector<Option> options() {
    using namespace option;
    Option mean_degree = decimal("degree", degree, "social: arcs a vertex; by default, up to 127");
    mean_degree.fallback.clear();
    return {{"output", "FILE", "the HDF5 file to write"},
            decimal("scale", recipe.scale, "multiplies the vertices, or the graphs"),
            whole("seed", recipe.seed, "the same seed gives the same graph", 0),
            whole("planted", recipe.planted, "patterns of each kind to plant; 0 for none", 0),
            mean_degree,
            whole("vertices", shape.vertices, "transactions: vertices in each graph"),
            whole("arcs", shape.arcs, "transactions: arcs in each graph", 0),
            whole("items", shape.items, "transactions: distinct items"),
            whole("times", times, "dynamic: snapshots", 2),
            whole("attributes", attributes, "dynamic: attributes, beside the planted ones")};
  }
};

generate::Generated make_synthetic(const Arguments& arguments) {
  const auto [recipe, degree, shape, times, attributes] = arguments.read<GenerateParams>();
  const std::string& kind = arguments.operands[0];
  if (kind == "social") return generate::social(recipe, arguments.has("degree") ? std::optional(degree) : std::nullopt);
  return kind == "dynamic" ? generate::dynamic(recipe, times, attributes) : generate::transactions(recipe, shape);
}

std::string planted_json(const Arguments& arguments, const generate::Generated& made) {
  const std::string path = arguments.text("output");
  Json::Fields options;
  for (const char* name : {"scale", "seed", "planted"}) options.push_back({name, arguments.text(name)});
  for (const auto& [name, owner] : kOwnOptions) {
    if (owner == arguments.operands[0] && !arguments.text(name).empty())
      options.push_back({name, arguments.text(name)});
  }
  std::vector<Json> rows;
  for (const generate::Planted& planted : made.planted) {
    Json pattern;
    pattern.text = planted.json;
    const Json command = Json::list(commands::command_words(planted.miner, path, "", planted.options));
    rows.push_back(Json::object({{"miner", planted.miner}, {"command", command}, {"pattern", pattern}}));
  }
  const Json graph = Json::object({{"path", path},
                                   {"checksum", checksum_text(made.graph)},
                                   {"vertices", made.graph.vertex_count()},
                                   {"graphs", made.graph.graph_count()}});
  return json_document({{"format_version", kPlantedFileVersion},
                        {"version", ADIT_VERSION},
                        {"kind", arguments.operands[0]},
                        {"options", Json::object(options)},
                        {"graph", graph},
                        {"planted", {}, &rows}});
}

std::string synthetic_size(const Graph& graph) {
  const std::string vertices = counted(graph.vertex_count(), "vertex", "vertices");
  if (graph.is_dynamic()) return fmt::format("{} in {}", vertices, counted(graph.snapshots.times.size(), "snapshot"));
  return fmt::format("{} and {}{}", vertices, counted(graph.edges.values.size(), "arc"),
                     graph.is_collection() ? " in " + counted(graph.graph_count(), "graph") : "");
}

void write_shuffled(const Arguments& arguments) {
  Arguments reading = arguments;
  reading.operands.erase(reading.operands.begin());
  const auto claim = commands::claim_output(reading);
  commands::save_graph(commands::shuffled(commands::load_graph(reading, front_end()).graph, arguments, front_end()),
                       arguments.text("output"));
  note("wrote " + printable(arguments.text("output")));
}

int run_generate(const Arguments& arguments) {
  check_generated_kind(arguments);
  const std::string path = store_path(arguments);
  if (arguments.operands[0] == "shuffled") return write_shuffled(arguments), 0;
  const auto claim = commands::claim_output(arguments);
  generate::Generated made = make_synthetic(arguments);
  made.graph.origin.sources = arguments.sources;
  commands::save_graph(made.graph, path, {{commands::kPlantedEnding, [&] { return planted_json(arguments, made); }}});

  std::ranges::for_each(made.notes, note);
  for (const generate::Planted& planted : made.planted) {
    const std::string command =
        commands::command_line(commands::command_words(planted.miner, path, "", planted.options));
    note(fmt::format("planted {}; find it with: {}", planted.description, printable(command)));
  }
  note(fmt::format("wrote {}: synthetic, {}", printable(path), synthetic_size(made.graph)));
  return 0;
}

}  // namespace

std::string store_path(const Arguments& arguments) {
  arguments.require("output", "graph.h5");
  if (arguments.text("output") == "-") arguments.reject("output", "cannot take HDF5", "name a file");
  return arguments.text("output");
}

Command generate_command() {
  // Its own --vertices stands for the one that names a table too.
  std::vector<Option> reading = commands::with_input_options();
  std::erase_if(reading, [](const Option& option) { return option.name == "vertices"; });
  std::vector<Option> own = table_of<GenerateParams>();
  std::ranges::copy(table_of<NullChoice>(), std::back_inserter(own));
  return {.name = "generate",
          .summary = "Make a synthetic graph with planted patterns, or shuffle one",
          .operands = {"social|transactions|dynamic|shuffled", "[GRAPH]"},
          .options = own,
          .shared = reading,
          .example = "adit generate social --scale 0.5 --seed 7 -o social.h5",
          .run = run_generate};
}

}  // namespace adit::cli
