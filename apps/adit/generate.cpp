#include "adit/generate/generate.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cctype>
#include <charconv>
#include <filesystem>

#include "adit/base/error.hpp"
#include "adit/base/text.hpp"
#include "adit/io/store/store.hpp"
#include "console.hpp"
#include "output.hpp"

namespace adit::cli {
namespace {

constexpr int kPlantedFileVersion = 1;

/// The options that only one kind of graph takes, and that kind.
constexpr std::pair<std::string_view, std::string_view> kOwnOptions[] = {
    {"degree", "social"},      {"vertices", "transactions"}, {"arcs", "transactions"},
    {"items", "transactions"}, {"times", "dynamic"},         {"attributes", "dynamic"}};

void check_generated_kind(const Arguments& arguments) {
  const std::string& kind = arguments.operands[0];
  if (kind != "social" && kind != "transactions" && kind != "dynamic") {
    throw InputError(fmt::format("{} is not a kind of graph", excerpt(kind)),
                     "choose among social, transactions, dynamic");
  }
  for (const auto& [option, owner] : kOwnOptions) {
    if (!arguments.has(option) || owner == kind) continue;
    arguments.reject(option, fmt::format("is for {} graphs only", owner), "leave it out");
  }
}

/// All 64 bits count: `large_number` would make two seeds the same.
std::uint64_t read_seed(const Arguments& arguments) {
  const std::string digits = arguments.text("seed");
  std::uint64_t seed = 0;
  const auto [end, error] = std::from_chars(digits.data(), digits.data() + digits.size(), seed);
  if (error != std::errc() || end != digits.data() + digits.size()) {
    arguments.reject("seed", "is not possible", fmt::format("give a whole number from 0 to {}", UINT64_MAX));
  }
  return seed;
}

generate::Generated make_synthetic(const Arguments& arguments) {
  const generate::Recipe recipe{
      .scale = arguments.decimal("scale"), .seed = read_seed(arguments), .planted = arguments.number("planted", 0)};
  const std::string& kind = arguments.operands[0];
  if (kind == "social") {
    return generate::social(recipe,
                            arguments.has("degree") ? std::optional(arguments.decimal("degree")) : std::nullopt);
  }
  if (kind == "dynamic") return generate::dynamic(recipe, arguments.number("times", 2), arguments.number("attributes"));
  return generate::transactions(recipe, {.vertices = arguments.number("vertices"),
                                         .arcs = arguments.number("arcs", 0),
                                         .items = arguments.number("items")});
}

std::vector<std::string> finding_command(const generate::Planted& planted, const std::string& path) {
  std::vector<std::string> words{"adit", planted.miner, path.starts_with('-') ? "./" + path : path};
  words.insert(words.end(), planted.options.begin(), planted.options.end());
  return words;
}

std::string quoted_for_shell(const std::string& word) {
  const auto is_plain = [](unsigned char c) {
    return std::isalnum(c) != 0 || c == '-' || c == '_' || c == '.' || c == '/';
  };
  if (std::ranges::all_of(word, is_plain)) return word;
  std::string quoted = "'";
  for (const char c : word) quoted += c == '\'' ? std::string("'\\''") : std::string(1, c);
  return quoted + "'";
}

std::string planted_json(const Arguments& arguments, const generate::Generated& made) {
  std::string options;
  for (const auto& [option, owner] : kOwnOptions) {
    const std::string value = arguments.text(option);
    if (owner == arguments.operands[0] && !value.empty()) options += fmt::format(R"(, "{}": "{}")", option, value);
  }
  std::string patterns;
  append_joined(patterns, made.planted, ",", [&](const generate::Planted& planted) {
    patterns += fmt::format("\n    {{\"miner\": \"{}\", \"command\": [", planted.miner);
    append_joined(patterns, finding_command(planted, arguments.text("output")), ", ",
                  [&](const std::string& word) { append_json(patterns, word); });
    patterns += fmt::format("],\n     \"pattern\": {}}}", planted.json);
  });
  return fmt::format(
      R"({{
  "format_version": {},
  "version": "{}",
  "kind": "{}",
  "options": {{"scale": "{}", "seed": "{}", "planted": "{}"{}}},
  "graph": {{"path": {}, "checksum": "{:016x}", "vertices": {}, "graphs": {}}},
  "planted": [{}
  ]
}}
)",
      kPlantedFileVersion, ADIT_VERSION, arguments.operands[0], arguments.text("scale"), arguments.text("seed"),
      arguments.text("planted"), options, json_string(arguments.text("output")), graph_checksum(made.graph),
      made.graph.vertex_count(), made.graph.graph_count(), patterns);
}

std::string synthetic_size(const Graph& graph) {
  const std::string vertices = counted(graph.vertex_count(), "vertex", "vertices");
  if (graph.is_dynamic()) return fmt::format("{} in {}", vertices, counted(graph.snapshots.times.size(), "snapshot"));
  return fmt::format("{} and {}{}", vertices, counted(graph.edges.values.size(), "arc"),
                     graph.is_collection() ? " in " + counted(graph.graph_count(), "graph") : "");
}

int run_generate(const Arguments& arguments, Cluster& /*cluster*/) {
  check_generated_kind(arguments);
  arguments.require("output", "graph.h5");
  const std::string path = arguments.text("output");
  if (path == "-") arguments.reject("output", "cannot take HDF5", "name a file");
  check_output(arguments);
  // Nothing belongs beside a pipe or a device.
  std::error_code ignored;
  const bool has_record = !std::filesystem::is_other(path, ignored);
  const std::string record_path = path + ".planted.json";
  if (has_record) const AtomicFile trial(record_path);

  const generate::Generated made = make_synthetic(arguments);
  // The record is drafted first, so that a full disk cannot leave a new graph beside an old record.
  std::optional<AtomicFile> record;
  if (has_record) record.emplace(record_path).file().write(planted_json(arguments, made));
  write_store(made.graph, path);
  if (record) record->commit();

  for (const std::string& text : made.notes) note(text);
  for (const generate::Planted& planted : made.planted) {
    std::string command;
    append_joined(command, finding_command(planted, path), " ",
                  [&](const std::string& word) { command += quoted_for_shell(word); });
    note(fmt::format("planted {}; find it with: {}", planted.description, printable(command)));
  }
  note(fmt::format("wrote {}: synthetic, {}", printable(path), synthetic_size(made.graph)));
  return 0;
}

}  // namespace

Command generate_command() {
  return {.name = "generate",
          .summary = "Make a synthetic graph of any size, with planted patterns",
          .operands = {"social|transactions|dynamic"},
          .options = {{"output", "FILE", "the HDF5 file to write"},
                      {"scale", "X", "multiplies the vertices, or the graphs", "1"},
                      {"seed", "N", "the same seed gives the same graph", "1"},
                      {"planted", "N", "patterns of each kind to plant; 0 for none", "1"},
                      {"degree", "X", "social: arcs a vertex; by default, up to 127"},
                      {"vertices", "N", "transactions: vertices in each graph", "1000"},
                      {"arcs", "N", "transactions: arcs in each graph", "5000"},
                      {"items", "N", "transactions: distinct items", "1000"},
                      {"times", "N", "dynamic: snapshots", "12"},
                      {"attributes", "N", "dynamic: attributes, beside the planted ones", "8"},
                      {"threads", "N", "by default, the CPUs that the process may use"}},
          .example = "adit generate social --scale 0.5 --seed 7 -o social.h5",
          .run = run_generate,
          .reads_graph = false};
}

}  // namespace adit::cli
