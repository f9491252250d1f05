// SPDX-License-Identifier: GPL-2.0-only

#include "network.h"

#include "../../model/audit/battery-size.h"
#include "../../model/common/message.h"
#include "../../model/geometry/box.h"
#include "../../model/radio/link-shadowing.h"
#include "../../model/radio/pruning-scheduler.h"

#include "ns3/basic-energy-source-helper.h"
#include "ns3/boolean.h"
#include "ns3/double.h"
#include "ns3/node-list.h"
#include "ns3/powerassign-first-order-energy-model.h"
#include "ns3/simulator.h"
#include "ns3/uinteger.h"

namespace ns3::powerassign
{

namespace
{

void
AddFading(Ptr<PropagationLossModel> loss, const Scenario& scenario)
{
    if (!(scenario.shadowingDb >= 0 && scenario.shadowingDb <= 50))
    {
        Refuse("shadowing must be from 0 to 50 dB, not ", scenario.shadowingDb);
    }
    if (scenario.nakagamiM != 0 && !(scenario.nakagamiM >= 0.5 && scenario.nakagamiM <= 1000))
    {
        Refuse("Nakagami's m must be from 0.5 to 1000, not ", scenario.nakagamiM);
    }
    if (scenario.shadowingDb > 0)
    {
        loss->SetNext(CreateObject<LinkShadowing>(scenario.shadowingDb));
        loss = loss->GetNext();
    }
    if (const DoubleValue m(scenario.nakagamiM); m.Get() > 0)
    {
        loss->SetNext(
            CreateObjectWithAttributes<NakagamiPropagationLossModel>("m0", m, "m1", m, "m2", m));
    }
}

} // namespace

Network::SimulatorGuard::SimulatorGuard()
{
    if (NodeList::GetNNodes() > 0)
    {
        Refuse("a study runs a simulator of its own; call Simulator::Destroy() before it");
    }
    ObjectFactory scheduler;
    scheduler.SetTypeId(PruningScheduler::GetTypeId());
    Simulator::SetScheduler(scheduler);
}

Network::SimulatorGuard::~SimulatorGuard()
{
    Simulator::Destroy();
}

Network::Network(const Stations& stations, const Scenario& scenario, const CoverPlan* cover)
    : m_scenario(scenario),
      m_stations(stations.size())
{
    if (stations.size() > Scenario::MAX_STATIONS)
    {
        Refuse(stations.size(),
               " stations are more than the ",
               Scenario::MAX_STATIONS,
               " that can be simulated; use solve");
    }
    if (scenario.rounds == 0)
    {
        Refuse("a run has at least one round");
    }
    if (!(scenario.periodSeconds >= 0 && scenario.periodSeconds <= 1e6))
    {
        Refuse("the period must be from 0 to 1e6 s, not ", scenario.periodSeconds);
    }
    RequireBatterySize(scenario.batteryJ);
    if (scenario.firstOrderEnergy && scenario.link.profile)
    {
        Refuse("the first-order model and a radio profile each set what a frame costs; use one");
    }
    Stations positions = stations;
    if (scenario.base)
    {
        m_base = positions.size();
        positions.push_back(*scenario.base);
    }
    if (const double width = std::sqrt(BoundingBox(positions).GetSquaredDiagonal());
        !(width < 1e10))
    {
        Refuse("a field ", width, " m wide cannot be simulated");
    }
    const RadioHelper radios(scenario.alpha, scenario.radio);
    AddFading(radios.GetLossModel(), scenario);
    m_devices = radios.Install(CreateNodes(positions));
    if (const uint32_t room = m_devices.Get(0)->GetMtu() - FrameHeader::SIZE;
        scenario.payloadBytes > room)
    {
        Refuse("a payload of ",
               scenario.payloadBytes,
               " bytes does not fit the frame, which has room for ",
               room);
    }
    LinkOptions link = scenario.link;
    link.payloadBytes = scenario.payloadBytes;
    PowerAssignmentHelper power(m_devices, link);
    if (cover != nullptr)
    {
        m_devices = power.AddSenders(*cover, [&](const NodeContainer& nodes) {
            return radios.Install(nodes);
        });
    }
    power.SkipFaintReceivers();
    radios.AssignStreams(m_devices, 0);
}

void
Network::InstallBatteries(bool withReserve)
{
    const double joules = m_scenario.batteryJ / (withReserve ? 1 - RESERVE : 1);
    for (uint32_t i = 0; i < m_devices.GetN(); ++i)
    {
        BasicEnergySourceHelper helper;
        helper.Set("BasicEnergySourceInitialEnergyJ",
                   DoubleValue(i == m_base ? std::max(joules, 1e6) : joules));
        helper.Set("BasicEnergyLowBatteryThreshold", DoubleValue(RESERVE));
        // ns-3's Wi-Fi model draws about a watt, and notices depletion only at an update.
        const bool polls = m_scenario.radio != RadioKind::LR_WPAN && !m_scenario.firstOrderEnergy;
        helper.Set("PeriodicEnergyUpdateInterval",
                   TimeValue(Seconds(polls ? std::max(joules / 200, 1e-6) : 1000)));
        m_sources.Add(helper.Install(m_devices.Get(i)->GetNode()));
        if (!m_scenario.firstOrderEnergy)
        {
            Radio::Of(m_devices.Get(i))->GetEnergyModel(m_sources.Get(i), true);
        }
    }
    m_reportJ.assign(m_stations, 0);
    if (!m_scenario.firstOrderEnergy)
    {
        return;
    }
    FirstOrderEnergyModel::Install(m_devices, m_sources);
    const LinkBudget budget(m_devices);
    const Stations positions = GetPositions(m_devices);
    const auto model = DynamicCast<FirstOrderEnergyModel>(
        m_sources.Get(0)->FindDeviceEnergyModels(FirstOrderEnergyModel::GetTypeId()).Get(0));
    for (uint32_t i = 0; i < m_stations && m_base; ++i)
    {
        m_reportJ[i] =
            model->GetTxJ(m_scenario.payloadBytes,
                          budget.GetRadiatedDbm(Distance(positions[i], positions.back())));
    }
}

Time
Network::GetSlot() const
{
    const double width = std::sqrt(BoundingBox(GetPositions(m_devices)).GetSquaredDiagonal());
    return MicroSeconds(Radio::Of(m_devices.Get(0))
                            ->GetDeliveryTime(m_scenario.payloadBytes + FrameHeader::SIZE, width)
                            .GetMicroSeconds() +
                        1);
}

std::vector<std::pair<std::string, Ptr<AttributeValue>>>
Network::ListAttributes(uint32_t rounds) const
{
    return {{"Rounds", Create<UintegerValue>(rounds)},
            {"PayloadSize", Create<UintegerValue>(m_scenario.payloadBytes)},
            {"Period", Create<TimeValue>(Seconds(m_scenario.periodSeconds))},
            {"Sleep", Create<BooleanValue>(m_scenario.sleep)}};
}

ApplicationContainer
Network::Start(const CoverPlan& plan, const NetDeviceContainer& devices, uint32_t rounds) const
{
    PowerAssignmentHelper(devices).Apply(plan, m_scenario.powerOffsetDb);
    BeaconHelper helper(plan);
    Configure(helper, rounds);
    return helper.Install(devices);
}

ApplicationContainer
Network::Start(const MulticastPlan& plan, const NetDeviceContainer& devices, uint32_t rounds) const
{
    PowerAssignmentHelper(devices).Apply(plan, m_scenario.powerOffsetDb);
    MulticastHelper helper(plan);
    Configure(helper, rounds);
    return helper.Install(devices);
}

ProtocolContainer<TokenApplication>
Network::Start(const TourPlan& plan,
               const NetDeviceContainer& devices,
               uint32_t rounds,
               const std::string& replanAlgorithm) const
{
    PowerAssignmentHelper(devices).Apply(plan, m_scenario.powerOffsetDb);
    TokenOptions options;
    options.reading = &GetReading;
    options.base = m_base;
    options.replanAlgorithm = replanAlgorithm;
    // Whoever would have the most left afterwards reports.
    options.bid = [this](uint32_t station) {
        return m_sources.Get(station)->GetRemainingEnergy() - m_reportJ[station];
    };
    TokenHelper helper(plan, options);
    Configure(helper, rounds);
    helper.SetAttribute("Reliable", BooleanValue(m_scenario.reliable));
    return helper.Install(devices);
}

} // namespace ns3::powerassign
