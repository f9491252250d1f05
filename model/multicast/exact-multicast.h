// SPDX-License-Identifier: GPL-2.0-only

#ifndef POWERASSIGN_EXACT_MULTICAST_H
#define POWERASSIGN_EXACT_MULTICAST_H

#include "../common/budget.h"
#include "multicast-instance.h"

namespace ns3::powerassign
{

/// The most that the dynamic program's tables may take.
constexpr double MAX_TABLE_BYTES = 2e9;
constexpr size_t MAX_EXACT_RECEIVERS = 20;

/// The size of the tables at worst, for this many stations.
double GetTableBytes(const MulticastInstance& instance, size_t stations);

/// Runs the dynamic program on every station that a plan cheaper than the solution could use.
/// Unless the budget ends first, the solution is then optimal.
void SolveMulticastExactly(const MulticastInstance& instance,
                           Budget& budget,
                           MulticastSolution& solution);

} // namespace ns3::powerassign

#endif // POWERASSIGN_EXACT_MULTICAST_H
