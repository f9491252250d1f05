// SPDX-License-Identifier: GPL-2.0-only

// A script for release 02ab9e4 that uses all of its public interface. Every later release must
// compile and pass it as it stands. NEVER EDIT IT TO PASS: a failure here is a user's broken
// script.

#include "ns3/basic-energy-source-helper.h"
#include "ns3/boolean.h"
#include "ns3/config.h"
#include "ns3/double.h"
#include "ns3/power-assignment-module.h"
#include "ns3/scheduler.h"
#include "ns3/simple-net-device-helper.h"
#include "ns3/simulator.h"
#include "ns3/uinteger.h"

#include <algorithm>
#include <cstdlib>
#include <filesystem>
#include <fstream>
#include <iostream>
#include <map>
#include <sstream>

using namespace ns3;
using namespace ns3::powerassign;

namespace
{

int g_failures = 0;
std::string g_folder;

template <typename Value>
void
MyPrint(std::ostream& os, const Value& value)
{
    os << value;
}

template <typename Value>
void
MyPrint(std::ostream& os, const std::optional<Value>& value)
{
    value ? os << *value : os << "none";
}

template <typename Value>
void
MyPrint(std::ostream& os, const std::vector<Value>& values)
{
    os << '[';
    for (size_t i = 0; i < values.size(); ++i)
    {
        os << (i > 0 ? "," : "") << values[i];
    }
    os << ']';
}

/// With spaces between, and numbers to six digits.
template <typename... Values>
std::string
MyText(const Values&... values)
{
    std::ostringstream text;
    text << std::boolalpha;
    ((text << ' ', MyPrint(text, values)), ...);
    return text.str().substr(1);
}

void
MyExpect(const std::string& expected, const std::string& seen, const char* what, int line)
{
    if (seen != expected)
    {
        ++g_failures;
        std::cerr << "line " << line << ": " << what << " gave " << seen << ", not " << expected
                  << '\n';
    }
}

#define GIVES(expected, ...) MyExpect(expected, MyText(__VA_ARGS__), #__VA_ARGS__, __LINE__)
#define HOLDS(...) GIVES("true", static_cast<bool>(__VA_ARGS__))
#define REFUSES(...) HOLDS(MyRefuses([&] { __VA_ARGS__; }))

bool
MyRefuses(const std::function<void()>& action)
{
    try
    {
        action();
    }
    catch (const Error& error)
    {
        return *static_cast<const std::runtime_error&>(error).what() != '\0';
    }
    return false;
}

std::string
MyWrite(const std::string& name, const std::string& text)
{
    std::ofstream(g_folder + name) << text;
    return g_folder + name;
}

bool
MyFileHas(const std::string& name, const std::string& part)
{
    std::ostringstream text;
    text << std::ifstream(g_folder + name).rdbuf();
    return text.str().find(part) != std::string::npos;
}

/// Keeps the arguments of each call of a trace source. ns-3 aborts if their types differ.
template <typename... Arguments>
struct MyLog
{
    void Note(Arguments... arguments)
    {
        calls.emplace_back(arguments...);
    }

    Callback<void, Arguments...> Sink()
    {
        return MakeCallback(&MyLog::Note, this);
    }

