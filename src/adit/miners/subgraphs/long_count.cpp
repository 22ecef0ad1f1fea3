#include "adit/miners/subgraphs/long_count.hpp"

namespace adit::subgraphs {

void advance_long_count(PausedVisit paused, PlaceReader& answers, const Task& task, const Query& query,
                        Context& context, std::span<const std::uint32_t> prefix) {
  SavedCount& saved = paused.counts[0];
  PlaceReader in(saved.words);
  ImageCount count(query, in, context);
  if (paused.job == PausedVisit::part) {
    count.run([&] { return context.has_run_for(static_cast<double>(paused.step.slices)); });
    return context.answer(place_of(count));
  }
  // Each follows its length.
  while (!answers.at_end()) answers.next(), count.pool(ImageCount(query, answers, context));
  count.close_deferred();
  // Only the counts that a ranked run may give up follow its bound.
  if (count.goal.patience != UINT64_MAX) {
    count.goal.floor = std::max(count.goal.floor, static_cast<std::uint32_t>(context.floor()));
  }

  const std::size_t width = paused.step.parts(context);
  std::vector<std::vector<std::uint32_t>> parts;
  if (width == 1) {
    count.run([&] { return context.should_pause(); });
    paused.step.slices += static_cast<std::uint64_t>(context.slices_run());
  } else {
    const std::vector<ImageCount> shares = count.deal(width);
    const LongStep time{paused.step.slices_a_part(width)};
    for (const ImageCount& share : shares) {
      parts.push_back(
          place_after(prefix, PausedVisit{PausedVisit::part, time, {}, {{saved.pattern, false, place_of(share)}}}));
    }
    paused.step.slices += time.slices * parts.size();
  }
  if (parts.empty() && count.is_over()) paused.job = PausedVisit::visit;
  saved.words = place_of(count);
  Task next{place_after(prefix, paused), task.depth, task.cache};
  parts.empty() ? context.spawn(std::move(next)) : context.fork(std::move(next), std::move(parts));
}

}  // namespace adit::subgraphs
