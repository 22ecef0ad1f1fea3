#include "network.hpp"

#include <array>
#include <simgrid/s4u.hpp>
#include <string>
#include <vector>

namespace adit::simulate {
namespace {

namespace s4u = simgrid::s4u;

std::vector<std::array<s4u::Mailbox*, 3>> mailboxes;

s4u::Mailbox& mailbox(int rank, Lane lane) { return *mailboxes[rank][static_cast<std::size_t>(lane)]; }

}  // namespace

void run_ranks(int ranks, const Machine& machine, const std::function<void(int)>& body,
               const std::function<void()>& finish) {
  xbt_log_control_set("root.threshold:error");
  const s4u::Engine engine("adit-simulate");
  // Plain latency and bandwidth: the default model imitates TCP over a wide area.
  for (const char* setting : {"network/model:CM02", "network/TCP-gamma:0", "contexts/stack-size:128"}) {
    s4u::Engine::set_config(setting);
  }
  s4u::NetZone* const zone = s4u::create_star_zone("cluster");
  std::vector<s4u::Host*> hosts;
  for (int rank = 0; rank < ranks; ++rank) {
    const std::string name = std::to_string(rank);
    hosts.push_back(zone->create_host(name, 1e9)->seal());
    s4u::Link* const link = zone->create_split_duplex_link(name, machine.bandwidth)->set_latency(machine.latency / 2);
    zone->add_route(hosts.back()->get_netpoint(), nullptr, nullptr, nullptr,
                    {{link->seal(), s4u::LinkInRoute::Direction::UP}}, true);
  }
  zone->seal();
  mailboxes.resize(ranks);
  int running = ranks;
  for (int rank = 0; rank < ranks; ++rank) {
    const s4u::ActorPtr actor = s4u::Actor::create(std::to_string(rank), hosts[rank], [&, rank] {
      body(rank);
      if (--running == 0) finish();
    });
    for (std::size_t lane = 0; lane < mailboxes[rank].size(); ++lane) {
      mailboxes[rank][lane] = s4u::Mailbox::by_name(std::to_string(rank) + "/" + std::to_string(lane));
      // So that a message travels when it is sent, not when it is asked for.
      mailboxes[rank][lane]->set_receiver(actor);
    }
  }
  engine.run();
}

double now() { return s4u::Engine::get_clock(); }

void sleep_until(double time) {
  constexpr double kResolution = 1e-8;
  if (time > now()) s4u::this_actor::sleep_for(std::max(time - now(), kResolution));
}

void post(int to, Lane lane, Packet packet) {
  constexpr std::uint64_t kEnvelope = 64;
  const std::uint64_t bytes = packet.bytes + kEnvelope;
  const s4u::CommPtr transfer =
      mailbox(to, lane).put_init(std::make_unique<Packet>(std::move(packet)).release(), bytes);
  lane == Lane::merge ? transfer->start()->wait() : transfer->detach();
}

std::optional<Packet> poll(int rank, Lane lane) {
  return mailbox(rank, lane).ready() ? std::optional(await(rank, lane)) : std::nullopt;
}

Packet await(int rank, Lane lane) { return std::move(*mailbox(rank, lane).get_unique<Packet>()); }

}  // namespace adit::simulate
