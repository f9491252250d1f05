// SPDX-License-Identifier: GPL-2.0-only

// Section 4.1 of the paper: on a line, the shortest tour costs about n/4 times the energy of the
// best.

#include "ns3/command-line.h"
#include "ns3/power-assignment-module.h"

using namespace ns3;
using namespace ns3::powerassign;

int
main(int argc, char* argv[])
{
    uint32_t most = 64;
    CommandLine cmd(__FILE__);
    cmd.AddValue("nodes", "Stations on the longest line", most);
    cmd.Parse(argc, argv);

    SolveOptions shortest;
    shortest.algorithm = "shortest";
    bool grows = true;
    for (uint32_t count = 8; count <= most; count *= 2)
    {
        const Stations line = GenerateField({count, count - 1.0, 2, FieldShape::LINE}).stations;
        const double best = Simulate(line, SolveTour(line)).audit.measuredRadiatedJ;
        const double plain =
            Simulate(line, SolveTour(line, {}, RangeCost(), shortest)).audit.measuredRadiatedJ;
        std::cout << count << " stations: the shortest tour radiates " << plain / best
                  << " times as much\n";
        grows = grows && plain / best > count / 5.0;
    }
    return grows ? 0 : 1;
}
