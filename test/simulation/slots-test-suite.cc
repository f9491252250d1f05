// SPDX-License-Identifier: GPL-2.0-only

#include "function-suite.h"

#include "ns3/uinteger.h"

namespace ns3::powerassign
{

namespace
{

void
EveryKindOfCoverDelivers(Case& test)
{
    for (uint32_t seed = 0; seed < 8; ++seed)
    {
        const RadioHelper radios(2 + 0.25 * seed);
        PowerAssignmentHelper power(radios.Install(CreateNodes(MakeField(20, seed, 2 + seed % 2))));
        const CoverPlan plan =
            power.PlanCover({3, seed & 2, seed < 4 ? Centers::STATIONS : Centers::FREE});
        if (seed >= 4)
        {
            EXPECT_REFUSED(power.Apply(plan), "AddSenders");
        }
        const NetDeviceContainer devices = power.AddSenders(plan, [&](const NodeContainer& nodes) {
            return radios.Install(nodes);
        });
        power.Apply(plan);
        BeaconHelper beacons(plan);
        beacons.SetAttribute("Rounds", UintegerValue(3));
        const AuditReport report = RunAndAudit(devices, plan, beacons.Install(devices));
        EXPECT_PASSED(report);
        EXPECT(report.receptions ==
               3 * (devices.GetN() - plan.disks.size() - plan.outliers.size()));
        Simulator::Destroy();
    }
}

void
NoteHops(std::vector<uint32_t>* heard, uint32_t, uint32_t, uint32_t hops)
{
    heard->push_back(hops);
}

void
MulticastArrivesAtThePlannedDepth(Case& test)
{
    for (uint32_t hops = 1; hops <= 6; ++hops)
    {
        const NetDeviceContainer devices = RadioHelper(3).Install(CreateNodes(MakeField(25, hops)));
        const PowerAssignmentHelper power(devices);
        const MulticastPlan plan = power.PlanMulticast({0, {0, 3, 9, 9, 17, 24}, hops});
        power.Apply(plan);
        MulticastHelper relay(plan);
        relay.SetAttribute("Rounds", UintegerValue(2));
        const auto applications = relay.Install(devices);
        std::vector<uint32_t> heard;
        applications[plan.tree.back().node]->TraceConnectWithoutContext(
            "Receive",
            MakeBoundCallback(&NoteHops, &heard));
        const AuditReport report = RunAndAudit(devices, plan, applications);
        EXPECT_PASSED(report);
        EXPECT(report.receptions == 8);
        EXPECT(heard == std::vector<uint32_t>(2, plan.tree.back().depth));
        Simulator::Destroy();
    }
}

void
ARelayThatOverhearsEarlySendsOnceInItsSlot(Case& test)
{
    const NetDeviceContainer devices =
        RadioHelper().Install(CreateNodes({{0, 0}, {10, 0}, {20, 0}, {50, 0}}));
    MulticastPlan plan;
    plan.problem = {0, {3}, 3};
    plan.ranges = {{0, 20}, {1, 10}, {2, 30}};
    plan.tree = {{1, 0, 1}, {2, 1, 2}, {3, 2, 3}};
    PowerAssignmentHelper(devices).Apply(plan);
    const auto applications = MulticastHelper(plan).Install(devices);
    const AuditReport report = RunAndAudit(devices, plan, applications);
    EXPECT_PASSED(report);
    EXPECT(report.total.GetPlanned().frames == 3);
    EXPECT(report.arrivals[0].hops == 2);
    EXPECT(report.arrivals[0].latencySeconds > 1.5 * applications[0]->GetSlot().GetSeconds());
}

void
DropsAndCountsForeignFrames(Case& test)
{
    const NetDeviceContainer devices = RadioHelper().Install(CreateNodes({{0, 0}, {5, 0}}));
    const PowerAssignmentHelper power(devices);
    const MulticastPlan plan = power.PlanMulticast({0, {1}, 1});
    power.Apply(plan);
    const auto applications = MulticastHelper(plan).Install(devices);
    FrameHeader truncated;
    truncated.kind = FrameHeader::Kind::MULTICAST;
    truncated.length = 64;
    const std::vector<Ptr<Packet>> frames{Create<Packet>(3),
                                          Create<Packet>(80),
                                          Create<Packet>(10)};
    frames[2]->AddHeader(truncated);
    for (const auto& frame : frames)
    {
        Simulator::Schedule(MilliSeconds(10), compat::ToEvent([&devices, frame] {
                                devices.Get(0)->Send(frame, devices.Get(0)->GetBroadcast(), 0x88B5);
                            }));
    }
    EnergyAudit audit(devices);
    Simulator::Stop(Seconds(1));
    Simulator::Run();
    const AuditReport report = audit.Check(plan);
    EXPECT_PASSED(report);
    EXPECT(applications[1]->GetDropCount() == 3);
    EXPECT(report.total.foreign.frames == 3);
}

void
RefusesWhatCannotWork(Case& test)
{
    const NetDeviceContainer devices = RadioHelper().Install(CreateNodes({{0, 0}, {5, 0}}));
    BeaconHelper beacons(PowerAssignmentHelper(devices).PlanCover({1}));
    beacons.SetAttribute("Slot", TimeValue(MicroSeconds(100)));
    EXPECT_REFUSED(beacons.Install(devices), "slot");
    beacons.SetAttribute("PayloadSize", UintegerValue(5000));
    EXPECT_REFUSED(beacons.Install(devices), "does not fit");
    EXPECT_REFUSED(TokenHelper(SolveTour(MakeField(3))).Install(devices), "only 2 devices");
    EXPECT(devices.Get(0)->GetNode()->GetNApplications() == 0);
}

FunctionSuite g_suite("power-assignment-slots",
                      {CASE(EveryKindOfCoverDelivers),
                       CASE(MulticastArrivesAtThePlannedDepth),
                       CASE(ARelayThatOverhearsEarlySendsOnceInItsSlot),
                       CASE(DropsAndCountsForeignFrames),
                       CASE(RefusesWhatCannotWork)});

} // namespace

} // namespace ns3::powerassign
