"""How numbers and sequences look wherever people read them."""

import math
from collections import Counter
from collections.abc import Sequence

from scheduling.model.instance import Instance
from scheduling.model.schedule import Schedule


def number(value: float) -> str:
    """Four decimals as in the paper, fewer on large values, and none on whole ones."""
    size = abs(value)
    if size and not 0.01 <= size < 1e15:
        text = f"{value:.5g}"
    else:
        decimals = min(4, max(0, 8 - len(str(int(size)))))
        text = f"{value:,.{decimals}f}" if abs(value - round(value)) > 1e-12 * size else f"{round(value):,}"
    return text.replace("-", "−", 1) if value < 0 else text


def typed_number(value: float) -> str:
    """An input such as a time or α, without padding."""
    return f"{value:.10g}".replace("-", "−", 1) if value < 0 else f"{value:.10g}"


def alpha_text(alpha: float) -> str:
    return "α = " + typed_number(float(f"{alpha:.4g}"))


def percent(value: float | None, *, signed: bool = False) -> str:
    """A percentage with one decimal, or more where that would show a real change as none."""
    if value is None:
        return "from zero"
    size = abs(value)
    digits = "0" if size < 1e-10 else f"{size:,.{max(1, -math.floor(math.log10(size)))}f}"
    sign = "" if digits == "0" else "−" if value < 0 else "+" if signed else ""
    return f"{sign}{digits}%"


def delta_range(low: float, high: float) -> str:
    """A range of δ with enough digits to tell its ends apart."""
    digits = min(16, max(3, 1 - math.floor(math.log10(max(high - low, 1e-16)))))
    return " to ".join(f"{end:.{digits}f}".rstrip("0").rstrip(".") for end in (low, high))


def count(amount: int, noun: str) -> str:
    """An amount with its noun; a power of ten for counts too long to read."""
    if amount >= 10**15:
        exponent = int(math.log10(amount))
        return f"about {amount / 10**exponent:.2f}e{exponent} {noun}s"
    return f"{amount:,} {noun}{'' if amount == 1 else 's'}"


def job_labels(instance: Instance) -> list[str]:
    """The names, with the job's number added to those that several jobs share."""
    uses = Counter(instance.names)
    return [name if uses[name] == 1 else f"{name} #{job}" for job, name in enumerate(instance.names, 1)]


def separator_for(labels: Sequence[str]) -> str:
    """What to join job labels with, so that they can be told apart."""
    return " " if all(len(label.split()) == 1 for label in labels) else " → "


def sequence_text(schedule: Schedule, most: int | None = None) -> str:
    """A sequence in the paper's braces. Past `most` jobs, its middle is left out and counted."""
    labels = job_labels(schedule.instance)
    shown = [labels[job] for job in schedule.sequence]
    if most is not None and len(shown) > most:
        shown[most // 2 : -(most // 2)] = [f"… {len(shown) - 2 * (most // 2):,} more …"]
    return "{" + separator_for(labels).join(shown) + "}"


def plain_number(value: float) -> str:
    """The shortest text that reads back as the same number."""
    return repr(float(value)).removesuffix(".0")
