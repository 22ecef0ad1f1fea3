#include "adit/commands/given_patterns.hpp"

#include <fmt/format.h>

#include "adit/commands/account.hpp"
#include "adit/commands/process.hpp"
#include "adit/match/canonical_text.hpp"
#include "adit/match/query.hpp"
#include "adit/miners/match/public.hpp"
#include "adit/miners/motifs/public.hpp"
#include "adit/run/findings.hpp"

namespace adit::commands {
namespace {

std::vector<std::string> texts_of(const Result& result, const std::optional<Account>& account,
                                  const Arguments& arguments, const Graph& graph) {
  if (account && account->miner == Match::kMiner) return account->texts;
  if (account && arguments.has("null") && account->graph_checksum == checksum_text(graph)) {
    throw InputError("these patterns were chosen by their counts in this graph, so a test on it would flatter them",
                     "test them on another graph, or use adit explore");
  }
  std::vector<std::string> texts;
  for (std::size_t index = 0; index < result.size(); ++index) {
    result.with(index, [&](const Unpacked& each) {
      const auto add = [&](const auto& pattern) {
        const bool is_directed = account                ? account->directed
                                 : pattern.text.empty() ? graph.directed
                                                        : pattern.text.find("->(") != std::string::npos ||
                                                              pattern.text.find(")<-") != std::string::npos;
        // An edge without a label asks for one that has none.
        if (texts.emplace_back(match::text_of(pattern, is_directed, match::has_labels(graph))).empty())
          throw Untrue("this pattern is not connected, or has a loop or an edge twice");
      };
      if (const auto* finding = std::any_cast<run::FindingLine>(&each.value)) {
        if (const auto* subgraph = std::any_cast<Subgraph>(&finding->pattern)) return add(*subgraph);
        return finding->text.empty() ? void() : texts.push_back(finding->text);
      }
      if (each.miner() == Subgraph::kMiner) return add(as<Subgraph>(each.value));
      if (each.miner() == Motif::kMiner && !as<Motif>(each.value).vertex) {
        // The order of its edges counts.
        if (arguments.has("within")) return texts.push_back(as<Motif>(each.value).text);
        return add(as<Motif>(each.value));
      }
      if (each.miner() == Match::kMiner && !as<Match>(each.value).text.empty())
        return texts.push_back(as<Match>(each.value).text);
      throw InputError(result.name, 0, "these are not subgraphs",
                       "give `patterns` a result of adit subgraphs, motifs or match"_msg);
    });
  }
  return texts;
}

std::vector<std::string> texts_given(const Arguments& arguments, const Graph& graph, const HeldResult* held) {
  if (held != nullptr)
    return texts_of(*held,
                    held->account.empty() ? std::nullopt : std::optional(parse_account(held->name, held->account)),
                    arguments, graph);
  if (!arguments.has("patterns")) return {arguments.operands.begin() + 1, arguments.operands.end()};
  const std::string path = arguments.text("patterns");
  const ResultFile file(open_single_file(path, arguments.sources, "", "give `patterns` one result"_msg),
                        run::result_codebooks(), spill_folder(arguments));
  return texts_of(file, find_account(path, arguments.sources), arguments, graph);
}

std::string absence_of(std::string_view kind, const std::string& name, const Strings& names) {
  constexpr std::size_t kCompared = 100;
  std::pair<std::size_t, std::string_view> nearest{SIZE_MAX, ""};
  for (std::size_t i = 0; i < names.size(); ++i)
    nearest = std::min(nearest, {edit_distance(name.substr(0, kCompared), names[i].substr(0, kCompared)), names[i]});
  return fmt::format("the graph has no {} {}{}", kind, excerpt(name),
                     names.empty() ? "" : "; the nearest is " + excerpt(nearest.second));
}

}  // namespace

void check_written_patterns(const Arguments& arguments, bool has_result) {
  if ((arguments.operands.size() > 1) == (has_result || arguments.has("patterns")))
    throw InputError("adit match needs either PATTERN or `patterns`"_msg,
                     fmt::format("for example: {}", arguments.command.example));
  for (const std::string& text : std::span(arguments.operands).subspan(1)) match::parse_pattern(text, true);
}

std::vector<std::string> given_patterns(const Arguments& arguments, const Graph& graph, const HeldResult* held,
                                        const std::function<void(const Diagnostic&)>& note) {
  constexpr std::size_t kMostWarnings = 10;
  std::vector<std::string> texts = texts_given(arguments, graph, held);
  const match::Lexicon lexicon(graph);
  std::set<std::pair<bool, std::string>> absent;
  for (const std::string& text : texts) {
    const match::Pattern pattern = match::parse_pattern(text, graph.directed);
    for (const match::Pattern::Vertex& vertex : pattern.vertices) {
      for (const std::string& item : vertex.items) {
        if (lexicon.item(item) == kAbsent) absent.emplace(false, item);
      }
    }
    for (const match::Pattern::Edge& edge : pattern.edges) {
      if (edge.label && lexicon.label(*edge.label) == kAbsent) absent.emplace(true, *edge.label);
    }
  }
  std::size_t told = 0;
  for (const auto& [is_label, name] : absent) {
    if (told++ < kMostWarnings)
      note(warning(absence_of(is_label ? "label" : "item", name, is_label ? graph.label_names : graph.item_names)));
  }
  if (told > kMostWarnings)
    note(warning(fmt::format("nor has it {} more that the patterns name", with_commas(told - kMostWarnings))));
  return texts;
}

}  // namespace adit::commands
