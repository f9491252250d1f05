// SPDX-License-Identifier: GPL-2.0-only

#ifndef POWERASSIGN_SUMMARY_H
#define POWERASSIGN_SUMMARY_H

#include "simulate-command.h"

namespace ns3::powerassign
{

/// The plan and its certificate, in a few lines for people.
void PrintPlan(std::ostream& os, const Deployment& deployment, const Plan& plan);
void PrintSimulation(std::ostream& os,
                     const Deployment& deployment,
                     const Plan& plan,
                     const Simulation& simulation);

} // namespace ns3::powerassign

#endif // POWERASSIGN_SUMMARY_H
