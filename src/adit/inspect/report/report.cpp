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

/// All but the closing brace.
std::string open_entry(std::uint64_t number, const results::ParsedLine& line, const Describer& describer,
                       Glossary& glossary) {
  std::string entry = fmt::format(R"({{"number":{},{})", number, describer.fields(line.pattern, glossary));
  if (!line.surprise) return entry;
  return entry + fmt::format(R"(,"measure":{},"expected":{},"lift":{})", line.surprise->measure,
                             line.surprise->expected, line.surprise->lift);
}

std::string examples_field(const Graph& graph, std::span<const VertexId> examples, Glossary& glossary) {
  if (examples.empty()) return {};
  std::string field = R"(,"examples":)" + glossary.vertices({examples.begin(), examples.end()});
  if (!graph.is_collection()) return field;
  return field + R"(,"graphs":)" + json_list(examples, [&](VertexId vertex) {
           return std::to_string(glossary.word(graph.graph_names[graph.graph_of(vertex)]));
         });
}

/// The open entries of the chosen patterns, by their places in the file.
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
    chosen[index] = file.with_line(index, [&](const results::ParsedLine& line) {
      return open_entry(file.number(index), line, describer, glossary);
    });
    written += chosen[index].size();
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

/// `fields` are the page's own, and `entries` are open.
template <class Entries>
std::string page_of(const Graph& graph, std::string_view graph_name, std::string_view fields, const Glossary& glossary,
                    const Entries& entries) {
  const std::string data = fmt::format(R"({{"graph":{},"directed":{},{},{},"patterns":{}}})",
                                       json_string(printable(graph_name)), graph.directed, fields, glossary.fields(),
                                       json_list(entries, [](const std::string& entry) { return entry + "}"; }));
  return std::string(kPage).replace(kPage.find(kDataMark), kDataMark.size(), safe_in_script(data));
}

}  // namespace

Page make_page(const Subject& subject, std::size_t most_patterns) {
  Glossary glossary(subject.graph);
  std::map<std::size_t, std::string> chosen;
  std::string shared = "null";
  std::vector<Remarks> remarks;
  if (subject.file.size() > 0) {
    const std::unique_ptr<Describer> describer = subject.make_describer(subject.graph, subject.mining);
    chosen = choose(subject.file, *describer, most_patterns, glossary);
    shared = describer->shared(glossary);
    std::vector<std::size_t> indexes;
    indexes.reserve(chosen.size());
    for (const auto& [index, entry] : chosen) indexes.push_back(index);
    remarks = subject.remark(indexes);
  }
  std::size_t leading = 0;
  while (chosen.contains(leading)) ++leading;
  std::vector<std::string> entries;
  for (auto& [index, entry] : chosen) {
    if (entries.size() < remarks.size()) {
      const Remarks& own = remarks[entries.size()];
      if (own.original) entry += fmt::format(R"(,"original":{})", subject.file.number(*own.original));
      entry += examples_field(subject.graph, own.examples, glossary);
    }
    entries.push_back(std::move(entry));
  }
  const std::string fields = fmt::format(
      R"("miner":"{0}","result":{1},"total":{2},"leading":{3},"compared":{4},"run":{5},"options":{6},"shared":{{"{0}":{7}}})",
      subject.miner, shown(subject.file_name), subject.file.size(), leading, remarks.size(), subject.account_json,
      json_list(subject.options, json_string), shared);
  return {page_of(subject.graph, subject.graph_name, fields, glossary, entries), entries.size()};
}

std::string make_findings_page(const Graph& graph, std::string_view graph_name, const std::vector<Exhibit>& findings,
                               const std::vector<std::string>& remarks) {
  Glossary glossary(graph);
  std::map<std::string_view, std::unique_ptr<Describer>> describers;
  std::vector<std::string> entries;
  for (const Exhibit& finding : findings) {
    std::unique_ptr<Describer>& describer = describers[finding.line.miner];
    if (!describer) describer = finding.make_describer(graph, {});
    std::string entry = open_entry(entries.size() + 1, finding.line, *describer, glossary);
    entry += examples_field(graph, finding.examples, glossary);
    entries.push_back(entry + fmt::format(R"(,"miner":"{}","sentence":{},"reason":{},"command":{})", finding.line.miner,
                                          shown(finding.sentence), shown(finding.reason), shown(finding.command)));
  }
  std::string shared;
  append_joined(shared, describers, ",", [&](const auto& each) {
    shared += fmt::format(R"("{}":{})", each.first, each.second->shared(glossary));
  });
  const std::string fields =
      fmt::format(R"("miner":"findings","remarks":{},"shared":{{{}}})", json_list(remarks, shown), shared);
  return page_of(graph, graph_name, fields, glossary, entries);
}

std::string make_drawing_page(const Graph& graph, const Exhibit& exhibit, const Mining& mining, std::uint64_t number) {
  Glossary glossary(graph);
  const std::unique_ptr<Describer> describer = exhibit.make_describer(graph, mining);
  const std::vector entries{open_entry(number, exhibit.line, *describer, glossary)};
  const std::string fields = fmt::format(R"("miner":"{0}","bare":true,"shared":{{"{0}":{1}}})", exhibit.line.miner,
                                         describer->shared(glossary));
  return page_of(graph, "", fields, glossary, entries);
}

}  // namespace adit::report
