"""What a command printed as JSON."""

import json


def rows(outcome):
    assert outcome.status == 0, outcome.err
    return json.loads(outcome.out)["rows"]


def column(outcome, name):
    return [row[name] for row in rows(outcome)]
