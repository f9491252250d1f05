// SPDX-License-Identifier: GPL-2.0-only

// Any bytes must give finite stations or an Error, and nothing else.

#include "../../helper/read/readers.h"

#include "ns3/powerassign-error.h"

#include <cmath>
#include <cstdlib>

using namespace ns3::powerassign;

extern "C" int
LLVMFuzzerTestOneInput(const uint8_t* data, size_t size)
{
    try
    {
        const Deployment deployment =
            ParsePositions({reinterpret_cast<const char*>(data), size}, "", {});
        bool sound =
            !deployment.stations.empty() &&
            (deployment.ids.empty() || deployment.ids.size() == deployment.stations.size());
        for (const Point& point : deployment.stations)
        {
            sound =
                sound && std::isfinite(point.x) && std::isfinite(point.y) && std::isfinite(point.z);
        }
        if (!sound)
        {
            std::abort();
        }
    }
    catch (const Error&)
    {
        // A refusal is an answer.
    }
    return 0;
}
