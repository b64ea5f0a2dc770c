"""Importing, the registry, and landing."""

import hashlib
import os
import shutil
import subprocess
import sys

import pytest
import yaml

from animarium.cli.import_files import _next_command
from animarium.demo.formats import taxes
from animarium.errors import UserError
from animarium.sources.landing import importing
from animarium.sources.landing.importing import import_files
from animarium.sources.readers.common.reader import raw_schemas
from animarium.sources.registry import registry
from importing.samples import LOOKUP, changed, register, sections, without
from support import Home


def stored(desk):
    paths = desk.workspace.fonti.rglob("*")
    return {path: path.read_bytes() for path in paths if path.is_file() and path.suffix != ".lock"}


def test_a_file_is_copied_unchanged_and_recorded(desk):
    path = desk.save("zone d'è.csv", without(LOOKUP, "PROCOM"))
    desk.take(path, comune="040012")
    document = yaml.safe_load(desk.workspace.registry.read_bytes())
    (entry,) = document["fonti"]["utente_zone"]["files"]
    assert document["formato"] == 1
    assert entry["sha256"] == hashlib.sha256(path.read_bytes()).hexdigest()
    assert entry["opzioni"] == {"comune": "040012"}
    assert (desk.workspace.fonti / entry["file"]).read_bytes() == path.read_bytes()


def test_importing_again_changes_nothing(desk):
    paths = [desk.save("a.csv", sections()), desk.save("b.csv", sections()[:2])]
    desk.take(*paths)
    before = stored(desk)
    assert [result.already for result in desk.take(*paths)] == [True, True]
    assert stored(desk) == before


def test_the_latest_import_comes_last_even_if_it_was_imported_before(desk):
    first, second = desk.save("a.csv", sections()), desk.save("b.csv", sections()[:2])
    for path in (first, second, first):
        desk.take(path)
    assert by_precedence(desk) == ["b.csv", "a.csv"]


def test_a_later_download_does_not_displace_an_import(desk):
    desk.take(desk.save("mine.csv", sections()))
    download = desk.save("fetched.csv", sections()[:2])
    import_files(desk.workspace, [download], origin={"url": "http://127.0.0.1/fetched.csv"})
    assert by_precedence(desk) == ["fetched.csv", "mine.csv"]


def by_precedence(desk):
    return [file.name for file in sorted(desk.land(), key=lambda file: file.sequence)]


def test_other_flags_correct_an_import_and_another_comune_adds_to_it(desk):
    path = desk.save("a.csv", [["SEZIONE", "zona", "rione"], [1, "wrong", "right"]])
    desk.take(path, comune="040012")
    desk.take(path, comune="040012", zone_column="rione")
    desk.take(path, comune="040013", zone_column="rione")
    desk.land()
    zones = sorted((row["comune"], row["zona"]) for row in desk.raw("zone_lookup"))
    assert zones == [("040012", "right"), ("040013", "right")]


def test_two_names_for_one_content_leave_one_copy(desk):
    desk.take(desk.save("a.csv", LOOKUP), desk.save("b.csv", LOOKUP))
    assert sorted(path.name for path in stored(desk)) == ["b.csv", "registro.yaml"]


def test_one_bad_file_or_a_full_disk_imports_nothing(desk, monkeypatch):
    desk.read(LOOKUP)
    before = stored(desk)
    good = desk.save("good.csv", sections())
    with pytest.raises(UserError, match=r"(?s)bad.csv.*negative.*Nothing was imported"):
        desk.take(good, desk.save("bad.csv", changed(sections(), 1, "P1", -1)))
    assert stored(desk) == before

    def no_space(*arguments):
        raise OSError(28, "No space left on device")

    monkeypatch.setattr(registry, "save", no_space)
    with pytest.raises(OSError, match="No space"):
        desk.take(good)
    assert stored(desk) == before


