from tui.kit.actions import Action

ACTIONS: list[Action] = []


def greeting(desk: object) -> str:
    return ""


def start_import(page: object, folder: object) -> None:
    pass