    std::vector<std::tuple<std::decay_t<Arguments>...>> calls;
};

void
MyRun(Time duration)
{
    Simulator::Stop(duration);
    Simulator::Run();
}

Stations
MyLine()
{
    return {{0, 0}, {10, 0}, {20, 0}, {30, 0}};
}

EnergySourceContainer
MyBatteries(const NodeContainer& nodes, double joules)
{
    BasicEnergySourceHelper helper;
    helper.Set("BasicEnergySourceInitialEnergyJ", DoubleValue(joules));
    return helper.Install(nodes);
}

void
UseGeometry()
{
    const Point point{2, 3, 6};
    GIVES("2 3 6", point.x, point.y, point.z);
    GIVES("7 49", Distance(point, Point{}), SquaredDistance(point, Point{}));

    const RangeCost cube(3);
    GIVES("true 3 8 8", cube.IsPowerLaw(), cube.GetAlpha(), cube(2), cube.OfSquared(4));
    GIVES("4 1 2", cube.GetSquaredRange(8), cube.GetPieces().size(), RangeCost().GetAlpha());
    const CostPiece piece{10, 5, 0, 1};
    GIVES("10 5 0 1", piece.upTo, piece.fixed, piece.scale, piece.alpha);
    const RangeCost steps = RangeCost::FromPieces({piece, CostPiece{}});
    GIVES("false 5 400", steps.IsPowerLaw(), steps(3), steps(20));
    REFUSES(RangeCost(0.5).GetAlpha());
    GIVES("cause", Error("cause").what());
}

void
UseSolveOptions()
{
    const Progress progress{1, 2, 3};
    GIVES("1 2 3", progress.cost, progress.lowerBound, progress.seconds);
    const SolveOptions plain;
    GIVES("0.01 auto none 0", plain.epsilon, plain.algorithm, plain.timeLimit, plain.threads);
    const SolveOptions given{0, "paper", 60, [](const Progress&) { return true; }, 1};
    GIVES("0 paper 60 1", given.epsilon, given.algorithm, given.timeLimit, given.threads);
    HOLDS(given.progress(progress));
    GIVES("paper", SolveTour(MyLine(), {}, RangeCost(), given).certificate.algorithm);

    const auto where = std::make_shared<const Stations>(MyLine());
    const Certificate proof{"mine", RangeCost(3), 5, 4, 6, Status::LIMIT, 7, 8, where};
    GIVES("mine 3 5 4", proof.algorithm, proof.rangeCost.GetAlpha(), proof.cost, proof.lowerBound);
    GIVES("6 7 8", proof.guarantee, proof.solveSeconds, proof.coresetSize);
    GIVES("limit 4", ToString(proof.status), proof.positions->size());
    GIVES("optimal within-epsilon", ToString(Status::OPTIMAL), ToString(Status::WITHIN_EPSILON));
}

void
UseSolvers()
{
    const Stations line = MyLine();
    SolveOptions exact;
    exact.epsilon = 0;

    const CoverProblem cover{1, 1, Centers::STATIONS};
    GIVES("1 1 true", cover.k, cover.outliers, cover.centers == Centers::STATIONS);
    const CoverPlan covered = SolveCover(line, cover, RangeCost(), exact);
    GIVES("100 100", covered.certificate.cost, covered.certificate.lowerBound);
    GIVES("[]", CheckPlan(line, covered));
    GIVES("400", SolveCover(line, CoverProblem{}).certificate.cost);
    GIVES("225", SolveCover(line, {1, 0, Centers::FREE}, RangeCost(), exact).certificate.cost);
    REFUSES(SolveCover(line, {0}));
    const Disk disk{1, {10, 0}, 9};
    GIVES("1 10 9", disk.node, disk.center.x, disk.radius);
    const CoverPlan narrow{cover, {disk}, {3}, covered.certificate};
    GIVES("1 1 [3]", narrow.problem.k, narrow.disks.size(), narrow.outliers);
    HOLDS(!CheckPlan(line, narrow).empty());
    GIVES("4", BuildCoverCoreset(line, cover, RangeCost(), 0).representatives.size());
    const CoverCoreset cells{{1}, {2}, {0, 0}, 3};
    GIVES("[1] [2] [0,0] 3", cells.representatives, cells.weights, cells.cellOf, cells.snap);

    const MulticastProblem multicast{0, {3}, 2};
    GIVES("0 [3] 2", multicast.source, multicast.receivers, multicast.hops);
    const MulticastPlan relayed = SolveMulticast(line, multicast, RangeCost(), exact);
    GIVES("500 true []",
          relayed.certificate.cost,
          relayed.KeepsHopLimit(),
          CheckPlan(line, relayed));
    GIVES("900", SolveMulticast(line, {0, {3}}).certificate.cost);
    const std::vector<MulticastPlan> curve = SolveMulticastCurve(line, {0, {3}, 3});
    GIVES("3 300", curve.size(), curve.back().certificate.cost);
    GIVES("8000", SolveMulticastCurve(line, {0, {2}}, RangeCost(3), exact)[0].certificate.cost);
    const Transmission sent{1, 20};
    const TreeLink link{3, 1, 4};
    GIVES("1 20 3 1 4", sent.node, sent.range, link.node, link.parent, link.depth);
    const MulticastPlan deep{multicast, {sent}, {link}, relayed.certificate};
    GIVES("2 1 1 false",
          deep.problem.hops,
          deep.ranges.size(),
          deep.tree.size(),
          deep.KeepsHopLimit());
    GIVES("3", BuildMulticastCoreset(line, multicast, RangeCost(), 0.5).stations.at(1));
    const MulticastCoreset relays{{1, 2}, 3};
    GIVES("[1,2] 3", relays.stations, relays.snap);

    const TourPlan toured = SolveTour(line);
    GIVES("1000 0 []", toured.certificate.cost, toured.order.at(0), CheckPlan(line, toured));
    const TourProblem pair{{1, 2}};
    GIVES("200", SolveTour(line, pair).certificate.cost);
    const TourPlan partial{pair, {1}, toured.certificate};
    GIVES("[1,2] [1]", partial.problem.members, partial.order);
    HOLDS(!CheckPlan(line, partial).empty());
}

void
UsePositions()
{
    const Deployment named{MyLine(), {"a", "b", "c", "d"}, "mine"};
    GIVES("4 [a,b,c,d] mine", named.stations.size(), named.ids, named.description);
    GIVES("b [3,0]", named.GetId(1), named.Find({"d", "a"}));
    REFUSES(named.Find({"e"}));
    const Ptr<PositionAllocator> allocator = named.CreateAllocator();
    GIVES("0", allocator->GetNext().x);
    GIVES("10", allocator->GetNext().x);

    const ReadOptions how{"id,x,y", "km", "comma", 3, "UTF-8"};
    GIVES("id,x,y km comma 3 UTF-8", how.columns, how.unit, how.decimal, how.alpha, how.encoding);
    const Deployment read = ReadPositions(MyWrite("km.txt", "a;0;0\nb;1,5;2\n"), how);
    GIVES("[a,b] 1500", read.ids, read.stations.at(1).x);
    GIVES("4", ReadPositions(MyWrite("m.csv", "x,y\n0,0\n3,4\n")).stations.at(1).y);
    REFUSES(ReadPositions(g_folder + "missing.csv"));

    const FieldOptions plain;
    GIVES("50 100 2 7 1", plain.count, plain.side, plain.dimensions, plain.clusters, plain.seed);
    HOLDS(plain.shape == FieldShape::UNIFORM);
    const FieldOptions field{5, 40, 3, FieldShape::CLUSTERS, 2, 9};
    GIVES("5 40 3 2 9", field.count, field.side, field.dimensions, field.clusters, field.seed);
    GIVES("5 50", GenerateField(field).stations.size(), GenerateField().stations.size());
    GIVES("56.6562 11.2771", GenerateField().stations[0].x, GenerateField(field).stations[4].z);
    GIVES("10", GenerateField({4, 30, 2, FieldShape::LINE}).stations.at(1).x);
}

void
UsePlanFiles()
{
    const Deployment line{MyLine(), {}, ""};
    const Plan plan = SolveTour(line.stations);
    SavePlan(g_folder + "plan.json", line, plan);
    const SavedPlan loaded = LoadPlan(g_folder + "plan.json");
    GIVES("4 1000", loaded.deployment.stations.size(), GetCertificate(loaded.plan).cost);
    HOLDS(std::get<TourPlan>(loaded.plan).order == std::get<TourPlan>(plan).order);
    const SavedPlan own{line, SolveCover(line.stations, {1})};
    HOLDS(std::holds_alternative<CoverPlan>(own.plan));

    const LoadOptions how{&line, 3, {0, {2}, 1}};
    GIVES("true 3 [2]", how.deployment == &line, how.alpha, how.multicast.receivers);
    const Plan foreign =
        LoadPlan(MyWrite("foreign.json", R"({"ranges": [{"node": 0, "range": 20}]})"), how).plan;
    GIVES("8000", std::get<MulticastPlan>(foreign).certificate.cost);
    REFUSES(LoadPlan(MyWrite("bad.json", "{}")));

    std::ostringstream svg;
    DrawPlan(svg, line, plan);
    GIVES("<svg", svg.str().substr(0, 4));
}

void
UseProfiles()
{
    const PowerLevel level{-20, 0.004};
    const RadioProfile own{{level, {0, 0.009}}, 1, 2, 3, 4};
    own.Validate();
    GIVES("-20 0.004 0.009", own.levels[0].dbm, own.levels[0].currentA, own.GetTxCurrentA(0));
    GIVES("1 2 3 4", own.rxA, own.listenA, own.switchingA, own.sleepA);
    REFUSES(RadioProfile().Validate());
    GIVES("0.0174 3",
          RadioProfile::Cc2420().GetTxCurrentA(0),
          RadioProfile::At86rf231().levels.back().dbm);
    const char* json = R"({"levels": [{"dbm": 0, "current_a": 0.009}], "rx_a": 0.006,
                           "listen_a": 0.005, "switching_a": 0.004, "sleep_a": 0.001})";
    const RadioProfile read = LoadProfile(MyWrite("radio.json", json));
    GIVES("0.006 0.005 0.004 0.001", read.rxA, read.listenA, read.switchingA, read.sleepA);

    const LinkOptions plain;
    GIVES("1e-06 0 0.99", plain.frameLoss, plain.payloadBytes, plain.deliveryProbability);
    const LinkOptions link{own, 0.001, 30, 0.9};
    GIVES("0.001 30 0.9", link.frameLoss, link.payloadBytes, link.deliveryProbability);
    GIVES("false true", plain.profile.has_value(), link.profile.has_value());
}

