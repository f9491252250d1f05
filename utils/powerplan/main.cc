// SPDX-License-Identifier: GPL-2.0-only

#include "../../helper/read/text.h"
#include "../../helper/study/network.h"
#include "../../helper/write/escape.h"
#include "../../helper/write/name-stations.h"
#include "../../helper/write/study-output.h"
#include "../../model/common/message.h"
#include "../../model/common/version.h"
#include "option-table.h"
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

/// Solves the plan unless it was loaded. Returns the scenario to run it in, unless it is only to be
/// shown.
std::optional<Scenario>
Prepare(const Arguments& arguments, Study& study, std::vector<MulticastPlan>& curve)
{
    const bool runs = arguments.command != "solve";
    if (arguments.Has("plan"))
    {
        return runs ? std::optional(
                          GetScenario(arguments, GetCertificate(study.plan).rangeCost.GetAlpha()))
                    : std::nullopt;
    }
    RangeCost cost(arguments.GetNumber("alpha"));
    std::optional<Scenario> scenario;
    if (runs)
    {
        scenario = GetScenario(arguments, cost.GetAlpha());
        // This refuses what could not be simulated, before any time is spent on solving.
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

void
RunScenario(const Arguments& arguments, Scenario scenario, Study& study, std::ostream* trace)
{
    double lifeScale = 1;
    if (arguments.command == "compare")
    {
        CompareOptions options = GetCompareOptions(arguments);
        options.solve = GetSolveOptions(arguments);
        study.protocols = Compare(study.deployment.stations, study.plan, scenario, options);
        for (const ProtocolResult& result : study.protocols)
        {
            scenario.periodSeconds = std::max(scenario.periodSeconds, result.periodSeconds);
        }
        // The audit is of a run in which nobody dies. In a lifetime, all of a battery may be used.
        if (options.lifetime)
        {
            lifeScale = std::exchange(scenario.batteryJ, EnergyLedger::DEFAULT_BATTERY_J) /
                        (1 - Network::RESERVE) / EnergyLedger::DEFAULT_BATTERY_J;
        }
    }
    study.simulation = Simulate(study.deployment.stations, study.plan, scenario, trace);
    study.simulation->batteryLifeSeconds *= lifeScale;
}

void
PrintWarnings(const std::vector<std::string>& warnings, size_t first = 0)
{
    for (size_t i = first; i < warnings.size(); ++i)
    {
        std::cerr << "powerplan: warning: " << Printable(warnings[i]) << '\n';
    }
}

ExitStatus
Run(const Arguments& arguments, const std::string& command)
{
    ns3::RngSeedManager::SetRun(arguments.GetCount("seed"));
    if (arguments.Has("RngSeed"))
    {
        // ns-3's generator aborts on a seed from its modulus on.
        constexpr uint32_t MODULUS = 4294944443;
        if (arguments.GetCount("RngSeed", 1) >= MODULUS)
        {
            Refuse("--RngSeed must be under ", MODULUS);
        }
        ns3::RngSeedManager::SetSeed(arguments.GetCount("RngSeed"));
    }
    std::optional<OutputFiles> files;
    if (arguments.Has("out"))
    {
        if (arguments.GetText("out").empty())
        {
            Refuse("--out is empty; name a folder, or give --out=. for this one");
        }
        files.emplace(arguments.GetText("out"));
    }
    Study study;
    study.command = command;
    if (arguments.Has("plan"))
    {
        SavedPlan saved = LoadSavedPlan(arguments);
        study.deployment = std::move(saved.deployment);
        study.plan = std::move(saved.plan);
    }
    else
    {
        study.deployment = LoadDeployment(arguments);
    }
    PrintWarnings(study.deployment.warnings);
    if (files)
    {
        RequireRoomForStudy(*files,
                            study,
                            arguments.command != "solve",
                            arguments.command == "compare");
    }
    std::vector<MulticastPlan> curve;
    try
    {
        if (const std::optional<Scenario> scenario = Prepare(arguments, study, curve))
        {
            RunScenario(arguments, *scenario, study, files ? &files->Open("energy.csv") : nullptr);
        }
    }
    catch (const Error& error)
    {
        Refuse(Printable(NameStations(error.what(), study.deployment)));
    }
    PrintWarnings(ListWarnings(study), study.deployment.warnings.size());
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
        PrintStudy(arguments.Has("json") ? std::cerr : std::cout, study, curve);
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
        std::cerr << "powerplan: " << NameFlags(error.what()) << '\n';
    }
    return BAD_INPUT;
}
