"""Prints, as JSON, what igraph finds of betweenness among the co-authors in a wrote.csv."""

import csv
import json
import sys
import time
from collections import defaultdict
from itertools import combinations

import igraph

teams = defaultdict(set)
with open(sys.argv[1], encoding="utf-8", newline="") as file:
    for author, paper, *_ in list(csv.reader(file))[1:]:
        teams[paper].add(author)

graph = igraph.Graph.TupleList(
    sorted({pair for team in teams.values() for pair in combinations(sorted(team), 2)})
)
start = time.perf_counter()
scores = graph.betweenness()
elapsed = 1000 * (time.perf_counter() - start)
name = f"igraph {igraph.__version__}"
print(json.dumps({"name": name, "time": elapsed, "max": max(scores), "sum": sum(scores)}))
