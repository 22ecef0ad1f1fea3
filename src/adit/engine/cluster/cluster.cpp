#include "adit/engine/cluster/cluster.hpp"

#include <new>
#include <system_error>

#include "adit/base/diagnostic.hpp"

namespace adit {

SharedFailure describe(const std::exception_ptr& error) {
  try {
    std::rethrow_exception(error);
  } catch (const Interrupted&) {
    return {75, "interrupted before the patterns were written"};
  } catch (const InputError& bad_input) {
    return {2, bad_input.what()};
  } catch (const std::bad_alloc&) {
    return {
        1, "out of memory; set `memory` below what the machine allows, raise the thresholds, or use a larger node"_msg};
  } catch (const std::logic_error& fault) {
    return {1, std::string("internal error: ") + fault.what() + "; please report it with the command and the input"};
  } catch (const std::exception& other) {
    return {1, other.what()};
  }
}

void Cluster::together(const std::function<void()>& action) {
  if (ranks() == 1) return action();
  SharedFailure failure;
  bool failed = false;
  try {
    action();
  } catch (const SharedFailure&) {
    // From a call within the action, so the others know already.
    throw;
  } catch (...) {
    failure = describe(std::current_exception());
    failed = true;
  }
  const int first = transport_->minimum(failed ? rank() : ranks());
  if (first == ranks()) return;
  const std::string told = transport_->broadcast(first, static_cast<char>(failure.exit_code) + failure.message);
  const std::string where = first == 0 ? "" : " (on rank " + std::to_string(first) + ")";
  throw SharedFailure{told[0], told.substr(1) + where};
}

void Cluster::on_root(const std::function<void()>& action) {
  together([&] {
    if (is_root()) action();
  });
}

std::string Cluster::broadcast(std::string bytes) {
  if (ranks() == 1) return bytes;
  return transport_->broadcast(0, std::move(bytes));
}

std::vector<std::string> Cluster::gather(const std::string& bytes) {
  if (ranks() == 1) return {bytes};
  std::string padded = to_bytes(bytes.size()) + bytes;
  padded.resize(static_cast<std::size_t>(-transport_->minimum(-static_cast<int>(padded.size()))));
  std::vector<std::string> all = transport_->gather(padded);
  for (std::string& each : all)
    each = each.substr(sizeof(std::size_t), from_bytes<std::size_t>(each.substr(0, sizeof(std::size_t))));
  return all;
}

std::string Cluster::pool(std::string bytes, int senders) {
  for (int from = 1; is_root() && from < senders; ++from) bytes += transport_->await(from, Channel::merge);
  if (!is_root() && rank() < senders) transport_->post(0, Channel::merge, bytes), transport_->await_delivery(0);
  return broadcast(std::move(bytes));
}

std::string Cluster::scatter(std::vector<std::string> parts) {
  constexpr std::size_t kInFlight = 16;
  if (!is_root()) return transport_->await(0, Channel::merge);
  for (int to = 1; to < ranks(); ++to) {
    transport_->post(to, Channel::merge, std::move(parts[to]));
    transport_->await_delivery(to + 1 < ranks() ? kInFlight : 0);
  }
  return std::move(parts[0]);
}

SharedBytes Cluster::share(const std::function<std::vector<std::string_view>()>& make) {
  std::vector<std::string_view> pieces;
  on_root([&] { pieces = make(); });
  pieces.resize(broadcast_value(pieces.size()));
  return transport_->share(pieces);
}

}  // namespace adit
