from PySide6.QtWidgets import QApplication


def come_to_rest(app, player):
    app.wait(lambda: not player.busy and not player.playing)
    QApplication.processEvents()


def letters_shown(canvas):
    """The names in the boxes on the screen, a power counting once."""
    scene = canvas.scene()
    return "".join(scene.picture.system.alphabet[box.letter] for box, _ in scene.boxes() if box.letter is not None)
