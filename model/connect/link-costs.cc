// SPDX-License-Identifier: GPL-2.0-only

#include "link-costs.h"

#include "../common/parallel.h"

#include <cassert>
#include <numeric>

namespace ns3::powerassign
{

NearLinks
ListNearLinks(const KdTree& tree, const RangeCost& cost, uint32_t width, uint32_t threads)
{
    // Fewer stations do not repay a thread.
    constexpr uint32_t BATCH = 4096;
    assert(tree.GetSize() > 1 && width > 0);
    NearLinks near{tree.GetSize(), std::min(width, tree.GetSize() - 1), {}, {}};
    near.to.resize(near.At(near.size, 0));
    near.cost.resize(near.to.size());
    ParallelFor((near.size + BATCH - 1) / BATCH, threads, [&](size_t batch) {
        std::vector<std::pair<double, uint32_t>> found;
        const size_t end = std::min<size_t>(near.size, (batch + 1) * BATCH);
        for (uint32_t rank = batch * BATCH; rank < end; ++rank)
        {
            tree.FindNearest(tree.GetPoint(rank), near.width + 1, found);
            size_t at = near.At(rank, 0);
            for (const auto& [squared, other] : found)
            {
                if (other != rank && at < near.At(rank + 1, 0))
                {
                    near.to[at] = other;
                    near.cost[at++] = cost.OfSquared(squared);
                }
            }
        }
    });
    return near;
}

double
PriceTree(const LinkTree& tree)
{
    std::vector<double> paid(tree.size() + 1);
    for (const auto& [a, b, cost] : tree)
    {
        paid[a] = std::max(paid[a], cost);
        paid[b] = std::max(paid[b], cost);
    }
    return static_cast<double>(std::accumulate(paid.begin(), paid.end(), 0.0L));
}

LinkTree
SpanGreedily(std::vector<std::pair<double, Link>> links, uint32_t size)
{
    std::stable_sort(links.begin(), links.end(), [](const auto& first, const auto& second) {
        return std::pair{second.first, first.second.cost} <
               std::pair{first.first, second.second.cost};
    });
    Groups groups(size);
    LinkTree tree;
    for (const auto& [merit, link] : links)
    {
        if (groups.Merge(link.a, link.b))
        {
            tree.push_back(link);
        }
    }
    assert(tree.size() + 1 == size);
    return tree;
}

RootedTree
RootLinks(const LinkTree& tree)
{
    std::vector<Edge> edges;
    edges.reserve(tree.size());
    for (const Link& link : tree)
    {
        edges.emplace_back(link.a, link.b);
    }
    return RootTree(edges, 0);
}

} // namespace ns3::powerassign
