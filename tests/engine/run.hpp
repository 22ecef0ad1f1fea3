#pragma once

#include <gtest/gtest.h>

#include <string>

#include "adit/base/parallel.hpp"
#include "adit/engine/engine.hpp"
#include "adit/engine/output/text_writer.hpp"

namespace adit {

struct Mined {
  Outcome outcome;
  std::string text;
};

/// Runs a miner in this process.
inline Mined mine_here(Miner& miner, const EngineSettings& settings = {}) {
  Cluster alone;
  Mined mined;
  TextWriter writer(settings.layout, 2, [&](std::string_view text) { mined.text += text; });
  with_threads(settings.threads, [&] { mined.outcome = run_miner(alone, miner, settings, writer); });
  return mined;
}

/// Passes each task on without its cache, as if every one had been stolen.
class Forgetful : public Miner {
 public:
  explicit Forgetful(Miner& miner) : miner_(miner) {}

  [[nodiscard]] Ranking ranking() const override { return miner_.ranking(); }
  [[nodiscard]] bool is_one_sum() const override { return miner_.is_one_sum(); }
  void begin_round(const Round& round, const Spread& spread) override { miner_.begin_round(round, spread); }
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

  Miner& miner_;
};

/// The output when every task splits at once and is rebuilt from its place alone.
inline std::string mine_in_pieces(Miner& miner, std::optional<std::uint64_t> top = {}) {
  Forgetful forgetful(miner);
  return mine_here(forgetful, {.threads = 2, .top = top, .slice_seconds = 0}).text;
}

}  // namespace adit
