// SPDX-License-Identifier: GPL-2.0-only

#include "chart.h"

#include "../../model/common/number-text.h"
#include "escape.h"
#include "svg-frame.h"

#include <algorithm>
#include <array>
#include <cmath>

namespace ns3::powerassign
{

namespace
{

constexpr std::array COLORS{color::BLUE,
                            color::ORANGE,
                            color::GREEN,
                            color::RED,
                            color::PINK,
                            color::SKY,
                            color::GREY};
constexpr std::array DASHES{"none", "7 4", "2 3"};

/// One outline for all bars of a series, so that thousands stay light. Raises the bases.
std::string
StackBars(const SvgFrame& frame, const Chart::Series& series, std::vector<double>& bases)
{
    const double half = series.points.size() > 150 ? 0.5 : 0.4;
    std::string path;
    for (size_t i = 0; i < series.points.size(); ++i)
    {
        const auto [x, y] = series.points[i];
        const std::string left = ToText(std::round(100 * frame.X(x - half)) / 100);
        const std::string base = Pixels(frame.Y(bases[i]));
        bases[i] += y;
        if (const std::string top = Pixels(frame.Y(bases[i])); top != base)
        {
            path.append("M").append(left).append(",").append(base).append("V").append(top).append(
                "H");
            path.append(ToText(std::round(100 * frame.X(x + half)) / 100))
                .append("V")
                .append(base)
                .append("Z");
        }
    }
    return path;
}

} // namespace

void
Chart::WriteSvg(std::ostream& svg) const
{
    const bool bars = kind == Kind::STACKED_BARS;
    Axis x{xLabel, bars ? -0.5 : 0, 0, categories};
    Axis y{yLabel, 0, 0, {}};
    std::vector<double> bases;
    for (const Series& one : series)
    {
        bases.resize(std::max(bases.size(), one.points.size()));
        for (size_t i = 0; i < one.points.size(); ++i)
        {
            bases[i] = one.points[i].second + (bars ? bases[i] : 0);
            x.high = std::max(x.high, one.points[i].first + (bars ? 0.5 : 0));
            y.high = std::max(y.high, 1.05 * bases[i]);
        }
    }
    std::fill(bases.begin(), bases.end(), 0);
    SvgFrame frame(svg, title, x, y, 260);
    for (size_t index = 0; index < series.size(); ++index)
    {
        const char* paint = COLORS[index % COLORS.size()];
        if (bars)
        {
            svg << "<path fill='" << paint << "' d='" << StackBars(frame, series[index], bases)
                << "'/>\n";
        }
        else
        {
            // Dashes keep lines in view that lie on top of each other.
            svg << "<path fill='none' stroke-width='2' stroke='" << paint << "' stroke-dasharray='"
                << DASHES[index % DASHES.size()] << "' d='";
            const char* move = "M";
            for (const auto& [at, value] : series[index].points)
            {
                svg << (kind == Kind::STEPS && *move != 'M' ? 'H' + Pixels(frame.X(at)) : "")
                    << move << frame.At(at, value);
                move = "L";
            }
            svg << "'/>\n";
        }
        if (series.size() > 1)
        {
            frame.AddLegend(series[index].label, paint);
        }
    }
    frame.Finish();
}

void
Chart::WriteCsv(std::ostream& csv) const
{
    csv << "series," << EscapeCsv(xLabel) << ',' << EscapeCsv(yLabel) << '\n';
    for (const Series& one : series)
    {
        for (size_t i = 0; i < one.points.size(); ++i)
        {
            csv << EscapeCsv(one.label) << ','
                << (categories.empty() ? ToText(one.points[i].first) : EscapeCsv(categories[i]))
                << ',' << ToText(one.points[i].second) << '\n';
        }
    }
}

} // namespace ns3::powerassign
