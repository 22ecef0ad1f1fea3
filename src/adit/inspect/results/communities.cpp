#include "adit/inspect/results/json.hpp"
#include "adit/inspect/results/parse.hpp"

namespace adit::results {

template <>
CommunitySet parse(const Json& json) {
  return {json["labels"].texts(), json["vertex_count"].whole(), json["communities"].lists_of_texts()};
}

}  // namespace adit::results
