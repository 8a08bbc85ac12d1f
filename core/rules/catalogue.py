"""Every rule, by name."""

from core.rules import people, sections
from core.rules.limits import LIMITS
from core.rules.rule import Rule, StandingRule

_ALL = (
    sections.STAFFED,
    sections.CO_TEACHING,
    sections.ASSIGN,
    sections.FORBID,
    sections.LOCK,
    sections.LINK,
    sections.AWAY,
    sections.QUALIFIED,
    sections.AVAILABLE,
    people.MIN_LOAD,
    people.MAX_LOAD,
    people.OVERLAP,
    people.CONFLICT,
    people.ONE_SWAP_PER_COURSE,
    *LIMITS,
)
RULES: dict[str, Rule] = {rule.name: rule for rule in _ALL}
STANDING_RULES = tuple(rule for rule in _ALL if isinstance(rule, StandingRule))
