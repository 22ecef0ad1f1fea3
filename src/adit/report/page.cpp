#include "adit/report/page.hpp"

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
std::string open_entry(std::uint64_t number, const Unpacked& line, const Drawing& drawing, PageNames& names) {
  std::string entry = fmt::format(R"({{"number":{},{})", number, drawing.fields(line.value, names));
  if (!line.surprise) return entry;
  return entry + fmt::format(R"(,"measure":{},"expected":{},"lift":{})", line.surprise->measure,
                             line.surprise->expected, line.surprise->lift);
}

std::string examples_field(const Graph& graph, std::span<const VertexId> examples, PageNames& names) {
  if (examples.empty()) return {};
  std::string field = R"(,"examples":)" + names.vertices({examples.begin(), examples.end()});
  if (!graph.is_collection()) return field;
  return field + R"(,"graphs":)" + json_list(examples, [&](VertexId vertex) {
           return std::to_string(names.word(graph.graph_names[graph.graph_of(vertex)]));
         });
}

/// The open entries of the chosen patterns, by their places in the file.
std::map<std::size_t, std::string> choose(const Subject& subject, const Drawing& drawing, std::size_t most,
                                          PageNames& names) {
  const Result& file = subject.file;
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
    chosen[index] = file.with(index, [&](const Unpacked& line) {
      const std::string command = subject.command_of(line);
      return open_entry(file.number(index), line, drawing, names) +
             (command.empty() ? "" : R"(,"command":)" + shown(command));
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
std::string page_of(const Graph& graph, std::string_view graph_name, std::string_view fields, const PageNames& names,
                    const Entries& entries) {
  const std::string data = fmt::format(R"({{"graph":{},"directed":{},{},{},"patterns":{}}})",
                                       json_string(printable(graph_name)), graph.directed, fields, names.fields(),
                                       json_list(entries, [](const std::string& entry) { return entry + "}"; }));
  return std::string(kPage).replace(kPage.find(kDataMark), kDataMark.size(), safe_in_script(data));
}

}  // namespace

Page make_page(const Subject& subject, std::size_t most_patterns) {
  PageNames names(subject.graph);
  std::map<std::size_t, std::string> chosen;
  std::string shared = "null";
  std::vector<Remarks> remarks;
  if (subject.file.size() > 0) {
    const std::unique_ptr<Drawing> drawing = subject.make_drawing();
    chosen = choose(subject, *drawing, most_patterns, names);
    shared = drawing->shared(names);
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
      entry += examples_field(subject.graph, own.examples, names);
      if (!own.cover.empty()) entry += R"(,"cover":)" + names.vertices(own.cover);
    }
    entries.push_back(std::move(entry));
  }
  const std::string fields = fmt::format(
      R"("miner":"{0}","result":{1},"total":{2},"leading":{3},"compared":{4},"run":{5},"options":{6},"shared":{{"{0}":{7}}})",
      subject.miner, shown(subject.file_name), subject.file.size(), leading, remarks.size(), subject.account_json,
      json_list(subject.options, json_string), shared);
  return {page_of(subject.graph, subject.graph_name, fields, names, entries), entries.size()};
}

std::string make_drawing_page(const Graph& graph, const Unpacked& pattern, const Drawing& drawing,
                              std::uint64_t number) {
  PageNames names(graph);
  const std::vector entries{open_entry(number, pattern, drawing, names)};
  const std::string fields =
      fmt::format(R"("miner":"{0}","bare":true,"shared":{{"{0}":{1}}})", pattern.miner(), drawing.shared(names));
  return page_of(graph, "", fields, names, entries);
}

}  // namespace adit::report
