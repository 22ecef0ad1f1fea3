#include "adit/miners/subgraphs/image_count.hpp"

#include <algorithm>
#include <mutex>
#include <numeric>

#include "adit/base/parallel.hpp"
#include "adit/miners/subgraphs/matcher.hpp"

namespace adit::subgraphs {
namespace {

std::uint32_t target_of(const Domains& domains, Goal goal) { return goal.exact ? domains.smallest() : goal.floor; }

bool confirm(Domain& images, Holder value) {
  const bool fresh = !test_bit(images.bits.data(), value);
  set_bit(images.bits.data(), value);
  images.size += fresh ? 1 : 0;
  return fresh;
}

/// One thread's search for the witnesses of one orbit.
class Prover {
 public:
  Prover(const Query& query, std::uint32_t orbit, Domains& domains, std::vector<Domain>& images, Goal goal,
         const Context& context)
      : query_(query),
        orbit_(orbit),
        domains_(domains),
        images_(images),
        goal_(goal),
        matcher_(query, query.representatives[orbit], domains, context),
        credit_(query.size(), kFirstCredit) {}

  /// Whether this orbit needs no more work, for better or worse.
  bool settled() {
    target_ = target_of(domains_, goal_);
    return images_[orbit_].size >= target_ || domains_.smallest() < goal_.floor;
  }

  /// Tries the open values of the words [begin, end), until about `placements` are spent. Returns where it stopped.
  std::size_t work(std::size_t begin, std::size_t end, std::uint64_t budget, std::uint64_t placements) {
    Domain& domain = domains_.orbits[orbit_];
    const Domain& images = images_[orbit_];
    const std::uint64_t before = matcher_.placements();
    for (; begin < end && matcher_.placements() - before < placements && !settled(); ++begin) {
      const auto open = [&] { return domain.bits[begin] & ~images.bits[begin]; };
      for (Word left = open(); left != 0 && images.size < target_ && domain.size >= goal_.floor;
           left &= (left - 1) & open()) {
        const auto value = static_cast<Holder>(begin * kWordBits + std::countr_zero(left));
        const Matcher::Result result = matcher_.find(value, budget);
        if (result == Matcher::Result::found) vouch();
        if (result == Matcher::Result::none) domain.remove(value);
      }
    }
    return begin;
  }

  [[nodiscard]] std::uint64_t placements() const { return matcher_.placements(); }

 private:
  // Reading a list of alternatives costs one credit a value, and each new image earns what a search would cost.
  static constexpr std::int64_t kFirstCredit = 256;
  static constexpr std::int64_t kReward = 32;

  void vouch() {
    for (Node node = 0; node < query_.size(); ++node) {
      const Query::Vertex& vertex = query_.vertices[node];
      Domain& images = images_[vertex.orbit];
      confirm(images, matcher_.image(node));
      if (images.size >= target_ || ++credit_[node] < 0) continue;
      const Word* const allowed = domains_.orbits[vertex.orbit].bits.data();
      const SortedIds alternatives = matcher_.alternatives(node);
      credit_[node] -= static_cast<std::int64_t>(alternatives.size());
      for (const Holder value : alternatives) {
        const std::size_t word = value / kWordBits;
        if ((allowed[word] & ~images.bits[word] & bit_mask(value)) == 0) continue;
        if (!matcher_.is_used(vertex.holders[value]) && confirm(images, value)) credit_[node] += kReward;
      }
    }
  }

  const Query& query_;
  std::uint32_t orbit_;
  Domains& domains_;
  std::vector<Domain>& images_;
  Goal goal_;
  Matcher matcher_;
  std::vector<std::int64_t> credit_;
  std::uint32_t target_ = 0;
};

}  // namespace

/// One pass over one orbit's domain. If it proves long, idle threads join in, each with its own copy of the sets,
/// and they pool what they have learnt between batches.
class ImageCount::Sweep {
 public:
  Sweep(ImageCount& count, std::uint32_t orbit, std::uint64_t budget)
      : count_(count), orbit_(orbit), budget_(budget), words_(count.images_[orbit].bits.size()) {}

