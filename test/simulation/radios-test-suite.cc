// SPDX-License-Identifier: GPL-2.0-only

#include "function-suite.h"

#include "ns3/boolean.h"
#include "ns3/double.h"
#include "ns3/mobility-model.h"
#include "ns3/simple-channel.h"
#include "ns3/simple-net-device-helper.h"
#include "ns3/uinteger.h"

namespace ns3::powerassign
{

namespace
{

/// Four stations 40 m apart, and a plan that relays along them.
struct Line
{
    explicit Line(RadioKind kind, const LinkOptions& options = {})
        : radios(3, kind),
          devices(radios.Install(CreateNodes({{0, 0}, {40, 0}, {80, 0}, {120, 0}}))),
          power(devices, options),
          plan(power.PlanMulticast({0, {3}, 3}))
    {
        power.Apply(plan);
    }

    AuditReport Run(uint32_t rounds = 2, bool sleep = false) const
    {
        MulticastHelper helper(plan);
        helper.SetAttribute("Rounds", UintegerValue(rounds));
        helper.SetAttribute("Sleep", BooleanValue(sleep));
        helper.SetAttribute("Period", TimeValue(MilliSeconds(500)));
        return RunAndAudit(devices, plan, helper.Install(devices));
    }

    RadioHelper radios;
    NetDeviceContainer devices;
    PowerAssignmentHelper power;
    MulticastPlan plan;
};

void
EveryProtocolPassesOnEveryRadio(Case& test)
{
    const Stations stations = MakeField(15);
    for (const RadioKind kind : RADIOS)
    {
        for (const int variant : {0, 1, 2})
        {
            Scenario scenario;
            scenario.radio = kind;
            scenario.sleep = variant == 1;
            scenario.link.profile =
                variant == 2 ? std::optional(RadioProfile::At86rf231()) : std::nullopt;
            const RangeCost cost = GetScenarioCost(stations, scenario);
            for (const Plan& plan : {Plan(SolveCover(stations, {3}, cost)),
                                     Plan(SolveMulticast(stations, {0, {3, 7, 9}, 3}, cost)),
                                     Plan(SolveTour(stations, {}, cost))})
            {
                const AuditReport report = Simulate(stations, plan, scenario).audit;
                EXPECT_PASSED(report);
                EXPECT(report.receptions > 0);
                EXPECT(report.boundsAreDrain == (variant == 2));
            }
        }
    }
}

void
TheAuditCatchesFaultsOnEveryRadio(Case& test)
{
    for (const RadioKind kind : RADIOS)
    {
        Line low(kind);
        const Ptr<Radio> relay = Radio::Of(low.devices.Get(1));
        relay->SetTxPowerDbm(relay->GetTxPowerDbm() - 9);
        EXPECT_FAILS(low.Run(), "delivery radiated bounds ");
        Simulator::Destroy();

        Line dead(kind);
        Radio::Of(dead.devices.Get(2))->SetOff(true);
        EXPECT_FAILS(dead.Run(), "delivery radiated bounds ");
        Simulator::Destroy();

        Line wrong(kind);
        wrong.radios.GetLossModel()->SetAttribute("Exponent", DoubleValue(2.9));
        const AuditReport report = wrong.Run();
        EXPECT_FAILS(report, "radiated bounds ");
        EXPECT_MENTIONS(Describe(report), "alpha 3");
        Simulator::Destroy();
    }
}

uint64_t
CountBeacons(RadioKind kind, const LinkOptions& options, double offsetDb, uint32_t rounds)
{
    const NetDeviceContainer devices = RadioHelper(3, kind).Install(CreateNodes({{0, 0}, {30, 0}}));
    const PowerAssignmentHelper power(devices, options);
    const CoverPlan plan = power.PlanCover({1});
    power.Apply(plan, offsetDb);
    BeaconHelper beacons(plan);
    beacons.SetAttribute("Rounds", UintegerValue(rounds));
    const uint64_t receptions = RunAndAudit(devices, plan, beacons.Install(devices)).receptions;
    Simulator::Destroy();
    return receptions;
}

void
TheEdgeMatchesTheTheory(Case& test)
{
    EXPECT(CountBeacons(RadioKind::WIFI_SPECTRUM, {}, 0, 20) == 20);
    EXPECT(CountBeacons(RadioKind::WIFI_SPECTRUM, {}, -0.06, 20) == 0);
    // 802.15.4 has a slope in place of an edge.
    LinkOptions options;
    options.payloadBytes = 64;
    for (const double loss : {0.02, 0.3})
    {
        options.frameLoss = loss;
        EXPECT_LIKELY(static_cast<double>(CountBeacons(RadioKind::LR_WPAN, options, 0, 600)),
                      600,
                      1 - loss);
    }
    EXPECT(CountBeacons(RadioKind::LR_WPAN, options, 3, 200) >= 199);
    EXPECT(CountBeacons(RadioKind::LR_WPAN, options, -3, 200) == 0);
}

void
SleepSavesTheBattery(Case& test)
{
    for (const RadioKind kind : RADIOS)
    {
        const double awakeJ = Line(kind).Run().total.batteryJ;
        Simulator::Destroy();
        const AuditReport asleep = Line(kind).Run(2, true);
        Simulator::Destroy();
        EXPECT_PASSED(asleep);
        EXPECT(asleep.total.batteryJ < awakeJ / 7);
    }
}

void
SkippingFaintReceiversChangesNothing(Case& test)
{
    for (const RadioKind kind : RADIOS)
    {
        std::array<AuditReport, 2> reports;
        std::array<uint64_t, 2> events{};
        for (const size_t skips : {0, 1})
        {
            const RadioHelper radios(3, kind);
            const NetDeviceContainer devices = radios.Install(CreateNodes(MakeField(30)));
            radios.AssignStreams(devices, 0);
            const PowerAssignmentHelper power(devices);
            SolveOptions quick;
            quick.algorithm = "paper";
            const TourPlan plan = power.PlanTour({}, quick);
            if (skips == 1)
            {
                power.SkipFaintReceivers();
            }
            power.Apply(plan);
            reports[skips] = RunAndAudit(devices, plan, TokenHelper(plan).Install(devices));
            events[skips] = Simulator::GetEventCount();
            Simulator::Destroy();
        }
        EXPECT_PASSED(reports[1]);
        for (size_t state = 0; state < RADIO_STATES; ++state)
        {
            EXPECT_CLOSE(reports[1].total.stateJ[state], reports[0].total.stateJ[state], 1e-9);
        }
        EXPECT(events[1] < events[0]);
    }
}

void
AProfileRoundsUpAndRefusesPastItsCeiling(Case& test)
{
    LinkOptions options;
    options.profile = RadioProfile::Cc2420();
    Line line(RadioKind::LR_WPAN, options);
    // One frame at the top of the table costs less than three lower down.
    EXPECT(line.plan.ranges.size() == 1);
    line.plan = SolveMulticast(GetPositions(line.devices), line.plan.problem, RangeCost(3));
    line.power.Apply(line.plan);
    const AuditReport report = line.Run();
    EXPECT_PASSED(report);
    EXPECT(Radio::Of(line.devices.Get(1))->GetTxPowerDbm() == -15);
    EXPECT(report.surcharges.size() == 3);

    const PowerAssignmentHelper far(
        RadioHelper(3, RadioKind::LR_WPAN).Install(CreateNodes({{0, 0}, {10, 0}, {500, 0}})),
        options);
    EXPECT_REFUSED(far.Apply(far.PlanMulticast({0, {2}, 2})), "station 1 lacks 17.");
}

void
TheAuditSeesMovesAndAScriptCanPlanAgain(Case& test)
{
    Line line(RadioKind::LR_WPAN);
    MulticastHelper relays(line.plan);
    relays.SetAttribute("Rounds", UintegerValue(1000));
    const Time period = relays.Install(line.devices)[0]->GetPeriod();
    EnergyAudit before(line.devices);
    std::optional<EnergyAudit> after;
    Simulator::Schedule(
        period,
        compat::ToEvent([&line] {
            line.devices.Get(3)->GetNode()->GetObject<MobilityModel>()->SetPosition({200, 0, 0});
        }));
    Simulator::Schedule(2 * period - NanoSeconds(1), compat::ToEvent([&] {
                            const AuditReport stale = before.Check(line.plan);
                            EXPECT_FAILS(stale, "delivery positions ");
                            EXPECT(stale.checks[4].faults.at(0).second == std::vector<uint32_t>{3});
                            line.plan = line.power.PlanMulticast(line.plan.problem);
                            line.power.Apply(line.plan);
                            Simulator::Stop(
                                MulticastHelper(line.plan).Install(line.devices).GetDuration());
                            after.emplace(line.devices);
                        }));
    Simulator::Run();
    EXPECT(after.has_value());
    if (after)
    {
        EXPECT_PASSED(after->Check(line.plan, 1));
    }
}

/// A user's radio: an ideal wire that hears whatever arrives at -90 dBm.
class WireRadio : public Radio
{
  public:
    static TypeId GetTypeId()
    {
        static const TypeId tid = TypeId("ns3::powerassign::WireRadio").SetParent<Radio>();
        return tid;
    }

