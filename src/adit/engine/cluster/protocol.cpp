#include "adit/engine/cluster/protocol.hpp"

#include <algorithm>
#include <iterator>

namespace adit {
namespace {

void add_to(Tally& sum, Tally part) {
  sum.open_tasks += part.open_tasks;
  sum.running_tasks += part.running_tasks;
  sum.patterns += part.patterns;
  sum.sent += part.sent;
  sum.received += part.received;
  sum.stop = std::max(sum.stop, part.stop);
  sum.scores.add(part.scores);
  // Every rank reads all of them, so on many ranks only some get through.
  constexpr std::size_t kLessonBytes = 128 << 10;
  if (sum.lessons.size() < kLessonBytes) sum.lessons += part.lessons;
  if (part.hold_up.slices > sum.hold_up.slices) sum.hold_up = std::move(part.hold_up);
  std::ranges::move(part.snapshots, std::back_inserter(sum.snapshots));
}

}  // namespace

Protocol::Protocol(int rank, int ranks, const ProtocolSettings& settings, Host& host)
    : rank_(rank),
      settings_(settings),
      host_(host),
      stealing_(rank, ranks, host),
      children_(RankTree::children(rank, ranks)) {}

void Protocol::receive(Message message, double now) {
  if (message.type == Message::Type::wave) {
    bound_ = message.bound;
    host_.learn(lessons_ = std::move(message.tally.lessons));
    begin_wave(message.order, now);
  } else if (message.type == Message::Type::report) {
    add_to(wave_->tally, std::move(message.tally));
    --wave_->missing_reports;
  } else if (!finished_) {
    stealing_.receive(std::move(message));
  }
}

void Protocol::tick(double now) {
  if (finished_) return;
  if (rank_ == 0 && !wave_) {
    last_checkpoint_ = now;
    begin_wave(Order::work, now);
  }
  stealing_.tick();
  report_if_ready(now);
  // A second look lets a lone rank confirm the end without sleeping in between.
  report_if_ready(now);
}

void Protocol::begin_wave(Order order, double now) {
  Message wave{.type = Message::Type::wave, .from = rank_, .order = order, .bound = bound_};
  wave.tally.lessons = lessons_;
  for (const int child : children_) host_.send(child, wave);
  host_.raise(bound_);
  if (order == Order::finish) {
    finished_ = true;
    return;
  }
  stealing_.set_frozen(order != Order::work);
  wave_ = Wave{order, now, children_.size(), {}};
  if (order == Order::halt) host_.halt();
  if (order == Order::save) wave_->tally.snapshots.push_back(host_.snapshot());
}

void Protocol::report_if_ready(double now) {
  if (!wave_ || wave_->missing_reports > 0) return;
  Tally own = host_.status();
  const Order order = wave_->order;
  const bool working =
      order == Order::work && own.open_tasks > 0 && std::max(own.stop, wave_->tally.stop) == Stop::none;
  const bool winding_up = order == Order::halt && own.running_tasks > 0;
  if ((working || winding_up) && now < wave_->started + kPatience) return;

  own.scores = host_.scores();
  own.hold_up = host_.hold_up();
  own.lessons = host_.take_lessons();
  own.sent = stealing_.sent();
  own.received = stealing_.received();
  Tally tally = std::move(wave_->tally);
  add_to(tally, std::move(own));
  wave_.reset();
  if (rank_ == 0) {
    begin_wave(next_order(order, std::move(tally), now), now);
  } else {
    host_.send(RankTree::parent(rank_), {.type = Message::Type::report, .from = rank_, .tally = std::move(tally)});
  }
}

Order Protocol::next_order(Order last, Tally tally, double now) {
  stop_ = std::max(stop_, tally.stop);
  if (tally.patterns >= settings_.max_patterns) stop_ = std::max(stop_, Stop::max_patterns);
  const bool none_in_flight = tally.sent == tally.received;
  const bool over = overall_.open_tasks == 0 && overall_.received == tally.sent;
  std::vector<std::string> snapshots = std::move(tally.snapshots);
  host_.learn(lessons_ = std::move(tally.lessons));
  overall_ = std::move(tally);
  bound_ = std::min(bound_, host_.bound_for(overall_.scores));

  const bool saving = settings_.checkpoint_seconds > 0 && stop_ != Stop::failure;
  if (last == Order::save) {
    if (saving) host_.commit(std::move(snapshots));
    last_checkpoint_ = now;
    if (halted_) return Order::finish;
  }
  if (last == Order::halt && none_in_flight && overall_.running_tasks == 0) {
    halted_ = true;
    return saving ? Order::save : Order::finish;
  }
  // A run that is over saves too, so that a failure while it writes its output does not cost the search.
  if (stop_ != Stop::none || (over && saving)) return Order::halt;
  if (over) return Order::finish;
  if (last == Order::halt) return Order::halt;
  if (last == Order::hold) return none_in_flight ? Order::save : Order::hold;
  const bool due = saving && last == Order::work && now >= last_checkpoint_ + settings_.checkpoint_seconds;
  return due ? Order::hold : Order::work;
}

double poll_interval(double quiet_seconds, bool busy) {
  // Answers follow questions closely, so look often at first. On a busy rank each look interrupts a worker.
  return busy ? std::clamp(quiet_seconds / 16, 250e-6, 2e-3) : std::clamp(quiet_seconds / 32, 20e-6, 1e-3);
}

}  // namespace adit
