#include "adit/inspect/occurrences/occurrences.hpp"

#include <fmt/format.h>

#include "adit/base/text.hpp"
#include "commands.hpp"

namespace adit::cli {
namespace {

enum class Listing { text, jsonl, graphml };
constexpr std::string_view kListings = "text jsonl graphml";

struct OccurrenceParams {
  std::uint64_t number = 0;
  std::uint64_t limit = 10;

  std::vector<Option> options() {
    return {option::whole("pattern", number, "its number in the result, from 1"),
            option::whole("limit", limit, "the most embeddings of a subgraph to list", 0),
            {"names", "", "display names in place of ids"},
            {"output", "FILE", "write here"},
            {"format", "NAME", "text, jsonl or graphml; by default, from the extension", {}, "", kListings}};
  }
};

Listing listing_asked(const Arguments& arguments) {
  if (arguments.has("format")) return static_cast<Listing>(arguments.choice("format", kListings));
  const std::string extension = run::output_extension(arguments);
  if (extension == ".graphml" || extension == ".xml") return Listing::graphml;
  for (const std::string_view other : {".csv", ".lg", ".gexf", ".gml"}) {
    if (extension == other)
      arguments.reject("output", "is in a format that occurrences lack", "use .jsonl or .graphml");
  }
  return run::output_format(arguments, false) == Format::jsonl ? Listing::jsonl : Listing::text;
}

int run_occurrences(const Arguments& arguments) {
  arguments.require("pattern", "1");
  const auto [number, limit] = arguments.read<OccurrenceParams>();
  const Listing listing = listing_asked(arguments);
  const auto claim = run::claim_output(arguments);
  const run::MinedResult result(arguments, door());
  const std::optional<std::size_t> index = result.file.find(number);
  if (!index) {
    arguments.reject(
        "pattern",
        fmt::format("is not in {}, which has {}", result.file.name(), counted(result.file.size(), "pattern")),
        "give a number that adit report shows, or that starts a row of CSV");
  }
  const occurrences::Request request{result.setup.names, limit, listing == Listing::graphml};
  const occurrences::Found found = result.file.with_pattern(
      *index, [&](const results::Pattern& pattern) { return result.parts.locate(result.graph, pattern, request); });

  run::Output output(arguments.text("output"));
  output.write(listing == Listing::graphml ? as_graphml(result.graph, found)
               : listing == Listing::jsonl ? as_json_lines(result.graph, found, arguments.has("names"))
                                           : as_text(result.graph, found, arguments.has("names")));
  output.commit();
  if (found.has_more_embeddings && listing != Listing::graphml) {
    note(fmt::format("listed {}; raise --limit for more", counted(limit, "embedding")));
  }
  if (output.is_file()) note("wrote " + printable(arguments.text("output")));
  return 0;
}

}  // namespace

Command occurrences_command() {
  return {.name = "occurrences",
          .summary = "List where one pattern occurs, or export that part as GraphML",
          .operands = {"GRAPH", "RESULTS"},
          .options = run::with_result_options(table_of<OccurrenceParams>()),
          .shared = run::with_input_options(),
          .example = "adit occurrences graph.h5 found.jsonl --pattern 3 -o part.graphml",
          .run = run_occurrences,
          .takes_miner_options = true};
}

}  // namespace adit::cli
