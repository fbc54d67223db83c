"""Fixtures for the tests that run the program. DENSESHOP names the one to test."""

import pytest
from program import Program


@pytest.fixture
def denseshop(tmp_path):
    """The program, working in an empty folder."""
    return Program(tmp_path)
