// SPDX-License-Identifier: GPL-2.0-only

#include "../../helper/write/escape.h"
#include "../../helper/write/study-output.h"
#include "../../model/common/message.h"
#include "../../model/common/version.h"
#include "solve-command.h"
#include "study-options.h"
#include "summary.h"

#include "ns3/rng-seed-manager.h"

#include <csignal>
#include <iostream>

using namespace ns3::powerassign;

namespace
{

enum ExitStatus
{
    DONE,
    AUDIT_FAILED,
    BAD_INPUT
};

/// Solves or loads the plan. Returns the scenario to run it in, unless it is only to be shown.
std::optional<Scenario>
Prepare(const Arguments& arguments, Study& study, std::vector<MulticastPlan>& curve)
{
    const bool runs = arguments.command != "solve";
    if (arguments.Has("plan"))
    {
        SavedPlan saved = LoadSavedPlan(arguments);
        study.deployment = std::move(saved.deployment);
        study.plan = std::move(saved.plan);
        return runs ? std::optional(
                          GetScenario(arguments, GetCertificate(study.plan).rangeCost.GetAlpha()))
                    : std::nullopt;
    }
    RangeCost cost(arguments.GetNumber("alpha"));
    std::optional<Scenario> scenario;
    if (runs)
    {
        scenario = GetScenario(arguments, cost.GetAlpha());
    }
    study.deployment = LoadDeployment(arguments);
    // This refuses what could not be simulated, before any time is spent on solving.
    if (scenario)
    {
        cost = GetScenarioCost(study.deployment.stations, *scenario);
    }
    if (arguments.Has("curve"))
    {
        curve = SolveCurve(arguments, study.deployment, cost);
        study.plan = curve.back();
    }
    else
    {
        study.plan = Solve(arguments, study.deployment, cost);
    }
    return scenario;
}

ExitStatus
Run(const Arguments& arguments, const std::string& command)
{
    ns3::RngSeedManager::SetRun(arguments.GetCount("seed"));
    std::optional<OutputFiles> files;
    if (arguments.Has("out"))
    {
        files.emplace(arguments.GetText("out"));
    }
    Study study;
    study.command = command;
    std::vector<MulticastPlan> curve;
    if (std::optional<Scenario> scenario = Prepare(arguments, study, curve))
    {
        if (arguments.command == "compare")
        {
            CompareOptions options = GetCompareOptions(arguments);
            options.solve = GetSolveOptions(arguments);
            study.protocols = Compare(study.deployment.stations, study.plan, *scenario, options);
            // The audit is of a run in which nobody dies.
            scenario->batteryJ =
                options.lifetime ? EnergyLedger::DEFAULT_BATTERY_J : scenario->batteryJ;
        }
        study.simulation = Simulate(study.deployment.stations,
                                    study.plan,
                                    *scenario,
                                    files ? &files->Open("energy.csv") : nullptr);
    }
    if (files)
    {
        WriteStudyFiles(*files, study, curve);
        files->Commit();
    }
    const bool failed = study.simulation && !study.simulation->audit.passed;
    if (arguments.Has("json"))
    {
        WriteStudyJson(std::cout, study, !arguments.Has("no-stations"), curve);
    }
    if (failed || !arguments.Has("json"))
    {
        PrintStudy(arguments.Has("json") ? std::cerr : std::cout,
                   study,
                   curve,
                   arguments.Has("plan"));
    }
    return failed ? AUDIT_FAILED : DONE;
}

} // namespace

int
main(int argc, char* argv[])
{
    std::ios::sync_with_stdio(false);
    // A limit on file size should fail the write, like a full disk, rather than kill the program.
    std::signal(SIGXFSZ, SIG_IGN);
    try
    {
        const Arguments arguments({argv + 1, argv + argc});
        ExitStatus status = DONE;
        if (arguments.Has("help"))
        {
            std::cout << Arguments::GetHelp();
        }
        else if (arguments.Has("version"))
        {
            std::cout << "powerplan, " << DescribeVersions() << '\n';
        }
        else
        {
            std::string command = "powerplan";
            for (int i = 1; i < argc; ++i)
            {
                command += ' ' + EscapeShell(argv[i]);
            }
            status = Run(arguments, command);
        }
        if (!std::cout.flush())
        {
            Refuse("cannot write to standard output");
        }
        return status;
    }
    catch (const std::bad_alloc&)
    {
        std::cerr << "powerplan: out of memory\n";
    }
    catch (const std::exception& error)
    {
        std::cerr << "powerplan: " << error.what() << '\n';
    }
    return BAD_INPUT;
}
