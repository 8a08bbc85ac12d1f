"""Whichever engine runs, python-mip holds the model and CBC gives the plan."""

import highspy
import mip
import pytest

from benchmarks.terms import generate
from core.model.building import build_problem
from core.scenario.replay import replay
from core.solver import in_parts
from core.solver.solve import model_text, solve
from core.solver.tuned import clp, handover, search
from tests.searching import searched
from tests.terms import change, situation
from tests.tiny import tiny_situation

OBJECTIVES = ("balanced", "minimal", "practical")
ART = {
    "sections": "id,course,meets,instructor\nA,ART 1,M 9:00-9:50,Zoë Oak\nB,ART 1,T 9:00-9:50,Bob",
    "faculty": "name,min_load,max_load\nZoë Oak,0,1\nBob,0,1",
}


@pytest.fixture
def statuses(monkeypatch):
    """How each run of a `mip.Model` ended."""
    found = []
    optimize = mip.Model.optimize

    def noting(model, **options):
        found.append(optimize(model, **options))
        return found[-1]

    monkeypatch.setattr(mip.Model, "optimize", noting)
    return found


@pytest.mark.parametrize("objective", OBJECTIVES)
def test_every_solve_ends_with_cbcs_verdict(statuses, objective):
    verdicts = set()
    for seed in range(20):
        statuses.clear()
        plan = searched(tiny_situation(seed, 8, 4).solved_with(objective))
        assert (statuses[-1] == mip.OptimizationStatus.OPTIMAL) == bool(plan), seed
        verdicts.add(bool(plan))
    assert True in verdicts


def test_the_plan_that_is_shown_is_cbcs_and_not_its_start(monkeypatch):
    """Either newcomer would do. CBC is denied the one in its start, and the plan follows CBC."""
    case = situation(
        change("leave", instructor="Ann"),
        sections="id,course,meets,instructor\nA,ART 1,M 9:00-9:50,Ann",
        faculty="name,min_load,max_load\nAnn,0,1\nBob,0,1\nCy,0,1",
    )
    usual = searched(case).assignment

    def without_the_start(matrix, cost, deadline, start=None, **options):
        other = matrix.with_sum(start, 0, start.sum() - 1)
        return handover.cheapest(other, cost, deadline, **options)

    monkeypatch.setattr("core.solver.tuned.settling.cheapest", without_the_start)
    assert {usual["A"], searched(case).assignment["A"]} == {("Bob",), ("Cy",)}


def test_without_the_linear_solvers_functions_the_plain_engine_answers(monkeypatch, statuses):
    monkeypatch.setitem(clp.SIGNATURES, "Clp_gone", (None, []))
    monkeypatch.setattr(clp, "library", clp.library.__wrapped__)
    assert clp.library() is None
    problem = build_problem(situation(**ART))
    found = search.search(lambda news: None, problem, "balanced", 60)
    assert (found.finished, problem.assignment(found.takers)) == (True, {"A": ("Zoë Oak",), "B": ("Bob",)})
    assert statuses


@pytest.mark.parametrize("objective", OBJECTIVES)
def test_both_engines_agree(objective):
    case = replay(*generate(15, "credits", 1)).solved_with(objective)
    tuned, plain = solve(case), solve(case, engine="plain")
    assert tuned.status == plain.status == "optimal"
    assert tuned.plan.measures.rank(objective) == plain.plan.measures.rank(objective)


@pytest.mark.parametrize("engine", ["tuned", "plain"])
def test_a_model_with_rows_and_no_variables_has_no_plan(engine):
    case = situation(change("leave", instructor="Zoë Oak"), change("leave", instructor="Bob"), **ART)
    assert solve(case, engine=engine).status == "infeasible"


@pytest.mark.parametrize("engine", ["tuned", "plain"])
def test_a_model_in_which_every_row_is_empty_has_a_plan(engine):
    case = situation(change("cancel", section="A"), change("cancel", section="B"), **ART)
    assert solve(case, engine=engine).status == "optimal"


def test_the_written_model_names_people_and_sections():
    text = model_text(situation(**ART))
    assert "takes(Zoe_Oak,A)" in text
    assert "staffed(B)" in text


@pytest.mark.parametrize(
    ("objective", "measure"), [("balanced", "score"), ("minimal", "swap_penalty"), ("practical", "cost")]
)
def test_another_solver_reads_the_written_model_and_reports_the_same_measure(tmp_path, objective, measure):
    compared = 0
    for seed in range(10):
        case = tiny_situation(seed, 8, 5).solved_with(objective)
        file = tmp_path / "model.lp"
        file.write_text(model_text(case))
        highs = highspy.Highs()
        highs.setOptionValue("output_flag", False)
        highs.setOptionValue("mip_rel_gap", 0)
        highs.readModel(str(file))
        highs.run()

        plan = solve(case).plan
        if plan:
            assert highs.getObjectiveValue() == pytest.approx(getattr(plan.measures, measure), abs=1e-5), seed
            compared += 1
        else:
            assert highs.getModelStatus() == highspy.HighsModelStatus.kInfeasible, seed
    assert compared


def departments(*changes):
    sections = ["id,course,meets,instructor"]
    faculty = ["name,min_load,max_load"]
    for subject in ("ART", "BIO", "GEO"):
        for number, (name, day) in enumerate([("Ann", "M"), ("Ann", "T"), ("Bob", "W"), ("Cy", "M")]):
            sections.append(f"{subject}{number},{subject} 10{number % 2},{day} 9:00-9:50,{name} {subject}")
        faculty += [f"Ann {subject},2,2", f"Bob {subject},0,2", f"Cy {subject},0,2"]
    qualifications = ["instructor,course"]
    for line in faculty[1:]:
        name = line.partition(",")[0]
        qualifications += [f"{name},{name[-3:]} 100", f"{name},{name[-3:]} 101"]
    files = {"sections": sections, "faculty": faculty, "qualifications": qualifications}
    return situation(*changes, **{name: "\n".join(lines) for name, lines in files.items()})


@pytest.mark.parametrize("objective", OBJECTIVES)
@pytest.mark.parametrize("leavers", [["Ann BIO"], ["Ann GEO", "Cy GEO"]])
def test_unrelated_departments_are_solved_apart_with_the_same_result(monkeypatch, objective, leavers):
    changes = [change("cancel", section="ART0"), *(change("leave", instructor=name) for name in leavers)]
    case = departments(*changes).solved_with(objective)
    together = solve(case)
    monkeypatch.setattr(in_parts, "LEAST_PEOPLE", 2)
    assert len(in_parts.pieces_of(case)) == 3
    apart = solve(case)
    assert apart.status == together.status
    assert (apart.plan and apart.plan.measures) == (together.plan and together.plan.measures)
    assert apart.plan is None or apart.plan.situation is case
