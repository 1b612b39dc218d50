from seiscalc._book.algebra import R, d, sigma, vanishes, x, y, z


def test_it_tells_a_harmonic_field_from_another():
    def laplacian(field):
        return sum(d(d(field, axis), axis) for axis in (x, y, z))

    assert vanishes(laplacian(sigma * x / (R * (R - z))))
    assert not vanishes(laplacian(sigma * x / (R - z) ** 3))


def test_it_tells_the_surface_from_the_depth():
    assert vanishes(1 / R - 1 / (R - z), on_surface=True)
    assert not vanishes(1 / R - 1 / (R - z))
