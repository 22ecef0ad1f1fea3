#include "adit/io/store/store.hpp"

#include <unistd.h>

#include <ctime>
#include <functional>

#include "adit/base/atomic_file.hpp"
#include "adit/base/bytes.hpp"
#include "adit/io/store/crash_guard.hpp"
#include "adit/io/store/hdf5.hpp"
#include "scratch.hpp"

namespace adit {
namespace {

/// Has every static array: 1 and 2 are in graph g, and 1 is in graph h.
Graph graph_to_store() {
  return read_folder({{"vertices.csv", "graph,id,name,items\ng,1,Ann,a|b\ng,2,,b\nh,1,,\n"},
                      {"edges.csv", "graph,source,target,label\ng,1,2,x\ng,1,2,y\ng,2,1,x\n"}})
      .graph;
}

void write_store(const Graph& graph, const std::string& path) {
  AtomicFile file(path, {});
  write_store(graph, {}, [&](std::string_view bytes) { file.file().write(bytes); });
  file.commit();
}

class Store : public testing::Test {
 protected:
  void SetUp() override { write_store(graph_to_store(), path); }

  /// Starts from a sound store, and lets `change` make something else at `name`.
  void replace(const char* name, const std::function<void(hid_t)>& change) {
    SetUp();
    const Hdf5Handle file(H5Fopen(path.c_str(), H5F_ACC_RDWR, H5P_DEFAULT));
    H5Ldelete(*file, name, H5P_DEFAULT);
    change(*file);
  }

  void replace(const char* name, const std::vector<std::int64_t>& values, hid_t creation = H5P_DEFAULT,
               hsize_t claimed = 0) {
    replace(name, [&](hid_t file) {
      const hsize_t size = claimed > 0 ? claimed : values.size();
      const Hdf5Handle space(H5Screate_simple(1, &size, nullptr));
      const Hdf5Handle dataset(H5Dcreate2(file, name, H5T_STD_I16BE, *space, H5P_DEFAULT, creation, H5P_DEFAULT));
      ASSERT_TRUE(dataset.valid());
      if (claimed == 0) H5Dwrite(*dataset, H5T_NATIVE_INT64, H5S_ALL, H5S_ALL, H5P_DEFAULT, values.data());
    });
  }

  static Hdf5Handle in_compressed_chunks() {
    Hdf5Handle creation(H5Pcreate(H5P_DATASET_CREATE));
    const hsize_t chunk = 2;
    H5Pset_chunk(*creation, 1, &chunk);
    H5Pset_deflate(*creation, 4);
    return creation;
  }

