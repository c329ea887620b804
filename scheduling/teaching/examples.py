"""Instances to start from."""

import hashlib

from scheduling.model.instance import Instance

PAPER = Instance([1, 2, 3, 4], -0.152)

EXAMPLES = {
    "The paper's four jobs": PAPER,
    "A workshop's eight orders": Instance(
        [42, 15, 28, 55, 12, 35, 20, 64],
        -0.234,
        ["Table", "Stool", "Bench", "Dresser", "Tray", "Desk", "Shelf", "Wardrobe"],
    ),
    "Seven uneven jobs, no learning": Instance([2, 3, 6, 9, 21, 65, 82]),
    "Jobs with equal times": Instance([2, 2, 3, 3, 7], -0.152),
    "Six jobs with fatigue": Instance([4, 9, 2, 7, 5, 12], 0.3),
}

# Supply, demand and the two cost tables of the example in Aneja and Nair (1979).
TRANSPORTATION = (
    (8, 19, 17),
    (11, 3, 14, 16),
    ((1, 2, 7, 7), (1, 9, 3, 4), (8, 9, 4, 6)),
    ((4, 4, 3, 4), (5, 8, 9, 10), (6, 2, 5, 1)),
)


def draw(*key: object) -> int:
    """A random-looking number that depends on `key` alone, in every release and on every machine."""
    return int.from_bytes(hashlib.sha256(":".join(map(str, key)).encode()).digest()[:8], "big")


def random_times(count: int, seed: int) -> list[int]:
    """Whole times from 1 to 100."""
    return [1 + draw("jobs", seed, job) % 100 for job in range(count)]
