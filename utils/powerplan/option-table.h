// SPDX-License-Identifier: GPL-2.0-only

#ifndef POWERASSIGN_OPTION_TABLE_H
#define POWERASSIGN_OPTION_TABLE_H

#include <string>
#include <string_view>
#include <vector>

namespace ns3::powerassign
{

struct Option
{
    std::string_view name;
    std::string_view value; ///< Empty for a flag. Alternatives are joined by '|'.
    std::string_view fallback;
    /// Words, joined by '|', that must hold: commands, problems or "generated". A space means and.
    std::string_view scope;
    std::string_view help;
    std::string_view member{}; ///< What the library's messages call it.
};

/// Every option of powerplan, in the order of its help.
const std::vector<Option>& GetOptionTable();

/// A message of the library, with flags in place of the C++ options that it names.
std::string NameFlags(std::string text);

} // namespace ns3::powerassign

#endif // POWERASSIGN_OPTION_TABLE_H
