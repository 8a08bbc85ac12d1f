"""A header as plain words, so that `MtgStart2`, `MEETING_BEGIN` and `Meeting start` are the same."""

import re
import unicodedata
from functools import lru_cache

from rapidfuzz import fuzz, process

from core.importer.codes import tidy
from core.times.days import parse_days
from core.times.week import DAY_NAMES

_SHORT_FORMS = {
    "actual": "act",
    "current": "cur curr",
    "available": "avail avl",
    "building": "bldg bld",
    "cancelled": "cancel canceled cancellation cncld cncl canc cxl",
    "capacity": "cap",
    "catalog": "ctlg cat catalogue catlg",
    "class": "cls",
    "component": "cmp comp",
    "course": "crse crs cse",
    "credit": "cr cred crd",
    "crosslist": "xl xlist xlst crosslisting crosslisted crosslistings xlisted",
    "date": "dt dte",
    "department": "dept dpt",
    "description": "desc descr",
    "end": "ending stop finish until to",
    "enrolled": "enrollment enrolment enroll enrol enrl enr enrld enrlmt",
    "facility": "facil",
    "hour": "hr hrs",
    "instructor": "instr inst teacher professor prof lecturer faculty",
    "maximum": "max",
    "meeting": "mtg meet meets",
    "method": "mthd meth",
    "minimum": "min low",
    "number": "# no nbr num numb nr",
    "pattern": "pat ptrn patt",
    "percent": "% pct percentage",
    "room": "rm",
    "schedule": "sched schd",
    "section": "sect sec sctn",
    "sequence": "seq",
    "start": "begin beg starting beginning from",
    "status": "stat sts ssts",
    "subject": "subj",
    "term": "trm",
    "time": "tim tm",
    "total": "tot",
    "waitlist": "wl wait",
    "year": "yr",
}
_OTHER_LANGUAGES = {
    "course": "kurs kurskod cours curso corso vakcode modul",
    "credit": "creditos crediti cfu sws studiepunten",
    "day": "tag wochentag jour jours dia dias giorno dag veckodag",
    "end": "ende bis fin fine eindtijd sluttid",
    "group": "gruppe groupe grupo gruppo groep grupp grp",
    "instructor": "dozent dozentin dozenten lehrperson lehrende enseignant enseignants profesor docente docent larare",
    "room": "raum salle aula sala zaal lokal",
    "start": "beginn von debut inicio inizio begintijd starttid",
    "time": "zeit uhrzeit horaire horario orario hora tijd tid",
    "title": "titel titre titulo intitule vaknaam kursnamn",
}
_FILLER = (
    "code cd cde all of the and s primary prim secondary second 2nd co additional other display ind flag flg fld "
    "ssbsect ssrmeet ssr stnd standard csm"
)
_WHOLE_WORDS = (
    "academic address area assigned call campus classroom combined comment count custom day "
    "delivery discipline duration email emp employee exam fac factor family final first full given index info "
    "information initial last length limit link listing load location long minute mode module name note overlapping "
    "part period person prefix quarter range reference reg registration remark responsibility role seat semester "
    "session share short slot staff surname synonym taught teaching title type unique unit week weekday when where "
    "who with workload"
)
_WORD_FOR = {short: word for word, shorts in _SHORT_FORMS.items() for short in shorts.split()}
_IN_ENGLISH = {foreign: word for word, others in _OTHER_LANGUAGES.items() for foreign in others.split()}
_FILLERS = set(_FILLER.split())
_KNOWN = {*_SHORT_FORMS, *_WORD_FOR, *_FILLERS, *_WHOLE_WORDS.split()}
_VOCABULARY = {word for word in _KNOWN if len(word) > 2}
_OFTEN_MISSPELLED = ("instructor", "professor", "department", "enrollment", "semester", "capacity", "building")
_NEARLY = 88
_DAY_HEADERS = {name.casefold() for name in DAY_NAMES}


@lru_cache(maxsize=4096)
def header_words(header: str) -> tuple[str, ...]:
    """`Mtg Start2` is (meeting, start): abbreviations spelled out, with no plurals, filler or numbering."""
    text = re.sub(r"(?<=[a-z])(?=[A-Z])", " ", tidy(header)[:100]).casefold()
    text = re.sub("[\u0300-\u036f]", "", unicodedata.normalize("NFKD", text))
    text = re.sub(r"#? ?\d+$|[ _][a-d]$", "", text)
    text = re.sub(r"\b(cross|x)[ _-]list", r"\1list", text)
    text = re.sub(r"\be[ _-]mail", "email", text)
    words = []
    for written in re.findall(r"2nd|[^\W\d_]+|[#%]", text):
        written = _IN_ENGLISH.get(written, written)
        for word in _parted(written) or [_respelled(written)]:
            if word not in _FILLERS:
                words.append(_spelled_out(word))
    return tuple(words)


def _spelled_out(word: str) -> str:
    word = _WORD_FOR.get(word, word)
    singular = re.sub(r"(?<=..[^su])s$", "", word)
    return _WORD_FOR.get(singular, singular)


@lru_cache(maxsize=4096)
def _parted(text: str) -> tuple[str, ...]:
    """`facultyload` as two words; nothing unless all its parts are known."""
    if text in _VOCABULARY or text.removesuffix("s") in _VOCABULARY:
        return (text,)
    for cut in range(len(text) - 3, 2, -1):
        if text[:cut] in _VOCABULARY and (rest := _parted(text[cut:])):
            return (text[:cut], *rest)
    return ()


def _respelled(word: str) -> str:
    """`instuctor` has lost a letter. `instruction` is another word."""
    if len(word) < 7 or word.startswith("instruction"):
        return word
    best = process.extractOne(word, _OFTEN_MISSPELLED, scorer=fuzz.ratio, score_cutoff=_NEARLY)
    return best[0] if best else word


@lru_cache(maxsize=4096)
def weekday_of(header: str) -> int | None:
    """The day that a header such as `Mon`, `R` or `TUESDAY_IND` names."""
    words = header_words(header)
    texts = [
        re.sub(r" \([A-Z]+\)$", "", header),
        "".join(word for word in words if word not in ("day", "meeting", "time")),
        " ".join(word for word in words if word in _DAY_HEADERS),
    ]
    for text in texts:
        try:
            days = parse_days(text, True)
        except ValueError:
            continue
        if len(days) == 1:
            return days[0]
    return None
