// Significant subgraphs, under a few bounds on their size. Each run corrects for its own patterns, and they share the
// level.
#include <fmt/format.h>

#include <numeric>

#include "adit/base/decimal.hpp"
#include "adit/explore/levels.hpp"
#include "adit/explore/wording.hpp"
#include "adit/miners/match/definition.hpp"
#include "adit/miners/subgraphs/definition.hpp"
#include "adit/run/covers.hpp"

namespace adit::explore {
namespace {

constexpr std::string_view kDifferences = "differences between the classes";
/// Larger patterns say more, but there are more of them to pay for, and they take longer.
constexpr std::uint32_t kVertexBounds[] = {2, 3, 4, 6, 8, 10, 12};
constexpr std::size_t kMostClasses = 8;
constexpr std::size_t kPatternsARun = 1000;

std::string share_of(std::uint64_t part, std::uint64_t whole) {
  return fmt::format("{:.0f}% ({} of {})", 100 * static_cast<double>(part) / static_cast<double>(whole),
                     with_commas(part), with_commas(whole));
}

/// Of a p as JSON spells it, which may be too small for a double.
std::string multiplied(const std::string& p, std::size_t factor) {
  const std::size_t mark = std::min(p.find('e'), p.size());
  const double digits = parse_decimal(p.substr(0, mark)).value_or(0) * static_cast<double>(factor);
  const std::string scaled = fmt::format("{:.2e}", digits);
  const int exponent =
      std::stoi(scaled.substr(scaled.find('e') + 1)) + (mark < p.size() ? std::stoi(p.substr(mark + 1)) : 0);
  return fmt::format("{}e{}", scaled.substr(0, scaled.find('e')), exponent);
}

class ClassInquiry {
 public:
  explicit ClassInquiry(Workbench& bench) : bench_(bench), graph_(bench.graph) {
    for (std::size_t member = 0; member < graph_.graph_classes.size(); ++member)
      ++sizes_[std::string(graph_.graph_classes[member])];
    for (const auto& [name, size] : sizes_) tested_.push_back(name);
    std::ranges::stable_sort(tested_, std::greater(), [&](const std::string& name) { return sizes_[name]; });
    if (tested_.size() > kMostClasses)
      bench.remarks.push_back(fmt::format("Only the {} largest classes were set against the rest.", kMostClasses));
    tested_.resize(sizes_.size() <= 2 ? sizes_.size() / 2 : std::min(tested_.size(), kMostClasses));
  }

  Findings findings() {
    for (const std::string& name : tested_) search(name);
    std::vector<std::string> texts;
    bench_.means.cluster.on_root([&] { texts = choose(); });
    const std::vector<std::string> matches = count_matches(texts);
    Findings found;
    for (std::size_t i = 0; i < matches.size(); ++i) found.push_back(finding_of(candidates_[i], matches[i]));
    return found;
  }

 private:
  struct Candidate {
    Unpacked pattern;
    std::string chosen;
    Cover graphs;
  };

  [[nodiscard]] std::size_t runs() const { return tested_.size() * std::size(kVertexBounds); }

  /// The patterns that one run has tested foretell those of the next.
  void search(const std::string& chosen) {
    const auto edges = static_cast<double>(graph_.edges.values.size());
    const double degree = std::max(1.0, edges / graph_.vertex_count() / 2);
    double tested = 1;
    double growth = 1;
    for (std::uint32_t last = 1; const std::uint32_t vertices : kVertexBounds) {
      const double foretold = tested * std::pow(growth, vertices - last);
      const double cost = foretold * (3e4 + 2 * edges * std::pow(degree, vertices - 1));
      if (last > 1 && cost > 2 * bench_.budget / static_cast<double>(tested_.size()))
        return bench_.remarks.push_back(fmt::format(
            "The class {} was set against the rest by patterns of up to {} vertices; more `effort` reaches more."_msg,
            chosen, last));
      subgraphs::Definition miner({.max_vertices = vertices, .closed = true, .significance = {5, 100 * runs()}});
      if (sizes_.size() > 2) miner.params.chosen_class = chosen;
      HeldResult found;
      const std::optional<Outcome> outcome = bench_.mine(kDifferences, miner, graph_, {}, kPatternsARun, found);
      if (!outcome) return;
      const double more = std::max(1.0, static_cast<double>(outcome->round.tested));
      growth = std::max(last == 1 ? 4.0 : 1.0, last == 1 ? 0 : std::pow(more / tested, 1.0 / (vertices - last)));
      tested = more, last = vertices, bench_.compared += outcome->round.tested;
      bench_.means.cluster.on_root([&] { add_candidates(miner, found, chosen); });
    }
  }

  void add_candidates(const MinerDefinition& miner, const Result& found, const std::string& chosen) {
    if (found.size() == 0) return;
    const std::unique_ptr<Measure> measure = miner.measure(graph_, {});
    const run::PassInput input{Cluster::alone(), graph_, found, *measure, bench_.means.cache_memory};
    std::vector<std::size_t> indexes(found.size());
    std::iota(indexes.begin(), indexes.end(), 0);
    auto locations = run::CoverSearch(input).find(indexes, nullptr, bench_.lone_settings());
    for (const std::size_t index : indexes) {
      if (std::optional<Location>& location = locations[index])
        candidates_.push_back({found.at(index), chosen, std::move(location->cover)});
    }
  }

