// The peer: reads a .d file, and prints its maximum cycle ratio by the Boost Graph Library.

#include <boost/graph/adjacency_list.hpp>
#include <boost/graph/howard_cycle_ratio.hpp>
#include <cstdio>

using Arc = boost::property<boost::edge_weight_t, double, boost::property<boost::edge_weight2_t, double>>;
using Graph = boost::adjacency_list<boost::vecS, boost::vecS, boost::directedS, boost::no_property, Arc>;

int main(int, char **arguments)
{
    std::FILE *file = std::fopen(arguments[1], "r");
    int nodes, from, to, hold, tokens;
    if (!file || std::fscanf(file, "p %*s %d %*d", &nodes) != 1) {
        return 1;
    }
    Graph graph(nodes);
    while (std::fscanf(file, " a %d %d %d %d", &from, &to, &hold, &tokens) == 4) {
        boost::add_edge(from - 1, to - 1, Arc(hold, tokens), graph);
    }
    std::printf("%.9f\n", boost::maximum_cycle_ratio(graph, get(boost::vertex_index, graph),
                                                     get(boost::edge_weight, graph),
                                                     get(boost::edge_weight2, graph)));
}
