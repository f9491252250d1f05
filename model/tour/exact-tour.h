// SPDX-License-Identifier: GPL-2.0-only

#ifndef POWERASSIGN_EXACT_TOUR_H
#define POWERASSIGN_EXACT_TOUR_H

#include "../common/budget.h"
#include "tour-instance.h"

namespace ns3::powerassign
{

/// Each bound takes n^2 steps, so beyond this the search would get nowhere.
constexpr uint32_t MAX_EXACT_TOUR = 500;

/// Branches on edges, with 1-trees over all pairs as bounds, from the given penalties. If the
/// budget ends first, the solution's bound is the least among the open branches.
void SolveTourExactly(const TourInstance& instance,
                      const std::vector<double>& penalties,
                      Budget& budget,
                      TourSolution& solution);

} // namespace ns3::powerassign

#endif // POWERASSIGN_EXACT_TOUR_H