  /// Keeps those that still tell the classes apart among the graphs that hold each earlier one, or among those that do
  /// not.
  std::vector<std::string> choose() {
    // A smaller bound has fewer patterns to pay for, so a simple pattern wins over its longer equals.
    std::ranges::stable_sort(candidates_, {},
                             [](const Candidate& each) { return as<Subgraph>(each.pattern.value).adjusted_p; });
    std::vector<Candidate> kept;
    std::vector<std::string> texts;
    for (Candidate& next : candidates_) {
      const auto explains = [&](const Candidate& earlier) { return score_beyond(next, earlier) < 3; };
      if (kept.size() == bench_.means.top || std::ranges::any_of(kept, explains)) continue;
      texts.push_back(as<Subgraph>(next.pattern.value).text), kept.push_back(std::move(next));
    }
    return candidates_ = std::move(kept), texts;
  }

  /// In standard deviations, by Mantel and Haenszel (1959).
  [[nodiscard]] double score_beyond(const Candidate& next, const Candidate& earlier) const {
    std::vector<std::uint8_t> holds(graph_.graph_count());
    earlier.graphs.for_each([&](std::uint64_t member) { holds[member] |= 2; });
    next.graphs.for_each([&](std::uint64_t member) { holds[member] |= 1; });
    std::array<std::array<double, 4>, 2> tables{};
    for (std::size_t member = 0; member < holds.size(); ++member)
      ++tables[holds[member] / 2][holds[member] % 2 + (graph_.graph_classes[member] == next.chosen ? 2 : 0)];
    double excess = 0;
    double variance = 1e-9;
    for (const auto& [neither, only_holds, only_chosen, both] : tables) {
      const double all = neither + only_holds + only_chosen + both;
      if (all < 2) continue;
      excess += both - (both + only_holds) * (both + only_chosen) / all;
      variance += (both + only_holds) * (both + only_chosen) * (neither + only_holds) * (neither + only_chosen) /
                  (all * all * (all - 1));
    }
    return std::abs(excess) / std::sqrt(variance);
  }

  [[nodiscard]] std::vector<std::string> count_matches(const std::vector<std::string>& texts) const {
    std::vector<std::string> matches;
    if (texts.empty()) return matches;
    match::Definition counter;
    run::Mining(counter, graph_, {.cache_memory = bench_.means.cache_memory, .texts = texts})
        .run(Cluster::alone(), bench_.lone_settings(), [&](const auto& book, std::string_view record) {
          matches.push_back(as<Match>(Unpacked(book, std::string(record)).value).matches);
        });
    return matches;
  }

  [[nodiscard]] Finding finding_of(Candidate& candidate, const std::string& matches) const {
    const std::string& chosen = candidate.chosen;
    Unpacked& line = candidate.pattern;
    const auto& pattern = as<Subgraph>(line.value);
    const std::string adjusted_p = multiplied(line.fields()["adjusted_p"].spelling(), runs());
    line.set("adjusted_p", Packer().literal(adjusted_p));
    const std::uint64_t size = sizes_.at(chosen);
    const std::uint64_t inside = pattern.classes.at(chosen);
    const std::uint64_t support = pattern.support.value_or(0);
    const std::uint64_t others = graph_.graph_count() - size;
    const double expected = static_cast<double>(support * size) / static_cast<double>(graph_.graph_count());
    std::string object = Renderer(line.book->codec, *line.book, graph_, false, Format::jsonl).text_of(line.record);
    object.insert(object.rfind('}'), R"(,"matches":)" + matches);
    const std::string sentence = fmt::format(
        "The {} is in {} of the graphs of class {}{}, and in {} of {}. Chance means classes that have nothing to do "
        "with the graphs (adjusted p {}).",
        shape_in_words(match::parse_pattern(pattern.text, true)), share_of(inside, size), chosen, against(expected),
        share_of(support - inside, others),
        sizes_.size() > 2
            ? "the others"
            : "those of class " + (sizes_.begin()->first == chosen ? *sizes_.rbegin() : *sizes_.begin()).first,
        brief_chance(adjusted_p));
    return {Subgraph::kMiner,
            object,
            Claim{"classes", static_cast<double>(inside), expected},
            sentence,
            "it tells the classes apart, also among graphs that agree on any one pattern above",
            {"match", {{"support", ""}}, pattern.text}};
  }

  Workbench& bench_;
  const Graph& graph_;
  std::map<std::string, std::uint64_t> sizes_;
  /// The classes that are set against the rest.
  std::vector<std::string> tested_;
  std::vector<Candidate> candidates_;
};

}  // namespace

Findings class_differences(Workbench& bench) { return ClassInquiry(bench).findings(); }

}  // namespace adit::explore
