// A log as it is searched for sequences of events. Times are places among the log's own.
#pragma once

#include "adit/graph/graph.hpp"
#include "adit/graph/ids.hpp"
#include "adit/match/small_graph.hpp"

namespace adit::match {

/// Ascending.
using Times = std::span<const TimeId>;

/// By time: the last and the first that are within some length of it.
struct Window {
  Window(const Events& events, Instant length);

  Array<TimeId> reach;
  Array<TimeId> back;
  /// No reach is further ahead than this.
  TimeId widest = 0;
};

/// An edge of the union, from one of its ends.
struct Channel {
  VertexId other;
  EdgeKind kind;
  std::uint32_t edge;
};

/// An event, from one of its ends.
struct Contact {
  TimeId time;
  /// A place among the channels of that end.
  std::uint32_t channel;
};

struct Timeline {
  /// Throws InputError if it has too many events.
  Timeline(const Graph& log, Window within);

  [[nodiscard]] Times times_of(const Channel& channel) const { return graph.events.times[channel.edge]; }
  [[nodiscard]] std::span<const Channel> between(VertexId vertex, VertexId other) const;

  /// No event is listed twice.
  Graph graph;
  Window window;
  /// By vertex, in the order of their other ends.
  GrowingLists<Channel> channels;
  /// By vertex, in the order of time.
  GrowingLists<Contact> contacts;
  /// By time: the edges that are there.
  GrowingLists<std::uint32_t> edges_at;
  /// By edge.
  Ids sources;
};

}  // namespace adit::match
