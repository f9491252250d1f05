// SPDX-License-Identifier: GPL-2.0-only

#ifndef POWERASSIGN_JUDGE_LINKS_H
#define POWERASSIGN_JUDGE_LINKS_H

#include "audit-checks.h"

namespace ns3::powerassign
{

/// A link's frames, and the most of them that an honest run loses on average.
struct LinkRecord
{
    PlannedLink link;
    uint64_t sent = 0;
    uint64_t lost = 0;
    double lossChance = 0;
    bool isShadowed = false; ///< Shadowing takes more than its margin, so it loses every frame.
};

/// The plan's links in their order, then those of the reports to a base station.
std::vector<LinkRecord> RecordLinks(const Evidence& evidence);

/// Fills in each record's lossChance and isShadowed, from the power that the plan gives its sender.
void ReckonChances(const Evidence& evidence, std::vector<LinkRecord>& records);

/// The links that lost more than chance explains, and whether all together did. An honest run has
/// either at most once in 10,000.
struct LinkVerdict
{
    std::vector<PlannedLink> bad;
    bool badTogether = false;
};

LinkVerdict JudgeLinks(const std::vector<LinkRecord>& records);

} // namespace ns3::powerassign

#endif // POWERASSIGN_JUDGE_LINKS_H
