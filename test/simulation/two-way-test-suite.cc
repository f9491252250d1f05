// SPDX-License-Identifier: GPL-2.0-only

#include "own-script.h"

#include "ns3/constant-velocity-mobility-model.h"
#include "ns3/multi-model-spectrum-channel.h"
#include "ns3/propagation-delay-model.h"
#include "ns3/spectrum-wifi-helper.h"
#include "ns3/wifi-remote-station-manager.h"

#include <numeric>

namespace ns3::powerassign
{

namespace
{

// Plans for unicast: the connect problem, two-way links, and the script's own traffic.

struct WifiChoice
{
    const char* manager;
    const char* mode;    ///< The constant one, or else the least that the plan names.
    uint32_t generation; ///< 0 for 802.11a, 1 for 802.11b, 2 for ns-3's default.
    bool spectrum = false;
};

NetDeviceContainer
Install(const NodeContainer& nodes, const WifiChoice& choice)
{
    WifiHelper wifi;
    if (choice.generation < 2)
    {
        wifi.SetStandard(choice.generation == 0 ? WIFI_STANDARD_80211a : WIFI_STANDARD_80211b);
    }
    const std::string manager = std::string("ns3::") + choice.manager + "WifiManager";
    if (manager == "ns3::ConstantRateWifiManager")
    {
        wifi.SetRemoteStationManager(
            manager,
            "DataMode",
            StringValue(choice.mode),
            "ControlMode",
            StringValue(choice.generation == 1 ? "DsssRate1Mbps" : "OfdmRate6Mbps"));
    }
    else
    {
        wifi.SetRemoteStationManager(manager);
    }
    WifiMacHelper mac;
    mac.SetType("ns3::AdhocWifiMac");
    if (!choice.spectrum)
    {
        YansWifiPhyHelper phy;
        phy.SetChannel(YansWifiChannelHelper::Default().Create());
        // HT frames are at most 40 MHz wide, and ns-3.37 asserts on those in a wider channel.
        if (std::string(choice.mode).rfind("Ht", 0) == 0)
        {
            phy.Set("ChannelSettings", StringValue("{0, 40, BAND_5GHZ, 0}"));
        }
        return wifi.Install(phy, mac, nodes);
    }
    const auto channel = CreateObject<MultiModelSpectrumChannel>();
    channel->AddPropagationLossModel(CreateObject<LogDistancePropagationLossModel>());
    channel->SetPropagationDelayModel(CreateObject<ConstantSpeedPropagationDelayModel>());
    SpectrumWifiPhyHelper phy;
    phy.SetChannel(channel);
    return wifi.Install(phy, mac, nodes);
}

/// Of ten unicast packets of the script's own, in the second from now.
uint32_t
CountUnicast(Ptr<NetDevice> from, Ptr<NetDevice> to, uint32_t bytes = 1000)
{
    const auto inbox = std::make_shared<Inbox>(to);
    for (int i = 1; i <= 10; ++i)
    {
        Simulator::Schedule(MilliSeconds(80 * i), compat::ToEvent([=] {
                                from->Send(Create<Packet>(bytes), to->GetAddress(), 0x0800);
                            }));
    }
    Simulator::ScheduleDestroy(compat::ToEvent([inbox] {}));
    RunFor(Seconds(1));
    return inbox->count;
}

void
ConnectCarriesUnicastAtTheManagersRate(Case& test)
{
    std::vector<WifiChoice> choices{{"ConstantRate", "OfdmRate54Mbps", 0},
                                    {"ConstantRate", "OfdmRate54Mbps", 0, true},
                                    {"ConstantRate", "DsssRate11Mbps", 1},
                                    {"Arf", "", 0},
                                    {"Ideal", "", 2},
                                    {"Ideal", "", 2, true}};
    // The default standard has had HT and later rates since 3.36.
    if (DynamicCast<WifiNetDevice>(InstallWifi(PlaceNodes(MakeLine(1))).Get(0))
            ->GetPhy()
            ->GetNMcs() > 0)
    {
        choices.insert(choices.end(),
                       {{"ConstantRate", "HtMcs7", 2},
                        {"ConstantRate", "VhtMcs4", 2, true},
                        {"ConstantRate", "HeMcs9", 2},
                        {"ConstantRate", "HeMcs0", 2, true},
                        {"Ideal", "HeMcs5", 2}});
    }
    for (const WifiChoice& choice : choices)
    {
        // ns-3.42 receives nothing at 11 Mb/s, at any power and with no plan.
        if (choice.generation == 1)
        {
            Simulator::Destroy();
            const NetDeviceContainer pair = Install(PlaceNodes({{0, 0}, {5, 0}}), choice);
            if (CountUnicast(pair.Get(0), pair.Get(1)) == 0)
            {
                continue;
            }
        }
        Simulator::Destroy();
        test.SetContext(std::string(choice.manager) + " " + choice.mode +
                        (choice.spectrum ? " spectrum" : ""));
        const NetDeviceContainer devices = Install(PlaceNodes(MakeField(6)), choice);
        LinkOptions link;
        link.unicastMode = std::string(choice.manager) == "ConstantRate" ? "" : choice.mode;
        const PowerAssignmentHelper power(devices, link);
        const ConnectPlan plan = power.PlanConnect();
        power.Apply(plan);
        EnergyAudit audit(devices);
        RunFor(InstallRounds(ProbeHelper(plan), devices, 2).GetDuration());
        for (const TreeLink& hop : plan.tree)
        {
            EXPECT(CountUnicast(devices.Get(hop.parent), devices.Get(hop.node)) == 10U);
        }
        const AuditReport report = audit.Check(plan);
        EXPECT_PASSED(report);
        EXPECT(report.receptions == 12U);
        EXPECT(report.total.traffic[1].frames >= 12U);
        EXPECT(report.checks.back().name == "unicast");
    }
}

void
TheBoundsSayWhenAirtimesDiffer(Case& test)
{
    for (const bool differ : {false, true})
    {
        const NetDeviceContainer devices =
            Install(PlaceNodes(MakeLine(2)), {"ConstantRate", "OfdmRate54Mbps", 0});
        const PowerAssignmentHelper power(devices);
        const ConnectPlan plan = power.PlanConnect();
        power.Apply(plan);
        DynamicCast<WifiNetDevice>(devices.Get(1))
            ->GetRemoteStationManager()
            ->SetAttribute("DataMode", StringValue(differ ? "OfdmRate24Mbps" : "OfdmRate54Mbps"));
        const AuditReport report = RunAndAudit(devices, plan, ProbeHelper(plan).Install(devices));
        EXPECT_PASSED(report);
        EXPECT((Describe(report).find("at their mean airtime") != std::string::npos) == differ);
        Simulator::Destroy();
    }
}

void
ANamedRateRaisesThePowerOrIsRefused(Case& test)
{
    const NetDeviceContainer adaptive = Install(PlaceNodes(MakeLine(2)), {"Arf", "", 0});
    const NetDeviceContainer constant =
        Install(PlaceNodes(MakeLine(2)), {"ConstantRate", "OfdmRate48Mbps", 0});
    LinkOptions link;
    link.twoWay = true;
    link.unicastMode = "OfdmRate48Mbps";
    const double slowDbm = LinkBudget(adaptive, true).GetThresholdDbm();
    const PowerAssignmentHelper power(adaptive, link);
    EXPECT(LinkBudget(adaptive).GetThresholdDbm() == LinkBudget(constant, true).GetThresholdDbm());
    EXPECT(LinkBudget(adaptive).GetThresholdDbm() > slowDbm + 3);
    link.unicastMode = "HtMcs3";
    EXPECT_REFUSED(PowerAssignmentHelper(adaptive, link), "has only OfdmRate6Mbps");
}

void
TheAuditOfConnectNeedsTheAnswer(Case& test)
{
    for (const bool weak : {false, true})
    {
        const LrWpanScript script(MakeLine(4));
        const Mac16Address found = script.Get(2)->GetMac()->GetShortAddress();
        for (const NetDeviceContainer& devices : {script.devices, InstallWifi(script.nodes)})
        {
            const PowerAssignmentHelper power(devices);
            const ConnectPlan plan = power.PlanConnect();
            power.Apply(plan);
            // Station 3's frames still arrive, but the answers to them do not.
            const Ptr<Radio> parent = Radio::Of(devices.Get(2));
            parent->SetTxPowerDbm(parent->GetTxPowerDbm() - (weak ? 12 : 0));
            ProbeHelper helper(plan);
            helper.SetAttribute("Sleep", BooleanValue(true));
            const auto probes = InstallRounds(helper, devices, 2);
            const AuditReport report = RunAndAudit(devices, plan, probes);
            EXPECT(report.passed == !weak);
            EXPECT(report.arrivals.at(3).rounds == (weak ? 0U : 2U));
            EXPECT((report.nodes[3].traffic[2].frames > 0) == weak);
            probes[2]->Halt();
        }
        EXPECT(script.Get(2)->GetMac()->GetShortAddress() == found);
        Simulator::Destroy();
    }
}

void
TwoWayLinksLetReceiversAnswer(Case& test)
{
    for (const bool twoWay : {false, true})
    {
        const ErrorCapture errors;
        const NetDeviceContainer devices =
            Install(PlaceNodes({{0, 0}, {30, 0}, {60, 0}, {31, 0}, {900, 0}}),
                    {"ConstantRate", "OfdmRate54Mbps", 0});
        LinkOptions link;
        link.twoWay = twoWay;
        link.idlePowerDbm = -20;
        const PowerAssignmentHelper power(devices, link);
        const CoverPlan plan = power.PlanCover({1, 1});
        power.Apply(plan);
        EXPECT(Radio::Of(devices.Get(4))->GetTxPowerDbm() == -20);
        EnergyAudit audit(devices);
        RunFor(BeaconHelper(plan).Install(devices).GetDuration());
        EXPECT(CountUnicast(devices.Get(1), devices.Get(2)) == (twoWay ? 10U : 0U));
        const AuditReport report = audit.Check(plan);
        EXPECT(ListFailures(report) == (twoWay ? "" : "unicast "));
        const std::vector<std::string> warnings = audit.GetLedger().GetWarnings();
        for (const std::string& said :
             {Describe(report),
              errors.Get(),
              std::accumulate(warnings.begin(), warnings.end(), std::string())})
        {
            EXPECT((said.find("set LinkOptions::twoWay") == std::string::npos) == twoWay);
        }
        EXPECT_CLOSE(MakeTwoWay(GetPositions(devices), plan).extraCost, 2 * 27000 + 1, 1e-12);
        Simulator::Destroy();
    }
}

void
TheAnswersPowerIsItemised(Case& test)
{
    const NetDeviceContainer devices = InstallWifi(PlaceNodes({{0, 0}, {10, 0}, {30, 0}}));
    LinkOptions link;
    link.twoWay = true;
    const PowerAssignmentHelper power(devices, link);
    const TourPlan plan = ApplyTour(devices);
    const AuditReport report = RunAndAudit(devices, plan, TokenHelper(plan).Install(devices));
    EXPECT_PASSED(report);
    // Whichever way round, the ranges 10, 20 and 30 become 20, 30 and 30.
    EXPECT_CLOSE(report.answerJ / report.measuredCostJ, (27.0 - 1) / (1 + 8 + 27), 1e-9);
}

void
BroadcastsOverAOneWayPlanGetAWarning(Case& test)
{
    const NetDeviceContainer devices = InstallWifi(PlaceNodes(MakeLine(3)));
    ApplyTour(devices);
    EnergyLedger ledger(devices);
    EXPECT(ledger.GetWarnings().empty());
    SendAt(Seconds(0), devices.Get(0));
    RunFor(Seconds(1));
    EXPECT_MENTIONS(ledger.GetWarnings().at(0), "PlanConnect()");
    const ErrorCapture errors;
    ledger.Read();
    EXPECT_MENTIONS(errors.Get(), "PlanConnect()");
}

void
SoundUnicastDoesNotHideASplitNetwork(Case& test)
{
    // Only the first two stations hear each other.
    const NetDeviceContainer devices = InstallWifi(PlaceNodes({{0, 0}, {5, 0}, {30, 0}}));
    LinkOptions link;
    link.idlePowerDbm = 0;
    const PowerAssignmentHelper power(devices, link);
    power.Apply(power.PlanMulticast({0, {2}, 1}));
    EnergyLedger ledger(devices);
    Simulator::Schedule(Seconds(0),
                        &NetDevice::Send,
                        devices.Get(0),
                        Create<Packet>(20),
                        devices.Get(1)->GetAddress(),
                        0x800);
    RunFor(Seconds(1));
    EXPECT_MENTIONS(ledger.GetWarnings().at(0), "links work one way");
}

void
AMarginCoversDrift(Case& test)
{
    // 1 dB is 8% of a range at alpha 3.
    for (const double drift : {1.0, 2.0})
    {
        const NetDeviceContainer devices = InstallWifi(PlaceNodes(MakeLine(2)));
        LinkOptions link;
        link.marginDb = 1;
        const PowerAssignmentHelper power(devices, link);
        const MulticastPlan plan = power.PlanMulticast({0, {1}, 1});
        power.Apply(plan);
        devices.Get(1)->GetNode()->GetObject<MobilityModel>()->SetPosition({20 + drift, 0, 0});
        const AuditReport report =
            RunAndAudit(devices, plan, MulticastHelper(plan).Install(devices));
        EXPECT(ListFailures(report) == (drift == 1 ? "" : "delivery positions "));
        EXPECT_CLOSE(report.marginJ, report.measuredRadiatedJ * (1 - std::pow(10, -0.1)), 1e-9);
        Simulator::Destroy();
    }
}

void
OneCallKeepsMovingNodesConnected(Case& test)
{
    NodeContainer nodes;
    nodes.Create(2);
    MobilityHelper mobility;
    mobility.SetMobilityModel("ns3::ConstantVelocityMobilityModel");
    mobility.Install(nodes);
    nodes.Get(1)->GetObject<MobilityModel>()->SetPosition({20, 0, 0});
    nodes.Get(1)->GetObject<ConstantVelocityMobilityModel>()->SetVelocity({2, 0, 0});
    const NetDeviceContainer devices = InstallWifi(nodes);
    LinkOptions link;
    link.marginDb = 1;
    PowerAssignmentHelper(devices, link).ApplyEvery(Seconds(0.5));
    const double firstDbm = Radio::Of(devices.Get(0))->GetTxPowerDbm();
    RunFor(Seconds(10.1));
    EXPECT_CLOSE(Radio::Of(devices.Get(0))->GetTxPowerDbm() - firstDbm, 30 * std::log10(2), 1e-9);
    EXPECT(CountUnicast(devices.Get(0), devices.Get(1)) == 10U);
    EXPECT_REFUSED(PowerAssignmentHelper(devices).ApplyEvery(Seconds(0)), "positive");
}

void
EveryConnectRivalDeliversUntilTheEnd(Case& test)
{
    const Stations stations = MakeField(9);
    for (const RadioKind kind : RADIOS)
    {
        Scenario scenario;
        scenario.radio = kind;
        scenario.firstOrderEnergy = true;
        scenario.sleep = true;
        scenario.batteryJ = 0.002;
        CompareOptions options;
        options.lifetime = true;
        const auto results = Compare(stations, SolveConnect(stations), scenario, options);
        EXPECT(results.size() == 5U);
        for (const ProtocolResult& result : results)
        {
            test.SetContext(result.name + " " + result.refusal);
            EXPECT(result.delivery == 1);
            EXPECT(result.auditPassed.value_or(false));
            EXPECT(result.cost.value_or(0) >= results[0].cost.value_or(0) / 1.01);
            EXPECT(result.deaths.size() >= 8U);
        }
    }
}

FunctionSuite g_suite("power-assignment-two-way",
                      {CASE(ConnectCarriesUnicastAtTheManagersRate),
                       CASE(TheBoundsSayWhenAirtimesDiffer),
                       CASE(ANamedRateRaisesThePowerOrIsRefused),
                       CASE(TheAuditOfConnectNeedsTheAnswer),
                       CASE(TwoWayLinksLetReceiversAnswer),
                       CASE(TheAnswersPowerIsItemised),
                       CASE(BroadcastsOverAOneWayPlanGetAWarning),
                       CASE(SoundUnicastDoesNotHideASplitNetwork),
                       CASE(AMarginCoversDrift),
                       CASE(OneCallKeepsMovingNodesConnected),
                       CASE(EveryConnectRivalDeliversUntilTheEnd)});

} // namespace

} // namespace ns3::powerassign
