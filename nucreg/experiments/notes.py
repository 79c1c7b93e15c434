"""What measurements were taken for, in one sentence for each data set, with the option that says otherwise."""

from __future__ import annotations

import numpy as np

from nucreg.errors import counted
from nucreg.experiments.counted_drops import CountedDrops
from nucreg.experiments.frames import are_stated_as, rows_option
from nucreg.experiments.kinds import Medians
from nucreg.experiments.measurements import Measurements
from nucreg.experiments.samples import Sample, SingleDrops

_MOST_NOTES = 8  # a compilation may have dozens of data sets


def what_was_decided(data: Measurements) -> list[str]:
    """Return the notes on how these rows were read. Rates and tensions leave nothing to decide."""
    if isinstance(data, Medians) and data.fraction_is_assumed:
        return [
            "Each freezing temperature is taken for the median of many drops; "
            f"if each is one drop, give {rows_option('drops')}."
        ]
    if not isinstance(data, CountedDrops):
        return []
    by_dataset: dict[str, list[Sample]] = {}
    for sample in data.samples:
        by_dataset.setdefault(sample.dataset, []).append(sample)
    notes = [_taken_for(samples) for samples in by_dataset.values()]
    notes += [_rounding(sample) for sample in data.samples if sample.resolution]
    if len(notes) > _MOST_NOTES:
        return [*notes[:_MOST_NOTES], f"{len(notes) - _MOST_NOTES} more notes of this kind are left out."]
    return notes


def _taken_for(samples: list[Sample]) -> str:
    first = samples[0]
    drops = sum(each.frozen.sum() + each.censored.sum() for each in samples)
    are_single = all(isinstance(each, SingleDrops) for each in samples)
    if are_single:
        what = f"{drops:,.0f} single drops"
    elif len(samples) == 1:
        what = f"{drops:,.0f} drops, counted {counted(len(first.rows), 'time')}"
    else:
        what = f"{drops:,.0f} drops in {len(samples):,} separate runs"
    sentence = f"'{first.dataset}' is taken as {what}, {_timing(samples)}"
    if are_stated_as(first.data.frame, "drops", "cumulative", "medians")[first.rows[0]]:
        return f"{sentence}."
    if are_single and np.isfinite(first.fraction[0]):
        return f"{sentence}; if the rows are counts on a schedule, give {rows_option('cumulative')}."
    if are_single and first.is_cooled:
        return f"{sentence}; if each row is the median of a run, give {rows_option('medians')}."
    if are_single:
        return f"{sentence}; if the rows are bins, give {rows_option('histogram')}."
    if np.isnan(first.data.column("n_frozen")[first.rows]).all():  # fractions cannot be read as a histogram
        return f"{sentence}."
    return f"{sentence}; if the counts are not cumulative, give {rows_option('histogram')}."


def _timing(samples: list[Sample]) -> str:
    if all(each.is_cooled for each in samples):
        return f"cooled at {_span(60 * np.concatenate([each.cooling_rate for each in samples]), '.3g')} K/min"
    if all(each.is_held for each in samples):
        return f"held at {_span(np.concatenate([each.T for each in samples]), '.5g')} K"
    if all(each.history is not None for each in samples):
        return "along the logged temperature"
    return "some cooled and some held"


def _span(values: np.ndarray, form: str) -> str:
    low, high = format(values.min(), form), format(values.max(), form)
    return low if low == high else f"{low} to {high}"


def _rounding(sample: Sample) -> str:
    reach_beyond_their_values = (sample.until > sample.data.moments[sample.rows]).any()
    way = "to the nearest" if reach_beyond_their_values else "up to the next"
    unit = "K" if sample.is_cooled else "s"
    return f"The values of '{sample.dataset}' are taken as rounded {way} {sample.resolution:.3g} {unit}."
