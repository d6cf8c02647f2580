"""The pytest fixtures of the window's tests."""
import pytest

from window_driver import Window, x_server


@pytest.fixture(scope="module", name="display")
def display_fixture():
    with x_server() as name:
        yield name


@pytest.fixture(name="start")
def start_fixture(display, lcmqa):
    """Opens the window on the database of the `lcmqa` fixture."""
    windows = []

    def start(*args, **options):
        windows.append(Window(display, lcmqa.folder, *args, **options))
        windows[-1].focus()
        return windows[-1]

    yield start
    for window in windows:
        window.close()
