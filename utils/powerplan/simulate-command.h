// SPDX-License-Identifier: GPL-2.0-only

#ifndef POWERASSIGN_SIMULATE_COMMAND_H
#define POWERASSIGN_SIMULATE_COMMAND_H

#include "arguments.h"

#include "ns3/powerassign-audit-report.h"
#include "ns3/powerassign-plan-file.h"

namespace ns3::powerassign
{

/// A token's aggregate as its initiator got it, beside the true one.
struct Lap
{
    uint32_t lap;
    double sum;
    double expected;
};

struct Simulation
{
    AuditReport audit;
    double seconds = 0;
    std::vector<std::pair<uint32_t, double>> powers; ///< Each sender's dBm.
    std::vector<Lap> laps;
};

/// Refuses what could not be simulated, before any time is spent on solving.
void CheckSimulation(const Arguments& arguments, const Deployment& deployment);

/// Runs the plan on ns-3 radios and audits it. Streams the energy trace if given somewhere to.
Simulation Simulate(const Arguments& arguments,
                    const Deployment& deployment,
                    const Plan& plan,
                    std::ostream* trace);

} // namespace ns3::powerassign

#endif // POWERASSIGN_SIMULATE_COMMAND_H
