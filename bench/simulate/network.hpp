#pragma once

// The only part of the simulator that knows SimGrid. Each rank is an actor on a host with a link of its own.

#include <cstdint>
#include <functional>
#include <optional>

#include "adit/engine/cluster/message.hpp"

namespace adit::simulate {

struct Machine {
  /// Of each rank.
  std::size_t threads = 1;
  /// From one rank to another, in seconds.
  double latency = 5e-6;
  /// For each rank, in bytes a second.
  double bandwidth = 1.25e9;
  /// Of the file system, for all ranks together, in bytes a second.
  double disk = 10e9;
  /// What each further thread pays to fill its own caches, in seconds. Its tasks take twice as long until it has.
  double warm_up = 0;
};

enum class Lane { protocol, merge, collective };

struct Packet {
  Message message;
  std::uint64_t bytes = 0;
  std::uint64_t tag = 0;
};

/// Runs `body` for each rank, then `finish`. Only once a process.
void run_ranks(int ranks, const Machine& machine, const std::function<void(int)>& body,
               const std::function<void()>& finish);

// For a rank's `body`.
double now();
void sleep_until(double time);
/// Returns at once, except that blocks of the merge leave one after another.
void post(int to, Lane lane, Packet packet);
std::optional<Packet> poll(int rank, Lane lane);
/// Returns the moment that a packet arrives.
Packet await(int rank, Lane lane);

}  // namespace adit::simulate
