// SPDX-License-Identifier: GPL-2.0-only

#include "ns3/powerassign-energy-audit.h"

#include "../radio/plan-senders.h"
#include "audit-checks.h"

#include <algorithm>

namespace ns3::powerassign
{

namespace
{

void
Add(NodeEnergy& total, const NodeEnergy& node)
{
    for (size_t i = 0; i < total.traffic.size(); ++i)
    {
        total.traffic[i] += node.traffic[i];
    }
    for (size_t i = 0; i < RADIO_STATES; ++i)
    {
        total.stateJ[i] += node.stateJ[i];
    }
    total.foreign += node.foreign;
    total.batteryJ += node.batteryJ;
    total.batteryTxJ += node.batteryTxJ;
    total.batteryTxUpdates += node.batteryTxUpdates;
    total.fixedTxJ += node.fixedTxJ;
    total.expectedTxJ = total.expectedTxJ && node.expectedTxJ
                            ? std::optional(*total.expectedTxJ + *node.expectedTxJ)
                            : std::nullopt;
}

} // namespace

EnergyAudit::EnergyAudit(const NetDeviceContainer& devices, double batteryJ)
    : m_devices(devices),
      m_positions(GetPositions(devices)),
      m_ledger(devices, batteryJ),
      m_deliveries(std::make_unique<DeliveryLog>(devices))
{
}

EnergyAudit::~EnergyAudit() = default;

AuditReport
EnergyAudit::Check(const CoverPlan& plan, uint32_t rounds)
{
    Promise promise{plan.certificate,
                    ListSenders(plan, m_positions),
                    ListLinks(plan, m_positions),
                    {},
                    {},
                    {}};
    std::vector<bool> exempt(m_positions.size());
    for (const Transmission& sender : promise.senders)
    {
        exempt[sender.node] = true;
    }
    for (const uint32_t outlier : plan.outliers)
    {
        exempt[outlier] = true;
    }
    for (uint32_t node = 0; node < exempt.size(); ++node)
    {
        if (!exempt[node])
        {
            promise.receivers.push_back(node);
        }
    }
    return Check(promise, rounds);
}

AuditReport
EnergyAudit::Check(const MulticastPlan& plan, uint32_t rounds)
{
    Promise promise{plan.certificate,
                    ListSenders(plan, m_positions),
                    ListLinks(plan, m_positions),
                    plan.problem.receivers,
                    plan.problem.hops,
                    plan.problem.source};
    auto& receivers = promise.receivers;
    receivers.erase(std::remove(receivers.begin(), receivers.end(), plan.problem.source),
                    receivers.end());
    return Check(promise, rounds);
}

AuditReport
EnergyAudit::Check(const TourPlan& plan, uint32_t rounds)
{
    Promise promise{plan.certificate,
                    ListSenders(plan, m_positions),
                    ListLinks(plan, m_positions),
                    {},
                    {},
                    {}};
    for (const Transmission& sender : promise.senders)
    {
        promise.receivers.push_back(sender.node);
    }
    std::sort(promise.receivers.begin(), promise.receivers.end());
    return Check(promise, rounds);
}

AuditReport
EnergyAudit::Check(const Promise& promise, uint32_t rounds)
{
    AuditReport report;
    report.nodes = m_ledger.Read();
    for (const NodeEnergy& node : report.nodes)
    {
        Add(report.total, node);
    }
    report.rounds = rounds > 0 ? rounds : std::max<uint64_t>(m_deliveries->GetRounds(), 1);
    const LinkBudget budget(m_devices);
    const Evidence evidence{promise, m_devices, budget, *m_deliveries};
    CheckDelivery(evidence, report);
    CheckRadiated(evidence, report);
    CheckDrain(report);
    CheckBounds(evidence, report);
    CheckPositions(promise.certificate.positions ? *promise.certificate.positions : m_positions,
                   GetPositions(m_devices),
                   report);
    report.passed = std::all_of(report.checks.begin(),
                                report.checks.end(),
                                [](const AuditCheck& check) { return check.passed; });
    return report;
}

} // namespace ns3::powerassign
