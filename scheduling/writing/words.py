"""Comparing labels word by word, and the words that mark a row as a total or an average."""

import re
import unicodedata
from functools import lru_cache


@lru_cache(maxsize=1024)
def words(text: str) -> tuple[str, ...]:
    """The words of a header, without case, accents, punctuation or bracketed units."""
    text = re.sub(r"(?<=[a-z])(?=[A-Z][a-z])", " ", text[:200])
    text = unicodedata.normalize("NFKD", text.casefold().replace("ł", "l").replace("ı", "i"))
    text = "".join(char for char in text if not unicodedata.combining(char))
    return tuple(re.findall(r"[^\W_]+", re.sub(r"[(\[].*?[)\]]", " ", text)) or re.findall(r"[^\W_]+", text))


def vocabulary(text: str) -> frozenset[str]:
    return frozenset("".join(words(word)) for word in text.split())


TOTAL_WORDS = vocabulary(
    """total totals sum subtotal summe gesamt gesamtsumme insgesamt zwischensumme somme suma soma somma
    totale totaal razem celkem summa totalt yhteensä összesen toplam итого всего сумма σύνολο σ"""
)
MEAN_WORDS = vocabulary("average mean avg mittelwert durchschnitt moyenne promedio media gemiddelde średnia среднее")


def looks_like_summary(name: str) -> bool:
    """Whether jobs.csv marks a name as a job's, lest it pass for a total. This rule is part of that format."""
    return not (TOTAL_WORDS | MEAN_WORDS).isdisjoint(words(name)[:2])
