from tui.kit.actions import Action

ACTIONS: list[Action] = []
