// SPDX-License-Identifier: GPL-2.0-only

#include "option-table.h"

namespace ns3::powerassign
{

const std::vector<Option>&
GetOptionTable()
{
    // clang-format off
    static const std::vector<Option> table{
        {"alpha", "A", "2", "", "path-loss exponent, any real number from 1"},
        {"epsilon", "E", "0.01", "", "stop once cost <= (1+E) x lower bound; 0 asks for a proven optimum"},
        {"algorithm", "NAME", "auto", "", "one of the algorithms listed below"},
        {"time-limit", "S", "", "", "return the best plan and bound after S seconds"},
        {"threads", "N", "", "", "threads to use (default: all); the plan does not depend on it"},
        {"json", "", "", "", "print one JSON object and nothing else"},
        {"no-stations", "", "", "", "leave the stations out of that object"},
        {"out", "DIR", "", "", "write the plan, its picture and any energy traces there"},
        {"seed", "N", "1", "", "seed of the generated field, and ns-3's run number"},
        {"help", "", "", "", "print this text"},
        {"version", "", "", "", "print the version"},

        {"k", "K", "3", "cover", "the most senders"},
        {"outliers", "C", "0", "cover", "the most stations that may stay uncovered"},
        {"centers", "stations|free", "stations", "cover", "where senders may stand"},

        {"hops", "K", "3", "multicast", "the most hops to any receiver"},
        {"source", "ID", "", "multicast", "who has the message (default: the first station)"},
        {"receivers", "ID,ID,...|all", "all", "multicast", "who needs it"},

        {"members", "ID,ID,...|all", "all", "tour", "whom the token visits"},

        {"radio", "wifi", "wifi", "simulate", "the radios to run on"},
        {"rounds", "N", "3", "simulate", "beacons, messages or laps"},
        {"power-offset", "DB", "0", "simulate", "added to every planned power, to show that the audit notices"},
        {"payload", "BYTES", "64", "simulate", "in each frame, after the module's header"},
        {"battery", "JOULES", "10000", "simulate", "in each node's battery"},

        {"columns", "LIST", "", "file", "roles by position (id,x,y; - skips) or by name (x=E,y=N)"},
        {"unit", "UNIT", "", "file", "of lengths that state none: m (default), km, cm, mm, ft, in, yd, mi"},
        {"decimal", "point|comma", "", "file", "the decimal mark, where the file leaves it open"},

        {"nodes", "N", "50", "generated", "stations in the field"},
        {"side", "METRES", "100", "generated", "of the field"},
        {"dimensions", "2|3", "2", "generated", "of the field"},
        {"field", "uniform|clusters|line", "uniform", "generated", "how the stations lie"},
    };
    // clang-format on
    return table;
}

} // namespace ns3::powerassign
