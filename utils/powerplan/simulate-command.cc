// SPDX-License-Identifier: GPL-2.0-only

#include "simulate-command.h"

#include "../../model/common/message.h"
#include "../../model/radio/plan-senders.h"

#include "ns3/powerassign-energy-audit.h"
#include "ns3/powerassign-helper.h"
#include "ns3/powerassign-protocol-helper.h"
#include "ns3/powerassign-scenario-helper.h"
#include "ns3/rng-seed-manager.h"
#include "ns3/simulator.h"
#include "ns3/uinteger.h"

namespace ns3::powerassign
{

namespace
{

constexpr size_t MAX_SIMULATED_STATIONS = 20'000;

/// Whole numbers, so that their sum is exact, and different for every station and lap.
double
GetReading(uint32_t station, uint32_t lap)
{
    return 1.0 + station + 1000.0 * lap;
}

void
NoteLap(Simulation* simulation, const TourPlan* plan, uint32_t lap, double sum)
{
    double expected = 0;
    for (const uint32_t station : plan->order)
    {
        expected += GetReading(station, lap);
    }
    simulation->laps.push_back({lap, sum, expected});
}

template <typename Helper>
auto
Install(Helper helper, const Arguments& arguments, const NetDeviceContainer& devices)
{
    helper.SetAttribute("Rounds", UintegerValue(arguments.GetCount("rounds", 1)));
    helper.SetAttribute("PayloadSize", UintegerValue(arguments.GetCount("payload")));
    return helper.Install(devices);
}

// Each installs a plan's protocol, and returns how long it runs.

Time
Start(const CoverPlan& plan,
      const Arguments& arguments,
      const NetDeviceContainer& devices,
      Simulation&)
{
    return Install(BeaconHelper(plan), arguments, devices).GetDuration();
}

Time
Start(const MulticastPlan& plan,
      const Arguments& arguments,
      const NetDeviceContainer& devices,
      Simulation&)
{
    return Install(MulticastHelper(plan), arguments, devices).GetDuration();
}

Time
Start(const TourPlan& plan,
      const Arguments& arguments,
      const NetDeviceContainer& devices,
      Simulation& simulation)
{
    const auto token = Install(TokenHelper(plan), arguments, devices);
    for (const uint32_t station : plan.order)
    {
        token[station]->SetReadingCallback(MakeCallback(&GetReading));
    }
    token[plan.order[0]]->TraceConnectWithoutContext(
        "Lap",
        MakeBoundCallback(&NoteLap, &simulation, &plan));
    return token.GetDuration();
}

} // namespace

void
CheckSimulation(const Arguments& arguments, const Deployment& deployment)
{
    arguments.GetChoice("radio");
    arguments.GetCount("rounds", 1);
    arguments.GetNumber("power-offset");
    if (deployment.stations.size() > MAX_SIMULATED_STATIONS)
    {
        Refuse(deployment.stations.size(),
               " stations are more than the ",
               MAX_SIMULATED_STATIONS,
               " that can be simulated; use solve");
    }
}

Simulation
Simulate(const Arguments& arguments,
         const Deployment& deployment,
         const Plan& plan,
         std::ostream* trace)
{
    RngSeedManager::SetRun(arguments.GetCount("seed"));
    const RadioHelper radios(GetCertificate(plan).rangeCost.GetAlpha());
    NetDeviceContainer devices = radios.Install(CreateNodes(deployment.stations));
    PowerAssignmentHelper power(devices);
    if (const auto* cover = std::get_if<CoverPlan>(&plan))
    {
        devices = power.AddSenders(*cover, [&](const NodeContainer& nodes) {
            return radios.Install(nodes);
        });
    }
    Simulation simulation;
    std::visit(
        [&](const auto& any) {
            power.Apply(any, arguments.GetNumber("power-offset"));
            for (const Transmission& sender : ListSenders(any, GetPositions(devices)))
            {
                simulation.powers.emplace_back(
                    sender.node,
                    Radio::Of(devices.Get(sender.node))->GetTxPowerDbm());
            }
            Simulator::Stop(Start(any, arguments, devices, simulation));
            EnergyAudit audit(devices, arguments.GetNumber("battery"));
            if (trace != nullptr)
            {
                audit.GetLedger().TraceTo(*trace);
            }
            Simulator::Run();
            simulation.audit = audit.Check(any, arguments.GetCount("rounds", 1));
        },
        plan);
    simulation.seconds = Simulator::Now().GetSeconds();
    Simulator::Destroy();
    return simulation;
}

} // namespace ns3::powerassign
