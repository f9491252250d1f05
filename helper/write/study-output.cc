// SPDX-License-Identifier: GPL-2.0-only

#include "study-output.h"

#include "../../model/common/message.h"
#include "../read/json-fields.h"
#include "audit-output.h"
#include "input-files.h"
#include "name-stations.h"
#include "plan-json.h"
#include "report-page.h"
#include "study-charts.h"

#include <algorithm>
#include <iomanip>
#include <set>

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
WriteProtocol(JsonWriter& json, const Deployment& deployment, const ProtocolResult& result)
{
    json.Member("name", result.name);
    json.Member("ran", result.ran);
    json.Member("refusal",
                result.refusal.empty() ? std::nullopt
                                       : std::optional(NameStations(result.refusal, deployment)));
    json.Member("spared", result.spared);
    json.Member("advantages", result.advantages);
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
        json.Member("readings_delivered", result.readingsDelivered);
        json.Member("readings_due", result.readingsDue);
        json.Key("rounds_until_dead").Object([&] {
            for (const uint32_t percent : DEAD_PERCENTS)
            {
                json.Member(std::to_string(percent), result.GetRoundsUntilDead(percent));
            }
        });
    }
}

/// A protocol that loses its frames may spend less, and so seem to live longer.
std::string
DescribeLostReadings(const ProtocolResult& result)
{
    const double share =
        static_cast<double>(result.readingsDelivered) / static_cast<double>(result.readingsDue);
    return result.readingsDue > 0 && share < 0.95
               ? Message(" Over its life it delivered only ",
                         std::lround(100 * share),
                         "% of the readings due, so its rounds overstate its service.")
               : "";
}

/// Whether the file is a loaded plan that the study would write again, with only a run's results
/// changed.
bool
HoldsSamePlan(const std::filesystem::path& path, const Study& study)
{
    if (FindInput(path) != InputKind::PLAN)
    {
        return false;
    }
    std::stringstream text;
    JsonWriter json(text);
    json.Object([&] { WritePlanMembers(json, study.deployment, study.plan, true); });
    std::array plans{Json::parse(text),
                     ReadJsonFile(path.string(), [](const Json& root) { return root; })};
    for (Json& plan : plans)
    {
        for (const char* key : {"input",
                                "input_warnings",
                                "warnings",
                                "bound_verified",
                                "simulated_seconds",
                                "battery_life_s",
                                "powers",
                                "laps",
                                "audit",
                                "protocols"})
        {
            plan.erase(key);
        }
    }
    return plans[0] == plans[1];
}

} // namespace

std::vector<std::string>
ListWarnings(const Study& study)
{
    std::vector<std::string> warnings = study.deployment.warnings;
    std::set<std::string> said;
    if (study.simulation)
    {
        for (const std::string& warning : study.simulation->audit.warnings)
        {
            said.insert(warning);
            warnings.push_back(NameStations(warning, study.deployment));
        }
    }
    for (const ProtocolResult& result : study.protocols)
    {
        for (const std::string& warning : result.warnings)
        {
            const bool isOfAll = std::all_of(
                study.protocols.begin(),
                study.protocols.end(),
                [&](const ProtocolResult& other) {
                    return std::count(other.warnings.begin(), other.warnings.end(), warning) > 0;
                });
            if (said.insert(warning).second)
            {
                warnings.push_back((isOfAll ? "" : result.name + ": ") +
                                   NameStations(warning, study.deployment));
            }
        }
    }
    return warnings;
}

void
WriteStudyJson(std::ostream& os,
               const Study& study,
               bool withStations,
               const std::vector<MulticastPlan>& curve)
{
    JsonWriter json(os);
    json.Object([&] {
        WritePlanMembers(json, study.deployment, study.plan, withStations);
        json.Member("warnings", ListWarnings(study));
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
                WriteProtocol(json, study.deployment, result);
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
    if (lifetime)
    {
        rows[0].emplace_back("readings delivered");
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
            if (result.stations > 0)
            {
                row.push_back(std::to_string(result.readingsDelivered));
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
        notes.push_back(
            Message(result.name,
                    " is spared ",
                    result.spared,
                    '.',
                    result.advantages.empty() ? "" : " It has " + result.advantages + '.',
                    DescribeLostReadings(result),
                    result.keepsHopLimit ? "" : " It BREAKS the hop limit.",
                    result.auditPassed == false ? " Its audit FAILED." : "",
                    result.refusal.empty()
                        ? ""
                        : Message(result.ran ? " It fell short: " : " It could not run: ",
                                  NameStations(result.refusal, study.deployment),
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
RequireRoomForStudy(const OutputFiles& files, const Study& study, bool simulates, bool compares)
{
    files.RequireFree("plan.json", HoldsSamePlan(files.GetPath("plan.json"), study));
    if (simulates)
    {
        files.RequireFree("nodes.csv");
        files.RequireFree("energy.csv");
    }
    if (compares)
    {
        files.RequireFree("protocols.csv");
    }
}

void
WriteStudyFiles(OutputFiles& files, const Study& study, const std::vector<MulticastPlan>& curve)
{
    WriteStudyJson(files.Open("plan.json", HoldsSamePlan(files.GetPath("plan.json"), study)),
                   study,
                   true,
                   curve);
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
