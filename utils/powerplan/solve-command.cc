// SPDX-License-Identifier: GPL-2.0-only

#include "solve-command.h"

#include "../../helper/read/text.h"
#include "../../model/common/message.h"
#include "progress-display.h"

#include <numeric>

namespace ns3::powerassign
{

namespace
{

std::vector<uint32_t>
FindNodes(const Arguments& arguments, const std::string& name, const Deployment& deployment)
{
    const std::string list = arguments.GetText(name);
    std::vector<uint32_t> nodes(deployment.stations.size());
    std::iota(nodes.begin(), nodes.end(), 0);
    if (list == "all")
    {
        return nodes;
    }
    // Quotes let an id hold a comma.
    std::vector<std::string_view> ids;
    if (!list.empty() && !SplitFields(list, ',', ids))
    {
        Refuse("--", name, " has a quote that is never closed");
    }
    try
    {
        return deployment.Find({ids.begin(), ids.end()});
    }
    catch (const Error& error)
    {
        Refuse("--", name, ": ", error.what());
    }
}

Plan
SolveProblem(const Arguments& arguments,
             const Deployment& deployment,
             const RangeCost& cost,
             const SolveOptions& options)
{
    if (arguments.problem == "cover")
    {
        const CoverProblem problem{arguments.GetCount("k", 1),
                                   arguments.GetCount("outliers"),
                                   static_cast<Centers>(arguments.GetChoice("centers"))};
        return SolveCover(deployment.stations, problem, cost, options);
    }
    if (arguments.problem == "multicast")
    {
        const uint32_t source =
            arguments.Has("source") ? deployment.Find({arguments.GetText("source")})[0] : 0;
        return SolveMulticast(
            deployment.stations,
            {source, FindNodes(arguments, "receivers", deployment), arguments.GetCount("hops", 1)},
            cost,
            options);
    }
    TourProblem problem;
    if (arguments.GetText("members") != "all")
    {
        problem.members = FindNodes(arguments, "members", deployment);
        if (problem.members.empty())
        {
            Refuse("--members names nobody");
        }
    }
    return SolveTour(deployment.stations, problem, cost, options);
}

} // namespace

Deployment
LoadDeployment(const Arguments& arguments)
{
    if (arguments.file)
    {
        return ReadPositions(*arguments.file,
                             {arguments.GetText("columns"),
                              arguments.GetText("unit"),
                              arguments.GetText("decimal"),
                              arguments.GetNumber("alpha")});
    }
    FieldOptions field;
    field.count = arguments.GetCount("nodes", 1);
    field.side = arguments.GetNumber("side");
    field.dimensions = 2 + arguments.GetChoice("dimensions");
    field.shape = static_cast<FieldShape>(arguments.GetChoice("field"));
    field.seed = arguments.GetCount("seed");
    return GenerateField(field);
}

Plan
Solve(const Arguments& arguments, const Deployment& deployment, const RangeCost& cost)
{
    SolveOptions options;
    options.epsilon = arguments.GetNumber("epsilon");
    options.algorithm = arguments.GetText("algorithm");
    options.threads = arguments.Has("threads") ? arguments.GetCount("threads", 1) : 0;
    if (arguments.Has("time-limit"))
    {
        options.timeLimit = arguments.GetNumber("time-limit");
    }
    ProgressDisplay display;
    options.progress = std::ref(display);
    Plan plan = SolveProblem(arguments, deployment, cost, options);
    const auto faults =
        std::visit([&](const auto& any) { return CheckPlan(deployment.stations, any); }, plan);
    if (!faults.empty())
    {
        Refuse("the solver's plan fails its check, which is a bug: ", faults[0]);
    }
    return plan;
}

} // namespace ns3::powerassign
