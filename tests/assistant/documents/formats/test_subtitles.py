import pytest

from tests.assistant.documents.samples import exported, load, sources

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


@pytest.mark.parametrize(
    ("french", "english"),
    [
        (["Voici la maison", "Bleue est la nuit"], ["Here is the house", "Blue est the nuit"]),
        (["voici la maison", "bleue"], ["here is the house", "blue"]),
        (["-Bonjour\n-Il dort"], ["-Hello\n-It sleeps"]),
        (["Il dort.\nIl rêve."], ["It sleeps.\nIt dreams."]),
    ],
)
def test_words_stay_with_their_cue_and_their_line(french, english, tmp_path):
    assert exported(srt(*french), "a.srt", tmp_path).decode() == srt(*english)


def test_a_name_may_begin_a_cue_in_the_middle_of_a_sentence():
    assert sources(srt("Le chat de", "Paul dort."), "a.srt") == ["Le chat de <1/>Paul dort."]


def test_the_header_names_the_new_language(tmp_path):
    written = exported(VTT.replace("WEBVTT", "WEBVTT\nLanguage: fr-CA"), "a.vtt", tmp_path, variety="british")
    assert written.startswith(b"WEBVTT\nLanguage: en-GB\n")


ASS = r"""[Script Info]
Title: Le chat

[Events]
Format: Marked, Start, End, Style, Name, Text
Dialogue: Marked=0,0:00:01.00,0:00:02.00,Default,,{{\an8}}{0}
Comment: Marked=0,0:00:01.00,0:00:02.00,Default,,le chat
Dialogue: Marked=0,0:00:02.00,0:00:03.00,Default,,{1}
Dialogue: Marked=0,0:00:03.00,0:00:04.00,Sign,,{{\p1}}m 0 0 l 9 9{{\p0}}
Dialogue: Marked=0,0:00:04.00,0:00:05.00,Default,,{{\i1}}{2}{{\i0}}\N{3}
"""


def test_substation(tmp_path):
    french = ASS.format(r"Bonjour, le {\b1}chat{\b0}\hnoir", "dort.", "Il rêve.", "Il dort.")
    document = load(french, "a.srt")
    assert document.skipped == {"comments": 1, "drawings": 1}
    assert [cue.seconds for cue in document.segments[0].limits.cues] == [1, 1]
    written = exported(french, "a.srt", tmp_path, ["Hi, the <1>cat <2/>naps</1>.", "It {dreams}.", "It\nsleeps."])
    assert written.decode() == ASS.format(r"Hi, the {\b1}cat{\b0}", r"{\b1}naps{\b0}.", "It (dreams).", r"It\Nsleeps.")


def test_subviewer(tmp_path):
    cues = "0:00:01.000,0:00:02.000\n{}\n\n0:00:02.000,0:00:03.500\n{}\n"
    written = exported(cues.format("Le chat[br]noir", "dort."), "a.srt", tmp_path)
    assert written.decode() == cues.format("The black cat", "sleeps.")
