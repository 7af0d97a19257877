import pytest

from engine.training.links import train_links
from tests.engine.training.links.corpora import corpus_of, examples


@pytest.fixture(scope="session")
def toy_corpus():
    return corpus_of(examples(800))


@pytest.fixture(scope="session")
def toy_linking(toy_corpus, tmp_path_factory):
    return train_links(toy_corpus, tmp_path_factory.mktemp("links"))
