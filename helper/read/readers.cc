// SPDX-License-Identifier: GPL-2.0-only

#include "readers.h"

#include "../../model/common/message.h"
#include "convert-encoding.h"

namespace ns3::powerassign
{

namespace
{

using Reader = Deployment (*)(std::string_view, const ReadOptions&);

Reader
ChooseReader(std::string_view text, const std::string& name, const ReadOptions& options)
{
    const std::string_view start = Trim(text);
    if (start.empty())
    {
        Refuse("the file is empty");
    }
    if (start[0] == '[' || start[0] == '{')
    {
        return ReadJsonPositions;
    }
    if (start[0] == '<' && (EndsWith(start, ">")))
    {
        Refuse("this is XML or HTML, which holds no table to read; export the positions as CSV");
    }
    bool waypoints = options.columns.empty();
    bool longRow = false;
    std::vector<std::string_view> fields;
    for (LineReader lines(text); lines.GetNumber() < 1000 && lines.Next();)
    {
        const std::string line = ToLower(Trim(lines.Get()));
        if (line.empty() || line[0] == '#')
        {
            continue;
        }
        if (StartsWith(line, "node_coord_section") || StartsWith(line, "edge_weight_"))
        {
            return ReadTsplib;
        }
        if (StartsWith(line, "$node_(") || StartsWith(line, "$ns_ ") || StartsWith(line, "$god_ "))
        {
            return ReadNs2;
        }
        // BonnMotion rows are waypoints of "time x y", from time 0.
        waypoints = waypoints && SplitFields(line, ' ', fields) && fields.size() % 3 == 0 &&
                    ParseNumber(fields[0]) == 0.0;
        longRow = longRow || fields.size() > 3;
    }
    const bool named = options.columns.empty() &&
                       (EndsWith(ToLower(name), ".movements") || StartsWith(start, "#3D"));
    return named || (waypoints && longRow) ? ReadBonnMotion : ReadDelimited;
}

} // namespace

Deployment
ParsePositions(std::string bytes, const std::string& name, const ReadOptions& options)
{
    if (!options.encoding.empty())
    {
        bytes = ConvertToUtf8(std::move(bytes), options.encoding);
    }
    const std::string encoding = DecodeText(bytes);
    const Reader reader = ChooseReader(bytes, name, options);
    if (!options.columns.empty() && (reader == ReadTsplib || reader == ReadNs2))
    {
        Refuse("--columns does not apply: TSPLIB and ns-2 files fix their own columns");
    }
    Deployment deployment = reader(bytes, options);
    deployment.description += encoding.empty() ? "" : "; " + encoding;
    return deployment;
}

} // namespace ns3::powerassign
