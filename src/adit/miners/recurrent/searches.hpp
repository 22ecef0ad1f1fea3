#pragma once

#include <memory>
#include <vector>

#include "adit/miners/recurrent/codec.hpp"

namespace adit::recurrent {

/// What the threads share.
struct Shared {
  Shared(const Graph& source, const Params& params, const MinerSetup& setup)
      : history(source, params, setup), graph(source, history.steps, setup), writer(source, history) {}

  History history;
  StepGraph graph;
  RecordWriter writer;
};

// For edges that are common to the starts.
std::vector<Task> roots_for_growing(const Shared& shared);
std::unique_ptr<Worker> search_by_growing(const Shared& shared);

// The same, for short histories.
std::vector<Task> roots_for_subsets(const Shared& shared);
std::unique_ptr<Worker> search_by_subsets(const Shared& shared);

// For edges that may differ from start to start.
std::vector<Task> roots_for_adding_starts(const Shared& shared);
std::unique_ptr<Worker> search_by_adding_starts(const Shared& shared);

}  // namespace adit::recurrent
