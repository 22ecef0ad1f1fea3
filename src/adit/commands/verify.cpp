#include "adit/run/verify.hpp"

#include <fmt/format.h>

#include "adit/base/stopwatch.hpp"
#include "adit/base/text.hpp"
#include "adit/commands/graph_input.hpp"
#include "adit/commands/inspection.hpp"

namespace adit::commands {
namespace {

constexpr std::size_t kMostFaultsShown = 20;
constexpr double kSecondsBetweenNotes = 10;

struct VerifyParams {
  std::uint64_t sample = UINT64_MAX;
  std::uint64_t seed = 1;

  std::vector<Option> options() {
    return {option::whole("sample", sample, "check only N patterns, drawn at random"),
            option::whole("seed", seed, "the same seed draws the same ones", 0)};
  }
};

std::vector<run::Fault> check_places(MinedResult& result, const std::vector<std::size_t>& places,
                                     std::size_t& unchecked, const FrontEnd& front) {
  result.mining.explaining([&] { result.definition->fit(result.graph); });
  const auto checker = result.definition->checker(result.graph, result.mined_with);
  const Stopwatch clock;
  double next_note = kSecondsBetweenNotes;
  return run::find_faults(result.patterns, places, *checker, unchecked, [&](std::size_t done) {
    if (front.search.wants_stop()) throw Interrupted{};
    if (clock.seconds() < next_note) return;
    next_note = clock.seconds() + kSecondsBetweenNotes;
    front.note(
        fmt::format("checked {} of {}; `sample` N checks fewer"_msg, with_commas(done), with_commas(places.size())));
  });
}

}  // namespace

Verification verify_result(const Arguments& arguments, const FrontEnd& front, InHand in_hand) {
  const auto [wanted, seed] = arguments.read<VerifyParams>();
  MinedResult result(arguments, front, in_hand);
  const Result& file = result.patterns;
  if ((!result.account && result.miner != explore_command().name) || !result.mined_with.has_thresholds) {
    front.note(result.mined_with.has_thresholds
                   ? "the miner's options that are not after -- are taken at their defaults"
                   : "without the run's options, no threshold is checked");
  }
  const std::vector<std::size_t> places = run::sample(file.size(), wanted, seed);
  std::size_t unchecked = 0;
  std::vector<run::Fault> faults = check_places(result, places, unchecked, front);
  for (run::Fault& fault : faults) fault.why = spelled(fault.why, front.spell);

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
  std::string checked = counted(file.size(), "pattern");
  if (places.size() - unchecked < file.size()) checked.insert(0, with_commas(places.size() - unchecked) + " of ");
  if (places.size() < file.size()) checked += fmt::format(" (seed {})", seed);
  out += fmt::format("Checked {}: {} wrong.\n", checked, faults.empty() ? "none" : with_commas(faults.size()));
  if (unchecked > 0)
    out += fmt::format("{} would take too long to count again one by one.\n", counted(unchecked, "other"));
  Verification verdict{faults.empty() && !miscounted, out + "This cannot prove that no pattern is missing.\n"};
  for (const run::Fault& fault : faults) verdict.faults.emplace_back(file.number(fault.index), fault.why);
  return verdict;
}

Command verify_command() {
  return result_command("verify", "Check each pattern of a result against its definition", table_of<VerifyParams>(),
                        "adit verify graph.h5 found.jsonl --sample 1000");
}

}  // namespace adit::commands
