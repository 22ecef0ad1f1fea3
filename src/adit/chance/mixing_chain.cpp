// Few exchanges of two values keep every count, so the chain may wander off them: it is Metropolis's, with the distance
// from the real counts as its energy. All the states that have those counts are then equally likely, and only they are
// given out.
//
// To stop at the first return after some time would favour states that end long trips. So the chain is run both ways
// from the state in hand, for a fixed length in all, and moves to another of the returns in that window (as Neal, 1994,
// does with trajectories). That is reversible, and takes a known number of steps.
//
// Every draw starts from one hub, which was itself drawn from the real values. The real ones are then one more draw
// from it, so a test is valid however slowly the chain mixes (Besag and Clifford, 1989).
#include "adit/chance/mixing_chain.hpp"

#include <utility>

#include "adit/base/text.hpp"
#include "adit/errors.hpp"

namespace adit {
namespace {

constexpr std::size_t kMostCells = 1 << 24;
/// For each graph of a collection, on average.
constexpr std::size_t kLeastExchanges = 4000;
constexpr std::size_t kLongestWindow = 2000;
/// No one pull suits both few values and many, so each window draws its own.
constexpr std::uint64_t kLeastPull = 6;
constexpr std::uint64_t kPulls = 6;

}  // namespace

class MixingChain::Walk {
 public:
  Walk(const MixingChain& chain, Ids start, Random random)
      : seated(std::move(start)),
        values(seated.size()),
        chain_(chain),
        random_(random),
        gaps_(chain.cells_.size()),
        differences_(chain.slots_) {
    for (std::size_t seat = 0; seat < seated.size(); ++seat) values[seated[seat]] = chain.seats_[seat].value;
  }

  Walk& run(const NullModel::Heed& heed) {
    for (std::size_t member = 0; member < chain_.movers_.size(); ++member) {
      const std::span<const std::uint32_t> movers = chain_.movers_[member];
      const std::size_t steps = std::max(chain_.sweeps_ * movers.size(), kLeastExchanges / chain_.movers_.size());
      const std::size_t length = std::min(kLongestWindow, steps / 16 + 4);
      for (std::size_t done = 0; done < steps && !movers.empty(); done += length) heed(), pass_window(movers, length);
    }
    return *this;
  }

  /// By seat.
  Ids seated;
  /// By vertex.
  Ids values;

 private:
  /// Two seats.
  struct Exchange {
    std::uint32_t one;
    std::uint32_t other;
  };

  /// What a window proposes: one of `movers`, with one of the value `partner` in its stratum, or else with any there.
  struct Rule {
    std::span<const std::uint32_t> movers;
    std::optional<std::uint32_t> partner;
    /// A rise of the distance by one is taken with a chance of 2^(-pull / 8).
    std::uint64_t pull;
  };

  /// The chain in one direction.
  struct Leg {
    std::vector<Exchange> exchanges;
    /// For each step that ended on the real counts: the exchanges up to it.
    Ids returns;
  };

  std::optional<Exchange> propose(const Rule& rule) {
    const std::uint32_t one = rule.movers[random_.below(rule.movers.size())];
    const Seat* const seats = chain_.seats_.data();
    const std::uint64_t* const bounds = &chain_.strata_.members.offsets[seats[one].stratum];
    std::span<const Seat> peers(seats + bounds[0], seats + bounds[1]);
    if (rule.partner) {
      const auto [first, end] = std::equal_range(peers.begin(), peers.end(), Seat{*rule.partner},
                                                 [](Seat a, Seat b) { return a.value < b.value; });
      peers = {first, end};
    }
    const Seat* const other = peers.empty() ? &seats[one] : &peers[random_.below(peers.size())];
    return other->value == seats[one].value ? std::nullopt
                                            : std::optional(Exchange{one, static_cast<std::uint32_t>(other - seats)});
  }