void
UseTypeIds()
{
    const std::pair<TypeId, std::string> types[]{
        {FrameHeader::GetTypeId(), "FrameHeader"},
        {TokenHeader::GetTypeId(), "TokenHeader"},
        {ProtocolApplication::GetTypeId(), "ProtocolApplication"},
        {SlottedApplication::GetTypeId(), "SlottedApplication"},
        {BeaconApplication::GetTypeId(), "BeaconApplication"},
        {MulticastApplication::GetTypeId(), "MulticastApplication"},
        {TokenApplication::GetTypeId(), "TokenApplication"},
        {Radio::GetTypeId(), "Radio"},
        {StateEnergyModel::GetTypeId(), "StateEnergyModel"},
        {LrWpanEnergyModel::GetTypeId(), "LrWpanEnergyModel"},
        {FirstOrderEnergyModel::GetTypeId(), "FirstOrderEnergyModel"}};
    for (const auto& [type, name] : types)
    {
        GIVES("ns3::powerassign::" + name, type.GetName());
    }
    HOLDS(ObjectFactory("ns3::powerassign::PruningScheduler").Create<Scheduler>());

    const auto read = [](const std::string& type, const std::string& name, auto value) {
        ObjectFactory("ns3::powerassign::" + type).Create()->GetAttribute(name, value);
        return value.Get();
    };
    for (const char* type : {"BeaconApplication", "MulticastApplication", "TokenApplication"})
    {
        GIVES("1", read(type, "Rounds", UintegerValue()));
        GIVES("64", read(type, "PayloadSize", UintegerValue()));
        GIVES("0", read(type, "Slot", TimeValue()).GetSeconds());
        GIVES("0", read(type, "Period", TimeValue()).GetSeconds());
        GIVES("false", read(type, "Sleep", BooleanValue()));
    }
    GIVES("false", read("TokenApplication", "Reliable", BooleanValue()));
    GIVES("10", read("TokenApplication", "Attempts", UintegerValue()));
    GIVES("3", read("TokenApplication", "GapRoom", UintegerValue()));
    GIVES("false", read("TokenApplication", "Replan", BooleanValue()));
    GIVES("5e-08", read("FirstOrderEnergyModel", "ElectronicsJ", DoubleValue()));
    GIVES("1e-10", read("FirstOrderEnergyModel", "AmplifierJ", DoubleValue()));
    GIVES("5e-09", read("FirstOrderEnergyModel", "FusionJ", DoubleValue()));

    // A default is set under the type that declares it, so none may move to another.
    for (const char* name : {"ProtocolApplication::Rounds",
                             "ProtocolApplication::PayloadSize",
                             "TokenApplication::Attempts",
                             "TokenApplication::GapRoom"})
    {
        HOLDS(Config::SetDefaultFailSafe(MyText("ns3::powerassign::") + name, UintegerValue(7)));
    }
    for (const char* name : {"ProtocolApplication::Slot", "ProtocolApplication::Period"})
    {
        HOLDS(
            Config::SetDefaultFailSafe(MyText("ns3::powerassign::") + name, TimeValue(Seconds(1))));
    }
    for (const char* name :
         {"ProtocolApplication::Sleep", "TokenApplication::Reliable", "TokenApplication::Replan"})
    {
        HOLDS(Config::SetDefaultFailSafe(MyText("ns3::powerassign::") + name, BooleanValue(true)));
    }
    GIVES("7", read("TokenApplication", "Rounds", UintegerValue()));
    Config::Reset();

    using Frame = Ptr<const Packet>;
    using Triple = void (*)(uint32_t, uint32_t, uint32_t);
    using Token = TokenApplication;
    static_assert(std::is_same_v<Radio::TxTracedCallback, void (*)(Frame, double, Time)>);
    static_assert(std::is_same_v<Radio::OffTracedCallback, void (*)(bool)>);
    static_assert(std::is_same_v<StateEnergyModel::DepletedTracedCallback, void (*)(bool)>);
    static_assert(std::is_same_v<SlottedApplication::ReceiveTracedCallback, Triple>);
    static_assert(std::is_same_v<Token::LinkTracedCallback, Triple>);
    static_assert(std::is_same_v<Token::LossTracedCallback, void (*)(uint32_t, uint32_t)>);
    static_assert(std::is_same_v<Token::CollectionTracedCallback, void (*)(const Collection&)>);
    static_assert(
        std::is_same_v<Token::MessageTracedCallback, void (*)(uint32_t, uint32_t, Frame)>);
}

void
UseHeaders()
{
    using Kind = FrameHeader::Kind;
    using Purpose = FrameHeader::Purpose;
    GIVES("14 65535 true", FrameHeader::SIZE, FrameHeader::EVERYONE, FrameHeader::PURPOSES >= 5);
    for (const auto& [kind, purpose] : {std::pair{Kind::BEACON, Purpose::PLANNED},
                                        {Kind::MULTICAST, Purpose::ACKNOWLEDGEMENT},
                                        {Kind::TOKEN, Purpose::RETRY},
                                        {Kind::TOKEN, Purpose::REPAIR},
                                        {Kind::REPORT, Purpose::BASE_REPORT}})
    {
        FrameHeader frame;
        frame.kind = kind;
        frame.purpose = purpose;
        frame.from = 1;
        frame.to = 2;
        frame.round = 3;
        frame.length = 4;
        Packet packet(4);
        packet.AddHeader(frame);
        const FrameHeader back = FrameHeader::Peek(packet).value_or(FrameHeader());
        GIVES("true true", back.kind == kind, back.purpose == purpose);
        GIVES("1 2 3 4 14", back.from, back.to, back.round, back.length, back.GetSerializedSize());
        HOLDS(back.GetInstanceTypeId() == FrameHeader::GetTypeId() && !MyText(back).empty());
    }
    HOLDS(!FrameHeader::Peek(Packet(30)));

    const TokenHeader::Tally tally{1.5, 2};
    const TokenHeader::Job job{3, 4, Aggregate::MAX, tally, std::nullopt};
    const TokenHeader::Gap gap{5, 1};
    const TokenHeader::Duty duty{6, 0.5, 7, tally};
    GIVES("3 4 true 2", job.start, job.id, job.aggregate == Aggregate::MAX, job.tally.count);
    GIVES("false 17 5 1", job.message.has_value(), job.GetSize(), gap.start, gap.length);
    GIVES("6 0.5 7 1.5", duty.leader, duty.bid, duty.reporter, duty.result.value);
    GIVES("6 127", TokenHeader::GAP_SIZE, TokenHeader::MAX_ENTRIES);
    TokenHeader token;
    token.step = 9;
    token.born = 2;
    token.knownFrom = 3;
    token.lap = 1;
    token.tally = tally;
    token.gaps = {gap};
    token.jobs = {job};
    token.duty = duty;
    Packet packet;
    packet.AddHeader(token);
    TokenHeader back;
    HOLDS(packet.RemoveHeader(back) == token.GetSerializedSize());
    GIVES("9 2 3 1 1.5", back.step, back.born, back.knownFrom, back.lap, back.tally.value);
    GIVES("1 1 true", back.gaps.size(), back.jobs.size(), back.duty.has_value());
    HOLDS(back.GetInstanceTypeId() == TokenHeader::GetTypeId() && !MyText(back).empty());
}

