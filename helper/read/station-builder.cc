// SPDX-License-Identifier: GPL-2.0-only

#include "station-builder.h"

#include "../../model/common/message.h"
#include "../../model/geometry/box.h"
#include "../../model/geometry/validate-stations.h"
#include "project-degrees.h"
#include "text.h"

#include <algorithm>

namespace ns3::powerassign
{

namespace
{

constexpr std::array<const char*, 6> AXIS_NAMES{"x", "y", "z", "longitude", "latitude", "altitude"};

/// The whole part without its separators, if they stand every three digits.
std::optional<std::string>
Ungroup(std::string_view whole, std::string_view separator)
{
    std::string digits;
    while (whole.size() > 3 + separator.size() &&
           whole.substr(whole.size() - 3 - separator.size(), separator.size()) == separator)
    {
        digits.insert(0, whole.substr(whole.size() - 3));
        whole.remove_suffix(3 + separator.size());
    }
    const size_t first = whole.find_first_not_of("+-");
    if (digits.empty() || first == std::string_view::npos || whole.size() - first > 3 ||
        whole[first] == '0')
    {
        return std::nullopt;
    }
    digits.insert(0, whole);
    return digits.find_first_not_of("0123456789", first) == std::string::npos
               ? std::optional(digits)
               : std::nullopt;
}

/// The number that the text spells with this decimal mark, its thousands grouped or not.
std::optional<double>
ParseWithMark(std::string_view text, char mark)
{
    const size_t at = std::min(text.find(mark), text.size());
    std::string plain(text.substr(0, at));
    for (const std::string_view separator :
         {mark == '.' ? "," : ".", " ", "'", "\u2019", "\u00A0", "\u202F"})
    {
        plain = Ungroup(plain, separator).value_or(plain);
    }
    if (plain.find('.') != std::string::npos)
    {
        return std::nullopt;
    }
    return ParseNumber(at < text.size() ? plain.append(".").append(text.substr(at + 1)) : plain);
}

bool
MeansMissing(std::string_view text)
{
    const std::string lower = ToLower(text);
    return lower.empty() || lower == "na" || lower == "n/a" || lower == "#n/a" || lower == "null" ||
           lower == "none" || lower == "-";
}

} // namespace

StationBuilder::StationBuilder(Columns columns, const ReadOptions& options, bool commaIsDecimal)
    : m_columns(std::move(columns)),
      m_options(options),
      m_commaIsDecimal(commaIsDecimal)
{
    const auto unit = FindUnit(ToLower(options.unit));
    if (!unit && !options.unit.empty())
    {
        Refuse("--unit=", Printable(options.unit), " is none of m, km, cm, mm, ft, in, yd or mi");
    }
    if (!options.decimal.empty() && options.decimal != "point" && options.decimal != "comma")
    {
        Refuse("--decimal is point or comma, not ", Quote(options.decimal));
    }
    const auto& metres = m_columns.metres;
    for (size_t axis = 0; axis < 3; ++axis)
    {
        const bool isAngle = m_columns.degrees && axis < 2;
        if (!isAngle && m_columns.axes[axis] && !metres[axis] && !unit &&
            std::any_of(metres.begin(), metres.end(), [](auto other) {
                return other && other != 1;
            }))
        {
            Refuse(AXIS_NAMES[axis],
                   " has no unit, but another coordinate has; give it one with --unit");
        }
        m_scale[axis] = isAngle ? 1 : metres[axis].value_or(unit.value_or(1));
    }
}

std::optional<double>
StationBuilder::ReadNumber(size_t line, std::string_view text)
{
    if (!m_options.decimal.empty())
    {
        return ParseWithMark(text, m_options.decimal == "comma" ? ',' : '.');
    }
    auto value = ParseNumber(text);
    if (!value)
    {
        value = ParseWithMark(text, '.');
        if (const auto asComma = ParseWithMark(text, ','); asComma && asComma != value)
        {
            m_sureComma = m_sureComma || !value;
            if (m_comma.line == 0)
            {
                m_comma = {line, std::string(text)};
            }
            return asComma;
        }
    }
    if (value && m_point.line == 0 && text.find('.') != std::string_view::npos)
    {
        m_point = {line, std::string(text)};
    }
    return value;
}

double
StationBuilder::ReadCoordinate(size_t line, size_t axis, std::string_view text)
{
    const char* name = AXIS_NAMES[axis + (m_columns.degrees ? 3 : 0)];
    const auto value = ReadNumber(line, text);
    if (!value && MeansMissing(text) && m_columns.degrees && axis == 2)
    {
        ++m_missingAltitudes;
        return 0;
    }
    if (!value)
    {
        Refuse("line ",
               line,
               ": ",
               name,
               MeansMissing(text) ? " is missing: " : " is not a number: ",
               Quote(text));
    }
    if (!std::isfinite(*value * m_scale[axis]))
    {
        Refuse("line ", line, ": ", name, " is not finite: ", Quote(text));
    }
    if (m_columns.degrees && axis < 2 && std::abs(*value) > (axis == 0 ? 360 : 90))
    {
        Refuse("line ", line, ": ", Quote(text), " is no ", name, " in degrees");
    }
    // Dividing keeps 4250 mm equal to 4.25 m in every bit.
    const double perMetre = std::round(1 / m_scale[axis]);
    return perMetre == 100 || perMetre == 1000 ? *value / perMetre : *value * m_scale[axis];
}

void
StationBuilder::Add(size_t line, const std::vector<std::string_view>& fields)
{
    if (m_lines.size() == MAX_STATIONS)
    {
        Refuse("line ", line, ": more than the limit of ", MAX_STATIONS, " stations");
    }
    const auto field = [&](size_t column) {
        return column < fields.size() ? fields[column] : std::string_view();
    };
    Point point;
    for (size_t axis = 0; axis < 3; ++axis)
    {
        if (m_columns.axes[axis])
        {
            point.*AXES[axis] = ReadCoordinate(line, axis, field(*m_columns.axes[axis]));
        }
    }
    m_deployment.stations.push_back(point);
    m_lines.push_back(line);
    if (m_columns.id)
    {
        std::string& id = m_deployment.ids.emplace_back(field(*m_columns.id));
        for (size_t at = 0; m_unescapeIds && (at = id.find("\"\"", at)) != std::string::npos; ++at)
        {
            id.erase(at, 1);
        }
    }
}

void
StationBuilder::CheckDecimalMarks() const
{
    if (m_comma.line == 0)
    {
        return;
    }
    if (m_point.line != 0)
    {
        Refuse("line ",
               m_comma.line,
               " has ",
               Quote(m_comma.text),
               " and line ",
               m_point.line,
               " has ",
               Quote(m_point.text),
               ", so the decimal mark is unclear; give --decimal=point or --decimal=comma");
    }
    if (!m_sureComma && !m_commaIsDecimal)
    {
        Refuse("line ",
               m_comma.line,
               ": the comma in ",
               Quote(m_comma.text),
               " may mark decimals or thousands; give --decimal=comma or --decimal=point");
    }
}

void
StationBuilder::CheckIds()
{
    auto& ids = m_deployment.ids;
    std::vector<std::pair<size_t, uint32_t>> hashed;
    hashed.reserve(ids.size());
    std::string fault;
    for (uint32_t i = 0; i < ids.size() && fault.empty(); ++i)
    {
        hashed.emplace_back(std::hash<std::string>()(ids[i]), i);
        fault = ids[i].empty() ? Message("line ", m_lines[i], ": the id is missing") : "";
    }
    std::sort(hashed.begin(), hashed.end(), [&](const auto& a, const auto& b) {
        return a.first != b.first
                   ? a.first < b.first
                   : std::tie(ids[a.second], a.second) < std::tie(ids[b.second], b.second);
    });
    std::pair<uint32_t, uint32_t> repeat{NONE, NONE};
    for (size_t i = 1; i < hashed.size(); ++i)
    {
        if (hashed[i].first == hashed[i - 1].first &&
            ids[hashed[i].second] == ids[hashed[i - 1].second])
        {
            repeat = std::min(repeat, {hashed[i].second, hashed[i - 1].second});
        }
    }
    if (repeat.first != NONE)
    {
        fault = Message("line ",
                        m_lines[repeat.first],
                        ": id ",
                        Quote(ids[repeat.first]),
                        " is repeated from line ",
                        m_lines[repeat.second]);
    }
    if (fault.empty())
    {
        return;
    }
    const bool incomplete = repeat.first == NONE && m_columns.idMayBeMissing;
    if (!m_columns.idIsGuess && !incomplete)
    {
        Refuse(fault, " (read as ", m_columns.description, "; --columns changes that)");
    }
    ids.clear();
    m_columns.description += " (but stations go by row: " + fault + ")";
}

void
StationBuilder::CheckOverflow() const
{
    const Stations& stations = m_deployment.stations;
    const double limit = std::pow(1e289, 1 / std::max(m_options.alpha, 2.0)) / 4;
    for (size_t i = 1; i < stations.size(); ++i)
    {
        for (auto axis : AXES)
        {
            if (std::abs(stations[i].*axis - stations[0].*axis) > limit)
            {
                const size_t far =
                    std::abs(stations[0].*axis) > std::abs(stations[i].*axis) ? 0 : i;
                Refuse("line ",
                       m_lines[far],
                       ": the coordinate ",
                       stations[far].*axis,
                       " is so far from the others that its cost would overflow at alpha ",
                       m_options.alpha);
            }
        }
    }
}

Deployment
StationBuilder::Finish(const std::string& format)
{
    if (m_lines.empty())
    {
        Refuse("there are no stations");
    }
    CheckDecimalMarks();
    CheckIds();
    for (const char* label : {"total", "totals", "sum", "mean", "average"})
    {
        if (m_deployment.ids.size() > 1 && ToLower(m_deployment.ids.back()) == label)
        {
            Refuse("line ",
                   m_lines.back(),
                   ": the last row is called ",
                   Quote(m_deployment.ids.back()),
                   ", so it seems to be no station; remove it, or rename it");
        }
    }
    std::string units = m_scale[0] == 1 && m_scale[1] == 1 && m_scale[2] == 1
                            ? "metres"
                            : Message("converted to metres at ",
                                      m_scale[0],
                                      ", ",
                                      m_scale[1],
                                      " and ",
                                      m_scale[2],
                                      " m a unit");
    if (m_missingAltitudes > 0)
    {
        for (Point& station : m_deployment.stations)
        {
            station.z = 0;
        }
    }
    if (m_columns.degrees)
    {
        units = ProjectDegrees(m_deployment.stations);
    }
    CheckOverflow();
    m_deployment.description =
        Message(format,
                "; ",
                m_columns.description,
                "; ",
                units,
                m_comma.line != 0 ? "; decimal commas" : "",
                m_missingAltitudes > 0
                    ? Message("; altitude left out, as ", m_missingAltitudes, " rows lack it")
                    : "");
    return std::move(m_deployment);
}

} // namespace ns3::powerassign
