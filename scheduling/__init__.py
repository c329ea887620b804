"""Bi-criteria single-machine scheduling with a learning effect.

The names below are the public API (see docs/api.md). Submodules are internal.
"""

from scheduling.aneja_nair import Step, Trace
from scheduling.assessment import Assessment, assess_sequence
from scheduling.bagchi import BagchiAnalysis, analyze_bagchi
from scheduling.choice import find_corner_within, find_knee
from scheduling.efficient import EfficientSet, solve_efficient_set
from scheduling.errors import InputError
from scheduling.frontier import Frontier, solve_frontier
from scheduling.io.jobs import read_jobs
from scheduling.io.records import Jobs
from scheduling.learning import LearningFit, alpha_from_rate, fit_learning_curve, rate_from_alpha
from scheduling.matching import solve_weighted
from scheduling.model import Instance, Schedule, evaluate
from scheduling.scenarios import (
    AlphaOutcome,
    PlanningCost,
    ScenarioChange,
    compare_scenarios,
    cost_of_wrong_alpha,
    sweep_alpha,
)
from scheduling.trace import trace_aneja_nair
from scheduling.transportation import Plan, TransportationResult, solve_transportation
from scheduling.within import BudgetResult, solve_within

__version__ = "1.0.0"

__all__ = [
    "AlphaOutcome",
    "Assessment",
    "BagchiAnalysis",
    "BudgetResult",
    "EfficientSet",
    "Frontier",
    "InputError",
    "Instance",
    "Jobs",
    "LearningFit",
    "Plan",
    "PlanningCost",
    "ScenarioChange",
    "Schedule",
    "Step",
    "Trace",
    "TransportationResult",
    "alpha_from_rate",
    "analyze_bagchi",
    "assess_sequence",
    "compare_scenarios",
    "cost_of_wrong_alpha",
    "evaluate",
    "find_corner_within",
    "find_knee",
    "fit_learning_curve",
    "rate_from_alpha",
    "read_jobs",
    "solve_efficient_set",
    "solve_frontier",
    "solve_transportation",
    "solve_weighted",
    "solve_within",
    "sweep_alpha",
    "trace_aneja_nair",
]
