from engine.training.acronyms import acronym_table


def test_an_english_acronym_is_established_by_several_publishers():
    pairs = [
        *[(publisher, "Selon l'OMS.", "According to the WHO.") for publisher in "aab"],
        *[("a", "Le FSE paie.", "The ESF pays.")] * 3,
        *[("a", "Les RGAA.", "The GRFA.")] * 2,
        *[(publisher, "Un PDF.", "A PDF.") for publisher in "ab" * 5],
    ]
    assert list(acronym_table(pairs)) == [("FSE", "", "ESF"), ("OMS", "WHO", ""), ("PDF", "PDF", "")]