def test_a_file_that_changes_while_it_is_read_is_refused(desk, monkeypatch):
    parse = importing.parse

    def parse_then_edit(*arguments):
        parsed = parse(*arguments)
        desk.save("table.csv", LOOKUP[:2])
        return parsed

    monkeypatch.setattr(importing, "parse", parse_then_edit)
    with pytest.raises(UserError, match="changed while it was being read"):
        desk.read(LOOKUP)
    assert not stored(desk)


def test_a_second_process_waits_and_loses_no_entry(desk):
    command = [sys.executable, "-m", "animarium", "import", desk.save("late.csv", sections())]
    environment = {**os.environ, "ANIMARIUM_HOME": str(desk.workspace.root)}
    with registry.locked(desk.workspace):
        other = subprocess.Popen(command, env=environment, stderr=subprocess.PIPE, text=True)
        assert "Waiting for another process" in other.stderr.readline()
        desk.read(LOOKUP, "early.csv")
    other.communicate()
    assert [file.name for file in desk.land()] == ["early.csv", "late.csv"]


def test_every_raw_table_can_be_read_when_nothing_is_imported(desk):
    assert desk.land() == []
    filled = {table for table in raw_schemas() if desk.raw(table)}
    assert filled == {"packaged_ages", "packaged_comuni"}


def test_bologna_lands_only_when_it_is_asked_for(desk):
    counts, names = desk.land("037006")
    assert (counts.source_id, counts.embedded, counts.fictional) == (
        "bologna_conteggi",
        True,
        False,
    )
    assert (str(counts.reference_date), names.comuni) == ("2023-12-31", ("037006",))
    assert len(desk.raw("constraint_cells")) == 1160
    desk.land()
    assert desk.raw("constraint_cells") == []


def test_landing_a_second_time_reads_no_file_and_loads_no_parser(desk):
    desk.read(register())
    first = desk.land("037006")
    script = (
        "import sys, pathlib; from animarium.sources.landing import landing;"
        "landing.sha256_of = None;"
        "files = landing.land(landing.Workspace(pathlib.Path(sys.argv[1])), ['037006']);"
        "print(len(files), *sorted({'animarium.sources.readers.common.reader', 'shapely',"
        " 'pyogrio', 'numba', 'python_calamine'} & set(sys.modules)))"
    )
    done = Home(desk.folder).run(sys.executable, "-c", script, desk.workspace.root)
    assert done.stdout.split() == [str(len(first) + 2)], "with the two files of the packaged census"


def test_the_raw_tables_come_back_from_the_registry_alone(desk):
    desk.read(without(LOOKUP, "PROCOM"), comune="040012")
    files, rows = desk.land(), desk.raw("zone_lookup")
    shutil.rmtree(desk.workspace.warehouse)
    assert (desk.land(), desk.raw("zone_lookup")) == (files, rows)


def edit_in_disguise(path):
    stat = path.stat()
    path.write_bytes(path.read_bytes().replace(b",70,", b",71,"))
    os.utime(path, ns=(stat.st_atime_ns, stat.st_mtime_ns))


@pytest.mark.parametrize(
    ("spoil", "fault"), [(edit_in_disguise, "has changed"), (os.unlink, "is missing")]
)
def test_a_spoilt_copy_is_never_used_and_importing_mends_it(desk, spoil, fault):
    path = desk.save("a.csv", sections())
    (result,) = desk.take(path, year=2021)
    desk.land()
    spoil(desk.workspace.fonti / result.file.path)
    (file,) = desk.land()
    assert fault in file.problem
    assert "`animarium import a.csv --year 2021`" in file.problem
    assert (file.comuni, desk.raw("sections")) == (("040012",), [])
    desk.take(path, year=2021)
    assert (desk.land()[0].problem, len(desk.raw("sections"))) == (None, 3)


def test_a_copy_edited_on_purpose_can_be_imported_in_its_own_place(desk):
    copy = desk.workspace.fonti / desk.take(desk.save("a.csv", sections()))[0].file.path
    edit_in_disguise(copy)
    desk.take(copy)
    assert [file.problem for file in desk.land()] == [None]
    assert desk.raw("sections")[0]["P30"] == 71


