import pytest


@pytest.fixture
def player(app):
    """The main window's player, at full speed."""
    controls = app.window.features.teaching.controls
    controls.change_speed(100)
    return controls.player
