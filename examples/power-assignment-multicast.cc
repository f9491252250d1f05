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
    std::string pcap;
    std::string netanim;
    CommandLine cmd(__FILE__);
    cmd.AddValue("nodes", "Stations in the field", field.count);
    cmd.AddValue("hops", "The most hops to any receiver", problem.hops);
    cmd.AddValue("pcap", "The prefix of pcap files to write", pcap);
    cmd.AddValue("netanim", "A NetAnim file to write", netanim);
    cmd.Parse(argc, argv);
    field.seed = RngSeedManager::GetRun();

    const RadioHelper radios;
    const NetDeviceContainer devices = radios.Install(CreateNodes(GenerateField(field).stations));
    const PowerAssignmentHelper power(devices);
    const MulticastPlan plan = power.PlanMulticast(problem);
    power.Apply(plan);
    const auto relays = MulticastHelper(plan).Install(devices);
    EnergyAudit audit(devices);

    if (!pcap.empty())
    {
        radios.EnablePcap(pcap, devices);
    }
    AnimationTrace animation(netanim, devices);
    Simulator::Stop(relays.GetDuration());
    Simulator::Run();
    animation.Save();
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
