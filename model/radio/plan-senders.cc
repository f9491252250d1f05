// SPDX-License-Identifier: GPL-2.0-only

#include "plan-senders.h"

#include "../common/message.h"

#include <algorithm>

namespace ns3::powerassign
{

namespace
{

void
RequireDevice(uint32_t node, const Stations& positions)
{
    if (node >= positions.size())
    {
        Refuse("the plan names station ",
               node,
               ", but there are only ",
               positions.size(),
               " devices");
    }
}

} // namespace

std::vector<Transmission>
ListSenders(const CoverPlan& plan, const Stations& positions)
{
    const size_t free = std::count_if(plan.disks.begin(), plan.disks.end(), [](const Disk& disk) {
        return !disk.node;
    });
    size_t next = positions.size() - std::min(free, positions.size());
    std::vector<Transmission> senders;
    for (const Disk& disk : plan.disks)
    {
        if (!disk.node && (free >= positions.size() || Distance(positions[next], disk.center) != 0))
        {
            Refuse("the plan has free centres, but no device stands on them; call "
                   "PowerAssignmentHelper::AddSenders() and use the devices that it returns");
        }
        senders.push_back({disk.node ? *disk.node : static_cast<uint32_t>(next++), disk.radius});
        RequireDevice(senders.back().node, positions);
    }
    for (const uint32_t outlier : plan.outliers)
    {
        RequireDevice(outlier, positions);
    }
    return senders;
}

std::vector<Transmission>
ListSenders(const MulticastPlan& plan, const Stations& positions)
{
    RequireDevice(plan.problem.source, positions);
    for (const uint32_t receiver : plan.problem.receivers)
    {
        RequireDevice(receiver, positions);
    }
    for (const TreeLink& link : plan.tree)
    {
        RequireDevice(std::max(link.node, link.parent), positions);
    }
    for (const Transmission& sender : plan.ranges)
    {
        RequireDevice(sender.node, positions);
    }
    return plan.ranges;
}

std::vector<Transmission>
ListSenders(const TourPlan& plan, const Stations& positions)
{
    for (const uint32_t node : plan.order)
    {
        RequireDevice(node, positions);
    }
    std::vector<Transmission> senders;
    // A lone station keeps the token.
    for (size_t i = 0; i < plan.order.size() && plan.order.size() > 1; ++i)
    {
        senders.push_back({plan.order[i],
                           Distance(positions[plan.order[i]],
                                    positions[plan.order[(i + 1) % plan.order.size()]])});
    }
    return senders;
}

} // namespace ns3::powerassign
