#include "adit/report/page.hpp"

#include <fmt/format.h>
#include <cmath>

#include "adit/base/decimal.hpp"
#include "adit/base/stopwatch.hpp"
#include "adit/base/text.hpp"
#include "adit/commands/command_line.hpp"
#include "adit/commands/graph_input.hpp"
#include "adit/commands/inspection.hpp"
#include "adit/run/covers.hpp"
#include "adit/run/findings.hpp"

namespace adit::commands {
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
    append_words(words, {{name, value.text}});
  }
  words.insert(words.end(), arguments.miner_words.begin(), arguments.miner_words.end());
  return words;
}

std::vector<report::Remarks> remarks_on(std::span<const std::size_t> indexes, const ReportParams& params,
                                        LonePasses& lone) {
  constexpr std::size_t kExamples = 3;
  const Stopwatch clock;
  run::CoverSearch search(lone.input, kExamples);
  KeptCovers kept(params.max_overlap);
  std::vector<std::size_t> originals;
  std::vector<report::Remarks> remarks;
  while (remarks.size() < indexes.size()) {
    const auto wave = indexes.subspan(remarks.size(), std::min(search.wave_size(), indexes.size() - remarks.size()));
    lone.engine.time_limit = std::max(0.0, params.seconds - clock.seconds());
    for (std::optional<Location>& location : search.find(wave, nullptr, lone.engine)) {
      if (!location) break;
      const std::size_t similar = kept.find_similar(location->cover);
      if (similar == KeptCovers::kNone) {
        originals.push_back(indexes[remarks.size()]);
        kept.keep(std::move(location->cover));
      }
      remarks.push_back({similar == KeptCovers::kNone ? std::nullopt : std::optional(originals[similar]),
                         std::move(location->examples)});
    }
    if (search.outcome.stop == Stop::request) throw Interrupted{};
    if (search.outcome.stop != Stop::none || clock.seconds() > params.seconds) break;
  }
  return remarks;
}

/// So that a search finds the findings that hold a vertex. Those with many matches keep their examples alone.
void add_covers(std::span<const std::size_t> indexes, LonePasses& lone, std::vector<report::Remarks>& remarks) {
  constexpr double kMostMatches = 5000;
  std::vector<std::size_t> wanted;
  for (const std::size_t index : indexes.first(lone.input.graph.is_collection() ? 0 : remarks.size())) {
    const Unpacked line = lone.input.result.at(index);
    if (parse_decimal(as<run::FindingLine>(line.value).matches).value_or(HUGE_VAL) <= kMostMatches)
      wanted.push_back(index);
  }
  if (wanted.empty()) return;
  const auto locations = run::CoverSearch(lone.input).find(wanted, nullptr, lone.engine);
  for (std::size_t i = 0; i < wanted.size(); ++i) {
    std::vector<VertexId>& cover =
        remarks[static_cast<std::size_t>(std::ranges::lower_bound(indexes, wanted[i]) - indexes.begin())].cover;
    if (const std::optional<Location>& at = locations[i])
      at->cover.for_each([&](std::uint64_t vertex) { cover.push_back(static_cast<VertexId>(vertex)); });
  }
}

}  // namespace

std::string make_report(const Arguments& arguments, const FrontEnd& front, InHand in_hand) {
  auto params = arguments.read<ReportParams>();
  for (const std::string_view other : {".pdf", ".svg", ".png"}) {
    if (output_extension(arguments) == other)
      arguments.reject("output", "cannot take a page", "use .html; the page saves each drawing as SVG");
  }
  const auto claim = claim_output(arguments);
  const MinedResult result(arguments, front, in_hand);
  const auto remark = [&](std::span<const std::size_t> indexes) {
    LonePasses lone(arguments, result, front);
    std::vector<report::Remarks> remarks = remarks_on(indexes, params, lone);
    if (result.miner == run::FindingLine::kMiner) add_covers(indexes, lone, remarks);
    return remarks;
  };
  const auto command_of = [](const Unpacked& line) {
    const auto* const finding = std::any_cast<run::FindingLine>(&line.value);
    return finding == nullptr ? "" : shown_command(finding->command, true);
  };
  // Findings differ already, wherever they lie.
  if (result.miner == run::FindingLine::kMiner) params.max_overlap = {1};
  report::Page page = report::make_page(
      {result.graph, own_name(arguments.operands[0]), result.patterns, own_name(arguments.operands[1]), result.miner,
       [&] { return result.definition->drawing(result.graph, result.mined_with); },
       result.account ? account_for_page(*result.account) : "null", with_own_names(words_to_repeat(arguments)), remark,
       command_of},
      params.limit);
  if (!arguments.has("output")) return std::move(page.html);
  Output output(arguments);
  output.write(page.html);
  output.commit();
  const std::string all = counted(result.patterns.size(), "pattern");
  front.note(fmt::format("wrote {}: {}", printable(arguments.text("output")),
                         page.patterns == result.patterns.size()
                             ? all
                             : fmt::format("{} of {}; raise `limit` for more"_msg, with_commas(page.patterns), all)));
  return std::move(page.html);
}

Command report_command() {
  return result_command("report", "Draw a result's patterns on one page, which works offline", table_of<ReportParams>(),
                        "adit report graph.h5 found.jsonl -o report.html");
}

}  // namespace adit::commands
