// SPDX-License-Identifier: GPL-2.0-only

#include "audit-checks.h"

#include <boost/math/special_functions/beta.hpp>
#include <iomanip>

namespace ns3::powerassign
{

namespace
{

/// The chance that an honest run fails the statistical test.
constexpr double FALSE_ALARM = 1e-4;

/// The chance of at least this many losses, if each frame is lost with this probability.
double
GetTail(uint64_t lost, uint64_t sent, double probability)
{
    return lost == 0 ? 1
                     : boost::math::ibeta(static_cast<double>(lost),
                                          static_cast<double>(sent - lost + 1),
                                          probability);
}

/// Tests each link, and then all together. Each half has half of the false alarms.
std::string
TestLinks(const Evidence& evidence, const AuditReport& report, AuditCheck& check)
{
    const double allowed = evidence.budget.GetEdgeLoss();
    const auto& links = evidence.promise.links;
    uint64_t allSent = 0;
    uint64_t allLost = 0;
    for (const PlannedLink& link : links)
    {
        const uint64_t sent = report.nodes[link.from].GetPlanned().frames;
        const uint64_t lost = sent - std::min(sent, evidence.log.CountHeard(link));
        allSent += sent;
        allLost += lost;
        if (GetTail(lost, sent, allowed) < FALSE_ALARM / 2 / static_cast<double>(links.size()))
        {
            Fail(check, "lost more frames than chance explains", link.to);
        }
    }
    if (GetTail(allLost, allSent, allowed) < FALSE_ALARM / 2)
    {
        Fail(check, "the links together lost more frames than chance explains");
    }
    if (allSent == 0 && !links.empty())
    {
        Fail(check, "nothing was sent");
    }
    return Message("; links lost ",
                   allLost,
                   " of ",
                   allSent,
                   " frames, planned for up to ",
                   std::setprecision(3),
                   100 * allowed,
                   "%");
}

} // namespace

void
CheckDelivery(const Evidence& evidence, AuditReport& report)
{
    AuditCheck& check = AddCheck(report, "delivery");
    const Promise& promise = evidence.promise;
    uint32_t mostHops = 0;
    for (const uint32_t node : promise.receivers)
    {
        const DeliveryLog::Listener& heard = evidence.log.GetListener(node);
        report.arrivals.push_back(
            {node,
             heard.rounds,
             heard.mostHops,
             heard.rounds == 0 ? 0
                               : heard.totalLatencySeconds / static_cast<double>(heard.rounds)});
        report.expectedReceptions += report.rounds;
        report.receptions += heard.rounds;
        mostHops = std::max(mostHops, heard.mostHops);
        // On lossy links, a station that missed its parent may still hear a longer way round.
        if (evidence.IsLossy())
        {
            continue;
        }
        if (heard.rounds < report.rounds)
        {
            Fail(check, heard.rounds == 0 ? "heard nothing" : "missed some rounds", node);
        }
        if (promise.hopLimit && heard.mostHops > *promise.hopLimit)
        {
            Fail(check, Message("needed more than ", *promise.hopLimit, " hops"), node);
        }
    }
    for (uint32_t node = 0; node < report.nodes.size() && promise.source; ++node)
    {
        if (node != promise.source && evidence.log.GetListener(node).sentUnprompted)
        {
            Fail(check, "relayed what they had not heard", node);
        }
    }
    check.detail = Message(
        report.receptions,
        " of ",
        report.expectedReceptions,
        " receptions",
        promise.hopLimit ? Message(", within ", mostHops, " of ", *promise.hopLimit, " hops") : "");
    if (evidence.IsLossy())
    {
        check.detail += TestLinks(evidence, report, check);
        // The links that were tested must themselves keep the limit. They are listed parents first.
        std::vector<uint32_t> depth(report.nodes.size());
        for (const PlannedLink& link : promise.links)
        {
            depth[link.to] = depth[link.from] + 1;
            if (promise.hopLimit && depth[link.to] > *promise.hopLimit)
            {
                Fail(check, Message("needed more than ", *promise.hopLimit, " hops"), link.to);
            }
        }
    }
    for (uint32_t node = 0; node < evidence.devices.GetN() && !check.passed; ++node)
    {
        if (Radio::Of(evidence.devices.Get(node))->IsOff())
        {
            Fail(check, "are off, as when a battery is empty", node);
        }
    }
}

} // namespace ns3::powerassign
