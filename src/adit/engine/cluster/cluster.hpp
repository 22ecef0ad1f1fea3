#pragma once

#include <exception>
#include <functional>
#include <memory>
#include <string>

#include "adit/engine/cluster/transport.hpp"
#include "adit/errors.hpp"

namespace adit {

/// An error that every rank knows of, so that all end alike and one reports it.
struct SharedFailure {
  int exit_code = 1;
  std::string message;
};

/// The user has asked twice for a stop.
struct Interrupted {};

/// The search has stopped itself at EngineSettings::memory_limit.
struct MemoryLimitError : SystemError {
  using SystemError::SystemError;
};

SharedFailure describe(const std::exception_ptr& error);

/// The processes of a run: one, or those that a launcher started.
class Cluster {
 public:
  /// A lone process.
  Cluster() = default;
  explicit Cluster(std::unique_ptr<Transport> transport) : transport_(std::move(transport)) {}

  /// It has no state, so all may share it.
  static Cluster& alone() {
    static Cluster only;
    return only;
  }

  [[nodiscard]] int rank() const { return transport_ ? transport_->rank() : 0; }
  [[nodiscard]] int ranks() const { return transport_ ? transport_->ranks() : 1; }
  [[nodiscard]] int ranks_on_node() const { return transport_ ? transport_->ranks_on_node() : 1; }
  [[nodiscard]] bool is_root() const { return rank() == 0; }
  [[nodiscard]] bool is_launched() const { return transport_ != nullptr; }
  /// Only where there are several ranks.
  Transport& transport() { return *transport_; }

  // Every rank must call each of these.
  /// Runs `action`. If it throws on any rank, all throw the SharedFailure of the lowest such rank. A lone rank
  /// passes on the exception itself. An action may itself make these calls.
  void together(const std::function<void()>& action);
  /// The same, but only rank 0 runs `action`.
  void on_root(const std::function<void()>& action);
  /// Rank 0's bytes.
  std::string broadcast(std::string bytes);
  template <class T>
  T broadcast_value(const T& value) {
    return from_bytes<T>(broadcast(to_bytes(value)));
  }
  template <class T>
  std::vector<T> broadcast_all(const std::vector<T>& values) {
    return values_from<T>(broadcast(std::string(bytes_of<T>(values))));
  }
  std::vector<std::string> gather(const std::string& bytes);
  /// All get the bytes of the first `senders` ranks, end to end.
  std::string pool(std::string bytes, int senders);
  /// This rank's entry among rank 0's `parts`.
  std::string scatter(std::vector<std::string> parts);
  /// Runs `make` on rank 0, and copies its pieces to each node. Only where there are several ranks.
  SharedBytes share(const std::function<std::vector<std::string_view>()>& make);

 private:
  std::unique_ptr<Transport> transport_;
};

}  // namespace adit
