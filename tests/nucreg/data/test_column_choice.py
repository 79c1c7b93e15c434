def test_only_choices_are_shown(saved, streamed):
    assert streamed(saved("T [K],p [hPa]\n210,200\n"))[0].account.choices == []
    (choice,) = streamed(saved("T [K],SAT [K]\n210,200\n"))[0].account.choices
    assert choice.endswith("T is the column 'T' (in K), and not 'SAT [K]'.")
