def test_show_gives_the_formula_range_attestation_and_errata(cli):
    out = cli("show sigma_iw/pruppacher_klett_1997").out
    assert all(text in out for text in ("28 + 0.25*tc", "229.15 K", "as quoted", "printed last term"))
    assert "└─" in cli("explain koop_murray_2016").out and "@article" in cli("cite koop_murray_2016").out
