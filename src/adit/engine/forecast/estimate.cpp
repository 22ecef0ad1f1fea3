#include "adit/engine/engine.hpp"
#include "adit/engine/forecast/forecaster.hpp"
#include "adit/engine/spread.hpp"

namespace adit {

Forecast forecast_miner(Cluster& cluster, Miner& miner, const EngineSettings& settings) {
  constexpr double kSampleSeconds = 5;
  Forecast forecast;
  cluster.on_root([&] {
    try {
      miner.begin_round({}, [&](std::size_t count, const SetUpPiece& piece) {
        return spread_over(Cluster::alone(), count, piece, settings.hooks.wants_stop);
      });
    } catch (const Cancelled&) {
      throw Interrupted{};
    }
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
