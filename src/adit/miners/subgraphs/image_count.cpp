#include "adit/miners/subgraphs/image_count.hpp"

#include <algorithm>
#include <numeric>
#include <utility>

#include "adit/miners/subgraphs/regions.hpp"

namespace adit::subgraphs {
namespace {

/// In placements. A search that is put off after fewer is cheaper to begin again than to keep.
constexpr std::uint64_t kWorthKeeping = 1 << 15;
constexpr std::uint64_t kBetweenLooks = 1 << 13;

bool confirm(Domain& images, Holder value) {
  const bool fresh = !test_bit(images.bits.data(), value);
  set_bit(images.bits.data(), value);
  images.size += fresh ? 1 : 0;
  return fresh;
}

}  // namespace

/// One pass's search for the witnesses of one orbit.
class ImageCount::Prover {
 public:
  Prover(ImageCount& count, std::uint32_t orbit, const Pause& pauses, std::uint64_t& next_look)
      : count_(count),
        orbit_(orbit),
        domain_(count.domains.orbits[orbit]),
        marks_(count.marks_[orbit]),
        pauses_(pauses),
        next_look_(next_look),
        matcher_(count.query_, count.query_.representatives[orbit], count.domains, count.context_, count.twins_) {
    for (const Query::Vertex& vertex : count.query_.vertices) {
      places_.push_back(
          {&count.marks_[vertex.orbit].images, count.domains.orbits[vertex.orbit].bits.data(), vertex.holders});
    }
  }

  /// Returns whether it paused.
  bool sweep() {
    for (std::size_t word = 0; word < domain_.bits.size() && !has_paused_; ++word) {
      for (Word left = 0; (left = count_.untried(orbit_, word)) != 0 && !has_paused_;) {
        if (marks_.images.size >= std::min(target_, count_.enough_) || is_stale_) {
          count_.is_pass_over_ = marks_.images.size >= count_.enough_;
          if (!is_needed()) return false;
        }
        begin({orbit_, static_cast<Holder>(word * kWordBits + static_cast<std::size_t>(std::countr_zero(left)))});
      }
    }
    if (count_.deferred_.empty()) return has_paused_;
    for (DeferredSearch& deferred : std::exchange(count_.deferred_, {})) {
      if (!count_.is_open(deferred.orbit, deferred.value)) continue;
      const bool is_its_turn =
          deferred.orbit == orbit_ && deferred.spent < count_.budget_ && !has_paused_ && is_needed();
      if (!is_its_turn || pursue(deferred) == Matcher::Result::put_off) count_.deferred_.push_back(std::move(deferred));
    }
    if (!count_.is_part_) count_.close_deferred();
    return has_paused_;
  }

 private:
  bool is_needed() {
    is_stale_ = false;
    target_ = count_.target();
    return marks_.images.size < target_ && !count_.is_over() && !count_.is_study_due();
  }

  void begin(DeferredSearch deferred) {
    const Matcher::Result result = pursue(deferred);
    if (result == Matcher::Result::found) return;
    is_stale_ = result == Matcher::Result::put_off || domain_.size <= std::max(target_, count_.goal.floor);
    if (result == Matcher::Result::none) with_twins(deferred.value, [&](Holder value) { domain_.remove(value); });
    if (result != Matcher::Result::put_off) return;
    count_.wasted_ += deferred.spent;
    with_twins(deferred.value, [&](Holder value) { set_bit(count_.full_marks(orbit_).tried.data(), value); });
    if (deferred.spent >= count_.budget_ && deferred.spent < kWorthKeeping) return;
    set_bit(marks_.pursued.data(), deferred.value);
    count_.deferred_.push_back(std::move(deferred));
  }

  [[gnu::always_inline]] Matcher::Result pursue(DeferredSearch& deferred) {
    const std::uint64_t budget = count_.budget_;
    Matcher::Result result = Matcher::Result::put_off;
    while (result == Matcher::Result::put_off && deferred.spent < budget && !has_paused_) {
      const std::uint64_t now = std::min(
          budget - deferred.spent, count_.context_.splits_always() ? next_look_ - count_.placements_ : kBetweenLooks);
      // A trail costs more than the whole of a short search.
      const bool is_last = deferred.spent == 0 && now == budget && budget < kWorthKeeping && !is_marked(deferred.value);
      const std::uint64_t before = matcher_.placements();
      result = matcher_.find(deferred.value, now, is_last ? nullptr : &deferred.trail);
      deferred.spent += now;
      count_.placements_ += matcher_.placements() - before;
      if (count_.placements_ >= next_look_) look_up();
    }
    if (result != Matcher::Result::found) return result;
    vouch();
    if (!count_.twins_.empty()) with_twins(deferred.value, [&](Holder value) { confirm(marks_.images, value); });
    return result;
  }