    Ptr<PropagationLossModel> GetLossModel() const override
    {
        return m_loss;
    }

    double GetThresholdDbm() const override
    {
        return -90;
    }

    double GetTxPowerDbm() const override
    {
        return m_dbm;
    }

    void SetTxPowerDbm(double dbm) override
    {
        m_dbm = dbm;
    }

    Time GetDeliveryTime(uint32_t, double) const override
    {
        return MilliSeconds(2);
    }

    Ptr<DeviceEnergyModel> GetEnergyModel(Ptr<EnergySource> source, bool install) override
    {
        if (install)
        {
            m_model = CreateObject<StateEnergyModel>();
            m_model->SetEnergySource(source);
            source->AppendDeviceEnergyModel(m_model);
        }
        return m_model;
    }

    void Carry(Ptr<const Packet> payload, Ptr<WireRadio> to)
    {
        m_txTrace(payload, std::pow(10, m_dbm / 10 - 3), MilliSeconds(1));
        m_model->SetTxPowerDbm(m_dbm);
        m_model->ChangeState(static_cast<int>(RadioState::TX));
        Simulator::Schedule(MilliSeconds(1),
                            &StateEnergyModel::ChangeState,
                            m_model,
                            static_cast<int>(RadioState::IDLE));
        to->m_rxTrace(payload);
    }

