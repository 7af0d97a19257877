import numpy as np
import pytest

from engine.base.vocabulary import RESERVED, Vocabulary
from engine.corpus.arrays import Sentences
from engine.language.vectors import WordVectors, learn_vectors, stem

SUBJECTS = [["tenant", "lease", "rents", "landlord"], ["engine", "piston", "valve", "oil"], ["cake", "oven", "flour"]]


@pytest.mark.parametrize("forms", ["lease leases leased leasing", "stop stops stopped", "Policy policies", "box boxes"])
def test_inflections_share_a_stem(forms):
    assert len({stem(form) for form in forms.split()}) == 1


def test_words_of_one_subject_are_close_and_unknown_ones_are_nowhere(tmp_path):
    random = np.random.default_rng(0)
    words = [word for n in range(600) for word in ("the", *random.choice(SUBJECTS[n % 3], 3))]
    vocabulary = Vocabulary([*RESERVED, *dict.fromkeys(words)])
    learn_vectors(Sentences(vocabulary.encode(words), np.arange(601) * 4), vocabulary).save(tmp_path / "vectors")
    tenant, rent, valve, the = WordVectors.load(tmp_path / "vectors").of(
        list(map(stem, ["tenant", "rent", "valve", "the"]))
    )
    assert tenant @ rent > 0.3 > tenant @ valve
    assert not the.any()