  using Values = std::vector<std::int64_t>;
  Scratch folder;
  std::string path = folder.path("graph.h5");
};

TEST_F(Store, MapsWhatWasWritten) {
  const LoadedGraph loaded = read_graph(path);
  EXPECT_EQ(graph_checksum(loaded.graph), graph_checksum(graph_to_store()));
  EXPECT_LT(bytes_of(loaded.graph.edges.values).data() - loaded.graph.origin.store.data(),
            loaded.graph.origin.store.size());
  EXPECT_EQ(loaded.notes, Notes{});
  for_each_array(loaded.graph, [](const std::string& name, const auto& array) {
    EXPECT_EQ(reinterpret_cast<std::uintptr_t>(array.data()) % 64, 0U) << name;
  });
}

TEST_F(Store, KeepsAGraphWithoutEdges) {
  const Graph graph = read_content("t # 0\nv 0 a\n").graph;
  write_store(graph, path);
  EXPECT_EQ(graph_checksum(read_graph(path).graph), graph_checksum(graph));
}

TEST_F(Store, HasNoTimestamps) {
  const std::string first = File::open(path).read_all();
  const std::time_t then = std::time(nullptr);
  while (std::time(nullptr) == then) ::usleep(20'000);
  write_store(graph_to_store(), path);
  EXPECT_TRUE(File::open(path).read_all() == first);
}

TEST_F(Store, AFullDiskIsASystemError) { EXPECT_THROW(write_store(graph_to_store(), "/dev/full"), SystemError); }

TEST_F(Store, ConvertsAndTidiesForeignArrays) {
  replace("items/values", Values{1, 0, 1}, *in_compressed_chunks());
  EXPECT_EQ(graph_checksum(read_graph(path).graph), graph_checksum(graph_to_store()));
  replace("edges/labels", Values{1, 1, 0});
  EXPECT_EQ(edges_of(read_graph(path).graph), (Lines{"1>2:y", "2>1:x"}));
  replace("edges/targets", Values{1, 0, 0});
  EXPECT_TRUE(has_note(read_graph(path), "dropped 1 self-loop"));
}

TEST_F(Store, RefusesUnsoundArrays) {
  const auto with = [&](const char* name, const Values& values, const std::string& fault) {
    replace(name, values);
    return is_refused(path, fault);
  };
  EXPECT_TRUE(with("edges/targets", {1, 2, 0}, "edges/targets holds 2, which is outside [0, 2)"));
  EXPECT_TRUE(with("edges/targets", {1, -1, 0}, "negative"));
  EXPECT_TRUE(with("edges/offsets", {0, 9, 3, 3}, "edges/offsets does not rise"));
  EXPECT_TRUE(with("edges/offsets", {0, 3}, "edges/offsets has 2 values, not 4"));
  EXPECT_TRUE(with("edges/labels", {0, 1}, "edges/labels has 2 values"));
  EXPECT_TRUE(with("edges/labels", {0, 2, 0}, "edges/labels holds 2"));
  EXPECT_TRUE(with("items/values", {0, 2, 1}, "items/values holds 2"));
  EXPECT_TRUE(with("items/names/offsets", {0, 0, 0, 2}, "items/names lists '' twice"));
  EXPECT_TRUE(with("items/names/bytes", {97, 98}, "does not hold bytes"));
  EXPECT_TRUE(with("graphs/offsets", {0, 3, 3}, "vertices/ids lists '1' twice"));
  EXPECT_TRUE(with("graphs/offsets", {0, 2, 4}, "graphs/offsets does not rise"));
}

TEST_F(Store, BelievesNoSizeThatTheFileCannotHold) {
  replace("edges/targets", Values{}, H5P_DEFAULT, 1ULL << 40);
  EXPECT_TRUE(is_refused(path, "more than the file holds"));
  replace("edges/targets", Values{}, *in_compressed_chunks(), 1ULL << 30);
  EXPECT_TRUE(is_refused(path, "more than the file holds"));
}

TEST_F(Store, ReadsNoOtherFile) {
  const std::string other = folder.path("other.h5");
  write_store(graph_to_store(), other);
  replace("edges",
          [&](hid_t file) { H5Lcreate_external(other.c_str(), "edges", file, "edges", H5P_DEFAULT, H5P_DEFAULT); });
  EXPECT_TRUE(is_refused(path, "edges is a link"));
  const Hdf5Handle creation(H5Pcreate(H5P_DATASET_CREATE));
  H5Pset_external(*creation, other.c_str(), 0, 6);
  replace("edges/targets", Values{}, *creation, 3);
  EXPECT_TRUE(is_refused(path, "other files"));
}

TEST_F(Store, RefusesANewerVersionAndOtherHdf5) {
  {
    const Hdf5Handle file(H5Fopen(path.c_str(), H5F_ACC_RDWR, H5P_DEFAULT));
    const int version = 7;
    H5Awrite(*Hdf5Handle(H5Aopen(*file, "version", H5P_DEFAULT)), H5T_NATIVE_INT, &version);
  }
  EXPECT_TRUE(is_refused(path, "format version 7"));
  H5Fclose(H5Fcreate(path.c_str(), H5F_ACC_TRUNC, H5P_DEFAULT, H5P_DEFAULT));
  EXPECT_TRUE(is_refused(path, "not a graph"));
}

TEST_F(Store, RefusesACutFile) {
  const std::string whole = File::open(path).read_all();
  for (const std::size_t size : {std::size_t{8}, whole.size() / 2, whole.size() - 1}) {
    EXPECT_TRUE(is_refused(folder.write("cut.h5", whole.substr(0, size)), "cut short"));
  }
}

class DynamicStore : public Store {
 protected:
  void SetUp() override { write_store(graph, path); }

  /// Has every dynamic array.
  const Graph graph = read_folder({{"vertices.csv", "time,id,x,items\n1,a,5,p|q\n1,b,,\n2,a,6,q\n"},
                                   {"edges.csv", "time,source,target\n1,a,b\n2,a,b\n"},
                                   {"hierarchy.csv", "child,parent\nx,g\n"}})
                          .graph;
};

TEST_F(DynamicStore, MapsWhatWasWritten) {
  const LoadedGraph loaded = read_graph(path);
  EXPECT_EQ(graph_checksum(loaded.graph), graph_checksum(graph));
  EXPECT_LT(bytes_of(loaded.graph.edges.values).data() - loaded.graph.origin.store.data(),
            loaded.graph.origin.store.size());
  EXPECT_EQ(loaded.notes, Notes{});
}

TEST_F(DynamicStore, KeepsAGraphWithoutRows) {
  const Graph bare = read_content("time,source,target\n1,a,b\n").graph;
  write_store(bare, path);
  EXPECT_EQ(graph_checksum(read_graph(path).graph), graph_checksum(bare));
}

TEST_F(DynamicStore, TakesAnotherHierarchy) {
  const std::string tree = folder.write("tree.csv", "child,parent\nx,h\n");
  EXPECT_EQ(hierarchy_of(read_graph(path, {.hierarchy_path = tree}).graph), (Lines{"x<h", "h"}));
}

TEST_F(DynamicStore, TidiesEdgesByTime) {
  replace("snapshots/edge_times", Values{1, 0});
  EXPECT_EQ(graph_checksum(read_graph(path).graph), graph_checksum(graph));
  replace("snapshots/edge_times", [](hid_t) {});
  EXPECT_EQ(edges_of(read_graph(path).graph), Lines{"a>b"});
}

TEST_F(DynamicStore, RefusesUnsoundArrays) {
  const auto with = [&](const std::string& name, const Values& values, const std::string& fault) {
    replace(name.c_str(), values);
    return is_refused(path, fault);
  };
  EXPECT_TRUE(with("snapshots/times/offsets", {0, 1, 3}, "snapshots/times/offsets does not rise"));
  EXPECT_TRUE(with("snapshots/edge_times", {0}, "snapshots/edge_times has 1 value, not 2"));
  EXPECT_TRUE(with("snapshots/edge_times", {0, 2}, "snapshots/edge_times holds 2"));
  EXPECT_TRUE(with("snapshots/rows/offsets", {0, 3}, "snapshots/rows/offsets has 2 values, not 3"));
  EXPECT_TRUE(with("snapshots/rows/vertices", {0, 2, 0}, "snapshots/rows/vertices holds 2"));
  EXPECT_TRUE(with("snapshots/rows/vertices", {1, 1, 0}, "snapshots/rows/vertices does not ascend"));
  EXPECT_TRUE(with("snapshots/cells", {1, 0}, "snapshots/cells has 2 values, not 3"));
  EXPECT_TRUE(with("snapshots/cells", {1, 0, 3}, "snapshots/cells holds 3"));
  EXPECT_TRUE(with("snapshots/values/offsets", {0, 1, 1, 2}, "does not start with the empty string"));
  EXPECT_TRUE(with("snapshots/values/offsets", {0, 0, 0, 2}, "snapshots/values lists '' twice"));
  EXPECT_TRUE(with("snapshots/items/offsets", {0, 2, 3}, "snapshots/items/offsets has 3 values, not 4"));
  EXPECT_TRUE(with("snapshots/items/values", {0, 2, 1}, "snapshots/items/values holds 2"));
  EXPECT_TRUE(with("hierarchy/parents", {1}, "hierarchy/parents has 1 value, not 2"));
  EXPECT_TRUE(with("hierarchy/parents", {2, 1}, "hierarchy/parents holds 2"));
  EXPECT_TRUE(with("hierarchy/parents", {1, 0}, "makes 'x' its own ancestor"));
  replace("snapshots/times", [](hid_t) {});
  EXPECT_TRUE(is_refused(path, "snapshots/times lists no time"));
}

TEST_F(DynamicStore, RefusesWhatOnlyAStaticGraphHas) {
  const auto with = [&](const std::function<void(Graph&)>& change, const std::string& fault) {
    Graph changed = graph;
    change(changed);
    write_store(changed, path);
    return is_refused(path, fault);
  };
  using Numbers = std::vector<std::uint32_t>;
  using Offsets = std::vector<std::uint64_t>;
  EXPECT_TRUE(with([](Graph& own) { own.directed = true; }, "snapshots are undirected"));
  EXPECT_TRUE(with([](Graph& own) { own.items = {Offsets{0, 1, 1}, Numbers{0}}; }, "items/values has no place"));
  EXPECT_TRUE(with([](Graph& own) { own.edge_labels = Numbers{0, 0}; }, "has no place"));
  const auto split = [](Graph& own) {
    own.graph_offsets = Offsets{0, 1, 2};
    own.graph_names = own.vertex_ids;
  };
  EXPECT_TRUE(with(split, "graphs/offsets has no place"));
}

TEST(StoreDeathTest, ACrashInsideTheLibraryBecomesAnError) {
  GTEST_FLAG_SET(death_test_style, "threadsafe");
  const auto crash = [](int signal) {
    const CrashGuard guard("this file is damaged", 60);
    std::raise(signal);
  };
  EXPECT_EXIT(crash(SIGSEGV), testing::ExitedWithCode(2), "this file is damaged");
  EXPECT_EXIT(crash(SIGFPE), testing::ExitedWithCode(2), "this file is damaged");
  { const CrashGuard ended("", 60); }
  EXPECT_EXIT(std::abort(), testing::KilledBySignal(SIGABRT), "");
}

}  // namespace
}  // namespace adit
