from solver.steel.en1990 import displacements


def test_sway_to_either_side():
    check = displacements.sway(-15, 12)
    assert (check.rule.key, check.utilisation, check.holds) == ("sway", 1.25, False)
    assert check.steps == {displacements.U: -15, displacements.U_LIMIT: 12}


def test_deflection():
    check = displacements.deflection(18, 24)
    assert (check.rule.key, check.utilisation, check.holds) == ("deflection", 0.75, True)
    assert check.steps == {displacements.W: 18, displacements.W_LIMIT: 24}
