// SPDX-License-Identifier: GPL-2.0-only

#include "own-script.h"

#include "ns3/config.h"
#include "ns3/rng-seed-manager.h"

#include <filesystem>
#include <fstream>
#include <list>
#include <numeric>
#include <set>
#include <unistd.h>

// GCC and Clang each have their own way to tell.
#if defined(__SANITIZE_ADDRESS__)
#define POWERASSIGN_FINDS_LEAKS
#elif defined(__has_feature)
#if __has_feature(address_sanitizer)
#define POWERASSIGN_FINDS_LEAKS
#endif
#endif

#ifdef POWERASSIGN_FINDS_LEAKS
#include <sanitizer/lsan_interface.h>
#endif

namespace ns3::powerassign
{

namespace
{

// Users' own protocols, payloads and devices.

/// ns-3 never frees an event that throws, which is no leak of ours.
template <typename Run>
auto
RunThrowingEvent(const Run& run)
{
#ifdef POWERASSIGN_FINDS_LEAKS
    const __lsan::ScopedDisabler disabler;
#endif
    return run();
}

Scenario
MakeFirstOrderScenario()
{
    Scenario scenario;
    scenario.firstOrderEnergy = true;
    scenario.batteryJ = 0.003;
    scenario.base = Point{50, 150};
    return scenario;
}

/// The built-in "direct", from ns-3's own calls alone.
void
StartPlainDirect(StudyRun& run)
{
    const NetDeviceContainer devices = run.GetDevices();
    const LinkBudget budget(devices);
    const Stations positions = GetPositions(devices);
    const uint32_t base = run.GetBase().value();
    const Time period = Seconds(run.GetScenario().periodSeconds);
    const auto arrive = +[](StudyRun* study,
                            Time span,
                            Ptr<NetDevice>,
                            Ptr<const Packet>,
                            uint16_t,
                            const Address&,
                            const Address&,
                            NetDevice::PacketType) {
        study->Deliver(Simulator::Now().GetTimeStep() / span.GetTimeStep(), 1);
    };
    devices.Get(base)->GetNode()->RegisterProtocolHandler(MakeBoundCallback(arrive, &run, period),
                                                          0,
                                                          devices.Get(base));
    for (const uint32_t station : run.GetLiving())
    {
        const Ptr<Radio> radio = Radio::Of(devices.Get(station));
        radio->SetTxPowerDbm(
            budget.GetTxPowerDbm(*radio, Distance(positions[station], positions[base])));
        for (uint32_t round = 0; round < run.GetRounds(); ++round)
        {
            Simulator::Schedule(period * round + period / (base + 1) * station,
                                compat::ToEvent([=, &run] {
                                    FrameHeader header;
                                    header.to = base;
                                    header.length = run.GetScenario().payloadBytes;
                                    const auto frame = Create<Packet>(header.length);
                                    frame->AddHeader(header);
                                    if (!radio->IsOff())
                                    {
                                        radio->Broadcast(frame, 0x88B5);
                                    }
                                }));
        }
    }
}

void
AScriptsOwnProtocolIsMeasuredLikeOurs(Case& test)
{
    Study study;
    study.deployment.stations = MakeField(8);
    study.plan = SolveTour(study.deployment.stations);
    CompareOptions options;
    options.protocols = {"direct"};
    options.lifetime = true;
    options.maxLifetimeRounds = 50;
    options.ownProtocols = {{"<mine>", &StartPlainDirect}};
    RunComparison(study, MakeFirstOrderScenario(), options);
    const ProtocolResult& ours = study.protocols.at(0);
    const ProtocolResult& mine = study.protocols.at(1);
    EXPECT(mine.refusal.empty());
    EXPECT(mine.delivery == 1);
    EXPECT_CLOSE(mine.batteryJPerRound, ours.batteryJPerRound, 1e-6);
    EXPECT(mine.deaths == ours.deaths);
    EXPECT(mine.deaths.size() == 8U);
    EXPECT(mine.readingsDelivered == ours.readingsDelivered);
    EXPECT_PASSED(study.simulation.value().audit);

    const auto folder =
        std::filesystem::temp_directory_path() / ("powerassign-own-" + std::to_string(getpid()));
    SaveReport(folder, study);
    for (const char* name : {"report.html", "nodes-alive.svg"})
    {
        std::ostringstream text;
        text << std::ifstream(folder / name).rdbuf();
        EXPECT_MENTIONS(text.str(), "&#60;mine&#62;");
    }
    std::filesystem::remove_all(folder);
}

void
AScriptsOwnPlanIsAuditedAndPlannedAgain(Case& test)
{
    const Stations stations = MakeField(7);
    uint32_t plans = 0;
    const Planner byIndex = [&plans](const Stations& all, const AnyProblem& problem) {
        TourPlan plan;
        plan.order = std::get<TourProblem>(problem).members;
        for (uint32_t i = 0; i < all.size() && std::get<TourProblem>(problem).members.empty(); ++i)
        {
            plan.order.push_back(i);
        }
        ++plans;
        return plan;
    };
    CompareOptions options;
    options.protocols = {"token"};
    options.lifetime = true;
    options.ownProtocols = {
        {"by-index", [&](StudyRun& run) { run.Follow(byIndex(stations, TourProblem()), byIndex); }},
        {"short",
         [](StudyRun& run) {
             TourPlan plan;
             plan.order = {0, 1};
             run.Follow(plan);
         }},
        {"boastful", [](StudyRun& run) { run.Deliver(0, 1000); }},
        {"twice", [&](StudyRun& run) {
             run.Gather([&](const GatherState& state) {
                 EXPECT(state.getEnergyLeft(0) > 0);
                 return GatherRound{{{0, 1}, {0, 2}}, state.GetSink()};
             });
         }}};
    const auto results = RunThrowingEvent(
        [&] { return Compare(stations, SolveTour(stations), MakeFirstOrderScenario(), options); });
    EXPECT(results.at(1).auditPassed.value());
    EXPECT(results[1].cost.value() > results[0].cost.value());
    EXPECT(results[1].deaths.size() == 7U);
    EXPECT(plans > 2U);
    EXPECT_MENTIONS(results.at(2).refusal, "misses station 2");
    EXPECT_MENTIONS(results.at(3).refusal, "claims to deliver 1000");
    EXPECT_MENTIONS(results.at(4).refusal, "may send once");
    options.ownProtocols = {{"leach", &StartPlainDirect}};
    EXPECT_REFUSED(Compare(stations, SolveTour(stations), {}, options), "a name that no other has");
}

void
AFaultyRuleIsNamedAsTheCause(Case& test)
{
    const auto backwards = [](const GatherState& state) {
        return GatherRound{{{1, state.GetSink()}, {2, 1}}, state.GetSink()};
    };
    // Only a lifetime lasts long enough to meet its faults.
    const auto givingUp = [=, direct = MakeDirectRule()](const GatherState& state) {
        return state.round < 3    ? direct(state)
               : state.round == 3 ? backwards(state)
                                  : GatherRound{{{0, 0}}, state.GetSink()};
    };
    Study study;
    study.deployment.stations = MakeField(4);
    study.plan = SolveTour(study.deployment.stations);
    Scenario scenario = MakeFirstOrderScenario();
    scenario.rounds = 2;
    scenario.batteryJ = 1;
    CompareOptions options;
    options.protocols = {"direct"};
    options.ownProtocols = {{"backwards", [&](StudyRun& run) { run.Gather(backwards); }}};
    RunComparison(study, scenario, options);
    EXPECT(study.protocols.at(0).warnings.empty());
    EXPECT_MENTIONS(study.protocols.at(1).warnings.at(0),
                    "station 2 send to station 1, which does not");

    options.protocols = {"giving-up"};
    options.ownProtocols = {{"giving-up", [&](StudyRun& run) { run.Gather(givingUp); }}};
    options.lifetime = true;
    std::ostringstream text;
    PrintStudy(text, RunThrowingEvent([&] {
                   RunComparison(study, scenario, options);
                   return study;
               }));
    EXPECT_MENTIONS(text.str(), "It fell short: in round 4");
    EXPECT_MENTIONS(study.protocols.at(0).warnings.at(0), "in round 3");
    EXPECT(text.str().find("limit of rounds") == std::string::npos);
    EXPECT(text.str().at(text.str().find('\n', text.str().find("readings delivered")) - 1) == '-');
}

void
AddTo(std::map<uint32_t, double>* sums, uint32_t round, uint32_t, double sum)
{
    (*sums)[round] += sum;
}

void
EveryGatheringRuleRunsOnAScriptsDevices(Case& test)
{
    for (const GatherRule& rule :
         {MakeDirectRule(), MakeConvergecastRule(), MakePegasisRule(), MakeLeachRule(3)})
    {
        const LrWpanScript script(MakeField(9));
        for (const NetDeviceContainer& devices : {script.devices, InstallWifi(script.nodes)})
        {
            GatherOptions options;
            options.base = 0;
            options.reading = [](uint32_t station, uint32_t round) {
                return std::ldexp(1 + round, static_cast<int>(station));
            };
            const auto applications = InstallRounds(GatherHelper(rule, options), devices, 4);
            std::map<uint32_t, double> sums;
            applications.Connect("Gathered", MakeBoundCallback(&AddTo, &sums));
            const double before = Radio::Of(devices.Get(3))->GetTxPowerDbm();
            RunFor(applications.GetDuration() + Seconds(1));
            EXPECT(sums.size() == 4U);
            EXPECT(sums[0] == 510);
            EXPECT(sums[3] == 4 * 510);
            EXPECT(Radio::Of(devices.Get(3))->GetTxPowerDbm() == before);
        }
        Simulator::Destroy();
    }
}

/// What LEACH radiates shows who its heads were.
double
MeasureLeach(uint64_t run, int64_t stream)
{
    const uint64_t before = RngSeedManager::GetRun();
    RngSeedManager::SetRun(run);
    const NetDeviceContainer devices = InstallWifi(PlaceNodes(MakeField(12)));
    const auto applications = InstallRounds(GatherHelper(MakeLeachRule(4)), devices, 3);
    applications.AssignStreams(stream);
    EnergyLedger ledger(devices);
    RunFor(applications.GetDuration());
    double joules = 0;
    for (const NodeEnergy& node : ledger.Read())
    {
        joules += node.GetAllTraffic().radiatedJ;
    }
    Simulator::Destroy();
    RngSeedManager::SetRun(before);
    return joules;
}

void
DrawsFollowTheRunAndTheStream(Case& test)
{
    EXPECT(MeasureLeach(1, 5) == MeasureLeach(1, 5));
    EXPECT(MeasureLeach(1, 5) != MeasureLeach(2, 5));
    EXPECT(MeasureLeach(1, 5) != MeasureLeach(1, 50));
}

void
AStudyRunsOnAScriptsDevices(Case& test)
{
    const Stations stations = MakeField(9);
    std::list<LrWpanHelper> helpers;
    const auto installLrWpan = [&](const NodeContainer& nodes) {
        return helpers.emplace_back().Install(nodes);
    };
    for (const auto& install :
         std::vector<decltype(Scenario::install)>{&InstallWifi, installLrWpan})
    {
        Scenario scenario;
        scenario.install = install;
        const RangeCost cost = GetScenarioCost(stations, scenario);
        EXPECT(cost.GetAlpha() == 3);
        for (const Plan& plan : {Plan(SolveCover(stations, {2, 0, Centers::FREE}, cost)),
                                 Plan(SolveTour(stations, {}, cost))})
        {
            for (const ProtocolResult& result : Compare(stations, plan, scenario))
            {
                EXPECT(result.delivery == 1);
                EXPECT(result.auditPassed.value_or(true));
            }
        }
    }
    Scenario careless;
    careless.install = [](const NodeContainer& nodes) { return LrWpanHelper().Install(nodes); };
    EXPECT_REFUSED(GetScenarioCost(stations, careless), "LrWpanHelper");
    careless.install = [](const NodeContainer& nodes) { return InstallWifi(nodes.Get(0)); };
    EXPECT_REFUSED(GetScenarioCost(stations, careless), "one device for each");
}

void
BeaconsAndMulticastsCarryAScriptsPackets(Case& test)
{
    std::multiset<std::string> got;
    MessageOptions messages;
    messages.make = [](uint32_t station, uint32_t round) {
        const std::string text(station + round, 'x');
        return round == 1
                   ? nullptr
                   : Create<Packet>(reinterpret_cast<const uint8_t*>(text.data()), text.size());
    };
    messages.receive =
        [&](uint32_t station, uint32_t origin, uint32_t round, Ptr<const Packet> message) {
            std::ostringstream text;
            text << origin << '>' << station << '@' << round;
            message->CopyData(&text, message->GetSize());
            got.insert(text.str());
        };
    const LrWpanScript script(MakeLine(4));
    const PowerAssignmentHelper power(script.devices);
    const MulticastPlan multicast = power.PlanMulticast({0, {3}, 3});
    power.Apply(multicast);
    EXPECT_PASSED(
        RunAndAudit(script.devices,
                    multicast,
                    InstallRounds(MulticastHelper(multicast, messages), script.devices, 3)));
    EXPECT(got == (std::multiset<std::string>{"0>3@0", "0>3@2xx"}));

    got.clear();
    const NetDeviceContainer wifi = InstallWifi(PlaceNodes(MakeLine(3)));
    const CoverPlan cover = PowerAssignmentHelper(wifi).PlanCover({1});
    PowerAssignmentHelper(wifi).Apply(cover);
    EXPECT_PASSED(RunAndAudit(wifi, cover, BeaconHelper(cover, messages).Install(wifi)));
    EXPECT(got == (std::multiset<std::string>{"1>0@0x", "1>2@0x"}));

    messages.make = [](uint32_t, uint32_t) { return Create<Packet>(59); };
    BeaconHelper(cover, messages).Install(wifi);
    EXPECT_REFUSED(RunThrowingEvent([] { RunFor(Seconds(1)); }), "room for 58; raise PayloadSize");
}

void
LinkOptionsAreAttributes(Case& test)
{
    const double strictDbm = LinkBudget(LrWpanScript(MakeLine(2)).devices).GetThresholdDbm();
    Simulator::Destroy();
    Config::SetDefault("ns3::powerassign::Radio::FrameLoss", DoubleValue(0.01));
    Config::SetDefault("ns3::powerassign::Radio::Profile", StringValue("at86rf231"));
    const LrWpanScript script(MakeLine(2));
    EXPECT(LinkBudget(script.devices).GetThresholdDbm() < strictDbm - 1);
    EXPECT(Radio::Of(script.devices.Get(0))->GetMaxTxPowerDbm() == 3);
    EXPECT(Scenario().link.frameLoss == 0.01);
    Config::Set("/NodeList/*/DeviceList/*/$ns3::powerassign::Radio/FrameLoss", DoubleValue(1e-6));
    EXPECT(LinkBudget(script.devices).GetThresholdDbm() == strictDbm);
    Config::SetDefault("ns3::powerassign::Radio::Profile", StringValue("cc9999"));
    EXPECT_REFUSED(Scenario(), "cc9999");
    Config::Reset();
}

void
ErrorsNameCppOptions(Case& test)
{
    SolveOptions slow;
    slow.algorithm = "exhaustive";
    EXPECT_REFUSED(SolveCover(MakeField(500), {20}, RangeCost(), slow), "SolveOptions::algorithm");
    EXPECT_REFUSED(ParseProblem("cover", {{"k", "0"}}, GenerateField()), "CoverProblem::k needs");
}

FunctionSuite g_suite("power-assignment-own-protocol",
                      {CASE(AScriptsOwnProtocolIsMeasuredLikeOurs),
                       CASE(AScriptsOwnPlanIsAuditedAndPlannedAgain),
                       CASE(AFaultyRuleIsNamedAsTheCause),
                       CASE(EveryGatheringRuleRunsOnAScriptsDevices),
                       CASE(DrawsFollowTheRunAndTheStream),
                       CASE(AStudyRunsOnAScriptsDevices),
                       CASE(BeaconsAndMulticastsCarryAScriptsPackets),
                       CASE(LinkOptionsAreAttributes),
                       CASE(ErrorsNameCppOptions)});

} // namespace

} // namespace ns3::powerassign
