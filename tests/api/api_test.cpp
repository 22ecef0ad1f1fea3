#include <gtest/gtest.h>
#include <unistd.h>

#include <algorithm>
#include <cmath>
#include <filesystem>
#include <set>

#include "adit/adit.hpp"

namespace adit {
namespace {

using Texts = std::vector<std::string>;

template <class Pattern>
auto into(std::vector<Pattern>& found) {
  return [&found](const Pattern& pattern) { found.push_back(pattern); };
}

TEST(Api, LeavesTheStateOfGetoptToItsHost) {
  const auto graph = open_graph(EXAMPLES "follows");
  ::optind = 7;
  EXPECT_FALSE(explore_graph(*graph).findings.empty());
  EXPECT_EQ(::optind, 7);
}

TEST(Api, MinesSubgraphs) {
  std::vector<Subgraph> found;
  const RunAccount run =
      mine<Subgraph>(*open_graph(EXAMPLES "follows"), {{"min_support", 3}, {"maximal", true}}, into(found));
  EXPECT_TRUE(run.complete);
  ASSERT_EQ(found.size(), 1U);
  EXPECT_EQ(found[0].support, 3U);
  EXPECT_EQ(found[0].vertices, (std::vector<Texts>{{"student"}, {"rust"}, {"editor", "python"}}));
  EXPECT_EQ(found[0].edges.size(), 4U);
}

TEST(Api, MatchesTheMotifsThatItCounted) {
  const auto graph = open_graph(EXAMPLES "follows");
  std::vector<Motif> census;
  mine<Motif>(*graph, {{"null", "edges"}, {"shuffles", 9}}, into(census));
  ASSERT_GT(census.size(), 1U);
  EXPECT_EQ(census[0].vertices.size(), 3U);
  EXPECT_GE(census[0].test.value_or(adit::Test{.p = 0}).p, 0.1);

  std::vector<Match> listed;
  match_patterns(*graph, {census[0].text}, {{"induced", true}, {"list", true}}, into(listed));
  EXPECT_EQ(std::to_string(listed.size()), census[0].matches);
  EXPECT_THROW(match_patterns(*graph, {"(a)--"}), InputError);
}

TEST(Api, MinesCliqueSets) {
  std::vector<CliqueSet> found;
  const auto graph = open_graph(EXAMPLES "coauthors/edges.csv", {{"vertices", EXAMPLES "coauthors/vertices.csv"}});
  mine<CliqueSet>(*graph, {{"exclude", "gr*"}, {"names", true}, {"threads", 3}}, into(found));
  ASSERT_EQ(found.size(), 1U);
  EXPECT_EQ(found[0].labels, Texts{"mining"});
  EXPECT_EQ(std::ranges::count(found[0].cliques, Texts{"Ada", "Ben", "Iris"}), 1);
}

TEST(Api, MinesEvolutions) {
  std::vector<Evolution> found;
  mine<Evolution>(*open_graph(EXAMPLES "wards"), {{"drop_suffixes", true}}, into(found));
  ASSERT_EQ(found.size(), 1U);
  EXPECT_EQ(found[0].times, (Texts{"2024-01", "2024-04"}));
  EXPECT_EQ(found[0].steps.at(1).at(1).vertex, "marsh");
  EXPECT_EQ(found[0].steps.at(1).at(1).items, Texts{"cases+"});
}

TEST(Api, MinesCoEvolutionWithDecimalsAsTyped) {
  const auto graph = open_graph(EXAMPLES "airports");
  std::vector<CoEvolution> found;
  mine<CoEvolution>(*graph, {{"min_vertices", 3}, {"min_times", 2}, {"min_gain", 1.26}}, into(found));
  ASSERT_EQ(found.size(), 1U);
  EXPECT_EQ(found[0].trends, (Texts{"delay_out+", "flights-"}));
  EXPECT_EQ(found[0].gain, 24.0 / 19);
}

TEST(Api, RanksAResultAndListsItsCovers) {
  const auto graph = open_graph(EXAMPLES "office");
  const std::string result = testing::TempDir() + "adit-ranked-" + std::to_string(getpid()) + ".jsonl";
  const Options triangles{{"only", "role"}, {"min_support", 10}, {"min_vertices", 3}, {"max_vertices", 3}};
  Options written = triangles;
  written.emplace("output", result);
  const std::uint64_t count = mine<Subgraph>(*graph, written, {}).patterns;

  std::vector<RankedPattern> ranked;
  rank_result(*graph, result, {{"shuffles", 1}, {"seed", 7}}, into(ranked));
  ASSERT_EQ(ranked.size(), count);
  const auto& best = std::any_cast<const Subgraph&>(ranked[0].pattern);
  EXPECT_EQ(best.edges.size(), 3U);

  // With one shuffle, what is expected is the support there.
  std::multiset<double> supports;
  std::multiset<double> expected;
  mine<Subgraph>(*shuffle_graph(*graph, 7), triangles,
                 [&](const Subgraph& pattern) { supports.insert(static_cast<double>(pattern.support.value_or(0))); });
  for (const RankedPattern& each : ranked) {
    const double mean = each.surprise.value_or(Surprise{}).expected;
    if (mean >= 10) expected.insert(mean);
  }
  EXPECT_TRUE(!expected.empty() && std::ranges::includes(supports, expected));

  std::set<std::uint64_t> covered;
  list_covers(*graph, result, {}, [&](const CoverEntry& entry) { covered.insert(entry.pattern); });
  EXPECT_EQ(covered.size(), count);
  std::filesystem::remove(result);
  std::filesystem::remove(result + ".run.json");
}

TEST(Api, Explores) {
  const Findings found = explore_graph(*open_graph(EXAMPLES "office"), {{"only", "role"}, {"time_limit", 20}});
  ASSERT_EQ(found.findings.size(), 2U);
  EXPECT_EQ(std::any_cast<const Mixing&>(found.findings[0].pattern).pairs.size(), 25U);
  const Finding& triangle = found.findings[1];
  EXPECT_TRUE(triangle.stands_out);
  EXPECT_EQ(std::any_cast<const Match&>(triangle.pattern).matches, "18");
  EXPECT_EQ(triangle.claim.value_or(Finding::Claim()).observed, 18);
  EXPECT_EQ(triangle.command.at(1), triangle.miner);
}

TEST(Api, ALimitMarksTheRunIncomplete) {
  std::vector<Subgraph> found;
  const RunAccount run =
      mine<Subgraph>(*open_graph(EXAMPLES "follows"), {{"min_support", 1}, {"max_patterns", 5}}, into(found));
  EXPECT_FALSE(run.complete);
  EXPECT_EQ(run.patterns, 5U);
  EXPECT_EQ(found.size(), 5U);
}

TEST(Api, PassesOnWhatTheCallbackThrows) {
  struct Enough {};
  const auto stop = [](const Subgraph&) { throw Enough{}; };
  EXPECT_THROW(mine<Subgraph>(*open_graph(EXAMPLES "follows"), {{"min_support", 3}}, stop), Enough);
}

TEST(Api, RefusesBadInputAndOptions) {
  const auto ignore = [](const auto&) {};
  const auto follows = open_graph(EXAMPLES "follows");
  const auto airports = open_graph(EXAMPLES "airports");
  EXPECT_THROW(open_graph(EXAMPLES "nowhere"), std::runtime_error);
  EXPECT_THROW(mine<Subgraph>(*follows, {}, ignore), std::runtime_error);
  EXPECT_THROW(mine<Evolution>(*follows, {}, ignore), std::runtime_error);
  EXPECT_THROW(mine<CliqueSet>(*airports, {}, ignore), std::runtime_error);
  EXPECT_THROW(mine<CoEvolution>(*airports, {{"tolerance", -1}}, ignore), std::runtime_error);
  EXPECT_THROW(mine<CoEvolution>(*airports, {{"threads", 0}}, ignore), std::runtime_error);
}

template <class Call>
std::string refusal(Call call) {
  try {
    call();
  } catch (const InputError& error) {
    return error.what();
  }
  return "no refusal";
}

TEST(Api, ErrorsKeepTheirTypesAndTheCallersWords) {
  const auto graph = open_graph(EXAMPLES "follows");
  const auto with = [&](const Options& options) { return refusal([&] { mine<Subgraph>(*graph, options); }); };
  EXPECT_EQ(with({{"min_support", "--x"}}).substr(0, 35), "`min_support` '--x' is not possible");
  EXPECT_EQ(with({{"min_suport", 2}}), "there is no option 'min_suport'; did you mean `min_support`?");
  EXPECT_EQ(with({{"min_support", true}}), "`min_support` has the wrong kind of value; give it N|P%");
  EXPECT_TRUE(with({{"min_support", 2}, {"encoding", "latin1"}}).starts_with("`encoding` 'latin1' comes too late"));
  EXPECT_TRUE(refusal([&] { mine<CliqueSet>(*graph, {{"time_limit", -1.0}}); }).starts_with("`time_limit` '-1'"));
  EXPECT_THROW(mine<Subgraph>(*graph, {{"min_support", 3}, {"output", "/dev/full"}}), SystemError);
}

TEST(Api, ValuesOfEveryTypeAreTaken) {
  const auto graph = open_graph(EXAMPLES "follows", {{"directed", false}});
  const RunAccount run = mine<Subgraph>(
      *graph, {{"min_support", 3.0}, {"max_vertices", 2U}, {"closed", false}, {"exclude", Texts{"a,b", "py*"}}});
  EXPECT_NE(
      run.json.find(
          R"("min-support": "3", "shape": "rooted", "max-vertices": "2", "min-vertices": "1", "exclude": "a\\,b,py*")"),
      std::string::npos)
      << run.json;
  EXPECT_NE(run.json.find(R"("directed": false)"), std::string::npos);
  EXPECT_NE(run.json.find("\"patterns\": " + std::to_string(run.patterns)), std::string::npos);
}

TEST(Api, TheLargestLimitsAreNone) {
  std::vector<Subgraph> found;
  const RunAccount run = mine<Subgraph>(
      *open_graph(EXAMPLES "follows"),
      {{"min_support", 3}, {"maximal", true}, {"time_limit", 1e300}, {"max_patterns", UINT64_MAX}}, into(found));
  EXPECT_TRUE(run.complete);
  EXPECT_EQ(found.size(), 1U);
}

TEST(Api, AGraphIsMadeOfColumns) {
  using Numbers = std::vector<std::int64_t>;
  Tables tables{.edges = {{"source", Numbers{1, 2, 3}}, {"target", std::vector<double>{2, 3, 1}}},
                .vertices = {{"id", Numbers{1, 2, 3}},
                             {"name", Texts{"A, \"a\"", "#B", " C\n"}},
                             {"size", std::vector<double>{0.5, 0.5, 0.5}},
                             {"age", std::vector<double>{NAN, NAN, NAN}}}};
  std::vector<CommunitySet> found;
  mine<CommunitySet>(*make_graph(tables), {{"names", true}}, into(found));
  ASSERT_EQ(found.size(), 1U);
  EXPECT_EQ(found[0].labels, Texts{"size=0.5"});
  EXPECT_EQ(found[0].communities, (std::vector<Texts>{{"A, \"a\"", "#B", " C\n"}}));

  tables.vertices = {{"time", Numbers{1, 1, 2, 2}}, {"id", Numbers{1, 2, 1, 2}}, {"x", Numbers{0, 0, 5, 5}}};
  EXPECT_EQ(mine<CoEvolution>(*make_graph(tables), {}).patterns, 1U);
  tables.edges[1].cells = Numbers{2};
  EXPECT_TRUE(
      refusal([&] { make_graph(tables); }).starts_with("edges: the column 'target' has 1 cell, and the first has 3"));
}

TEST(Api, AnEndlessRunShowsProgressAndIsCancelled) {
  Texts sources;
  Texts targets;
  for (int edge = 0; edge < 40 * 40; ++edge)
    sources.push_back(std::to_string(edge / 40)), targets.push_back(std::to_string(edge % 40));
  const auto clique = make_graph(
      {{{"source", sources}, {"target", targets}}, {{"id", targets}, {"items", Texts(targets.size(), "a")}}});
  std::uint64_t seen = 0;
  const Callbacks callbacks{.on_progress = [&](const Progress& progress) { seen = progress.patterns; },
                            .should_cancel = [&] { return seen > 0; }};
  const RunAccount run = mine<Subgraph>(*clique, {{"min_support", 1}, {"count", true}}, {}, callbacks);
  EXPECT_FALSE(run.complete);
  EXPECT_GE(run.patterns, seen);
  EXPECT_NE(run.json.find(R"("stopped_by": "cancellation")"), std::string::npos);

  struct Enough {};
  EXPECT_THROW(
      mine<Subgraph>(*clique, {{"min_support", 1}}, {}, {.on_progress = [](const Progress&) { throw Enough{}; }}),
      Enough);
}

}  // namespace
}  // namespace adit
