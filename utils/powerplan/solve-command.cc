// SPDX-License-Identifier: GPL-2.0-only

#include "solve-command.h"

#include "../../helper/read/text.h"
#include "../../helper/write/input-files.h"
#include "../../helper/write/plan-json.h"
#include "../../model/common/message.h"
#include "option-table.h"
#include "progress-display.h"

#include <numeric>
#include <set>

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

SolveOptions
GetOptions(const Arguments& arguments, ProgressDisplay& display)
{
    SolveOptions options = GetSolveOptions(arguments);
    options.progress = std::ref(display);
    return options;
}

MulticastProblem
GetMulticastProblem(const Arguments& arguments, const Deployment& deployment)
{
    return {arguments.Has("source") ? deployment.Find({arguments.GetText("source")})[0] : 0,
            FindNodes(arguments, "receivers", deployment),
            arguments.GetCount("hops", 1)};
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
        return SolveMulticast(deployment.stations,
                              GetMulticastProblem(arguments, deployment),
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
        NoteInput(*arguments.file, InputKind::DATA);
        Deployment deployment = ReadPositions(*arguments.file,
                                              {arguments.GetText("columns"),
                                               arguments.GetText("unit"),
                                               ToLower(arguments.GetText("decimal")),
                                               arguments.GetNumber("alpha"),
                                               arguments.GetText("encoding"),
                                               arguments.Has("skip-unplaced"),
                                               arguments.GetCount("skip-lines")});
        deployment.description = NameFlags(deployment.description);
        std::transform(deployment.warnings.begin(),
                       deployment.warnings.end(),
                       deployment.warnings.begin(),
                       NameFlags);
        return deployment;
    }
    FieldOptions field;
    field.count = arguments.GetCount("nodes", 1);
    field.side = arguments.GetNumber("side");
    field.dimensions = 2 + arguments.GetChoice("dimensions");
    field.shape = static_cast<FieldShape>(arguments.GetChoice("field"));
    field.seed = arguments.GetCount("seed");
    return GenerateField(field);
}

SolveOptions
GetSolveOptions(const Arguments& arguments)
{
    SolveOptions options;
    options.epsilon = arguments.GetNumber("epsilon");
    options.algorithm = ToLower(arguments.GetText("algorithm"));
    options.threads = arguments.Has("threads") ? arguments.GetCount("threads", 1) : 0;
    if (arguments.Has("time-limit"))
    {
        options.timeLimit = arguments.GetNumber("time-limit");
    }
    return options;
}

SavedPlan
LoadSavedPlan(const Arguments& arguments)
{
    LoadOptions options;
    options.alpha = arguments.GetNumber("alpha");
    Deployment deployment;
    if (arguments.file || arguments.Has("nodes"))
    {
        deployment = LoadDeployment(arguments);
        options.deployment = &deployment;
        options.multicast = GetMulticastProblem(arguments, deployment);
    }
    SavedPlan saved = LoadPlan(arguments.GetText("plan"), options);
    if (arguments.problem != PROBLEM_NAMES[saved.plan.index()])
    {
        Refuse("--plan holds a ",
               PROBLEM_NAMES[saved.plan.index()],
               " plan, not a ",
               arguments.problem,
               " plan");
    }
    for (const char* name : {"k", "outliers", "centers", "members", "curve"})
    {
        if (arguments.Has(name))
        {
            Refuse("--", name, " is for solving, but --plan gives the plan");
        }
    }
    if (const auto* multicast = std::get_if<MulticastPlan>(&saved.plan))
    {
        const MulticastProblem asked = GetMulticastProblem(arguments, saved.deployment);
        const MulticastProblem& held = multicast->problem;
        const bool sameReceivers = std::set(asked.receivers.begin(), asked.receivers.end()) ==
                                   std::set(held.receivers.begin(), held.receivers.end());
        for (const auto& [name, same] : {std::pair{"hops", asked.hops == held.hops},
                                         {"source", asked.source == held.source},
                                         {"receivers", sameReceivers}})
        {
            if (arguments.Has(name) && !same)
            {
                Refuse("--", name, " differs from that of the plan");
            }
        }
    }
    return saved;
}

Plan
Solve(const Arguments& arguments, const Deployment& deployment, const RangeCost& cost)
{
    ProgressDisplay display;
    Plan plan = SolveProblem(arguments, deployment, cost, GetOptions(arguments, display));
    const std::vector<std::string> faults = ListFaults(deployment.stations, plan);
    if (!faults.empty())
    {
        Refuse("the solver's plan fails its check, which is a bug: ", faults[0]);
    }
    return plan;
}

std::vector<MulticastPlan>
SolveCurve(const Arguments& arguments, const Deployment& deployment, const RangeCost& cost)
{
    ProgressDisplay display;
    return SolveMulticastCurve(deployment.stations,
                               GetMulticastProblem(arguments, deployment),
                               cost,
                               GetOptions(arguments, display));
}

} // namespace ns3::powerassign
