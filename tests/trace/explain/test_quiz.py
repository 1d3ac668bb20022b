import networkx as nx

import mislab
from mislab.trace.explain.quiz import quiz
from mislab.views.player.frames import Frames


def test_a_wrong_guess_at_scored_is_told_about_scores():
    graph = nx.gnp_random_graph(50, 0.2, seed=2)
    trace = mislab.solve(graph, "scored", parameters={"k": 3}, record=True).trace
    frames, kinds = Frames(trace), set()
    for choice in trace.choices():
        if choice.reason != "scored":
            continue
        ranking = trace.steps[choice.step]["witness"]["ranking"]
        least = max(degree for _, degree in choice.graph.degree) - 3
        for words, vertices in quiz(frames.moment(choice.step)).wrong.items():
            for v in vertices:
                kind = "scores less" if choice.graph.degree[v] >= least else f"would need {least}"
                kind = "while another vertex scores" if v in ranking else kind
                assert kind in words
                kinds.add(kind.split()[0])
    assert kinds == {"scores", "would", "while"}
