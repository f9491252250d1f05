// SPDX-License-Identifier: GPL-2.0-only

#include "../../model/common/message.h"
#include "../../model/geometry/validate-stations.h"
#include "../../model/multicast/multicast-instance.h"
#include "../write/input-files.h"
#include "../write/name-stations.h"
#include "../write/plan-json.h"
#include "json-fields.h"

#include <algorithm>
#include <set>

namespace ns3::powerassign
{

namespace
{

Point
GetPoint(const Json& object, const char* key)
{
    const Json& list = GetList(object, key);
    if (list.size() < 2 || list.size() > 3)
    {
        Refuse("'", key, "' needs 2 or 3 coordinates");
    }
    return {ToNumber(list[0], key),
            ToNumber(list[1], key),
            list.size() == 3 ? ToNumber(list[2], key) : 0};
}

uint32_t
ToCount(const Json& value, const char* key, double limit = 0x1p32)
{
    const double number = ToNumber(value, key);
    if (!(number >= 0 && number < limit && number == std::trunc(number)))
    {
        Refuse("'",
               key,
               "' needs a whole number from 0 and under ",
               ToText(limit),
               ", not ",
               number);
    }
    return static_cast<uint32_t>(number);
}

uint32_t
GetCount(const Json& object, const char* key, size_t fallback)
{
    return Has(object, key) ? ToCount(object[key], key) : fallback;
}

double
GetRange(const Json& object, const char* key)
{
    const double range = GetNumber(object, key);
    if (range < 0)
    {
        Refuse("'", key, "' is negative");
    }
    return range;
}

Deployment
ReadStations(const Json& root, const Deployment* given)
{
    if (!Has(root, "stations"))
    {
        if (given == nullptr)
        {
            Refuse("the plan has no 'stations', so their file must be given too");
        }
        if (const uint32_t count = GetCount(root, "station_count", given->stations.size());
            count != given->stations.size())
        {
            Refuse("the plan is for ", count, " stations, not these ", given->stations.size());
        }
        return *given;
    }
    Deployment deployment;
    deployment.description = GetText(root, "input", "from a plan");
    if (Has(root, "input_warnings"))
    {
        deployment.warnings = GetList(root, "input_warnings").get<std::vector<std::string>>();
    }
    for (const Json& station : GetList(root, "stations"))
    {
        deployment.ids.push_back(
            Has(station, "id") && station["id"].is_number()
                ? station["id"].dump()
                : GetText(station, "id", std::to_string(deployment.ids.size())));
        deployment.stations.push_back(GetPoint(station, "position"));
    }
    if (given == nullptr)
    {
        return deployment;
    }
    if (given->stations.size() != deployment.stations.size())
    {
        Refuse("the plan is for ",
               deployment.stations.size(),
               " stations, not these ",
               given->stations.size());
    }
    for (uint32_t node = 0; node < given->stations.size(); ++node)
    {
        if (const double apart = Distance(given->stations[node], deployment.stations[node]);
            apart > 0)
        {
            Refuse("station ",
                   Quote(given->GetId(node)),
                   " stands ",
                   apart,
                   " m from where the plan has it");
        }
    }
    return *given;
}

class PlanReader
{
  public:
    PlanReader(const Json& root, const Stations& stations, const RangeCost& cost)
        : m_root(root),
          m_stations(stations),
          m_cost(cost)
    {
    }

    CoverPlan ReadCover()
    {
        CoverPlan plan;
        for (const Json& disk : GetList(m_root, "disks"))
        {
            const auto node =
                Has(disk, "node") ? std::optional(GetNode(disk, "node")) : std::nullopt;
            plan.disks.push_back(
                {node,
                 node && !Has(disk, "center") ? m_stations[*node] : GetPoint(disk, "center"),
                 GetRange(disk, "radius")});
            plan.problem.centers = node ? plan.problem.centers : Centers::FREE;
            m_total += m_cost(plan.disks.back().radius);
        }
        plan.outliers = GetNodes("outliers", {});
        plan.problem.k = GetCount(m_root, "k", std::max<size_t>(plan.disks.size(), 1));
        plan.problem.outliers = GetCount(m_root, "max_outliers", plan.outliers.size());
        if (Has(m_root, "centers"))
        {
            plan.problem.centers =
                GetText(m_root, "centers", "") == "free" ? Centers::FREE : Centers::STATIONS;
        }
        return Certify(plan);
    }

