#pragma once

#include "adit/rank/pass.hpp"
#include "adit/run/mined_result.hpp"

namespace adit::run {

/// What a command that runs in one process needs for passes of the engine over a result.
struct LoneSurvey {
  LoneSurvey(const Arguments& arguments, const MinedResult& result, const Door& door, const Graph* foreign = nullptr)
      : resources(arguments, 0, cluster, door),
        graph(foreign != nullptr ? *foreign : result.graph),
        appraiser(result.parts.make_appraiser(graph, result.setup.names)),
        survey{cluster, graph, result.file, *appraiser, resources.cache_memory, foreign != nullptr},
        engine{.threads = resources.threads,
               .results_memory = resources.results_memory,
               .spill_folder = spill_folder(arguments)} {
    engine.hooks.wants_stop = door.search.wants_stop;
  }

  Cluster cluster;
  Resources resources;
  const Graph& graph;
  std::unique_ptr<rank::Appraiser> appraiser;
  rank::Survey survey;
  EngineSettings engine;
};

}  // namespace adit::run
