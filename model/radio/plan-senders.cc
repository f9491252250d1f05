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

std::vector<PlannedLink>
ListLinks(const CoverPlan& plan, const Stations& positions)
{
    const std::vector<Transmission> senders = ListSenders(plan, positions);
    std::vector<bool> exempt(positions.size());
    for (const Transmission& sender : senders)
    {
        exempt[sender.node] = true;
    }
    for (const uint32_t outlier : plan.outliers)
    {
        exempt[outlier] = true;
    }
    std::vector<PlannedLink> links;
    for (uint32_t node = 0; node < positions.size() && !senders.empty(); ++node)
    {
        // The sender with the most to spare, by ratio.
        const auto getShare = [&](const Transmission& sender) {
            return (Distance(positions[sender.node], positions[node]) + 1e-300) /
                   (sender.range + 1e-300);
        };
        if (!exempt[node])
        {
            links.push_back({std::min_element(senders.begin(),
                                              senders.end(),
                                              [&](const auto& a, const auto& b) {
                                                  return getShare(a) < getShare(b);
                                              })
                                 ->node,
                             node});
        }
    }
    return links;
}

std::vector<PlannedLink>
ListLinks(const MulticastPlan& plan, const Stations&)
{
    std::vector<PlannedLink> links;
    links.reserve(plan.tree.size());
    for (const TreeLink& link : plan.tree)
    {
        links.push_back({link.parent, link.node});
    }
    return links;
}

std::vector<PlannedLink>
ListLinks(const TourPlan& plan, const Stations&)
{
    std::vector<PlannedLink> links;
    for (size_t i = 0; i < plan.order.size() && plan.order.size() > 1; ++i)
    {
        links.push_back({plan.order[i], plan.order[(i + 1) % plan.order.size()]});
    }
    return links;
}

} // namespace ns3::powerassign
