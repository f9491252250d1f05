// SPDX-License-Identifier: GPL-2.0-only

#ifndef POWERASSIGN_CHART_H
#define POWERASSIGN_CHART_H

#include <ostream>
#include <string>
#include <vector>

namespace ns3::powerassign
{

struct Chart
{
    enum class Kind
    {
        LINES,
        STEPS,
        STACKED_BARS
    };

    struct Series
    {
        std::string label;
        std::vector<std::pair<double, double>> points; ///< Ascending in x. Bars stand at 0, 1, ...
    };

    std::string name; ///< Of its files.
    Kind kind = Kind::LINES;
    std::string title;
    std::string xLabel; ///< With its unit.
    std::string yLabel;
    std::vector<std::string> categories; ///< Names for the bars, if any.
    std::vector<Series> series;

    void WriteSvg(std::ostream& svg) const;
    /// One row for each point.
    void WriteCsv(std::ostream& csv) const;
};

} // namespace ns3::powerassign

#endif // POWERASSIGN_CHART_H
