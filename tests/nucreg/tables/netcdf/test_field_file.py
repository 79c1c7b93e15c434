from nucreg.tables.netcdf.field_file import Variable, open_field_file


def test_numeric_variables_are_described_in_plain_values_that_outlive_the_file(field):
    path = field(
        {
            "met/ta": ("z", [236.0], {"Units": "K", "standard_name": "air_temperature"}),
            "rh": ("z", [1], {"units": "fraction", "description": "Humidity"}),
            "bare": ("", 1.0, {}),
            "station": ("z", ["A"], {}),
        }
    )
    with open_field_file(path) as file:
        variables = file.variables
    of_temperature = {"units": "K", "standard_name": "air_temperature"}
    assert variables == {
        "met/ta": Variable("met/ta", ("z",), "K", "air_temperature", "air_temperature", of_temperature, {}),
        "rh": Variable("rh", ("z",), "1", "Humidity", "", {"units": "fraction", "description": "Humidity"}, {}),
        "bare": Variable("bare", (), None, "", "", {}, {}),
    }
    assert (variables["met/ta"].group, variables["met/ta"].name) == ("met", "ta")
