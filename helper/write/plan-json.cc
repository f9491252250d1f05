// SPDX-License-Identifier: GPL-2.0-only

#include "plan-json.h"

#include "output-files.h"

namespace ns3::powerassign
{

namespace
{

void
WritePoint(JsonWriter& json, const char* key, const Point& point)
{
    json.Key(key).Array(std::array{point.x, point.y, point.z},
                        [&](double value) { json.Value(value); });
}

void
WriteProblem(JsonWriter& json, const CoverPlan& plan)
{
    json.Member("k", plan.problem.k);
    json.Member("max_outliers", plan.problem.outliers);
    json.Member("centers", plan.problem.centers == Centers::FREE ? "free" : "stations");
    json.Key("disks").Objects(plan.disks, [&](const Disk& disk) {
        json.Member("node", disk.node);
        WritePoint(json, "center", disk.center);
        json.Member("radius", disk.radius);
    });
    json.Member("outliers", plan.outliers);
}

void
WriteProblem(JsonWriter& json, const MulticastPlan& plan)
{
    json.Member("hops", plan.problem.hops);
    json.Member("keeps_hop_limit", plan.KeepsHopLimit());
    json.Member("source", plan.problem.source);
    json.Member("receivers", plan.problem.receivers);
    json.Key("ranges").Objects(plan.ranges, [&](const Transmission& sender) {
        json.Member("node", sender.node);
        json.Member("range", sender.range);
    });
    json.Key("tree").Objects(plan.tree, [&](const TreeLink& link) {
        json.Member("node", link.node);
        json.Member("parent", link.parent);
        json.Member("depth", link.depth);
    });
}

void
WriteProblem(JsonWriter& json, const TourPlan& plan)
{
    if (!plan.problem.members.empty())
    {
        json.Member("members", plan.problem.members);
    }
    json.Member("order", plan.order);
}

} // namespace

const Certificate&
GetCertificate(const Plan& plan)
{
    return std::visit([](const auto& any) -> const Certificate& { return any.certificate; }, plan);
}

std::vector<std::string>
ListFaults(const Stations& stations, const Plan& plan)
{
    if (const auto* multicast = std::get_if<MulticastPlan>(&plan);
        multicast != nullptr && !multicast->KeepsHopLimit())
    {
        MulticastPlan relaxed = *multicast;
        relaxed.problem.hops = relaxed.tree.back().depth;
        return CheckPlan(stations, relaxed);
    }
    return std::visit([&](const auto& any) { return CheckPlan(stations, any); }, plan);
}

void
WritePlanMembers(JsonWriter& json,
                 const Deployment& deployment,
                 const Plan& plan,
                 bool withStations)
{
    const Certificate& certificate = GetCertificate(plan);
    json.Member("format_version", PLAN_FORMAT_VERSION);
    json.Member("problem", PROBLEM_NAMES[plan.index()]);
    json.Member("algorithm", certificate.algorithm);
    json.Member("alpha", certificate.rangeCost.GetAlpha());
    if (!certificate.rangeCost.IsPowerLaw())
    {
        json.Key("cost_pieces")
            .Objects(certificate.rangeCost.GetPieces(), [&](const CostPiece& piece) {
                json.Member("up_to", piece.upTo);
                json.Member("fixed", piece.fixed);
                json.Member("scale", piece.scale);
                json.Member("alpha", piece.alpha);
            });
    }
    json.Member("cost", certificate.cost);
    json.Member("lower_bound", certificate.lowerBound);
    json.Member("bound_verified", certificate.boundVerified);
    if (certificate.epsilon)
    {
        json.Member("epsilon", certificate.epsilon);
    }
    json.Member("guarantee", certificate.guarantee);
    json.Member("status", ToString(certificate.status));
    json.Member("solve_seconds", certificate.solveSeconds);
    if (certificate.coresetSize)
    {
        json.Member("coreset_size", certificate.coresetSize);
    }
    json.Member("station_count", deployment.stations.size());
    json.Member("input", deployment.description);
    if (!deployment.warnings.empty())
    {
        json.Member("input_warnings", deployment.warnings);
    }
    std::visit([&](const auto& any) { WriteProblem(json, any); }, plan);
    if (withStations)
    {
        uint32_t node = 0;
        json.Key("stations").Objects(deployment.stations, [&](const Point& station) {
            json.Member("id", deployment.GetId(node++));
            WritePoint(json, "position", station);
        });
    }
}

void
SavePlan(const std::string& path, const Deployment& deployment, const Plan& plan)
{
    const std::filesystem::path target(path);
    OutputFiles files(target.parent_path());
    JsonWriter json(files.Open(target.filename(), true));
    json.Object([&] {
        WritePlanMembers(json, deployment, plan, true);
        json.Member("warnings", deployment.warnings);
    });
    files.Commit();
}

} // namespace ns3::powerassign
