#include "adit/inspect/occurrences/occurrences.hpp"

#include <fmt/core.h>

#include "adit/base/text.hpp"
#include "console.hpp"
#include "mined_result.hpp"
#include "output.hpp"

namespace adit::cli {
namespace {

enum class Listing { text, jsonl, graphml };

Listing listing_asked(const Arguments& arguments) {
  if (arguments.has("format")) return static_cast<Listing>(arguments.choice("format"));
  const std::string extension = output_extension(arguments);
  if (extension == ".graphml" || extension == ".xml") return Listing::graphml;
  for (const std::string_view other : {".csv", ".lg", ".gexf", ".gml"}) {
    if (extension == other)
      arguments.reject("output", "is in a format that occurrences lack", "use .jsonl or .graphml");
  }
  return output_format(arguments, false) == Format::jsonl ? Listing::jsonl : Listing::text;
}

int run_occurrences(const Arguments& arguments, Cluster& /*cluster*/) {
  arguments.require("pattern", "1");
  const std::uint64_t number = arguments.large_number("pattern", 1);
  const std::uint64_t limit = arguments.large_number("limit", 0);
  const Listing listing = listing_asked(arguments);
  check_output(arguments);
  const MinedResult result(arguments);
  const std::optional<std::size_t> index = result.file.find(number);
  if (!index) {
    arguments.reject(
        "pattern",
        fmt::format("is not in {}, which has {}", result.file.name(), counted(result.file.size(), "pattern")),
        "give a number that adit report shows, or that starts a row of CSV");
  }
  const occurrences::Request request{result.mining.has("names"), limit, listing == Listing::graphml};
  const occurrences::Found found = result.file.with_pattern(*index, [&](const results::Pattern& pattern) {
    return std::visit([&](const auto& kind) { return occurrences::locate(result.graph, kind, request); }, pattern);
  });

  Output output(arguments.text("output"));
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
          .options = with_result_options({{"pattern", "N", "its number in the result, from 1"},
                                          {"limit", "N", "the most embeddings of a subgraph to list", "10"},
                                          {"names", "", "display names in place of ids"},
                                          {"output", "FILE", "write here"},
                                          {"format", "NAME", "text, jsonl or graphml; by default, from the extension",
                                           "", "", "text jsonl graphml"}}),
          .example = "adit occurrences graph.h5 found.jsonl --pattern 3 -o part.graphml",
          .run = run_occurrences,
          .takes_miner_options = true};
}

}  // namespace adit::cli
