"""A small department with a plan that has one of everything, made without the solver."""

from core.plan.plan import Plan
from core.publish.emails.drafts import write_drafts
from core.scenario.replay import replay_strictly
from tests.terms import change, write_term

DEPARTMENT = {
    "sections": """
        id,course,meets,instructor,share,first_day,last_day,room,crn,budget
        ART2-A,ART 2,TR 9:00-10:15,Zoë Öberg,,,,Studio,103,k3
        ART1-A,ART 1,MWF 9:00-9:50,Ann Ash,,,,Hall 1,101,k1
        ART1-B,ART 1,MW 11:00-11:50; F 14:00-15:00,"Birch, Ben",,,,Hall 2,102,k2
        ART2-B,ART 2,,Lee Larch,,,,,104,k4
        ART3-A,ART 3,T 14:00-16:00,Ann Ash; Zoë Öberg,60; 40,2027-01-11,2027-03-05,Studio,105,k5
        ART1-C,ART 1,TR 11:00-12:15,Una Upas,,,,Hall 1,106,k6
        """,
    "faculty": """
        name,min_load,max_load,email,swap_penalty,office
        Ann Ash,1,2,ann@example.edu,7.25,1a
        "Birch, Ben",0,2,,1,1b
        Zoë Öberg,1,2.5,zoe@example.edu,1,1c
        Lee Larch,1,1,lee@example.edu,1,1d
        Una Upas,1,1,una@example.edu,1,1e
        """,
    "courses": "course,title\nART 1,Drawing\nART 2,Painting\n",
    "term": """
        format = 1
        name = "Art, Spring 2027"

        [email]
        sender = "Pat Pine <pat@example.edu>"
        chair = "Una Upas"
        """,
}
CHANGES = (
    change("cancel", section="ART1-A"),
    change("leave", instructor="Lee Larch", note="surgery"),
    change("move", section="ART3-A", meets="R 14:00-16:00"),
    change("hire", instructor="Nia Nettle", max_load=1, email="nia@example.edu"),
    change("add", section="ART2-C", course="ART 2", meets="MW 18:00-19:15"),
)
TAKERS = {"ART1-B": ("Ann Ash",), "ART2-B": ("Zoë Öberg",), "ART2-C": ("Nia Nettle",)}
ODD_NAMES = [
    "Ann\nBcc: spy@example.edu",
    "=cmd()",
    "<script>alert(1)</script>",
    "{{ 7 * 7 }}",
    "../../up",
    "[/b] *a* | `b` \x1b[31m",
    "=?utf-8?q?x=0ABcc:_y?=",
    "<r>rich</r>",
    'Müller-Lüdenscheidt y Fernández de Córdoba, José María "Pepe" Ñúñez Ångström',
    "王小明 שלום",
]


def plan_for(term, *changes, takers=None):
    situation = replay_strictly(term.records, changes)
    return Plan(situation, situation.after.schedule | (takers or {}))


def department(folder):
    """The term, written to the folder, and its plan."""
    term = write_term(folder, **DEPARTMENT)
    return term, plan_for(term, *CHANGES, takers=TAKERS)


def odd_department(folder, name):
    """The name is also a room and a title. Its bearer takes Bo's section."""
    cell = '"' + name.replace('"', '""') + '"'
    term = write_term(
        folder,
        sections=f"id,course,meets,instructor,room\nS1,C,M 9:00-10:00,Bo,{cell}\n",
        faculty=f"name,min_load,max_load,email\nBo,0,1,bo@example.edu\n{cell},0,1,odd@example.edu\n",
        courses=f"course,title\nC,{cell}\n",
    )
    return term, plan_for(term, change("leave", instructor="Bo"), takers={"S1": (name,)})


def drafts_by_name(term, plan, tone="ask", replies=()):
    return {draft.person: draft for draft in write_drafts(term, plan, tone, replies)}
