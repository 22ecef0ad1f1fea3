#include "adit/miners/cliques/lister.hpp"

#include "adit/engine/place.hpp"

namespace adit::cliques {

Tally Lister::list(const Listing& listing, const CliqueStretch& stretch, bool may_be_whole,
                   std::vector<CliqueStretch>& left, Context& context) {
  listing_ = &listing, context_ = &context, may_be_whole_ = may_be_whole;
  tally_ = {}, pieces_ = cliques_ = 0, lists_.begin(Part::more);
  // A stretch may begin with the path of one that it follows, so the end of a position sorts before any branch.
  position_.clear();
  for (const std::uint32_t branch : stretch.path) append_ascending(position_, branch + std::uint64_t{1});
  append_ascending(position_, stretch.begin + std::uint64_t{1}), append_ascending(position_, 0);
  for (const std::uint32_t number : std::exchange(counted_, {})) memberships_[number] = 0;
  const OrderedGraph& edges = listing.graph.edges;
  memberships_.resize(std::max<std::size_t>(memberships_.size(), edges.size()));

  left = search_.run(edges, shared_.params.all_cliques ? 1 : shared_.clique_size, stretch, *this);
  end_piece();
  if (!left.empty() && left.back().path.empty()) {
    const CliqueStretch first_vertices = left.back();
    left.pop_back();
    for_each_part(first_vertices.begin, first_vertices.end, [&](auto from, auto to) {
      left.push_back({{}, from, to});
    });
  }
  for (const std::uint32_t number : counted_)
    tally_.memberships.push_back({shared_.order.original[listing.graph.vertex_of(number)], memberships_[number]});
  std::ranges::sort(tally_.memberships, {}, &Membership::vertex);
  return std::move(tally_);
}

bool Lister::visit(std::span<const std::uint32_t> clique) {
  constexpr std::size_t kLargestPiece = std::size_t{1} << 16;
  members_.clear();
  for (const std::uint32_t number : clique) {
    members_.push_back(shared_.order.original[listing_->graph.vertex_of(number)]);
    if (memberships_[number]++ == 0) counted_.push_back(number);
  }
  std::ranges::sort(members_);
  const bool is_full = lists_.list(Tag::vertex, members_).bytes().size() >= kLargestPiece;
  if (tally_.cliques + ++cliques_ == shared_.params.min_cliques && !may_be_whole_) end_piece();
  if (is_full) end_piece();
  return is_full && context_->should_split();
}

void Lister::end_piece() {
  Piece piece{position_, std::string(lists_.bytes()), std::exchange(cliques_, 0)};
  append_ascending(piece.position, pieces_++);
  writer_.add(listing_->key, std::move(piece), tally_, *context_);
  lists_.begin(Part::more);
}

}  // namespace adit::cliques
