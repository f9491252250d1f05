// SPDX-License-Identifier: GPL-2.0-only

#ifndef POWERASSIGN_RUN_PLAN_H
#define POWERASSIGN_RUN_PLAN_H

#include "network.h"

namespace ns3::powerassign
{

/// A run of a plan, with what a comparison needs beside the audit.
struct PlanRun
{
    Simulation simulation;
    double delivery = 0;
    double latencySeconds = 0;
};

/// The timeline has up to `samples` entries.
PlanRun RunPlan(const Stations& stations,
                const Plan& plan,
                const Scenario& scenario,
                std::ostream* trace,
                uint32_t samples);

inline Ptr<ProtocolApplication>
GetProtocol(const ApplicationContainer& applications, uint32_t station = 0)
{
    return DynamicCast<ProtocolApplication>(applications.Get(station));
}

} // namespace ns3::powerassign

#endif // POWERASSIGN_RUN_PLAN_H