void
UseAuditRecords()
{
    Traffic traffic{1, 2, 3, 4};
    traffic += Traffic{1, 1, 1, 1};
    GIVES("2 3 4 5", traffic.frames, traffic.airtimeSeconds, traffic.radiatedJ, traffic.drainJ);
    const NodeEnergy node{{traffic}, {7}, {1, 0, 0, 2}, 3, 4, 5, 6, 7, 8};
    GIVES("2 7 1", node.traffic[0].frames, node.foreign.frames, node.stateJ[0]);
    GIVES("3 4 5 6", node.batteryJ, node.batteryTxJ, node.expectedTxJ, node.fixedTxJ);
    GIVES("7 8 2 3", node.batteryTxUpdates, node.volts, node.GetTxJ(), node.GetRadioJ());
    GIVES("2 9", node.GetPlanned().frames, node.GetAllTraffic().frames);

    const AuditCheck check{"delivery", false, "why", {{"what", {1}}}};
    GIVES("delivery false why", check.name, check.passed, check.detail);
    GIVES("what [1]", check.faults[0].first, check.faults[0].second);
    const Arrival arrival{1, 2, 3, 4};
    GIVES("1 2 3 4", arrival.node, arrival.rounds, arrival.hops, arrival.latencySeconds);
    const Surcharge extra{1, 2, 3};
    GIVES("1 2 3", extra.node, extra.range, extra.extraJ);
    const AuditReport report{false,
                             {check},
                             1,
                             2,
                             3,
                             {arrival},
                             4,
                             5,
                             {extra},
                             true,
                             6,
                             7,
                             8,
                             {node, node},
                             node};
    GIVES("false 1 2 3",
          report.passed,
          report.rounds,
          report.expectedReceptions,
          report.receptions);
    GIVES("1 1 1", report.checks.size(), report.arrivals.size(), report.surcharges.size());
    GIVES("4 5 true", report.plannedRadiatedJ, report.measuredRadiatedJ, report.boundsAreDrain);
    GIVES("6 7 8", report.lowerBoundJ, report.measuredCostJ, report.guaranteeJ);
    GIVES("2 8", report.nodes.size(), report.total.volts);
    std::ostringstream named;
    report.Print(named, [](uint32_t) { return "Ada"; });
    HOLDS(named.str().find("Ada") != std::string::npos);
    std::ostringstream plain;
    report.Print(plain);
    GIVES(plain.str(), report);
}

void
UseBeacons()
{
    const RadioHelper radios;
    const NetDeviceContainer devices = radios.Install(CreateNodes(MyLine()));
    HOLDS(radios.AssignStreams(devices, 10) > 0);
    GIVES("30", GetPositions(devices).at(3).x);
    const PowerAssignmentHelper power(devices);
    const CoverPlan plan = power.PlanCover({1});
    power.Apply(plan);
    power.SkipFaintReceivers();

    const Ptr<Radio> radio = Radio::Of(devices.Get(plan.disks.at(0).node.value_or(0)));
    GIVES("ns3::powerassign::WifiRadio", radio->GetInstanceTypeId().GetName());
    HOLDS(radio->GetLossModel() == radios.GetLossModel());
    HOLDS(radio->GetChannel() == radio->GetDevice()->GetChannel());
    HOLDS(radio->GetDeliveryTime(100, 30) > radio->GetDeliveryTime(10, 30));
    HOLDS(radio->GetMaxTxPowerDbm() > radio->GetTxPowerDbm());
    HOLDS(radio->IgnoreFaintSignals() <= radio->GetThresholdDbm());
    const LinkBudget budget(devices);
    GIVES("400 400 1",
          budget.GetCost()(20),
          budget.GetChannelCost()(20),
          budget.GetReferenceDistance());
    GIVES("20 0", budget.GetRange(budget.GetRadiatedDbm(20)), radio->GetTxGainDb());
    GIVES(MyText(radio->GetTxPowerDbm()), budget.GetTxPowerDbm(*radio, 20));
    GIVES(MyText(radio->GetThresholdDbm()), budget.GetThresholdDbm());
    HOLDS(budget.GetEdgeLoss() < 1e-3);

    BeaconHelper helper(plan);
    helper.SetAttribute("Rounds", UintegerValue(2));
    helper.SetAttribute("Slot", TimeValue(MilliSeconds(5)));
    helper.SetAttribute("Period", TimeValue(MilliSeconds(50)));
    const ProtocolContainer<BeaconApplication> beacons = helper.Install(devices);
    const Ptr<BeaconApplication> last = beacons[3];
    GIVES("4 3", beacons.GetN(), last->GetStation());
    GIVES("0.005 0.05", last->GetSlot().GetSeconds(), last->GetPeriod().GetSeconds());
    GIVES("0.1 0.1", last->GetDuration().GetSeconds(), beacons.GetDuration().GetSeconds());
    MyLog<uint32_t, uint32_t, uint32_t> received;
    MyLog<Ptr<const Packet>, double, Time> sent;
    MyLog<Ptr<const Packet>> heard;
    beacons.Connect("Receive", received.Sink());
    REFUSES(beacons.Connect("NoSuchTrace", received.Sink()));
    HOLDS(radio->TraceConnectWithoutContext("Tx", sent.Sink()));
    HOLDS(Radio::Of(devices.Get(3))->TraceConnectWithoutContext("Rx", heard.Sink()));

    EnergyAudit audit(devices);
    std::ostringstream csv;
    audit.GetLedger().TraceTo(csv);
    radios.EnablePcap(g_folder + "frames", devices);
    AnimationTrace animation(g_folder + "animation.xml", devices);
    MyRun(beacons.GetDuration());
    animation.Save();
    const AuditReport report = audit.Check(plan);
    GIVES("true 2 false", report.passed, report.rounds, audit.Check(plan, 3).passed);
    for (const std::string name : {"delivery", "radiated", "drain", "bounds", "positions"})
    {
        HOLDS(std::any_of(report.checks.begin(), report.checks.end(), [&](const AuditCheck& check) {
            return check.name == name;
        }));
    }
    GIVES("6 2 2", received.calls.size(), sent.calls.size(), heard.calls.size());
    GIVES("1 1", std::get<0>(received.calls.at(5)), std::get<2>(received.calls.at(5)));
    const auto& [payload, watts, airtime] = sent.calls.at(0);
    GIVES("true 400",
          payload->GetSize() >= 64 + FrameHeader::SIZE,
          watts / budget.GetWattsPerCost());
    GIVES(MyText(2 * watts * airtime.GetSeconds()), report.measuredRadiatedJ);
    GIVES("time_s,node,state", csv.str().substr(0, 17));
    HOLDS(MyFileHas("animation.xml", "<anim"));
    HOLDS(std::filesystem::exists(g_folder + "frames-0-0.pcap"));
    Simulator::Destroy();
}

