#include "adit/engine/schedule/trace.hpp"

#include <algorithm>
#include <array>
#include <numeric>
#include <utility>

#include "adit/base/bytes.hpp"
#include "adit/base/diagnostic.hpp"
#include "adit/base/files.hpp"
#include "adit/errors.hpp"

namespace adit {
namespace {

struct TraceHeader {
  std::array<char, 8> magic{'A', 'D', 'I', 'T', 'T', 'R', 'E', 'E'};
  std::uint32_t version = 3;
  std::uint32_t roots = 0;
  std::uint64_t tasks = 0;
  double prepare_seconds = 0;
  double merge_seconds = 0;
};

/// Follows the header from version 3 on.
struct TraceSizes {
  std::uint64_t forks = 0;
  double spread_seconds = 0;
  std::uint64_t spread_pieces = 0;
  std::uint64_t file_bytes = 0;
};

struct TracedFork {
  std::uint32_t continuation;
  std::uint32_t parts;
};

static_assert(sizeof(TraceHeader) == 40 && sizeof(TracedTask) == 32);

std::uint32_t traced_number(std::uint64_t number) {
  if (number > UINT32_MAX) throw SystemError("the run is too large for `record-tasks`; record a shorter one"_msg);
  return static_cast<std::uint32_t>(number);
}

/// Whether each task but the roots is the child of one earlier task, and each fork is of its own siblings.
bool is_tree(const Trace& trace) {
  std::vector<bool> has_place(trace.tasks.size(), false);
  if (trace.roots > trace.tasks.size()) return false;
  std::fill_n(has_place.begin(), trace.roots, true);
  for (std::size_t id = 0; id < trace.tasks.size(); ++id) {
    const TracedTask& task = trace.tasks[id];
    const std::uint64_t end = std::uint64_t{task.first_child} + task.children;
    if (!has_place[id] || end > trace.tasks.size() || !(task.seconds >= 0 && task.rebuild_seconds >= 0)) return false;
    for (std::uint64_t child = task.first_child; child < end; ++child) {
      if (has_place[child]) return false;
      has_place[child] = true;
    }
    std::uint64_t free = task.first_child;
    for (auto fork = trace.forks.lower_bound(task.first_child); fork != trace.forks.end() && fork->first < end;
         ++fork) {
      if (fork->first < std::exchange(free, std::uint64_t{fork->first} + fork->second + 1) || free > end) return false;
    }
  }
  return true;
}

}  // namespace

void Trace::add(std::uint64_t serial, const Task& task, std::uint64_t first_child, Context& context, double seconds,
                double rebuild_seconds) {
  const std::vector<Task>& children = context.children();
  // Pages that are never touched cost nothing, whereas growing would stall a task and so falsify its time.
  tasks.reserve(std::size_t{1} << 25);
  tasks.resize(traced_number(std::max({tasks.size(), serial + 1, first_child + children.size()})));
  for (std::size_t i = 0; i < children.size(); ++i) {
    tasks[first_child + i].depth = children[i].depth;
    if (children[i].fork.is_waiting) forks[traced_number(first_child + i)] = children[i].fork.members - 1;
    const bool shared = i > 0 && children[i].cache == children[i - 1].cache;
    tasks[first_child + i].cache = shared ? tasks[first_child + i - 1].cache : traced_number(first_child + i);
    // A thief keeps what it rebuilt last, which serves a whole subtree if tasks hand their cache on.
    if (task.cache && children[i].cache == task.cache) tasks[first_child + i].cache = tasks[serial].cache;
  }
  // Without a cache the task paid for its own rebuild, and `seconds` includes that.
  tasks[serial] = {task.depth,
                   traced_number(first_child),
                   traced_number(children.size()),
                   tasks[serial].cache,
                   traced_number(task.place.size()),
                   traced_number(context.records().size()),
                   static_cast<float>(seconds),
                   static_cast<float>(rebuild_seconds)};
}

double Trace::search_seconds() const {
  return std::accumulate(tasks.begin(), tasks.end(), 0.0,
                         [](double sum, const auto& task) { return sum + task.seconds; });
}

std::string encode_trace(const Trace& trace) {
  std::string bytes = to_bytes(TraceHeader{.roots = trace.roots,
                                           .tasks = trace.tasks.size(),
                                           .prepare_seconds = trace.prepare_seconds,
                                           .merge_seconds = trace.merge_seconds});
  bytes += to_bytes(TraceSizes{trace.forks.size(), trace.spread_seconds, trace.spread_pieces, trace.file_bytes});
  bytes += bytes_of<TracedTask>(trace.tasks);
  std::vector<TracedFork> forks;
  for (const auto& [continuation, parts] : trace.forks) forks.push_back({continuation, parts});
  return bytes += bytes_of<TracedFork>(forks);
}

std::vector<Trace> read_traces(const std::string& path) {
  const auto require = [&](bool sound, std::string_view cause) {
    if (!sound) throw InputError(path, 0, cause, "record one with a miner's --record-tasks");
  };
  const File file = File::open(path);
  std::uint64_t at = 0;
  const auto read = [&]<class T>(std::uint64_t count, std::string_view cause) {
    require(count <= (file.size() - at) / sizeof(T), cause);
    std::vector<T> values(count);
    file.read_at(std::exchange(at, at + count * sizeof(T)), reinterpret_cast<char*>(values.data()), count * sizeof(T));
    return values;
  };
  constexpr std::string_view kCut = "the task tree is cut short or damaged";
  std::vector<Trace> traces;
  do {
    const TraceHeader header = read.operator()<TraceHeader>(1, traces.empty() ? "this is not a task tree" : kCut)[0];
    require(header.magic == TraceHeader().magic, traces.empty() ? "this is not a task tree" : kCut);
    require(header.version <= TraceHeader().version, "this task tree is from a later Adit");
    TraceSizes sizes = header.version < 3 ? TraceSizes() : read.operator()<TraceSizes>(1, kCut)[0];
    Trace& trace = traces.emplace_back(Trace{header.roots, header.prepare_seconds, header.merge_seconds,
                                             sizes.spread_seconds, sizes.spread_pieces, sizes.file_bytes});
    trace.tasks = read.operator()<TracedTask>(header.tasks, kCut);
    if (header.version == 2) sizes.forks = (file.size() - at) / sizeof(TracedFork);
    for (const TracedFork& fork : read.operator()<TracedFork>(sizes.forks, kCut))
      trace.forks[fork.continuation] = fork.parts;
    require(is_tree(trace), "the task tree is damaged");
  } while (at < file.size());
  return traces;
}

}  // namespace adit
