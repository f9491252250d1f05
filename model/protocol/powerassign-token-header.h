// SPDX-License-Identifier: GPL-2.0-only

#ifndef POWERASSIGN_TOKEN_HEADER_H
#define POWERASSIGN_TOKEN_HEADER_H

#include "ns3/header.h"

#include <optional>
#include <vector>

namespace ns3::powerassign
{

enum class Aggregate : uint8_t
{
    SUM,
    MIN,
    MAX,
    COUNT,
    MEAN,
    CUSTOM
};

/// The token. A "step" counts places on the tour from the first lap on: lap * members + place.
class TokenHeader : public Header
{
  public:
    /// An aggregate so far, and how many readings it holds.
    struct Tally
    {
        double value = 0;
        uint16_t count = 0;
    };

    /// A collection, or with a message a dissemination. It rides for one lap from its start.
    struct Job
    {
        uint32_t start = 0;
        uint16_t id = 0;
        Aggregate aggregate = Aggregate::COUNT;
        Tally tally;
        std::optional<std::vector<uint8_t>> message;

        uint32_t GetSize() const;
    };

    /// Steps at which nobody held this token.
    struct Gap
    {
        uint32_t start = 0;
        uint16_t length = 0;
    };

    /// The election of who sends a lap's result to the base station.
    struct Duty
    {
        uint16_t leader = 0xFFFF; ///< In this lap so far.
        double bid = 0;
        uint16_t reporter = 0xFFFF; ///< Of the last lap.
        Tally result;
    };

    static constexpr uint32_t GAP_SIZE = 6;
    static constexpr size_t MAX_ENTRIES = 127;

    static TypeId GetTypeId();
    TypeId GetInstanceTypeId() const override;
    uint32_t GetSerializedSize() const override;
    void Serialize(Buffer::Iterator start) const override;
    /// Returns 0 and changes nothing if the bytes are no such header.
    uint32_t Deserialize(Buffer::Iterator start) override;
    void Print(std::ostream& os) const override;

    uint32_t step = 0;      ///< Of the station that it is for.
    uint32_t born = 0;      ///< The step at which it was made.
    uint32_t knownFrom = 0; ///< Gaps before this step were dropped for lack of room.
    uint32_t lap = 0;       ///< That the tally belongs to.
    Tally tally;
    std::vector<Gap> gaps; ///< Ascending.
    std::vector<Job> jobs;
    std::optional<Duty> duty;
};

} // namespace ns3::powerassign

#endif // POWERASSIGN_TOKEN_HEADER_H