void
UseFreeCentres()
{
    const RadioHelper radios(CreateObject<LogDistancePropagationLossModel>(),
                             RadioKind::WIFI_SPECTRUM);
    PowerAssignmentHelper power(radios.Install(CreateNodes(MyLine())));
    const CoverPlan plan = power.PlanCover({1, 0, Centers::FREE}, SolveOptions{});
    const NetDeviceContainer devices =
        power.AddSenders(plan, [&](const NodeContainer& nodes) { return radios.Install(nodes); });
    GIVES("5 none 3", devices.GetN(), plan.disks.at(0).node, plan.certificate.rangeCost.GetAlpha());
    power.Apply(plan, -10);
    const auto beacons = BeaconHelper(plan).Install(devices);
    EnergyAudit audit(devices, 50);
    MyRun(beacons.GetDuration());
    GIVES("false", audit.Check(plan).passed);
    Simulator::Destroy();
}

void
UseMulticast()
{
    const NetDeviceContainer devices =
        RadioHelper(3, RadioKind::LR_WPAN).Install(CreateNodes(MyLine()));
    LinkOptions link;
    link.frameLoss = 1e-7;
    const PowerAssignmentHelper power(devices, link);
    const Ptr<Radio> radio = Radio::Of(devices.Get(0));
    GIVES("ns3::powerassign::LrWpanRadio 1e-07",
          radio->GetInstanceTypeId().GetName(),
          radio->GetOptions().frameLoss);
    link.frameLoss = 2;
    REFUSES(radio->SetOptions(link));
    const MulticastPlan plan = power.PlanMulticast({0, {3}, 3});
    GIVES("27000", power.PlanMulticast({0, {3}, 1}, SolveOptions{}).certificate.cost);
    power.Apply(plan, 1);
    power.Apply(plan);
    MulticastHelper helper(plan);
    helper.SetAttribute("Sleep", BooleanValue(true));
    const ProtocolContainer<MulticastApplication> relays = helper.Install(devices);
    MyLog<uint32_t, uint32_t, uint32_t> received;
    HOLDS(relays[3]->TraceConnectWithoutContext("Receive", received.Sink()));
    EnergyAudit audit(devices);
    MyRun(relays.GetDuration());
    GIVES("true true", audit.Check(plan).passed, audit.Check(plan, 1).passed);
    const auto [round, sender, hops] = received.calls.at(0);
    GIVES("0 2 3", round, sender, hops);
    Simulator::Destroy();
}

void
UseToken()
{
    const Collection record{1, 2, 3, 4, {5}, false};
    GIVES("1 2 3 4", record.id, record.station, record.value, record.count);
    GIVES("[5] false", record.missed, record.listsAllMissed);
    HOLDS(TokenOptions().aggregate == Aggregate::SUM);
    const TokenOptions options{[](uint32_t station, uint32_t) { return station + 1.0; },
                               Aggregate::CUSTOM,
                               [](double soFar, double reading) { return soFar * reading; },
                               4,
                               [](uint32_t station) { return station; },
                               "paper"};
    GIVES("2 6 3", options.reading(1, 0), options.fold(2, 3), options.bid(3));
    GIVES("4 paper", options.base, options.replanAlgorithm);

    Stations stations = MyLine();
    stations.push_back({15, 40});
    const NetDeviceContainer devices = RadioHelper(2).Install(CreateNodes(stations));
    const PowerAssignmentHelper power(devices);
    const TourPlan plan = power.PlanTour({{0, 1, 2, 3}}, SolveOptions{});
    power.Apply(plan, 1);
    power.Apply(plan);
    TokenHelper helper(plan, options);
    helper.SetAttribute("Rounds", UintegerValue(4));
    helper.SetAttribute("PayloadSize", UintegerValue(250));
    const ProtocolContainer<TokenApplication> token = helper.Install(devices);
    MyLog<const Collection&> laps;
    MyLog<const Collection&> collected;
    MyLog<const Collection&> reports;
    MyLog<uint32_t, uint32_t, uint32_t> handOvers;
    MyLog<uint32_t, uint32_t, Ptr<const Packet>> messages;
    token.Connect("Lap", laps.Sink());
    token.Connect("Collected", collected.Sink());
    token.Connect("Report", reports.Sink());
    token.Connect("HandOver", handOvers.Sink());
    token.Connect("Message", messages.Sink());
    std::map<uint32_t, std::string> wanted{{token[1]->Collect(Aggregate::SUM), "10"},
                                           {token[1]->Collect(Aggregate::MIN), "1"},
                                           {token[1]->Collect(Aggregate::MAX), "4"},
                                           {token[1]->Collect(Aggregate::COUNT), "4"},
                                           {token[1]->Collect(Aggregate::MEAN), "2.5"}};
    const uint32_t message = token[1]->Disseminate(Create<Packet>(5));
    REFUSES(token[1]->Disseminate(Create<Packet>(1000)));
    EnergyAudit audit(devices);
    MyRun(token.GetDuration());
    GIVES("true true", audit.Check(plan).passed, audit.Check(plan, 4).passed);
    GIVES("4 16 6 3",
          laps.calls.size(),
          handOvers.calls.size(),
          collected.calls.size(),
          messages.calls.size());
    GIVES("24 24", std::get<0>(laps.calls.at(0)).value, std::get<0>(reports.calls.at(0)).value);
    GIVES("1 5", std::get<1>(messages.calls.at(0)), std::get<2>(messages.calls.at(0))->GetSize());
    for (const auto& [result] : collected.calls)
    {
        GIVES("1 4", result.station, result.count);
        if (result.id != message)
        {
            GIVES(wanted[result.id], result.value);
        }
    }
    Simulator::Destroy();
}

void
UseTokenFailures()
{
    for (const bool reliable : {false, true})
    {
        const NetDeviceContainer devices = RadioHelper().Install(CreateNodes(MyLine()));
        const PowerAssignmentHelper power(devices);
        const TourPlan plan = power.PlanTour();
        power.Apply(plan);
        TokenHelper helper(plan);
        helper.SetAttribute("Rounds", UintegerValue(4));
        helper.SetAttribute("Reliable", BooleanValue(reliable));
        const auto token = helper.Install(devices);
        UintegerValue payload;
        token[0]->GetAttribute("PayloadSize", payload);
        GIVES("100", payload.Get());
        MyLog<uint32_t, uint32_t> losses;
        MyLog<uint32_t, uint32_t, uint32_t> repairs;
        MyLog<const Collection&> laps;
        token.Connect("Loss", losses.Sink());
        token.Connect("Repair", repairs.Sink());
        token.Connect("Lap", laps.Sink());
        Simulator::Schedule(NanoSeconds(1), &ProtocolApplication::Halt, token[2]);
        Simulator::Schedule(token[0]->GetPeriod() + NanoSeconds(1),
                            &TokenApplication::LeaveOut,
                            token[0],
                            2);
        MyRun(token.GetDuration());
        HOLDS(reliable ? std::get<2>(repairs.calls.at(0)) == 2 : !losses.calls.empty());
        GIVES("3", std::get<0>(laps.calls.at(laps.calls.size() - 1)).value);
        Simulator::Destroy();
    }
}

