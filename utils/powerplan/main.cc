// SPDX-License-Identifier: GPL-2.0-only

#include "../../helper/write/audit-output.h"
#include "../../helper/write/output-files.h"
#include "../../helper/write/plan-json.h"
#include "../../model/common/message.h"
#include "solve-command.h"
#include "summary.h"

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

void
WriteJson(std::ostream& os,
          const Deployment& deployment,
          const Plan& plan,
          const std::optional<Simulation>& simulation,
          bool withStations)
{
    JsonWriter json(os);
    json.Object([&] {
        WritePlanMembers(json, deployment, plan, withStations);
        if (!simulation)
        {
            return;
        }
        json.Member("simulated_seconds", simulation->seconds);
        json.Key("powers").Objects(simulation->powers, [&](const auto& power) {
            json.Member("node", power.first);
            json.Member("tx_power_dbm", power.second);
        });
        if (std::holds_alternative<TourPlan>(plan))
        {
            json.Key("laps").Objects(simulation->laps, [&](const Lap& lap) {
                json.Member("sum", lap.sum);
                json.Member("expected_sum", lap.expected);
            });
        }
        WriteAudit(json.Key("audit"), simulation->audit);
    });
}

ExitStatus
Run(const Arguments& arguments)
{
    const RangeCost cost(arguments.GetNumber("alpha"));
    const Deployment deployment = LoadDeployment(arguments);
    const bool simulates = arguments.command == "simulate";
    if (simulates)
    {
        CheckSimulation(arguments, deployment);
    }
    std::optional<OutputFiles> files;
    if (arguments.Has("out"))
    {
        files.emplace(arguments.GetText("out"));
    }
    const Plan plan = Solve(arguments, deployment, cost, arguments.GetText("algorithm"));
    std::optional<Simulation> simulation;
    if (simulates)
    {
        simulation =
            Simulate(arguments, deployment, plan, files ? &files->Open("energy.csv") : nullptr);
    }
    if (files)
    {
        WriteJson(files->Open("plan.json"), deployment, plan, simulation, true);
        DrawPlan(files->Open("plan.svg"), deployment, plan);
        if (simulation)
        {
            WriteNodeEnergy(files->Open("nodes.csv"), deployment, simulation->audit.nodes);
        }
        files->Commit();
    }
    if (arguments.Has("json"))
    {
        WriteJson(std::cout, deployment, plan, simulation, !arguments.Has("no-stations"));
        if (simulation && !simulation->audit.passed)
        {
            PrintSimulation(std::cerr, deployment, plan, *simulation);
        }
    }
    else
    {
        PrintPlan(std::cout, deployment, plan);
        if (simulation)
        {
            PrintSimulation(std::cout, deployment, plan, *simulation);
        }
    }
    return simulation && !simulation->audit.passed ? AUDIT_FAILED : DONE;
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
            std::cout << "powerplan " << POWERASSIGN_VERSION << " on ns-" << POWERASSIGN_NS3_VERSION
                      << '\n';
        }
        else
        {
            status = Run(arguments);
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
