// SPDX-License-Identifier: GPL-2.0-only

#ifndef POWERASSIGN_RIVALS_H
#define POWERASSIGN_RIVALS_H

#include "ns3/powerassign-link-budget.h"
#include "ns3/powerassign-study.h"

namespace ns3::powerassign
{

/// A protocol of a comparison.
struct Rival
{
    std::string name;
    size_t problem;        ///< Index into Plan.
    std::string algorithm; ///< Empty for our own plan, and for those that gather.
    bool gathers;          ///< It runs a schedule of transfers in place of a plan.
    std::string spared;
};

/// Those of the plan's problem, ours first. Throws Error for an unknown name.
std::vector<Rival> ListRivals(const Plan& plan, const std::vector<std::string>& names);

/// The rival's plan for the problem of ours. `fullRange` is what a radio reaches at full power.
Plan PlanRival(const Rival& rival,
               const Stations& stations,
               const Plan& ours,
               SolveOptions options,
               double fullRange);

/// The rival's plan for the living alone, which it numbers from 0 and which stand at `stations`.
/// Empty if the problem has no source or nobody to reach.
std::optional<Plan> PlanForLiving(const Rival& rival,
                                  const Plan& first,
                                  const Stations& stations,
                                  const std::vector<uint32_t>& living,
                                  SolveOptions options,
                                  double fullRange);

} // namespace ns3::powerassign

#endif // POWERASSIGN_RIVALS_H
