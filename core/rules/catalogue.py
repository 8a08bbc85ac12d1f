"""Every rule, by name."""

from core.rules.limits import LIMITS
from core.rules.people import RULES_OF_PEOPLE
from core.rules.rule import Rule, StandingRule
from core.rules.sections import RULES_OF_SECTIONS

_ALL = (*RULES_OF_SECTIONS, *RULES_OF_PEOPLE, *LIMITS)
RULES: dict[str, Rule] = {rule.name: rule for rule in _ALL}
STANDING_RULES = tuple(rule for rule in _ALL if isinstance(rule, StandingRule))
