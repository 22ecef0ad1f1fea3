#include "adit/miners/subgraphs/paused_visit.hpp"

namespace adit::subgraphs {

void SavedCount::write(PlaceWriter& out) const {
  out.number(pattern.directed).list(pattern.first_items).list(pattern.edges).list(pattern.extra_items);
  out.number(is_finished).list(words);
}

SavedCount SavedCount::read(PlaceReader& in) {
  return {{in.number() != 0, in.list(), in.list<Edge>(), in.list<ExtraItem>()}, in.number() != 0, in.list()};
}

PausedVisit PausedVisit::read(PlaceReader& in) {
  in.number();
  PausedVisit paused{static_cast<Job>(in.number()), {in.wide()}, in.list(), std::vector<SavedCount>(in.wide())};
  for (SavedCount& count : paused.counts) count = SavedCount::read(in);
  return paused;
}

std::vector<std::uint32_t> PausedVisit::words() const {
  PlaceWriter out;
  out.number(kMark).number(job).wide(step.slices).list(place).wide(counts.size());
  for (const SavedCount& each : counts) each.write(out);
  return std::move(out.words);
}

}  // namespace adit::subgraphs
