#pragma once

#include <memory>
#include <vector>

#include "adit/miners/coevolution/clubs.hpp"
#include "adit/miners/coevolution/codec.hpp"

namespace adit::coevolution {

/// What the threads share.
struct Shared {
  Shared(const Graph& source, const Params& thresholds, const MinerSetup& setup)
      : params(thresholds),
        movements(source, params, setup),
        graph(source, movements.steps, setup),
        writer(source, movements) {}

  Params params;
  Movements movements;
  StepGraph graph;
  RecordWriter writer;
};

/// A maximal connected group that holds all of `trends`, and no others, at all of `times`.
struct Block {
  Group group;
  std::vector<Step> times;
  Bits trends;

  bool operator==(const Block&) const = default;
};

/// Finds the patterns of one block: on its whole group or, if that is too wide, on each maximal club in it.
class BlockSearch {
 public:
  static constexpr std::uint32_t kTaskKind = 1;

  explicit BlockSearch(const Shared& shared);

  void search(const Block& block, std::uint32_t depth, Context& context);
  /// Goes on with a task that `search` spawned.
  void resume(const Task& task, Context& context);
  /// For a connected group.
  bool is_within_diameter(const Group& group, std::span<const Step> times);

 private:
  void search_clubs(const Block& block, std::uint32_t begin, std::uint32_t end, std::uint32_t depth, Context& context);
  void search_from(const Block& block, std::uint32_t first, std::vector<Clubs::Branch> open, std::uint32_t depth,
                   Context& context);
  void enter(const Block& block);
  [[nodiscard]] bool can_be_valid(const Clubs::Branch& branch, const Context& context) const;
  void report(const Group& group, const Block& block, Context& context);
  bool is_full(const Group& group, const Block& block, const TrendSet& set, const Context& context);
  bool has_larger_component(const Group& group, const Block& block, const std::function<bool(VertexId)>& holds);

  const Shared& shared_;
  const Params& params_;
  const Movements& movements_;
  Splitter splitter_;
  Clubs enumerating_;
  Clubs checking_;
  TrendSets trend_sets_;

  /// The block whose clubs are being listed, and its subgraph. Each first vertex would otherwise filter them again.
  Block entered_;
  std::unique_ptr<StepGraph> inside_;
  std::vector<std::uint32_t> places_;
  // By place in its group.
  std::vector<std::uint64_t> volumes_;
  /// For each of the block's trends: its count, less what the least purity asks of it.
  std::vector<double> surpluses_;
  std::vector<std::uint64_t> counts_;

  std::vector<std::uint64_t> seen_;
  std::uint64_t visit_ = 0;
};

}  // namespace adit::coevolution
