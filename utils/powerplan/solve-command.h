// SPDX-License-Identifier: GPL-2.0-only

#ifndef POWERASSIGN_SOLVE_COMMAND_H
#define POWERASSIGN_SOLVE_COMMAND_H

#include "arguments.h"

#include "ns3/powerassign-plan-file.h"

namespace ns3::powerassign
{

/// The file's stations, or a generated field.
Deployment LoadDeployment(const Arguments& arguments);

/// Solves the problem that the arguments state, and checks the plan.
Plan Solve(const Arguments& arguments, const Deployment& deployment, const RangeCost& cost);

SolveOptions GetSolveOptions(const Arguments& arguments);

/// The plan of --plan, with the stations of FILE if there is one.
SavedPlan LoadSavedPlan(const Arguments& arguments);

/// The multicast plan for each hop limit up to that of the arguments.
std::vector<MulticastPlan> SolveCurve(const Arguments& arguments,
                                      const Deployment& deployment,
                                      const RangeCost& cost);

} // namespace ns3::powerassign

#endif // POWERASSIGN_SOLVE_COMMAND_H
