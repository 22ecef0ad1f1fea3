#include "adit/miners/subgraphs/matcher.hpp"

#include <utility>

#include "adit/base/mix.hpp"

namespace adit::subgraphs {
namespace {

/// In placements.
constexpr std::uint64_t kCostly = 64;

bool have_same_links(const Query& query, Node a, Node b) {
  const std::vector<Link>& of_b = query.vertices[b].links;
  return std::ranges::all_of(query.vertices[a].links, [&](const Link& link) {
    const auto same = std::ranges::find(of_b, link.to == b ? a : link.to, &Link::to);
    return same != of_b.end() && same->kinds == link.kinds;
  });
}

}  // namespace

Trail split_off(Trail& trail) {
  const auto level = std::ranges::find_if(trail, [](const Choice& choice) { return !choice.cuts.empty(); });
  if (level == trail.end()) return {};
  // Neither side will know why the other's values fail, so each must blame all that is above.
  Trail other;
  for (auto choice = trail.begin(); choice <= level; ++choice) {
    other.push_back({choice->node, choice->first, choice->first + 1, kBlameAll});
  }
  level->blame = kBlameAll;
  const auto cut = level->cuts.begin() + static_cast<std::ptrdiff_t>(level->cuts.size() / 2);
  other.back() = {level->node, *cut, std::exchange(level->end, *cut), level->blame, {cut + 1, level->cuts.end()}};
  level->cuts.erase(cut, level->cuts.end());
  return other;
}

Matcher::Matcher(const Query& query, Node start, Domains& domains, const Context& context, std::span<const Twins> twins)
    : context_(context), start_(start), slots_(query.size()), frontier_(words_for(query.size())) {
  for (Node node = 0; node < query.size(); ++node) {
    const Query::Vertex& vertex = query.vertices[node];
    Slot& slot = slots_[node];
    slot.holders = vertex.holders;
    slot.domain = &domains.of(node);
    if (!twins.empty()) slot.twins = &twins[vertex.orbit];
    for (const Link& link : vertex.links) slot.constraints.push_back({link.to, link.relation.get(), {}, {}});
    if (node != start) (vertex.links.size() == 1 ? leaves_ : inner_).push_back(node);
  }
  while ((query.size() - 1) >> blame_shift_ >= 64) ++blame_shift_;
  plan(query);
}

/// Finds the trees that hang away from the start, and the vertices that an automorphism swaps while fixing all
/// that is placed before them: those with the same links, and the roots of like trees on one stem.
void Matcher::plan(const Query& query) {
  std::vector<std::size_t> degrees;
  for (const Slot& slot : slots_) degrees.push_back(slot.constraints.size());
  std::vector<const Link*> stems(slots_.size(), nullptr);
  for (Node node : leaves_) {
    while (node != start_ && degrees[node] == 1) {
      degrees[node] = 0;
      stems[node] =
          &*std::ranges::find_if(query.vertices[node].links, [&](const Link& link) { return degrees[link.to] > 0; });
      node = stems[node]->to;
      --degrees[node];
    }
  }
  for (const Node node : inner_) {
    slots_[node].in_cycle = stems[node] == nullptr;
    slots_[node].twin_class = *std::ranges::find_if(inner_, [&](Node other) {
      if (query.vertices[other].orbit != query.vertices[node].orbit) return false;
      if (stems[node] == nullptr || stems[other] == nullptr) return have_same_links(query, node, other);
      return stems[node]->to == stems[other]->to && stems[node]->kinds == stems[other]->kinds;
    });
  }
}

Matcher::Result Matcher::find(Holder value, std::uint64_t budget, Trail* trail) {
  for (Slot& slot : slots_) {
    slot.options.blame = slot.floor_blame = 0;
    slot.options.placed_links = slot.floor = 0;
    slot.placed = false;
  }
  frontier_.size() == 1 ? void(frontier_[0] = 0) : void(std::ranges::fill(frontier_, 0));
  set_bit(frontier_.data(), start_);
  used_.clear();
  used_filter_ = 0;
  replay_ = {};
  if (trail != nullptr) {
    replay_ = earlier_ = std::exchange(*trail, {});
    if (earlier_.empty() || slots_[start_].image != value) dead_ends_.clear();
  }
  trail_ = trail;
  is_put_off_ = false;
  remembers_ = trail != nullptr;
  last_placement_ = placements_ + replay_.size() + budget;
  if (place(start_, value)) return Result::found;
  if (trail != nullptr) std::ranges::reverse(*trail);
  return is_put_off_ ? Result::put_off : Result::none;
}

inline Node Matcher::choose() const {
  if (const Word only = frontier_[0]; frontier_.size() == 1 && (only & (only - 1)) == 0) {
    return only == 0 ? kNoNode : static_cast<Node>(std::countr_zero(only));
  }
  Node best = kNoNode;
  std::uint64_t least = UINT64_MAX;
  for_each_bit(frontier_, [&](Node node) {
    const Slot& slot = slots_[node];
    // One that constrains nothing further can wait, like a leaf.
    const std::size_t open_links = slot.constraints.size() - slot.options.placed_links;
    const std::uint64_t tier = !slot.in_cycle ? 1 : open_links == 0 ? 2 : 0;
    const std::uint64_t cost = tier << 48 | (slot.options.values.size() << 8) / slot.constraints.size();
    if (cost < least) {
      least = cost;
      best = node;
    }
  });
  return best;
}

/// Places the remaining vertices. On failure, `blame_` says why.
inline bool Matcher::extend() {
  // A search that is retraced has only some of the values.
  return remembers_ && replay_.empty() ? try_unless_dead_end() : try_values();
}

bool Matcher::try_unless_dead_end() {
  constexpr std::uint64_t kWorthRemembering = 16;
  if (!dead_ends_.empty() && dead_ends_.has(state_hash(), [&] { return state(); })) {
    blame_ = kBlameAll;
    return false;
  }
  const std::uint64_t before = placements_;
  if (try_values()) return true;
  // A failure that jumps further back is better found again, since a recalled one blames all choices.
  const bool stays = (blame_ & blame_for(used_.size() - 1)) != 0;
  if (!is_put_off_ && stays && placements_ - before >= kWorthRemembering) dead_ends_.add(state_hash(), state());
  return false;
}

std::uint64_t Matcher::state_hash() const {
  std::uint64_t hash = 0;
  for (const VertexId vertex : used_) hash += mix(vertex + 1);
  const auto add_placed_neighbours = [&](Node node) {
    for (const Constraint& constraint : slots_[node].constraints) {
      if (slots_[constraint.to].placed) hash += mix(constraint.to + 1, slots_[constraint.to].image);
    }
  };
  for_each_bit(frontier_, add_placed_neighbours);
  std::ranges::for_each(leaves_, add_placed_neighbours);
  return hash;
}

std::span<const std::uint32_t> Matcher::state() {
  state_.assign(used_.begin(), used_.end());
  std::ranges::sort(state_);
  for (const Slot& slot : slots_) {
    const bool is_open =
        std::ranges::any_of(slot.constraints, [&](const Constraint& link) { return !slots_[link.to].placed; });
    state_.push_back(!slot.placed ? 0 : !is_open ? 1 : slot.image + 2);
  }
  return state_;
}

bool Matcher::try_values() {
  const std::span<const Choice> replay = std::exchange(replay_, {});
  const Node node = replay.empty() ? choose() : replay[0].node;
  if (node == kNoNode) return place_leaves();
  const std::size_t depth = used_.size();
  const Blame own = blame_for(depth);
  const Slot& slot = slots_[node];
  Slot& twins = slots_[slot.twin_class];
  const Holder floor = twins.floor;
  const Blame floor_blame = twins.floor_blame;

  SortedIds values = slot.options.values;
  if (floor > 0) values = {std::ranges::lower_bound(values, floor), values.end()};
  Blame blame = slot.options.blame | floor_blame;
  Holder end = UINT32_MAX;
  if (!replay.empty()) {
    end = replay[0].end;
    values = {std::ranges::lower_bound(values, std::min(replay[0].first, end)), std::ranges::lower_bound(values, end)};
    blame |= replay[0].blame;
  }
  // The users of values whose free twin is yet to fail. A twin that skips those values must still blame them.
  Blame excused = 0;
  std::uint64_t check_at = placements_ + kCostly;
  for (auto next = values.begin(); next != values.end();) {
    const Holder value = *next++;
    if (!test_bit(slot.domain->bits.data(), value)) continue;
    if (slot.twins != nullptr && slot.twins->has_any(value)) {
      // If one is free, it fails for all, and their users are not to blame.
      const Holder free = slot.twins->find(value, [&](Holder twin) { return !is_used(slot.holders[twin]); });
      if (free > value && free != Twins::kNone) excused |= blame_for(user_of(slot.holders[value]));
      if (free != value && free != Twins::kNone) continue;
    }
    if (is_used(slot.holders[value])) {
      blame |= blame_for(user_of(slot.holders[value]));
      continue;
    }
    if (placements_ >= check_at) {
      check_at = UINT64_MAX;
      if (!has_room()) {
        blame = blame_;
        break;
      }
    }
    twins.floor = value + 1;
    twins.floor_blame = blame | excused | own;
    const bool retraces = !replay.empty() && value == replay[0].first;
    if (retraces) replay_ = replay.subspan(1);
    is_put_off_ = placements_ > last_placement_;
    if (!is_put_off_ && place(node, value)) return true;
    if (is_put_off_) return trail_ != nullptr && put_off({node, value, end, blame | excused}, {next, values.end()});
    replay_ = {};
    if ((blame_ & own) == 0) {
      blame = blame_;
      break;
    }
    if (blame_ == own && blame_shift_ == 0) slot.domain->remove(value);
    blame |= blame_;
  }
  twins.floor = floor;
  twins.floor_blame = floor_blame;
  blame_ = own != blame_for(depth - 1) ? blame & ~own : blame;
  return false;
}

/// Returns false, as a failure does.
bool Matcher::put_off(Choice choice, SortedIds later) {
  constexpr std::size_t kMostCuts = 15;
  const std::size_t cuts = std::min(later.size(), kMostCuts);
  for (std::size_t cut = 0; cut < cuts; ++cut) choice.cuts.push_back(later[cut * later.size() / cuts]);
  trail_->push_back(std::move(choice));
  return false;
}

bool Matcher::place(Node node, Holder value) {
  if (++placements_ % 1024 == 0) context_.check_cancelled();
  Slot& slot = slots_[node];
  const Blame own = blame_for(used_.size());
  std::size_t tried = 0;
  bool viable = true;
  Word reached = 0;
  for (; viable && tried < slot.constraints.size(); ++tried) {
    Constraint& constraint = slot.constraints[tried];
    Slot& other = slots_[constraint.to];
    if (other.placed) continue;
    constraint.before = other.options;
    viable = narrow(other.options, constraint, value, own);
    if (!viable) blame_ = other.options.blame;
    reached |= constraint.to < kWordBits && is_newly_reached(other) ? bit_mask(constraint.to) : 0;
  }
  if (viable) {
    const Word filter = used_filter_;
    slot.placed = true;
    slot.image = value;
    used_.push_back(slot.holders[value]);
    used_filter_ |= bit_mask(used_.back());
    move_frontier(node, reached);
    if (extend()) return true;
    move_frontier(node, reached);
    used_filter_ = filter;
    used_.pop_back();
    slot.placed = false;
  }
  for (const Constraint& constraint : std::span(slot.constraints).first(tried)) {
    if (!slots_[constraint.to].placed) slots_[constraint.to].options = constraint.before;
  }
  return false;
}

/// Done twice, it is undone. Each inner neighbour that `node` is the first to reach takes its place. `reached` has
/// those of the first word, which `place` gathers on its way.
inline void Matcher::move_frontier(Node node, Word reached) {
  frontier_[0] ^= reached;
  frontier_[node / kWordBits] ^= bit_mask(node);
  if (frontier_.size() == 1) return;
  for (const Constraint& constraint : slots_[node].constraints) {
    const Slot& other = slots_[constraint.to];
    if (constraint.to >= kWordBits && !other.placed && is_newly_reached(other)) {
      frontier_[constraint.to / kWordBits] ^= bit_mask(constraint.to);
    }
  }
}

[[gnu::always_inline]] inline bool Matcher::narrow(Options& options, Constraint& constraint, Holder value, Blame own) {
  const SortedIds row = constraint.relation->row(value);
  const Word* const row_bits = constraint.relation->row_bits(value);
  options.blame |= own;
  if (options.placed_links++ == 0) {
    options.values = row;
    options.bits = row_bits;
    return !row.empty();
  }
  const SortedIds held = options.values;
  const bool by_held_bits = options.bits != nullptr && (row_bits == nullptr || row.size() < held.size());
  const std::size_t room = std::min(row.size(), held.size()) + kVectorSlack;
  if (constraint.buffer.size() < room) constraint.buffer.resize(2 * room);
  Holder* const out = constraint.buffer.data();
  std::size_t size = by_held_bits          ? keep_marked(row, options.bits, out)
                     : row_bits != nullptr ? keep_marked(held, row_bits, out)
                                           : intersect(row, held, out);
  if (options.placed_links == 2) size = keep_marked({out, size}, slots_[constraint.to].domain->bits.data(), out);
  options.values = {out, size};
  options.bits = nullptr;
  return size > 0;
}

bool Matcher::place_leaves() {
  const std::size_t depth = used_.size();
  const Word filter = used_filter_;
  for (const Node leaf : leaves_) {
    Slot& slot = slots_[leaf];
    const auto free = std::ranges::find_if(slot.options.values, [&](Holder value) {
      return test_bit(slot.domain->bits.data(), value) && !is_used(slot.holders[value]);
    });
    if (free == slot.options.values.end()) {
      used_.resize(depth);
      used_filter_ = filter;
      return match_leaves();
    }
    slot.image = *free;
    used_.push_back(slot.holders[*free]);
    used_filter_ |= bit_mask(used_.back());
  }
  return true;
}

}  // namespace adit::subgraphs
