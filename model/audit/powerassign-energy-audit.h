// SPDX-License-Identifier: GPL-2.0-only

#ifndef POWERASSIGN_ENERGY_AUDIT_H
#define POWERASSIGN_ENERGY_AUDIT_H

#include "ns3/powerassign-audit-report.h"
#include "ns3/powerassign-cover.h"
#include "ns3/powerassign-multicast.h"
#include "ns3/powerassign-tour.h"

namespace ns3::powerassign
{

class DeliveryLog;
struct Promise;

/**
 * Holds a run against its plan. It measures from PHY and energy traces alone, and checks that
 *  1. every intended station received in every round, within the hop limit;
 *  2. each sender radiated the link-budget constant x airtime x range^alpha;
 *  3. the transmit drain agrees with that, through the amplifier's efficiency and fixed current;
 *  4. lower bound <= measured cost <= the algorithm's guarantee;
 *  5. no station has moved since planning.
 *
 * Where links are planned to lose frames, the first is a statistical test of each link. It covers
 * the time from its creation, so after planning again, make another. Check before
 * Simulator::Destroy().
 */
class EnergyAudit
{
  public:
    /// Installs batteries and energy models where they are missing, as EnergyLedger does.
    explicit EnergyAudit(const NetDeviceContainer& devices,
                         double batteryJ = EnergyLedger::DEFAULT_BATTERY_J);
    ~EnergyAudit();

    EnergyLedger& GetLedger()
    {
        return m_ledger;
    }

    /// `rounds` is how many should have run. Without it, as many as were begun, and at least one.
    AuditReport Check(const CoverPlan& plan, uint32_t rounds = 0);
    AuditReport Check(const MulticastPlan& plan, uint32_t rounds = 0);
    AuditReport Check(const TourPlan& plan, uint32_t rounds = 0);

  private:
    AuditReport Check(const Promise& promise, uint32_t rounds);

    NetDeviceContainer m_devices;
    Stations m_positions;
    EnergyLedger m_ledger;
    std::unique_ptr<DeliveryLog> m_deliveries;
};

} // namespace ns3::powerassign

#endif // POWERASSIGN_ENERGY_AUDIT_H
