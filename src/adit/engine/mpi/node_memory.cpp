#include "adit/engine/mpi/node_memory.hpp"

#include <fcntl.h>
#include <sys/mman.h>
#include <sys/statvfs.h>
#include <unistd.h>

#include <cstdlib>

#include "adit/base/files.hpp"
#include "adit/engine/mpi/mpi_calls.hpp"

namespace adit::mpi {
namespace {

/// Pages are reserved now, as a missing one would raise SIGBUS later. MPI needs room there too.
bool reserve_pages(const File& file, std::size_t size) {
  constexpr std::size_t kLeftToMpi = std::size_t{32} << 20;
  struct statvfs disk {};
  if (::fstatvfs(file.descriptor(), &disk) != 0 || disk.f_bavail * disk.f_frsize < size + kLeftToMpi) return false;
  int error = EINTR;
  while (error == EINTR) error = ::posix_fallocate(file.descriptor(), 0, static_cast<off_t>(size));
  return error == 0;
}

struct NodeFile {
  File file;
  std::shared_ptr<char> memory;
};

/// Only its first `reserved` bytes have pages yet.
NodeFile map_on_node(std::size_t size, std::size_t reserved, MPI_Comm node) {
  int rank = 0;
  call(MPI_Comm_rank, node, &rank);
  // The file has a name only until all have opened it, so they meet first.
  complete(MPI_Ibarrier, node);
  std::string name = "/dev/shm/adit-XXXXXX";
  File file(rank == 0 ? ::mkostemp(name.data(), O_CLOEXEC) : -1, name);
  broadcast_bytes(name.data(), name.size(), 0, node);
  if (rank > 0) file = File(::open(name.c_str(), O_RDWR | O_CLOEXEC | O_NOFOLLOW), name);
  const bool is_open = minimum(file.descriptor() >= 0 ? 1 : 0, node) == 1;
  if (rank == 0 && file.descriptor() >= 0) ::unlink(name.c_str());
  if (!is_open || minimum(rank > 0 || reserve_pages(file, reserved) ? 1 : 0, node) == 0) return {};

  void* const start = ::mmap(nullptr, size, PROT_READ | PROT_WRITE, MAP_SHARED, file.descriptor(), 0);
  std::shared_ptr<char> memory;
  if (start != MAP_FAILED) memory = {static_cast<char*>(start), [size](char* mapped) { ::munmap(mapped, size); }};
  return {std::move(file), minimum(memory ? 1 : 0, node) == 1 ? memory : nullptr};
}

}  // namespace

std::shared_ptr<char> allocate_on_node(std::size_t size, MPI_Comm node) { return map_on_node(size, size, node).memory; }

std::shared_ptr<Shelf> shelf_on_node(std::size_t size, MPI_Comm node) {
  // MPI needs room there too.
  struct statvfs disk {};
  if (::statvfs("/dev/shm", &disk) == 0) size = std::min<std::size_t>(size, disk.f_bavail * disk.f_frsize / 2);
  size = static_cast<std::size_t>(minimum(static_cast<int>(size >> 20), node) + 1) << 20;
  NodeFile shared = map_on_node(size, Shelf::kHeadBytes, node);
  return shared.memory ? std::make_shared<Shelf>(std::move(shared.file), shared.memory, size) : nullptr;
}

}  // namespace adit::mpi
