// SPDX-License-Identifier: GPL-2.0-only

#ifndef POWERASSIGN_RADIO_PROFILE_H
#define POWERASSIGN_RADIO_PROFILE_H

#include <optional>
#include <string>
#include <vector>

namespace ns3::powerassign
{

struct PowerLevel
{
    double dbm = 0;
    double currentA = 0;
};

/// What a transceiver can send, and what it draws. The manual gives the sources of the two built
/// in.
struct RadioProfile
{
    std::vector<PowerLevel> levels; ///< Ascending in power.
    double rxA = 0;                 ///< While it receives a frame.
    double listenA = 0;             ///< While it waits for one.
    double switchingA = 0;          ///< While it is ready to send.
    double sleepA = 0;              ///< With the transceiver off and its oscillator running.

    static RadioProfile Cc2420();
    static RadioProfile At86rf231();
    /// The built-in profile of this name, in any case: "cc2420" or "at86rf231". Empty for any
    /// other.
    static std::optional<RadioProfile> Find(const std::string& name);

    /// Throws Error unless there are levels, they ascend, and every current is positive.
    void Validate() const;

    /// Exact at the levels. Between and above them, linear in watts.
    double GetTxCurrentA(double dbm) const;
};

} // namespace ns3::powerassign

#endif // POWERASSIGN_RADIO_PROFILE_H
