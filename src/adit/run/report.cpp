#include "adit/inspect/report/report.hpp"

#include <fmt/format.h>

#include "adit/base/text.hpp"
#include "adit/rank/sightings.hpp"
#include "adit/run/graph_input.hpp"
#include "adit/run/inspection.hpp"
#include "adit/run/lone_survey.hpp"
#include "adit/run/own_names.hpp"

namespace adit::run {
namespace {

struct ReportParams {
  std::uint32_t limit = 10000;
  Fraction max_overlap{1, 2};
  double seconds = 0;

  std::vector<Option> options() {
    return {{"output", "FILE", "the HTML file to write"},
            option::whole("limit", limit, "the most patterns to put on the page"),
            option::decimal("max-overlap", max_overlap, "fold what overlaps an earlier one by more", {0}, {1}),
            option::seconds("time-limit", seconds, "for finding where the patterns occur", "10s")};
  }
};

/// The options that another command needs in order to read the same graph and result.
std::vector<std::string> words_to_repeat(const Arguments& arguments) {
  std::vector<std::string> words;
  for (const auto& [name, value] : arguments.values) {
    if (name == "config" || std::ranges::count(table_of<ReportParams>(), name, &Option::name) > 0) continue;
    words.push_back("--" + name);
    if (!arguments.option(name)->is_flag()) words.push_back(value.text);
  }
  if (!arguments.miner_words.empty()) words.emplace_back("--");
  words.insert(words.end(), arguments.miner_words.begin(), arguments.miner_words.end());
  return words;
}

report::Mining mining_of(const MinedResult& result) {
  report::Mining mining{result.setup.names, result.setup.filter};
  result.mining.store(option::decimal("tolerance", mining.tolerance, ""));
  return mining;
}

std::vector<report::Remarks> remarks_on(std::span<const std::size_t> indexes, const ReportParams& params,
                                        LoneSurvey& lone) {
  constexpr std::size_t kExamples = 3;
  const Stopwatch clock;
  rank::CoverSearch search(lone.survey, kExamples);
  rank::KeptCovers kept(params.max_overlap);
  std::vector<std::size_t> originals;
  std::vector<report::Remarks> remarks;
  while (remarks.size() < indexes.size()) {
    const auto wave = indexes.subspan(remarks.size(), std::min(search.wave_size(), indexes.size() - remarks.size()));
    lone.engine.time_limit = std::max(0.0, params.seconds - clock.seconds());
    for (std::optional<rank::Sighting>& sighting : search.find(wave, nullptr, lone.engine)) {
      if (!sighting) break;
      const std::size_t similar = kept.find_similar(sighting->cover);
      if (similar == rank::KeptCovers::kNone) {
        originals.push_back(indexes[remarks.size()]);
        kept.keep(std::move(sighting->cover));
      }
      remarks.push_back({similar == rank::KeptCovers::kNone ? std::nullopt : std::optional(originals[similar]),
                         std::move(sighting->examples)});
    }
    if (search.outcome.stop == Stop::request) throw Interrupted{};
    if (search.outcome.stop != Stop::none || clock.seconds() > params.seconds) break;
  }
  return remarks;
}

}  // namespace

std::string draw_pattern(const MinedResult& result, std::size_t index) {
  return result.file.with_line(index, [&](const results::ParsedLine& line) {
    return report::make_drawing_page(result.graph, {line, result.parts.make_describer}, mining_of(result),
                                     result.file.number(index));
  });
}

std::string make_report(const Arguments& arguments, const Door& door, InHand in_hand) {
  const auto params = arguments.read<ReportParams>();
  for (const std::string_view other : {".pdf", ".svg", ".png"}) {
    if (output_extension(arguments) == other)
      arguments.reject("output", "cannot take a page", "use .html; the page saves each drawing as SVG");
  }
  const auto claim = claim_output(arguments);
  const MinedResult result(arguments, door, in_hand);
  const auto remark = [&](std::span<const std::size_t> indexes) {
    LoneSurvey lone(arguments, result, door);
    return remarks_on(indexes, params, lone);
  };
  report::Page page =
      report::make_page({result.graph, own_name(arguments.operands[0]), result.file, own_name(arguments.operands[1]),
                         result.miner, result.parts.make_describer, mining_of(result),
                         result.account ? results::account_for_page(*result.account, with_own_names) : "null",
                         with_own_names(words_to_repeat(arguments)), remark},
                        params.limit);
  if (!arguments.has("output")) return std::move(page.html);
  Output output(arguments);
  output.write(page.html);
  output.commit();
  const std::string all = counted(result.file.size(), "pattern");
  door.note(fmt::format("wrote {}: {}", printable(arguments.text("output")),
                        page.patterns == result.file.size()
                            ? all
                            : fmt::format("{} of {}; raise --limit for more", with_commas(page.patterns), all)));
  return std::move(page.html);
}

Command report_command() {
  return {.name = "report",
          .summary = "Draw a result's patterns on one page, which works offline",
          .operands = {"GRAPH", "RESULTS"},
          .options = with_result_options(table_of<ReportParams>()),
          .shared = with_input_options(),
          .example = "adit report graph.h5 found.jsonl -o report.html",
          .takes_miner_options = true};
}

}  // namespace adit::run