void
UseEnergyModels()
{
    GIVES("idle busy rx",
          ToString(RadioState::IDLE),
          ToString(RadioState::BUSY),
          ToString(RadioState::RX));
    GIVES("tx switching", ToString(RadioState::TX), ToString(RadioState::SWITCHING));
    GIVES("sleep off true",
          ToString(RadioState::SLEEP),
          ToString(RadioState::OFF),
          RADIO_STATES >= 7);

    const NodeContainer nodes = CreateNodes({{0, 0}, {10, 0}});
    const NetDeviceContainer devices = RadioHelper(2, RadioKind::LR_WPAN).Install(nodes);
    const EnergySourceContainer sources = MyBatteries(nodes, 0.01);
    // The model has no attributes yet.
    LrWpanEnergyModelHelper().Set("", EmptyAttributeValue());
    const auto helped =
        DynamicCast<LrWpanEnergyModel>(LrWpanEnergyModelHelper(RadioProfile::At86rf231())
                                           .Install(devices.Get(0), sources.Get(0))
                                           .Get(0));
    GIVES("3", helped->GetProfile().levels.back().dbm);
    const auto model = CreateObject<LrWpanEnergyModel>();
    model->SetProfile({{{0, 0.02}}, 0.01, 0.01, 0.01, 0.001});
    model->Attach(devices.Get(1), sources.Get(1));
    MyLog<bool> depleted;
    MyLog<bool> off;
    MyLog<double, double> total;
    HOLDS(model->TraceConnectWithoutContext("Depleted", depleted.Sink()));
    HOLDS(model->TraceConnectWithoutContext("TotalEnergyConsumption", total.Sink()));
    const Ptr<Radio> radio = Radio::Of(devices.Get(0));
    HOLDS(radio->TraceConnectWithoutContext("Off", off.Sink()));
    HOLDS(radio->GetEnergyModel(sources.Get(0), false) == helped);
    HOLDS(radio->GetTxCurrentA(helped, 3) == helped->GetProfile().GetTxCurrentA(3));
    MyRun(MilliSeconds(10));
    radio->SetAsleep(true);
    MyRun(MilliSeconds(90));
    // 10 mA at 3 V for 0.1 s.
    HOLDS(std::abs(model->GetTotalEnergyConsumption() - 0.003) < 1e-4);
    GIVES("sleep", ToString(radio->GetState(helped)));
    HOLDS(helped->GetEnergyConsumption(RadioState::SLEEP) > 0);
    radio->SetOff(true);
    MyRun(Seconds(2));
    GIVES("true true", radio->IsOff(), std::get<0>(off.calls.at(0)));
    GIVES("off true", ToString(model->GetState()), std::get<0>(depleted.calls.at(0)));
    HOLDS(!total.calls.empty());
    Simulator::Destroy();
}

void
UseFirstOrderModel()
{
    const NodeContainer nodes = CreateNodes({{0, 0}, {10, 0}});
    const NetDeviceContainer devices = RadioHelper().Install(nodes);
    const EnergySourceContainer sources = MyBatteries(nodes, 1);
    FirstOrderEnergyModel::Install(devices, sources);
    const auto model = DynamicCast<FirstOrderEnergyModel>(
        sources.Get(0)->FindDeviceEnergyModels(FirstOrderEnergyModel::GetTypeId()).Get(0));
    // 800 bits, at 50 nJ and 100 pJ for each of 100 square metres.
    GIVES("4.8e-05", model->GetTxJ(100, LinkBudget(devices).GetRadiatedDbm(10)));
    Simulator::Destroy();
}

/// Overrides all that a model of the user's may.
class MyEnergyModel : public StateEnergyModel
{
  public:
    void Draw(double amperes)
    {
        HOLDS(GetSource());
        Enter(RadioState::BUSY, amperes);
    }

    std::vector<bool> notices;

  protected:
    void NotifyDepleted(bool depleted) override
    {
        notices.push_back(depleted);
        StateEnergyModel::NotifyDepleted(depleted);
    }

    void DoDispose() override
    {
        StateEnergyModel::DoDispose();
    }
};

/// Only the six pure methods: an ideal wire that hears whatever arrives at -90 dBm.
class MyRadio : public Radio
{
  public:
    static TypeId GetTypeId()
    {
        static const TypeId tid = TypeId("MyRadio").SetParent<Radio>();
        return tid;
    }

    Ptr<PropagationLossModel> GetLossModel() const override
    {
        return m_loss;
    }

    double GetThresholdDbm() const override
    {
        return -90;
    }

    double GetTxPowerDbm() const override
    {
        return m_dbm;
    }

    void SetTxPowerDbm(double dbm) override
    {
        m_dbm = dbm;
    }

    Time GetDeliveryTime(uint32_t, double) const override
    {
        return MilliSeconds(2);
    }

    Ptr<DeviceEnergyModel> GetEnergyModel(Ptr<EnergySource> source, bool install) override
    {
        if (install && !model)
        {
            model = CreateObject<MyEnergyModel>();
            model->SetEnergySource(source);
            source->AppendDeviceEnergyModel(model);
        }
        return model;
    }

    void Carry(Ptr<const Packet> payload, Ptr<MyRadio> to)
    {
        m_txTrace(payload, std::pow(10, m_dbm / 10 - 3), MilliSeconds(1));
        model->SetTxPowerDbm(m_dbm);
        model->ChangeState(static_cast<int>(RadioState::TX));
        Simulator::Schedule(MilliSeconds(1),
                            &StateEnergyModel::ChangeState,
                            model,
                            static_cast<int>(RadioState::IDLE));
        to->m_rxTrace(payload);
    }

    Ptr<MyEnergyModel> model;

  protected:
    void DoDispose() override
    {
        model = nullptr;
        Radio::DoDispose();
    }

  private:
    Ptr<PropagationLossModel> m_loss = CreateObject<FriisPropagationLossModel>();
    double m_dbm = 0;
};

/// The optional methods too.
class MyFullRadio : public MyRadio
{
  public:
    Ptr<Channel> GetChannel() const override
    {
        return Radio::GetChannel();
    }

    double GetTxGainDb() const override
    {
        return Radio::GetTxGainDb();
    }

    double GetMaxTxPowerDbm() const override
    {
        return 10;
    }

    double IgnoreFaintSignals() override
    {
        return Radio::IgnoreFaintSignals();
    }

