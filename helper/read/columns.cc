// SPDX-License-Identifier: GPL-2.0-only

#include "columns.h"

#include "../../model/common/message.h"
#include "text.h"

#include <algorithm>
#include <map>

namespace ns3::powerassign
{

namespace
{

enum Role
{
    X,
    Y,
    Z,
    LON,
    LAT,
    ALT,
    ID,
    OTHER
};

constexpr std::array<std::string_view, OTHER> ROLE_NAMES{"x", "y", "z", "lon", "lat", "alt", "id"};

/// What one header name says.
struct Meaning
{
    Role role = OTHER;
    int rank = 0; ///< Among columns with one role, the lowest wins.
    std::string unit;
};

bool
IsAmong(std::string_view word, std::initializer_list<std::string_view> words)
{
    return std::find(words.begin(), words.end(), word) != words.end();
}

bool
IsDegrees(std::string_view unit)
{
    return IsAmong(unit, {"deg", "degree", "degrees", "dd", "°", "°n", "°e", "wgs84"});
}

/// Lower-case words, split at punctuation and where a capital follows a small letter.
std::vector<std::string>
SplitWords(std::string_view name)
{
    std::vector<std::string> words(1);
    char last = ' ';
    for (const char c : name)
    {
        const bool isWord = (c & 0x80) != 0 || std::isalnum(c) != 0;
        if ((!isWord || (c >= 'A' && c <= 'Z' && last >= 'a' && last <= 'z')) &&
            !words.back().empty())
        {
            words.emplace_back();
        }
        if (isWord)
        {
            words.back() += ToLower({&c, 1});
        }
        last = c;
    }
    if (words.back().empty())
    {
        words.pop_back();
    }
    return words;
}

Meaning
ReadCoordinateName(std::vector<std::string> words)
{
    static const std::map<std::string, Meaning> known{
        {"x", {X, 0, ""}},           {"easting", {X, 1, ""}},     {"east", {X, 1, ""}},
        {"y", {Y, 0, ""}},           {"northing", {Y, 1, ""}},    {"north", {Y, 1, ""}},
        {"z", {Z, 0, ""}},           {"lon", {LON, 0, ""}},       {"lng", {LON, 0, ""}},
        {"long", {LON, 0, ""}},      {"longitude", {LON, 0, ""}}, {"lat", {LAT, 0, ""}},
        {"latitude", {LAT, 0, ""}},  {"alt", {ALT, 0, ""}},       {"altitude", {ALT, 0, ""}},
        {"elevation", {ALT, 1, ""}}, {"elev", {ALT, 1, ""}},      {"ele", {ALT, 1, ""}},
        {"height", {ALT, 2, ""}},    {"up", {ALT, 2, ""}}};
    const std::initializer_list<std::string_view> fillers{"position",
                                                          "pos",
                                                          "coordinate",
                                                          "coord",
                                                          "location",
                                                          "loc",
                                                          "utm",
                                                          "gps",
                                                          "node",
                                                          "station",
                                                          "point",
                                                          "axis",
                                                          "decimal"};
    std::string unit;
    if (words.size() > 1 && (FindUnit(words.back()) || IsDegrees(words.back())))
    {
        unit = words.back();
        words.resize(words.size() - (words.size() > 2 && words[words.size() - 2] == "in" ? 2 : 1));
    }
    std::string core;
    for (const std::string& word : words)
    {
        core += word;
    }
    for (const std::string_view filler : fillers)
    {
        if (StartsWith(core, filler))
        {
            core.erase(0, filler.size());
        }
        else if (EndsWith(core, filler))
        {
            core.resize(core.size() - filler.size());
        }
    }
    const auto entry = known.find(core);
    return entry == known.end() ? Meaning() : Meaning{entry->second.role, entry->second.rank, unit};
}

Meaning
ReadName(std::string_view name)
{
    const size_t bracket = std::min(name.find_first_of("(["), name.size());
    const std::vector<std::string> words = SplitWords(name.substr(0, bracket));
    Meaning meaning = ReadCoordinateName(words);
    if (const auto inside = SplitWords(name.substr(bracket)); !inside.empty())
    {
        meaning.unit = inside.back();
    }
    else if (meaning.role == OTHER && words.size() > 1 &&
             (FindUnit(words.back()) || IsDegrees(words.back())))
    {
        meaning.unit = words.back();
    }
    if (meaning.role != OTHER || words.empty())
    {
        return meaning;
    }
    const std::initializer_list<std::string_view> things{"node",
                                                         "station",
                                                         "mote",
                                                         "sensor",
                                                         "device",
                                                         "nodeid",
                                                         "stationid",
                                                         "moteid",
                                                         "sensorid",
                                                         "deviceid"};
    if (words.size() == 1 && words[0] == "id")
    {
        return {ID, 0, ""};
    }
    if (IsAmong(words[0], things) && (words.size() == 1 || words.back() == "id"))
    {
        return {ID, 1, ""};
    }
    if (words.back() == "id")
    {
        return {ID, 2, ""};
    }
    if (words.size() == 1 && IsAmong(words[0], {"mac", "name", "label", "eui", "uid", "index"}))
    {
        return {ID, words[0] == "mac" ? 3 : 4, ""};
    }
    return meaning;
}

Role
ReadRole(const std::string& word, const std::string& spec)
{
    const auto role = static_cast<Role>(
        std::find(ROLE_NAMES.begin(), ROLE_NAMES.end(), ToLower(word)) - ROLE_NAMES.begin());
    if (role == OTHER && !IsAmong(word, {"-", "_", "skip"}))
    {
        Refuse("--columns=",
               Printable(spec),
               ": ",
               Quote(word),
               " is none of id, x, y, z, lat, lon, alt or -");
    }
    return role;
}

/// The column of each role.
using Choice = std::array<std::optional<size_t>, OTHER>;

/// Empty if a named column is not among the names.
std::optional<Choice>
ChooseBySpec(const std::vector<std::string_view>& names, const std::string& spec)
{
    Choice choice;
    const std::vector<std::string> entries = SplitList(spec);
    for (size_t i = 0; i < entries.size(); ++i)
    {
        const size_t equals = entries[i].find('=');
        const Role role = ReadRole(entries[i].substr(0, equals), spec);
        if (role == OTHER)
        {
            continue;
        }
        if (choice[role])
        {
            Refuse("--columns=", Printable(spec), " gives ", ROLE_NAMES[role], " twice");
        }
        choice[role] = i;
        if (equals != std::string::npos)
        {
            const std::string wanted = ToLower(Trim(entries[i].substr(equals + 1)));
            choice[role] =
                std::find_if(names.begin(),
                             names.end(),
                             [&](std::string_view name) { return ToLower(name) == wanted; }) -
                names.begin();
            if (choice[role] == names.size())
            {
                return std::nullopt;
            }
        }
    }
    if (!(choice[X] && choice[Y]) && !(choice[LON] && choice[LAT]))
    {
        Refuse("--columns=", Printable(spec), " needs x and y, or lat and lon");
    }
    return choice;
}

Choice
ChooseByName(const std::vector<std::string_view>& names, bool refuseTies)
{
    Choice choice;
    std::array<int, OTHER> ranks{};
    for (size_t i = 0; i < names.size(); ++i)
    {
        const Meaning meaning = ReadName(names[i]);
        if (meaning.role == OTHER)
        {
            continue;
        }
        auto& chosen = choice[meaning.role];
        if (refuseTies && chosen && meaning.role != ID && meaning.rank == ranks[meaning.role])
        {
            Refuse("both ",
                   Quote(names[*chosen]),
                   " and ",
                   Quote(names[i]),
                   " could be ",
                   ROLE_NAMES[meaning.role],
                   "; choose with --columns");
        }
        if (!chosen || meaning.rank < ranks[meaning.role])
        {
            chosen = i;
            ranks[meaning.role] = meaning.rank;
        }
    }
    return choice;
}

Columns
Assemble(const Choice& choice, const std::vector<std::string_view>& names)
{
    Columns columns;
    columns.degrees = !(choice[X] && choice[Y]);
    columns.axes = {choice[columns.degrees ? LON : X],
                    choice[columns.degrees ? LAT : Y],
                    choice[Z] ? choice[Z] : choice[ALT]};
    columns.id = choice[ID];
    const auto describe = [&](std::string_view role, size_t column) {
        columns.description += Message(columns.description.empty() ? "" : ", ",
                                       role,
                                       " = ",
                                       column < names.size() && !names[column].empty()
                                           ? Quote(names[column])
                                           : Message("column ", column + 1));
    };
    if (columns.id)
    {
        describe("id", *columns.id);
    }
    for (size_t axis = 0; axis < 3; ++axis)
    {
        const auto& column = columns.axes[axis];
        if (!column)
        {
            continue;
        }
        const std::string unit = *column < names.size() ? ReadName(names[*column]).unit : "";
        // Map programs call longitude x and latitude y.
        columns.degrees = columns.degrees || (axis == 0 && IsDegrees(unit));
        columns.metres[axis] = FindUnit(unit);
        if (!unit.empty() &&
            (columns.degrees && axis < 2 ? !IsDegrees(unit) : !columns.metres[axis]))
        {
            Refuse("column ",
                   Quote(names[*column]),
                   " has a unit that does not fit it: ",
                   Quote(unit));
        }
        describe(ROLE_NAMES[axis + (columns.degrees ? LON : X)], *column);
    }
    return columns;
}

} // namespace

std::optional<double>
FindUnit(std::string_view name)
{
    static const std::map<std::string_view, double> units{
        {"m", 1},          {"metre", 1},         {"meter", 1},
        {"km", 1e3},       {"kilometre", 1e3},   {"kilometer", 1e3},
        {"cm", 1e-2},      {"centimetre", 1e-2}, {"centimeter", 1e-2},
        {"mm", 1e-3},      {"millimetre", 1e-3}, {"millimeter", 1e-3},
        {"ft", 0.3048},    {"foot", 0.3048},     {"feet", 0.3048},
        {"in", 0.0254},    {"inch", 0.0254},     {"inches", 0.0254},
        {"yd", 0.9144},    {"yard", 0.9144},     {"mi", 1609.344},
        {"mile", 1609.344}};
    auto entry = units.find(name);
    if (entry == units.end() && name.size() > 4 && name.back() == 's')
    {
        entry = units.find(name.substr(0, name.size() - 1));
    }
    return entry == units.end() ? std::nullopt : std::optional(entry->second);
}

bool
NamesCoordinate(std::string_view name)
{
    return ReadName(name).role < ID;
}

bool
IsHeader(const std::vector<std::string_view>& names, const std::string& spec)
{
    if (spec.find('=') != std::string::npos)
    {
        return ChooseBySpec(names, spec).has_value();
    }
    const Choice choice = ChooseByName(names, false);
    return (choice[X] && choice[Y]) || (choice[LON] && choice[LAT]);
}

Columns
ColumnsFromHeader(const std::vector<std::string_view>& names, const std::string& spec)
{
    if (!spec.empty())
    {
        const auto choice = ChooseBySpec(names, spec);
        if (!choice)
        {
            Refuse("--columns=", Printable(spec), " names a column that no header has");
        }
        return Assemble(*choice, names);
    }
    Choice choice = ChooseByName(names, true);
    if (choice[X] && choice[Y] && choice[LON] && choice[LAT])
    {
        Refuse("there are both x, y and latitude, longitude; choose with --columns=",
               Printable(Message("x=", names[*choice[X]], ",y=", names[*choice[Y]])),
               " or --columns=",
               Printable(Message("lat=", names[*choice[LAT]], ",lon=", names[*choice[LON]])));
    }
    const bool guess =
        !choice[ID] && std::count(choice.begin(), choice.end(), std::optional<size_t>(0)) == 0;
    if (guess)
    {
        choice[ID] = 0;
    }
    Columns columns = Assemble(choice, names);
    columns.idIsGuess = guess;
    columns.idMayBeMissing = choice[ID] && ReadName(names[*choice[ID]]).rank >= 3;
    return columns;
}

Columns
ColumnsFromList(const std::string& spec)
{
    return ColumnsFromHeader({}, spec);
}

} // namespace ns3::powerassign
