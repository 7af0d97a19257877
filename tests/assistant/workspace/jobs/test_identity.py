"""A job and its documents through moves, renamings, new versions and other clients' copies."""

import os
import shutil
from contextlib import closing

import pytest

from assistant.documents import Tagged
from assistant.workspace.editing.edits import Editing
from assistant.workspace.identity.likeness import base_name
from assistant.workspace.identity.verdict import Certainty, Relation
from assistant.workspace.jobs import background
from assistant.workspace.jobs.job import Job
from assistant.workspace.jobs.recognition import recognise, survey
from assistant.workspace.jobs.records import JobRecord, JobRecords
from assistant.workspace.jobs.sources import gather
from assistant.workspace.jobs.transfer import undo_transfer
from assistant.workspace.jobs.updating import JobChanges, update_job
from assistant.workspace.workspace import Workspace
from engine.base.progress import SILENT

V1 = """Le magasin ouvre à neuf heures. Les vélos sont rangés dans la cour. Le gardien ferme le portail chaque soir.
Les clés restent à l’accueil. La livraison arrive le mardi."""
V2 = V1.replace("mardi", "jeudi")
OTHER = "Merci de votre visite."


@pytest.fixture
def workspace():
    with closing(Workspace()) as workspace:
        yield workspace


@pytest.fixture
def folder(tmp_path, workspace):
    """Acme's job, with every sentence of avis.txt confirmed and the first one queried."""
    job, _ = open_job(workspace, write(tmp_path / "job", {"avis.txt": V1, "autre.txt": OTHER}), "Acme")
    with job.visit(job.files()[1].document) as document:
        for number, segment in enumerate(document.segments):
            Editing(document).edit(segment, Tagged(f"Acme {number}."))
            Editing(document).confirm(segment)
        document.change(document.segments[0], note="Every day?", private_note="Ask.")
    return tmp_path / "job"


def write(folder, files):
    for name, text in files.items():
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / name).write_text(text, "utf-8")
    return folder


def open_job(workspace, folder, client=None):
    """As a new job of `client`, or else as the job that it is taken for, with the likely answer to each question."""
    contents = gather([folder])
    found = recognise(workspace, contents)
    if client:
        record = JobRecord(None, contents.kind, contents.path, client, [])
        found = survey(workspace, record, contents, found and found.record.id)
    answers = {file: each.answered(each.certainty is not Certainty.UNLIKELY) for file, each in found.identities.items()}
    record = update_job(workspace, found._replace(identities=answers), changes := JobChanges())
    assert background.read_job(workspace.folder, record, None, SILENT) == {}
    return Job(workspace, record), changes


def progress(job):
    return {file.name: file.done for file in job.files()}


def clients(workspace):
    return {memory for _, memory, *_ in workspace.confirmed()}


def test_a_renamed_folder_is_the_same_job_and_keeps_what_was_left_out(workspace, folder):
    records = JobRecords(workspace)
    records.save(records[1]._replace(left_out=("logo.txt",)), records.entries(1))
    moved = write(folder, {"logo.txt": "Le logo."}).rename(folder.with_name("2031 terminé"))
    assert recognise(workspace, gather([moved])).certainty is Certainty.CERTAIN
    job, changes = open_job(workspace, moved)
    assert (job.record.id, job.record.memory, progress(job)) == (1, "Acme", {"autre.txt": 0, "avis.txt": 5})
    assert not (changes.added or changes.removed or changes.revised)
    assert [recent.path for recent in workspace.recent()] == [moved]


def test_a_folder_from_another_disk_is_only_likely_to_be_the_same_job(workspace, folder):
    copy = shutil.copytree(folder, folder.with_name("ailleurs"))
    shutil.rmtree(folder)
    assert recognise(workspace, gather([copy])).certainty is Certainty.LIKELY


