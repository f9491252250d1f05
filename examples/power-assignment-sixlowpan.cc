// SPDX-License-Identifier: GPL-2.0-only

// UDP over 6LoWPAN, from every node to the first, along the tree of a plan for CC2420 radios.

#include "ns3/boolean.h"
#include "ns3/command-line.h"
#include "ns3/config.h"
#include "ns3/internet-stack-helper.h"
#include "ns3/ipv6-address-helper.h"
#include "ns3/ipv6-static-routing-helper.h"
#include "ns3/lr-wpan-helper.h"
#include "ns3/lr-wpan-net-device.h"
#include "ns3/packet-sink-helper.h"
#include "ns3/packet-sink.h"
#include "ns3/power-assignment-module.h"
#include "ns3/rng-seed-manager.h"
#include "ns3/sixlowpan-helper.h"
#include "ns3/udp-client-server-helper.h"
#include "ns3/uinteger.h"

using namespace ns3;
using namespace ns3::powerassign;

int
main(int argc, char* argv[])
{
    FieldOptions field{12, 120};
    CommandLine cmd(__FILE__);
    cmd.AddValue("nodes", "Stations in the field", field.count);
    cmd.Parse(argc, argv);
    field.seed = RngSeedManager::GetRun();
    Config::SetDefault("ns3::Ipv6L3Protocol::SendIcmpv6Redirect", BooleanValue(false));

    const NodeContainer nodes = CreateNodes(GenerateField(field).stations);
    LrWpanHelper lrWpan;
    const NetDeviceContainer radios = lrWpan.Install(nodes);
    for (uint32_t i = 0; i < radios.GetN(); ++i)
    {
        const auto mac = DynamicCast<LrWpanNetDevice>(radios.Get(i))->GetMac();
        mac->SetPanId(1);
        mac->SetShortAddress(Mac16Address::Allocate());
    }

    // The plan and the ledger go on the radios, under the 6LoWPAN devices.
    LinkOptions link;
    link.profile = RadioProfile::Cc2420();
    const PowerAssignmentHelper power(radios, link);
    const ConnectPlan plan = power.PlanConnect();
    power.Apply(plan);
    EnergyLedger ledger(radios);

    InternetStackHelper().Install(nodes);
    Ipv6AddressHelper network;
    network.SetBase(Ipv6Address("2001:2::"), Ipv6Prefix(64));
    Ipv6InterfaceContainer addresses = network.Assign(SixLowPanHelper().Install(radios));
    const Ipv6Address root = addresses.GetAddress(0, 1);
    const ApplicationContainer sink =
        PacketSinkHelper("ns3::UdpSocketFactory", Inet6SocketAddress(Ipv6Address::GetAny(), 9))
            .Install(nodes.Get(0));
    const uint32_t packets = 5;
    const uint32_t bytes = 20;
    for (const TreeLink& hop : plan.tree)
    {
        addresses.SetForwarding(hop.node, true);
        Ipv6StaticRoutingHelper()
            .GetStaticRouting(nodes.Get(hop.node)->GetObject<Ipv6>())
            ->AddHostRouteTo(root, addresses.GetAddress(hop.parent, 1), 1);
        UdpClientHelper client(root, 9);
        client.SetAttribute("MaxPackets", UintegerValue(packets));
        client.SetAttribute("PacketSize", UintegerValue(bytes));
        client.SetAttribute("Interval", TimeValue(Seconds(0.2 * field.count)));
        client.Install(nodes.Get(hop.node)).Start(Seconds(5 + 0.2 * hop.node));
    }
    Simulator::Stop(Seconds(10 + 0.2 * field.count * packets));
    Simulator::Run();

    double batteryJ = 0;
    for (const NodeEnergy& node : ledger.Read())
    {
        batteryJ += node.batteryJ;
    }
    const uint64_t arrived = DynamicCast<PacketSink>(sink.Get(0))->GetTotalRx() / bytes;
    const uint64_t sent = packets * plan.tree.size();
    std::cout << arrived << " of " << sent << " packets arrived, for " << batteryJ
              << " J from the batteries\n";
    Simulator::Destroy();
    return 10 * arrived >= 9 * sent ? 0 : 1;
}
