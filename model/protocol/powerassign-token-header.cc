// SPDX-License-Identifier: GPL-2.0-only

#include "ns3/powerassign-token-header.h"

#include <cstring>

namespace ns3::powerassign
{

NS_OBJECT_ENSURE_REGISTERED(TokenHeader);

namespace
{

constexpr uint32_t FIXED_SIZE = 28;
constexpr uint32_t DUTY_SIZE = 22;
constexpr uint32_t JOB_SIZE = 9;
constexpr uint8_t DUTY_FLAG = 0x80;
constexpr uint8_t MESSAGE = 0xFF;

template <typename To, typename From>
To
CopyBits(From from)
{
    static_assert(sizeof(To) == sizeof(From));
    To to{};
    std::memcpy(&to, &from, sizeof(to));
    return to;
}

void
WriteTally(Buffer::Iterator& at, const TokenHeader::Tally& tally)
{
    at.WriteHtonU64(CopyBits<uint64_t>(tally.value));
    at.WriteHtonU16(tally.count);
}

TokenHeader::Tally
ReadTally(Buffer::Iterator& at)
{
    return {CopyBits<double>(at.ReadNtohU64()), at.ReadNtohU16()};
}

bool
ReadJob(Buffer::Iterator& at, TokenHeader::Job& job)
{
    if (at.GetRemainingSize() < JOB_SIZE + 2)
    {
        return false;
    }
    job.start = at.ReadNtohU32();
    job.id = at.ReadNtohU16();
    const uint8_t kind = at.ReadU8();
    if (kind != MESSAGE)
    {
        if (kind > static_cast<uint8_t>(Aggregate::CUSTOM) || at.GetRemainingSize() < 10)
        {
            return false;
        }
        job.aggregate = static_cast<Aggregate>(kind);
        job.tally = ReadTally(at);
        return true;
    }
    job.tally.count = at.ReadNtohU16();
    std::vector<uint8_t> message(at.ReadNtohU16());
    if (at.GetRemainingSize() < message.size())
    {
        return false;
    }
    at.Read(message.data(), message.size());
    job.message = std::move(message);
    return true;
}

} // namespace

uint32_t
TokenHeader::Job::GetSize() const
{
    return JOB_SIZE + (message ? 2 + message->size() : 8);
}

TypeId
TokenHeader::GetTypeId()
{
    static const TypeId tid = TypeId("ns3::powerassign::TokenHeader")
                                  .SetParent<Header>()
                                  .SetGroupName("PowerAssignment")
                                  .AddConstructor<TokenHeader>();
    return tid;
}

TypeId
TokenHeader::GetInstanceTypeId() const
{
    return GetTypeId();
}

uint32_t
TokenHeader::GetSerializedSize() const
{
    uint32_t size = FIXED_SIZE + (duty ? DUTY_SIZE : 0) + GAP_SIZE * gaps.size();
    for (const Job& job : jobs)
    {
        size += job.GetSize();
    }
    return size;
}

void
TokenHeader::Serialize(Buffer::Iterator start) const
{
    for (const uint32_t number : {step, born, knownFrom, lap})
    {
        start.WriteHtonU32(number);
    }
    WriteTally(start, tally);
    start.WriteU8(gaps.size() | (duty ? DUTY_FLAG : 0));
    start.WriteU8(jobs.size());
    if (duty)
    {
        start.WriteHtonU16(duty->leader);
        start.WriteHtonU64(CopyBits<uint64_t>(duty->bid));
        start.WriteHtonU16(duty->reporter);
        WriteTally(start, duty->result);
    }
    for (const Gap& gap : gaps)
    {
        start.WriteHtonU32(gap.start);
        start.WriteHtonU16(gap.length);
    }
    for (const Job& job : jobs)
    {
        start.WriteHtonU32(job.start);
        start.WriteHtonU16(job.id);
        start.WriteU8(job.message ? MESSAGE : static_cast<uint8_t>(job.aggregate));
        if (!job.message)
        {
            WriteTally(start, job.tally);
            continue;
        }
        start.WriteHtonU16(job.tally.count);
        start.WriteHtonU16(job.message->size());
        for (const uint8_t byte : *job.message)
        {
            start.WriteU8(byte);
        }
    }
}

uint32_t
TokenHeader::Deserialize(Buffer::Iterator start)
{
    if (start.GetRemainingSize() < FIXED_SIZE)
    {
        return 0;
    }
    TokenHeader read;
    for (uint32_t* number : {&read.step, &read.born, &read.knownFrom, &read.lap})
    {
        *number = start.ReadNtohU32();
    }
    read.tally = ReadTally(start);
    const uint8_t gapByte = start.ReadU8();
    read.gaps.resize(gapByte & MAX_ENTRIES);
    read.jobs.resize(start.ReadU8());
    const bool hasDuty = (gapByte & DUTY_FLAG) != 0;
    if (start.GetRemainingSize() < (hasDuty ? DUTY_SIZE : 0) + GAP_SIZE * read.gaps.size())
    {
        return 0;
    }
    if (hasDuty)
    {
        read.duty = Duty{start.ReadNtohU16(),
                         CopyBits<double>(start.ReadNtohU64()),
                         start.ReadNtohU16(),
                         ReadTally(start)};
    }
    for (Gap& gap : read.gaps)
    {
        gap = {start.ReadNtohU32(), start.ReadNtohU16()};
    }
    for (Job& job : read.jobs)
    {
        if (!ReadJob(start, job))
        {
            return 0;
        }
    }
    *this = read;
    return GetSerializedSize();
}

void
TokenHeader::Print(std::ostream& os) const
{
    os << "step=" << step << " born=" << born << " lap=" << lap << " value=" << tally.value
       << " count=" << tally.count << " gaps=" << gaps.size() << " jobs=" << jobs.size();
}

} // namespace ns3::powerassign
