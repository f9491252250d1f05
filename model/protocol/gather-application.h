// SPDX-License-Identifier: GPL-2.0-only

#ifndef POWERASSIGN_GATHER_APPLICATION_H
#define POWERASSIGN_GATHER_APPLICATION_H

#include "ns3/powerassign-link-budget.h"
#include "ns3/powerassign-protocol-application.h"

#include <functional>

namespace ns3::powerassign
{

/// A round in which readings flow to a sink. Each transfer has a slot, in this order.
struct GatherRound
{
    std::vector<std::pair<uint32_t, uint32_t>> transfers;
    uint32_t sink = 0;
};

/// What all stations of a gathering protocol know without being told.
struct GatherSchedule
{
    Stations positions;
    LinkBudget budget;
    std::optional<uint32_t> base; ///< It has no reading.
    std::function<GatherRound(uint32_t round)> plan;
    /// Called whenever the sink gains readings.
    std::function<void(uint32_t round, uint32_t readings)> deliver;
    double offsetDb = 0;
    uint64_t outOfReach = 0; ///< Frames not sent, since they needed more than the radio's ceiling.

    std::optional<uint32_t> round{};
    GatherRound current{};
};

/// Fuses what it receives with its own reading, and sends that on in its slot, at just the power
/// needed. The protocols that the token is compared with differ only in their schedules.
class GatherApplication : public ProtocolApplication
{
  public:
    static TypeId GetTypeId();

    GatherApplication()
        : ProtocolApplication(FrameHeader::Kind::REPORT)
    {
    }

    void Configure(Ptr<NetDevice> device,
                   uint32_t station,
                   double fieldWidth,
                   std::shared_ptr<GatherSchedule> schedule);

  private:
    uint32_t GetLeastPayloadSize() const override;
    void StartApplication() override;
    void Receive(const FrameHeader& header, Ptr<Packet> payload) override;
    void StartRound(uint32_t round);
    void Forward(uint32_t round, uint32_t to);
    void Gain(uint32_t round, uint32_t readings);

    std::shared_ptr<GatherSchedule> m_schedule;
    uint32_t m_readings = 0;
};

} // namespace ns3::powerassign

#endif // POWERASSIGN_GATHER_APPLICATION_H
