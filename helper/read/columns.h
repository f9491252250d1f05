// SPDX-License-Identifier: GPL-2.0-only

#ifndef POWERASSIGN_COLUMNS_H
#define POWERASSIGN_COLUMNS_H

#include <array>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace ns3::powerassign
{

/// Which fields of a row hold what.
struct Columns
{
    /// x, y and z; or longitude, latitude and altitude.
    std::array<std::optional<size_t>, 3> axes;
    std::array<std::optional<double>, 3> metres; ///< In one unit of each axis, where stated.
    std::optional<size_t> id;
    bool idIsGuess = false;      ///< The column's name says nothing, so it counts only if unique.
    bool idMayBeMissing = false; ///< It is a mere label, so it counts only if every row has one.
    bool degrees = false;
    std::string description;
};

/// Metres in a unit of length, by name.
std::optional<double> FindUnit(std::string_view name);

bool NamesCoordinate(std::string_view name);

/// Whether the names include a pair of coordinates, or those that the user's `spec` asks for.
bool IsHeader(const std::vector<std::string_view>& names, const std::string& spec);

/// Reads the roles from a header, or from the user's `spec` where that gives them.
Columns ColumnsFromHeader(const std::vector<std::string_view>& names, const std::string& spec);

/// Roles by position, as in "id,x,y".
Columns ColumnsFromList(const std::string& spec);

} // namespace ns3::powerassign

#endif // POWERASSIGN_COLUMNS_H
