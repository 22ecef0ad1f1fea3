// Many model ranks, with messages delayed and reordered at random.

#include "adit/engine/cluster/protocol.hpp"

#include <gtest/gtest.h>

#include <algorithm>
#include <deque>
#include <map>
#include <random>
#include <sstream>

#include "adit/engine/schedule/task_queue.hpp"

namespace adit {
namespace {

/// A task is a range of numbers, which it splits unevenly. The whole job is to visit each number once.
class Model {
 public:
  struct Plan {
    int ranks;
    std::uint32_t numbers;
    double checkpoint_seconds;
    /// When one rank gets a signal; negative for never.
    double signal_at;
  };

  Model(unsigned seed, const Plan& plan) : visits(plan.numbers, 0), plan_(plan), random_(seed) {
    for (int rank = 0; rank < plan.ranks; ++rank) ranks_.emplace_back(*this, rank);
    if (plan.numbers > 0) ranks_[random_() % plan.ranks].add({{.place = {0, plan.numbers}}});
    signalled_ = static_cast<int>(random_() % plan.ranks);
    slowness_ = 1e-4 * static_cast<double>(1 << random_() % 10);
  }

  /// False if the ranks have not all finished after far more steps than they need.
  bool run() {
    for (int step = 0; step < 2'000'000; ++step) {
      now_ += 1e-3 / plan_.ranks;
      if (!in_flight_.empty() && in_flight_.begin()->first <= now_) {
        const auto [to, message] = std::move(in_flight_.extract(in_flight_.begin()).mapped());
        EXPECT_TRUE(message.tasks.empty() || !ranks_[to].protocol.finished()) << "a task arrived after the end";
        ranks_[to].protocol.receive(message, now_);
      }
      Rank& rank = ranks_[random_() % plan_.ranks];
      if (random_() % 3 == 0) rank.work();
      rank.protocol.tick(now_);
      if (std::ranges::all_of(ranks_, [](const Rank& each) { return each.protocol.finished(); })) return true;
    }
    return false;
  }

  [[nodiscard]] int visited() const { return static_cast<int>(std::ranges::count(visits, 1)); }
  [[nodiscard]] const Protocol& root() const { return ranks_[0].protocol; }

  std::vector<int> visits;
  int checkpoints = 0;
  int visited_at_checkpoint = -1;

 private:
  struct Rank : Host {
    Rank(Model& owner, int number)
        : model(owner), rank(number), protocol(number, owner.plan_.ranks, {owner.plan_.checkpoint_seconds}, *this) {}

    void send(int to, Message message) override {
      const double delay = model.slowness_ * std::exponential_distribution()(model.random_);
      const bool through_wire = model.random_() % 16 == 0;
      model.in_flight_.emplace(model.now_ + delay, std::pair(to, through_wire ? from_wire(to_wire(message)) : message));
    }
    bool wants_work() override { return queue.empty() && !running; }
    std::vector<Task> take_share(std::size_t parts) override { return adit::take_share(queue, running ? 0 : 1, parts); }
    void add(std::vector<Task> tasks) override {
      for (Task& task : tasks) queue.emplace(Ticket{task.depth, serial++}, task);
    }
    void set_demand(bool /*waiting*/) override {}
    Tally status() override {
      const bool signal = rank == model.signalled_ && model.plan_.signal_at >= 0 && model.now_ >= model.plan_.signal_at;
      return {.open_tasks = queue.size() + (running ? 1 : 0),
              .running_tasks = running ? 1U : 0U,
              .stop = signal ? Stop::request : Stop::none};
    }
    void halt() override { halted = true; }

    std::string snapshot() override {
      std::ostringstream ranges;
      for (const auto& [ticket, task] : queue) ranges << task.place[0] << ' ' << task.place[1] << " 0 ";
      if (running) ranges << running->place[0] << ' ' << running->place[1] << " 0 ";
      for (const std::uint32_t number : done) ranges << number << ' ' << number + 1 << " 1 ";
      return ranges.str();
    }

