import pytest

from engine.providers.remote.replies import clean_reply, clean_rest

FRENCH, ENGLISH = "Le magasin est fermé le dimanche.", "The shop is closed on Sundays."


@pytest.mark.parametrize(
    "reply",
    [
        "  {}\n",
        '"{}"',
        "“{}”",
        "**{}**",
        "Translation: {}",
        "**English:** {}",
        "Sure! Here is the translation into British English:\n\n“{}”",
        "Here's the English translation of your text: {}",
        'The translation of "Le magasin est fermé le dimanche." is: "{}"',
        "I would render it as follows:\n\n{}",
        "I would render it as follows:\n{}",
        "Le magasin est fermé le dimanche.\n\n{}",
        "<think>\nThe user wants: a translation.\n\nEasy.\n</think>\n\n{}",
        "dimanche is Sunday.</think>{}",
        "{}<|im_end|>",
        "```text\n{}\n```",
        '{{"english": "{}"}}',
        "{}\n\nNote: “fermé” may also mean locked.",
        "{}\nLet me know if you need anything else!",
        "{} (Literally: the Sunday)",
    ],
)
def test_what_surrounds_the_translation_is_removed(reply):
    assert clean_reply(FRENCH, reply.format(ENGLISH)) == ENGLISH


@pytest.mark.parametrize(
    "reply",
    [
        "",
        "<think>First, the word magasin",
        "I'm sorry, but I can't help with that.",
        "As an AI, I do not run a shop.",
        "We are sorry, but we cannot provide translations.",
        "Please provide the French text.",
        "Here is the translation:",
        "Which shop do you mean?",
        FRENCH,
        f"Dear Sir or Madam. {ENGLISH} The price is 20 euros.",
        "closed " * 30,
    ],
)
def test_what_is_no_translation_is_rejected(reply):
    assert clean_reply(FRENCH, reply) == ""


def test_a_reply_that_leaves_out_a_sentence_is_rejected():
    assert clean_reply(f"{FRENCH} Nous rouvrirons nos portes lundi matin à partir de neuf heures.", ENGLISH) == ""


@pytest.mark.parametrize(
    ("french", "english"),
    [
        ("« Entrez donc. »", "“Do come in.”"),
        ("« Oui » ou « non »", '"Yes" or "no"'),
        ("Oui, dit-il, « entrez »", '"Yes," he said, "come in"'),
        ("Traduction : Marie Dupont", "Translation: Marie Dupont"),
        ("Anglais : courant", "English: fluent"),
        ("Je ne peux pas vous aider.", "I cannot help you."),
        ("Bien sûr ! Voici le plan :", "Of course! Here is the plan:"),
        ("Voir la loi (note 3)", "See the Act (note 3)"),
        ("Il pleuvait ; nous sommes restés.", "It was raining. We stayed."),
        ("Il pleuvait. Nous sommes restés.", "It was raining, so we stayed."),
        ("Société des Auteurs et des Éditeurs", "Société des Auteurs et des Éditeurs"),
        ("Première ligne\nSeconde ligne", "First line\nSecond line"),
        ("Écrivez <think> ici.", "Write <think> here."),
        ("**Attention**", "**Warning**"),
        ("TVA", "VAT"),
        ("Comment payer", "How do I pay?"),
    ],
)
def test_a_sound_translation_is_left_as_it_is(french, english):
    assert clean_reply(french, english) == english


def test_a_reply_written_as_a_json_string_is_decoded():
    assert clean_reply('Cliquez sur "OK".', r'"Click \"OK\"."') == 'Click "OK".'


@pytest.mark.parametrize(
    ("typed", "reply", "rest"),
    [
        ("The store", " is closed on Sundays.", " is closed on Sundays."),
        ("The store ", "The store is closed on Sundays.\n\nNote: none.", "is closed on Sundays."),
        ("The sto", "<think>\n\n</think>\n\nThe store is shut on Sundays.", "re is shut on Sundays."),
        ("The store", " is closed. " + "It is. " * 20, ""),
    ],
)
def test_the_rest_of_a_sentence_fits_what_was_typed(typed, reply, rest):
    assert clean_rest(FRENCH, typed, reply) == rest
