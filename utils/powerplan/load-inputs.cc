// SPDX-License-Identifier: GPL-2.0-only

#include "load-inputs.h"

#include "option-table.h"
#include "words.h"

#include <algorithm>

namespace ns3::powerassign
{

namespace
{

Deployment
LoadDeployment(const Arguments& arguments)
{
    if (arguments.file)
    {
        Deployment deployment = ReadPositions(*arguments.file,
                                              {arguments.GetText("columns"),
                                               arguments.GetText("unit"),
                                               Lower(arguments.GetText("decimal")),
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

} // namespace

void
LoadInputs(const Arguments& arguments, Study& study)
{
    const bool hasStations = !arguments.Has("plan") || arguments.file || arguments.Has("nodes");
    if (hasStations)
    {
        study.deployment = LoadDeployment(arguments);
    }
    if (!arguments.Has("plan"))
    {
        return;
    }
    if (arguments.Has("curve"))
    {
        Reject("--curve is for solving, but --plan gives the plan");
    }
    LoadOptions options;
    options.deployment = hasStations ? &study.deployment : nullptr;
    options.alpha = arguments.GetNumber("alpha");
    options.problem = arguments.problem;
    options.settings = arguments.GetSettings();
    SavedPlan saved = LoadPlan(arguments.GetText("plan"), options);
    study.deployment = std::move(saved.deployment);
    study.plan = std::move(saved.plan);
}

} // namespace ns3::powerassign
