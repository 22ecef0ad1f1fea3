#include <filesystem>
#include <thread>

#include "adit/base/bytes.hpp"
#include "adit/base/diagnostic.hpp"
#include "adit/base/files.hpp"
#include "adit/errors.hpp"
#include "run.hpp"

namespace adit {
namespace {

/// Emits the numbers below a limit, from a binary tree of tasks.
struct Numbers : Miner {
  struct Walker : Worker {
    explicit Walker(const Numbers& owner) : miner(owner) {}
    std::shared_ptr<const void> rebuild(const Task& /*task*/, Context& /*context*/) override { return nullptr; }
    void expand(const Task& task, Context& context) override { visit(task.place[0], task.depth, context); }

    void visit(std::uint32_t number, std::uint32_t depth, Context& context) {
      std::string key;
      append_ascending(key, number);
      context.emit(key, std::to_string(number) + "\n");
      if (number == miner.fails_at) throw SystemError("the disk broke");
      while (number == miner.stalls_at) {
        context.check_cancelled();
        std::this_thread::sleep_for(std::chrono::milliseconds(1));
      }
      for (std::uint32_t child = 2 * number + 1; child <= 2 * number + 2 && child < miner.limit; ++child) {
        context.should_split() ? context.spawn({{child}, depth + 1, nullptr}) : visit(child, depth + 1, context);
      }
    }
    const Numbers& miner;
  };
  struct EvenOnly : Filter {
    [[nodiscard]] std::string_view group_of(std::string_view key) const override { return key; }
    void take(std::string_view key, std::string_view text, Sink& sink) override {
      if (take_ascending(key) % 2 == 0) sink.add_pattern(text);
    }
  };

  [[nodiscard]] std::vector<Task> roots() const override { return {{.place = {0}}}; }
  [[nodiscard]] std::unique_ptr<Worker> make_worker() const override { return std::make_unique<Walker>(*this); }
  [[nodiscard]] std::unique_ptr<Filter> make_filter(bool /*keeps_patterns*/) const override {
    return filtered ? std::make_unique<EvenOnly>() : nullptr;
  }

  [[nodiscard]] std::string expected() const {
    std::string text;
    for (std::uint32_t number = 0; number < limit; number += filtered ? 2 : 1) text += std::to_string(number) + "\n";
    return text;
  }

  std::uint32_t limit = 5000;
  std::uint32_t fails_at = UINT32_MAX;
  std::uint32_t stalls_at = UINT32_MAX;
  bool filtered = false;
};

class Engine : public testing::Test {
 protected:
  void TearDown() override { std::filesystem::remove_all(folder); }

  SharedFailure failure_of(const EngineSettings& settings) {
    try {
      mine_here(miner, settings);
    } catch (...) {
      return describe(std::current_exception());
    }
    return {0, "no failure"};
  }

  Numbers miner;
  std::string folder = testing::TempDir() + "engine-" + std::to_string(::getpid());
};

TEST_F(Engine, OutputIsSortedWhateverTheThreadsAndSpills) {
  for (const std::size_t threads : {1, 2, 4}) {
    for (const std::size_t memory : {1 << 12, 1 << 24}) {
      const Mined mined = mine_here(miner, {.threads = threads, .results_memory = memory, .slice_seconds = 1e-5});
      EXPECT_EQ(mined.text, miner.expected());
      EXPECT_EQ(mined.outcome.stop, Stop::none);
      EXPECT_EQ(mined.outcome.patterns, miner.limit);
    }
  }
}

TEST_F(Engine, TheFilterAppliesToCountsToo) {
  miner.filtered = true;
  EXPECT_EQ(mine_here(miner).text, miner.expected());
  const Mined counted = mine_here(miner, {.keep_patterns = false});
  EXPECT_EQ(counted.outcome.patterns, miner.limit / 2);
  EXPECT_EQ(counted.text, "");
}

TEST_F(Engine, AnErrorInATaskEndsTheRun) {
  miner.fails_at = 777;
  const SharedFailure failure = failure_of({.threads = 3, .slice_seconds = 0});
  EXPECT_EQ(failure.exit_code, 1);
  EXPECT_EQ(failure.message, "the disk broke");
}

TEST_F(Engine, ALimitOnPatternsIsKeptExactly) {
  const Outcome cut = mine_here(miner, {.threads = 2, .max_patterns = 100}).outcome;
  EXPECT_EQ(cut.stop, Stop::max_patterns);
  EXPECT_EQ(cut.patterns, 100);
  EXPECT_EQ(mine_here(miner, {.max_patterns = miner.limit}).outcome.stop, Stop::none);
  for (const std::uint64_t most : {std::uint64_t{INT64_MAX}, UINT64_MAX - 1, UINT64_MAX}) {
    EXPECT_EQ(mine_here(miner, {.max_patterns = most}).text, miner.expected());
  }
}

TEST_F(Engine, ResumesUntilDone) {
  Mined mined;
  std::size_t attempts = 0;
  do {
    mined = mine_here(miner, {.threads = 1 + attempts++ % 3, .max_patterns = 600, .checkpoint_folder = folder});
  } while (mined.outcome.stop != Stop::none && attempts < 50);
  EXPECT_GT(attempts, 2);
  EXPECT_EQ(mined.text, miner.expected());
}

TEST_F(Engine, ACancelledTaskLeavesNoTrace) {
  miner.stalls_at = 40;
  EXPECT_EQ(mine_here(miner, {.threads = 2, .time_limit = 0.05, .checkpoint_folder = folder}).outcome.stop,
            Stop::time_limit);
  miner.stalls_at = UINT32_MAX;
  EXPECT_EQ(mine_here(miner, {.checkpoint_folder = folder}).text, miner.expected());
}

TEST_F(Engine, ACheckpointOfAnotherRunIsRefusedByName) {
  mine_here(miner, {.max_patterns = 9, .checkpoint_folder = folder, .identity = {{"--size", "3"}}});
  const SharedFailure failure = failure_of({.checkpoint_folder = folder, .identity = {{"--size", "4"}}});
  EXPECT_EQ(failure.exit_code, 2);
  EXPECT_NE(failure.message.find(marked("size") + " was '3' and is now '4'"), std::string::npos) << failure.message;
}

TEST_F(Engine, DamageToAnyFileOfACheckpointIsNoticed) {
  mine_here(miner, {.max_patterns = 9, .checkpoint_folder = folder});
  int damaged = 0;
  for (const auto& entry : std::filesystem::directory_iterator(folder)) {
    File file = File::create(entry.path());
    const std::string whole = file.read_all();
    for (std::size_t at = 0; at < whole.size(); at += 7, ++damaged) {
      file.write_at(at, std::string(1, static_cast<char>(whole[at] ^ 4)));
      ASSERT_EQ(failure_of({.checkpoint_folder = folder}).exit_code, 2) << entry.path() << " at " << at;
      file.write_at(0, whole);
    }
  }
  EXPECT_GT(damaged, 30);
  EXPECT_EQ(mine_here(miner, {.checkpoint_folder = folder}).text, miner.expected());
}

}  // namespace
}  // namespace adit
