"""Solve a model with HiGHS, or with python-mip's CBC as it comes: one solve for each priority, started from the last.

A model has `upper` (a bound for each variable), `rows` of (terms, low, high), `stages()` and `plan(values)`.
"""

from math import gcd, inf
from time import monotonic

from benchmarks.sparse import Model
from core.model.building import build_problem
from core.model.objective import ranked
from core.model.rules import lawful
from core.plan.plan import Plan, Result


class OwnModel:
    """restaff's own rows with no tuning. The independent sparse model has no prices, so `practical` uses this."""

    def __init__(self, situation):
        self.situation = situation
        self.problem = build_problem(situation)
        self.program = lawful(self.problem)
        self.priorities = ranked(self.program, situation.after.settings.objective)
        self.upper = self.program.upper
        self.rows = [_in_smallest_numbers(row) for row in self.program.rows]

    def stages(self):
        return [priority.terms for priority in self.priorities]

    def plan(self, values):
        return Plan(self.situation, self.problem.assignment(self.program.takers(values)))


def _in_smallest_numbers(row):
    divisor = gcd(*row.terms.values()) or 1
    return {at: each // divisor for at, each in row.terms.items()}, row.low / divisor, row.high / divisor


class Highs:
    def __init__(self, upper):
        import highspy

        self.library = highspy
        self.highs = highspy.Highs()
        self.highs.setOptionValue("output_flag", False)
        self.highs.setOptionValue("mip_rel_gap", 0.0)
        self.size = len(upper)
        self.every = list(range(self.size))
        self.highs.addVars(self.size, [0] * self.size, upper)
        self.highs.changeColsIntegrality(self.size, self.every, [highspy.HighsVarType.kInteger] * self.size)

    def add_rows(self, rows):
        starts, columns, values = [], [], []
        for terms, _, _ in rows:
            starts.append(len(columns))
            columns += terms
            values += terms.values()
        lows = [low for _, low, _ in rows]
        highs = [high for _, _, high in rows]
        self.highs.addRows(len(rows), lows, highs, len(columns), starts, columns, values)

    def minimise(self, cost, start, seconds):
        """The status, and the values of the best solution found, if any."""
        highs = self.highs
        highs.changeColsCost(self.size, self.every, [cost.get(at, 0) for at in self.every])
        if start:
            highs.setSolution(self.size, self.every, start)
        highs.setOptionValue("time_limit", seconds)
        highs.run()
        values = None
        if highs.getInfo().primal_solution_status == self.library.kSolutionStatusFeasible:
            values = [round(each) for each in highs.getSolution().col_value]
        known = self.library.HighsModelStatus
        return {known.kOptimal: "optimal", known.kInfeasible: "infeasible"}.get(highs.getModelStatus()), values


class Cbc:
    def __init__(self, upper):
        import mip

        self.mip = mip
        self.model = mip.Model(solver_name=mip.CBC)
        self.model.verbose = 0
        self.model.max_mip_gap = 0
        self.variables = [self.model.add_var(ub=most, var_type=mip.INTEGER) for most in upper]

    def _sum(self, terms):
        return self.mip.LinExpr([self.variables[at] for at in terms], list(terms.values()))

    def add_rows(self, rows):
        for terms, low, high in rows:
            if low == high:
                self.model.add_constr(self._sum(terms) == low)
                continue
            if low > -inf:
                self.model.add_constr(self._sum(terms) >= low)
            if high < inf:
                self.model.add_constr(self._sum(terms) <= high)

    def minimise(self, cost, start, seconds):
        """The status, and the values of the best solution found, if any."""
        self.model.objective = self._sum(cost)
        if start:
            self.model.start = list(zip(self.variables, start, strict=True))
        status = self.model.optimize(max_seconds=seconds)
        known = self.mip.OptimizationStatus
        values = None
        if status in (known.OPTIMAL, known.FEASIBLE):
            values = [round(variable.x) for variable in self.variables]
        return {known.OPTIMAL: "optimal", known.INFEASIBLE: "infeasible"}.get(status), values


def solve_with(peer, situation, seconds=60.0, on_plan=lambda plan: None):
    """The best plan, as a Result like restaff's own."""
    started = monotonic()
    model = OwnModel(situation) if situation.is_practical else Model(situation)
    solver = peer(model.upper or [0])
    solver.add_rows(model.rows)
    stages = [stage for stage in model.stages() if any(stage.values())]
    status, values = None, None
    for stage in stages or [{}]:
        unit = gcd(*stage.values()) or 1
        cost = {at: each // unit for at, each in stage.items() if each}
        status, found = solver.minimise(cost, values, max(started + seconds - monotonic(), 0.01))
        if found:
            values = found
            on_plan(model.plan(values))
        if status != "optimal":
            break
        solver.add_rows([(cost, -inf, sum(values[at] * each for at, each in cost.items()))])
    objective = situation.after.settings.objective
    if values is None:
        return Result(status or "timeout", situation, objective, None, monotonic() - started)
    if status != "optimal":
        status = "feasible"
    return Result(status, situation, objective, model.plan(values), monotonic() - started)
