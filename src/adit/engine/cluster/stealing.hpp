#pragma once

#include <cstdint>
#include <deque>
#include <vector>

#include "adit/engine/cluster/host.hpp"

namespace adit {

/// Moves tasks from busy ranks to idle ones, with no master: lifeline-based work stealing (Saraswat et al., 2011).
///
/// An idle rank asks a few random victims, then leaves a standing request with its lifelines and falls silent, so idle
/// ranks do not slow the busy ones. The lifelines form a graph of logarithmic diameter, so work that appears anywhere
/// reaches every sleeper in a few hops. A victim gives half of its shallowest tasks (steal-half), which hold the most
/// work, so steals are rare.
class Stealing {
 public:
  Stealing(int rank, int ranks, Host& host);

  void receive(Message message);
  void tick();
  /// A frozen rank neither asks nor gives, though it accepts what is on its way.
  void set_frozen(bool frozen) { frozen_ = frozen; }

  [[nodiscard]] std::uint64_t sent() const { return sent_; }
  /// Which is also the number of successful steals.
  [[nodiscard]] std::uint64_t received() const { return received_; }
  /// Those among them that brought work.
  [[nodiscard]] std::uint64_t steals() const { return steals_; }

 private:
  struct Lifeline {
    int rank = 0;
    bool is_asked = false;
  };

  void ask();
  void send_answers();
  void feed_sleepers();
  void send(int to, Message::Type type, std::vector<Task> tasks = {});
  int random_victim();

  int rank_;
  int ranks_;
  Host& host_;
  std::uint64_t random_state_;
  std::vector<Lifeline> lifelines_;
  std::deque<int> sleepers_;
  int tries_ = 0;
  bool asking_ = false;
  bool frozen_ = false;
  std::uint64_t sent_ = 0;
  std::uint64_t received_ = 0;
  std::uint64_t steals_ = 0;
};

}  // namespace adit