  template <class Visit>
  void with_twins(Holder value, Visit visit) const {
    if (count_.twins_.empty() || !count_.twins_[orbit_].has_any(value)) return visit(value);
    static_cast<void>(count_.twins_[orbit_].find(value, [&](Holder twin) { return visit(twin), false; }));
  }

  [[nodiscard]] bool is_marked(Holder value) const {
    return !marks_.pursued.empty() && test_bit(marks_.pursued.data(), value);
  }

  void look_up() {
    next_look_ = count_.next_look();
    has_paused_ = pauses_();
    is_stale_ = true;
  }

  // Reading a list of alternatives costs one credit a value, and each new image earns what a search would cost.
  static constexpr std::int64_t kFirstCredit = 256;
  static constexpr std::int64_t kReward = 32;

  /// For a pattern vertex.
  struct Place {
    Domain* images;
    const Word* allowed;
    const VertexId* holders;
    std::int64_t credit = kFirstCredit;
  };

  void vouch() {
    const std::uint32_t target = target_;
    Node node = 0;
    for (Place& place : places_) {
      if (place.images->size < target) vouch_for(node, place, target);
      if (count_.witnesses != nullptr) count_.witnesses->push_back(matcher_.image(node));
      ++node;
    }
  }

  void vouch_for(Node node, Place& place, std::uint32_t target) {
    Domain& images = *place.images;
    confirm(images, matcher_.image(node));
    if (images.size >= target || ++place.credit < 0) return;
    const SortedIds alternatives = matcher_.alternatives(node);
    const Word* const allowed = place.allowed;
    Word* const seen = images.bits.data();
    std::uint32_t fresh = 0;
    for (const Holder value : alternatives) {
      const std::size_t word = value / kWordBits;
      if ((allowed[word] & ~seen[word] & bit_mask(value)) == 0 || matcher_.is_used(place.holders[value])) continue;
      seen[word] |= bit_mask(value);
      ++fresh;
    }
    images.size += fresh;
    place.credit += kReward * fresh - static_cast<std::int64_t>(alternatives.size());
  }

