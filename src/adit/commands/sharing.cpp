#include "adit/commands/sharing.hpp"

#include <unistd.h>

#include <array>

#include "adit/base/affinity.hpp"
#include "adit/base/bytes.hpp"
#include "adit/base/parallel.hpp"
#include "adit/base/text.hpp"
#include "adit/io/source/bytes.hpp"

namespace adit::commands {
namespace {

/// Where a rank runs.
struct Seat {
  Seat() { ::gethostname(host.data(), host.size()); }

  std::array<char, 72> host{};
  cpu_set_t cpus = own_cpus();
};

}  // namespace

void on_root_with_node(Cluster& cluster, const std::function<void()>& action) {
  const Seat own;
  cpu_set_t cpus = own.cpus;
  for (const std::string& bytes : cluster.gather(to_bytes(own))) {
    if (const auto other = from_bytes<Seat>(bytes); other.host == own.host) CPU_OR(&cpus, &cpus, &other.cpus);
  }
  const std::size_t threads = std::min<std::size_t>(available_threads() * cluster.ranks_on_node(), CPU_COUNT(&cpus));
  cluster.on_root([&] { threads > available_threads() ? with_threads_on(cpus, threads, action) : action(); });
}

SharedBytes share_beside(const Graph& graph, Cluster& cluster,
                         const std::function<std::vector<std::string_view>()>& make) {
  struct Stretch {
    std::uint64_t offset = 0;
    std::uint64_t size = 0;
  };
  const Array<char>& store = graph.origin.store;
  std::vector<std::string_view> copied;
  std::vector<Stretch> in_store;
  on_root_with_node(cluster, [&] { copied = make(); });
  for (std::string_view& piece : copied) {
    const auto offset = reinterpret_cast<std::uintptr_t>(piece.data()) - reinterpret_cast<std::uintptr_t>(store.data());
    in_store.push_back(offset < store.size() ? Stretch{offset, std::exchange(piece, {}).size()} : Stretch());
  }
  in_store = cluster.broadcast_all(in_store);
  SharedBytes shared = cluster.share([&] { return copied; });
  for (std::size_t i = 0; i < in_store.size(); ++i) {
    if (in_store[i].size > 0) shared.pieces[i] = {store.data() + in_store[i].offset, in_store[i].size};
  }
  shared.owner = std::make_shared<std::pair<std::shared_ptr<const void>, Array<char>>>(shared.owner, store);
  return shared;
}

void share_graph(Graph& graph, Cluster& cluster, const std::string& own_path) {
  if (cluster.ranks() == 1) return;
  if (graph.origin.store_path != own_path) graph.origin.store = {};
  graph.directed = cluster.broadcast_value(graph.directed);
  const std::size_t size = cluster.broadcast_value(graph.origin.store.size());
  // The others need not validate it, as they will compare checksums.
  cluster.together([&] {
    if (cluster.is_root() || size == 0) return;
    const Bytes bytes = read_bytes(own_path, printable(own_path));
    if (bytes.view.size() != size)
      throw InputError(printable(own_path), 0, "this store differs from rank 0's in size", kStaleCopy);
    graph.origin.store = {bytes.view, bytes.owner};
  });
  const SharedBytes shared = share_beside(graph, cluster, [&] {
    std::vector<std::string_view> pieces;
    for_each_array(graph, [&](std::string_view, const auto& array) { pieces.push_back(bytes_of(array)); });
    return pieces;
  });
  auto piece = shared.pieces.begin();
  for_each_array(graph, [&](std::string_view, auto& array) { array = array.of_bytes(*piece++, shared.owner); });
}

}  // namespace adit::commands
