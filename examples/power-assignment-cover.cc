// SPDX-License-Identifier: GPL-2.0-only

// Covers a field with k beacons, on Wi-Fi devices that the script sets up itself.

#include "ns3/command-line.h"
#include "ns3/mobility-helper.h"
#include "ns3/power-assignment-module.h"
#include "ns3/rng-seed-manager.h"
#include "ns3/simulator.h"
#include "ns3/yans-wifi-helper.h"

#include <iostream>

using namespace ns3;
using namespace ns3::powerassign;

int
main(int argc, char* argv[])
{
    FieldOptions field;
    CoverProblem problem{3};
    std::string pcap;
    std::string netanim;
    CommandLine cmd(__FILE__);
    cmd.AddValue("nodes", "Stations in the field", field.count);
    cmd.AddValue("k", "The most senders", problem.k);
    cmd.AddValue("pcap", "The prefix of pcap files to write", pcap);
    cmd.AddValue("netanim", "A NetAnim file to write", netanim);
    cmd.Parse(argc, argv);
    field.seed = RngSeedManager::GetRun();

    NodeContainer nodes;
    nodes.Create(field.count);
    MobilityHelper mobility;
    mobility.SetPositionAllocator(GenerateField(field).CreateAllocator());
    mobility.Install(nodes);
    YansWifiPhyHelper phy;
    phy.SetChannel(YansWifiChannelHelper::Default().Create());
    WifiMacHelper mac;
    mac.SetType("ns3::AdhocWifiMac");
    const NetDeviceContainer devices = WifiHelper().Install(phy, mac, nodes);

    const PowerAssignmentHelper power(devices);
    const CoverPlan plan = power.PlanCover(problem);
    power.Apply(plan);
    const auto beacons = BeaconHelper(plan).Install(devices);
    EnergyAudit audit(devices);

    if (!pcap.empty())
    {
        phy.EnablePcap(pcap, devices);
    }
    AnimationTrace animation(netanim, devices);
    Simulator::Stop(beacons.GetDuration());
    Simulator::Run();
    animation.Save();
    const AuditReport report = audit.Check(plan);
    Simulator::Destroy();
    for (const Disk& disk : plan.disks)
    {
        std::cout << "Node " << *disk.node << " reaches " << disk.radius << " m\n";
    }
    std::cout << report;
    return report.passed ? 0 : 1;
}