    void commit(std::vector<std::string> snapshots) override {
      EXPECT_EQ(snapshots.size(), model.ranks_.size());
      std::vector<int> held(model.plan_.numbers, 0);
      model.visited_at_checkpoint = 0;
      for (const std::string& part : snapshots) {
        std::istringstream ranges(part);
        for (int begin = 0, end = 0, is_done = 0; ranges >> begin >> end >> is_done;) {
          while (begin < end) ++held[begin++];
          model.visited_at_checkpoint += is_done;
        }
      }
      EXPECT_EQ(held, std::vector<int>(held.size(), 1)) << "a checkpoint lost or repeated a task";
      ++model.checkpoints;
    }

    void work() {
      if (!running) {
        if (!queue.empty() && !halted && !protocol.finished()) running = queue.extract(--queue.end()).mapped();
        return;
      }
      std::uint32_t begin = running->place[0];
      done.push_back(begin);
      ++model.visits[begin++];
      for (const std::uint32_t end = running->place[1]; begin < end;) {
        const std::uint32_t cut = begin + 1 + model.random_() % (end - begin);
        add({{.place = {begin, cut}, .depth = running->depth + 1}});
        begin = cut;
      }
      running.reset();
    }

    Model& model;
    int rank;
    Protocol protocol;
    TaskQueue queue;
    std::optional<Task> running;
    std::vector<std::uint32_t> done;
    std::uint64_t serial = 0;
    bool halted = false;
  };

  Plan plan_;
  std::mt19937 random_;
  std::deque<Rank> ranks_;
  std::multimap<double, std::pair<int, Message>> in_flight_;
  double now_ = 0;
  double slowness_ = 0;
  int signalled_ = 0;
};

Model::Plan plan_for(unsigned seed) {
  constexpr int kRanks[] = {1, 2, 3, 4, 5, 8, 19};
  return {kRanks[seed % 7], seed % 10 == 0 ? seed % 3 : 150, 0, -1};
}

TEST(Protocol, RunsEveryTaskOnceAndEnds) {
  for (unsigned seed = 0; seed < 300; ++seed) {
    Model model(seed, plan_for(seed));
    ASSERT_TRUE(model.run()) << "hang with seed " << seed;
    ASSERT_EQ(model.visits, std::vector<int>(model.visits.size(), 1)) << "seed " << seed;
    ASSERT_EQ(model.root().overall().open_tasks, 0);
  }
}

TEST(Protocol, CheckpointsHoldEveryTaskOnce) {
  int checkpoints = 0;
  for (unsigned seed = 0; seed < 150; ++seed) {
    Model::Plan plan = plan_for(seed);
    plan.checkpoint_seconds = 0.02;
    Model model(seed, plan);
    ASSERT_TRUE(model.run()) << "hang with seed " << seed;
    ASSERT_EQ(model.visited(), plan.numbers) << "seed " << seed;
    ASSERT_EQ(model.visited_at_checkpoint, plan.numbers) << "seed " << seed;
    checkpoints += model.checkpoints;
  }
  EXPECT_GT(checkpoints, 500);
}

TEST(Protocol, OneRanksSignalStopsAllAndSavesAllTheirWork) {
  int stopped_midway = 0;
  for (unsigned seed = 0; seed < 150; ++seed) {
    Model::Plan plan = plan_for(seed);
    plan.checkpoint_seconds = seed % 2 == 0 ? 0.02 : 1000;
    plan.signal_at = 0.003 * (seed % 50);
    Model model(seed, plan);
    ASSERT_TRUE(model.run()) << "hang with seed " << seed;
    ASSERT_EQ(model.visited_at_checkpoint, model.visited()) << "seed " << seed;
    const bool whole = model.visited() == static_cast<int>(plan.numbers);
    ASSERT_EQ(model.root().overall().open_tasks == 0, whole) << "seed " << seed;
    ASSERT_TRUE(whole || model.root().stop() == Stop::request) << "seed " << seed;
    stopped_midway += whole ? 0 : 1;
  }
  EXPECT_GT(stopped_midway, 50);
}

}  // namespace
}  // namespace adit
