#include <boost/archive/binary_iarchive.hpp>
#include <boost/archive/binary_oarchive.hpp>
#include <boost/serialization/map.hpp>
#include <boost/serialization/string.hpp>
#include <boost/serialization/vector.hpp>
#include <sstream>

#include "adit/engine/cluster/message.hpp"

namespace adit {

// clang-format off
template <class Archive>
void serialize(Archive& archive, Grade& grade, unsigned /*version*/) {
  archive & grade.score & grade.size;
}

template <class Archive>
void serialize(Archive& archive, Fork& fork, unsigned /*version*/) {
  archive & fork.id & fork.members & fork.member & fork.is_waiting;
}

template <class Archive>
void serialize(Archive& archive, Task& task, unsigned /*version*/) {
  archive & task.place & task.depth & task.fork & task.outer;
}

template <class Archive>
void serialize(Archive& archive, Tally& tally, unsigned /*version*/) {
  archive & tally.open_tasks & tally.running_tasks & tally.patterns & tally.sent & tally.received & tally.stop
          & tally.snapshots & tally.scores.counts & tally.scores.skipped & tally.scores.bound
          & tally.hold_up.slices & tally.hold_up.text & tally.lessons;
}

template <class Archive>
void serialize(Archive& archive, Message& message, unsigned /*version*/) {
  archive & message.type & message.from & message.order & message.tally & message.tasks & message.bound;
}
// clang-format on

namespace {

constexpr unsigned kBare = boost::archive::no_header | boost::archive::no_codecvt;

}  // namespace

std::string to_wire(const Message& message) {
  std::stringbuf buffer;
  boost::archive::binary_oarchive(buffer, kBare) << message;
  return std::move(buffer).str();
}

Message from_wire(std::string_view bytes) {
  std::stringbuf buffer{std::string(bytes)};
  Message message;
  boost::archive::binary_iarchive(buffer, kBare) >> message;
  return message;
}

}  // namespace adit
