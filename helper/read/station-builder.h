// SPDX-License-Identifier: GPL-2.0-only

#ifndef POWERASSIGN_STATION_BUILDER_H
#define POWERASSIGN_STATION_BUILDER_H

#include "columns.h"

#include "ns3/powerassign-positions.h"

namespace ns3::powerassign
{

/// Turns rows of text into stations. Every format goes through it, so all get the same checks.
class StationBuilder
{
  public:
    /// `commaIsDecimal` settles a number such as 1,234 when nothing else in the file does.
    StationBuilder(Columns columns, const ReadOptions& options, bool commaIsDecimal = false);

    void Add(size_t line, const std::vector<std::string_view>& fields);

    /// Undo CSV's doubling of quotes in ids.
    void UnescapeIds()
    {
        m_unescapeIds = true;
    }

    /// `format` opens the description.
    Deployment Finish(const std::string& format);

  private:
    /// A number and its line.
    struct Sighting
    {
        size_t line = 0;
        std::string text;
    };

    std::optional<double> ReadNumber(size_t line, std::string_view text);
    double ReadCoordinate(size_t line, size_t axis, std::string_view text);
    void CheckDecimalMarks() const;
    void CheckIds();
    void CheckOverflow() const;

    Columns m_columns;
    const ReadOptions& m_options;
    bool m_commaIsDecimal;
    bool m_unescapeIds = false;
    std::array<double, 3> m_scale{};
    Deployment m_deployment;
    std::vector<size_t> m_lines;
    size_t m_missingAltitudes = 0;
    Sighting m_point;         ///< The first decimal point.
    Sighting m_comma;         ///< The first comma taken as a decimal mark.
    bool m_sureComma = false; ///< Some comma cannot have separated thousands.
};

} // namespace ns3::powerassign

#endif // POWERASSIGN_STATION_BUILDER_H
