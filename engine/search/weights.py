"""The weights of a model that was not tuned, and from which tuning starts."""

LOCUTIONS = {
    "language": 0.4,
    "classes": 0.25,
    "neural": 0.35,
    "distance": 0.02,
    "commas_crossed": -1.8,
    "conjunctions_crossed": -1.0,
    "verbs_crossed": -0.6,
    "late_adjectives": -0.9,
    "nouns_unturned": -1.5,
    "distortion": 0.5,
    "enter_monotone": 0.25,
    "enter_swap": 0.2,
    "enter_ahead": 0.1,
    "enter_behind": 0.4,
    "leave_monotone": 0.15,
    "leave_swap": 0.25,
    "leave_ahead": 0.2,
    "leave_behind": 0.15,
    "direct": 0.4,
    "inverse": 0.4,
    "lexical_direct": 0.15,
    "lexical_inverse": 0.15,
    "coherence": 0.8,
    "seen_once": -0.25,
    "rarity": 0.5,
    "context": 0.4,
    "field_direct": 0.4,
    "field_french": 0.1,
    "dictionary": 0.3,
    "dictionary_support": 0.2,
    "dictionary_rank": 0.2,
    "dictionary_new": -0.3,
    "dictionary_known": -0.1,
    "conjunctions_dropped": -0.7,
    "prepositions_dropped": -0.4,
    "options": -0.35,
    "words": 0.95,
    "rare_words": -0.75,
    "unknown_words": -0.15,
    "unlinked_french": 0.3,
    "added_content": -0.3,
    "gapped": 0.15,
    "capital_added": -0.7,
    "capital_lost": -0.4,
    "name_kept": 0.6,
    "copied": -1.5,
    "link_grammar": 0.05,
}

WORDS = {
    "language": 1.0,
    "inverse": 0.7,
    "direct": 0.5,
    "fertility": 0.7,
    "distortion": 0.7,
    "distance": 0.1,
    "words": 1.3,
    "capital_added": -1.0,
    "capital_lost": -1.0,
    "copied": -2.0,
}

# These are not tuned. BLEU hardly notices a lost word or quote, but a translator must find it: held here, the drafts
# lose half as many content words for the same BLEU.
FIXED = {
    "bonds_broken": -3.5,
    "dropped_content": -1.5,
    "content_untranslated": -1.75,
    "meaning": 0.55,  # one wrong sense costs BLEU no more than one wrong article
    "cohesion": 4.0,
    "dictionary_term": 2.5,
    "borrowed": -1.6,  # a respelled word may be no word at all
    "pronouns_dropped": -1.2,
    "omitted_content": -1.5,
    "marks_changed": -2.5,
    "negations_dropped": -5.0,
    "edits": -2.0,
    "date_range": 10.0,
    "formula": 50.0,  # enough to beat any word-for-word draft
    "phrasebook": 2.5,  # the models have seldom seen these words for this French
    "learned_unlinked": 6.0,  # the models would drop the words that a translator added
    "correction": 1.0,
    "passed_over": -20.0,
    "typed": 1.0,
}

# These serve every model. `engine.training.tuners` tunes them, on documents learned in order.
LEARNING = {
    "cache": 0.55,
    "learned": -0.25,
    "learned_share": -0.7,
    "learned_new": -1.1,
    "learned_term": 0.8,
    "learned_match": 2.15,
    "topic": 0.85,
    "learning_words": 0.23,
}
