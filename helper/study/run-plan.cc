// SPDX-License-Identifier: GPL-2.0-only

#include "run-plan.h"

#include "../../model/audit/audit-checks.h"

#include "ns3/powerassign-energy-audit.h"
#include "ns3/simulator.h"

#include <algorithm>

namespace ns3::powerassign
{

namespace
{

constexpr size_t MOST_LAPS = 1000;
constexpr uint32_t TIMELINE_SAMPLES = 40;

/// Holds each lap's sum against the readings.
struct LapWatch
{
    void NoteLap(const Collection& lap)
    {
        double expected = 0;
        for (const uint32_t station : plan->order)
        {
            expected += std::binary_search(lap.missed.begin(), lap.missed.end(), station)
                            ? 0
                            : Network::GetReading(station, lap.id);
        }
        ++finished;
        wrong += lap.listsAllMissed && lap.value != expected ? 1 : 0;
        if (laps.size() < MOST_LAPS)
        {
            laps.push_back({lap.id, lap.value, expected, lap.missed});
        }
    }

    void NoteResult(const Collection& lap)
    {
        ++results;
        readings += lap.count;
        latencySeconds += (Simulator::Now() - period * int64_t{lap.id}).GetSeconds();
    }

    const TourPlan* plan = nullptr;
    Time period;
    std::vector<Simulation::Lap> laps;
    uint64_t finished = 0;
    uint64_t wrong = 0;
    double results = 0;
    double readings = 0;
    double latencySeconds = 0;
};

void
CheckLaps(const LapWatch& watch, const Network& network, uint32_t rounds, AuditReport& report)
{
    AuditCheck& check = AddCheck(report, "aggregate");
    check.detail = Message(watch.finished,
                           " of ",
                           rounds,
                           " laps ended, ",
                           watch.finished - watch.wrong,
                           " with the right sum for their stations");
    if (watch.wrong > 0)
    {
        Fail(check, "a lap's sum is not that of its stations' readings");
    }
    if (const auto base = network.GetBase())
    {
        check.detail += Message("; ", watch.results, " reached the base");
        // The last lap's result is the first station's to send, and it may be out of reach.
        const LinkBudget budget(network.GetDevices());
        const Stations positions = GetPositions(network.GetDevices());
        const Radio& first = *Radio::Of(network.GetDevices().Get(watch.plan->order[0]));
        const bool reaches =
            budget.GetTxPowerDbm(first,
                                 Distance(positions[watch.plan->order[0]], positions[*base])) <=
            first.GetMaxTxPowerDbm();
        if (budget.GetEdgeLoss() < LOSSY_EDGE && watch.results + (reaches ? 0 : 1) < rounds)
        {
            Fail(check, "some results did not reach the base");
        }
    }
    report.passed = report.passed && check.passed;
}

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
    LapWatch watch;
    watch.period = GetProtocol(applications)->GetPeriod();
    if constexpr (std::is_same_v<AnyPlan, TourPlan>)
    {
        watch.plan = &plan;
        applications.Connect("Lap", MakeCallback(&LapWatch::NoteLap, &watch));
        applications.Connect(scenario.base ? "Report" : "Lap",
                             MakeCallback(&LapWatch::NoteResult, &watch));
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
        Simulator::Stop(watch.period * int64_t{rounds} - Simulator::Now());
        Simulator::Run();
        report = audit.Check(plan, rounds);
        simulation.timeline.push_back({Simulator::Now().GetSeconds(),
                                       report.lowerBoundJ,
                                       report.measuredCostJ,
                                       report.guaranteeJ});
    }
    simulation.seconds = Simulator::Now().GetSeconds();
    double mostJ = 0;
    for (uint32_t node = 0; node < report.nodes.size(); ++node)
    {
        mostJ = std::max(mostJ, node == network.GetBase() ? 0 : report.nodes[node].batteryJ);
        mostJ = Radio::Of(devices.Get(node))->IsOff() ? NAN : mostJ;
    }
    simulation.batteryLifeSeconds = scenario.batteryJ / mostJ * simulation.seconds;

    if (watch.plan != nullptr)
    {
        CheckLaps(watch, network, scenario.rounds, report);
        simulation.laps = std::move(watch.laps);
        run.delivery =
            watch.readings / scenario.rounds / static_cast<double>(watch.plan->order.size());
        run.latencySeconds = watch.latencySeconds / watch.results;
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