def test_forgetting_a_comune_deletes_its_own_files_and_cuts_it_from_shared_ones(desk):
    shared = desk.save("shared.csv", sections("040012", "040013"))
    desk.take(shared, desk.save("own.csv", register()))
    desk.land()
    assert len(registry.forget_comune(desk.workspace, "040012")) == 2
    assert [(file.name, file.comuni) for file in desk.land()] == [("shared.csv", ("040013",))]
    assert {row["comune"] for row in desk.raw("sections")} == {"040013"}
    assert desk.raw("register") == []
    assert not list(desk.workspace.root.rglob("own.csv"))
    desk.take(shared)
    assert desk.land()[0].comuni == ("040012", "040013")


def tax_table(desk, *comuni):
    row = "2023;{};BARD;31;762135;81;2142290;0;0;20;75506;6;75016;23;478513;28;985282;;;;;;\r\n"
    return desk.save(f"redditi{len(comuni)}.csv", taxes.HEADER + "".join(map(row.format, comuni)))


def test_forgetting_a_comune_leaves_a_shared_file_that_is_no_base(desk):
    desk.take(tax_table(desk, "007009", "097055"), tax_table(desk, "097055"))
    assert [file.name for file in registry.forget_comune(desk.workspace, "097055")] == [
        "redditi1.csv"
    ]
    assert [file.comuni for file in desk.land()] == [("007009", "097055")]


def test_after_a_national_table_the_built_comuni_come_next(desk):
    (desk.workspace.public / "097055").mkdir(parents=True)
    (desk.workspace.public / "999002").mkdir()
    matrix = [["Procom_res", "Procom_lav", "Pendolari"], ["001001", "001272", 35]]
    for path in (
        tax_table(desk, "001001", "007009", "065100", "097055"),
        desk.save("m.csv", matrix),
    ):
        advice = _next_command(desk.take(path), desk.workspace.published())
        assert advice == "animarium build 097055 --offline"


def test_an_edited_entry_is_kept_and_obeyed(desk):
    desk.workspace.fonti.mkdir(parents=True)
    desk.workspace.registry.write_text("fonti:\n  utente_zone: {non_usabile_per: [zone]}\n")
    desk.read(LOOKUP)
    assert desk.land()[0].non_usabile_per == ("zone",)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("formato: 2\nother: shape", "has format 2, and this Animarium reads up to format 1"),
        ("fonti:\n  a: [\n b: }", "not valid YAML at line 3"),
        ("", "no `fonti` mapping"),
        ("fonti: {a: {files: [{id: x}]}}", "in the entry a, the field 'file' is missing"),
        ("fonti: {a: {files: [{file: ../x}]}}", "not inside fonti/"),
        ("fonti: {a: {usabile_per: zone}}", "usabile_per must be a list"),
    ],
)
def test_a_registry_that_cannot_be_read_is_left_alone(desk, text, message):
    desk.workspace.fonti.mkdir(parents=True)
    desk.workspace.registry.write_text(text)
    for action in (desk.land, lambda: desk.read(LOOKUP)):
        with pytest.raises(UserError, match=message):
            action()
    assert desk.workspace.registry.read_text() == text


def test_the_command(desk):
    home, path = Home(desk.workspace.root), desk.save("a.csv", without(LOOKUP, "PROCOM"))
    assert "--comune CODE" in home.animarium("import", path, code=2).stderr
    assert home.animarium("import", path, "--comune", "40012").stdout.splitlines() == [
        "a.csv: imported as utente_zone",
        "  zone look-up: 2 sections, 2 zones (column zona)",
        "Next: animarium build 040012 --offline",
    ]
    home.animarium("import", "--forget", "a.csv")
    assert list(stored(desk)) == [desk.workspace.registry]


def test_a_name_that_the_console_cannot_write_is_no_fault(desk):
    path = desk.save("Łódź.csv", sections())
    console = {"PYTHONIOENCODING": "ascii"}
    done = Home(desk.workspace.root).animarium("import", path, env=console)
    assert "\\u0141" in done.stdout and "2,304 residents" in done.stdout
