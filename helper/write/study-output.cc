// SPDX-License-Identifier: GPL-2.0-only

#include "study-output.h"

#include "../../model/common/message.h"
#include "audit-output.h"
#include "plan-json.h"
#include "report-page.h"
#include "study-charts.h"

#include <algorithm>
#include <iomanip>

namespace ns3::powerassign
{

namespace
{

void
WriteSimulation(JsonWriter& json, const Simulation& simulation, bool hasLaps)
{
    json.Member("simulated_seconds", simulation.seconds);
    json.Member("battery_life_s", simulation.batteryLifeSeconds);
    json.Key("powers").Objects(simulation.powers, [&](const auto& power) {
        json.Member("node", power.first);
        json.Member("tx_power_dbm", power.second);
    });
    if (hasLaps)
    {
        json.Key("laps").Objects(simulation.laps, [&](const Simulation::Lap& lap) {
            json.Member("lap", lap.lap);
            json.Member("sum", lap.sum);
            json.Member("expected_sum", lap.expected);
            json.Member("missed", lap.missed);
        });
    }
    WriteAudit(json.Key("audit"), simulation.audit);
}

void
WriteProtocol(JsonWriter& json, const ProtocolResult& result)
{
    json.Member("name", result.name);
    json.Member("ran", result.ran);
    json.Member("refusal", result.refusal.empty() ? std::nullopt : std::optional(result.refusal));
    json.Member("spared", result.spared);
    if (!result.ran)
    {
        return;
    }
    json.Member("cost", result.cost);
    json.Member("audit_passed", result.auditPassed);
    json.Member("keeps_hop_limit", result.keepsHopLimit);
    json.Member("period_s", result.periodSeconds);
    json.Member("radiated_j_per_round", result.radiatedJPerRound);
    json.Member("battery_j_per_round", result.batteryJPerRound);
    json.Member("frames_per_round", result.framesPerRound);
    json.Member("most_loaded_node", result.mostLoadedNode);
    json.Member("most_loaded_j_per_round", result.mostLoadedJPerRound);
    json.Member("most_radiated_j_per_round", result.mostRadiatedJPerRound);
    json.Member("delivery", result.delivery);
    json.Member("latency_s", result.latencySeconds);
    if (result.stations > 0)
    {
        json.Key("rounds_until_dead").Object([&] {
            for (const uint32_t percent : DEAD_PERCENTS)
            {
                json.Member(std::to_string(percent), result.GetRoundsUntilDead(percent));
            }
        });
    }
}

} // namespace

void
WriteStudyJson(std::ostream& os,
               const Study& study,
               bool withStations,
               const std::vector<MulticastPlan>& curve)
{
    JsonWriter json(os);
    json.Object([&] {
        WritePlanMembers(json, study.deployment, study.plan, withStations);
        if (!curve.empty())
        {
            json.Key("curve").Objects(curve, [&](const MulticastPlan& plan) {
                json.Member("hops", plan.problem.hops);
                json.Member("cost", plan.certificate.cost);
                json.Member("lower_bound", plan.certificate.lowerBound);
                json.Member("status", ToString(plan.certificate.status));
                json.Member("keeps_hop_limit", plan.KeepsHopLimit());
            });
        }
        if (study.simulation)
        {
            WriteSimulation(json, *study.simulation, std::holds_alternative<TourPlan>(study.plan));
        }
        if (!study.protocols.empty())
        {
            json.Key("protocols").Objects(study.protocols, [&](const ProtocolResult& result) {
                WriteProtocol(json, result);
            });
        }
    });
}

std::vector<std::vector<std::string>>
TabulateProtocols(const Study& study, int digits)
{
    std::vector<std::vector<std::string>> rows{{"protocol",
                                                "radiated (J/round)",
                                                "battery (J/round)",
                                                "most loaded",
                                                "its battery (J/round)",
                                                "most radiated (J/round)",
                                                "delivery (%)",
                                                "latency (ms)",
                                                "frames a round"}};
    const bool lifetime =
        std::any_of(study.protocols.begin(),
                    study.protocols.end(),
                    [](const ProtocolResult& result) { return result.stations > 0; });
    for (size_t i = 0; i < DEAD_PERCENTS.size() && lifetime; ++i)
    {
        rows[0].push_back(Message(DEAD_PERCENTS[i], "% dead (rounds)"));
    }
    const auto number = [&](double value) {
        return std::isfinite(value) ? Message(std::setprecision(digits), value) : "";
    };
    for (const ProtocolResult& result : study.protocols)
    {
        std::vector<std::string> row{result.name};
        if (result.ran)
        {
            const bool free = result.mostLoadedNode >= study.deployment.stations.size();
            row.insert(row.end(),
                       {number(result.radiatedJPerRound),
                        number(result.batteryJPerRound),
                        free ? "a free sender" : study.deployment.GetId(result.mostLoadedNode),
                        number(result.mostLoadedJPerRound),
                        number(result.mostRadiatedJPerRound),
                        number(100 * result.delivery),
                        number(1000 * result.latencySeconds),
                        number(result.framesPerRound)});
            for (size_t i = 0; i < DEAD_PERCENTS.size() && lifetime; ++i)
            {
                const auto rounds = result.GetRoundsUntilDead(DEAD_PERCENTS[i]);
                row.push_back(rounds ? std::to_string(*rounds) : "");
            }
        }
        row.resize(rows[0].size());
        rows.push_back(row);
    }
    return rows;
}

std::vector<std::string>
ListProtocolNotes(const Study& study)
{
    std::vector<std::string> notes;
    if (!study.protocols.empty() && study.protocols[0].ran)
    {
        notes.push_back(Message("Here every protocol has a round each ",
                                study.protocols[0].periodSeconds,
                                " s, so that all idle or sleep for as long."));
    }
    for (const ProtocolResult& result : study.protocols)
    {
        notes.push_back(Message(result.name,
                                " is spared ",
                                result.spared,
                                '.',
                                result.keepsHopLimit ? "" : " It BREAKS the hop limit.",
                                result.auditPassed == false ? " Its audit FAILED." : "",
                                result.refusal.empty() ? ""
                                                       : Message(result.ran ? " It fell short: "
                                                                            : " It could not run: ",
                                                                 result.refusal,
                                                                 '.')));
    }
    if (!notes.empty() && std::holds_alternative<TourPlan>(study.plan))
    {
        notes.emplace_back("A spanning tree needs fewer and shorter hops than any tour. The token "
                           "offers in return that each station receives and sends once a round, "
                           "and that any station may start a collection.");
    }
    return notes;
}

void
WriteStudyFiles(OutputFiles& files, const Study& study, const std::vector<MulticastPlan>& curve)
{
    WriteStudyJson(files.Open("plan.json"), study, true, curve);
    std::ostringstream map;
    DrawPlan(map, study.deployment, study.plan);
    std::vector<std::string> figures{map.str()};
    files.Open("plan.svg") << figures[0];
    for (const Chart& chart : ListCharts(study))
    {
        std::ostringstream svg;
        chart.WriteSvg(svg);
        files.Open(chart.name + ".svg") << figures.emplace_back(svg.str());
        chart.WriteCsv(files.Open(chart.name + ".csv"));
    }
    if (study.simulation)
    {
        WriteNodeEnergy(files.Open("nodes.csv"), study.deployment, study.simulation->audit.nodes);
    }
    if (!study.protocols.empty())
    {
        std::ostream& csv = files.Open("protocols.csv");
        for (const auto& row : TabulateProtocols(study, 12))
        {
            for (size_t i = 0; i < row.size(); ++i)
            {
                csv << EscapeCsv(row[i]) << (i + 1 < row.size() ? ',' : '\n');
            }
        }
    }
    WriteReportPage(files.Open("report.html"), study, figures);
}

void
SaveReport(const std::string& folder, const Study& study)
{
    OutputFiles files(folder);
    WriteStudyFiles(files, study);
    files.Commit();
}

} // namespace ns3::powerassign
