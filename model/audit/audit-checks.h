// SPDX-License-Identifier: GPL-2.0-only

#ifndef POWERASSIGN_AUDIT_CHECKS_H
#define POWERASSIGN_AUDIT_CHECKS_H

#include "../radio/promise.h"
#include "delivery-log.h"

#include "ns3/powerassign-audit-report.h"
#include "ns3/powerassign-link-budget.h"
#include "ns3/powerassign-multicast.h"

namespace ns3::powerassign
{

/// What was planned and measured, beside the report's rounds and nodes.
struct Evidence
{
    const Promise& promise;
    const NetDeviceContainer& devices;
    const Stations& positions;
    const LinkBudget& budget;
    const DeliveryLog& log;
    bool leavesOutLatestRound;
    /// By station: the rounds in which chance may have kept the message from it. Empty if nothing
    /// is excused.
    std::vector<uint64_t> excusedRounds;

    /// By station, as ListSettings() gives them.
    std::vector<std::optional<double>> settings =
        ListSettings(promise, positions, budget.IsTwoWay());

    /// Within the rounds that are audited.
    uint64_t Count(const DeliveryLog::Tally& tally) const
    {
        return tally.count - (leavesOutLatestRound && log.IsInLatestRound(tally) ? 1 : 0);
    }
};

class UnicastWatch;

AuditCheck& AddCheck(AuditReport& report, const std::string& name);
void Fail(AuditCheck& check, const std::string& what, std::optional<uint32_t> node = std::nullopt);

// The audit's checks, in order. Each adds its figures and its verdict to the report.
/// Returns Evidence::excusedRounds.
std::vector<uint64_t> CheckDelivery(const Evidence& evidence, AuditReport& report);
void CheckRadiated(const Evidence& evidence, AuditReport& report);
void CheckDrain(AuditReport& report);
/// Holds the report's measured cost between its lower bound and its guarantee.
void JudgeBounds(const Certificate& certificate,
                 const std::string& subject,
                 double slack,
                 AuditCheck& check,
                 const AuditReport& report);
void CheckBounds(const Evidence& evidence, AuditReport& report);
void CheckPositions(const Evidence& evidence, AuditReport& report);
/// Only for a plan on links.
void CheckLinks(const Evidence& evidence, AuditReport& report);
/// Only if the script sent unicast of its own.
void CheckUnicast(const UnicastWatch& watch, AuditReport& report);

} // namespace ns3::powerassign

#endif // POWERASSIGN_AUDIT_CHECKS_H
