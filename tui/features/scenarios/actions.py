"""The ways to the saved scenarios."""

from tui.kit.actions import Action
from tui.kit.term_page import opens
from tui.later import later

ACTIONS = [
    Action("Scenarios: save, switch, copy, compare", opens("tui.features.scenarios.page:Scenarios"), "c"),
    Action("Save the what-ifs as a scenario", later("tui.features.scenarios.page:save_what_ifs")),
]
