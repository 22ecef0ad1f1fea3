#include "adit/inspect/report/report.hpp"

#include <fmt/format.h>

#include <cmath>
#include <map>
#include <numbers>

namespace adit::report {
namespace {

constexpr std::string_view kPage =
#include "page.inc"
    ;
constexpr std::string_view kDataMark = "{DATA}";

/// For each pattern asked for: the bytes that the page, and the reading of the result, may take on average.
constexpr std::size_t kPageBytesEach = 2'000;
constexpr std::size_t kReadBytesEach = 20'000;
/// So that asking for a few large patterns gives them.
constexpr std::size_t kLeastAllowance = 10'000;

/// The JSON of the chosen patterns, by their places in the file.
std::map<std::size_t, std::string> choose(const results::ResultFile& file, const Describer& describer, std::size_t most,
                                          Glossary& glossary) {
  std::map<std::size_t, std::string> chosen;
  const std::size_t allowance = std::max(most, kLeastAllowance);
  std::size_t written = 0;
  std::size_t read = 0;
  for (std::size_t turn = 0; chosen.size() < std::min(most, file.size()); ++turn) {
    if (written > allowance * kPageBytesEach || read > allowance * kReadBytesEach) break;
    // Every other turn goes anywhere in the file. Multiples of the golden ratio are evenly spread, wherever they stop.
    const std::size_t round = turn / 2;
    const double share = std::fmod(static_cast<double>(round) * std::numbers::phi, 1);
    const std::size_t index =
        turn % 2 == 0 ? round : static_cast<std::size_t>(share * static_cast<double>(file.size()));
    if (chosen.contains(index)) continue;
    const std::string fields =
        file.with_pattern(index, [&](const results::Pattern& pattern) { return describer.fields(pattern, glossary); });
    written += (chosen[index] = fmt::format(R"({{"number":{},{}}})", file.number(index), fields)).size();
    read += file.bytes(index);
  }
  return chosen;
}

/// Inside a script element, only < can end the text early. JSON has it in strings alone, where it may be escaped.
std::string safe_in_script(std::string_view json) {
  std::string safe;
  for (const char c : json) c == '<' ? safe += "\\u003c" : safe += c;
  return safe;
}

}  // namespace

Page make_page(const Subject& subject, std::size_t most_patterns) {
  Glossary glossary(subject.graph);
  std::map<std::size_t, std::string> chosen;
  std::string shared = "null";
  if (subject.file.size() > 0) {
    const std::unique_ptr<Describer> describer = subject.make_describer(subject.graph, subject.mining);
    chosen = choose(subject.file, *describer, most_patterns, glossary);
    shared = describer->shared(glossary);
  }
  std::size_t leading = 0;
  while (chosen.contains(leading)) ++leading;

  const std::string data = fmt::format(
      R"({{"miner":"{}","graph":{},"directed":{},"result":{},"total":{},"leading":{},"run":{},"options":{},"shared":{},{},"patterns":{}}})",
      subject.miner, json_string(printable(subject.graph_name)), subject.graph.directed,
      json_string(subject.file.name()), subject.file.size(), leading, subject.account_json,
      json_list(subject.options, json_string), shared, glossary.fields(),
      json_list(chosen, [](const auto& entry) { return entry.second; }));
  return {std::string(kPage).replace(kPage.find(kDataMark), kDataMark.size(), safe_in_script(data)), chosen.size()};
}

}  // namespace adit::report
