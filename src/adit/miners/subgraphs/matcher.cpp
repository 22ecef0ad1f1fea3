#include "adit/miners/subgraphs/matcher.hpp"

#include <algorithm>

namespace adit::subgraphs {
namespace {

constexpr std::size_t kDeepest = 63;

constexpr std::uint64_t blame_for(std::size_t depth) { return std::uint64_t{1} << std::min(depth, kDeepest); }

bool have_same_links(const Query& query, Node a, Node b) {
  const std::vector<Link>& of_b = query.vertices[b].links;
  return std::ranges::all_of(query.vertices[a].links, [&](const Link& link) {
    const auto same = std::ranges::find(of_b, link.to == b ? a : link.to, &Link::to);
    return same != of_b.end() && same->kinds == link.kinds;
  });
}

}  // namespace

Matcher::Matcher(const Query& query, Node start, Domains& domains, const Context& context)
    : context_(context), start_(start), slots_(query.size()), frontier_(words_for(query.size())) {
  for (Node node = 0; node < query.size(); ++node) {
    const Query::Vertex& vertex = query.vertices[node];
    Slot& slot = slots_[node];
    slot.holders = vertex.holders;
    slot.domain = &domains.of(node);
    for (const Link& link : vertex.links) slot.constraints.push_back({link.to, link.relation.get(), {}, {}});
    if (node != start) (vertex.links.size() == 1 ? leaves_ : inner_).push_back(node);
  }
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

Matcher::Result Matcher::find(Holder value, std::uint64_t budget) {
  for (Slot& slot : slots_) {
    slot.options = {};
    slot.placed = false;
    slot.floor = 0;
    slot.floor_blame = 0;
  }
  std::ranges::fill(frontier_, 0);
  set_bit(frontier_.data(), start_);
  used_.clear();
  used_filter_ = 0;
  last_placement_ = placements_ + budget;
  if (place(start_, value)) return Result::found;
  return placements_ > last_placement_ ? Result::put_off : Result::none;
}

std::size_t Matcher::user_of(VertexId vertex) const {
  return static_cast<std::size_t>(std::find(used_.begin(), used_.end(), vertex) - used_.begin());
}

Node Matcher::choose() const {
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
bool Matcher::extend() {
  const Node node = choose();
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
  for (const Holder value : values) {
    if (!test_bit(slot.domain->bits.data(), value)) continue;
    if (is_used(slot.holders[value])) {
      blame |= blame_for(user_of(slot.holders[value]));
      continue;
    }
    twins.floor = value + 1;
    twins.floor_blame = blame | own;
    if (place(node, value)) return true;
    if (placements_ > last_placement_) return false;
    if (depth < kDeepest && (blame_ & own) == 0) {
      blame = blame_;
      break;
    }
    if (depth < kDeepest && blame_ == own) slot.domain->remove(value);
    blame |= blame_;
  }
  twins.floor = floor;
  twins.floor_blame = floor_blame;
  blame_ = depth <= kDeepest ? blame & ~own : blame;
  return false;
}

bool Matcher::place(Node node, Holder value) {
  if (++placements_ % 1024 == 0) context_.check_cancelled();
  Slot& slot = slots_[node];
  const Blame own = blame_for(used_.size());
  std::size_t tried = 0;
  bool viable = true;
  for (; viable && tried < slot.constraints.size(); ++tried) {
    Constraint& constraint = slot.constraints[tried];
    Slot& other = slots_[constraint.to];
    if (other.placed) continue;
    constraint.before = other.options;
    viable = narrow(other.options, constraint, value, own);
  }
  if (viable) {
    const Word filter = used_filter_;
    slot.placed = true;
    slot.image = value;
    used_.push_back(slot.holders[value]);
    used_filter_ |= bit_mask(used_.back());
    move_frontier(node);
    if (extend()) return true;
    move_frontier(node);
    used_filter_ = filter;
    used_.pop_back();
    slot.placed = false;
  }
  for (const Constraint& constraint : std::span(slot.constraints).first(tried)) {
    if (!slots_[constraint.to].placed) slots_[constraint.to].options = constraint.before;
  }
  return false;
}

/// Done twice, it is undone. Each inner neighbour that `node` is the first to reach takes its place.
void Matcher::move_frontier(Node node) {
  frontier_[node / kWordBits] ^= bit_mask(node);
  for (const Constraint& constraint : slots_[node].constraints) {
    const Slot& other = slots_[constraint.to];
    const bool is_new = !other.placed && other.options.placed_links == 1 && other.constraints.size() > 1;
    frontier_[constraint.to / kWordBits] ^= is_new ? bit_mask(constraint.to) : 0;
  }
}

bool Matcher::narrow(Options& options, Constraint& constraint, Holder value, Blame own) {
  const SortedIds row = constraint.relation->row(value);
  const Word* const row_bits = constraint.relation->row_bits(value);
  options.blame |= own;
  blame_ = options.blame;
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

bool Matcher::match_leaves() {
  matching_.clear();
  leaf_blames_.clear();
  for (const Node leaf : leaves_) {
    const Slot& slot = slots_[leaf];
    Blame blame = slot.options.blame;
    free_.clear();
    // A leaf with as many options as there are leaves can always be served.
    for (auto value = slot.options.values.begin(); value != slot.options.values.end() && free_.size() < leaves_.size();
         ++value) {
      if (!test_bit(slot.domain->bits.data(), *value)) continue;
      const VertexId vertex = slot.holders[*value];
      if (is_used(vertex)) {
        blame |= blame_for(user_of(vertex));
      } else {
        free_.push_back(vertex);
      }
    }
    leaf_blames_.push_back(blame);
    if (matching_.add(free_)) continue;
    blame_ = 0;
    for (std::size_t i = 0; i < leaf_blames_.size(); ++i) blame_ |= matching_.is_crowded(i) ? leaf_blames_[i] : 0;
    return false;
  }
  for (std::size_t i = 0; i < leaves_.size(); ++i) {
    Slot& slot = slots_[leaves_[i]];
    used_.push_back(matching_.choice(i));
    used_filter_ |= bit_mask(used_.back());
    slot.image = *std::ranges::lower_bound(slot.options.values, used_.back(), {},
                                           [&](Holder value) { return slot.holders[value]; });
  }
  return true;
}

SortedIds Matcher::alternatives(Node node) const {
  const Slot& slot = slots_[node];
  return slot.options.placed_links == slot.constraints.size() ? slot.options.values : SortedIds();
}

}  // namespace adit::subgraphs
