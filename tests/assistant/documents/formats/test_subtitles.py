import pytest

from tests.assistant.documents.samples import exported, sources

VTT = """WEBVTT

STYLE
::cue { color: red }

intro
00:01.000 --> 00:02.000 align:start
<v Anne>Le chat
<b>noir</b>

00:02.000 --> 00:03.000
<i>dort. Il rêve &amp; dort.</i>

00:04.000 --> 00:05.000
- Bonjour.
- Bonjour.
"""


def srt(*texts, pause=0):
    times = [f"00:00:{n * (1 + pause):02},000 --> 00:00:{n * (1 + pause) + 1:02},000" for n in range(len(texts))]
    return "".join(f"{n}\n{time}\n{text}\n\n" for n, (time, text) in enumerate(zip(times, texts, strict=True), 1))


def test_timings_and_settings_are_kept(tmp_path):
    expected = VTT.replace("Le chat\n<b>noir</b>", "The <b>black</b> cat").replace("Bonjour", "Hello")
    expected = expected.replace("dort. Il rêve &amp; dort", "sleeps. It dreams &amp; sleeps")
    assert exported(VTT, "a.vtt", tmp_path).decode() == expected


@pytest.mark.parametrize(
    ("data", "expected"),
    [
        (srt("Le chat", "dort.", "Il rêve."), ["Le chat <1/>dort.", "Il rêve."]),
        (srt("Voici M.", "Dupont."), ["Voici M. <1/>Dupont."]),
        (srt("Le chat", "dort.", pause=9), ["Le chat", "dort."]),
        (srt("[Musique]", "le chat"), ["[Musique]", "le chat"]),
        (srt("{\\an8}Le chat.", "", "1984."), ["Le chat.", "1984."]),
        (srt("Un.", "Deux.").replace("\n\n", "\n"), ["Un.", "Deux."]),
    ],
)
def test_reading(data, expected):
    assert sources(data, "a.srt") == expected


def test_captions_without_punctuation_are_cut_somewhere():
    assert len(sources(srt(*["et le chat dort"] * 18), "a.srt")) == 3


@pytest.mark.parametrize(
    ("target", "cues"),
    [
        ("The <1>black cat <2/>sleeps</1>.", ["The <i>black cat</i>", "<i>sleeps</i>."]),
        ("<1>The</1> black cat sleeps.", ["<i>The</i> black", "cat sleeps."]),
        ("<1>Asleep</1>.<2/>", ["<i>Asleep</i>.", "…"]),
        ("<1>A</1>\n\nb --> c <2/>d", ["<i>A</i>\nb → c", "d"]),
        ("<1>A</1> <2/>" + "word " * 9 + "word", ["<i>A</i>", "word word word word word\nword word word word word"]),
    ],
)
def test_every_cue_stays_sound(target, cues, tmp_path):
    assert exported(srt("Le <i>chat</i> noir", "dort."), "a.srt", tmp_path, [target]).decode() == srt(*cues)
