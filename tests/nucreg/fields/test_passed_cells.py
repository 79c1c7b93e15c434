import json

import pandas
import xarray as xr

from nucreg import evaluate_file

LABELS = 'study,station,T [K],frozen fraction\n"# 1",01001,236,0.2\nRun #3,03005,235,0.7\n'


def test_text_stays_text_in_every_form(m, write, tmp_path):
    path = write("labels.csv", LABELS)
    for ending in ("csv", "json", "nc"):
        evaluate_file(m, path, output=tmp_path / f"out.{ending}")
    for table in (
        evaluate_file(m, path),
        pandas.read_csv(tmp_path / "out.csv", comment="#", dtype={"station": str}),
        pandas.DataFrame(json.loads((tmp_path / "out.json").read_text())["rows"]),
        xr.load_dataset(tmp_path / "out.nc").to_dataframe(),
    ):
        assert table[["study", "station"]].values.tolist() == [["# 1", "01001"], ["Run #3", "03005"]]
