// SPDX-License-Identifier: GPL-2.0-only

#include "../../model/common/message.h"
#include "../../model/geometry/box.h"
#include "plan-json.h"
#include "svg-frame.h"

#include <algorithm>
#include <set>

namespace ns3::powerassign
{

namespace
{

constexpr size_t MOST_LABELS = 80;
constexpr size_t MOST_TOOLTIPS = 5000;

std::vector<Disk>
ListDisks(const Stations& stations, const Plan& plan)
{
    if (const auto* cover = std::get_if<CoverPlan>(&plan))
    {
        return cover->disks;
    }
    std::vector<Disk> disks;
    if (const auto* multicast = std::get_if<MulticastPlan>(&plan))
    {
        for (const auto& [node, range] : multicast->ranges)
        {
            disks.push_back({node, stations[node], range});
        }
    }
    return disks;
}

/// A frame with one scale on both axes that shows every station and disk.
SvgFrame
MakeFrame(std::ostream& svg, const Stations& stations, const Plan& plan)
{
    Box box = BoundingBox(stations);
    const bool spatial = box.high.z > box.low.z;
    for (const Disk& disk : ListDisks(stations, plan))
    {
        box.Extend({disk.center.x - disk.radius, disk.center.y - disk.radius});
        box.Extend({disk.center.x + disk.radius, disk.center.y + disk.radius});
    }
    double span = 1.08 * std::max(box.high.x - box.low.x, box.high.y - box.low.y);
    span = span > 0 ? span : 2;
    const double depth = std::clamp(box.high.y - box.low.y + 0.08 * span, span / 4, span);
    const Point middle = box.GetCenter();
    const Certificate& certificate = GetCertificate(plan);
    return {svg,
            Message(PROBLEM_NAMES[plan.index()],
                    ", ",
                    stations.size(),
                    " stations",
                    spatial ? " seen from above" : "",
                    ": cost ",
                    certificate.cost,
                    certificate.boundVerified ? ", lower bound " : ", unverified lower bound ",
                    certificate.lowerBound),
            {"x (m)", middle.x - span / 2, middle.x + span / 2, {}},
            {"y (m)", middle.y - depth / 2, middle.y + depth / 2, {}},
            SvgFrame::WIDTH * depth / span};
}

class PlanPainter
{
  public:
    PlanPainter(std::ostream& svg, const Deployment& deployment, const Plan& plan)
        : m_svg(svg),
          m_deployment(deployment),
          m_stations(deployment.stations),
          m_frame(MakeFrame(svg, m_stations, plan)),
          m_dot(std::clamp(40 / std::sqrt(static_cast<double>(m_stations.size())), 0.7, 3.0))
    {
        const std::vector<Disk> disks = ListDisks(m_stations, plan);
        m_svg << "<g fill='" << color::SKY << "' fill-opacity='0.13' stroke='" << color::SKY
              << "'>\n";
        for (const Disk& disk : disks)
        {
            Circle(disk.center,
                   m_frame.X(disk.center.x + disk.radius) - m_frame.X(disk.center.x),
                   "");
        }
        m_svg << "</g>\n";
        std::vector<uint32_t> all(m_stations.size());
        for (uint32_t node = 0; node < all.size(); ++node)
        {
            all[node] = node;
        }
        Mark(all, m_dot, color::GREY, "station");
        std::visit([this](const auto& any) { Draw(any); }, plan);
        for (uint32_t node = 0; node < m_stations.size() && m_stations.size() <= MOST_LABELS;
             ++node)
        {
            if (const std::string id = deployment.GetId(node); id.size() <= 8)
            {
                m_svg << "<text font-size='9' x='" << Pixels(m_frame.X(m_stations[node].x) + 5)
                      << "' y='" << Pixels(m_frame.Y(m_stations[node].y) - 5) << "'>"
                      << EscapeXml(id) << "</text>\n";
            }
        }
        m_frame.Finish();
    }

  private:
    void Draw(const CoverPlan& plan)
    {
        m_svg << "<g fill='" << color::BLUE << "'>\n";
        for (const Disk& disk : plan.disks)
        {
            Circle(disk.center,
                   5,
                   Message(disk.node ? m_deployment.GetId(*disk.node) : "free centre",
                           ": ",
                           disk.radius,
                           " m"));
        }
        m_svg << "</g>\n";
        m_frame.AddLegend("sender", color::BLUE);
        Mark(plan.outliers, 4, color::RED, "outlier");
    }

    void Draw(const MulticastPlan& plan)
    {
        std::string path;
        for (const TreeLink& link : plan.tree)
        {
            path += 'M' + At(link.parent) + 'L' + At(link.node);
        }
        Stroke(path, "tree");
        std::vector<uint32_t> relays;
        for (const Transmission& sender : plan.ranges)
        {
            relays.push_back(sender.node);
        }
        const bool few = plan.problem.receivers.size() < 100;
        Mark(plan.problem.receivers, few ? 5.5 : m_dot, color::GREEN, "receiver");
        Mark(relays, few ? 3.5 : m_dot, color::BLUE, "relay");
        Mark({plan.problem.source}, 6, color::RED, "source");
    }

    void Draw(const TourPlan& plan)
    {
        std::string path;
        std::string last;
        for (const uint32_t node : plan.order)
        {
            if (std::string next = At(node); next != last)
            {
                path += (last.empty() ? 'M' : 'L') + next;
                last = next;
            }
        }
        Stroke(path + 'Z', "tour");
        Mark({plan.order.front()}, 5, color::RED, "start");
    }

    std::string At(uint32_t node) const
    {
        return m_frame.At(m_stations[node].x, m_stations[node].y);
    }

    void Stroke(const std::string& path, const std::string& label)
    {
        m_svg << "<path fill='none' stroke-linejoin='round' stroke='" << color::BLACK
              << "' stroke-width='" << Pixels(m_dot / 2.5) << "' d='" << path << "'/>\n";
        m_frame.AddLegend(label, color::BLACK);
    }

    void Circle(const Point& center, double pixels, const std::string& tooltip)
    {
        m_svg << "<circle cx='" << Pixels(m_frame.X(center.x)) << "' cy='"
              << Pixels(m_frame.Y(center.y)) << "' r='" << Pixels(pixels)
              << (tooltip.empty() ? "'/>\n"
                                  : "'><title>" + EscapeXml(tooltip) + "</title></circle>\n");
    }

    void Mark(const std::vector<uint32_t>& nodes,
              double pixels,
              const char* fill,
              const std::string& label)
    {
        if (nodes.empty())
        {
            return;
        }
        m_svg << "<g fill='" << fill << "'>\n";
        const bool crowded = nodes.size() > MOST_TOOLTIPS;
        std::set<std::pair<int, int>> drawn;
        for (const uint32_t node : nodes)
        {
            const Point& p = m_stations[node];
            // In a crowd, one dot for each few pixels looks the same and keeps the file small.
            if (!crowded || drawn.emplace(m_frame.X(p.x) / 3, m_frame.Y(p.y) / 3).second)
            {
                Circle(p, pixels, crowded ? "" : m_deployment.GetId(node));
            }
        }
        m_svg << "</g>\n";
        m_frame.AddLegend(label, fill);
    }

    std::ostream& m_svg;
    const Deployment& m_deployment;
    const Stations& m_stations;
    SvgFrame m_frame;
    double m_dot;
};

} // namespace

void
DrawPlan(std::ostream& svg, const Deployment& deployment, const Plan& plan)
{
    const PlanPainter painter(svg, deployment, plan);
}

} // namespace ns3::powerassign
