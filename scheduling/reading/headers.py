"""What a column's header says about it, in the usual spellings of the field and of European languages."""

from itertools import pairwise

from scheduling.reading.cells import Cell
from scheduling.writing.words import MEAN_WORDS, TOTAL_WORDS, vocabulary, words

_UNITS = vocabulary(
    """h hr hrs hour hours min mins minute minutes s sec secs seconds ms days std stunden minuten sekunden
    heures horas minutos ore minuti uren godziny minuty мин минуты часы ч"""
)
_FILLERS = vocabulary("in of the de di do da del du d en em per j i job task")
_DURATION = vocabulary(
    """processingtime processingtimes proctime processtime ptime processing proc pt duration durations dur
    runtime cycletime operationtime machiningtime servicetime executiontime bursttime normaltime
    standardtime bearbeitungszeit bearbeitungsdauer bearbeitungszeiten dauer prozesszeit fertigungszeit
    laufzeit durée durées traitement opératoire exécution duración procesamiento proceso duração
    processamento durata lavorazione elaborazione duur bewerkingstijd verwerkingstijd procestijd
    przetwarzania trwania wykonania obróbki zpracování trvání varaktighet bearbetningstid varighed
    varighet behandlingstid kesto käsittelyaika időtartam süre süresi длительность продолжительность
    обработки выполнения тривалість διάρκεια επεξεργασίας"""
)
_TIME = vocabulary(
    """time times p pj pi t length effort zeit zeiten temps tiempo tiempos tempo tempi tijd czas čas doba
    tid aika idő timp время час χρόνος"""
)
_OTHER = vocabulary(
    """due duedate deadline release ready arrival start end finish completion setup changeover wait
    waiting lead flow weight weights w wj dj rj priority cost price penalty earliness tardiness quantity
    qty date position total cumulative gewicht termin liefertermin fälligkeit frist rüstzeit rüstdauer
    startzeit endzeit priorität menge datum poids échéance priorité début fin réglage peso entrega plazo
    prazo prioridad prioridade inicio preparación scadenza priorità inizio waga priorytet срок вес
    приоритет"""
)
_NAME = vocabulary(
    """name names jobname taskname label title description bezeichnung nom désignation nombre nome naam
    nazwa název namn navn nimi название наименование имя"""
)
_JOB = vocabulary(
    """job jobs task tasks order operation activity item part product auftrag aufgabe vorgang tâche tâches
    travail commande tarea trabajo pedido tarefa trabalho lavoro attività compito taak opdracht zadanie
    zlecenie úloha jobb uppgift opgave työ iş задача работа задание заказ εργασία"""
)
_NUMBER = vocabulary("id jobid no nr n num number nummer numéro numero index j lp код номер")


def _words(cell: Cell) -> tuple[str, ...]:
    return words(cell) if isinstance(cell, str) else ()


def time_score(cell: Cell) -> int:
    """How surely a header names processing times: from 0 (not at all) to 3."""
    found = _words(cell)
    if not found or len(found) > 7:
        return 0
    core = [word for word in found if word not in _UNITS and word not in _FILLERS]
    if not core:
        return int(any(word in _UNITS and len(word) > 1 for word in found) or found == ("h",))
    if _OTHER.intersection(core):
        return 0
    if "".join(core) in _DURATION or (_DURATION.intersection(core) and _DURATION.union(_TIME) >= set(core)):
        return 3
    if _DURATION.intersection([*core, *map("".join, pairwise(core))]):
        return 2
    return int(any(word in _TIME and (len(word) > 2 or len(core) == 1) for word in core))


def name_score(cell: Cell) -> int:
    """How surely a header names the jobs: from 0 (not at all) to 4."""
    found = set(_words(cell))
    if time_score(cell) or found & _OTHER:
        return 0
    if found & _NAME:
        return 4 if found <= _NAME | _JOB | _FILLERS else 1
    if found & _JOB:
        return 3 if found <= _JOB | _NUMBER | _FILLERS else 1
    return 2 if cell == "#" or (found and found <= _NUMBER) else 0


def is_known(cell: Cell) -> bool:
    """Whether a header is recognised as anything."""
    return bool(time_score(cell) or name_score(cell) or _OTHER.intersection(_words(cell)))


def is_unit(cell: Cell) -> bool:
    found = _words(cell)
    return bool(found) and _UNITS.issuperset(found)


def is_only_summary(cell: Cell) -> bool:
    """Whether a label says "total" or "average" and nothing else."""
    return summary_kind(cell) is not None and (TOTAL_WORDS | MEAN_WORDS | {"grand"}).issuperset(_words(cell))


def summary_kind(cell: Cell) -> str | None:
    """Which summary row a label could be that of: "total", "mean" or none."""
    found = _words(cell)[:2]
    return "total" if TOTAL_WORDS.intersection(found) else "mean" if MEAN_WORDS.intersection(found) else None
