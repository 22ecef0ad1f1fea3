#pragma once

#include <string>
#include <string_view>

namespace adit {

/// The record of a JSON object, with every digit of its numbers. Throws Malformed.
std::string pack_json(std::string_view json);

}  // namespace adit
