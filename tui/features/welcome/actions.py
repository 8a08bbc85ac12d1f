"""The way to another term."""

from tui.kit.actions import Action
from tui.later import later

ACTIONS = [Action("Open another term", later("tui.features.welcome.page:open_another_term"), help="recent, demo, new")]
