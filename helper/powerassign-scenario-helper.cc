// SPDX-License-Identifier: GPL-2.0-only

#include "ns3/powerassign-scenario-helper.h"

#include "ns3/constant-position-mobility-model.h"
#include "ns3/double.h"
#include "ns3/powerassign-range-cost.h"
#include "ns3/string.h"
#include "ns3/yans-wifi-helper.h"

namespace ns3::powerassign
{

NodeContainer
CreateNodes(const Stations& stations)
{
    NodeContainer nodes;
    nodes.Create(stations.size());
    for (uint32_t i = 0; i < stations.size(); ++i)
    {
        const auto mobility = CreateObject<ConstantPositionMobilityModel>();
        mobility->SetPosition({stations[i].x, stations[i].y, stations[i].z});
        nodes.Get(i)->AggregateObject(mobility);
    }
    return nodes;
}

RadioHelper::RadioHelper(double alpha)
{
    YansWifiChannelHelper channel;
    channel.SetPropagationDelay("ns3::ConstantSpeedPropagationDelayModel");
    channel.AddPropagationLoss("ns3::LogDistancePropagationLossModel",
                               "Exponent",
                               DoubleValue(RangeCost(alpha).GetAlpha()));
    m_channel = channel.Create();
}

NetDeviceContainer
RadioHelper::Install(const NodeContainer& nodes) const
{
    YansWifiPhyHelper phy;
    phy.SetChannel(DynamicCast<YansWifiChannel>(m_channel));
    WifiMacHelper mac;
    mac.SetType("ns3::AdhocWifiMac");
    WifiHelper wifi;
    wifi.SetStandard(WIFI_STANDARD_80211a);
    const StringValue rate("OfdmRate6Mbps");
    wifi.SetRemoteStationManager("ns3::ConstantRateWifiManager",
                                 "DataMode",
                                 rate,
                                 "NonUnicastMode",
                                 rate);
    return wifi.Install(phy, mac, nodes);
}

} // namespace ns3::powerassign
