"""Writes peers.json: small networks, and their centralities by igraph and networkx.

    pip install igraph networkx
    python3 crates/centrality/tests/peers.py > crates/centrality/tests/peers.json
"""

import json
import math
import random
from collections.abc import Iterator

import igraph
import networkx as nx


def networks() -> Iterator[tuple[str, nx.Graph]]:
    """Named networks whose nodes are numbered from 0."""
    yield "bipartite", nx.complete_bipartite_graph(3, 5)
    yield "grid", nx.convert_node_labels_to_integers(nx.grid_2d_graph(4, 5))
    yield "barbell", nx.barbell_graph(4, 3)
    yield "disconnected", nx.gnm_random_graph(30, 26, seed=1)
    yield "directed", nx.gnm_random_graph(20, 70, seed=2, directed=True)
    yield "directed and disconnected", nx.disjoint_union(
        nx.gnm_random_graph(14, 30, seed=3, directed=True),
        nx.gnm_random_graph(10, 6, seed=4, directed=True),
    )
    draw = random.Random(5)
    teams = nx.empty_graph(45)
    for _ in range(20):
        teams.update(nx.complete_graph(draw.sample(range(45), draw.randint(2, 4))))
    yield "teams", teams


def in_order(scores: dict[int, float]) -> list[float]:
    return [scores[node] for node in range(len(scores))]


def centralities(graph: nx.Graph) -> dict[str, list[float]]:
    """Paths and PageRank by igraph; degrees and the eigenvector by networkx."""
    directed = graph.is_directed()
    peer = igraph.Graph(len(graph), list(graph.edges), directed=directed)
    degree = nx.degree_centrality
    # igraph has no closeness for a node that reaches nothing.
    closeness = [0 if math.isnan(c) else c for c in peer.closeness(mode="out", normalized=False)]
    return {
        "Degree": in_order(degree(graph)),
        "InDegree": in_order((nx.in_degree_centrality if directed else degree)(graph)),
        "OutDegree": in_order((nx.out_degree_centrality if directed else degree)(graph)),
        "Closeness": closeness,
        "Harmonic": peer.harmonic_centrality(mode="out", normalized=False),
        "Betweenness": peer.betweenness(),
        "PageRank": peer.pagerank(damping=0.85),
        "Eigenvector": in_order(nx.eigenvector_centrality(graph, max_iter=10**5, tol=1e-15)),
    }


def case(name: str, graph: nx.Graph) -> str:
    rounded = {
        which: [round(score, 11) for score in scores]
        for which, scores in centralities(graph).items()
    }
    fields = {"name": name, "nodes": len(graph), "directed": graph.is_directed()}
    return json.dumps({**fields, "links": list(graph.edges), "scores": rounded})


print(f'{{"peers": "igraph {igraph.__version__}, networkx {nx.__version__}", "cases": [')
print(",\n".join(case(name, graph) for name, graph in networks()))
print("]}")
