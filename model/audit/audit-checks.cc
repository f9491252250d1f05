// SPDX-License-Identifier: GPL-2.0-only

#include "audit-checks.h"

#include <cfloat>

namespace ns3::powerassign
{

namespace
{

/// Powers go through dBm and back, which costs a few digits and nothing more.
constexpr double ROUNDING = 1e-9;
/// An energy source rounds each update to a nanojoule.
constexpr double SOURCE_STEP_J = 1e-9;

AuditCheck&
AddCheck(AuditReport& report, const std::string& name)
{
    report.checks.emplace_back().name = name;
    return report.checks.back();
}

void
Fail(AuditCheck& check, const std::string& what, std::optional<uint32_t> node = std::nullopt)
{
    check.passed = false;
    auto fault = std::find_if(check.faults.begin(), check.faults.end(), [&](const auto& entry) {
        return entry.first == what;
    });
    if (fault == check.faults.end())
    {
        fault = check.faults.insert(fault, {what, {}});
    }
    if (node)
    {
        fault->second.push_back(*node);
    }
}

/// The mean airtime of a planned frame; 0 if there was none.
double
GetAirtime(const NodeEnergy& energy)
{
    const Traffic& planned = energy.GetPlanned();
    return planned.frames == 0 ? 0 : planned.airtimeSeconds / static_cast<double>(planned.frames);
}

/// The watts that a range needs beyond its cost.
double
GetSurchargeWatts(const LinkBudget& budget, double range)
{
    const RangeCost& cost = budget.GetCost();
    return budget.GetWattsPerCost() *
           (cost(std::max(range, budget.GetReferenceDistance())) - cost(range));
}

} // namespace

void
CheckDelivery(const Promise& promise, const DeliveryLog& log, AuditReport& report)
{
    AuditCheck& check = AddCheck(report, "delivery");
    uint32_t mostHops = 0;
    for (const uint32_t node : promise.receivers)
    {
        const DeliveryLog::Listener& heard = log.GetListener(node);
        report.arrivals.push_back(
            {node,
             heard.rounds,
             heard.mostHops,
             heard.rounds == 0 ? 0
                               : heard.totalLatencySeconds / static_cast<double>(heard.rounds)});
        report.expectedReceptions += report.rounds;
        report.receptions += heard.rounds;
        mostHops = std::max(mostHops, heard.mostHops);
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
        if (node != promise.source && log.GetListener(node).sentUnprompted)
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
}

void
CheckRadiated(const Promise& promise, const LinkBudget& budget, AuditReport& report)
{
    AuditCheck& check = AddCheck(report, "radiated");
    std::vector<bool> planned(report.nodes.size());
    for (const auto& [node, range] : promise.senders)
    {
        planned[node] = true;
        const Traffic& sent = report.nodes[node].GetPlanned();
        const double seconds = GetAirtime(sent.frames > 0 ? report.nodes[node] : report.total) *
                               static_cast<double>(report.rounds);
        const double extraWatts = GetSurchargeWatts(budget, range);
        const double watts = budget.GetWattsPerCost() * budget.GetCost()(range) + extraWatts;
        if (extraWatts > ROUNDING * watts)
        {
            report.surcharges.push_back({node, range, extraWatts * seconds});
        }
        report.plannedRadiatedJ += watts * seconds;
        if (sent.frames != report.rounds)
        {
            Fail(check,
                 sent.frames < report.rounds ? "sent fewer frames than planned"
                                             : "sent more frames than planned",
                 node);
        }
        if (const double due = watts * sent.airtimeSeconds;
            !(std::abs(sent.radiatedJ - due) <= ROUNDING * due))
        {
            Fail(check,
                 Message("sent ",
                         std::round(1000 * std::log10(sent.radiatedJ / due)) / 100,
                         " dB off the planned power"),
                 node);
        }
    }
    for (uint32_t node = 0; node < report.nodes.size(); ++node)
    {
        if (!planned[node] && report.nodes[node].GetPlanned().frames > 0)
        {
            Fail(check, "sent, though the plan has them silent", node);
        }
    }
    report.measuredRadiatedJ = report.total.GetPlanned().radiatedJ;
    check.detail =
        Message(report.measuredRadiatedJ, " J measured, ", report.plannedRadiatedJ, " J planned");
}

void
CheckDrain(AuditReport& report)
{
    AuditCheck& check = AddCheck(report, "drain");
    for (uint32_t node = 0; node < report.nodes.size(); ++node)
    {
        const NodeEnergy& energy = report.nodes[node];
        if (!energy.expectedTxJ)
        {
            Fail(check,
                 "have a transmit current that ignores power; give their energy models a "
                 "TxCurrentModel",
                 node);
            continue;
        }
        // The model keeps one running total, so each frame's bill is as exact as that total.
        const auto frames = static_cast<double>(energy.GetAllTraffic().frames);
        const double tolerance = ROUNDING * std::abs(*energy.expectedTxJ - energy.fixedTxJ) +
                                 4 * DBL_EPSILON * frames * energy.GetRadioJ();
        if (!(std::abs(energy.GetTxJ() - *energy.expectedTxJ) <= tolerance))
        {
            Fail(check, "were billed other than their frames' power and airtime demand", node);
        }
        // Other loads may share the battery, so only a shortfall is a fault.
        if (energy.batteryTxJ < energy.GetTxJ() * (1 - 1e-4) -
                                    SOURCE_STEP_J * static_cast<double>(energy.batteryTxUpdates))
        {
            Fail(check, "drew less from the battery than their radio was billed", node);
        }
    }
    const NodeEnergy& total = report.total;
    check.detail = Message(
        total.GetTxJ(),
        " J to send: ",
        total.fixedTxJ,
        " J fixed, and ",
        total.GetTxJ() - total.fixedTxJ,
        " J for the amplifier",
        total.expectedTxJ ? Message(" (", *total.expectedTxJ - total.fixedTxJ, " J due)") : "");
}

void
CheckBounds(const Promise& promise, const LinkBudget& budget, AuditReport& report)
{
    AuditCheck& check = AddCheck(report, "bounds");
    const Certificate& certificate = promise.certificate;
    // Frames may differ in length, so every sender's is reckoned at the mean airtime.
    const double airtime = GetAirtime(report.total);
    double radiatedJ = 0;
    for (const NodeEnergy& energy : report.nodes)
    {
        radiatedJ += energy.GetPlanned().frames == 0
                         ? 0
                         : energy.GetPlanned().radiatedJ / GetAirtime(energy) * airtime;
    }
    report.measuredCostJ = radiatedJ;
    for (const auto& [node, range] : promise.senders)
    {
        report.measuredCostJ -= GetSurchargeWatts(budget, range) * airtime *
                                static_cast<double>(report.nodes[node].GetPlanned().frames);
    }
    const double slack = 2 * ROUNDING * radiatedJ;
    report.measuredCostJ =
        std::abs(report.measuredCostJ) < 1e-13 * radiatedJ ? 0 : report.measuredCostJ;
    const double joulesPerCost =
        budget.GetWattsPerCost() * airtime * static_cast<double>(report.rounds);
    report.lowerBoundJ = certificate.lowerBound * joulesPerCost;
    if (certificate.guarantee)
    {
        report.guaranteeJ = *certificate.guarantee * joulesPerCost;
    }
    if (certificate.rangeCost.GetAlpha() != budget.GetCost().GetAlpha())
    {
        Fail(check,
             Message("the certificate is for alpha ",
                     certificate.rangeCost.GetAlpha(),
                     ", but the channel has ",
                     budget.GetCost().GetAlpha()));
    }
    if (!(report.measuredCostJ + slack >= report.lowerBoundJ) ||
        (airtime == 0 && certificate.lowerBound > 0))
    {
        Fail(check, "less was radiated than any valid plan needs");
    }
    if (report.guaranteeJ && !(report.measuredCostJ - slack <= *report.guaranteeJ))
    {
        Fail(check, "more was radiated than the algorithm guarantees");
    }
    check.detail = Message("lower bound ",
                           report.lowerBoundJ,
                           " J, measured ",
                           report.measuredCostJ,
                           " J, ",
                           report.guaranteeJ ? Message("guarantee ", *report.guaranteeJ, " J")
                                             : "no guarantee");
}

} // namespace ns3::powerassign
