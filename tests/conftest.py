import json
from pathlib import Path

import matplotlib
import numpy as np
import pytest

matplotlib.use("Agg")


@pytest.fixture(scope="session")
def reference_cases():
    """Give ``(values, options, expected)`` for each peer result of a method with these options."""
    path = Path(__file__).parent / "data" / "r_reference.json"
    reference = json.loads(path.read_text(encoding="utf-8"))

    def cases(method, **options):
        found = [
            (np.array(reference["series"][case["series"]], float), case["options"], case["values"])
            for case in reference["cases"]
            if case["method"] == method and options.items() <= case["options"].items()
        ]
        assert found, f"no reference case for {method} with {options}"
        return found

    return cases
