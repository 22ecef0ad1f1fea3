#pragma once

#include "adit/miners/cliques/codec.hpp"

namespace adit::cliques {

/// A pattern's subgraph, ready for its cliques to be listed.
struct Listing {
  std::vector<Item> labels;
  std::string key;
  Grade grade;
  InducedGraph graph;
};

/// Lists cliques for one thread.
class Lister : private CliqueVisitor {
 public:
  Lister(const Shared& shared, const RecordWriter& writer) : shared_(shared), writer_(writer) {}

  /// Until the task should split. `left` then has the stretches that follow, in their order. If `may_be_whole`, it
  /// holds back all of a short list.
  Tally list(const Listing& listing, const CliqueStretch& stretch, bool may_be_whole, std::vector<CliqueStretch>& left,
             Context& context);

 private:
  bool visit(std::span<const std::uint32_t> clique) override;
  bool should_pause() override { return context_->check_cancelled(), context_->should_split(); }
  void end_piece();

  const Shared& shared_;
  const RecordWriter& writer_;
  CliqueSearch search_;
  const Listing* listing_ = nullptr;
  Context* context_ = nullptr;
  Tally tally_;
  std::string position_;
  std::uint64_t pieces_ = 0;
  Packer lists_;
  std::uint64_t cliques_ = 0;
  bool may_be_whole_ = false;
  Ids members_;
  /// By number in the subgraph; zero but for those in `counted_`.
  std::vector<std::uint32_t> memberships_;
  Ids counted_;
};

}  // namespace adit::cliques
