#pragma once

#include "adit/rank/sightings.hpp"
#include "adit/run/rewriter.hpp"

namespace adit::run {

Command rank_command();

/// As `rank` compares with. Throws InputError for a dynamic graph.
Graph shuffled(const Graph& graph, std::uint64_t seed, const Door& door);

struct RankParams {
  std::uint32_t shuffles = 20;
  std::uint64_t seed = 1;
  Fraction max_overlap{1};

  std::vector<Option> options();
};

/// Writes a result again, most surprising first and without near-copies. One pass of the engine measures the patterns
/// in all the shuffles. Rank 0 sorts them, and deals them out again in waves, to find the covers of as many as it
/// needs.
class RankRun : public Job {
 public:
  /// `held` stands in for the second operand.
  RankRun(Arguments arguments, Cluster& cluster, const Door& door, Sink* sink = nullptr,
          const HeldResult* held = nullptr);

  const Outcome& run(const Graph* loaded) override;
  [[nodiscard]] std::string account() const override;

 private:
  [[nodiscard]] std::vector<Setting> input_identity() const override;
  void measure(const rank::Survey& survey);
  void write_all();
  void write_distinct(const rank::Survey& survey);
  /// Returns the covers that it has kept, for the other ranks.
  std::vector<std::uint64_t> write_distinct(const std::vector<rank::Placed>& wave,
                                            const std::vector<std::optional<rank::Sighting>>& found,
                                            rank::KeptCovers& kept);
  std::vector<rank::Placed> next_wave(std::size_t size);
  void write(const std::vector<rank::Placed>& kept);
  void add_pass(const Outcome& pass);

  RankParams own_;
  const HeldResult* held_;
  std::unique_ptr<MinedResult> source_;
  std::unique_ptr<rank::Appraiser> appraiser_;
  // On rank 0.
  std::unique_ptr<Rewriter> rewriter_;
  /// Not set for patterns that keep their order.
  std::unique_ptr<rank::LiftOrder> order_;
  std::size_t next_index_ = 0;
};

}  // namespace adit::run
