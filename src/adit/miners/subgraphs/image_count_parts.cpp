// How a count travels: as the words of a task, and as parts that other threads and ranks take.

#include <algorithm>
#include <utility>

#include "adit/miners/subgraphs/image_count.hpp"

namespace adit::subgraphs {

ImageCount::ImageCount(const Query& query, PlaceReader& in, const Context& context) : query_(query), context_(context) {
  in(*this);
  for (std::size_t orbit = 0; orbit < marks_.size(); ++orbit)
    marks_[orbit].images.item = domains.orbits[orbit].item, marks_[orbit].images.recount();
}

std::vector<ImageCount::DeferredSearch> ImageCount::take_due_searches(std::size_t wanted) {
  std::vector<DeferredSearch> due;
  for (DeferredSearch& deferred : std::exchange(deferred_, {})) {
    std::vector<DeferredSearch>& list = is_due(deferred) ? due : deferred_;
    list.push_back(std::move(deferred));
  }
  for (std::size_t before = 0; before < due.size() && due.size() < wanted;) {
    before = due.size();
    for (std::size_t i = 0; i < before && due.size() < wanted; ++i) {
      Trail trail = split_off(due[i].trail);
      if (trail.empty()) continue;
      // The two share what is left of the budget, or one hard value could keep the others waiting for ever.
      due[i].spent += (budget_ - due[i].spent) / 2;
      due.push_back({due[i].orbit, due[i].value, due[i].spent, std::move(trail)});
    }
  }
  return due;
}

std::vector<ImageCount> ImageCount::deal(std::size_t most) {
  const std::optional<std::uint32_t> orbit = next_orbit();
  if (!orbit) return {};
  std::vector<Holder> values;
  for (std::size_t word = 0; word < domains.orbits[*orbit].bits.size(); ++word) {
    for_each_bit(untried(*orbit, word), word * kWordBits, [&](Holder value) { values.push_back(value); });
  }
  // A part needs several, since many end at once.
  const std::size_t wanted = most == 1 ? 0 : 4 * most;
  std::vector<DeferredSearch> due = take_due_searches(wanted - std::min(wanted, values.size()));

  std::vector<DeferredSearch> waiting = std::exchange(deferred_, {});
  ImageCount model = *this;
  deferred_ = std::move(waiting);
  model.is_part_ = true;
  model.placements_ = model.wasted_ = 0;
  for (std::uint32_t each = 0; each < marks_.size(); ++each) std::ranges::fill(model.full_marks(each).tried, ~Word{0});
  // With a margin, since parts find some of the same.
  const std::uint32_t found = marks_[*orbit].images.size;
  model.enough_ = found + 1 + static_cast<std::uint32_t>(1.25 * (target() - found) / static_cast<double>(most));
  if (!due.empty()) model.enough_ = UINT32_MAX;
  std::vector<ImageCount> parts(std::min(most, values.size() + due.size()), model);
  std::size_t turn = 0;
  for (const Holder value : values) {
    set_bit(full_marks(*orbit).tried.data(), value);
    clear_bit(parts[turn++ % parts.size()].marks_[*orbit].tried.data(), value);
  }
  for (DeferredSearch& deferred : due) parts[turn++ % parts.size()].deferred_.push_back(std::move(deferred));
  return parts;
}

void ImageCount::pool(const ImageCount& part) {
  for (std::uint32_t orbit = 0; orbit < marks_.size(); ++orbit) {
    Marks& marks = full_marks(orbit);
    const Marks& other = part.marks_[orbit];
    and_into(domains.orbits[orbit].bits, part.domains.orbits[orbit].bits.data());
    or_into(marks.images.bits, other.images.bits.data());
    and_into(marks.tried, other.tried.data());
    or_into(marks.pursued, other.pursued.data());
    domains.orbits[orbit].recount();
    marks.images.recount();
  }
  deferred_.insert(deferred_.end(), part.deferred_.begin(), part.deferred_.end());
  placements_ += part.placements_;
  wasted_ += part.wasted_;
}

}  // namespace adit::subgraphs
