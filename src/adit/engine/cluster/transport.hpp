#pragma once

#include <functional>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "adit/base/bytes.hpp"
#include "adit/base/shelf.hpp"

namespace adit {

enum class Channel { protocol, merge };

/// Moves bytes between ranks, from one thread. Waiting sleeps: it never spins on a core. A failure of
/// the network ends every rank with exit 1, as they could not agree on anything else.
class Transport {
 public:
  static constexpr int kAnyRank = -1;

  using Take = std::function<void(std::string_view)>;

  virtual ~Transport() = default;

  [[nodiscard]] virtual int rank() const = 0;
  [[nodiscard]] virtual int ranks() const = 0;
  [[nodiscard]] virtual int ranks_on_node() const = 0;

  /// A rank that is not heard for this long is taken for lost, which ends the run.
  virtual void allow_silence(double seconds) = 0;

  /// Returns at once.
  virtual void post(int to, Channel channel, std::string bytes) = 0;
  /// Waits until at most `allowed` posted messages have yet to be received.
  virtual void await_delivery(std::size_t allowed) = 0;
  /// The same, but meanwhile it takes what comes from any rank, so that ranks can all send to each other.
  virtual void await_delivery(std::size_t allowed, Channel channel, const Take& take) = 0;
  virtual std::optional<std::string> poll(int from, Channel channel) = 0;
  virtual std::string await(int from, Channel channel) = 0;

  // Every rank must call each of these.
  /// Takes messages until none is in flight anywhere.
  virtual void drain(Channel channel, const Take& take) = 0;
  virtual int minimum(int value) = 0;
  virtual std::string broadcast(int from, std::string bytes) = 0;
  /// One entry a rank on rank 0; nothing elsewhere. All must be of one size.
  virtual std::vector<std::string> gather(const std::string& bytes) = 0;
  /// Copies rank 0's pieces to every node, once a node, each aligned for any type.
  virtual SharedBytes share(std::span<const std::string_view> pieces) = 0;
  /// For the ranks of this node, with `bytes` for each. Null if it has only one, or no memory to share.
  virtual std::shared_ptr<Shelf> open_shelf(std::size_t bytes) = 0;
};

/// `report` gets the last words of a run that cannot go on.
std::unique_ptr<Transport> connect_by_mpi(void (*report)(std::string_view));
/// The name and version of the library that is loaded.
std::string mpi_version();

}  // namespace adit
