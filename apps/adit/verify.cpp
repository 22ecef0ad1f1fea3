#include "adit/inspect/verify/verify.hpp"

#include <fmt/core.h>

#include "adit/base/stopwatch.hpp"
#include "adit/base/text.hpp"
#include "console.hpp"
#include "mined_result.hpp"
#include "miner_params.hpp"

namespace adit::cli {
namespace {

constexpr int kWrongResult = 1;
constexpr std::size_t kMostFaultsShown = 20;
constexpr double kSecondsBetweenNotes = 10;

std::unique_ptr<verify::Checker> checker_for(const MinedResult& result) {
  const Arguments& mining = result.mining;
  const verify::Claim claim{read_filter(mining), mining.has("names"), result.knows_options()};
  if (result.miner == "cliques") return verify::make_checker(result.graph, cliques_params(mining), claim);
  if (result.miner == "recurrent") return verify::make_checker(result.graph, recurrent_params(mining), claim);
  if (result.miner == "coevolution") return verify::make_checker(result.graph, coevolution_params(mining), claim);
  return verify::make_checker(result.graph, subgraphs_params(mining, result.graph), claim);
}

std::vector<verify::Fault> check_places(const MinedResult& result, const std::vector<std::size_t>& places) {
  const Stopwatch clock;
  double next_note = kSecondsBetweenNotes;
  return verify::find_faults(result.file, places, *checker_for(result), [&](std::size_t done) {
    if (clock.seconds() < next_note) return;
    next_note = clock.seconds() + kSecondsBetweenNotes;
    note(fmt::format("checked {} of {}; --sample N checks fewer", with_commas(done), with_commas(places.size())));
  });
}

int run_verify(const Arguments& arguments, Cluster& /*cluster*/) {
  const std::uint64_t wanted = arguments.has("sample") ? arguments.large_number("sample", 1) : UINT64_MAX;
  const std::uint64_t seed = arguments.large_number("seed", 0);
  const MinedResult result(arguments);
  const results::ResultFile& file = result.file;
  if (!result.account) {
    note(result.knows_options() ? "the miner's options that are not after -- are taken at their defaults"
                                : "without the run's options, no threshold is checked");
  }
  const std::vector<std::size_t> places = verify::sample(file.size(), wanted, seed);
  const std::vector<verify::Fault> faults = check_places(result, places);

  std::string out;
  const bool miscounted = result.account && result.account->patterns != file.size();
  if (miscounted) {
    out += fmt::format("The file has {}, but its run wrote {}. If another run has replaced it, delete {}.\n",
                       counted(file.size(), "pattern"), with_commas(result.account->patterns),
                       printable(result.account->path));
  }
  for (std::size_t i = 0; i < std::min(faults.size(), kMostFaultsShown); ++i) {
    out += fmt::format("#{} is wrong: {}\n", file.number(faults[i].index), faults[i].why);
  }
  if (faults.size() > kMostFaultsShown)
    out += fmt::format("... and {} more\n", with_commas(faults.size() - kMostFaultsShown));
  const std::string checked =
      places.size() == file.size()
          ? counted(file.size(), "pattern")
          : fmt::format("{} of {} (seed {})", with_commas(places.size()), counted(file.size(), "pattern"), seed);
  out += fmt::format("Checked {}: {} wrong.\n", checked, faults.empty() ? "none" : with_commas(faults.size()));
  print(out + "This cannot prove that no pattern is missing.\n");
  return faults.empty() && !miscounted ? 0 : kWrongResult;
}

}  // namespace

Command verify_command() {
  return {.name = "verify",
          .summary = "Check each pattern of a result against its definition",
          .operands = {"GRAPH", "RESULTS"},
          .options = with_result_options({{"sample", "N", "check only N patterns, drawn at random"},
                                          {"seed", "N", "the same seed draws the same ones", "1"}}),
          .example = "adit verify graph.h5 found.jsonl --sample 1000",
          .run = run_verify,
          .takes_miner_options = true};
}

}  // namespace adit::cli