    MulticastPlan ReadMulticast(const MulticastProblem& fallback)
    {
        MulticastPlan plan;
        plan.problem = {Has(m_root, "source") ? GetNode(m_root, "source") : fallback.source,
                        GetNodes("receivers", fallback.receivers),
                        GetCount(m_root, "hops", fallback.hops)};
        auto& receivers = plan.problem.receivers;
        std::sort(receivers.begin(), receivers.end());
        receivers.erase(std::unique(receivers.begin(), receivers.end()), receivers.end());
        if (!Has(m_root, "receivers") && receivers.empty())
        {
            Refuse("the plan names no 'receivers'");
        }
        MakeInstance(m_stations, plan.problem, m_cost);
        for (const Json& sender : GetList(m_root, "ranges"))
        {
            plan.ranges.push_back({GetNode(sender, "node"), GetRange(sender, "range")});
            m_total += m_cost(plan.ranges.back().range);
        }
        if (!Has(m_root, "tree"))
        {
            GrowTree(plan);
        }
        else
        {
            for (const Json& link : GetList(m_root, "tree"))
            {
                plan.tree.push_back({GetNode(link, "node"),
                                     GetNode(link, "parent"),
                                     ToCount(Get(link, "depth"), "depth")});
            }
        }
        // Slots follow the order of the ranges.
        std::vector<uint32_t> depth(m_stations.size());
        for (const TreeLink& link : plan.tree)
        {
            depth[link.node] = link.depth;
        }
        std::stable_sort(plan.tree.begin(), plan.tree.end(), [](const auto& a, const auto& b) {
            return a.depth < b.depth;
        });
        std::stable_sort(plan.ranges.begin(), plan.ranges.end(), [&](const auto& a, const auto& b) {
            return depth[a.node] < depth[b.node];
        });
        return Certify(plan);
    }

    TourPlan ReadTour()
    {
        TourPlan plan;
        GetList(m_root, "order");
        plan.order = GetNodes("order", {});
        plan.problem.members = GetNodes("members", {});
        for (size_t i = 0; i < plan.order.size() && plan.order.size() > 1; ++i)
        {
            m_total += m_cost(Distance(m_stations[plan.order[i]],
                                       m_stations[plan.order[(i + 1) % plan.order.size()]]));
        }
        return Certify(plan);
    }

  private:
    uint32_t GetNode(const Json& object, const char* key) const
    {
        return ToCount(Get(object, key), key, static_cast<double>(m_stations.size()));
    }

    std::vector<uint32_t> GetNodes(const char* key, const std::vector<uint32_t>& fallback) const
    {
        if (!Has(m_root, key))
        {
            return fallback;
        }
        std::vector<uint32_t> nodes;
        for (const Json& node : GetList(m_root, key))
        {
            nodes.push_back(ToCount(node, key, static_cast<double>(m_stations.size())));
        }
        return nodes;
    }

    /// Breadth first over the ranges, to every sender and receiver in reach.
    void GrowTree(MulticastPlan& plan) const
    {
        std::map<uint32_t, double> ranges;
        std::set<uint32_t> waiting(plan.problem.receivers.begin(), plan.problem.receivers.end());
        for (const auto& [node, range] : plan.ranges)
        {
            ranges[node] = range;
            waiting.insert(node);
        }
        waiting.erase(plan.problem.source);
        plan.tree = {{plan.problem.source, 0, 0}};
        for (size_t done = 0; done < plan.tree.size(); ++done)
        {
            const TreeLink from = plan.tree[done];
            for (auto node = waiting.begin(); node != waiting.end() && ranges.count(from.node) > 0;)
            {
                const bool heard = Distance(m_stations[from.node], m_stations[*node]) <=
                                   ranges[from.node] * (1 + 5e-13);
                if (heard)
                {
                    plan.tree.push_back({*node, from.node, from.depth + 1});
                }
                node = heard ? waiting.erase(node) : std::next(node);
            }
        }
        plan.tree.erase(plan.tree.begin());
    }

