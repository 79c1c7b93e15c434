"""Whether drops were cooled steadily, held, or taken along a history, where the columns could mean more than one."""

from __future__ import annotations

import numpy as np
import pandas

from nucreg.data.history_files import History
from nucreg.drops.quadrature import alike
from nucreg.errors import NucregError, warn
from nucreg.experiments.frames import numbers, object_codes
from nucreg.registry.shared import shared_catalogue

HOLD_DRIFT = 0.5  # K. Readings that stay this close together are those of one hold.
_STRAIGHT = 0.02  # K rms about a line, or this share of the whole fall if that is more
_FEWEST_ROWS_OF_A_LOG = 3
_NOISIEST = 0.1  # K
_SHORTEST_LOG = 5.0  # s
_SUPERCOOLED = 10.0  # K; a history that never went further below the melting point has frozen nothing


def with_one_timing(rows: pandas.DataFrame, trust_cooling_rate: bool = False) -> pandas.DataFrame:
    """Each row keeps a `cooling_rate` or a `time`, and not both. With a history, the time is on its clock."""
    freezing_time, cooling, T = (numbers(rows, name) for name in ("freezing_time", "cooling_rate", "T"))
    time = np.where(np.isnan(freezing_time), numbers(rows, "time"), freezing_time)
    histories = object_codes(rows, "history")
    if np.isnan(time).all() and (histories < 0).all():
        return rows
    cooling = cooling.copy()
    is_temperature = (rows["kind"] == "freezing_temperature").to_numpy()
    is_drop_time = (rows["kind"] == "freezing_time").to_numpy()
    sizes = np.where(np.isnan(numbers(rows, "frozen_fraction")), np.nan, numbers(rows, "diameter"))
    for members in alike([pandas.factorize(rows["dataset"])[0], histories, np.isnan(time), is_temperature, sizes]):
        members = members[np.isfinite(T[members])]
        if not members.size:
            continue
        first = members[0]
        name = rows["dataset"].iat[first]
        if histories[first] >= 0:
            time[members] = _on_the_clock(name, rows["history"].iat[first], T[members], time[members])
            cooling[members] = np.nan
        elif np.isnan(time[first]):
            continue
        elif _falls_with_time(T[members], time[members]):
            if np.isnan(cooling[members]).any():
                cooling[members] = _cooling_rate_of_log(name, T[members], time[members])
            elif np.ptp(cooling[members]) == 0:
                _check_cooling_rate(name, T[members], time[members], cooling[first], trust_cooling_rate)
        elif is_drop_time[first]:
            cooling[members] = np.nan  # a liquid drop has no memory of how it got there
        elif not is_temperature[first] and np.isfinite(cooling[members]).any():
            cooling[_held_after_a_ramp(name, members, T, time, cooling)] = np.nan
    return rows.assign(cooling_rate=cooling, time=np.where(np.isnan(cooling), time, np.nan))


def _falls_with_time(T: np.ndarray, time: np.ndarray) -> bool:
    """Separate holds go the other way, since the colder one is, the sooner its drops freeze."""
    if min(len(np.unique(T)), len(np.unique(time))) < _FEWEST_ROWS_OF_A_LOG or np.ptp(T) <= HOLD_DRIFT / 2:
        return False
    if np.ptp(time) < min(0.1 * time.min(), _SHORTEST_LOG):
        return False  # a flow tube, whose residence time creeps up as its gas gets colder
    in_order = T[np.lexsort([-T, time])]
    never_rises = (in_order - np.minimum.accumulate(in_order)).max() <= 0.1 * np.ptp(T)
    return bool(never_rises or np.corrcoef(pandas.Series(T).rank(), pandas.Series(time).rank())[0, 1] < -0.7)


def _steady_rate(T: np.ndarray, time: np.ndarray) -> float | None:
    """None if the log bends by more than its thermometer's noise."""
    line = np.polynomial.Polynomial.fit(time, T, 1)
    off_the_line = (T - line(time))[np.argsort(time)]
    noise = min(np.sqrt(np.mean(np.diff(off_the_line) ** 2) / 2), _NOISIEST)
    is_straight = np.std(off_the_line) <= max(_STRAIGHT * max(1.0, np.ptp(T)), 1.3 * noise)
    return -float(line.deriv()(0.0)) if is_straight else None


