// SPDX-License-Identifier: GPL-2.0-only

#include "function-suite.h"

#include "ns3/basic-energy-source-helper.h"
#include "ns3/double.h"
#include "ns3/uinteger.h"
#include "ns3/wifi-radio-energy-model-helper.h"

namespace ns3::powerassign
{

namespace
{

/// Four stations 10 m apart, and a plan that relays along them.
struct Chain
{
    NetDeviceContainer devices =
        RadioHelper().Install(CreateNodes({{0, 0}, {10, 0}, {20, 0}, {30, 0}}));
    PowerAssignmentHelper power{devices};
    MulticastPlan plan = power.PlanMulticast({0, {3}, 3});

    Chain()
    {
        power.Apply(plan);
    }

    AuditReport Run() const
    {
        return RunAndAudit(devices, plan, MulticastHelper(plan).Install(devices));
    }
};

void
AgreesWithAHandCalculation(Case& test)
{
    const AuditReport report = Chain().Run();
    EXPECT_PASSED(report);
    // -82 dBm + 46.6777 dB + 20 dB. A frame of 114 bytes takes 20 us and 39 symbols of 4 us.
    const double radiatedJ = 3 * std::pow(10, (-82 + 46.6777 + 20 - 30) / 10) * 176e-6;
    EXPECT_CLOSE(report.measuredRadiatedJ, radiatedJ, 1e-6);
    EXPECT_CLOSE(report.lowerBoundJ, radiatedJ, 1e-6);
    EXPECT_CLOSE(report.total.GetTxJ() - 3 * 176e-6 * 3 * 0.273, radiatedJ / 0.1, 1e-6);
    EXPECT_CLOSE(report.total.batteryJ, report.total.GetRadioJ(), 1e-4);
    EXPECT(report.arrivals.size() == 1);
    EXPECT(report.arrivals.at(0).hops == 3);
}

void
CatchesTooLittlePower(Case& test)
{
    Chain chain;
    chain.power.Apply(chain.plan, -0.001);
    const AuditReport report = chain.Run();
    EXPECT_FAILS(report, "delivery radiated bounds ");
    EXPECT(report.checks[0].faults.at(0).second == std::vector<uint32_t>{3});
}

void
CatchesTooMuchPower(Case& test)
{
    Chain chain;
    chain.power.Apply(chain.plan, 0.001);
    EXPECT_FAILS(chain.Run(), "radiated bounds ");
}

void
CatchesTooManyHops(Case& test)
{
    Chain chain;
    chain.plan.problem.hops = 2;
    EXPECT_FAILS(chain.Run(), "delivery ");
}

void
CatchesAFalseCertificate(Case& test)
{
    Chain chain;
    chain.plan.certificate.lowerBound *= 1.001;
    EXPECT_FAILS(chain.Run(), "bounds ");
}

void
CatchesACurrentThatIgnoresPower(Case& test)
{
    Chain chain;
    const auto source = BasicEnergySourceHelper().Install(chain.devices.Get(1)->GetNode()).Get(0);
    WifiRadioEnergyModelHelper().Install(chain.devices.Get(1), source);
    EXPECT_FAILS(chain.Run(), "drain ");
}

void
CatchesAWrongBill(Case& test)
{
    Chain chain;
    const auto applications = MulticastHelper(chain.plan).Install(chain.devices);
    EnergyAudit audit(chain.devices);
    const auto source = chain.devices.Get(0)->GetNode()->GetObject<EnergySourceContainer>()->Get(0);
    const auto model = Radio::Of(chain.devices.Get(0))->GetEnergyModel(source, false);
    // Midway through the first frame: a thousandth of a milliampere, against 273 mA.
    Simulator::Schedule(MicroSeconds(200), compat::ToEvent([model] {
                            DoubleValue current;
                            model->GetAttribute("TxCurrentA", current);
                            model->SetAttribute("TxCurrentA", DoubleValue(current.Get() + 1e-6));
                        }));
    Simulator::Stop(applications.GetDuration());
    Simulator::Run();
    EXPECT_FAILS(audit.Check(chain.plan), "drain ");
}

void
CatchesSilenceAndMissingRounds(Case& test)
{
    Chain chain;
    EnergyAudit audit(chain.devices);
    const AuditReport report = audit.Check(chain.plan);
    EXPECT_FAILS(report, "delivery radiated bounds ");
    EXPECT_MENTIONS(Describe(report), "none of the plan's frames was sent");
    Simulator::Stop(MulticastHelper(chain.plan).Install(chain.devices).GetDuration());
    Simulator::Run();
    EXPECT_PASSED(audit.Check(chain.plan, 1));
    EXPECT(!audit.Check(chain.plan, 2).passed);
    Simulator::Destroy();
    EXPECT_REFUSED(audit.Check(chain.plan), "before Simulator::Destroy");
}

void
ItemisesRangesUnderTheReferenceDistance(Case& test)
{
    const NetDeviceContainer devices =
        RadioHelper().Install(CreateNodes({{0, 0}, {0.5, 0}, {0.5, 0}}));
    const PowerAssignmentHelper power(devices);
    const TourPlan plan = power.PlanTour();
    power.Apply(plan);
    const AuditReport report = RunAndAudit(devices, plan, TokenHelper(plan).Install(devices));
    EXPECT_PASSED(report);
    EXPECT(report.surcharges.size() == 3);
    EXPECT_CLOSE(report.measuredRadiatedJ, report.measuredCostJ * 3 / 0.5, 1e-9);
}

void
TraceAddsUpToTheLedger(Case& test)
{
    Chain chain;
    std::stringstream csv;
    EnergyAudit audit(chain.devices);
    audit.GetLedger().TraceTo(csv);
    Simulator::Stop(MulticastHelper(chain.plan).Install(chain.devices).GetDuration());
    Simulator::Run();
    const AuditReport report = audit.Check(chain.plan);
    std::string row;
    std::getline(csv, row);
    double seconds = 0;
    double joules = 0;
    while (std::getline(csv, row))
    {
        std::replace(row.begin(), row.end(), ',', ' ');
        std::string skipped;
        double duration = 0;
        double energy = 0;
        std::istringstream(row) >> skipped >> skipped >> skipped >> duration >> energy;
        seconds += duration;
        joules += energy;
    }
    EXPECT_CLOSE(seconds, 4 * Simulator::Now().GetSeconds(), 1e-9);
    EXPECT_CLOSE(joules, report.total.GetRadioJ(), 1e-9);
}

FunctionSuite g_suite("power-assignment-audit",
                      {CASE(AgreesWithAHandCalculation),
                       CASE(CatchesTooLittlePower),
                       CASE(CatchesTooMuchPower),
                       CASE(CatchesTooManyHops),
                       CASE(CatchesAFalseCertificate),
                       CASE(CatchesACurrentThatIgnoresPower),
                       CASE(CatchesAWrongBill),
                       CASE(CatchesSilenceAndMissingRounds),
                       CASE(ItemisesRangesUnderTheReferenceDistance),
                       CASE(TraceAddsUpToTheLedger)});

} // namespace

} // namespace ns3::powerassign
