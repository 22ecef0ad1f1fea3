#include "adit/io/store/store.hpp"

#include <fmt/format.h>

#include "adit/errors.hpp"
#include "adit/graph/validate.hpp"
#include "adit/io/store/crash_guard.hpp"
#include "adit/io/store/hdf5_file.hpp"

namespace adit {
namespace {

void check_format(const Hdf5File& store) {
  if (store.text_attribute("format") != kStoreFormat) {
    store.fail(fmt::format("this HDF5 file is not a graph: its attribute 'format' is not '{}'", kStoreFormat));
  }
  const std::int64_t version = store.integer_attribute("version").value_or(0);
  if (version < 1) store.fail("the attribute 'version' is not a positive integer");
  if (version > kStoreVersion) {
    store.fail(fmt::format("this store has format version {}, and this Adit reads up to {}", version, kStoreVersion),
               "use a newer Adit, or import the graph again with this one");
  }
}

Graph read_arrays(const InputFile& file, const Bytes& bytes) {
  const Hdf5File store(file, bytes);
  check_format(store);
  const std::int64_t directed = store.integer_attribute("directed").value_or(-1);
  if (directed != 0 && directed != 1) store.fail("the attribute 'directed' is not 0 or 1");
  Graph graph{.directed = directed == 1};
  const auto read = [&]<class T>(const std::string& path, Array<T>& array) { array = store.array<T>(path); };
  for_each_array(graph, read);
  for_each_saved_array(graph.origin.saved_order, read);
  return graph;
}

}  // namespace

bool is_store(std::string_view bytes) {
  if (bytes.starts_with("\x89HDF")) return true;
  // A user block of 512 bytes, or twice that and so on, may come first.
  for (std::size_t at = 512; at < bytes.size(); at *= 2) {
    if (bytes.substr(at).starts_with("\x89HDF\r\n\x1A\n")) return true;
  }
  return false;
}

LoadedGraph read_store(const InputFile& file, const Bytes& bytes, std::string_view crash_prefix) {
  const InputError damaged(file.name, 0, "this HDF5 file is damaged", "copy it again, or import the graph again");
  // Ample even for data that unpacks to a thousand times its size.
  const auto cpu_seconds = static_cast<long>(3 + bytes.view.size() / 200'000);
  std::optional<CrashGuard> guard;
  if (!crash_prefix.empty()) guard.emplace(fmt::format("{}{}\n", crash_prefix, damaged.what()), cpu_seconds);
  if (!guard && !survives([&] { read_arrays(file, bytes); }, cpu_seconds)) throw InputError(damaged);
  LoadedGraph loaded{read_arrays(file, bytes), "HDF5"};
  guard.reset();
  validate_and_tidy(loaded.graph, file.name, loaded.notes);
  // Standard input is another file in each process.
  if (bytes.mapped && file.path != "-" && !file.path.starts_with("/dev/"))
    loaded.graph.origin.store_path = file.path, loaded.graph.origin.store = {bytes.view, bytes.owner};
  return loaded;
}

}  // namespace adit
