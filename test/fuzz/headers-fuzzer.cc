// SPDX-License-Identifier: GPL-2.0-only

// Any bytes must be refused, or give a header that prints and serialises to the same bytes.

#include "ns3/powerassign-frame-header.h"
#include "ns3/powerassign-token-header.h"

#include <cstdlib>
#include <sstream>

using namespace ns3;

template <typename AnyHeader>
static void
RoundTrip(const uint8_t* data, size_t size)
{
    AnyHeader header;
    const uint32_t length = Packet(data, size).PeekHeader(header);
    if (length == 0)
    {
        return;
    }
    std::ostringstream text;
    header.Print(text);
    Packet again;
    again.AddHeader(header);
    std::vector<uint8_t> bytes(again.GetSize());
    again.CopyData(bytes.data(), bytes.size());
    if (length > size || bytes != std::vector<uint8_t>(data, data + length))
    {
        std::abort();
    }
}

extern "C" int
LLVMFuzzerTestOneInput(const uint8_t* data, size_t size)
{
    RoundTrip<powerassign::FrameHeader>(data, size);
    RoundTrip<powerassign::TokenHeader>(data, size);
    return 0;
}