  /// Exchanges of the same two values move only two rows of counts, so they return far sooner.
  Rule rule_for(std::span<const std::uint32_t> movers) {
    Rule rule{movers, {}, kLeastPull + random_.below(kPulls)};
    if (const std::optional<Exchange> first = propose(rule)) {
      const auto value_of = [&](std::uint32_t seat) { return chain_.seats_[seat].value; };
      const auto [begin, end] = std::equal_range(movers.begin(), movers.end(), first->one,
                                                 [&](auto a, auto b) { return value_of(a) < value_of(b); });
      rule.movers = {begin, end}, rule.partner = value_of(first->other);
    }
    return rule;
  }

  void pass_window(std::span<const std::uint32_t> movers, std::size_t length) {
    const Rule rule = rule_for(movers);
    const std::size_t back = random_.below(length + 1);
    walk(before_, back, rule), rewind(before_, 0);
    walk(after_, length - back, rule);
    const std::size_t own = before_.returns.size();
    const std::size_t all = own + 1 + after_.returns.size();
    const std::size_t chosen = (own + (all + random_.below(2U)) / 2) % all;
    rewind(after_, chosen > own ? after_.returns[chosen - own - 1] : 0);
    for (std::size_t i = 0; chosen < own && i < before_.returns[own - 1 - chosen]; ++i) exchange(before_.exchanges[i]);
  }

  void exchange(const Exchange& pair) {
    std::swap(values[seated[pair.one]], values[seated[pair.other]]), std::swap(seated[pair.one], seated[pair.other]);
  }

  void rewind(const Leg& leg, std::size_t kept) {
    for (std::size_t i = leg.exchanges.size(); i-- > kept;) exchange(leg.exchanges[i]);
  }

  void walk(Leg& leg, std::size_t steps, const Rule& rule) {
    constexpr std::uint32_t kEighths[] = {65536, 60097, 55109, 50535, 46341, 42495, 38968, 35734};
    leg.exchanges.clear(), leg.returns.clear();
    std::int64_t distance = 0;
    for (std::size_t step = 0; step < steps; ++step) {
      if (const std::optional<Exchange> pair = propose(rule)) {
        const std::size_t first = shifts_.size();
        const std::int64_t rise = shift_counts(seated[pair->one], seated[pair->other]);
        const std::uint64_t eighths = static_cast<std::uint64_t>(rise) * rule.pull;
        if (rise <= 0 || (eighths < 128 && random_.below(kEighths[0]) < kEighths[eighths % 8] >> eighths / 8)) {
          distance += rise, exchange(*pair), leg.exchanges.push_back(*pair);
        } else {
          undo_shifts(first);
        }
      }
      if (distance == 0) shifts_.clear(), leg.returns.push_back(static_cast<std::uint32_t>(leg.exchanges.size()));
    }
    undo_shifts(0);
  }

  void undo_shifts(std::size_t kept) {
    for (; shifts_.size() > kept; shifts_.pop_back()) gaps_[shifts_.back().first] -= shifts_.back().second;
  }

  /// Changes the counts as an exchange would, and gives the rise in their distance from the real ones.
  std::int64_t shift_counts(VertexId one, VertexId other) {
    const Links& links = chain_.links_;
    const std::size_t sorts = links.strands.size();
    const std::uint32_t* const of_one = &chain_.cells_[values[one] * chain_.slots_];
    const std::uint32_t* const of_other = &chain_.cells_[values[other] * chain_.slots_];
    std::int64_t rise = 0;
    const auto shift = [&](std::uint32_t cell, std::int32_t amount) {
      rise += std::abs(gaps_[cell] + amount) - std::abs(gaps_[cell]);
      gaps_[cell] += amount, shifts_.emplace_back(cell, amount);
    };
    const auto for_each_slot = [&](VertexId vertex, auto visit) {
      for (std::size_t at = links.neighbours.offsets[vertex], end = links.neighbours.offsets[vertex + 1]; at < end;
           ++at)
        visit(values[links.neighbours.values[at]] * sorts + links.sort_at(at), at);
    };
    const auto settle = [&](std::size_t slot, std::size_t /*at*/) {
      if (const std::int32_t more = std::exchange(differences_[slot], 0))
        shift(of_one[slot], -more), shift(of_other[slot], more);
    };
    std::size_t between = SIZE_MAX;
    for_each_slot(one, [&](std::size_t slot, std::size_t at) {
      ++differences_[slot], between = links.neighbours.values[at] == other ? at : between;
    });
    for_each_slot(other, [&](std::size_t slot, std::size_t /*at*/) { --differences_[slot]; });
    if (between != SIZE_MAX) {
      // Both of its ends change.
      const SortId sort = links.sort_at(between);
      --differences_[values[other] * sorts + sort], ++differences_[values[one] * sorts + links.reverse[sort]];
      shift(of_one[values[other] * sorts + sort], -1), shift(of_other[values[one] * sorts + sort], 1);
    }
    if (chain_.slots_ > 2 * links.neighbours[one].size() + 4)
      return for_each_slot(one, settle), for_each_slot(other, settle), rise;
    for (std::size_t slot = 0; slot < chain_.slots_; ++slot) settle(slot, 0);
    return rise;
  }