  ImageCount& count_;
  std::uint32_t orbit_;
  Domain& domain_;
  Marks& marks_;
  const Pause& pauses_;
  std::uint64_t& next_look_;
  Matcher matcher_;
  std::vector<Place> places_;
  std::uint32_t target_ = 0;
  /// Whether `is_needed` may have changed, other than by new images.
  bool is_stale_ = true;
  bool has_paused_ = false;
};

ImageCount::ImageCount(const Query& query, Domains consistent, std::vector<Domain> images, Goal wanted,
                       std::uint64_t first_budget, const Context& context)
    : domains(std::move(consistent)),
      goal(wanted),
      query_(query),
      context_(context),
      budget_(first_budget),
      consistent_size_(total_size()) {
  for (Domain& known : images) marks_.push_back({std::move(known)});
}

void ImageCount::run(const Pause& pauses) {
  index_twins();
  std::uint64_t look = next_look();
  while (const std::optional<std::uint32_t> orbit = next_orbit()) {
    if (Prover(*this, *orbit, pauses, look).sweep()) return;
  }
}

std::uint64_t ImageCount::next_look() const {
  return placements_ +
         (context_.splits_always() ? std::clamp<std::uint64_t>(budget_ / 2, 1, kBetweenLooks) : kBetweenLooks);
}

std::optional<std::uint32_t> ImageCount::next_orbit() {
  for (; !is_over(); begin_pass()) {
    if (is_study_due()) study();
    // A few refuted values are not worth a scan of every domain.
    if (!is_part_ && total_size() < consistent_size_ - consistent_size_ / 128) tighten();
    if (verdict() != Verdict::open) break;
    const std::uint32_t wanted = target();
    std::optional<std::uint32_t> best;
    for (std::uint32_t orbit = 0; orbit < marks_.size(); ++orbit) {
      const Domain& domain = domains.orbits[orbit];
      if (marks_[orbit].images.size >= wanted || (best && domain.size >= domains.orbits[*best].size)) continue;
      bool has_work = std::ranges::any_of(deferred_, [&](const DeferredSearch& deferred) {
        return deferred.orbit == orbit && deferred.spent < budget_;
      });
      for (std::size_t word = 0; word < domain.bits.size() && !has_work; ++word) has_work = untried(orbit, word) != 0;
      if (has_work) best = orbit;
    }
    if (best) return best;
    is_pass_over_ = is_part_ || is_trial_;
    if (is_pass_over_) break;
    budget_ *= budget_ < kWorthKeeping ? 16 : 4;
  }
  return std::nullopt;
}

void ImageCount::begin_pass() {
  for (Marks& marks : marks_) marks.tried = marks.pursued;
  if (total_size() < consistent_size_) tighten();
}

void ImageCount::end_trial() {
  is_trial_ = is_pass_over_ = false;
  begin_pass();
}

bool ImageCount::is_study_due() const {
  // About this many edges are studied in the time of a placement.
  constexpr std::uint64_t kEdgesAPlacement = 2;
  if (is_studied_ || is_part_ || wasted_ == 0) return false;
  std::uint64_t edges = 0;
  for (const Node node : query_.representatives) {
    for (const Link& link : query_.vertices[node].links) edges += link.relation->targets.size();
  }
  return wasted_ * kEdgesAPlacement * query_.representatives.size() >= edges || context_.splits_always();
}

void ImageCount::study() {
  is_studied_ = true;
  drop_small_regions(domains, query_);
  if (total_size() < consistent_size_) tighten();
  if (verdict() != Verdict::open) return;
  classes_ = find_twins(query_, domains);
  index_twins();
}

void ImageCount::index_twins() {
  if (classes_.empty() || !twins_.empty()) return;
  const std::vector<Node>& nodes = query_.representatives;
  twins_.reserve(nodes.size());
  for (const Node node : nodes) {
    const auto item_of = [&](Node each) { return query_.vertices[each].item; };
    const auto same = static_cast<std::size_t>(std::ranges::find(nodes, item_of(node), item_of) - nodes.begin());
    twins_.push_back(same < twins_.size() ? twins_[same] : Twins(classes_, query_.vertices[node]));
  }
}

void ImageCount::tighten() {
  make_consistent(domains, query_, goal.floor, context_);
  consistent_size_ = total_size();
}

void ImageCount::close_deferred() {
  std::erase_if(deferred_, [&](const DeferredSearch& deferred) { return !is_open(deferred.orbit, deferred.value); });
  for (std::uint32_t orbit = 0; orbit < marks_.size(); ++orbit) {
    Marks& marks = marks_[orbit];
    const Bits before = std::exchange(marks.pursued, Bits(marks.pursued.size(), 0));
    for (const DeferredSearch& deferred : deferred_) {
      if (deferred.orbit == orbit) set_bit(marks.pursued.data(), deferred.value);
    }
    for_each_bit(before, [&](Holder value) {
      if (is_open(orbit, value) && !test_bit(marks.pursued.data(), value)) domains.orbits[orbit].remove(value);
    });
  }
}

ImageCount::Verdict ImageCount::verdict() const {
  if (domains.smallest() < goal.floor) return Verdict::missed;
  if (!goal.all_images) return confirmed() >= target() ? Verdict::reached : Verdict::open;
  const auto is_settled = [](const Marks& marks, const Domain& domain) { return marks.images.size == domain.size; };
  return std::ranges::equal(marks_, domains.orbits, is_settled) ? Verdict::reached : Verdict::open;
}

bool ImageCount::is_over() const {
  const std::uint64_t patience = is_trial_ ? trial_patience_ : goal.patience;
  const double allowed = static_cast<double>(patience) * domains.smallest() * query_.size();
  return is_pass_over_ || (!is_part_ && static_cast<double>(placements_) >= allowed) || verdict() != Verdict::open;
}

std::uint32_t ImageCount::confirmed() const {
  return std::ranges::min_element(marks_, {}, [](const Marks& marks) { return marks.images.size; })->images.size;
}

bool ImageCount::is_open(std::uint32_t orbit, Holder value) const {
  return test_bit(domains.orbits[orbit].bits.data(), value) && !test_bit(marks_[orbit].images.bits.data(), value);
}

Word ImageCount::untried(std::uint32_t orbit, std::size_t word) const {
  const Marks& marks = marks_[orbit];
  return domains.orbits[orbit].bits[word] & ~marks.images.bits[word] & ~(marks.tried.empty() ? 0 : marks.tried[word]);
}

std::uint64_t ImageCount::total_size() const {
  return std::accumulate(domains.orbits.begin(), domains.orbits.end(), std::uint64_t{0},
                         [](std::uint64_t sum, const Domain& domain) { return sum + domain.size; });
}

ImageCount::Marks& ImageCount::full_marks(std::uint32_t orbit) {
  Marks& marks = marks_[orbit];
  marks.tried.resize(marks.images.bits.size(), 0);
  marks.pursued.resize(marks.images.bits.size(), 0);
  return marks;
}

}  // namespace adit::subgraphs
