def test_only_choices_are_shown(saved, streamed):
    assert streamed(saved("T [K],p [hPa]\n210,200\n"))[0].account.choices == []
    (choice,) = streamed(saved("T [K],SAT [K]\n210,200\n"))[0].account.choices
    assert choice.endswith("T is the column 'T' (in K), and not 'SAT [K]'.")


def test_a_column_that_is_named_goes_before_one_with_a_like_header(saved, streamed):
    path = saved("Pressure,Temperature,SampleTemperature\n300,-37.15,20\n")
    assert streamed(path, columns="Temperature=T [degC]")[2]["T"].tolist() == [236]
    assert streamed(path, columns="SampleTemperature=T [degC]")[2]["T"].tolist() == [293.15]
