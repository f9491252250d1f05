// SPDX-License-Identifier: GPL-2.0-only

// Runs the suites in a standalone build. In an ns-3 tree, test.py does.

#include "ns3/test.h"

int
main(int argc, char* argv[])
{
    return ns3::TestRunner::Run(argc, argv);
}
