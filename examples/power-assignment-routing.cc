// SPDX-License-Identifier: GPL-2.0-only

// UDP over OLSR and AODV, at full power, at the least common power, and at planned powers.
// With --speed, the nodes move, and are planned again every second.

#include "ns3/aodv-helper.h"
#include "ns3/command-line.h"
#include "ns3/flow-monitor-helper.h"
#include "ns3/inet-socket-address.h"
#include "ns3/internet-stack-helper.h"
#include "ns3/ipv4-address-helper.h"
#include "ns3/ipv4-flow-classifier.h"
#include "ns3/mobility-helper.h"
#include "ns3/olsr-helper.h"
#include "ns3/on-off-helper.h"
#include "ns3/packet-sink-helper.h"
#include "ns3/power-assignment-module.h"
#include "ns3/rectangle.h"
#include "ns3/rng-seed-manager.h"
#include "ns3/string.h"
#include "ns3/yans-wifi-helper.h"

#include <cstdio>

using namespace ns3;
using namespace ns3::powerassign;

static const uint32_t FLOWS = 4;
static const double START = 30; // OLSR needs this long to learn the routes.
static const double SECONDS = 20;
static const double PACKETS_A_SECOND = 2;

static NetDeviceContainer
InstallWifi(const NodeContainer& nodes)
{
    YansWifiChannelHelper channel;
    channel.SetPropagationDelay("ns3::ConstantSpeedPropagationDelayModel");
    channel.AddPropagationLoss("ns3::FriisPropagationLossModel");
    YansWifiPhyHelper phy;
    phy.SetChannel(channel.Create());
    WifiMacHelper mac;
    mac.SetType("ns3::AdhocWifiMac");
    WifiHelper wifi;
    wifi.SetStandard(WIFI_STANDARD_80211a);
    wifi.SetRemoteStationManager("ns3::ConstantRateWifiManager");
    NetDeviceContainer devices = wifi.Install(phy, mac, nodes);
    wifi.AssignStreams(devices, 0);
    return devices;
}

static void
Place(const NodeContainer& nodes, const FieldOptions& field, double speed)
{
    MobilityHelper mobility;
    mobility.SetPositionAllocator(GenerateField(field).CreateAllocator());
    if (speed > 0)
    {
        mobility.SetMobilityModel(
            "ns3::RandomDirection2dMobilityModel",
            "Bounds",
            RectangleValue(Rectangle(0, field.side, 0, field.side)),
            "Speed",
            StringValue("ns3::ConstantRandomVariable[Constant=" + std::to_string(speed) + "]"));
    }
    mobility.Install(nodes);
    mobility.AssignStreams(nodes, 10'000);
}

static void
InstallFlows(const NodeContainer& nodes, const Ipv4InterfaceContainer& addresses)
{
    for (uint32_t flow = 0; flow < FLOWS; ++flow)
    {
        const InetSocketAddress sink(addresses.GetAddress(flow), 9);
        PacketSinkHelper("ns3::UdpSocketFactory", sink).Install(nodes.Get(flow));
        OnOffHelper source("ns3::UdpSocketFactory", sink);
        source.SetConstantRate(DataRate(static_cast<uint64_t>(PACKETS_A_SECOND * 64 * 8)), 64);
        ApplicationContainer application = source.Install(nodes.Get(FLOWS + flow));
        application.Start(Seconds(START + 0.11 * flow));
        application.Stop(Seconds(START + SECONDS + 0.11 * flow + 0.01));
    }
}

/// Prints a row, and returns the share of the packets that arrived. No algorithm means full power.
static double
Run(const FieldOptions& field,
    double speed,
    bool olsr,
    const char* label,
    const std::string& algorithm)
{
    NodeContainer nodes;
    nodes.Create(field.count);
    Place(nodes, field, speed);
    const NetDeviceContainer devices = InstallWifi(nodes);
    InternetStackHelper internet;
    olsr ? internet.SetRoutingHelper(OlsrHelper()) : internet.SetRoutingHelper(AodvHelper());
    internet.Install(nodes);
    InstallFlows(nodes, Ipv4AddressHelper("10.1.0.0", "255.255.0.0").Assign(devices));

    if (!algorithm.empty())
    {
        LinkOptions link;
        link.marginDb = speed > 0 ? 6 : 0;
        SolveOptions options;
        options.algorithm = algorithm;
        const PowerAssignmentHelper power(devices, link);
        if (speed > 0)
        {
            power.ApplyEvery(Seconds(1), ConnectProblem(), options);
        }
        else
        {
            power.Apply(power.PlanConnect({}, options));
        }
    }
    EnergyLedger ledger(devices);
    FlowMonitorHelper flows;
    const Ptr<FlowMonitor> monitor = flows.InstallAll();
    Simulator::Stop(Seconds(START + SECONDS + 2));
    Simulator::Run();

    // A source with no route sends nothing that the monitor sees, so count what it should have
    // sent.
    double arrived = 0;
    const auto classifier = DynamicCast<Ipv4FlowClassifier>(flows.GetClassifier());
    for (const auto& [id, statistics] : monitor->GetFlowStats())
    {
        arrived += classifier->FindFlow(id).destinationPort == 9 ? statistics.rxPackets : 0;
    }
    double radiatedJ = 0;
    double batteryJ = 0;
    for (const NodeEnergy& node : ledger.Read())
    {
        radiatedJ += node.GetAllTraffic().radiatedJ;
        batteryJ += node.batteryJ;
    }
    Simulator::Destroy();
    const double delivery = arrived / (FLOWS * SECONDS * PACKETS_A_SECOND);
    std::printf("%-8s %-8s %12.1f %14.3f %12.1f\n",
                olsr ? "OLSR" : "AODV",
                label,
                100 * delivery,
                1000 * radiatedJ,
                batteryJ);
    return delivery;
}

int
main(int argc, char* argv[])
{
    FieldOptions field{20, 500};
    double speed = 0;
    CommandLine cmd(__FILE__);
    cmd.AddValue("nodes", "Stations in the field, from 8", field.count);
    cmd.AddValue("side", "Of the field, in metres", field.side);
    cmd.AddValue("speed", "Of every node, in m/s", speed);
    cmd.Parse(argc, argv);
    field.seed = RngSeedManager::GetRun();
    NS_ABORT_MSG_IF(field.count < 2 * FLOWS, "each flow needs two nodes of its own");

    std::printf("routing  power    delivery (%%)  radiated (mJ)  battery (J)\n");
    bool kept = true;
    for (const bool olsr : {true, false})
    {
        const double full = Run(field, speed, olsr, "full", "");
        Run(field, speed, olsr, "common", "common-power");
        const double planned =
            Run(field, speed, olsr, "planned", speed > 0 ? "local-search" : "auto");
        kept = kept && planned > 0 && (!olsr || speed > 0 || planned >= 0.95 * full);
    }
    return kept ? 0 : 1;
}
