// SPDX-License-Identifier: GPL-2.0-only

#include "../common/check-certificate.h"

#include "ns3/powerassign-tour.h"

namespace ns3::powerassign
{

std::vector<std::string>
CheckPlan(const Stations& stations, const TourPlan& plan)
{
    std::vector<bool> due(stations.size(), plan.problem.members.empty());
    for (const uint32_t member : plan.problem.members)
    {
        if (member >= stations.size())
        {
            return {Message("member ", member, " is no station")};
        }
        due[member] = true;
    }
    for (const uint32_t node : plan.order)
    {
        if (node >= stations.size())
        {
            return {Message("the tour visits ", node, ", which is no station")};
        }
        if (!due[node])
        {
            return {Message("the tour visits station ",
                            node,
                            ", which is no member or was visited before")};
        }
        due[node] = false;
    }
    std::vector<std::string> faults;
    for (size_t node = 0; node < due.size(); ++node)
    {
        if (due[node])
        {
            faults.push_back(Message("the tour misses station ", node));
        }
    }
    std::vector<double> ranges;
    ranges.reserve(plan.order.size());
    for (size_t i = 0; i < plan.order.size() && plan.order.size() > 1; ++i)
    {
        ranges.push_back(CheckedDistance(stations[plan.order[i]],
                                         stations[plan.order[(i + 1) % plan.order.size()]]));
    }
    CheckCertificate(plan.certificate, ranges, faults);
    return faults;
}

} // namespace ns3::powerassign
