#include "adit/inspect/occurrences/occurrences.hpp"

#include <fmt/format.h>

#include <numeric>

#include "adit/base/text.hpp"
#include "adit/rank/sightings.hpp"
#include "adit/run/graph_input.hpp"
#include "adit/run/inspection.hpp"
#include "adit/run/lone_survey.hpp"

namespace adit::run {
namespace {

enum class Listing { text, jsonl, graphml };
constexpr std::string_view kListings = "text jsonl graphml";

struct OccurrenceParams {
  std::uint64_t number = 0;
  std::uint64_t limit = 10;

  std::vector<Option> options() {
    return {option::whole("pattern", number, "its number in the result, from 1").conflicts_with("all"),
            Option{"all", "", "the cover of every pattern, as CSV"}.conflicts_with("pattern"),
            option::whole("limit", limit, "the most embeddings of a subgraph to list", 0),
            {"names", "", "display names in place of ids"},
            {"output", "FILE", "write here"},
            {"format", "NAME", "text, jsonl or graphml; by default, from the extension", {}, "", kListings}};
  }
};

Listing listing_asked(const Arguments& arguments) {
  if (arguments.has("format")) return static_cast<Listing>(arguments.choice("format", kListings));
  const std::string extension = output_extension(arguments);
  if (extension == ".graphml" || extension == ".xml") return Listing::graphml;
  for (const std::string_view other : {".csv", ".lg", ".gexf", ".gml"}) {
    if (extension == other)
      arguments.reject("output", "is in a format that occurrences lack", "use .jsonl or .graphml; CSV is for --all");
  }
  return output_format(arguments, false) == Format::jsonl ? Listing::jsonl : Listing::text;
}

void write_covers(const Arguments& arguments, const Door& door, InHand in_hand) {
  for (const char* name : {"limit", "format"}) {
    if (arguments.has(name))
      arguments.reject(name, "cannot go with --all, which writes whole covers as CSV", "leave it out");
  }
  if (const std::string extension = output_extension(arguments);
      output_format(arguments, false) == Format::jsonl || extension == ".graphml" || extension == ".xml")
    arguments.reject("output", "cannot take --all, which writes CSV", "use .csv");
  const auto claim = claim_output(arguments);
  const MinedResult result(arguments, door, in_hand);
  const CoverNames names(result.graph, arguments.has("names"));
  Output output(arguments);
  output.write(fmt::format("pattern,{}{}\n", names.title(), result.graph.is_dynamic() ? ",time" : ""));
  std::string row;
  for_each_cover(arguments, result, door, [&](std::size_t index, const rank::Cover& cover) {
    const std::string start = fmt::format("{},", result.file.number(index));
    cover.for_each([&](std::uint64_t member) {
      append_csv(row = start, names.name(member));
      if (result.graph.is_dynamic()) append_csv(row += ',', names.time(member));
      output.write(row += '\n');
    });
  });
  output.commit();
  if (output.is_file()) door.note("wrote " + printable(arguments.text("output")));
}

}  // namespace

std::string_view CoverNames::name(std::uint64_t member) const {
  if (graph_.is_collection()) return graph_.graph_names[member];
  const auto vertex = static_cast<VertexId>(member % graph_.vertex_count());
  return display_ ? graph_.display_name(vertex) : graph_.vertex_ids[vertex];
}

void for_each_cover(const Arguments& arguments, const MinedResult& result, const Door& door,
                    const std::function<void(std::size_t, const rank::Cover&)>& take, const Graph* foreign) {
  LoneSurvey lone(arguments, result, door, foreign);
  rank::CoverSearch search(lone.survey);
  for (std::size_t done = 0; done < result.file.size();) {
    std::vector<std::size_t> wave(std::min(search.wave_size(), result.file.size() - done));
    std::iota(wave.begin(), wave.end(), done);
    for (const std::optional<rank::Sighting>& sighting : search.find(wave, nullptr, lone.engine)) {
      if (!sighting) throw Interrupted{};
      take(done++, sighting->cover);
    }
  }
}

void write_occurrences(const Arguments& arguments, const Door& door, InHand in_hand) {
  if (arguments.has("all")) return write_covers(arguments, door, in_hand);
  arguments.require("pattern", "1, or --all");
  const auto [number, limit] = arguments.read<OccurrenceParams>();
  const Listing listing = listing_asked(arguments);
  const auto claim = claim_output(arguments);
  const MinedResult result(arguments, door, in_hand);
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

  Output output(arguments);
  output.write(listing == Listing::graphml ? as_graphml(result.graph, found)
               : listing == Listing::jsonl ? as_json_lines(result.graph, found, arguments.has("names"))
                                           : as_text(result.graph, found, arguments.has("names")));
  output.commit();
  if (found.has_more_embeddings && listing != Listing::graphml) {
    door.note(fmt::format("listed {}; raise --limit for more", counted(limit, "embedding")));
  }
  if (output.is_file()) door.note("wrote " + printable(arguments.text("output")));
}

Command covers_command() {
  return {.name = "covers",
          .options = with_result_options({{"names", "", "display names in place of ids"}}),
          .shared = table_of<ProcessParams>()};
}

Command occurrences_command() {
  return {.name = "occurrences",
          .summary = "List where a pattern occurs, export that part, or list all covers",
          .operands = {"GRAPH", "RESULTS"},
          .options = with_result_options(table_of<OccurrenceParams>()),
          .shared = with_input_options(),
          .example = "adit occurrences graph.h5 found.jsonl --pattern 3 -o part.graphml",
          .takes_miner_options = true};
}

}  // namespace adit::run
