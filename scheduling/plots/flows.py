"""A transportation plan as a flow diagram."""

import numpy as np

from scheduling.io.formatting import number
from scheduling.plots import style
from scheduling.plots.style import Figure, figure
from scheduling.transportation import Plan


def flow_figure(plan: Plan) -> Figure:
    """Sources on the left and destinations on the right, joined by bands as wide as the amounts."""
    flows = np.column_stack([plan.flows, plan.surplus])
    sources, sinks = flows.shape
    names = [f"S{i + 1}" for i in range(sources)] + [f"D{j + 1}" for j in range(sinks - 1)] + ["Stays"]
    totals = [*flows.sum(axis=1), *flows.sum(axis=0)]
    rows, columns = np.nonzero(flows)
    diagram = {
        "type": "sankey",
        "arrangement": "fixed",
        "valueformat": ",.6~g",
        "textfont": {"size": 14 if sources + sinks <= 30 else 11, "shadow": "none"},
        "node": {
            "label": [f"{name}: {number(total)}" for name, total in zip(names, totals, strict=True)],
            "color": [style.BLUE] * sources + [style.GREEN] * (sinks - 1) + [style.GREY],
            "pad": 14 if sources + sinks <= 30 else 6,
            "line": {"width": 0},
        },
        "link": {
            "source": rows.tolist(),
            "target": (sources + columns).tolist(),
            "value": flows[rows, columns].tolist(),
            "color": "rgba(135,141,150,0.35)",
        },
    }
    return figure([diagram], {}, {}, max(340, 14 * max(sources, sinks)))
