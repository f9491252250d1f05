// SPDX-License-Identifier: GPL-2.0-only

#include "function-suite.h"

#include "ns3/double.h"
#include "ns3/simple-net-device-helper.h"
#include "ns3/string.h"
#include "ns3/uinteger.h"
#include "ns3/yans-wifi-helper.h"

namespace ns3::powerassign
{

namespace
{

/// A user's own set-up, to be changed before it is installed.
struct OwnWifi
{
    YansWifiChannelHelper channel = YansWifiChannelHelper::Default();
    YansWifiPhyHelper phy;
    WifiMacHelper mac;
    WifiHelper wifi;

    OwnWifi()
    {
        mac.SetType("ns3::AdhocWifiMac");
    }

    void UseLoss(const std::string& type)
    {
        channel = YansWifiChannelHelper();
        channel.SetPropagationDelay("ns3::ConstantSpeedPropagationDelayModel");
        channel.AddPropagationLoss(type);
    }

    NetDeviceContainer Install()
    {
        phy.SetChannel(channel.Create());
        return wifi.Install(phy, mac, CreateNodes({{0, 0}, {18, 24}}));
    }

    /// Of 20 beacons at the planned power plus an offset.
    uint64_t CountReceptions(Case& test, double offsetDb)
    {
        const NetDeviceContainer devices = Install();
        const PowerAssignmentHelper power(devices);
        const CoverPlan plan = power.PlanCover({1});
        power.Apply(plan, offsetDb);
        BeaconHelper beacons(plan);
        beacons.SetAttribute("Rounds", UintegerValue(20));
        const AuditReport report = RunAndAudit(devices, plan, beacons.Install(devices));
        test.Expect(report.passed == (offsetDb == 0),
                    "the audit passes only as planned",
                    __FILE__,
                    __LINE__,
                    Describe(report));
        Simulator::Destroy();
        return report.receptions;
    }
};

void
TheEdgeIsWherePlanned(Case& test)
{
    const std::vector<std::function<void(OwnWifi&)>> changes{
        [](OwnWifi&) {},
        [](OwnWifi& own) { own.UseLoss("ns3::FriisPropagationLossModel"); },
        [](OwnWifi& own) { own.wifi.SetStandard(WIFI_STANDARD_80211b); },
        [](OwnWifi& own) { own.phy.Set("RxSensitivity", DoubleValue(-70)); },
        [](OwnWifi& own) {
            own.phy.SetPreambleDetectionModel("ns3::ThresholdPreambleDetectionModel",
                                              "MinimumRssi",
                                              DoubleValue(-75));
        },
        [](OwnWifi& own) {
            own.phy.SetPreambleDetectionModel("ns3::ThresholdPreambleDetectionModel",
                                              "Threshold",
                                              DoubleValue(20));
        },
        [](OwnWifi& own) {
            own.phy.Set("TxGain", DoubleValue(4));
            own.phy.Set("RxGain", DoubleValue(7));
            own.phy.Set("TxPowerLevels", UintegerValue(5));
        }};
    for (const auto& change : changes)
    {
        OwnWifi own;
        change(own);
        EXPECT(own.CountReceptions(test, 0) == 20);
        EXPECT(own.CountReceptions(test, -0.001) == 0);
    }
}

void
NoiseAndRateCount(Case& test)
{
    const std::vector<std::function<void(OwnWifi&)>> changes{
        [](OwnWifi& own) { own.phy.Set("RxNoiseFigure", DoubleValue(25)); },
        [](OwnWifi& own) { own.phy.DisablePreambleDetectionModel(); },
        [](OwnWifi& own) {
            own.wifi.SetRemoteStationManager("ns3::ConstantRateWifiManager",
                                             "NonUnicastMode",
                                             StringValue("OfdmRate54Mbps"));
        }};
    for (const auto& change : changes)
    {
        OwnWifi own;
        change(own);
        EXPECT(own.CountReceptions(test, 0) == 20);
        EXPECT(own.CountReceptions(test, -7) == 0);
    }
}

void
TurnsRangeIntoPowerAndBack(Case& test)
{
    const LinkBudget budget(OwnWifi().Install());
    EXPECT(budget.GetCost().GetAlpha() == 3);
    EXPECT_CLOSE(budget.GetRange(16.0206), 51.45, 1e-3);
    EXPECT_CLOSE(budget.GetRange(budget.GetRadiatedDbm(7)), 7, 1e-12);
    EXPECT(budget.GetRadiatedDbm(0) == budget.GetRadiatedDbm(1));
    EXPECT(budget.GetRange(budget.GetRadiatedDbm(1) - 0.1) < 0);
}

void
RefusesByName(Case& test)
{
    OwnWifi range;
    range.UseLoss("ns3::RangePropagationLossModel");
    EXPECT_REFUSED(PowerAssignmentHelper(range.Install()), "ns3::RangePropagationLossModel");
    OwnWifi infrastructure;
    infrastructure.mac.SetType("ns3::StaWifiMac");
    EXPECT_REFUSED(GatherHelper(MakeDirectRule()).Install(infrastructure.Install()),
                   "ns3::StaWifiMac");
    EXPECT_REFUSED(PowerAssignmentHelper(SimpleNetDeviceHelper().Install(CreateNodes({{0, 0}}))),
                   "ns3::SimpleNetDevice");
    EXPECT_REFUSED(
        PowerAssignmentHelper(NetDeviceContainer(OwnWifi().Install(), OwnWifi().Install())),
        "different channels");
    NodeContainer nowhere;
    nowhere.Create(1);
    EXPECT_REFUSED(PowerAssignmentHelper(RadioHelper().Install(nowhere)), "no mobility model");
}

void
NeverClampsAPower(Case& test)
{
    OwnWifi own;
    own.phy.Set("PowerDensityLimit", DoubleValue(-10));
    const NetDeviceContainer devices = own.Install();
    const PowerAssignmentHelper power(devices);
    EXPECT_REFUSED(power.Apply(power.PlanTour()), "station 1 lacks 5.98");
    EXPECT(Radio::Of(devices.Get(0))->GetTxPowerDbm() == 16.0206);
}

FunctionSuite g_suite("power-assignment-wifi",
                      {CASE(TheEdgeIsWherePlanned),
                       CASE(NoiseAndRateCount),
                       CASE(TurnsRangeIntoPowerAndBack),
                       CASE(RefusesByName),
                       CASE(NeverClampsAPower)});

} // namespace

} // namespace ns3::powerassign
