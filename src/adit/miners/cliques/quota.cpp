#include "adit/miners/cliques/quota.hpp"

#include <atomic>

#include "adit/base/parallel.hpp"

namespace adit::cliques {
namespace {

class Countdown : public CliqueVisitor {
 public:
  Countdown(std::atomic<std::int64_t>& missing, std::uint64_t patience, const Context& context)
      : missing_(missing), patience_(patience), context_(context) {}

  bool visit(std::span<const std::uint32_t> /*clique*/) override { return --missing_ <= 0; }
  bool should_pause() override {
    context_.check_cancelled();
    return missing_ <= 0 || asked_++ >= patience_;
  }

 private:
  std::atomic<std::int64_t>& missing_;
  std::uint64_t patience_;
  std::uint64_t asked_ = 0;
  const Context& context_;
};

}  // namespace

Quota check_quota(const DegeneracyOrder& order, const Params& params, bool must_know, CliqueSearch& search,
                  const Context& context) {
  std::atomic<std::int64_t> missing = params.min_cliques;
  Countdown brief(missing, params.quota_patience, context);
  std::vector<CliqueStretch> left = search.run(order, params.min_clique_size, {}, brief);
  if (missing <= 0) return Quota::met;
  if (left.empty()) return Quota::missed;
  if (!must_know) return Quota::unknown;

  if (left.back().path.empty()) {
    const CliqueStretch first_vertices = left.back();
    left.pop_back();
    for (std::uint32_t first = first_vertices.begin; first < first_vertices.end; ++first) {
      left.push_back({{}, first, first + 1});
    }
  }
  std::atomic<std::size_t> next = 0;
  parallel_for(available_threads(), [&](std::size_t) {
    CliqueSearch own;
    Countdown patient(missing, UINT64_MAX, context);
    for (std::size_t i = next++; i < left.size() && missing > 0; i = next++) {
      own.run(order, params.min_clique_size, left[i], patient);
    }
  });
  return missing <= 0 ? Quota::met : Quota::missed;
}

}  // namespace adit::cliques
