// SPDX-License-Identifier: GPL-2.0-only

#include "tree-tour.h"

namespace ns3::powerassign
{

std::vector<uint32_t>
TourFromTree(const RootedTree& tree)
{
    const size_t count = tree.order.size();
    std::vector<uint32_t> size(count, 1);
    for (size_t i = count - 1; i > 0; --i)
    {
        size[tree.parent[tree.order[i]]] += size[tree.order[i]];
    }
    // Each subtree fills one stretch of the tour. Its root comes first at even depths, last at odd.
    std::vector<uint32_t> nextFree(count);
    std::vector<bool> odd(count);
    std::vector<uint32_t> tour(count);
    for (const uint32_t node : tree.order)
    {
        uint32_t begin = 0;
        if (const uint32_t parent = tree.parent[node]; parent != NONE)
        {
            odd[node] = !odd[parent];
            begin = nextFree[parent];
            nextFree[parent] += size[node];
        }
        tour[odd[node] ? begin + size[node] - 1 : begin] = node;
        nextFree[node] = odd[node] ? begin : begin + 1;
    }
    return tour;
}

} // namespace ns3::powerassign