    RadioState GetState(Ptr<DeviceEnergyModel> billed) const override
    {
        return Radio::GetState(billed);
    }

    std::optional<double> GetTxCurrentA(Ptr<DeviceEnergyModel> billed, double dbm) const override
    {
        return Radio::GetTxCurrentA(billed, dbm);
    }

    RadioState mode = RadioState::IDLE;

  protected:
    bool SetMode(RadioState wanted) override
    {
        mode = wanted;
        return true;
    }
};

void
UseOwnRadio()
{
    const NetDeviceContainer devices =
        SimpleNetDeviceHelper().Install(CreateNodes({{0, 0}, {30, 0}}));
    REFUSES(Radio::Of(devices.Get(0)));
    const auto first = CreateObject<MyRadio>();
    const auto second = CreateObject<MyFullRadio>();
    devices.Get(0)->AggregateObject(first);
    devices.Get(1)->AggregateObject(second);
    HOLDS(Radio::Of(devices.Get(0)) == first);
    const PowerAssignmentHelper power(devices);
    const MulticastPlan plan = power.PlanMulticast({0, {1}, 1});
    power.Apply(plan);
    // Free space at 5.15 GHz loses 76.2 dB over 30 m.
    GIVES("-13.8", std::round(first->GetTxPowerDbm() * 10) / 10);
    {
        EnergyLedger ledger(devices, EnergyLedger::DEFAULT_BATTERY_J);
        Simulator::Schedule(Seconds(0),
                            &MyRadio::Carry,
                            first,
                            Create<Packet>(20),
                            Ptr<MyRadio>(second));
        MyRun(MilliSeconds(5));
        const std::vector<NodeEnergy> accounts = ledger.Read();
        GIVES("1 0.001 3",
              accounts.at(0).foreign.frames,
              accounts[0].foreign.airtimeSeconds,
              accounts[0].volts);
        GIVES(MyText(first->model->GetEnergyConsumption(RadioState::TX)), accounts[0].GetTxJ());
    }
    second->SetAsleep(true);
    second->model->Draw(1);
    MyRun(Seconds(1));
    GIVES("sleep 3", ToString(second->mode), second->model->GetEnergyConsumption(RadioState::BUSY));
    first->model->HandleEnergyChanged();
    first->model->HandleEnergyDepletion();
    MyRun(MilliSeconds(1));
    first->model->HandleEnergyRecharged();
    MyRun(MilliSeconds(1));
    GIVES("[true,false] 10000", first->model->notices, EnergyLedger::DEFAULT_BATTERY_J);
    Simulator::Destroy();
}

/// Station 0 calls in slot 0 of each round, and station 1 answers in slot 1.
class MyProtocol : public ProtocolApplication
{
  public:
    static TypeId GetTypeId()
    {
        static const TypeId tid =
            TypeId("MyProtocol").SetParent<ProtocolApplication>().AddConstructor<MyProtocol>();
        return tid;
    }

    MyProtocol()
        : ProtocolApplication(FrameHeader::Kind::REPORT)
    {
    }

    void Join(Ptr<NetDevice> device, uint32_t station)
    {
        Attach(device, station, 10, 2);
        device->GetNode()->AddApplication(this);
    }

    std::vector<std::string> heard;

  protected:
    void StartApplication() override
    {
        ProtocolApplication::StartApplication();
        GIVES("true false true", IsRunning(), IsHalted(), Sleeps());
        StayAwake(2 * GetRounds());
        for (uint32_t round = 0; round < GetRounds(); ++round)
        {
            Simulator::Schedule(GetDelayUntil(round, GetStation()), &MyProtocol::Call, this, round);
        }
    }

    void StopApplication() override
    {
        ProtocolApplication::StopApplication();
        heard.push_back(MyText("halted", IsHalted()));
    }

    void DoDispose() override
    {
        ProtocolApplication::DoDispose();
    }

    void Receive(const FrameHeader& header, Ptr<Packet> payload) override
    {
        const std::pair<uint64_t, uint64_t> now = GetCurrentSlot();
        heard.push_back(
            MyText(header.from, header.round, now.first, now.second, payload->GetSize()));
        Drop(payload);
    }

  private:
    void Call(uint32_t round)
    {
        FrameHeader header;
        header.round = round;
        if (GetStation() == 0)
        {
            Send(header, Create<Packet>(GetPayloadSize()));
        }
        else
        {
            Send(header, Create<Packet>(8), GetRadio()->GetTxPowerDbm() - 3);
        }
    }
};

class MyProtocolHelper : public ProtocolHelper
{
  public:
    MyProtocolHelper()
        : ProtocolHelper(MyProtocol::GetTypeId())
    {
    }

    ProtocolContainer<MyProtocol> Install(const NetDeviceContainer& devices) const
    {
        ProtocolContainer<MyProtocol> installed;
        for (uint32_t i = 0; i < devices.GetN(); ++i)
        {
            installed.Add(m_factory.Create<MyProtocol>());
            installed[i]->Join(devices.Get(i), i);
        }
        return installed;
    }
};

void
UseOwnProtocol()
{
    const NetDeviceContainer devices = RadioHelper().Install(CreateNodes({{0, 0}, {10, 0}}));
    MyProtocolHelper helper;
    helper.SetAttribute("Rounds", UintegerValue(2));
    helper.SetAttribute("Sleep", BooleanValue(true));
    ProtocolContainer<MyProtocol> own = helper.Install(devices);
    own.Stop(own.GetDuration());
    MyLog<Ptr<const Packet>> drops;
    own.Connect("Drop", drops.Sink());
    EnergyLedger ledger(devices);
    MyRun(own.GetDuration() + MilliSeconds(1));
    GIVES("[1 0 0 1 8,1 1 1 1 8,halted true]", own[0]->heard);
    GIVES("[0 0 0 0 64,0 1 1 0 64,halted true]", own[1]->heard);
    GIVES("4 2 2",
          drops.calls.size(),
          own[0]->GetDropCount(),
          ledger.Read().at(0).GetPlanned().frames);
    Simulator::Destroy();
}

void
UseOwnSchedule()
{
    const NetDeviceContainer devices = RadioHelper().Install(CreateNodes({{0, 0}, {10, 0}}));
    const SlotDuty duties[]{{3, 2, 1, true}, {3, std::nullopt, 2, false}};
    GIVES("3 2 1 true",
          duties[0].slotsPerRound,
          duties[0].sendSlot,
          duties[0].listenSlot,
          duties[0].isOrigin);
    MyLog<uint32_t, uint32_t, uint32_t> received;
    for (const uint32_t i : {0, 1})
    {
        const Ptr<SlottedApplication> beacon = CreateObject<BeaconApplication>();
        beacon->Configure(devices.Get(i), i, 10, duties[i]);
        devices.Get(i)->GetNode()->AddApplication(beacon);
        HOLDS(beacon->TraceConnectWithoutContext("Receive", received.Sink()));
    }
    MyRun(Seconds(1));
    GIVES("1", received.calls.size());
    Simulator::Destroy();
}

