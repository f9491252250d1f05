// SPDX-License-Identifier: GPL-2.0-only

#include "run-plan.h"

#include "../../model/common/message.h"
#include "../../model/radio/plan-senders.h"
#include "lap-watch.h"

#include "ns3/powerassign-energy-audit.h"
#include "ns3/simulator.h"

#include <algorithm>

namespace ns3::powerassign
{

namespace
{

constexpr uint32_t TIMELINE_SAMPLES = 40;

template <typename AnyPlan>
PlanRun
Run(const Network& network,
    const AnyPlan& plan,
    const Scenario& scenario,
    std::ostream* trace,
    uint32_t samples)
{
    const NetDeviceContainer& devices = network.GetDevices();
    const auto applications = network.Start(plan, devices, scenario.rounds);
    PlanRun run;
    Simulation& simulation = run.simulation;
    for (const Transmission& sender : ListSenders(plan, GetPositions(devices)))
    {
        simulation.powers.emplace_back(sender.node,
                                       Radio::Of(devices.Get(sender.node))->GetTxPowerDbm());
    }
    const Time period = GetProtocol(applications)->GetPeriod();
    std::optional<LapWatch> watch;
    size_t members = 0;
    if constexpr (std::is_same_v<AnyPlan, TourPlan>)
    {
        watch.emplace(applications, plan.order, scenario.base.has_value());
        members = plan.order.size();
    }
    EnergyAudit audit(devices);
    if (trace != nullptr)
    {
        audit.GetLedger().TraceTo(*trace);
    }
    AuditReport& report = simulation.audit;
    samples = std::min(samples, scenario.rounds);
    for (uint64_t sample = 1; sample <= samples; ++sample)
    {
        const uint32_t rounds = scenario.rounds * sample / samples;
        Simulator::Stop(period * int64_t{rounds} - Simulator::Now());
        Simulator::Run();
        report = audit.Check(plan, rounds);
        simulation.timeline.push_back({Simulator::Now().GetSeconds(),
                                       report.lowerBoundJ,
                                       report.measuredCostJ,
                                       report.guaranteeJ});
    }
    simulation.seconds = Simulator::Now().GetSeconds();
    report.warnings.insert(report.warnings.begin(),
                           network.GetWarnings().begin(),
                           network.GetWarnings().end());
    double mostJ = 0;
    for (uint32_t node = 0; node < report.nodes.size(); ++node)
    {
        mostJ = std::max(mostJ, node == network.GetBase() ? 0 : report.nodes[node].batteryJ);
        mostJ = Radio::Of(devices.Get(node))->IsOff() ? NAN : mostJ;
    }
    simulation.batteryLifeSeconds =
        (1 - Network::RESERVE) * scenario.batteryJ / mostJ * simulation.seconds;

    if (watch)
    {
        watch->Check(scenario.rounds, report);
        simulation.laps = std::move(watch->laps);
        run.delivery =
            static_cast<double>(watch->readings) / scenario.rounds / static_cast<double>(members);
        run.latencySeconds = watch->latencySeconds / static_cast<double>(watch->results);
        return run;
    }
    const auto receptions = static_cast<double>(report.receptions);
    run.delivery = report.expectedReceptions == 0
                       ? 1
                       : receptions / static_cast<double>(report.expectedReceptions);
    for (const Arrival& arrival : report.arrivals)
    {
        run.latencySeconds +=
            arrival.latencySeconds * static_cast<double>(arrival.rounds) / receptions;
    }
    return run;
}

} // namespace

PlanRun
RunPlan(const Stations& stations,
        const Plan& plan,
        const Scenario& scenario,
        std::ostream* trace,
        uint32_t samples)
{
    if (scenario.base && !std::holds_alternative<TourPlan>(plan))
    {
        Refuse("only a tour reports to a base station");
    }
    Network network(stations, scenario, std::get_if<CoverPlan>(&plan));
    network.InstallBatteries(false);
    return std::visit([&](const auto& any) { return Run(network, any, scenario, trace, samples); },
                      plan);
}

RangeCost
GetScenarioCost(const Stations& stations, const Scenario& scenario)
{
    return LinkBudget(Network(stations, scenario).GetDevices()).GetCost();
}

Simulation
Simulate(const Stations& stations, const Plan& plan, const Scenario& scenario, std::ostream* trace)
{
    return RunPlan(stations, plan, scenario, trace, TIMELINE_SAMPLES).simulation;
}

} // namespace ns3::powerassign
