import pytest

from core.files.lookalikes import lookalikes


@pytest.mark.parametrize(
    "name", ["Qualifications.CSV", "qualification.csv", "qualifications.xlsx", "qualifications.csv.txt"]
)
def test_a_misnamed_file_is_found(tmp_path, name):
    for each in (name, "qualifications-old.csv", "notes.txt"):
        (tmp_path / each).touch()
    assert [fault.file for fault in lookalikes(tmp_path, ["qualifications.csv"])] == [name]
