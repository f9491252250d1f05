// SPDX-License-Identifier: GPL-2.0-only

#ifndef POWERASSIGN_AUTO_CONNECT_H
#define POWERASSIGN_AUTO_CONNECT_H

#include "connect-record.h"

namespace ns3::powerassign
{

// Both take two or more stations by rank, and start from a record that holds their minimum
// spanning tree.

/// One descent of the local search.
void DescendConnect(const KdTree& tree,
                    const RangeCost& cost,
                    ConnectRecord& record,
                    Budget& budget);

/// Improves the plan and the bound until they meet within epsilon, or the budget is spent.
void ImproveConnect(const KdTree& tree,
                    const RangeCost& cost,
                    ConnectRecord& record,
                    Budget& budget);

} // namespace ns3::powerassign

#endif // POWERASSIGN_AUTO_CONNECT_H
