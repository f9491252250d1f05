// SPDX-License-Identifier: GPL-2.0-only

#ifndef POWERASSIGN_ORACLES_H
#define POWERASSIGN_ORACLES_H

#include "ns3/powerassign-cover.h"
#include "ns3/powerassign-multicast.h"

namespace ns3::powerassign
{

// Exhaustive searches over subsets of at most about 16 stations. They share no code and no method
// with the solvers.

double FindCoverOptimum(const Stations& stations, const CoverProblem& problem, double alpha);
double FindMulticastOptimum(const Stations& stations,
                            const MulticastProblem& problem,
                            double alpha);
double FindTourOptimum(const Stations& stations, double alpha);

} // namespace ns3::powerassign

#endif // POWERASSIGN_ORACLES_H