  private:
    void DoDispose() override
    {
        m_model = nullptr;
        Radio::DoDispose();
    }

    Ptr<PropagationLossModel> m_loss = CreateObject<FriisPropagationLossModel>();
    Ptr<StateEnergyModel> m_model;
    double m_dbm = 0;
};

void
AUsersRadioNeedsOnlyTheInterface(Case& test)
{
    const NetDeviceContainer devices =
        SimpleNetDeviceHelper().Install(CreateNodes({{0, 0}, {30, 0}}));
    const std::array radios{CreateObject<WireRadio>(), CreateObject<WireRadio>()};
    for (const uint32_t i : {0, 1})
    {
        devices.Get(i)->AggregateObject(radios[i]);
    }
    const auto carry = +[](WireRadio* from,
                           WireRadio* to,
                           Ptr<NetDevice>,
                           Ptr<const Packet> payload,
                           uint16_t,
                           const Address&,
                           const Address&,
                           NetDevice::PacketType) { from->Carry(payload, to); };
    devices.Get(1)->GetNode()->RegisterProtocolHandler(
        MakeBoundCallback(carry, PeekPointer(radios[0]), PeekPointer(radios[1])),
        0,
        devices.Get(1));
    const PowerAssignmentHelper power(devices);
    const MulticastPlan plan = power.PlanMulticast({0, {1}, 1});
    power.Apply(plan);
    const AuditReport report = RunAndAudit(devices, plan, MulticastHelper(plan).Install(devices));
    EXPECT_PASSED(report);
    EXPECT_CLOSE(radios[0]->GetTxPowerDbm(), -90 + 46.684 + 29.542, 1e-3);
}

FunctionSuite g_suite("power-assignment-radios",
                      {CASE(EveryProtocolPassesOnEveryRadio),
                       CASE(TheAuditCatchesFaultsOnEveryRadio),
                       CASE(TheEdgeMatchesTheTheory),
                       CASE(SleepSavesTheBattery),
                       CASE(SkippingFaintReceiversChangesNothing),
                       CASE(AProfileRoundsUpAndRefusesPastItsCeiling),
                       CASE(TheAuditSeesMovesAndAScriptCanPlanAgain),
                       CASE(AUsersRadioNeedsOnlyTheInterface)});

} // namespace

} // namespace ns3::powerassign