  /// Returns the placements taken.
  std::uint64_t run(std::uint64_t patience) {
    Prover prover(count_.query_, orbit_, count_.domains_, count_.images_, count_.goal_, count_.context_);
    const bool shared = available_threads() > 1 && patience == UINT64_MAX;
    next_ = prover.work(0, words_, budget_, shared ? count_.tuning_.batch_placements : patience);
    if (!shared || next_ == words_ || prover.settled()) return prover.placements();
    // Batches are long enough to pay for the pooling.
    const std::uint64_t placements = std::max(count_.tuning_.batch_placements, count_.domains_.memory() / 16);
    batch_ = std::max<std::size_t>(1, next_ * placements / prover.placements());
    parallel_for(std::min(available_threads(), words_ - next_), [&](std::size_t) { help(); });
    return prover.placements() + helped_;
  }

 private:
  void help() {
    std::unique_lock lock(mutex_);
    if (next_ == words_) return;
    Domains domains = count_.domains_;
    std::vector<Domain> images = count_.images_;
    Prover prover(count_.query_, orbit_, domains, images, count_.goal_, count_.context_);
    while (next_ < words_ && !prover.settled()) {
      const std::size_t begin = next_;
      const std::size_t end = next_ = std::min(words_, begin + batch_);
      lock.unlock();
      prover.work(begin, end, budget_, UINT64_MAX);
      lock.lock();
      for (std::size_t orbit = 0; orbit < images.size(); ++orbit) {
        pool(domains.orbits[orbit], count_.domains_.orbits[orbit], and_into);
        pool(images[orbit], count_.images_[orbit], or_into);
      }
    }
    next_ = words_;
    helped_ += prover.placements();
  }

  template <class Combine>
  static void pool(Domain& own, Domain& shared, Combine combine) {
    combine(shared.bits, own.bits.data());
    shared.recount();
    own = shared;
  }

  ImageCount& count_;
  std::uint32_t orbit_;
  std::uint64_t budget_;
  std::size_t words_;
  std::mutex mutex_;
  std::size_t next_ = 0;
  std::size_t batch_ = 1;
  std::uint64_t helped_ = 0;
};

ImageCount::ImageCount(const Query& query, Domains& domains, Goal goal, const Tuning& tuning, const Context& context)
    : query_(query), domains_(domains), goal_(goal), tuning_(tuning), context_(context) {
  for (const Domain& domain : domains.orbits) images_.push_back({domain.item, Bits(domain.bits.size(), 0), 0});
}

ImageCount::Verdict ImageCount::pass(std::uint64_t budget, std::uint64_t patience) {
  const auto total_size = [&] {
    return std::accumulate(domains_.orbits.begin(), domains_.orbits.end(), std::uint64_t{0},
                           [](std::uint64_t sum, const Domain& domain) { return sum + domain.size; });
  };
  std::vector<std::uint32_t> waiting(images_.size());
  std::iota(waiting.begin(), waiting.end(), 0);
  std::uint64_t consistent_size = total_size();
  for (std::uint64_t spent = 0; !waiting.empty() && spent < patience && domains_.smallest() >= goal_.floor;) {
    const auto next = std::ranges::min_element(waiting, {}, [&](std::uint32_t o) { return domains_.orbits[o].size; });
    const std::uint32_t orbit = *next;
    waiting.erase(next);
    if (images_[orbit].size >= target_of(domains_, goal_)) continue;
    // A few refuted values are not worth a scan of every domain.
    if (total_size() < consistent_size - consistent_size / 128) {
      if (!make_consistent(domains_, query_, goal_.floor, context_)) return Verdict::missed;
      consistent_size = total_size();
    }
    const std::uint64_t taken = Sweep(*this, orbit, budget).run(patience == UINT64_MAX ? patience : patience - spent);
    spent += taken;
    placements_ += taken;
  }
  if (domains_.smallest() < goal_.floor) return Verdict::missed;
  return confirmed() >= target_of(domains_, goal_) ? Verdict::reached : Verdict::open;
}

std::uint32_t ImageCount::confirmed() const { return std::ranges::min_element(images_, {}, &Domain::size)->size; }

}  // namespace adit::subgraphs
