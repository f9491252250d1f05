// SPDX-License-Identifier: GPL-2.0-only

// UDP across an 802.11s mesh whose points have the least powers that connect them.

#include "ns3/command-line.h"
#include "ns3/internet-stack-helper.h"
#include "ns3/ipv4-address-helper.h"
#include "ns3/mesh-helper.h"
#include "ns3/power-assignment-module.h"
#include "ns3/udp-echo-helper.h"
#include "ns3/uinteger.h"
#include "ns3/yans-wifi-helper.h"

using namespace ns3;
using namespace ns3::powerassign;

static void
CountEcho(uint32_t* echoes, Ptr<const Packet>)
{
    ++*echoes;
}

int
main(int argc, char* argv[])
{
    FieldOptions field{6, 100, 2, FieldShape::LINE};
    CommandLine cmd(__FILE__);
    cmd.AddValue("nodes", "Mesh points along the line", field.count);
    cmd.Parse(argc, argv);

    const NodeContainer nodes = CreateNodes(GenerateField(field).stations);
    YansWifiPhyHelper phy;
    phy.SetChannel(YansWifiChannelHelper::Default().Create());
    MeshHelper mesh = MeshHelper::Default();
    mesh.SetStackInstaller("ns3::Dot11sStack");
    const NetDeviceContainer points = mesh.Install(phy, nodes);

    const PowerAssignmentHelper power(points);
    power.Apply(power.PlanConnect());
    EnergyLedger ledger(points);

    InternetStackHelper().Install(nodes);
    const Ipv4InterfaceContainer addresses =
        Ipv4AddressHelper("10.1.0.0", "255.255.0.0").Assign(points);
    UdpEchoServerHelper(9).Install(nodes.Get(0));
    UdpEchoClientHelper client(addresses.GetAddress(0), 9);
    client.SetAttribute("MaxPackets", UintegerValue(10));
    ApplicationContainer application = client.Install(nodes.Get(field.count - 1));
    application.Start(Seconds(3));
    uint32_t echoes = 0;
    application.Get(0)->TraceConnectWithoutContext("Rx", MakeBoundCallback(&CountEcho, &echoes));
    Simulator::Stop(Seconds(14));
    Simulator::Run();

    const double radiatedJ = ledger.Read()[0].GetAllTraffic().radiatedJ;
    std::cout << echoes << " of 10 echoes came back. The first point sent at "
              << Radio::Of(points.Get(0))->GetTxPowerDbm() << " dBm, and radiated " << radiatedJ
              << " J\n";
    Simulator::Destroy();
    return echoes >= 8 && radiatedJ > 0 ? 0 : 1;
}
