#include "adit/report/occurrences.hpp"

#include <fmt/format.h>

#include <numeric>

#include "adit/base/text.hpp"
#include "adit/commands/graph_input.hpp"
#include "adit/commands/inspection.hpp"
#include "adit/commands/process.hpp"
#include "adit/run/covers.hpp"

namespace adit::commands {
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
      arguments.reject("output", "is in a format that occurrences lack",
                       "use .jsonl or .graphml; CSV is for `all`"_msg);
  }
  return output_format(arguments, false) == Format::jsonl ? Listing::jsonl : Listing::text;
}

void write_covers(const Arguments& arguments, const FrontEnd& front, InHand in_hand) {
  for (const char* name : {"limit", "format"}) {
    if (arguments.has(name))
      arguments.reject(name, "cannot go with `all`, which writes whole covers as CSV"_msg, "leave it out");
  }
  if (const std::string extension = output_extension(arguments);
      output_format(arguments, false) == Format::jsonl || extension == ".graphml" || extension == ".xml")
    arguments.reject("output", "cannot take `all`, which writes CSV"_msg, "use .csv");
  const auto claim = claim_output(arguments);
  const MinedResult result(arguments, front, in_hand);
  const CoverNames names(result.graph, arguments.has("names"));
  Output output(arguments);
  output.write(fmt::format("pattern,{}{}\n", names.title(), result.graph.is_dynamic() ? ",time" : ""));
  std::string row;
  for_each_cover(arguments, result, front, [&](std::size_t index, const Cover& cover) {
    const std::string start = fmt::format("{},", result.patterns.number(index));
    cover.for_each([&](std::uint64_t member) {
      append_csv(row = start, names.name(member));
      if (result.graph.is_dynamic()) append_csv(row += ',', names.time(member));
      output.write(row += '\n');
    });
  });
  output.commit();
  if (output.is_file()) front.note("wrote " + printable(arguments.text("output")));
}

}  // namespace

std::string_view CoverNames::name(std::uint64_t member) const {
  if (graph_.is_collection()) return graph_.graph_names[member];
  const auto vertex = static_cast<VertexId>(member % graph_.vertex_count());
  return vertex_names(graph_, display_)[vertex];
}

void for_each_cover(const Arguments& arguments, const MinedResult& result, const FrontEnd& front,
                    const std::function<void(std::size_t, const Cover&)>& take, const Graph* foreign) {
  LonePasses lone(arguments, result, front, foreign);
  run::CoverSearch search(lone.input);
  for (std::size_t done = 0; done < result.patterns.size();) {
    std::vector<std::size_t> wave(std::min(search.wave_size(), result.patterns.size() - done));
    std::iota(wave.begin(), wave.end(), done);
    for (const std::optional<Location>& location : search.find(wave, nullptr, lone.engine)) {
      if (!location) throw Interrupted{};
      take(done++, location->cover);
    }
  }
}

void write_occurrences(const Arguments& arguments, const FrontEnd& front, InHand in_hand) {
  if (arguments.has("all")) return write_covers(arguments, front, in_hand);
  arguments.require("pattern", "1, or `all`"_msg);
  const auto [number, limit] = arguments.read<OccurrenceParams>();
  const Listing listing = listing_asked(arguments);
  const auto claim = claim_output(arguments);
  const MinedResult result(arguments, front, in_hand);
  std::size_t index = 0;
  while (index < result.patterns.size() && result.patterns.number(index) != number) ++index;
  if (index == result.patterns.size()) {
    arguments.reject(
        "pattern",
        fmt::format("is not in {}, which has {}", result.patterns.name, counted(result.patterns.size(), "pattern")),
        "give a number that adit report shows, or that starts a row of CSV");
  }
  const occurrences::Request request{limit, listing == Listing::graphml};
  const occurrences::Found found = result.patterns.with(index, [&](const Unpacked& pattern) {
    return result.definition->measure(result.graph, result.mined_with)->locate(pattern.value, request);
  });

  Output output(arguments);
  output.write(listing == Listing::graphml ? as_graphml(result.graph, found)
               : listing == Listing::jsonl ? as_json_lines(result.graph, found, arguments.has("names"))
                                           : as_text(result.graph, found, arguments.has("names")));
  output.commit();
  if (found.has_more_embeddings && listing != Listing::graphml) {
    front.note(fmt::format("listed {}; raise `limit` for more"_msg, counted(limit, "embedding")));
  }
  if (output.is_file()) front.note("wrote " + printable(arguments.text("output")));
}

Command covers_command() {
  return {.name = "covers",
          .options = with_result_options({{"names", "", "display names in place of ids"}}),
          .shared = table_of<ProcessParams>()};
}

Command occurrences_command() {
  return result_command("occurrences", "List where a pattern occurs, export that part, or list all covers",
                        table_of<OccurrenceParams>(),
                        "adit occurrences graph.h5 found.jsonl --pattern 3 -o part.graphml");
}

}  // namespace adit::commands