@pytest.mark.parametrize("name", ["job", "second"])
def test_another_clients_copy_of_a_deleted_file_takes_none_of_the_work(workspace, folder, name):
    shutil.rmtree(folder)
    second = write(folder.with_name(name), {"avis.txt": V1, "offre.txt": "Voici notre offre."})
    found = recognise(workspace, gather([second]))
    assert found is None or found.certainty is Certainty.UNLIKELY
    job, _ = open_job(workspace, second, "Borel")
    assert progress(job) == {"avis.txt": 0, "offre.txt": 0} and clients(workspace) == {"Acme"}
    assert [(each.client, each.done) for each in workspace.recent()] == [("Borel", 0), ("Acme", 5)]


def test_the_same_files_put_afresh_in_the_same_place_may_be_another_clients(workspace, folder):
    for path in write(folder, {"avis.txt": V1, "autre.txt": OTHER}).iterdir():
        os.utime(path, (2e9, 2e9))
    assert recognise(workspace, gather([folder])).certainty is Certainty.LIKELY
    open_job(workspace, folder)
    assert recognise(workspace, gather([folder])).certainty is Certainty.CERTAIN


def test_other_files_under_the_same_names_are_not_the_job(workspace, folder):
    write(folder, {"avis.txt": "Le patient sortira demain.", "autre.txt": "Voici la facture."})
    assert recognise(workspace, gather([folder])).certainty is Certainty.UNLIKELY


def test_a_version_beside_the_first_and_then_over_it_keeps_the_work(workspace, folder):
    write(folder, {"avis_v2.txt": V2})
    found = recognise(workspace, gather([folder]))
    assert [(file.name, found.identities[file].certainty) for file in found.doubtful] == [
        ("avis_v2.txt", Certainty.LIKELY)
    ]
    job, changes = open_job(workspace, folder)
    assert (changes.revised, changes.superseded, changes.new_sentences) == (["avis_v2.txt"], ["avis.txt"], 1)
    assert progress(job) == progress(open_job(workspace, folder)[0]) == {"autre.txt": 0, "avis_v2.txt": 4}
    (folder / "avis_v2.txt").replace(folder / "avis.txt")
    job, _ = open_job(workspace, folder)
    assert progress(job) == {"autre.txt": 0, "avis.txt": 4}
    with job.visit(job.files()[1].document) as document:
        assert (document.segments[0].note, document.segments[0].private_note) == ("Every day?", "Ask.")
        assert [bool(segment.arrived) for segment in document.segments] == [False] * 4 + [True]


def test_a_version_that_replaces_its_file_under_any_name_needs_no_question(workspace, folder):
    (folder / "avis.txt").unlink()
    found = recognise(workspace, gather([write(folder, {"sous-dossier/texte définitif.txt": V2})]))
    assert not found.doubtful and progress(open_job(workspace, folder)[0])["sous-dossier/texte définitif.txt"] == 4


def test_the_first_version_stays_out_when_the_second_gives_way_to_a_third(workspace, folder):
    open_job(workspace, write(folder, {"avis_v2.txt": V2}))
    (folder / "avis_v2.txt").unlink()
    job, _ = open_job(workspace, write(folder, {"texte.txt": V2.replace("neuf", "dix")}))
    assert progress(job) == {"autre.txt": 0, "texte.txt": 3}
    (folder / "texte.txt").unlink()
    assert progress(open_job(workspace, folder)[0]) == {"autre.txt": 0, "avis.txt": 5}


def test_a_letter_from_the_same_template_is_unlikely_to_be_a_version(workspace, folder):
    job, changes = open_job(workspace, write(folder, {"avis Lyon.txt": V2}))
    assert progress(job) == {"autre.txt": 0, "avis Lyon.txt": 0, "avis.txt": 5} and changes.added == ["avis Lyon.txt"]


def test_files_that_swap_names_keep_their_work(workspace, folder):
    job, changes = open_job(workspace, write(folder, {"avis.txt": OTHER, "autre.txt": V1}))
    assert progress(job) == {"autre.txt": 5, "avis.txt": 0} and not changes.revised


