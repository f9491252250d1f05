// SPDX-License-Identifier: GPL-2.0-only

#ifndef POWERASSIGN_OPTION_TABLE_H
#define POWERASSIGN_OPTION_TABLE_H

#include <string>
#include <vector>

namespace ns3::powerassign
{

struct Option
{
    std::string name;
    std::string value; ///< Empty for a flag. Alternatives are joined by '|'.
    std::string fallback;
    /// Words, joined by '|', that must hold: commands, problems or "generated". A space means and.
    std::string scope;
    std::string help;
    std::string member{};     ///< What the library's messages call it.
    bool isOfProblem = false; ///< It is one of the ProblemSettings.
};

/// Every option of powerplan, in the order of its help.
const std::vector<Option>& GetOptionTable();

/// A message of the library, with flags in place of the C++ options that it names.
std::string NameFlags(std::string text);

} // namespace ns3::powerassign

#endif // POWERASSIGN_OPTION_TABLE_H
