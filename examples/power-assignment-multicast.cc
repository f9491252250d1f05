// SPDX-License-Identifier: GPL-2.0-only

// Relays a message to four receivers within a hop limit, and shows how long each waits.

#include "ns3/command-line.h"
#include "ns3/power-assignment-module.h"
#include "ns3/rng-seed-manager.h"
#include "ns3/simulator.h"

#include <iostream>

using namespace ns3;
using namespace ns3::powerassign;

int
main(int argc, char* argv[])
{
    FieldOptions field;
    MulticastProblem problem{0, {1, 2, 3, 4}, 3};
    CommandLine cmd(__FILE__);
    cmd.AddValue("nodes", "Stations in the field", field.count);
    cmd.AddValue("hops", "The most hops to any receiver", problem.hops);
    cmd.Parse(argc, argv);
    field.seed = RngSeedManager::GetRun();

    const NetDeviceContainer devices =
        RadioHelper().Install(CreateNodes(GenerateField(field).stations));
    const PowerAssignmentHelper power(devices);
    const MulticastPlan plan = power.PlanMulticast(problem);
    power.Apply(plan);
    const auto relays = MulticastHelper(plan).Install(devices);
    EnergyAudit audit(devices);

    Simulator::Stop(relays.GetDuration());
    Simulator::Run();
    const AuditReport report = audit.Check(plan);
    Simulator::Destroy();
    for (const Arrival& arrival : report.arrivals)
    {
        std::cout << "Node " << arrival.node << ": " << arrival.hops << " hops, "
                  << arrival.latencySeconds << " s\n";
    }
    std::cout << report;
    return report.passed ? 0 : 1;
}
