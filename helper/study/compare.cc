// SPDX-License-Identifier: GPL-2.0-only

#include "../../model/protocol/longer-period.h"
#include "lifetime.h"
#include "run-plan.h"
#include "start-gathering.h"

#include "ns3/simulator.h"
#include "ns3/uinteger.h"

namespace ns3::powerassign
{

namespace
{

void
Summarise(const std::vector<NodeEnergy>& nodes, const Scenario& scenario, ProtocolResult& result)
{
    result.ran = true;
    result.periodSeconds = scenario.periodSeconds;
    for (uint32_t node = 0; node + (scenario.base ? 1 : 0) < nodes.size(); ++node)
    {
        const Traffic sent = nodes[node].GetAllTraffic();
        const double batteryJ = nodes[node].batteryJ / scenario.rounds;
        result.radiatedJPerRound += sent.radiatedJ / scenario.rounds;
        result.batteryJPerRound += batteryJ;
        result.framesPerRound += static_cast<double>(sent.frames);
        result.mostRadiatedJPerRound =
            std::max(result.mostRadiatedJPerRound, sent.radiatedJ / scenario.rounds);
        if (batteryJ > result.mostLoadedJPerRound)
        {
            result.mostLoadedJPerRound = batteryJ;
            result.mostLoadedNode = node;
        }
    }
    result.framesPerRound /= scenario.rounds;
}

void
MeasureGathering(const Stations& stations,
                 const TourPlan& ours,
                 const Scenario& scenario,
                 ProtocolResult& result)
{
    Network network(stations, scenario);
    network.InstallBatteries(false);
    const auto [schedule, applications] =
        StartGathering(network, result.name, ours.order, scenario.rounds);
    const Time period = GetProtocol(applications)->GetPeriod();
    double readings = 0;
    double latencySeconds = 0; // Of the rounds before the latest.
    double results = 0;
    std::pair<std::optional<uint32_t>, double> latest;
    schedule->deliver = [&](uint32_t round, uint32_t count) {
        readings += count;
        latencySeconds += latest.first == round ? 0 : latest.second;
        results += latest.first == round ? 0 : 1;
        latest = {round, (Simulator::Now() - period * int64_t{round}).GetSeconds()};
    };
    EnergyLedger ledger(network.GetDevices());
    Simulator::Stop(GetProtocol(applications)->GetDuration());
    Simulator::Run();
    Summarise(ledger.Read(), scenario, result);
    result.warnings = ledger.GetWarnings();
    result.delivery = readings / scenario.rounds / static_cast<double>(ours.order.size());
    result.latencySeconds = (latencySeconds + latest.second) / results;
    if (schedule->outOfReach > 0)
    {
        result.refusal = Message(schedule->outOfReach,
                                 " frames needed more power than the radio has, and were not sent");
    }
}

void
MeasurePlan(const Stations& stations, Plan plan, const Scenario& scenario, ProtocolResult& result)
{
    result.cost = GetCertificate(plan).cost;
    if (auto* multicast = std::get_if<MulticastPlan>(&plan);
        multicast != nullptr && !multicast->KeepsHopLimit())
    {
        result.keepsHopLimit = false;
        multicast->problem.hops = multicast->tree.back().depth;
    }
    const PlanRun run = RunPlan(stations, plan, scenario, nullptr, 1);
    Summarise(run.simulation.audit.nodes, scenario, result);
    result.warnings = run.simulation.audit.warnings;
    result.auditPassed = run.simulation.audit.passed;
    result.delivery = run.delivery;
    result.latencySeconds = run.latencySeconds;
}

/// What the tokens have and the gathering protocols lack.
std::string
ListTokenAdvantages(const Scenario& scenario)
{
    const std::string retries =
        "acknowledgements, retries and bypasses, which the protocols without a token lack";
    const std::string bids =
        "a reporter chosen by the energy left, which the protocols without a token do not read";
    return (scenario.reliable ? retries : "") + (scenario.reliable && scenario.base ? "; " : "") +
           (scenario.base ? bids : "");
}

/// The most that any protocol of the problem needs.
uint64_t
CountSlots(const Plan& plan, size_t stations, const Scenario& scenario)
{
    if (const auto* cover = std::get_if<CoverPlan>(&plan))
    {
        return std::min<size_t>(cover->problem.k, stations);
    }
    const auto* tour = std::get_if<TourPlan>(&plan);
    if (tour == nullptr)
    {
        return stations;
    }
    TypeId::AttributeInformation attempts;
    TokenApplication::GetTypeId().LookupAttributeByName("Attempts", &attempts);
    const uint64_t window =
        scenario.reliable ? 2 * DynamicCast<const UintegerValue>(attempts.initialValue)->Get() : 1;
    return std::max<uint64_t>(stations, window * tour->order.size()) + (scenario.base ? 2 : 0);
}

} // namespace

std::optional<uint32_t>
ProtocolResult::GetRoundsUntilDead(uint32_t percent) const
{
    const uint64_t count = std::max<uint64_t>((uint64_t{stations} * percent + 99) / 100, 1);
    return count <= deaths.size() ? std::optional(deaths[count - 1]) : std::nullopt;
}

std::vector<ProtocolResult>
Compare(const Stations& stations,
        const Plan& plan,
        const Scenario& scenario,
        const CompareOptions& options)
{
    const std::vector<Rival> rivals = ListRivals(plan, options.protocols);
    const auto* cover = std::get_if<CoverPlan>(&plan);
    if (options.lifetime && cover != nullptr && cover->problem.centers == Centers::FREE)
    {
        Refuse("a lifetime counts stations, and free senders are none; use centres among the "
               "stations");
    }
    if (options.lifetime && options.maxLifetimeRounds == 0)
    {
        Refuse("a lifetime has at least one round");
    }
    // All have the same period, so that all idle or sleep for as long.
    Scenario common = scenario;
    double fullRange = 0;
    {
        const Network network(stations, scenario, cover);
        // A microsecond more, since rivals' free senders may widen the field.
        const Time slot = network.GetSlot() + MicroSeconds(1);
        common.periodSeconds = std::max(
            scenario.periodSeconds,
            slot.GetSeconds() * static_cast<double>(CountSlots(plan, stations.size(), scenario)));
        const Ptr<Radio> radio = Radio::Of(network.GetDevices().Get(0));
        fullRange = LinkBudget(network.GetDevices())
                        .GetRange(scenario.link.profile ? radio->GetMaxTxPowerDbm()
                                                        : radio->GetTxPowerDbm());
    }
    // Figures for a round come from a run in which nobody dies.
    Scenario undying = common;
    undying.batteryJ = options.lifetime ? EnergyLedger::DEFAULT_BATTERY_J : scenario.batteryJ;

    std::vector<ProtocolResult> results;
    for (const Rival& rival : rivals)
    {
        ProtocolResult& result = results.emplace_back();
        result.name = rival.name;
        result.spared = rival.spared;
        result.advantages = std::holds_alternative<TourPlan>(plan) && !rival.gathers
                                ? ListTokenAdvantages(scenario)
                                : "";
        try
        {
            const Plan own = PlanRival(rival, stations, plan, options.solve, fullRange);
            if (rival.gathers)
            {
                MeasureGathering(stations, std::get<TourPlan>(own), undying, result);
            }
            else
            {
                MeasurePlan(stations, own, undying, result);
            }
            if (options.lifetime)
            {
                RunLifetime(rival, stations, own, common, options, fullRange, result);
            }
        }
        catch (const Error& error)
        {
            // A rival that cannot run is a finding. A plan of ours that cannot is the caller's
            // concern.
            if (!result.ran && rival.algorithm.empty() && !rival.gathers)
            {
                throw;
            }
            result.refusal = error.what();
        }
        if (scenario.periodSeconds > 0 && common.periodSeconds > scenario.periodSeconds)
        {
            result.warnings.push_back(
                DescribeLongerPeriod(scenario.periodSeconds, common.periodSeconds));
        }
    }
    return results;
}

} // namespace ns3::powerassign
