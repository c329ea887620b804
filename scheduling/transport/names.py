"""What the parts of a transportation problem are called."""

from dataclasses import dataclass

COST_NAMES = ("Cost 1", "Cost 2")


@dataclass(frozen=True)
class Names:
    """A name that is empty or missing has its default: S1, D1, Cost 1 and so on."""

    sources: tuple[str, ...] = ()
    destinations: tuple[str, ...] = ()
    costs: tuple[str, ...] = ()

    def filled(self, sources: int, destinations: int) -> "Names":
        """With exactly one name for each part."""

        def each(names: tuple[str, ...], count: int, start: str) -> tuple[str, ...]:
            return tuple((names[k] if k < len(names) else "") or f"{start}{k + 1}" for k in range(count))

        return Names(
            each(self.sources, sources, "S"), each(self.destinations, destinations, "D"), each(self.costs, 2, "Cost ")
        )
