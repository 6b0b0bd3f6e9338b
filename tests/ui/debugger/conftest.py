import pytest


@pytest.fixture
def debugger(app):
    return app.window.features.debugger