    template <typename AnyPlan>
    AnyPlan Certify(AnyPlan plan) const
    {
        Certificate& certificate = plan.certificate;
        certificate.algorithm = GetText(m_root, "algorithm", "external");
        certificate.rangeCost = m_cost;
        certificate.cost = GetNumber(m_root, "cost", m_total);
        certificate.lowerBound = GetNumber(m_root, "lower_bound", 0);
        certificate.solveSeconds = GetNumber(m_root, "solve_seconds", 0);
        if (Has(m_root, "guarantee"))
        {
            certificate.guarantee = GetNumber(m_root, "guarantee");
        }
        if (Has(m_root, "coreset_size"))
        {
            certificate.coresetSize = GetCount(m_root, "coreset_size", 0);
        }
        const std::string status = GetText(m_root, "status", "limit");
        certificate.status = status == "optimal"          ? Status::OPTIMAL
                             : status == "within-epsilon" ? Status::WITHIN_EPSILON
                                                          : Status::LIMIT;
        if (ToString(certificate.status) != status)
        {
            Refuse("unknown status ", Quote(status));
        }
        certificate.boundVerified = false;
        if (Has(m_root, "epsilon"))
        {
            certificate.epsilon = GetNumber(m_root, "epsilon");
        }
        certificate.positions = std::make_shared<const Stations>(m_stations);
        return plan;
    }

    const Json& m_root;
    const Stations& m_stations;
    RangeCost m_cost;
    double m_total = 0;
};

RangeCost
ReadCost(const Json& root, double alpha)
{
    if (!Has(root, "cost_pieces"))
    {
        return RangeCost(GetNumber(root, "alpha", alpha));
    }
    std::vector<CostPiece> pieces;
    for (const Json& piece : GetList(root, "cost_pieces"))
    {
        pieces.push_back({GetNumber(piece, "up_to", INFINITY),
                          GetNumber(piece, "fixed"),
                          GetNumber(piece, "scale"),
                          GetNumber(piece, "alpha")});
    }
    return RangeCost::FromPieces(pieces);
}

SavedPlan
ReadPlan(const Json& root, const LoadOptions& options)
{
    if (const uint32_t version = GetCount(root, "format_version", 1);
        version != PLAN_FORMAT_VERSION)
    {
        Refuse("its format_version is ",
               version,
               ", but this release reads only ",
               PLAN_FORMAT_VERSION);
    }
    const std::string problem = GetText(root,
                                        "problem",
                                        Has(root, "order")    ? "tour"
                                        : Has(root, "disks")  ? "cover"
                                        : Has(root, "ranges") ? "multicast"
                                                              : "");
    if (std::find(PROBLEM_NAMES.begin(), PROBLEM_NAMES.end(), problem) == PROBLEM_NAMES.end())
    {
        Refuse("'problem' must be cover, multicast or tour, not ", Quote(problem));
    }
    SavedPlan saved{ReadStations(root, options.deployment), {}};
    const Stations& stations = saved.deployment.stations;
    const RangeCost cost = ReadCost(root, options.alpha);
    ValidateStations(stations, cost);
    PlanReader reader(root, stations, cost);
    saved.plan = problem == "cover"  ? Plan(reader.ReadCover())
                 : problem == "tour" ? Plan(reader.ReadTour())
                                     : Plan(reader.ReadMulticast(options.multicast));
    const bool ownsUp = Has(root, "keeps_hop_limit") && root["keeps_hop_limit"] == false;
    const auto faults =
        ownsUp ? ListFaults(stations, saved.plan)
               : std::visit([&](const auto& any) { return CheckPlan(stations, any); }, saved.plan);
    if (!faults.empty())
    {
        Refuse("the plan does not fit its stations: ",
               NameStations(faults[0], saved.deployment),
               faults.size() > 1 ? Message(", and ", faults.size() - 1, " more faults") : "");
    }
    return saved;
}

} // namespace

SavedPlan
LoadPlan(const std::string& path, const LoadOptions& options)
{
    NoteInput(path, InputKind::PLAN);
    return ReadJsonFile(path, [&](const Json& root) { return ReadPlan(root, options); });
}

} // namespace ns3::powerassign
