// SPDX-License-Identifier: GPL-2.0-only

// Sends a token round the cheapest tour, and sums a reading from every node on each lap.

#include "ns3/command-line.h"
#include "ns3/power-assignment-module.h"
#include "ns3/rng-seed-manager.h"
#include "ns3/simulator.h"
#include "ns3/uinteger.h"

#include <iostream>

using namespace ns3;
using namespace ns3::powerassign;

static double
ReadSensor(uint32_t node, uint32_t lap)
{
    return 20 + node % 5 + lap;
}

static void
PrintLap(uint32_t lap, double sum)
{
    std::cout << "Lap " << lap << ": sum " << sum << '\n';
}

int
main(int argc, char* argv[])
{
    FieldOptions field;
    std::string positions;
    uint32_t laps = 3;
    CommandLine cmd(__FILE__);
    cmd.AddValue("positions", "A file of positions, in place of a random field", positions);
    cmd.AddValue("laps", "Laps of the token", laps);
    cmd.Parse(argc, argv);
    field.seed = RngSeedManager::GetRun();

    const Deployment deployment =
        positions.empty() ? GenerateField(field) : ReadPositions(positions);
    const NetDeviceContainer devices = RadioHelper().Install(CreateNodes(deployment.stations));
    const PowerAssignmentHelper power(devices);
    const TourPlan plan = power.PlanTour();
    power.Apply(plan);
    TokenHelper helper(plan);
    helper.SetAttribute("Rounds", UintegerValue(laps));
    const auto token = helper.Install(devices);
    for (const uint32_t node : plan.order)
    {
        token[node]->SetReadingCallback(MakeCallback(&ReadSensor));
    }
    token[plan.order[0]]->TraceConnectWithoutContext("Lap", MakeCallback(&PrintLap));
    EnergyAudit audit(devices);

    Simulator::Stop(token.GetDuration());
    Simulator::Run();
    const AuditReport report = audit.Check(plan);
    Simulator::Destroy();
    std::cout << report;
    return report.passed ? 0 : 1;
}