void
UseStudyRecords()
{
    const Scenario plain;
    GIVES("true 2 0 0",
          plain.radio == RadioKind::WIFI,
          plain.alpha,
          plain.nakagamiM,
          plain.shadowingDb);
    GIVES("3 64 0 false false",
          plain.rounds,
          plain.payloadBytes,
          plain.periodSeconds,
          plain.sleep,
          plain.reliable);
    GIVES("0 10000 false", plain.powerOffsetDb, plain.batteryJ, plain.firstOrderEnergy);
    GIVES("false true", plain.base.has_value(), Scenario::MAX_STATIONS >= 20'000);
    const Scenario given{RadioKind::LR_WPAN,
                         3,
                         4,
                         5,
                         {{}, 0.5},
                         6,
                         7,
                         8,
                         true,
                         false,
                         9,
                         10,
                         true,
                         Point{11, 12}};
    GIVES("3 4 5 0.5", given.alpha, given.nakagamiM, given.shadowingDb, given.link.frameLoss);
    GIVES("6 7 8 true false",
          given.rounds,
          given.payloadBytes,
          given.periodSeconds,
          given.sleep,
          given.reliable);
    GIVES("9 10 true 12",
          given.powerOffsetDb,
          given.batteryJ,
          given.firstOrderEnergy,
          given.base.value_or(Point{}).y);

    const Simulation::Lap lap{1, 2, 3, {4}};
    GIVES("1 2 3 [4]", lap.lap, lap.sum, lap.expected, lap.missed);
    const Simulation::Sample sample{1, 2, 3, 4};
    GIVES("1 2 3 4", sample.seconds, sample.lowerBoundJ, sample.measuredCostJ, sample.guaranteeJ);
    const Simulation run{AuditReport(), 1, 2, {{3, 4}}, {lap}, {sample, sample}};
    GIVES("true 1 2 4",
          run.audit.passed,
          run.seconds,
          run.batteryLifeSeconds,
          run.powers[0].second);
    GIVES("1 2", run.laps.size(), run.timeline.size());

    const ProtocolResult
        own{"a", "b", "c", true, 1, false, true, 2, 3, 4, 5, 6, 7, 8, 9, 10, 2, {11}};
    GIVES("a b c true", own.name, own.spared, own.refusal, own.ran);
    GIVES("1 false true 2", own.cost, own.auditPassed, own.keepsHopLimit, own.periodSeconds);
    GIVES("3 4 5", own.radiatedJPerRound, own.batteryJPerRound, own.framesPerRound);
    GIVES("6 7 8", own.mostLoadedNode, own.mostLoadedJPerRound, own.mostRadiatedJPerRound);
    GIVES("9 10 2 [11]", own.delivery, own.latencySeconds, own.stations, own.deaths);
    GIVES("11 none", own.GetRoundsUntilDead(50), own.GetRoundsUntilDead(100));
    GIVES("false 100000", CompareOptions().lifetime, CompareOptions().maxLifetimeRounds);
}

void
UseStudies()
{
    const Stations line = MyLine();
    Scenario scenario;
    scenario.alpha = 3;
    scenario.rounds = 2;
    const Plan cover = SolveCover(line, {1}, GetScenarioCost(line, scenario));
    std::ostringstream trace;
    const Simulation covered = Simulate(line, cover, scenario, &trace);
    GIVES("8000 true 2", GetCertificate(cover).cost, covered.audit.passed, covered.timeline.size());
    GIVES("time_s", trace.str().substr(0, 6));
    const Simulation toured = Simulate(line, SolveTour(line));
    GIVES("true 3 4", toured.audit.passed, toured.laps.size(), toured.powers.size());

    const std::pair<Plan, std::vector<std::string>> rivals[]{
        {SolveCover(line, {2}), {"plan", "full-power", "k-center", "k-means"}},
        {SolveMulticast(line, {0, {3}, 3}), {"plan", "direct", "flooding", "spanning-tree", "bip"}},
        {SolveTour(line),
         {"token", "paper", "shortest", "direct", "convergecast", "pegasis", "leach"}}};
    for (const auto& [plan, names] : rivals)
    {
        std::map<std::string, double> delivery;
        for (const ProtocolResult& result : Compare(line, plan))
        {
            delivery[result.name] = result.delivery;
        }
        for (const std::string& name : names)
        {
            GIVES(name + " 1", name, delivery[name]);
        }
    }

    scenario.alpha = 2;
    scenario.firstOrderEnergy = true;
    scenario.batteryJ = 0.002;
    scenario.base = Point{15, 40};
    const CompareOptions options{{"token", "leach"}, SolveOptions{}, true, 500};
    GIVES("[token,leach] auto true 500",
          options.protocols,
          options.solve.algorithm,
          options.lifetime,
          options.maxLifetimeRounds);
    const Plan tour = SolveTour(line);
    const Study study{{line, {}, ""},
                      tour,
                      toured,
                      Compare(line, tour, scenario, options),
                      "my-command"};
    GIVES("4 1000", study.deployment.stations.size(), GetCertificate(study.plan).cost);
    GIVES("true my-command", study.simulation.has_value(), study.command);
    GIVES("2 leach 4",
          study.protocols.size(),
          study.protocols.at(1).name,
          study.protocols[1].stations);
    HOLDS(study.protocols[0].GetRoundsUntilDead(1) > 0U);
    REFUSES(Compare(line, tour, scenario, {{"no-such-protocol"}, {}}));
    SaveReport(g_folder + "report", study);
    HOLDS(MyFileHas("report/report.html", "my-command"));
    HOLDS(MyFileHas("report/nodes-alive.csv", "leach"));
}

} // namespace

int
main()
{
    g_folder = (std::filesystem::temp_directory_path() / "first-release-XXXXXX").string();
    if (!mkdtemp(g_folder.data()))
    {
        std::cerr << "cannot create " << g_folder << '\n';
        return 1;
    }
    g_folder += '/';
    int part = 0;
    for (const auto use :
         {UseGeometry,        UseSolveOptions, UseSolvers,     UsePositions,     UsePlanFiles,
          UseProfiles,        UseTypeIds,      UseHeaders,     UseAuditRecords,  UseBeacons,
          UseFreeCentres,     UseMulticast,    UseToken,       UseTokenFailures, UseEnergyModels,
          UseFirstOrderModel, UseOwnRadio,     UseOwnProtocol, UseOwnSchedule,   UseStudyRecords,
          UseStudies})
    {
        ++part;
        try
        {
            use();
        }
        catch (const std::exception& error)
        {
            ++g_failures;
            std::cerr << "part " << part << " threw: " << error.what() << '\n';
            Simulator::Destroy();
        }
    }
    std::filesystem::remove_all(g_folder);
    return g_failures == 0 ? 0 : 1;
}