  const MixingChain& chain_;
  Random random_;
  /// By cell: the links, less the real ones.
  std::vector<std::int32_t> gaps_;
  /// What has been added to those since they were last all zero.
  std::vector<std::pair<std::uint32_t, std::int32_t>> shifts_;
  /// By slot. Zero between steps.
  std::vector<std::int32_t> differences_;
  Leg before_;
  Leg after_;
};

MixingChain::MixingChain(Links links, Strata strata, const Ids& values, std::size_t sweeps)
    : links_(std::move(links)), strata_(std::move(strata)), sweeps_(sweeps) {
  Ids sizes(values.empty() ? 1 : std::ranges::max(values) + std::size_t{1});
  for (const std::uint32_t value : values) ++sizes[value];
  const std::size_t sorts = links_.strands.size();
  slots_ = sizes.size() * std::max<std::size_t>(sorts, 1);
  if (slots_ > kMostCells / sizes.size()) {
    throw InputError(
        counted(sizes.size(), "value") + " and " + counted(sorts, "sort") + " of link are too many to keep",
        "`keep` fewer items, or cut numbers into ranges with `bins`"_msg);
  }
  cells_.resize(sizes.size() * slots_);
  for (std::size_t cell = 0; cell < cells_.size() && sorts > 0; ++cell) {
    const std::size_t turned = cell % slots_ / sorts * slots_ + cell / slots_ * sorts + links_.reverse[cell % sorts];
    cells_[cell] = static_cast<std::uint32_t>(std::min(cell, turned));
  }
  const Array<VertexId> in_order = strata_.within(values).members.values;
  real_.assign(in_order.begin(), in_order.end());
  seats_.reserve(real_.size());
  for (const VertexId vertex : real_) seats_.push_back({values[vertex], strata_.numbers[vertex]});
  const auto commonest = std::ranges::max_element(sizes) - sizes.begin();
  const Array<std::uint64_t>& bounds = strata_.members.offsets;
  for (std::size_t member = 0; member + 1 < strata_.graph_offsets.size(); ++member) {
    Ids own;
    for (auto seat = static_cast<std::uint32_t>(strata_.graph_offsets[member]);
         seat < strata_.graph_offsets[member + 1]; ++seat) {
      const auto [value, stratum] = seats_[seat];
      if (value != commonest && seats_[bounds[stratum]].value != seats_[bounds[stratum + 1] - 1].value)
        own.push_back(seat);
    }
    std::ranges::stable_sort(own, {}, [&](std::uint32_t seat) { return seats_[seat].value; });
    movers_.push_back(own);
  }
}

Ids MixingChain::draw(std::uint64_t seed, const NullModel::Heed& heed) const {
  std::unique_lock lock(mutex_);
  if (hub_.empty()) hub_ = std::move(Walk(*this, real_, Random(0, Stream::wandering, 1)).run(heed).seated);
  lock.unlock();
  return std::move(Walk(*this, hub_, Random(seed, Stream::wandering)).run(heed).values);
}

}  // namespace adit