def _unsteady(name: str) -> str:
    return (
        f"In '{name}' the temperature falls as time goes on, but not steadily. Is it the log of one run? Then give "
        "the whole log as history= (--history). If the rows are separate holds, give each its own 'dataset'."
    )


def _check_cooling_rate(name: str, T: np.ndarray, time: np.ndarray, stated: float, trusted: bool) -> None:
    rate = _steady_rate(T, time)
    if rate is None and not trusted:
        raise NucregError(_unsteady(name))
    if rate is None:
        warn(_unsteady(name))
    elif abs(rate / stated - 1) > 0.2:
        warn(f"The times of '{name}' show cooling at {60 * rate:.3g} K/min, but the stated {60 * stated:.3g} is used.")


def _cooling_rate_of_log(name: str, T: np.ndarray, time: np.ndarray) -> float:
    rate = _steady_rate(T, time)
    if rate is None:
        raise NucregError(_unsteady(name))
    warn(
        f"In '{name}' the temperature falls steadily as time goes on, so it is taken as one ramp of {60 * rate:.4g} "
        "K/min. To confirm that, give cooling_rate= (--cooling-rate). Separate holds each need their own 'dataset'."
    )
    return rate


def _held_after_a_ramp(name: str, members: np.ndarray, T: np.ndarray, time: np.ndarray, cooling: np.ndarray) -> list:
    """The rows in which time goes on at one temperature."""
    groups = [np.arange(len(members))] if np.ptp(T[members]) <= HOLD_DRIFT / 2 else alike([T[members]])
    holds = [members[group] for group in groups]
    holds = [
        rows for rows in holds if np.ptp(time[rows]) > 0 and np.ptp(time[rows]) * cooling[rows].max() > HOLD_DRIFT / 2
    ]
    if any(time[rows].min() > 0 for rows in holds):
        warn(
            f"In '{name}' time goes on at one temperature, so it is taken as a hold that began at time 0 with all "
            "drops liquid, and the cooling rate is not used. If some froze on the way there, give history= (--history)."
        )
    return [row for rows in holds for row in rows]


def _on_the_clock(name: str, history: History, T: np.ndarray, time: np.ndarray) -> np.ndarray:
    """Rows without a time get that at which the history first reaches their temperature."""
    clock, logged = history.time, history.inputs["T"]
    if np.isfinite(time).all():
        if time.min() < clock[0] or time.max() > clock[-1]:
            raise NucregError(
                f"The times of '{name}' run from {time.min():g} to {time.max():g} s, and its history only from "
                f"{clock[0]:g} to {clock[-1]:g} s. Both must be on one clock."
            )
        _refuse_thaws(name, logged[clock <= time.max()])
        return time
    if T.min() < logged.min():
        raise NucregError(f"'{name}' has a row at {T.min():g} K, and its history only reaches {logged.min():g} K.")
    coldest = np.argmin(logged)
    end = np.flatnonzero(logged == logged[coldest])[-1] + 1
    first = _first_reached(clock, logged, T)
    last = -_first_reached(-clock[:end][::-1], -logged[:end][::-1], -T)
    if np.mean(last - first) > 0.1 * np.ptp(first) + 1e-9 * np.ptp(clock):
        raise NucregError(
            f"The history of '{name}' stays at, or comes back to, the temperatures of its rows, so they do not tell "
            "when the drops froze. Add a column with the time of each row."
        )
    return first


def _refuse_thaws(name: str, logged: np.ndarray) -> None:
    melting = shared_catalogue().vocabulary.constants["T_m"].value
    if (logged[np.minimum.accumulate(logged) < melting - _SUPERCOOLED] > melting).any():
        raise NucregError(
            f"The history of '{name}' thaws the drops before its last row. Make each cycle a data set of its own, with "
            "its own part of the history."
        )


def _first_reached(clock: np.ndarray, logged: np.ndarray, T: np.ndarray) -> np.ndarray:
    after = np.searchsorted(-np.minimum.accumulate(logged), -T).clip(0, len(clock) - 1)
    before = np.maximum(after - 1, 0)
    fall = logged[before] - logged[after]
    share = np.divide(logged[before] - T, fall, out=np.zeros(len(T)), where=fall > 0).clip(0, 1)
    return clock[before] + share * (clock[after] - clock[before])
