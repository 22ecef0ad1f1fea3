#pragma once

#include <mpi.h>

#include <cstddef>
#include <memory>
#include "adit/base/shelf.hpp"

namespace adit::mpi {

/// Memory that the ranks of `node` all see, aligned to a page. Null on all of them if it cannot be had. Each must call
/// this. It is a nameless file in /dev/shm: MPI's shared windows fail with the one-sided components that many sites
/// choose.
std::shared_ptr<char> allocate_on_node(std::size_t size, MPI_Comm node);

/// Likewise. It holds `size` bytes at most, and takes memory only as it fills.
std::shared_ptr<Shelf> shelf_on_node(std::size_t size, MPI_Comm node);

}  // namespace adit::mpi
