#pragma once

#include <gtest/gtest.h>

#include <string>

#include "adit/base/parallel.hpp"
#include "adit/engine/engine.hpp"

namespace adit {

struct Mined : Sink {
  void add_pattern(std::string_view more) override { text += more; }
  void add_text(std::string_view more) override { text += more; }

  Outcome outcome;
  std::string text;
};

/// Runs a miner in this process.
inline Mined mine_here(const Miner& miner, const EngineSettings& settings = {}) {
  Cluster alone;
  Mined mined;
  with_threads(settings.threads, [&] { mined.outcome = run_miner(alone, miner, settings, mined); });
  return mined;
}

/// Passes each task on without its cache, as if every one had been stolen.
class Forgetful : public Miner {
 public:
  explicit Forgetful(const Miner& miner) : miner_(miner) {}

  [[nodiscard]] std::vector<Task> roots() const override { return miner_.roots(); }
  [[nodiscard]] std::unique_ptr<Filter> make_filter(bool keeps_patterns) const override {
    return miner_.make_filter(keeps_patterns);
  }
  [[nodiscard]] std::unique_ptr<Worker> make_worker() const override {
    return std::make_unique<Thief>(miner_.make_worker());
  }

 private:
  struct Thief : Worker {
    explicit Thief(std::unique_ptr<Worker> inner) : worker(std::move(inner)) {}
    std::shared_ptr<const void> rebuild(const Task& task, Context& context) override {
      return worker->rebuild(task, context);
    }
    void expand(const Task& task, Context& context) override {
      worker->expand(task, context);
      for (Task& child : context.children()) child.cache = nullptr;
    }
    std::unique_ptr<Worker> worker;
  };

  const Miner& miner_;
};

/// The output when every task splits at once and is rebuilt from its place alone.
inline std::string mine_in_pieces(const Miner& miner) {
  return mine_here(Forgetful(miner), {.threads = 2, .slice_seconds = 0}).text;
}

}  // namespace adit
