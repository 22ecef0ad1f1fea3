#include "adit/inspect/report/report.hpp"

#include <fmt/format.h>

#include "adit/base/text.hpp"
#include "commands.hpp"

namespace adit::cli {
namespace {

struct ReportParams {
  std::uint32_t limit = 10000;

  std::vector<Option> options() {
    return {{"output", "FILE", "the HTML file to write"},
            option::whole("limit", limit, "the most patterns to put on the page")};
  }
};

/// The options that another command needs in order to read the same graph and result.
std::vector<std::string> words_to_repeat(const Arguments& arguments) {
  std::vector<std::string> words;
  for (const auto& [name, value] : arguments.values) {
    if (name == "output" || name == "limit" || name == "config") continue;
    words.push_back("--" + name);
    if (!arguments.option(name)->is_flag()) words.push_back(value.text);
  }
  if (!arguments.miner_words.empty()) words.emplace_back("--");
  words.insert(words.end(), arguments.miner_words.begin(), arguments.miner_words.end());
  return words;
}

int run_report(const Arguments& arguments) {
  arguments.require("output", "report.html");
  const std::uint32_t limit = arguments.read<ReportParams>().limit;
  for (const std::string_view other : {".pdf", ".svg", ".png"}) {
    if (run::output_extension(arguments) == other)
      arguments.reject("output", "cannot take a page", "use .html; the page saves each drawing as SVG");
  }
  const auto claim = run::claim_output(arguments);
  const run::MinedResult result(arguments, door());
  report::Mining mining{result.setup.names, result.setup.filter};
  result.mining.store(option::decimal("tolerance", mining.tolerance, ""));
  const report::Page page =
      report::make_page({result.graph, arguments.operands[0], result.file, result.miner, result.parts.make_describer,
                         mining, result.account ? result.account->json : "null", words_to_repeat(arguments)},
                        limit);
  run::Output output(arguments.text("output"));
  output.write(page.html);
  output.commit();
  const std::string all = counted(result.file.size(), "pattern");
  note(fmt::format("wrote {}: {}", printable(arguments.text("output")),
                   page.patterns == result.file.size()
                       ? all
                       : fmt::format("{} of {}; raise --limit for more", with_commas(page.patterns), all)));
  return 0;
}

}  // namespace

Command report_command() {
  return {.name = "report",
          .summary = "Draw a result's patterns on one page, which works offline",
          .operands = {"GRAPH", "RESULTS"},
          .options = run::with_result_options(table_of<ReportParams>()),
          .shared = run::with_input_options(),
          .example = "adit report graph.h5 found.jsonl -o report.html",
          .run = run_report,
          .takes_miner_options = true};
}

}  // namespace adit::cli
