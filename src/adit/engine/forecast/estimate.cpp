#include "adit/engine/engine.hpp"
#include "adit/engine/forecast/forecaster.hpp"

namespace adit {

Forecast forecast_miner(Cluster& cluster, Miner& miner, const EngineSettings& settings) {
  constexpr double kSampleSeconds = 5;
  Forecast forecast;
  cluster.on_root([&] {
    miner.begin_round({});
    const Stopwatch clock;
    Forecaster forecaster(miner, settings, settings.threads, 1);
    while (forecaster.watch() && clock.seconds() < kSampleSeconds && !settings.hooks.wants_stop()) {
      std::this_thread::sleep_for(std::chrono::milliseconds(10));
    }
    forecaster.stop();
    forecast = forecaster.forecast();
  });
  return forecast;
}

}  // namespace adit
