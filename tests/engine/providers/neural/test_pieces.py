import io

from sentencepiece import SentencePieceTrainer

from engine.providers.neural.pieces import Pieces


def test_pieces_know_which_characters_they_drop_or_flatten(tmp_path):
    model = io.BytesIO()
    text = ["le prix est de 12 $ à 6 %"] * 5
    SentencePieceTrainer.train(sentence_iterator=iter(text), model_writer=model, model_type="char", minloglevel=2)
    (tmp_path / "pieces").write_bytes(model.getvalue())
    pieces = Pieces(tmp_path / "pieces")
    assert all(map(pieces.can_hold, "$%2à \xa0’«œ"))
    assert not any(map(pieces.can_hold, "€µ≤²⁶½\ud800"))
