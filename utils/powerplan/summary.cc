// SPDX-License-Identifier: GPL-2.0-only

#include "summary.h"

#include "../../helper/read/text.h"
#include "../../helper/write/name-stations.h"
#include "../../helper/write/study-output.h"
#include "../../model/common/message.h"

#include <algorithm>
#include <iomanip>

namespace ns3::powerassign
{

namespace
{

constexpr size_t MOST_LINES = 12;

std::string
Name(const Deployment& deployment, uint32_t node)
{
    return Printable(NameStation(deployment, node));
}

std::string
Count(size_t count, const char* thing)
{
    return Message(count, ' ', thing, count == 1 ? "" : "s");
}

/// Prints `describe(item)` for the first few items.
template <size_t MOST = MOST_LINES, typename Items, typename Describe>
void
PrintSome(std::ostream& os,
          const Items& items,
          const char* before,
          const char* after,
          const Describe& describe)
{
    for (size_t i = 0; i < std::min(items.size(), MOST); ++i)
    {
        os << before << describe(items[i]) << after;
    }
    if (items.size() > MOST)
    {
        os << before << "... and " << items.size() - MOST << " more" << after;
    }
}

void
PrintNodes(std::ostream& os,
           const Deployment& deployment,
           const char* label,
           const std::vector<uint32_t>& nodes)
{
    os << "  " << label << ':';
    PrintSome(os, nodes, " ", "", [&](uint32_t node) { return Name(deployment, node); });
    os << '\n';
}

void
PrintBody(std::ostream& os, const Deployment& deployment, const CoverPlan& plan)
{
    os << "Cover with " << plan.disks.size() << " of at most " << plan.problem.k << " senders\n";
    PrintSome(os, plan.disks, "  ", "\n", [&](const Disk& disk) {
        return Message(disk.node ? "station " + Name(deployment, *disk.node)
                                 : Message(std::setprecision(10),
                                           "a sender at (",
                                           disk.center.x,
                                           ", ",
                                           disk.center.y,
                                           ", ",
                                           disk.center.z,
                                           ")"),
                       " reaches ",
                       disk.radius,
                       " m");
    });
    if (!plan.outliers.empty())
    {
        PrintNodes(os, deployment, "outliers", plan.outliers);
    }
}

void
PrintBody(std::ostream& os, const Deployment& deployment, const MulticastPlan& plan)
{
    const auto& receivers = plan.problem.receivers;
    os << "Multicast from station " << Name(deployment, plan.problem.source) << " to "
       << Count(receivers.size() -
                    std::count(receivers.begin(), receivers.end(), plan.problem.source),
                "receiver")
       << " in " << (plan.tree.empty() ? 0 : plan.tree.back().depth)
       << (plan.KeepsHopLimit() ? " of at most " : " hops, which BREAKS the limit of ")
       << plan.problem.hops << " hops\n";
    PrintSome(os, plan.ranges, "  ", "\n", [&](const Transmission& sender) {
        return Message("station ", Name(deployment, sender.node), " reaches ", sender.range, " m");
    });
}

void
PrintBody(std::ostream& os, const Deployment& deployment, const TourPlan& plan)
{
    os << "Tour of " << Count(plan.order.size(), "station") << '\n';
    PrintNodes(os, deployment, "order", plan.order);
}

void
PrintPlan(std::ostream& os, const Deployment& deployment, const Plan& plan)
{
    os << Count(deployment.stations.size(), "station") << ": " << deployment.description << '\n';
    std::visit([&](const auto& any) { PrintBody(os, deployment, any); }, plan);
    const Certificate& certificate = GetCertificate(plan);
    os << Message(std::setprecision(10),
                  "Cost ",
                  certificate.cost,
                  ", lower bound ",
                  certificate.lowerBound,
                  ": ");
    if (const auto* multicast = std::get_if<MulticastPlan>(&plan);
        multicast != nullptr && !multicast->KeepsHopLimit())
    {
        os << "the bound is for the plan's own depth";
    }
    else if (!certificate.boundVerified)
    {
        os << "the bound is as the file states it, and not verified";
    }
    else if (certificate.status == Status::OPTIMAL)
    {
        os << "proven optimal";
    }
    else if (certificate.lowerBound == 0)
    {
        os << "status limit";
    }
    else
    {
        os << Message("at most ",
                      std::ceil(1e5 * (certificate.cost / certificate.lowerBound - 1)) / 1e3,
                      "% over the optimum, status ",
                      ToString(certificate.status));
    }
    os << Message(
        certificate.rangeCost.IsPowerLaw() ? " (alpha " : " (in mA of transmit current, alpha ",
        certificate.rangeCost.GetAlpha(),
        ", algorithm ",
        Printable(certificate.algorithm),
        certificate.coresetSize ? Message(" on a coreset of ", *certificate.coresetSize, ", ")
                                : ", ",
        std::setprecision(2),
        certificate.solveSeconds,
        " s)\n");
}

void
PrintSimulation(std::ostream& os,
                const Deployment& deployment,
                const Plan& plan,
                const Simulation& simulation)
{
    os << "Simulated " << simulation.seconds << " s";
    if (!simulation.powers.empty())
    {
        const auto [least, most] =
            std::minmax_element(simulation.powers.begin(),
                                simulation.powers.end(),
                                [](const auto& a, const auto& b) { return a.second < b.second; });
        os << Message(std::fixed,
                      std::setprecision(1),
                      " at transmit powers from ",
                      least->second,
                      " to ",
                      most->second,
                      " dBm");
    }
    os << '\n';
    PrintSome<3>(os, simulation.laps, "  ", "\n", [](const Simulation::Lap& lap) {
        return Message(std::setprecision(15),
                       "lap ",
                       lap.lap + 1,
                       ": the readings sum to ",
                       lap.sum,
                       lap.missed.empty()
                           ? ""
                           : Message(" without ", Count(lap.missed.size(), "missed station")),
                       lap.sum == lap.expected ? ", which is right"
                                               : Message(", but should to ", lap.expected));
    });
    if (std::holds_alternative<MulticastPlan>(plan))
    {
        PrintSome(os, simulation.audit.arrivals, "  ", "\n", [&](const Arrival& arrival) {
            return Message("receiver ",
                           Name(deployment, arrival.node),
                           ": ",
                           arrival.rounds == 0 ? "nothing"
                                               : Message(arrival.hops,
                                                         arrival.hops == 1 ? " hop, " : " hops, ",
                                                         std::setprecision(3),
                                                         1e3 * arrival.latencySeconds,
                                                         " ms"));
        });
    }
    // The warnings go to standard error.
    AuditReport audit = simulation.audit;
    audit.warnings.clear();
    audit.Print(os, [&](uint32_t node) { return Name(deployment, node); });
    if (std::isfinite(simulation.batteryLifeSeconds))
    {
        os << Message(std::setprecision(3),
                      "  at this rate, the first battery is empty after ",
                      simulation.batteryLifeSeconds,
                      " s\n");
    }
}

/// Side by side, since there are more figures than protocols.
void
PrintComparison(std::ostream& os, const Study& study)
{
    const auto rows = TabulateProtocols(study, 4);
    std::vector<size_t> widths;
    widths.reserve(rows.size());
    for (const auto& row : rows)
    {
        widths.push_back(std::max_element(row.begin(), row.end(), [](const auto& a, const auto& b) {
                             return a.size() < b.size();
                         })->size());
    }
    for (size_t figure = 0; figure < rows[0].size(); ++figure)
    {
        for (size_t i = 0; i < rows.size(); ++i)
        {
            os << Message(i == 0 ? std::left : std::right,
                          std::setw(static_cast<int>(widths[i] + 2)),
                          rows[i][figure].empty() ? "-" : Printable(rows[i][figure]));
        }
        os << '\n';
    }
    for (const std::string& note : ListProtocolNotes(study))
    {
        os << Printable(note) << '\n';
    }
}

} // namespace

void
PrintStudy(std::ostream& os, const Study& study, const std::vector<MulticastPlan>& curve)
{
    PrintPlan(os, study.deployment, study.plan);
    for (const MulticastPlan& plan : curve)
    {
        os << Message(std::setprecision(10),
                      "  hop limit ",
                      plan.problem.hops,
                      ": cost ",
                      plan.certificate.cost,
                      ", lower bound ",
                      plan.certificate.lowerBound,
                      ", ",
                      plan.KeepsHopLimit() ? ToString(plan.certificate.status) : "BREAKS the limit",
                      '\n');
    }
    if (study.simulation)
    {
        PrintSimulation(os, study.deployment, study.plan, *study.simulation);
    }
    if (!study.protocols.empty())
    {
        os << '\n';
        PrintComparison(os, study);
    }
}

} // namespace ns3::powerassign
