#pragma once

#include "adit/chance/null_model.hpp"
#include "adit/match/timeline.hpp"
#include "adit/match/walk.hpp"

namespace adit::match {

/// A log, which is variant 0, and its shuffles, each as a `Prepared` that is made of its timeline.
template <class Prepared>
class Replays {
 public:
  /// Without a `model` there are no shuffles.
  Replays(const Graph& log, Instant within, std::unique_ptr<NullModel> model, std::uint32_t shuffles,
          std::uint64_t first_seed)
      : size(model ? shuffles + 1 : 1),
        log_(log),
        window_(log.events, within),
        real_(std::make_shared<const Prepared>(log, window_)),
        model_(std::move(model)),
        first_seed_(first_seed) {}

  /// A place is a variant and a path.
  [[nodiscard]] std::vector<Task> roots() const {
    std::vector<Task> tasks;
    for (std::uint32_t variant = size; variant-- > 0;) tasks.push_back({place_of(variant, kWholeSearch)});
    return tasks;
  }

  class Player : public Worker {
   public:
    explicit Player(const Replays& all) : all_(all) {}

    std::shared_ptr<const void> rebuild(const Task& task, Context& context) final {
      // Stolen tasks come in families.
      if (task.place[0] == 0 || (log_ && task.place[0] == variant_)) return task.place[0] == 0 ? all_.real_ : log_;
      return std::make_shared<const Prepared>(
          all_.model_->draw(all_.log_, all_.first_seed_ + task.place[0] - 1, [&] { context.check_cancelled(); }),
          all_.window_);
    }

    void expand(const Task& task, Context& context) final {
      if (task.cache != log_) forget();
      log_ = std::static_pointer_cast<const Prepared>(task.cache);
      PlaceReader in(task.place);
      variant_ = in.next();
      Walk walk(in.next<Path>(), context, [&](const Path& rest) {
        context.spawn({place_of(variant_, rest), static_cast<std::uint32_t>(rest.size()), log_});
      });
      try {
        search(*log_, variant_, walk, context);
      } catch (const Cancelled&) {
        forget();
        throw;
      }
    }

   private:
    virtual void search(const Prepared& log, std::uint32_t variant, Walk& walk, Context& context) = 0;
    /// Drops what it has kept from the last search.
    virtual void forget() = 0;

    const Replays& all_;
    std::shared_ptr<const Prepared> log_;
    std::uint32_t variant_ = 0;
  };

  std::uint32_t size;

 private:
  Graph log_;
  Window window_;
  std::shared_ptr<const Prepared> real_;
  std::unique_ptr<NullModel> model_;
  std::uint64_t first_seed_;
};

}  // namespace adit::match
