"""Training on a Dask scheduler and two worker processes, all on this machine's loopback."""

import socket
import sys

import psutil
import pytest

from engine.base.errors import InputError
from engine.base.progress import Progress
from engine.training.links import cluster, shards, train_links
from tests.engine.training.links.corpora import corpus_of, examples, stored
from tests.wine import needs_dask

distributed = pytest.importorskip("distributed")

CORPUS = corpus_of(examples(300))
SCHEDULE = "1+:1,hmm:2,3:1"


def local_cluster(workers):
    return distributed.LocalCluster(
        n_workers=workers,
        threads_per_worker=1,
        host="127.0.0.1",
        dashboard_address=None,
        silence_logs=50,
        scheduler_kwargs={"dashboard": False, "dashboard_address": "127.0.0.1:0"},
    )


class Killer(Progress):
    """Kills a process when the first answer of the HMM's second iteration has come."""

    def __init__(self, process):
        self._process, self._stage, self.killed = process, "", False

    def begin(self, stage, steps=None):
        self._stage = stage

    def advance(self, steps=1):
        if self._stage == "HMM, iteration 2" and not self.killed:
            self._process.kill()
            self.killed = True


@needs_dask
def test_a_cluster_gives_the_same_model_as_threads_even_when_a_worker_is_killed(tmp_path, monkeypatch):
    monkeypatch.setattr(shards, "SHARD_CELLS", 1000)
    expected = stored(train_links(CORPUS, tmp_path / "threads", schedule=SCHEDULE), tmp_path / "threads")
    with local_cluster(2) as local:
        killer = Killer(psutil.Process(local.workers[0].pid))
        for name, progress in (("whole", Progress()), ("killed", killer)):
            work = tmp_path / name
            linking = train_links(CORPUS, work, schedule=SCHEDULE, cluster=local.scheduler_address, progress=progress)
            assert stored(linking, work) == expected
    assert killer.killed


@needs_dask
def test_a_scheduler_without_workers_is_named(tmp_path, monkeypatch):
    monkeypatch.setattr(cluster, "PATIENCE", 1)
    with local_cluster(0) as local, pytest.raises(InputError, match=r"127\.0\.0\.1.*workers"):
        train_links(CORPUS, tmp_path, cluster=local.scheduler_address)


@needs_dask
def test_an_address_where_nothing_listens_is_named(tmp_path, monkeypatch):
    monkeypatch.setattr(cluster, "PATIENCE", 0.2)
    with socket.socket() as reserved:
        reserved.bind(("127.0.0.1", 0))
        with pytest.raises(InputError, match="no Dask scheduler answers"):
            train_links(CORPUS, tmp_path, cluster=f"127.0.0.1:{reserved.getsockname()[1]}")


def test_without_dask_its_package_is_named(tmp_path, monkeypatch):
    monkeypatch.setitem(sys.modules, "distributed", None)
    with pytest.raises(InputError, match="pip install distributed"):
        train_links(CORPUS, tmp_path, cluster="unused")
