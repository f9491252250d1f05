// SPDX-License-Identifier: GPL-2.0-only

#include "readers.h"

#include <map>
#include <set>

namespace ns3::powerassign
{

namespace
{

/// A line such as "*.host[3].mobility.initialX = 20m".
struct Assignment
{
    std::string_view module; ///< "host[3]"
    std::string parameter;   ///< In lower case.
    std::string_view value;
    std::optional<size_t> axis;
};

std::optional<Assignment>
ReadAssignment(std::string_view line)
{
    line = line.substr(0, line.find('#'));
    const size_t equals = line.find('=');
    const std::string_view path = Trim(line.substr(0, equals));
    const size_t dot = path.rfind('.');
    if (equals == std::string_view::npos || dot == std::string_view::npos ||
        path.find_first_of(" \t,;") != std::string_view::npos)
    {
        return std::nullopt;
    }
    Assignment assignment{path.substr(0, dot),
                          ToLower(path.substr(dot + 1)),
                          Trim(line.substr(equals + 1)),
                          std::nullopt};
    std::string_view& module = assignment.module;
    for (const std::string_view part : {".mobility", ".MobilityManager", ".*", ".**"})
    {
        module.remove_suffix(EndsWith(module, part) ? part.size() : 0);
    }
    // The network's name, or a pattern for it, comes first.
    module.remove_prefix(module.substr(0, module.find('[')).find('.') + 1);
    for (size_t axis = 0; axis < 3; ++axis)
    {
        const std::string letter(ROLE_NAMES[axis]);
        if (IsAmong(assignment.parameter,
                    {letter, letter + "coor", "initial" + letter, letter + "pos"}))
        {
            assignment.axis = axis;
        }
    }
    return assignment;
}

struct Module
{
    size_t line = 0;
    std::string_view name;
    std::array<std::string_view, 3> values;
};

void
AddModule(const Module& module, StationBuilder& builder)
{
    Record record{module.line, {"id"}, {module.name}};
    std::array<std::string, 3> names;
    for (size_t axis = 0; axis < 3; ++axis)
    {
        // A z that is not set is 0, in the unit of x.
        const bool unset = axis == 2 && module.values[axis].empty();
        const std::string_view value = module.values[unset ? 0 : axis];
        const size_t end = value.find_last_of("0123456789.") + 1;
        const std::string_view unit = Trim(value.substr(end));
        const bool hasUnit = FindUnit(unit).has_value();
        names[axis] = Message(ROLE_NAMES[axis], hasUnit ? Message(" (", unit, ")") : "");
        record.Add(names[axis], unset ? "0" : Trim(value.substr(0, hasUnit ? end : value.size())));
    }
    builder.Add(record);
}

} // namespace

bool
IsOmnetPosition(std::string_view line)
{
    const auto assignment = ReadAssignment(line);
    return assignment && assignment->axis;
}

Deployment
ReadOmnet(std::string_view text, const ReadOptions& options)
{
    StationBuilder builder(options);
    builder.SetFormat(Format::InMetres());
    std::vector<Module> modules;
    std::map<std::string_view, size_t> indices;
    std::set<std::string_view> sections;
    std::string_view section;
    double stated = 0;
    for (LineReader lines(text); lines.Next();)
    {
        const std::string_view line = Trim(lines.Get());
        section = StartsWith(line, "[") && line != "[General]" ? line : section;
        const auto assignment = ReadAssignment(line);
        if (assignment && IsAmong(assignment->parameter, {"numnodes", "numhosts"}))
        {
            stated = ParseNumber(assignment->value).value_or(0);
        }
        if (!assignment || !assignment->axis)
        {
            continue;
        }
        const std::string_view name = assignment->module;
        if (name.find('*') != std::string_view::npos || name.find("..") != std::string_view::npos)
        {
            if (*assignment->axis < 2 ||
                ParseNumber(assignment->value.substr(0, assignment->value.find('m'))) != 0.0)
            {
                builder.Warn(
                    "line ",
                    lines.GetNumber(),
                    " was left out, as it is an assignment to a pattern and not to one module: ",
                    Quote(line));
            }
            continue;
        }
        const auto [index, fresh] = indices.emplace(name, modules.size());
        if (fresh)
        {
            modules.push_back({lines.GetNumber(), name, {}});
        }
        std::string_view& value = modules[index->second].values[*assignment->axis];
        if (!value.empty() && value != assignment->value)
        {
            Refuse("line ",
                   lines.GetNumber(),
                   ": ",
                   Quote(name),
                   " has a second assignment of ",
                   ROLE_NAMES[*assignment->axis],
                   "; keep one OMNeT++ configuration in the file");
        }
        value = assignment->value;
        sections.insert(section);
    }
    if (modules.empty())
    {
        Refuse("no OMNeT++ assignment gives one module its position; patterns such as host[*] are "
               "not evaluated");
    }
    if (sections.size() - sections.count("") > 1)
    {
        builder.Warn(
            "the positions come from several OMNeT++ configurations, and were read as one field");
    }
    if (stated > static_cast<double>(modules.size()))
    {
        builder.Warn("the file states ",
                     stated,
                     " nodes, but has assignments for the positions of only ",
                     modules.size());
    }
    for (const Module& module : modules)
    {
        AddModule(module, builder);
    }
    return builder.Finish("OMNeT++ assignments");
}

} // namespace ns3::powerassign
