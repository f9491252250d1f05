// SPDX-License-Identifier: GPL-2.0-only

// Sends a token round the cheapest tour over 802.15.4, and averages a reading from every node.

#include "ns3/command-line.h"
#include "ns3/power-assignment-module.h"
#include "ns3/rng-seed-manager.h"
#include "ns3/simulator.h"
#include "ns3/uinteger.h"

using namespace ns3;
using namespace ns3::powerassign;

static void
PrintLap(const Collection& lap)
{
    std::cout << "Lap " << lap.id << ": mean " << lap.value << " of " << lap.count << '\n';
}

int
main(int argc, char* argv[])
{
    FieldOptions field;
    std::string positions;
    uint32_t laps = 3;
    std::string pcap;
    std::string netanim;
    CommandLine cmd(__FILE__);
    cmd.AddValue("positions", "A file of positions, in place of a random field", positions);
    cmd.AddValue("laps", "Laps of the token", laps);
    cmd.AddValue("pcap", "The prefix of pcap files to write", pcap);
    cmd.AddValue("netanim", "A NetAnim file to write", netanim);
    cmd.Parse(argc, argv);
    field.seed = RngSeedManager::GetRun();

    const Deployment deployment =
        positions.empty() ? GenerateField(field) : ReadPositions(positions);
    const RadioHelper radios(3, RadioKind::LR_WPAN);
    const NetDeviceContainer devices = radios.Install(CreateNodes(deployment.stations));

    const PowerAssignmentHelper power(devices);
    const TourPlan plan = power.PlanTour();
    power.Apply(plan);

    TokenOptions options;
    options.aggregate = Aggregate::MEAN;
    options.reading = [](uint32_t node, uint32_t lap) { return 20 + node % 5 + lap; };
    TokenHelper helper(plan, options);
    helper.SetAttribute("Rounds", UintegerValue(laps));
    const auto token = helper.Install(devices);
    token.Connect("Lap", MakeCallback(&PrintLap));

    EnergyAudit audit(devices);
    if (!pcap.empty())
    {
        radios.EnablePcap(pcap, devices);
    }
    AnimationTrace animation(netanim, devices);
    Simulator::Stop(token.GetDuration());
    Simulator::Run();
    animation.Save();
    const AuditReport report = audit.Check(plan);
    Simulator::Destroy();

    std::cout << report;
    return report.passed ? 0 : 1;
}
