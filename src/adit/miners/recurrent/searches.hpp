#pragma once

#include <memory>
#include <vector>

#include "adit/miners/recurrent/codec.hpp"

namespace adit::recurrent {

/// What the threads share.
struct Shared {
  Shared(const Graph& source, const Params& params, const MinerSetup& setup)
      : history(source, params, setup), graph(source, history.steps, setup, true), writer(source, history) {}

  History history;
  StepGraph graph;
  RecordWriter writer;
};

struct Search {
  std::vector<Task> (*roots)(const Shared&);
  std::unique_ptr<Worker> (*make_worker)(const Shared&);
};

template <class Method>
constexpr Search kSearchBy{
    Method::roots, [](const Shared& shared) -> std::unique_ptr<Worker> { return std::make_unique<Method>(shared); }};

/// For edges that are common to the starts; the same, for short histories; and for edges that may differ.
extern const Search kByGrowing, kBySubsets, kByAddingStarts;

}  // namespace adit::recurrent
