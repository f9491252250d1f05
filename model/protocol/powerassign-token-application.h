// SPDX-License-Identifier: GPL-2.0-only

#ifndef POWERASSIGN_TOKEN_APPLICATION_H
#define POWERASSIGN_TOKEN_APPLICATION_H

#include "ns3/powerassign-protocol-application.h"

namespace ns3::powerassign
{

/// Hands a token round a tour, one slot for each hop. The token sums the stations' readings.
class TokenApplication : public ProtocolApplication
{
  public:
    static TypeId GetTypeId();

    TokenApplication()
        : ProtocolApplication(FrameHeader::Kind::TOKEN)
    {
    }

    /// TokenHelper calls this. The first station of the order starts the token.
    void Configure(Ptr<NetDevice> device,
                   uint32_t station,
                   double fieldWidth,
                   const std::vector<uint32_t>& order);

    /// Called with the station and the lap. Without it, every reading is 1.
    void SetReadingCallback(Callback<double, uint32_t, uint32_t> reading)
    {
        m_reading = reading;
    }

    Time GetDuration() const override;

    using LapTracedCallback = void (*)(uint32_t lap, double sum);

  private:
    void StartApplication() override;
    void Receive(const FrameHeader& header, Ptr<Packet> payload) override;
    void Hold(uint32_t lap, double sum);
    void Forward(uint32_t lap, double sum);

    uint32_t m_next = 0;
    uint32_t m_members = 0;
    bool m_initiator = false;
    Callback<double, uint32_t, uint32_t> m_reading;
    TracedCallback<uint32_t, double> m_lapTrace;
};

} // namespace ns3::powerassign

#endif // POWERASSIGN_TOKEN_APPLICATION_H
