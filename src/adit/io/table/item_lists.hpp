#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace adit {

/// The items of a cell: a|b, or a list as Python and JSON write it. None is empty.
void split_items(std::string_view cell, std::vector<std::string>& items);

/// The elements of a value that GEXF types as a list: a|b, a;b, a,b or [a, b].
void split_list(std::string_view value, std::vector<std::string>& items);

}  // namespace adit