def test_a_version_from_outside_the_folder_stays_in_the_job(workspace, folder, tmp_path):
    number = open_job(workspace, folder)[0].files()[1].document
    workspace.add_version(number, write(tmp_path / "mail", {"piece.txt": V2}) / "piece.txt")
    shutil.rmtree(tmp_path / "mail")
    (folder / "avis.txt").rename(folder / "note.txt")
    job, _ = open_job(workspace, folder)
    background.export_job(workspace.folder, job.record, tmp_path / "en", False, {}, SILENT)
    assert (tmp_path / "en/note.txt").read_text("utf-8-sig").endswith("Acme 3. La livraison arrive le jeudi.")


def test_a_version_in_another_format_is_exported_in_that_format(workspace, folder, tmp_path):
    number = open_job(workspace, folder)[0].files()[1].document
    workspace.add_version(number, write(tmp_path, {"piece.html": f"<p>{V2}</p>"}) / "piece.html")
    (folder / "autre.txt").rename(folder / "autre.md")
    job, changes = open_job(workspace, folder)
    assert background.export_job(workspace.folder, job.record, tmp_path / "en", False, {}, SILENT).faults == {}
    assert (tmp_path / "en/avis.html").read_text("utf-8").startswith("<p>Acme 0.") and changes.revised == ["autre.md"]


def test_the_change_alone_can_be_quoted_and_the_old_english_is_its_match(workspace, folder):
    with closing(background.Memories(workspace.folder)) as memories:
        memories.sync(workspace.followed)
    job, _ = open_job(workspace, write(folder, {"avis.txt": V2, "plus.txt": "Bonne journée."}))
    whole = background.quote_job(workspace.folder, job.record, None, None, None, SILENT)
    change = background.quote_job(workspace.folder, job.record, None, None, whole.arrivals[-1], SILENT)
    assert (whole.total.words, [count.name for count in change.files]) == (36, ["avis.txt", "plus.txt"])
    assert {band: words for band, words in change.total.bands.items() if words} == {"75-84": 5, "new": 2}


def test_a_damaged_version_is_reported_and_tried_again(workspace, folder):
    job, changes = open_job(workspace, write(folder, {"avis.txt": "%PDF-1.4"}))
    assert list(changes.faults) == ["avis.txt"] and progress(job)["avis.txt"] == 5
    assert list(open_job(workspace, folder)[1].faults) == ["avis.txt"]
    assert progress(open_job(workspace, write(folder, {"avis.txt": V2}))[0])["avis.txt"] == 4


def test_a_change_of_client_can_be_undone_and_no_other_window_reverts_it(workspace, folder):
    job, _ = open_job(workspace, folder)
    with closing(Workspace()) as other, closing(other.reopen(job.files()[1].document)) as document:
        done = job.assign("Borel", "american")
        document.change(document.segments[1], note="Which yard?")
        document.save()
        assert clients(workspace) == {"Borel"}
        assert document.follow_client() and (document.memory, document.variety) == ("Borel", "american")
    undo_transfer(workspace, done)
    assert clients(workspace) == {"Acme"} and JobRecords(workspace)[1].memory == "Acme"


def test_a_lone_file_is_offered_as_a_version_of_its_namesake(workspace, folder, tmp_path):
    path = write(tmp_path / "mail", {"Avis (1).txt": V2}) / "Avis (1).txt"
    identity = workspace.identify_file(path)
    assert (identity.relation, identity.certainty) == (Relation.VERSION, Certainty.LIKELY)
    with closing(workspace.open(path, memory="Borel")) as document:
        assert document.done == 0


@pytest.mark.parametrize("name", ["Bail_v2.docx", "bail V1.2 final (1).pdf", "bail-2031-05-28.txt", "bailv3.txt"])
def test_marks_of_a_version_are_not_part_of_a_name(name):
    assert base_name(name) == "bail" and base_name("ch1.txt") != base_name("ch2.txt")
