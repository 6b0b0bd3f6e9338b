import pytest


@pytest.fixture
def plots(app):
    """Opens a tab of the Plots panel, and gives its page."""

    def turn_to(title):
        dock = app.window.features.analysis.plots_dock
        if not dock.showing:
            app.choose("View/Plots")
        panel = dock.panel.content
        panel.tabs.setCurrentIndex([panel.tabs.tabText(k) for k in range(panel.tabs.count())].index(title))
        app.settle()
        return panel.page

    return turn_to
