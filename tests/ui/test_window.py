from PySide6.QtCore import Qt

from pd0l_gui.analysis.spots import Spot


def test_the_picture_follows_typing(app):
    app.open("a -> ab\nb -> a\n")
    assert app.rows()[:4] == ["a", "b", "a", "a b"]
    app.retype("b -> a", "b -> ba")
    assert app.rows()[:4] == ["a", "b", "b a", "b a a b"]


def test_a_click_unfolds_a_power(app):
    app.choose("Examples/Definition 4.3")
    assert app.rows()[3] == "X a^3 b X z _^208 l r X e"
    app.click(3, 209)
    assert app.rows()[3] == "X a a a b X z _^208 l r X e"
    assert app.session.selection == Spot(3, 209)
    app.press(Qt.Key.Key_Backspace)
    assert app.rows()[3] == "X a^3 b X z _^208 l r X e"
