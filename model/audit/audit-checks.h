// SPDX-License-Identifier: GPL-2.0-only

#ifndef POWERASSIGN_AUDIT_CHECKS_H
#define POWERASSIGN_AUDIT_CHECKS_H

#include "delivery-log.h"

#include "ns3/powerassign-audit-report.h"
#include "ns3/powerassign-link-budget.h"
#include "ns3/powerassign-multicast.h"

namespace ns3::powerassign
{

/// What a plan promises for each round, whichever problem it solves.
struct Promise
{
    Certificate certificate;
    std::vector<Transmission> senders;
    std::vector<uint32_t> receivers;
    std::optional<uint32_t> hopLimit;
    std::optional<uint32_t> source; ///< The only station that may send unprompted, if there is one.
};

// The audit's four checks, in order. Each reads the report's rounds and nodes, and adds its
// figures and its verdict.
void CheckDelivery(const Promise& promise, const DeliveryLog& log, AuditReport& report);
void CheckRadiated(const Promise& promise, const LinkBudget& budget, AuditReport& report);
void CheckDrain(AuditReport& report);
void CheckBounds(const Promise& promise, const LinkBudget& budget, AuditReport& report);

} // namespace ns3::powerassign

#endif // POWERASSIGN_AUDIT_CHECKS_H
