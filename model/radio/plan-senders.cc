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

std::vector<uint32_t>
ListReceivers(const CoverPlan& plan, const Stations& positions)
{
    std::vector<bool> exempt(positions.size());
    for (const Transmission& sender : ListSenders(plan, positions))
    {
        exempt[sender.node] = true;
    }
    for (const uint32_t outlier : plan.outliers)
    {
        exempt[outlier] = true;
    }
    std::vector<uint32_t> receivers;
    for (uint32_t node = 0; node < positions.size(); ++node)
    {
        if (!exempt[node])
        {
            receivers.push_back(node);
        }
    }
    return receivers;
}

std::vector<uint32_t>
ListReceivers(const MulticastPlan& plan, const Stations&)
{
    std::vector<uint32_t> receivers = plan.problem.receivers;
    receivers.erase(std::remove(receivers.begin(), receivers.end(), plan.problem.source),
                    receivers.end());
    return receivers;
}

std::vector<uint32_t>
ListReceivers(const TourPlan& plan, const Stations&)
{
    std::vector<uint32_t> receivers = plan.order.size() > 1 ? plan.order : std::vector<uint32_t>();
    std::sort(receivers.begin(), receivers.end());
    return receivers;
}

std::vector<PlannedLink>
ListLinks(const CoverPlan& plan, const Stations& positions)
{
    const std::vector<Transmission> senders = ListSenders(plan, positions);
    std::vector<PlannedLink> links;
    for (const uint32_t node : ListReceivers(plan, positions))
    {
        // The sender with the most to spare, by ratio.
        const auto getShare = [&](const Transmission& sender) {
            return (Distance(positions[sender.node], positions[node]) + 1e-300) /
                   (sender.range + 1e-300);
        };
        const auto best =
            std::min_element(senders.begin(), senders.end(), [&](const auto& a, const auto& b) {
                return getShare(a) < getShare(b);
            });
        if (best != senders.end())
        {
            links.push_back({best->node, node});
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
